"""Later readings of a crack, the next inspection, and the ordinary allowances."""

import json
import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.special import ndtr

import spanlife
from spanlife.assessment.cracks.updating import SLOWEST
from spanlife.papers.girder.limit_state import LimitState
from spanlife.support.units import ENGINE_UNITS
from spanlife.support.workers import generator
from spanlife.views.charts.girder_limit import readings_chart
from tests.support.cracks import life_as_in_the_paper
from tests.support.limits import decision as case
from tests.support.limits import first_years_damage, girder, limit_warnings


def measured(*depths, every=2, **inputs):
    """Asked on the day of the last reading."""
    rows = "; ".join(f"{2010 + every * k}-01-01 {depth}" for k, depth in enumerate(depths, start=1))
    today = f"{2010 + every * len(depths)}-01-01"
    return case(found_on="2010-01-01", measured=rows, today=today, **inputs)


def life(decision):
    return min(decision.life(math.inf), 100)


def sampled_life(decision, own_cov, count=3_000_000):
    """Cracks are grown and read at random, and kept if every reading comes out as given."""
    scenario, rng = decision.scenario, generator(0)
    state = LimitState(scenario)
    yearly = first_years_damage(decision, decision.policy(math.inf))
    total, own = (math.log(1 + cov**2) for cov in (scenario.crack_cov, own_cov))
    shared = np.exp(rng.normal(-total / 2, math.sqrt(total - own), count))
    depth = scenario.crack * shared * np.exp(rng.normal(0, math.sqrt(own), count))
    left, paris = state.resistance.at(depth), state.paris_c.draw(count, rng)
    for wanted in scenario.depths_mm[1:]:
        left -= 2 * yearly * paris
        error = shared * np.exp(rng.normal(0, math.sqrt(own), left.size))
        agrees = abs(state.resistance.depth_mm(left) / error / wanted - 1) < 0.015
        left, paris, shared = left[agrees], paris[agrees], shared[agrees]
    assert left.size > 3000
    return np.quantile(left / paris / yearly, ndtr(-2))


@pytest.mark.parametrize(
    ("depths", "crack_cov"), [((8.0, 8.1), 0.1), ((8.6, 9.6), 0.1), ((8.5, 9.2), 0.25)]
)
def test_the_life_is_no_longer_than_bayes_rule_gives_by_brute_force(depths, crack_cov):
    decision = measured(*depths, crack_cov=crack_cov)
    assert 0.45 < life(decision) / sampled_life(decision, 0.05) < 1.02


def test_a_crack_that_grows_every_month_is_not_told_to_wait():
    rows = "2026-10-01 8.6; 2026-11-01 9.2; 2026-12-01 9.9"
    advice = spanlife.limit(20, found_on="2026-09-01", measured=rows, today="2026-12-01")
    assert (advice.act_now, advice.next_inspection_years) == (True, 0)


def test_growth_within_the_scatter_still_brings_the_next_reading_forward():
    """A line through 1/8 and 1/8.3 reaches 1/22.2 in 16.7 times the 30 days between them."""
    advice = spanlife.limit(5, found_on="2026-11-01", measured="2026-12-01 8.3", today="2026-12-01")
    assert (advice.outcome, advice.next_inspection.set_by) == ("no_limit_needed", "trend")
    assert "the trend of the readings fails the crack 1.3 years after" in advice.warnings[0]
    assert advice.next_inspection_years == pytest.approx(16.7 * 30 / 365.25 / 2, rel=0.01)


@pytest.mark.parametrize("last", [8.8, 9, 10])
def test_still_years_and_then_a_jump_earn_less_than_no_readings(last):
    assert life(measured(8, 8, 8, 8, last, every=1)) < life(case())


def test_the_girder_and_a_sites_crack_agree_on_the_same_readings():
    depths, by_paper = (8, 8, 8.4, 9), measured(8, 8.4, 9)
    readings = [(2 * (n - 3), depth, None) for n, depth in enumerate(depths)]
    assert life_as_in_the_paper(*readings, gvwl=None)[0] == pytest.approx(life(by_paper), rel=0.02)


def test_a_crack_that_went_from_8_to_14_mm_in_two_years_is_told_to_act_now(command):
    arguments = ["limit", "--years=10", "--set=found_on=2024-12-01", "--set=measured=2026-12-01 14"]
    out, advice = command(*arguments)[1], json.loads(command(*arguments, "--json")[1])
    assert out.startswith("Act now")
    assert "Measure the crack by ultrasound now." in out
    assert (advice["outcome"], advice["gvwl"], advice["act_now"]) == ("not_achievable", None, True)
    assert advice["life_years"] == advice["next_inspection_years"] == 0


def test_steady_growth_is_not_put_down_to_scatter():
    decision = measured(7, 8, 9, 10, every=1, crack=6, years=10)
    assert life(decision) < 1
    assert decision.advice.gvwl is None


@pytest.mark.parametrize("inputs", [{"crack_cov": 0.05}, {"adtt": 100}, {"paris_cov": 0.05}])
def test_growth_too_fast_for_the_model_is_not_refused_and_earns_no_limit(inputs):
    advice = measured(4, every=1, crack=2, years=1, **inputs).advice
    assert (advice.act_now, advice.outcome, advice.vr_needed) == (True, "not_achievable", None)


