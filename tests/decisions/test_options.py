"""The options side by side: their lives, risks and present costs."""

import json
import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.special import ndtr

import spanlife
from spanlife.decisions.options import options_for
from spanlife.decisions.what_ifs import what_ifs
from spanlife.papers.girder.limit_state import LimitState
from spanlife.support.units import SYSTEMS
from spanlife.support.workers import generator
from spanlife.views.charts.road_sign import road_sign
from spanlife.views.sentences.limit import options as words
from spanlife.views.sentences.numbers import money_text
from tests.support.limits import decision, first_years_damage

ANNUITY = (1 - 1.04**-20) / 0.04


def options(years=20, **inputs):
    return {option.name: option for option in spanlife.limit(years, **inputs).options}


def test_the_json_has_every_option(command):
    advice = json.loads(command("limit", "--years=20", "--set=detour_km=8", "--json")[1])
    names = [option["name"] for option in advice["options"]]
    assert names == ["nothing", "limit", "enforced_limit", "repair", "inspect"]
    nothing, limit, *_ = advice["options"]
    assert (nothing["cost"], nothing["meets_target"]) == (0, False)
    assert (nothing["life_years"], limit["life_years"]) == (
        advice["life_without_limit"],
        advice["life_years"],
    )
    assert limit["risk"] < ndtr(-2) < nothing["risk"]


def test_a_limits_cost_is_its_detours_and_extra_trips_by_hand():
    inputs = {"returning": 0.25, "detour_km": 12, "cost_per_km": 2, "extra_trip_cost": 90}
    inputs |= {"discount_rate": 4, "posting_cost": 700, "enforcement_cost": 50_000}
    found = options(**inputs)
    for name, vr, policing in (("limit", 0.1, 0), ("enforced_limit", 0.02, 50_000)):
        advice = spanlife.limit(20, vr=vr, **inputs)
        away, carriers = advice.trucks_turned_away, advice.trucks_added
        a_day = 0.75 * away * 12 * 2 + (carriers - 0.25 * away) * 90
        paid = {"hauliers": 365 * a_day * ANNUITY, "owner": 700, "enforcer": policing * ANNUITY}
        assert found[name].gvwl == advice.gvwl
        assert found[name].paid_by == pytest.approx(paid)
        assert found[name].cost == pytest.approx(sum(paid.values()))


def test_a_growing_count_and_a_part_of_a_year_are_paid_for():
    inputs = {"volume_growth": 4, "discount_rate": 4, "posting_cost": 0, "cost_per_km": 1}
    advice = spanlife.limit(12.5, detour_km=1, **inputs)
    assert advice.options[1].cost == pytest.approx(365 * advice.trucks_turned_away * 12.5)


def test_a_repair_costs_no_more_traffic_than_is_entered():
    assert options(repair_cost=1e5)["repair"].cost == 1e5
    closed = options(repair_cost=1e5, closure_days=3, detour_km=10, cost_per_km=2)["repair"]
    assert closed.paid_by == {"owner": 1e5, "hauliers": 3 * 3000 * 10 * 2, "enforcer": 0}


def test_a_repairs_life_is_its_categorys_by_the_jcss_model():
    """Category E has A = 11e8 ksi³, which 95% of details outlast."""
    variances = [math.log(1 + cov**2) for cov in (0.58, 0.3, 0.1, 0.2)]
    constant, miner, analysis, concentration = variances
    median = 1.645 * math.sqrt(constant) - miner / 2 + 3 * (analysis + concentration) / 2
    deviation = math.sqrt(constant + miner + 9 * (analysis + concentration))
    capacity = 11e8 * 6.894757**3 * math.exp(median - 2 * deviation)
    yearly = first_years_damage(decision(), decision().policy(math.inf))
    assert options(repair_category="E")["repair"].life_years == pytest.approx(capacity / yearly)


@pytest.mark.parametrize("inputs", [{}, {"crack": 5, "years": 40, "reading_cov": 0.12}])
def test_inspecting_matches_cracks_grown_and_read_at_random(inputs):
    """The calculation trusts only the last reading before failure, so its risk is the higher."""
    case = decision(repair_category="A", **inputs)
    scenario, plan = case.scenario, options_for(case).all[-1]
    state, rng, count = LimitState(scenario), generator(0), 400_000
    yearly = first_years_damage(case, case.policy(math.inf))
    total, own = (math.log(1 + cov**2) for cov in (scenario.crack_cov, scenario.reading_cov))
    shared = np.exp(rng.normal(-total / 2, math.sqrt(total - own), count))
    left = state.resistance.at(scenario.crack * shared * np.exp(rng.normal(0, own**0.5, count)))
    rate = yearly * state.paris_c.draw(count, rng)
    waiting, failed, cost, year = np.ones(count, bool), np.zeros(count, bool), 0, 0
    while True:
        year += plan.interval_years
        failed |= waiting & (left <= rate * min(year, scenario.years))
        if year >= scenario.years:
            break
        true_mm = state.resistance.any_depth_mm(left - rate * year)
        reading = true_mm / shared / np.exp(rng.normal(0, own**0.5, count))
        repaired = waiting & (reading >= plan.repair_depth_mm)
        cost += (4000 * waiting.mean() + 250_000 * repaired.mean()) / 1.03**year
        waiting &= ~repaired
    assert plan.meets_target
    assert 0.95 * failed.mean() < plan.risk < 1.6 * failed.mean()
    assert plan.cost == pytest.approx(cost, rel=0.15)


