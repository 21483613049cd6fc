"""The next inspection comes in time, and the past stays as it was."""

from datetime import date, timedelta

import pytest

import spanlife
from spanlife.support import clock
from spanlife.support.clock import as_year
from tests.support.bridges import (
    SEEDS,
    TODAY,
    assess,
    edited,
    life,
    limit,
    random_girder,
    random_site,
    saved,
)
from tests.support.limits import decision

pytestmark = pytest.mark.parametrize("seed", SEEDS)
NOW = as_year(date.fromisoformat(TODAY))


def years_by_a_straight_line(before, last, size_at_failure):
    """Each reading is a year and a size. A real crack speeds up, so this time is generous."""
    rate = (last[1] - before[1]) / (last[0] - before[0])
    return (size_at_failure - last[1]) / rate if rate > 0 else 1e9


def test_a_crack_is_due_before_half_its_life_and_half_its_trend(seed):
    site = random_site(seed, cracked=True, readings=3)
    site = edited(site, "details.0.crack.readings.-1.year", lambda _: 2025.6)
    detail = site["details"][0]
    before, last = ((one["year"], one["depth_mm"]) for one in detail["crack"]["readings"][-2:])
    crack = assess(site, inspection_cap=10).details[0].crack
    due = as_year(crack.next_inspection.day)
    assert due - last[0] <= (NOW + life(site) - last[0]) / 2
    assert due - last[0] <= years_by_a_straight_line(before, last, detail["thickness_mm"]) / 2
    assert crack.next_inspection.method == "ultrasonic"
    assert limit(site, inspection_cap=10).next_inspection.day <= crack.next_inspection.day


def test_the_girder_is_due_before_half_its_life_and_half_its_trend(seed):
    case = decision(**random_girder(seed), inspection_cap=10)
    scenario, due = case.scenario, case.advice.next_inspection
    before, last = [(0, scenario.crack), *scenario.history][-2:]
    wait = (due.day - scenario.last_day).days / 365.25
    assert wait <= min(case.life(scenario.limit_kn), case.details[0].trend_years) / 2 + 1 / 365
    assert case.details[0].trend_years <= years_by_a_straight_line(before, last, 22.2) or last[
        1
    ] < max(scenario.depths_mm)


def test_the_date_does_not_slip_and_is_then_called_overdue(seed, monkeypatch, command):
    """The calendar moves on while the process, and so every cache, stays."""
    site = random_site(seed, cracked=True, readings=0)
    site = edited(site, "details.0.crack.year", lambda _: 2026.1)
    dues, lives = [], []
    for day in (date(2026, 3, 1), date(2026, 12, 1)):
        monkeypatch.setattr(clock, "today", lambda day=day: day)
        dues.append(limit(site, today="", inspection_cap=0.5).next_inspection)
        lives.append(life(site, today=""))
    assert abs(dues[1].day - dues[0].day) <= timedelta(days=10) or not lives[1]
    assert (dues[1].overdue, dues[1].years) == (True, 0)
    assert lives[1] == pytest.approx(max(lives[0] - 0.753, 0), abs=0.25) or lives[0] == 100
    for words in (["assess"], ["limit", "--years=5", "--site"]):
        assert "overdue" in command(*words, saved(site), "--set=inspection_cap=0.5")[1].lower()


def test_a_year_that_is_still_to_come_puts_off_no_inspection(seed):
    site = random_site(seed, readings=0)
    cases = [site]
    if "crack" in site["details"][0]:
        year = "details.0.crack.year"
        cases = [edited(site, year, None), edited(site, year, lambda _: 2044.5)]
    for case in cases:
        later = case | {"year": 2045}
        wait = limit(later, inspection_cap=10).next_inspection.years
        assert wait <= 10
        if crack := assess(later, inspection_cap=10).details[0].crack:
            assert wait <= crack.next_inspection.years <= life(later) / 2 + 1


def test_the_papers_model_keeps_the_date_of_a_sites_only_depth(seed):
    site = edited(random_site(seed, cracked=True, readings=0), "opened", None)
    site = edited(site, "details.0.crack.year", lambda _: 2005 + seed)
    for case in (site, edited(site, "details.0.crack.depth_mm", None)):
        advice = limit(case, paris_cov=0.3)
        assert advice.next_inspection.overdue
        assert "old_reading" in [notice.code for notice in advice.notices]


def test_a_limit_changes_no_damage_that_is_done(seed):
    site = random_site(seed)
    free, limited = (assess(site, **rule).details[0] for rule in ({}, {"gvwl": 150, "vr": 0}))
    assert limited.eurocode.damage_so_far == free.eurocode.damage_so_far
    assert limited.eurocode.damage[-1] < free.eurocode.damage[-1] or not free.eurocode.damage[-1]
    if free.crack:
        assert limited.crack.pf_now == free.crack.pf_now
    else:
        assert limited.reliability.beta[0] == free.reliability.beta[0]


def test_a_limit_gives_the_girder_back_none_of_the_years_since_its_reading(seed):
    """Under steady traffic, a limit stretches only what is left by the ratio of the damages."""
    inputs = {"crack": 5 + seed % 4, "proposed": 250 + 10 * (seed % 9), "today": TODAY}
    fresh = spanlife.limit(10, **inputs)
    old = spanlife.limit(10, found_on="2021-10-15", **inputs)
    stretch = fresh.life_with_proposed / fresh.life_without_limit
    assert old.life_without_limit == pytest.approx(fresh.life_without_limit)
    assert old.life_with_proposed == pytest.approx(
        5 + stretch * (fresh.life_without_limit - 5), rel=1e-3
    )
