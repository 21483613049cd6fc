"""What an edit works out again, and what the cache holds."""

from collections import Counter
from dataclasses import dataclass

import pytest

from spanlife.assessment import methods
from spanlife.assessment.cracks.known import Series
from spanlife.assessment.model import DetailModel, models_of
from spanlife.assessment.prepared import CACHE
from spanlife.assessment.study import AssessmentStudy
from spanlife.loading import groups
from spanlife.support.units import ENGINE_UNITS
from spanlife.views.sentences.assessment.warnings import with_warnings
from tests.support.cracks import many_cracks

TEN, TWO = many_cracks(10), many_cracks(2)


def assessed(site, **inputs):
    study = AssessmentStudy(site)
    return with_warnings(site, study.assess(study.scenario(inputs)), ENGINE_UNITS)


@pytest.fixture
def worked(monkeypatch):
    """Counts the spectra, the cracks' paths and the details' assessments that are worked out."""
    counts = Counter()

    def count(owner, function, name):
        original = getattr(owner, function)
        monkeypatch.setattr(owner, function, lambda *a: counts.update([name]) or original(*a))

    count(groups, "spectrum_of", "spectra")
    count(Series, "_grown", "paths")
    count(methods, "_by_all", "details")
    return counts


@pytest.mark.parametrize(
    ("edited", "again"),
    [
        (TEN.with_detail("Detail 3", source="Read by ultrasound"), {}),
        (TEN.changed(name="Another name", sources={"adtt": "Counted in May"}), {}),
        (TEN.changed(details=TEN.details[:0:-1]), {}),
        (TEN.with_detail("Detail 3", crack={"depth_mm": 5}), {"paths": 1, "details": 1}),
        (TEN.with_detail("Detail 3", at_m=21), {"spectra": 1, "paths": 1, "details": 1}),
    ],
    ids=["a note", "the site's name", "the order", "a crack", "a place"],
)
def test_an_edit_works_out_only_what_it_changes(worked, edited, again):
    assessed(TEN)
    worked.clear()
    assessed(edited)
    assert worked == again


def test_a_renamed_detail_is_not_worked_out_again_and_has_its_new_name_everywhere(worked):
    assessed(TWO)
    worked.clear()
    found = assessed(TWO.with_detail("Detail 2", name="North"))
    assert not worked
    assert [detail.name for detail in found.details] == ["Detail 1", "North"]
    assert "North" in found.model_dump_json(include={"warnings"})
    assert "Detail 2" not in found.model_dump_json()


@pytest.mark.parametrize(
    "changes",
    [
        {"lowest_c": -40},
        {"fleet": "FLM4-long"},
        {"speed_kmh": 30},
        {"opened": 1990},
        {"opened": None},
    ],
)
def test_an_edited_site_has_the_answer_that_it_would_have_with_nothing_remembered(changes):
    site = many_cracks(1)
    assessed(site)
    edited = assessed(site.changed(**changes))
    CACHE.clear()
    assert edited == assessed(site.changed(**changes))


def test_with_no_opening_a_detail_depends_on_the_first_reading_of_any_crack():
    site = TWO.changed(opened=None)
    earlier = site.with_detail("Detail 2", crack={"depth_mm": 3, "year": 2001})
    assert models_of(site)[0].fingerprint != models_of(earlier)[0].fingerprint


def test_a_result_that_holds_its_model_is_not_given_to_a_renamed_one():
    @dataclass
    class Holder:
        model: DetailModel

    old, new = (models_of(site)[1] for site in (TWO, TWO.with_detail("Detail 2", name="North")))
    held = old.remembered("holder", lambda: Holder(old))
    assert old.remembered("holder", lambda: Holder(old)) is held
    assert new.remembered("holder", lambda: Holder(new)).model is new


def test_edits_and_slider_moves_keep_no_more_than_the_spare_bytes():
    CACHE.clear()
    site = many_cracks(1)
    assessed(site)
    first = CACHE.nbytes
    for n in range(8):
        for adtt in range(5):
            assessed(site.with_detail("Detail 1", dead_load_mpa=70 + n), adtt=1000 + adtt)
    assert CACHE.nbytes < first + CACHE.spare_bytes


def test_a_cracked_detail_takes_under_8_mb():
    CACHE.clear()
    assessed(many_cracks(1))
    one = CACHE.nbytes
    assessed(TWO)
    assert 5e6 < CACHE.nbytes - one < 8e6
