import math
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import integrate, stats

import spanlife
from spanlife.fatigue.paris import CrackResistance
from spanlife.papers.girder import surrogate, training
from spanlife.papers.girder.limit_state import LimitState
from spanlife.papers.girder.scenario import GirderScenario
from spanlife.papers.girder.study import GIRDER
from spanlife.papers.girder.traffic import SteadyTraffic, mean_yearly_damages
from spanlife.papers.validation import fitted_constants
from spanlife.support.workers import Stage, Workers, generator
from spanlife.views.sentences.studies import wording_of


def run(**inputs):
    return spanlife.run("girder", **inputs)


def lognormal(mean, cov):
    return stats.lognorm(math.sqrt(math.log(1 + cov**2)), scale=mean / math.sqrt(1 + cov**2))


def test_every_check_against_the_paper_holds():
    claims = spanlife.validate("girder")
    assert [claim.claim for claim in claims if claim.holds is False] == []
    assert sum(claim.role == "check" and claim.holds for claim in claims) == 12


def test_the_built_in_stress_is_what_calibration_gives():
    ((built_in, fitted),) = fitted_constants(GIRDER, Workers()).values()
    assert built_in == pytest.approx(fitted, rel=5e-4)


def test_the_shipped_surrogate_matches_simulation_across_the_sliders_whole_range(shipped):
    """200 new scenarios, each in a random year of its growth, and the sliders' 32 corners."""
    low, high = np.array([100, 100, 0, 0, 0]), np.array([10_000, 1200, 1, 0.5, 1])
    rng = generator(2022)
    corners = np.array(list(np.ndindex(2, 2, 2, 2, 2)))
    points = low + (high - low) * np.vstack([rng.random((200, 5)), corners])
    years = [*rng.integers(1, 101, 200).tolist(), *[100] * 32]
    predicted, traffic, cubes = [], [], []
    for (adtt, gvwl, vr, pfl, growth), year in zip(points.tolist(), years, strict=True):
        scenario = GirderScenario(adtt=adtt, gvwl=gvwl, vr=vr, pfl=pfl, growth=growth, horizon=year)
        predicted.append(surrogate.yearly_damage(GIRDER.site, shipped, scenario)[-1])
        factor = 1 + (year - 1) * growth / 100
        traffic.append(SteadyTraffic(adtt, gvwl / factor, vr, pfl))
        cubes.append(factor**3)
    true = mean_yearly_damages(GIRDER.site, traffic, 300_000, (2022,), Workers(), Stage("")) * cubes
    errors = abs(predicted / true - 1)
    assert np.quantile(errors, 0.95) < 0.01
    assert errors.max() < 0.03


@pytest.mark.parametrize(
    "inputs", [{}, {"crack": 1.5}, {"crack": 20}, {"crack_cov": 0.05, "paris_cov": 1, "flange": 30}]
)
def test_pf_matches_scipys_integral_over_the_other_variable(inputs):
    scenario, damage = GirderScenario(**inputs), 2e11
    depth = lognormal(scenario.crack, scenario.crack_cov)
    paris_c = lognormal(scenario.paris_c, scenario.paris_cov)
    resistance = CrackResistance(scenario.flange, 177.8, 0.62)
    a = np.geomspace(0.05, scenario.flange, 40_001)
    grown = integrate.simpson(depth.pdf(a) * paris_c.sf(resistance.at(a) / damage), x=a)
    through = depth.sf(scenario.flange)
    beta = LimitState(scenario).beta(np.array([0, damage]))
    assert stats.norm.sf(beta) == pytest.approx([through, through + grown], rel=1e-4, abs=0)


@pytest.mark.parametrize(
    "inputs",
    [{"horizon": 15}, {"gvwl": 300, "growth": 1, "adtt": 600, "crack": 12, "pfl": 0.5, "vr": 0.3}],
)
def test_the_two_methods_agree_within_the_simulations_band(inputs):
    fast, full = run(**inputs), run(method="simulation", **inputs)
    assert fast.life_years == pytest.approx(full.life_years, rel=0.01)
    assert full.simulation.life_low < full.life_years < full.simulation.life_high
    low, high = np.array([full.simulation.pf_low, full.simulation.pf_high])
    assert (abs(np.subtract(fast.pf, full.pf)) < (high - low) + 0.005 * high).all()


def test_the_simulation_sends_every_truck_across():
    result = run(method="simulation", gvwl=None, adtt=500, horizon=4)
    assert result.simulation.trucks == pytest.approx(500 * 365 * 4, rel=0.004)


def test_the_band_covers_the_scatter_between_traffic_histories():
    """With few trucks and little else uncertain, the traffic is most of the sampling error."""
    inputs = {"adtt": 100, "gvwl": None, "paris_c": 5e-11, "crack": 12, "horizon": 40}
    inputs |= {"crack_cov": 0.05, "paris_cov": 0.05, "samples": 200_000}
    results = [run(method="simulation", seed=seed, **inputs) for seed in range(20)]
    mean = np.mean([result.life_years for result in results])
    assert sum(r.simulation.life_low < mean < r.simulation.life_high for r in results) >= 18


def test_few_samples_claim_no_more_than_their_band():
    scenario = GirderScenario(horizon=12)
    result = GIRDER.simulate(scenario, 0, 900, Workers())
    assert f"at least {math.floor(result.simulation.life_low)} years" in wording_of(GIRDER).answer(
        scenario, result
    )


