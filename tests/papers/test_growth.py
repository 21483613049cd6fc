import json

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import stats

import spanlife
from spanlife.papers.growth import surrogate, training
from spanlife.papers.growth.mixture import stress_mixture
from spanlife.papers.growth.passages import Passage, equivalent_range
from spanlife.papers.growth.resistance import Resistance
from spanlife.papers.growth.scenario import GrowthScenario
from spanlife.papers.growth.study import GROWTH
from spanlife.papers.validation import fitted_constants
from spanlife.reliability.lognormal import Lognormal
from spanlife.support.workers import Workers, generator
from spanlife.surrogates.mixture import fit_mixture
from spanlife.surrogates.response_surface import fit_quadratic
from spanlife.traffic.ranks import ranked_classes

SITE = GROWTH.site


def run(**inputs):
    return spanlife.run("growth", **inputs)


@pytest.fixture(scope="module")
def model():
    return GROWTH.load_model()


def test_the_built_in_constants_are_what_calibration_gives():
    built_in, fitted = zip(*fitted_constants(GROWTH, Workers()).values(), strict=True)
    assert built_in == pytest.approx(fitted, rel=0.01)


def test_the_assumed_fleet_has_the_overloaded_share_that_it_was_given():
    classes = zip(ranked_classes(SITE.fleet), SITE.legal_kn, strict=True)
    overloaded = sum(kind.share * kind.share_over(np.array(legal)) for kind, legal in classes)
    # 19% of the trucks proper, which leave out the light vehicles of V1
    assert overloaded / (1 - ranked_classes(SITE.fleet)[0].share) == pytest.approx(0.19, abs=0.01)


def test_the_surfaces_match_new_dynamic_runs_between_their_speeds_and_weights(model):
    rng, errors = generator(2017), []
    for _ in range(24):
        scenario = GrowthScenario(
            span=rng.choice([30, 40]),
            road=rng.choice(["good", "average", "poor"]),
            speed=rng.uniform(50, 120),
        )
        kind = rng.integers(6)
        weight = rng.uniform(30, ranked_classes(SITE.fleet)[kind].weight_kn[-1])
        passage = Passage(SITE.fleet.classes[kind], weight, scenario.span, scenario.speed)
        true = SITE.stress_factor(scenario.span) * equivalent_range(
            SITE, passage, scenario.road, 256, rng
        )
        errors.append(
            surrogate.range_at(
                surrogate.stress_surfaces(SITE, model.arrays, scenario)[kind], weight
            )
            / true
            - 1
        )
    assert np.sqrt(np.mean(np.square(errors))) < 0.05


@pytest.mark.parametrize("sampling", ["published", "spectrum"])
def test_quadrature_matches_sampling_the_papers_limit_state(model, sampling):
    """Eq. 5 by brute force, on trucks drawn with plain NumPy and the same stress ranges."""
    scenario = GrowthScenario(adtt=10_000, growth=0.4, horizon=60, sampling=sampling)
    rng, count = generator(5), 400_000
    kinds, share, mean, deviation = SITE.fleet.mode_table()
    mode = rng.choice(share.size, 2 * count, p=share / share.sum())
    weight = rng.normal(mean[mode], deviation[mode])
    kept = np.flatnonzero((weight > 30) & (weight < 1200))[:count]
    surfaces = surrogate.stress_surfaces(SITE, model.arrays, scenario)[kinds[mode[kept]]].T

    def miner(factor, trucks=slice(None)):
        growth = 1 + 0.004 * np.arange(2, 60, 5)  # The middle of each five years
        ranges = [
            factor * surrogate.range_at(surfaces[:, trucks], f * weight[kept][trucks])
            for f in growth
        ]
        return 5 * 365 * 10_000 * sum(np.minimum(s**5 / 3.56e15, s**3 / 1.024e12) for s in ranges)

    if sampling == "published":
        damage = miner(1.0)
    else:
        factors = np.linspace(0.6, 1.7, 12)
        means = np.log([miner(factor).mean() for factor in factors])
        damage = np.exp(
            np.interp(np.log(Lognormal(1, 0.1).draw(count, rng)), np.log(factors), means)
        )
    pf = np.mean(Resistance.of(scenario).draw(count, rng) < damage)
    assert GROWTH.predict(scenario, model).beta[-1] == pytest.approx(stats.norm.isf(pf), abs=0.03)


