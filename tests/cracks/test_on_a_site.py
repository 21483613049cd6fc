"""Cracks and inspections in a site's assessment, its command and its report."""

import json

import numpy as np
import pytest

from spanlife.support.errors import InputError
from spanlife.support.units import ENGINE_UNITS
from spanlife.views.sentences.assessment.answer import aashto_rows, answer
from tests.support.cracks import assessed, site_with

CRACK = {"crack": {"depth_mm": 3, "length_mm": 16}}
CRACKED = site_with(CRACK)


def looked(*years, method="magnetic", **more):
    return {"inspections": [{"year": year, "method": method} | more for year in years]}


def crack_of(site, **inputs):
    return assessed(site, **inputs).details[0].crack


def test_the_command_gives_a_cracks_life_a_plan_and_a_report(tmp_path, command):
    file, report = tmp_path / "site.json", tmp_path / "report.html"
    file.write_text(site_with(looked(2025), CRACK | {"name": "<b>Weld"}).model_dump_json())
    status, output, *_ = command("assess", file, "--json", "--report", report, "--units", "us")
    sound, cracked = json.loads(output)["details"]
    assert status == 0
    assert (sound["crack"], cracked["reliability"], cracked["plans"]) == (None, None, [])
    assert 2 < cracked["crack"]["life_years"] < 100
    assert 0 < cracked["crack"]["pf_now"] < 0.02
    assert [plan["method"] for plan in sound["plans"]] == ["visual", "magnetic"]
    text = report.read_text(encoding="utf-8")
    for part in ("failure assessment diagram", "What drives the risk", "When to inspect", "Kmat"):
        assert part in text
    assert "<b>Weld" not in text


@pytest.mark.parametrize(
    ("name", "values"),
    [
        ("adtt", (300, 1200, 1210, 9000)),
        ("growth", (0, 0.05, 0.1, 1)),
        ("gvwl", (150, 300, 310, 450, None)),
        ("vr", (0, 0.01, 0.5, 1)),
    ],
)
@pytest.mark.parametrize("detail", [CRACK, looked(2020, 2025)], ids=["cracked", "inspected"])
def test_more_traffic_never_lengthens_a_life(detail, name, values):
    site, limit = site_with(detail), {"gvwl": 350} if name == "vr" else {}
    details = [assessed(site, **limit, **{name: value}).details[0] for value in values]
    lives = [(one.crack or one.reliability).life_years for one in details]
    lives = [101 if life is None else life for life in lives]
    assert (np.diff(lives) <= 0).all()
    assert lives[0] > lives[-1]


def test_no_limit_lowers_the_chance_of_fracture_today():
    assert crack_of(CRACKED, gvwl=100, vr=0).pf_now == crack_of(CRACKED).pf_now


def test_unknown_steel_is_taken_as_brittle_and_that_is_said():
    site = site_with({"crack": {"depth_mm": 6, "length_mm": 38}}, steel={}, lowest_c=None)
    assessment = assessed(site)
    assert assessment.details[0].crack.next_inspection_years == 0
    assert answer(site, assessment, ENGINE_UNITS).endswith("by brittle fracture. Repair it now.")
    assert any("cautious defaults" in text and "t27j_c" in text for text in assessment.warnings)


def test_the_next_reading_is_due_by_half_the_life_and_by_the_owners_interval():
    busy = crack_of(CRACKED, adtt=9000, inspection_cap=10)
    assert busy.next_inspection_years == pytest.approx(busy.life_years / 2)
    assert crack_of(CRACKED, inspection_cap=0.5).next_inspection_years == 0.5
    last_year = site_with({"crack": CRACK["crack"] | {"year": 2025}})
    assert crack_of(last_year, adtt=300).next_inspection_years == 1


def test_a_crack_with_no_year_dates_from_the_inspection_that_found_it():
    found = crack_of(site_with(CRACK | looked(2024, found=True)))
    assert found.life_years == pytest.approx(crack_of(CRACKED).life_years - 2, abs=0.1)


def test_a_crack_deeper_than_half_its_length_is_said_to_be_taken_as_longer():
    warnings = assessed(site_with({"crack": {"depth_mm": 5, "length_mm": 6}})).warnings
    assert any("a half circle 10 mm long" in text for text in warnings)


def test_a_crack_needs_no_year_of_opening_and_an_uncracked_detail_does():
    old, unknown = (assessed(site_with(CRACK, {}, opened=year)) for year in (1980, None))
    assert unknown.details[0].crack.life_years == pytest.approx(old.details[0].crack.life_years)
    assert unknown.details[1].lives() == {}
    assert any("Give `opened`" in text for text in unknown.warnings)


def test_the_new_year_does_not_give_a_crack_its_growth_back():
    site = site_with({"crack": CRACK["crack"] | {"year": 2025.5}})
    eve, new_year, later = (
        crack_of(site, today=day).life_years for day in ("2026-12-31", "2027-01-01", "2028-01-01")
    )
    assert (new_year, later) == pytest.approx((eve, max(eve - 1, 0)), abs=0.1)


