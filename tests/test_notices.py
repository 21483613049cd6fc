"""A warning is data, and each reader gets its sentence in their own units and words."""

import json
import re

import pytest

import spanlife
from parts.own.draft import Draft
from parts.own.faults import faults_of, sentences
from spanlife.sites.example import EXAMPLE_SITE
from spanlife.study.notice import minor
from spanlife.support.units import SYSTEMS
from spanlife.views.charts.sweep import sweep_warnings
from spanlife.views.sentences.notices import warnings_of, with_keys, with_labels
from tests.support.bridges import SEEDS, TODAY, assess, edited, random_site, saved

US = SYSTEMS["us"]


def test_units_and_labels_change_the_sentence_and_never_a_users_text():
    notice = minor("test", t27j_c=-40, depth_mm=25.4, text="3 m `opened` {x}").says(
        "27 J at {t27j_c} (`t27j_c`), {depth_mm} and {text}. Give `span_m`."
    )
    notices = [notice.model_copy(update={"details": ("Weld at 3 m `adtt`",)})]
    assert with_keys(notices) == (
        "“Weld at 3 m `adtt`”: 27 J at −40 °C (`t27j_c`), 25.4 mm and 3 m `opened` {x}. "
        "Give `span_m`.",
    )
    assert with_labels(notices, US) == [
        "“Weld at 3 m `adtt`”: 27 J at −40 °F, 1 in and 3 m `opened` {x}. "
        "Give “Span for multiple presence”."
    ]


@pytest.mark.parametrize("seed", SEEDS)
def test_every_warning_is_a_notice_that_reads_in_us_units_and_the_decisive_come_first(seed):
    found = assess(edited(edited(random_site(seed), "steel", None), "lanes", None))
    assert found.warnings == with_keys(found.notices)
    decisive = [notice.decisive for notice in found.notices]
    assert decisive == sorted(decisive, reverse=True)
    assert not re.search(r"[`{}]|\d (mm|m|MPa|°C)\b", " ".join(with_labels(found.notices, US)))


def test_a_stored_result_reads_in_any_units_and_an_earlier_releases_as_it_is():
    site = edited(random_site(0), "steel", None)
    fields = json.loads(spanlife.run("assessment", site=saved(site)).model_dump_json())
    assert "32.6 ksi" in " ".join(warnings_of(spanlife.Result(**fields), US))
    del fields["notices"]
    assert warnings_of(spanlife.Result(**fields), US) == fields["warnings"]


def test_a_sweep_says_once_a_warning_whose_numbers_alone_differ():
    (said,) = sweep_warnings(spanlife.sweep("girder", {"gvwl": [130, 150, 900]}), US)
    assert said.startswith("At 2 of 3 points")


def test_a_sites_refusal_is_in_the_forms_units():
    draft = Draft.of(EXAMPLE_SITE)
    draft.put(("details", 0, "thickness_mm"), 25.4)
    draft.put(("details", 0, "crack"), {"depth_mm": 50.8})
    (said,) = sentences(faults_of(draft, US), draft)
    assert said.endswith("The crack's depth of 2 in is more than the plate's thickness of 1 in.")


@pytest.mark.parametrize(("today", "is_future"), [("2026-03-01", True), (TODAY, False)])
def test_a_reading_that_is_still_to_come_makes_the_answer_a_what_if(today, is_future):
    notices = assess(random_site(1, readings=0), today=today).notices
    assert ("reading_in_future" in [one.code for one in notices if one.decisive]) == is_future


@pytest.mark.parametrize("seed", SEEDS)
def test_the_first_sentence_says_when_the_fleet_is_assumed(seed, command):
    def says_so(site):
        first = command("assess", saved(site), f"--set=today={TODAY}")[1].partition(". ")[0]
        return "assuming Wisconsin's trucks" in first.partition("\n")[0]

    site = edited(random_site(seed, readings=0), "fleet", None)
    record = {"hours": 200, "ranges_mpa": [12], "counts": [5000]}
    assert says_so(site)
    assert not says_so(site | {"fleet": "Sichuan"})
    assert not says_so(edited(site, "details.0.record", lambda _: record))
