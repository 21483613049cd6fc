"""The weight limit for the details of an assessed site."""

import json

import numpy as np
import pytest

import spanlife
from spanlife.assessment.cracks.methods import crack_case
from spanlife.assessment.cracks.model import Z
from spanlife.assessment.model import models_of
from spanlife.assessment.scenario import AssessmentScenario
from spanlife.decisions.options import options_for
from spanlife.decisions.site_study import SITE_LIMIT, SiteLimitScenario
from spanlife.explore.response import Response
from spanlife.explore.tornado import tornado
from spanlife.fatigue.crack_paths import place_of, value_at
from spanlife.support.units import ENGINE_UNITS
from spanlife.views.charts import limit as figures
from spanlife.views.charts.explore import tornado_chart
from spanlife.views.sentences.limit.options import cause_text
from tests.support.cracks import site_with
from tests.support.limits import headline

CRACKED = {"name": "Cracked", "crack": {"depth_mm": 3, "length_mm": 20}, "modulus_m3": 0.036}
WATCHED = CRACKED | {"modulus_m3": 0.045}
"""When new, its weld lasts for over 30 years."""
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
    assert headline(decision).endswith("leaving out “Cracked”.")
    assert cause_text(decision).startswith("No crack is known at “Sound”")
    code, _, err = command("limit", "--years=9", "--site", site, "--set=detail=Nope")
    assert (code, "no detail of that name" in err) == (2, True)


def test_each_detail_that_falls_short_is_repaired_and_an_overdue_crack_cannot_wait(saved):
    site = saved(SOUND, CRACKED | {"crack": CRACKED["crack"] | {"year": 2023}}, WORN)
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


@pytest.mark.parametrize("crack", [{"depth_mm": 3, "length_mm": 20}, {"length_mm": 12}])
def test_a_plan_to_watch_a_crack_matches_cracks_grown_and_read_at_random(crack):
    """The plan trusts only the last reading before failure, so its risk is the higher."""
    site, years = site_with(WATCHED | {"crack": crack}), 30
    plan = spanlife.limit(years, site=site, repair_category="A").options[-1]
    assert (plan.meets_target, plan.details) == (True, ("Cracked",))
    size, repair_mm = (
        (0, plan.repair_depth_mm) if "depth_mm" in crack else (1, plan.repair_length_mm)
    )

    forecast, load = crack_case(models_of(site)[0], AssessmentScenario(adtt=1200))
    rng, count = np.random.default_rng(0), 60_000
    cracks = forecast.series.cracks_at(rng.standard_normal((len(Z), count)))
    damage, yearly = cracks.paths.damage(load.past.tails), load.between(0, 1)
    fails_at = value_at(damage, cracks.critical(load.past.peak_mpa)) / yearly
    first_mm = cracks.paths.sizes_mm(np.zeros(count))[size] * np.exp(rng.normal(0, 0.05, count))
    waiting, failed, cost = np.ones(count, bool), np.zeros(count, bool), 0
    for year in np.arange(plan.interval_years, years + plan.interval_years, plan.interval_years):
        failed |= waiting & (fails_at <= min(year, years))
        if year < years:
            now_mm = cracks.paths.sizes_mm(place_of(damage, year * yearly))[size]
            reading = (
                next(iter(crack.values())) * now_mm / first_mm * np.exp(rng.normal(0, 0.05, count))
            )
            repaired = waiting & (reading >= repair_mm)
            cost += (4000 * waiting.mean() + 250_000 * repaired.mean()) / 1.03**year
            waiting &= ~repaired
    assert 0.85 * failed.mean() < plan.risk < 1.7 * failed.mean()
    assert plan.cost == pytest.approx(cost, rel=0.25)


def test_a_sites_costs_and_lives_count_the_same_trucks():
    """The count rises by a tenth in its first year to come, and then stays at its cap."""
    inputs = {"years": 10, "gvwl": 400, "discount_rate": 0, "volume_growth": 10, "past": "steady"}
    study = SITE_LIMIT.on(site_with(WORN, adtt_cap=1320))
    case = study.decision(study.scenario(inputs))
    (away,) = case.turned_away([case.scenario.policy]).trucks_a_day
    assert options_for(case).all[0].cost == pytest.approx(1.1 * away * 365 * 10 * 10 * 1.5)