def test_a_crack_that_cannot_wait_leaves_only_the_repair():
    fast = {"crack": 2, "adtt": 100, "found_on": "2024-01-01", "measured": "2025-01-01 4"}
    for inputs in ({"crack": 19}, fast):
        assert [n for n, one in options(1, **inputs).items() if one.meets_target] == ["repair"]


@settings(max_examples=30)
@given(
    st.integers(1, 80),
    st.fixed_dictionaries(
        {
            "crack": st.floats(3, 14),
            "vr": st.floats(0, 0.5),
            "returning": st.sampled_from([0, 0.3, 1]),
            "gvwl": st.sampled_from([None, 400]),
            "detour_km": st.sampled_from([0, 0.05, 10]),
            "repair_cost": st.sampled_from([1e4, 3e5, 1e8]),
            "inspection_cost": st.sampled_from([100, 5e4]),
            "repair_category": st.sampled_from(["B", "E'"]),
        }
    ),
)
def test_the_option_named_meets_the_target_and_no_cheaper_one_does(years, inputs):
    advice = spanlife.limit(years, **inputs)
    enough = {
        o.name: o.cost for o in advice.options if (o.life_years is None or o.life_years >= years)
    }
    assert [o.name for o in advice.options if o.meets_target] == list(enough)
    assert all(o.risk <= 1.001 * ndtr(-2) for o in advice.options if o.meets_target)
    assert enough.get(advice.cheapest) == min(enough.values(), default=None)
    if (change := advice.break_even) and change.value > advice.inputs[change.parameter] + 0.01:
        below, above = (
            spanlife.limit(years, **inputs | {change.parameter: change.value * factor}).cheapest
            for factor in (0.999, 1.001)
        )
        assert (below, above) == (advice.cheapest, change.option)


def test_a_share_of_split_loads_lies_between_the_two_ends_that_freight_names():
    lives = [decision(returning=share).life(350.0) for share in (0, 0.5, 1)]
    assert lives[2] == decision(freight="returns").life(350.0) < lives[0]
    assert 1 / lives[1] == pytest.approx((1 / lives[0] + 1 / lives[2]) / 2, rel=0.005)


def test_a_proposed_limit_has_the_girder_studys_life():
    life = spanlife.run("girder", gvwl=392.266).life_years
    assert spanlife.limit(20, proposed=392.266).life_with_proposed == pytest.approx(life, rel=1e-3)
    assert words.proposal_text(decision(proposed=392.266), SYSTEMS["tonnes"]) == (
        f"A limit of 40 t gives {int(life)} years, which is not enough. The advised 34 t gives 20 "
        "years."
    )


def test_the_range_of_the_advice_spans_its_what_ifs():
    cases = what_ifs(decision())
    low, high = (round(cases[name].limit_kn / 9.80665) for name in ("weld_growth", "lower_stress"))
    assert cases["higher_stress"].life(350.0) == pytest.approx(
        decision().life(350.0) / 1.1**3, rel=1e-3
    )
    assert f"to {high} t" in words.range_text(decision(), SYSTEMS["tonnes"])
    assert low < 34 < high
    assert "a 1 in 44 chance of failure within 20 years" in words.target_text(decision())


def test_example_prices_are_said_to_be_examples():
    assert "Every price is an example" in words.prices_text(decision().scenario)
    said = words.prices_text(decision(repair_cost=1, detour_km=3).scenario)
    assert ("cost of an inspection" in said, "repair" in said) == (True, False)


def test_money_is_rounded_and_takes_any_currency():
    said = [money_text(*pair) for pair in ((36_612_345, "€"), (250_400, "SEK"), (999_700, ""))]
    assert said == ["€36.6 million", "250,000 SEK", "1 million"]


def test_a_sign_shows_a_whole_number_that_allows_no_more_than_the_advice():
    assert 'aria-label="A road sign: 37 US tons"' in road_sign(decision(), SYSTEMS["us"])


@pytest.mark.parametrize("crack", [8, 10.5, 12])
def test_no_plan_waits_longer_than_the_next_inspection_may(crack):
    advice = spanlife.limit(20, crack=crack)
    assert advice.options[-1].interval_years <= advice.next_inspection_years


def test_no_plan_is_credited_with_inspections_that_were_missed():
    assert not options(found_on="2020-01-01")["inspect"].meets_target


def test_every_option_keeps_a_posted_limit_and_pays_for_it():
    found = options(gvwl=250)
    assert {option.gvwl for option in found.values()} == {250}
    assert found["repair"].cost == pytest.approx(found["nothing"].cost + 250_000)


def test_a_cautious_what_if_never_improves_the_advice_that_readings_give():
    rows = "2023-12-01 7; 2024-12-01 8; 2025-12-01 9; 2026-12-01 10"
    case = decision(years=10, crack=6, found_on="2022-12-01", measured=rows)
    cautious = {name: one for name, one in what_ifs(case).items() if name != "lower_stress"}
    # Higher stresses explain the growth that refutes the model, so they leave a few weeks for none.
    assert case.life(math.inf) == 0
    assert max(one.life(math.inf) for one in cautious.values()) < 0.1
    assert {one.outcome for one in cautious.values()} == {"not_achievable"}
    assert "stays at" not in words.range_text(case, SYSTEMS["tonnes"])