def test_a_limit_that_growth_makes_bite_says_so():
    (warning,) = run(gvwl=300, vr=0, growth=1).warnings
    assert "in year 50" in warning
    assert "faster growth can even look safer" in warning


def test_a_seed_gives_one_result_on_any_number_of_workers():
    scenario = GirderScenario(adtt=500, horizon=5, crack=13)
    one, two, other = (
        GIRDER.simulate(scenario, seed, 600_000, Workers(count))
        for seed, count in [(7, 1), (7, 2), (8, 2)]
    )
    assert one == two
    assert one.pf != other.pf


def test_a_life_of_months_is_not_overstated():
    inputs = {"adtt": 10_000, "gvwl": None, "crack": 10, "paris_c": 5e-11, "horizon": 1}
    # Life is inverse to C, and a hundredth of this C gives a life long enough to interpolate.
    slow = run(**inputs | {"paris_c": 5e-13, "horizon": 100})
    assert run(**inputs).life_years == pytest.approx(slow.life_years / 100, rel=2e-3)


@pytest.mark.parametrize("method", ["surrogate", "simulation"])
def test_a_crack_as_deep_as_the_flange_has_no_life(method):
    result = run(method=method, crack=22.2, horizon=1)
    assert result.life_years == 0
    assert result.pf[0] == pytest.approx(lognormal(22.2, 0.25).sf(22.2), abs=2e-3)
    assert "Treat the girder as failed" in result.warnings[0]


@pytest.mark.parametrize("method", ["surrogate", "simulation"])
def test_a_limit_that_stops_nearly_every_truck_says_so(method):
    result = run(method=method, gvwl=100, vr=0, adtt=300)
    assert result.life_years is None
    assert result.warnings[0].startswith("The limit turns away 81% of trucks")


def test_no_failure_among_the_samples_gives_a_bound():
    result = run(method="simulation", crack=0.6, adtt=100, horizon=3)
    assert result.life_years is None
    assert result.beta == pytest.approx([stats.norm.isf(3e-6)] * 4)
    assert result.simulation.pf_low == (0, 0, 0, 0)
    assert "0 of 1,000,000 samples failed" in result.warnings[0]


def test_a_target_too_rare_for_the_samples_gets_more_of_them_or_a_refusal():
    assert GIRDER.checked_samples(GirderScenario(target_beta=5), None) * stats.norm.sf(5) >= 20
    with pytest.raises(spanlife.InputError, match=r"samples=1000000: .* at target_beta=5"):
        run(method="simulation", target_beta=5, samples=1_000_000)


def test_outside_its_trained_range_a_surrogate_does_not_guess(shipped):
    ranges = shipped.card.inputs | {"gvwl": (250.0, 1200.0)}
    narrow = replace(shipped, card=shipped.card.model_copy(update={"inputs": ranges}))
    with pytest.raises(spanlife.InputError, match="gvwl is outside the range"):
        GIRDER.predict(GirderScenario(gvwl=300, growth=1), narrow)


def test_the_shipped_model_was_trained_on_the_sliders_present_ranges(shipped):
    assert shipped.card.inputs == training.trained_ranges(GIRDER.site)
    assert shipped.card.held_out.scenarios >= 200
    assert shipped.card.held_out.passed


@st.composite
def scenarios(draw):
    values = {}
    for name, parameter in GirderScenario.parameters().items():
        kind = st.integers if parameter.whole else st.floats
        values[name] = draw(
            kind(parameter.low, parameter.highest(values))
            if parameter.is_number
            else st.sampled_from(list(parameter.options))
        )
    values["half_width"] = max(values["half_width"], 1.001 * values["flange"] / values["aspect"])
    return values


@settings(max_examples=200)
@given(scenarios())
def test_any_valid_scenario_gives_a_falling_curve_that_agrees_with_its_life(inputs):
    result = run(**inputs)
    assert (np.diff(result.beta) <= 1e-6).all()
    safe_years = [y for y in result.years if result.beta[y] > inputs["target_beta"]]
    life = math.inf if result.life_years is None else result.life_years
    assert safe_years == [year for year in result.years if year < life]


@pytest.mark.parametrize(
    ("inputs", "sentence"),
    [
        (
            {"gvwl": 350},
            "350 kN (35.7 t) the girder stays within the target risk for 18 years, 9 more",
        ),
        (
            {"gvwl": None},
            "With no weight limit the girder stays within the target risk for 9 years.",
        ),
        ({"gvwl": 1200}, "for 9 years, about the same as with none."),
        ({"horizon": 10}, "for at least 10 years, against 9 years with none."),
        ({"crack": 1}, "for at least 50 years, as it does with none."),
        ({"adtt": 5500, "gvwl": 1100}, "about the same as with none"),  # 4.99 against 4.93
        ({"adtt": 2000}, "for 18 years, 4 more than with none"),  # 18.0 against 13.7
        ({"gvwl": 900}, "for 10 years, 10 months more than with none"),  # 10.0 against 9.1
        ({"crack": 13.95}, "for less than a month, about the same"),
        ({"crack": 22.2}, "already reached the target risk of 2.3%"),
    ],
)
def test_the_answer_in_a_sentence(shipped, inputs, sentence):
    assert sentence in wording_of(GIRDER, model=shipped).answer(
        GirderScenario(**inputs), run(**inputs)
    )