@settings(max_examples=12)
@given(
    st.floats(2, 11),
    st.lists(st.floats(0.95, 1.2), max_size=2),
    st.integers(1, 5),
    st.fixed_dictionaries(
        {
            "crack_cov": st.sampled_from([0.05, 0.1, 0.25, 0.4]),
            "adtt": st.sampled_from([300, 3000, 8000]),
            "stress_cov": st.sampled_from([0, 0.15]),
        }
    ),
)
def test_a_deeper_last_reading_never_lengthens_the_life(first, ratios, every, inputs):
    earlier = [round(first * ratio, 2) for ratio in np.cumprod(ratios)]
    lasts = np.geomspace(0.9 * max([first, *earlier]), 22, 14).round(3)
    capacities = [
        girder(measured(*earlier, d, every=every, crack=first, **inputs)).capacity for d in lasts
    ]
    assert np.diff(capacities).max() <= 1e-3 * capacities[0]


@pytest.mark.parametrize("first", [3, 8])
def test_there_is_no_cliff_in_the_life_as_the_last_reading_deepens(first):
    """It falls steeply where the growth becomes significant. A cliff would outlast finer steps."""

    def lives_at(growths):
        return np.array([life(measured(first * growth, crack=first)) for growth in growths])

    growths = np.geomspace(1, 2.3, 80)
    lives = lives_at(growths)
    assert lives[-1] < 0.03 * lives[0]
    for step in np.argsort(np.diff(lives))[:3]:
        finer = lives_at(np.linspace(growths[step], growths[step + 1], 17))
        assert -np.diff(finer).min() < 0.03 * lives[0]


@pytest.mark.parametrize("crack_cov", [0.1, 0.25])
def test_a_still_crack_gains_a_little_and_no_more_with_further_readings(crack_cov):
    alone, once, often = (life(measured(*[8] * n, crack_cov=crack_cov)) for n in (0, 1, 6))
    assert alone < once == pytest.approx(often)
    assert often <= alone / SLOWEST


@pytest.mark.parametrize(("first", "later"), [(4, (12,)), (3, (4, 6, 9)), (8, (22,))])
def test_a_jump_leaves_no_more_than_the_last_reading_alone_would(first, later):
    decision = measured(*later, crack=first)
    assert life(decision) <= life(case(crack=later[-1]))
    assert decision.advice.act_now


def test_a_crack_that_seems_to_heal_gains_no_more_for_it_and_is_questioned():
    credible, healed = measured(8), measured(3)
    assert life(healed) == life(credible)
    assert "cannot heal" in " ".join(limit_warnings(healed))


def test_the_trend_of_readings_whose_reciprocal_falls_evenly_is_that_line():
    """From 1/8 to 1/22.2 in 20 years"""
    decision = measured(*1 / (1 / 8 - np.array([2, 4, 6]) / 20 * (1 / 8 - 1 / 22.2)))
    assert girder(decision).trend_years == pytest.approx(14, rel=0.02)
    assert (
        json.loads(readings_chart(girder(decision), ENGINE_UNITS).figure_json())["data"][0]["y"][0]
        == 8
    )


@pytest.mark.parametrize("inputs", [{}, {"crack": 11, "years": 8}, {"gvwl": 300}, {"years": 2}])
def test_the_next_inspection_rests_on_the_most_cautious_case(inputs):
    inputs = {"years": 20} | inputs
    years = inputs.pop("years")
    advice = spanlife.limit(years, inspection_cap=10, **inputs)
    cautious = case(stress_cov=0.1, volume_growth=2, freight="returns", **inputs)
    limits = (cautious.scenario.limit_kn, advice.gvwl or math.inf)
    assert advice.next_inspection_years == pytest.approx(min(map(cautious.life, limits)) / 2)
    assert spanlife.limit(years, **inputs).next_inspection_years == min(
        2, advice.next_inspection_years
    )


def test_the_allowances_beside_the_advice_are_the_advice_with_them_set(command):
    plain, allowed = spanlife.limit(20), spanlife.limit(20, stress_cov=0.1, volume_growth=2)
    girder = spanlife.run("girder", gvwl=plain.gvwl, stress_cov=0.1, volume_growth=2)
    assert plain.with_allowances.gvwl == allowed.gvwl < plain.gvwl
    assert plain.with_allowances.life_years == pytest.approx(girder.life_years, rel=0.001)
    assert allowed.with_allowances is None
    out = command("limit", "--years=20")[1]
    assert "the advice becomes a limit of 284 kN (29 t)" in out
    assert "only a further cap on the bridge's strength rating" in out


def test_an_allowance_never_lengthens_the_life_that_readings_leave():
    assert life(measured(7, 8, 9, crack=6, stress_cov=0.2)) <= life(measured(7, 8, 9, crack=6))


def test_a_life_that_is_over_meets_no_target_however_long_it_was():
    advice = spanlife.limit(5, found_on="2010-01-01")
    assert (advice.act_now, advice.outcome, advice.cheapest) == (True, "not_achievable", "repair")


def test_years_required_that_have_passed_get_no_advice_and_those_left_are_named(command):
    assert spanlife.limit(5, found_on="2020-01-01").notices[0].code == "years_passed"
    first = command("limit", "--years=5", "--set=found_on=2020-01-01")[1]
    assert first.startswith("The 5 years from January 2020 have passed")
    first = command("limit", "--years=8", "--set=found_on=2020-01-01")[1].partition("\n")[0]
    assert "8 years from January 2020 (2 years from today)" in first