@pytest.mark.parametrize(
    "inputs",
    [
        {"growth": 0.6, "gvwl": 500, "vr": 0.2, "adtt": 4000, "miner_distribution": "weibull"},
        {"growth": 1, "overload": 25, "adtt": 10_000, "speed": 93, "road": "poor", "span": 30},
        {
            "growth": 0.5,
            "overload": 60,
            "gvwl": 450,
            "stress_cov": 0.2,
            "adtt": 2500,
            "speed": 111,
            "road": "poor",
            "sampling": "spectrum",
        },
    ],
)
@pytest.mark.slow
def test_beta_is_within_a_tenth_of_a_simulation_on_the_dynamic_model(inputs):
    fast, full = np.array(run(**inputs).beta), np.array(run(method="simulation", **inputs).beta)
    resolved = abs(full) < 3.3  # At least 500 failures
    assert resolved.sum() >= 10
    assert fast[resolved] == pytest.approx(full[resolved], abs=0.1)


@pytest.mark.slow
def test_a_seed_gives_one_result_on_one_worker_on_two_and_on_dask(scheduler):
    scenario = GrowthScenario(adtt=5000, road="poor", horizon=6, sampling="spectrum")
    places = [Workers(1), Workers(2), Workers(scheduler=scheduler)]
    one, two, dask = (GROWTH.simulate(scenario, 3, 100_000, workers) for workers in places)
    assert one == two == dask


@pytest.mark.parametrize("sampling", ["published", "spectrum"])
def test_curves_stay_smooth_and_finite_far_below_one_in_a_million(sampling):
    beta = np.array(run(adtt=100, span=30, overload=0, sampling=sampling).beta)
    assert 8 < beta.min() < beta.max() < 100
    slope = np.diff(beta[1:]) / np.diff(np.log(np.arange(1, 101)))
    assert (slope < 0).all()
    assert abs(np.diff(slope)).max() < 0.05 * abs(slope).max()


@settings(max_examples=60)
@given(
    st.fixed_dictionaries(
        {
            "growth": st.floats(0, 1),
            "overload": st.none() | st.floats(0, 100),
            "adtt": st.floats(100, 10_000),
            "speed": st.floats(50, 120),
            "road": st.sampled_from(["good", "average", "poor"]),
            "span": st.sampled_from([30, 40]),
            "sampling": st.sampled_from(["published", "spectrum"]),
            "horizon": st.integers(1, 100),
        }
    )
)
def test_beta_falls_with_time_and_never_with_a_stricter_limit(inputs):
    beta = np.array(run(**inputs).beta)
    assert (np.diff(beta) < 1e-9).all()
    assert (run(**inputs | {"overload": 0}).beta >= beta - 1e-6).all()


def test_the_spectrum_holds_every_truck_that_crosses(model):
    scenario, edges = GrowthScenario(overload=0), np.linspace(0, 100, 201)
    surfaces = surrogate.stress_surfaces(SITE, model.arrays, scenario)
    crossing = surrogate.spectrum(SITE, surfaces, scenario, 0, edges).sum() * 0.5
    assert f"turns away {1 - crossing:.0%} of trucks" in run(overload=0).warnings[0]


def test_a_quadratic_and_a_mixture_are_recovered_from_their_own_data():
    x = np.array([30.0, 400, 1200, 2400])
    assert fit_quadratic(x, 3 + 8 * x - 1e-4 * x**2) == pytest.approx([3, 8, -1e-4])
    rng = generator(1)
    fit = fit_mixture(np.append(rng.normal(10, 2, 700), rng.normal(30, 5, 300)), rng)
    assert fit.by_bic == 2
    assert sorted(fit.components.tolist()) == [
        pytest.approx(row, rel=0.1) for row in ([0.3, 30, 5], [0.7, 10, 2])
    ]


def test_the_shipped_mixture_gives_nearly_the_quadratures_beta(model):
    mixture = stress_mixture(SITE, model, 40, "good")
    assert mixture.final_beta() == pytest.approx(run().beta[-1], abs=0.1)


def test_train_makes_a_model_that_run_can_use(command, monkeypatch):
    monkeypatch.setattr(training, "SPEED_STEP_KMH", 14)
    monkeypatch.setattr(training, "HELD_OUT_PASSAGES", 6)
    monkeypatch.setattr(training, "MIXTURE_TRUCKS", 300)
    code, out, err = command("train", "growth", "--design-size=256", "--seed=1", "--json")
    assert (code, err) == (0, "")
    result = run(model=json.loads(out)["model"], speed=78)
    assert result.beta[-1] == pytest.approx(run(speed=78).beta[-1], abs=0.1)


def test_choices_are_checked_and_can_be_swept_in_their_own_order(command):
    assert (
        "road=bumpy: must be one of good, average, poor"
        in command("run", "growth", "--set=road=bumpy")[2]
    )
    swept = spanlife.sweep("growth", {"road": ["poor", "Good", "average"], "span": [40.0, "30"]})
    assert swept.over == {"road": ("good", "average", "poor"), "span": (30, 40)}
    assert swept.points[-1].life_years == run(road="poor").life_years
