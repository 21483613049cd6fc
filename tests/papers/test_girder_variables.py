"""The girder with other distributions than the paper's lognormals."""

import json

import numpy as np
import pytest
from scipy import integrate, stats

import spanlife
from spanlife.papers.girder.limit_state import LimitState
from spanlife.papers.girder.scenario import GirderScenario
from spanlife.papers.girder.study import GIRDER
from spanlife.support.errors import InputError
from spanlife.support.workers import generator
from tests.support.distributions import by_scipy


@pytest.mark.parametrize("crack", ["normal", "weibull", "gumbel"])
@pytest.mark.parametrize(
    ("paris", "stress", "stress_cov"),
    [("weibull", "lognormal", 0), ("weibull", "gumbel", 0.2), ("lognormal", "normal", 0.15)],
)
def test_beta_matches_scipys_integral_over_the_depth_and_the_stress(
    crack, paris, stress, stress_cov
):
    families = {"crack_distribution": crack, "paris_distribution": paris}
    state = LimitState(
        GirderScenario(stress_distribution=stress, stress_cov=stress_cov, **families)
    )
    depth, paris_c = by_scipy(crack, 8, 0.25), by_scipy(paris, 3.92e-12, 0.63)
    a, x = np.linspace(0.01, 22.2, 1501), np.linspace(0.05, 4, 201)
    for damage in (3e10, 3e11):
        needed = state.resistance.at(a) / damage
        through = paris_c.sf(needed)
        if stress_cov:
            given = paris_c.sf(needed[:, np.newaxis] / x**3)
            through = integrate.simpson(given * by_scipy(stress, 1, stress_cov).pdf(x), x=x)
        pf = depth.sf(22.2) + integrate.simpson(depth.pdf(a) * through, x=a)
        assert state.beta(np.array([damage]))[0] == pytest.approx(stats.norm.isf(pf), abs=0.005)


def test_sampling_agrees_where_a_normal_depth_or_stress_is_often_negative():
    normal = {"crack_distribution": "normal", "stress_distribution": "normal"}
    state, damage = LimitState(GirderScenario(crack_cov=0.6, stress_cov=0.4, **normal)), 1e11
    pf = np.mean(state.draw_capacity(200_000, generator(0)) <= damage)
    assert state.beta(np.array([damage]))[0] == pytest.approx(stats.norm.isf(pf), abs=0.015)


@pytest.mark.parametrize("crack", ["normal", "weibull", "gumbel"])
@pytest.mark.parametrize(("depth", "cov"), [(0.6, 0.05), (22, 0.6)])
def test_beta_is_finite_and_falls_at_the_ends_of_the_ranges(crack, depth, cov):
    inputs = {"crack": depth, "crack_cov": cov, "paris_cov": cov, "stress_cov": cov / 2}
    result = spanlife.run(
        "girder", crack_distribution=crack, paris_distribution="weibull", **inputs
    )
    assert np.isfinite(result.beta).all()
    assert (np.diff(result.beta) < 1e-6).all()


def test_no_shortcut_ignores_a_distribution(shipped):
    scenario = GirderScenario(crack_distribution="weibull")
    assert GIRDER.batch_outputs(scenario, {"vr": np.array([0.1, 0.2])}, shipped, None) is None
    with pytest.raises(InputError, match="crack_distribution=weibull: must be lognormal, which"):
        spanlife.limit(20, crack_distribution="weibull")


@pytest.mark.parametrize("study", ["girder", "limit"])
def test_the_variables_are_the_papers_table(command, study):
    listed = json.loads(command("variables", study, "--json")[1])
    assert [(one["mean"], one["cov"], one["distribution"]) for one in listed] == [
        (8, 0.25, "lognormal"),
        (3.92e-12, 0.63, "lognormal"),
        (1, 0, "lognormal"),
    ]