def test_a_small_crack_does_not_hide_that_its_weld_is_used_up():
    small = {"crack": {"depth_mm": 0.5, "length_mm": 3}}
    for opened, is_said in ((1960, True), (2025, False)):
        codes = [notice.code for notice in assessed(site_with(small, opened=opened)).notices]
        assert ("weld_used_up" in codes) == is_said


def test_growth_beyond_the_model_comes_first_among_the_warnings():
    crack = {"year": 2026.1, "length_mm": 6, "readings": [{"year": 2026.4, "length_mm": 15}]}
    site = site_with({"crack": crack})
    assessment = assessed(site)
    assert "Repair it now" in answer(site, assessment, ENGINE_UNITS)
    assert "Act now" in assessment.warnings[0]


@pytest.mark.parametrize(
    ("change", "said"), [({"thickness_mm": None}, "`thickness_mm`"), ({"kind": "rivets"}, "hole")]
)
def test_a_crack_that_cannot_be_grown_has_no_life_and_still_governs(change, said):
    assessment = assessed(site_with(CRACK, CRACK | change))
    assert (assessment.governing, assessment.details[1].crack) == ("Detail 2", None)
    assert any("is not worked out" in text and said in text for text in assessment.warnings)


def test_a_cracks_life_does_not_hide_a_shorter_one():
    site = site_with({"modulus_m3": 0.01}, CRACK)
    said = answer(site, assessed(site), ENGINE_UNITS)
    assert said.startswith("“Detail 2” governs")
    assert said.endswith("“Detail 1” has less life left.")


def test_each_better_inspection_raises_beta_and_a_repeat_does_not():
    cases = [
        {},
        looked(2025, method="visual"),
        looked(2025),
        looked(2020, 2025),
        looked(2025, 2025),
    ]
    betas = [np.array(one.reliability.beta) for one in assessed(site_with(*cases)).details]
    assert (np.diff(betas[:4], axis=0)[:, :20] > 0).all()
    assert (betas[4] == betas[2]).all()


def test_a_plan_holds_the_target_and_counts_the_interval_from_the_last_inspection():
    site = site_with(looked(2025, method="visual"))
    detail = assessed(site, years=40, inspection_cap=10).details[0]
    assert detail.reliability.life_years < 20
    for plan in detail.plans:
        assert plan.holds
        assert min(plan.beta[1:]) >= 2
        assert np.diff([-1, *plan.inspect_at, 40]).max() <= 10
    assert len(detail.plans[0].inspect_at) > len(detail.plans[1].inspect_at)


@pytest.mark.parametrize(
    ("detail", "said"),
    [
        (looked(2027), "an inspection in 2027"),
        (looked(1979), "an inspection in 1979"),
        ({"crack": {"length_mm": 9, "year": 2027}}, "a crack's reading in 2027"),
        (
            {"crack": {"length_mm": 9, "readings": [{"year": 2020, "length_mm": 9}]}},
            "need the year",
        ),
        (
            {"crack": {"length_mm": 9, "year": 2020, "readings": [{"year": 2021, "depth_mm": 30}]}},
            "more than the plate's thickness",
        ),
    ],
)
def test_an_impossible_history_is_refused_by_name(detail, said):
    with pytest.raises(InputError, match=said):
        site_with(detail)


@pytest.mark.parametrize(
    "detail",
    [
        {"crack": {"length_mm": 5000}},
        {"crack": {"depth_mm": 24}},
        {"crack": {"depth_mm": 0.01, "length_mm": 0.01}, "dead_load_mpa": -500},
        CRACK | {"thickness_mm": 250, "width_mm": 50, "crack_values": {"threshold": 0}},
        CRACK | {"record": {"hours": 200, "ranges_mpa": [0.001], "counts": [1]}},
    ],
)
def test_extreme_cracks_give_an_answer_and_a_report(detail, tmp_path, command):
    file = tmp_path / "site.json"
    file.write_text(site_with(detail).model_dump_json())
    settings = ["--set=gvwl=100", "--set=vr=0", "--set=horizon=1"]
    _, output, *_ = command("assess", file, "--json", "--report", tmp_path / "r.html", *settings)
    crack = json.loads(output)["details"][0]["crack"]
    is_huge = max(detail["crack"].values()) >= 24
    assert crack["life_years"] == (0 if is_huge else None)


@pytest.mark.parametrize(
    ("crack", "doubt"),
    [
        ({"depth_mm": 90}, "depth of 90 mm is no less than the plate's thickness"),
        ({"depth_mm": 1, "length_mm": 900}, "length of 900 mm is no less than the plate's width"),
    ],
)
def test_a_crack_larger_than_the_girders_flange_is_questioned_and_has_no_life(crack, doubt):
    rolled = {"shape": "W36x150", "thickness_mm": None, "width_mm": None}
    assessment = assessed(site_with(rolled | {"crack": crack}))
    assert doubt in " ".join(assessment.warnings[:2])
    assert assessment.details[0].crack.life_years == 0
    assert "no less than" not in " ".join(assessed(CRACKED).warnings)


def test_a_cracked_detail_is_not_shown_as_within_aashtos_threshold():
    rows = aashto_rows(assessed(site_with({"name": "Sound"}, CRACK)), ENGINE_UNITS)
    assert [row[0] for row in rows[1:]] == ["Sound"]
