"""One bridge has one answer, its doubts go wherever that answer does, and nothing is invented."""

import html
import json
import re

import pytest

from parts.limit.views import VIEWS
from spanlife.api import limit_on
from spanlife.sites.site import Site
from spanlife.support.units import KN_PER_TONNE, SYSTEMS
from spanlife.views.charts.road_sign import road_sign
from spanlife.views.sentences.limit.advice import OPTIONS_QUESTION, advice_text, brief
from spanlife.views.sentences.studies import wording_of
from tests.support.bridges import SEEDS, TODAY, assess, edited, life, limit, random_site, saved

pytestmark = pytest.mark.parametrize("seed", SEEDS)
DATED = f"--set=today={TODAY}"


def decision_on(site, **inputs):
    study = limit_on(Site.read(saved(site)))
    return study.decision(study.scenario({"today": TODAY} | inputs))


def text_of(report):
    body = report.read_text("utf-8").rpartition("<body>")[2]
    return html.unescape(re.sub(r"<script.*?</script>|<[^>]+>", "", body, flags=re.DOTALL))


def test_python_the_command_the_report_and_present_agree(seed, command, tmp_path):
    site, report = random_site(seed), tmp_path / "report.html"
    years = min(round(1.5 * life(site)) + 1, 100)
    advice, words = limit(site, years), ["limit", f"--years={years}", "--site", saved(site), DATED]
    assert json.loads(command(*words, "--json")[1]) == json.loads(advice.model_dump_json())
    assert (advice.life_without_limit or life(site)) == pytest.approx(life(site))
    if advice.gvwl:
        assert life(site, gvwl=advice.gvwl) == pytest.approx(advice.life_years or 100)

    first = command(*words, "--report", report)[1].partition("\n")[0]
    assert first in text_of(report)
    case = decision_on(site, years=years)
    in_present = VIEWS["The limit"].headline(case, SYSTEMS["kn"])
    assert first == wording_of(case.subject).qualified(in_present, case.scenario)
    for warning in advice.warnings:
        assert warning.partition(".")[0].partition("`")[0] in text_of(report) or "split" in warning


def test_the_units_change_no_number(seed, command):
    site = random_site(seed)
    found = [
        json.loads(command("assess", saved(site), DATED, f"--units={units}", "--json")[1])
        for units in SYSTEMS
    ]
    assert [one["details"] for one in found] == [found[0]["details"]] * len(SYSTEMS)
    assert found[0]["details"] == json.loads(assess(site).model_dump_json())["details"]


def test_a_posted_limit_is_never_lifted_or_loosened(seed):
    site, tonnes = random_site(seed, readings=0), SYSTEMS["tonnes"]
    site = edited(site, "details.0.modulus_m3", lambda modulus: 1.3 * modulus)
    years, posted_kn = max(int(life(site)), 1), 25 * KN_PER_TONNE
    advice, case = (
        limit(site, years, gvwl=posted_kn),
        decision_on(site, years=years, gvwl=posted_kn),
    )
    assert all(option.gvwl <= posted_kn for option in advice.options)
    if advice.outcome != "not_achievable":
        assert "keep the limit of 25 t posted now" in advice_text(case, tonnes)
        assert "A road sign: 25 t" in road_sign(case, tonnes)
        assert "must stay if it was set for strength" in advice.warnings[0]
        assert "keep the limit posted now" in brief(case, tonnes)[OPTIONS_QUESTION]


def test_a_life_that_rests_on_an_assumed_past_has_the_other_in_its_first_sentence(seed, command):
    site = random_site(seed, cracked=False) | {"volume_growth": 4}
    steady = site | {"first_adtt": site["adtt"]}
    lives = [assess(one).details[0].urgency[1] for one in (steady, site)]
    first = command("assess", saved(site), DATED)[1].partition("\n")[0]
    assert ("if every past year had today's count" in first) == (lives[0] < lives[1])
    years = max(int(life(site)), 1)
    advice, cautious = limit(site, years), limit(steady, years)
    if not advice.act_now:
        other = advice.with_steady_past
        assert (other.outcome, other.gvwl) == (cautious.outcome, cautious.gvwl)
        said = advice_text(decision_on(site, years=years), SYSTEMS["kn"])
        differs = (cautious.outcome, cautious.gvwl) != (advice.outcome, advice.gvwl)
        assert ("if every past year had today's count" in said) == differs


@pytest.mark.parametrize("path", ["opened", "adtt", "bridge", "details.0.at_m"])
def test_no_example_stands_in_for_what_an_uncracked_detail_lacks(seed, command, path):
    site = edited(random_site(seed, cracked=False), path, None)
    code, out, err = command("limit", "--years=20", "--site", saved(site))
    assert (code, out) == (2, "")
    assert f"`{path}`" in err or "lacks" in err


def test_the_papers_model_answers_only_when_asked_and_says_what_it_leaves_out(seed):
    site = edited(random_site(seed, cracked=True, readings=0), "opened", None)
    assert limit(site).governing == "Weld"
    by_paper = limit(site, crack_cov=0.25)
    assert by_paper.governing is None
    assert any("leaves out fracture and weld toes" in text for text in by_paper.warnings)


def test_a_faulty_record_never_lengthens_a_life_unless_the_first_words_say_so(seed, command):
    site = random_site(seed, readings=0)
    record = {"hours": 200, "ranges_mpa": [4], "counts": [site["adtt"]], "doubts": ["clipped"]}
    recorded = edited(site, "details.0.record", lambda _: record)
    assert life(recorded) == life(site)
    assert any("set aside" in warning for warning in limit(recorded).warnings)
    alone = saved(edited(recorded, "bridge", None))
    for words in (["assess"], ["limit", "--years=5", "--site"]):
        assert command(*words, alone)[1].startswith("Too hopeful, by the faulty strain record")


def test_the_papers_model_keeps_a_sites_readings_and_names_itself(seed, command):
    site = edited(random_site(seed, cracked=True, readings=1), "opened", None)
    site = edited(site, "details.0.crack.readings.0.depth_mm", lambda mm: 2.5 * mm)
    first = command("limit", "--years=20", "--site", saved(site), DATED, "--set=pfl=0")[1]
    assert first.startswith("Act now")
    assert "by the girder paper's model" in first.partition("\n")[0]