def test_a_site_has_formula_b_and_the_charts_of_what_matters(saved, command):
    assert "US Bridge Formula B" in command("limit", "--years=20", "--site", saved(CRACKED))[1]
    for detail in (WORN, CRACKED):
        study = SITE_LIMIT.on(site_with(detail, opened=2026))
        case = study.decision(study.scenario({}))
        for name in ("cost", "enforcement", "uncertainty"):
            assert json.loads(getattr(figures, f"{name}_chart")(case, ENGINE_UNITS).figure_json())[
                "data"
            ]
        assert sum(case.details[0].risk_shares().values()) == pytest.approx(1)
        life, found, _ = tornado(Response(study, case.scenario, None))
        higher = {one.name: one.higher for one in found}
        if detail is WORN:  # The year of the assessment counts as past.
            assert higher["stress_factor"] + 1 == pytest.approx((life + 1) / 1.1**3)
        else:
            assert higher["stress_factor"] < life / 1.1**3
            assert higher["crack_factor"] < life


def test_growth_that_was_seen_under_a_posted_limit_is_not_credited_to_it_again(saved):
    readings = [{"year": 2025, "depth_mm": 2.5}, {"year": 2026, "depth_mm": 3.1}]
    site = saved(
        CRACKED | {"modulus_m3": 0.02, "crack": {"year": 2024, "depth_mm": 2, "readings": readings}}
    )
    unposted = spanlife.limit(8, site=site)
    assert spanlife.limit(8, site=site, gvwl=320).options[0].life_years < 1.2 * (
        spanlife.assess(site).details[0].crack.trend_years
    )
    assert not unposted.act_now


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


def test_swapping_two_details_names_swaps_their_answers_with_a_crack_factor(saved):
    stronger = CRACKED | {"modulus_m3": 0.05}
    for weak, strong in ("AB", "BA"):
        site = saved(CRACKED | {"name": weak}, stronger | {"name": strong})
        assert spanlife.limit(30, site=site, crack_factor=1.5).governing == weak


def test_watching_a_tiny_crack_does_not_outlast_the_weld_when_new(saved):
    tiny = CRACKED | {"crack": {"depth_mm": 0.1, "length_mm": 0.3}}
    new = site_with({"modulus_m3": 0.036}, opened=2026, adtt=20_000)
    (when_new,) = lives(new)
    advice = spanlife.limit(20, site=site_with(tiny, adtt=20_000), repair_category="A")
    assert when_new < 20
    assert advice.options[-1].life_years <= when_new + 0.25


def test_the_size_for_repair_is_on_the_scale_of_the_last_reading():
    """A gauge that now reads half of the earlier size will read half of any later one."""

    def repair_mm(last_mm):
        crack = {"depth_mm": 4, "year": 2026, "readings": [{"year": 2026.5, "depth_mm": last_mm}]}
        site = site_with(CRACKED | {"crack": crack, "modulus_m3": 0.05})
        advice = spanlife.limit(20, site=site, today="2026-07-03", repair_category="A")
        return advice.options[-1].repair_depth_mm

    assert repair_mm(2) == pytest.approx(repair_mm(4) / 2, abs=0.1)


def test_each_of_several_cracks_has_its_plan_and_its_size_stated(saved, command):
    other = WATCHED | {"name": "Other", "crack": {"length_mm": 12}}
    site = saved(WATCHED, other)
    plans = spanlife.limit(30, site=site, repair_category="A").options[-1].plans
    first, second = sorted(plans, key=lambda plan: plan.detail)
    said = " ".join(
        command("limit", "--years=30", "--site", site, "--set=repair_category=A")[1].split()
    )
    assert f"reads {first.repair_depth_mm:g} mm deep" in said
    assert f"reads {second.repair_length_mm:g} mm long" in said
    assert "3 mm deep, 20 mm long" in said


def of_the_tornado(case, units):
    return tornado_chart(Response.of(case.subject, case.scenario, None), units)


@pytest.mark.parametrize("chart", [figures.enforcement_chart, of_the_tornado])
def test_a_chart_that_would_be_blank_is_a_sentence(chart):
    def drawn(detail):
        study = SITE_LIMIT.on(site_with(detail))
        return chart(study.decision(study.scenario({"years": 30})), ENGINE_UNITS)

    assert drawn(WORN).traces
    for detail in (SOUND, WORN | {"modulus_m3": 0.02}):
        assert not drawn(detail).traces
        assert "the life" in drawn(detail).description.lower()
