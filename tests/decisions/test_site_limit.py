"""The weight limit for the details of an assessed site."""

import json

import pytest

import spanlife
from spanlife.decisions.site_study import SITE_LIMIT, SiteLimitScenario
from spanlife.support.units import ENGINE_UNITS
from spanlife.views.sentences.limit import advice_text
from spanlife.views.sentences.limit_options import cause_text
from tests.support.cracks import site_with

CRACKED = {"name": "Cracked", "crack": {"depth_mm": 3, "length_mm": 20}, "modulus_m3": 0.036}
WORN = {"name": "Worn", "modulus_m3": 0.047}
SOUND = {"name": "Sound", "aashto": "B", "eurocode": 125}


@pytest.fixture
def saved(tmp_path):
    def save(*details):
        (tmp_path / "site.json").write_text(site_with(*details).model_dump_json())
        return tmp_path / "site.json"

    return save


def lives(site, **inputs):
    """By the assessment, which knows nothing of the search for a limit."""
    found = (
        (one.crack or one.reliability).life_years for one in spanlife.assess(site, **inputs).details
    )
    return [100 if life is None else life for life in found]


@pytest.mark.parametrize("details", [(SOUND, CRACKED), (SOUND, WORN), (WORN, CRACKED)])
def test_every_detail_lasts_under_the_limit_and_one_does_not_a_tonne_higher(saved, details):
    site = saved(*details)
    years = round(1.6 * min(lives(site)) + 1)
    advice = spanlife.limit(years, site=site)
    under = lives(site, gvwl=advice.gvwl)
    assert min(under) == pytest.approx(advice.life_years)
    assert min(lives(site, gvwl=advice.gvwl + 9.80665)) < years <= min(under)
    assert advice.governing == details[under.index(min(under))]["name"]


def test_a_limit_for_one_detail_warns_of_another_that_does_not_last(saved, command):
    site = saved(SOUND, CRACKED)
    advice = spanlife.limit(60, site=site, detail="Sound")
    assert advice.outcome == "no_limit_needed"
    assert "“Cracked” does not last" in advice.warnings[0]
    decision = SITE_LIMIT.on(site_with(SOUND, CRACKED)).decision(SiteLimitScenario(detail="Sound"))
    assert advice_text(decision, ENGINE_UNITS).endswith("leaving out “Cracked”.")
    assert "crack is known at “Cracked”" in cause_text(decision)
    code, _, err = command("limit", "--years=9", "--site", site, "--set=detail=Nope")
    assert (code, "no detail of that name" in err) == (2, True)


def test_each_detail_that_falls_short_is_repaired_and_a_crack_is_not_left_to_inspection(saved):
    site = saved(SOUND, CRACKED, WORN)
    *_, repair, inspect = spanlife.limit(60, site=site, repair_cost=1000).options
    assert (set(repair.details), repair.cost, repair.meets_target) == (
        {"Cracked", "Worn"},
        2000,
        True,
    )
    assert not inspect.meets_target


def test_inspecting_an_uncracked_detail_costs_the_visits_of_its_plan(saved):
    site = saved(WORN)
    plans = spanlife.assess(site, years=40).details[0].plans
    visits = min(len(plan.inspect_at) for plan in plans if plan.holds)
    inspect = spanlife.limit(40, site=site, repair_cost=0, discount_rate=0).options[-1]
    assert (inspect.meets_target, inspect.cost) == (True, 4000 * visits)
    assert inspect.risk < 0.0228


def test_split_loads_shorten_the_life_under_a_limit(saved):
    site = saved(CRACKED)
    detour, split = (spanlife.limit(5, site=site, proposed=400, returning=r) for r in (0, 1))
    assert split.life_with_proposed < detour.life_with_proposed


def test_the_command_names_the_governing_detail_first_and_writes_a_report(saved, command, tmp_path):
    site = saved(SOUND, CRACKED | {"name": "<i>Cracked"})
    out = command("limit", "--years=20", "--site", site, "--report", tmp_path / "r.html")[1]
    assert out.index("\n<i>Cracked") < out.index("\nSound")
    report = (tmp_path / "r.html").read_text("utf-8").rpartition("<body>")[2]
    assert ("&lt;i&gt;Cracked" in report, "<i>" in report) == (True, False)
    assert json.loads(command("limit", "--years=20", "--site", site, "--json")[1])["options"]


def test_the_simulation_checks_an_uncracked_detail_and_refuses_a_crack(saved):
    inputs = {"site": saved(WORN), "years": round(1.6 * lives(saved(WORN))[0] + 1), "horizon": 60}
    fast, full = (
        spanlife.run("site_limit", method=m, **inputs) for m in ("surrogate", "simulation")
    )
    assert full.beta[30] == pytest.approx(fast.beta[30], abs=0.03)
    with pytest.raises(spanlife.InputError, match="only for the weakest uncracked"):
        spanlife.run("site_limit", method="simulation", site=saved(CRACKED))


def test_a_crack_that_cannot_be_judged_gets_no_all_clear(saved):
    with pytest.raises(spanlife.InputError, match="no limit can be called safe"):
        spanlife.limit(20, site=saved(SOUND, CRACKED | {"thickness_mm": None, "width_mm": None}))


def test_a_crack_is_due_when_the_assessment_says_so(saved):
    site = saved(WORN, CRACKED | {"crack": CRACKED["crack"] | {"year": 2021}})
    due = spanlife.assess(site).details[1].crack.next_inspection_years
    assert spanlife.limit(20, site=site).next_inspection_years == due == 0


def test_an_options_risk_is_that_of_its_worst_detail(saved):
    site = saved(WORN, CRACKED)
    each = [
        spanlife.limit(40, site=site, detail=name).options[0].risk for name in ("Worn", "Cracked")
    ]
    assert spanlife.limit(40, site=site).options[0].risk == max(each)


def test_the_girder_study_defers_to_the_assessment_of_a_cracked_site(saved):
    assert "leaves out fracture" in spanlife.run("girder", site=saved(CRACKED)).warnings[0]
