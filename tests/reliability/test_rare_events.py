"""FORM, systems and sampling. The RP problems and their Pf are from OpenTURNS's otbenchmark."""

import math
from itertools import permutations

import numpy as np
import openturns as ot
import pytest
from scipy import integrate, stats
from scipy.special import log_ndtr, ndtr, ndtri

from spanlife.reliability.batches import beta_with_band
from spanlife.reliability.beta_bound import failure_sequences
from spanlife.reliability.form import form
from spanlife.reliability.gumbel import Gumbel, reduced_variate
from spanlife.reliability.lognormal import Lognormal
from spanlife.reliability.rare_event import ImportanceSample, chance_of_any
from spanlife.reliability.systems import Planes, log_all_fail, parallel, series_bounds


def design_points(margins, dimensions):
    return form(
        lambda which, x: np.array([margin(x) for margin in margins])[which, np.arange(len(x))],
        len(margins),
        dimensions,
    )


def sampled(centres, fails, count=200_000):
    sample = ImportanceSample.about(centres, count, np.random.default_rng(0))
    return sample.probability(fails(sample.points))


def test_form_is_exact_for_lognormal_resistance_and_load():
    resistance, load = Lognormal(200, 0.1), Lognormal(120, 0.2)
    found = design_points(
        [lambda x: resistance.from_standard(x[:, 0]) - load.from_standard(x[:, 1])], 2
    )
    assert found.beta == pytest.approx([2.369658], abs=1e-4)


RP22 = [lambda x: 2.5 - x.sum(axis=1) / math.sqrt(2) + 0.1 * (x[:, 0] - x[:, 1]) ** 2]
RP33 = [lambda x: 3 * math.sqrt(3) - x.sum(axis=1), lambda x: 3 - x[:, 2]]
RP107 = [lambda x: 5 * math.sqrt(10) - x.sum(axis=1)]


@pytest.mark.parametrize(
    ("margins", "dimensions", "pf"),
    [(RP22, 2, 4.2073e-3), (RP33, 3, 2.5756e-3), (RP107, 10, 2.8665e-7)],
)
def test_sampling_about_the_design_points_gives_the_known_pf(margins, dimensions, pf):
    found = design_points(margins, dimensions)
    estimate = sampled(
        found.beta[:, None] * found.alpha, lambda x: np.any([g(x) < 0 for g in margins], axis=0)
    )
    assert estimate == pytest.approx(pf, rel=0.015)


@pytest.mark.parametrize("beta", [-8, -4, -1, 0, 1, 4, 8])
def test_sampling_is_right_for_every_seed_whether_failure_is_rare_or_all_but_certain(beta):
    for seed in range(40):
        sample = ImportanceSample.about(np.array([[beta, 0.0]]), 2000, np.random.default_rng(seed))
        pf = sample.probability(sample.points[:, 0] > beta)
        assert -ndtri(pf) == pytest.approx(beta, abs=0.1)


def test_ditlevsens_bounds_meet_on_rp33():
    found = design_points(RP33, 3)
    assert series_bounds(Planes(found.beta, found.alpha)) == pytest.approx(
        [2.5756e-3] * 2, rel=1e-4
    )


def test_the_parallel_system_rp25():
    margins = [lambda x: x[:, 0] ** 2 - 8 * x[:, 1] + 16, lambda x: -16 * x[:, 0] + x[:, 1] + 32]
    found = design_points(margins, 2)
    joint = parallel(Planes(found.beta, found.alpha))
    estimate = sampled(
        (joint.beta * joint.alpha)[None], lambda x: np.all([g(x) < 0 for g in margins], axis=0)
    )
    assert estimate == pytest.approx(4.1486e-5, rel=0.03)


def test_form_and_sampling_match_openturns_near_beta_8():
    """A lognormal strength times a normal area, against a normal and a Gumbel load."""
    ot.RandomGenerator.SetSeed(0)
    variables = ot.JointDistribution(
        [
            ot.LogNormalMuSigma(400, 32).getDistribution(),
            ot.Normal(1, 0.05),
            ot.Normal(110, 11),
            ot.Gumbel(3, 30),
        ]
    )
    limit_state = ot.SymbolicFunction(["r", "a", "d", "q"], ["r * a - d - q"])
    output = ot.CompositeRandomVector(limit_state, ot.RandomVector(variables))
    solver = ot.AbdoRackwitz()
    solver.setStartingPoint(variables.getMean())
    peer = ot.FORM(solver, ot.ThresholdEvent(output, ot.Less(), 0.0))
    peer.run()
    peer_sampling = ot.PostAnalyticalImportanceSampling(peer.getResult())
    peer_sampling.setBlockSize(10_000)
    peer_sampling.setMaximumOuterSampling(10)
    peer_sampling.setMaximumCoefficientOfVariation(0)
    peer_sampling.run()

    def margin(x):
        resistance = Lognormal(400, 0.08).from_standard(x[:, 0]) * (1 + 0.05 * x[:, 1])
        return resistance - (110 + 11 * x[:, 2]) - (30 + 3 * reduced_variate(x[:, 3]))

    found = design_points([margin], 4)
    assert 7.5 < found.beta[0] < 8.6
    assert found.beta[0] == pytest.approx(peer.getResult().getHasoferReliabilityIndex(), abs=2e-3)
    ours = sampled(found.beta[:, None] * found.alpha, lambda x: margin(x) < 0)
    assert ndtri(ours) == pytest.approx(
        ndtri(peer_sampling.getResult().getProbabilityEstimate()), abs=0.02
    )


def test_form_says_which_limit_states_did_not_converge():
    never, flat, broken = (
        lambda x: 1 + x[:, 0] ** 2,
        lambda x: np.ones(len(x)),
        lambda x: np.full(len(x), -np.inf),
    )
    found = design_points([never, lambda x: -2 - x[:, 1], flat, broken], 2)
    assert found.converged.tolist() == [False, True, False, False]
    assert found.beta == pytest.approx([np.nan, -2, np.nan, np.nan], nan_ok=True)


def equicorrelated(beta, rho):
    """Given the part that they share, the planes are independent."""
    z = np.arange(-15, 30, 0.001)
    given = log_ndtr((math.sqrt(rho) * z[:, None] - beta) / math.sqrt(1 - rho))
    return z, given


@pytest.mark.parametrize("rho", [0.0, 0.3, 0.65, 0.95])
@pytest.mark.parametrize("beta", [[10, 9.5], [-3, 1], [9.6, 6, 4], [10, 10, 10], [-1, 0.5, -2]])
def test_a_parallel_system_keeps_its_digits_in_the_far_tail(beta, rho):
    z, given = equicorrelated(np.array(beta), rho)
    exact = integrate.trapezoid(stats.norm.pdf(z) * np.exp(given.sum(axis=1)), z)
    correlation = np.full((len(beta),) * 2, rho) + (1 - rho) * np.eye(len(beta))
    assert log_all_fail(np.array(beta, float), correlation) == pytest.approx(
        math.log(exact), abs=2e-3
    )


def test_a_parallel_system_with_negative_correlation():
    correlation = np.array([[1, -0.6], [-0.6, 1]])
    exact = stats.multivariate_normal(cov=correlation).cdf([-1, -0.5])
    assert math.exp(log_all_fail(np.array([1, 0.5]), correlation)) == pytest.approx(exact, rel=1e-3)


def test_ditlevsens_bounds_close_on_a_rare_series_system():
    beta, rho = np.linspace(6, 7, 20), 0.5
    alpha = np.hstack([np.full((20, 1), math.sqrt(rho)), math.sqrt(1 - rho) * np.eye(20)])
    z, given = equicorrelated(beta, rho)
    any_fails = -np.expm1(np.log1p(-np.exp(given) * (1 - 1e-16)).sum(axis=1))
    exact = integrate.trapezoid(stats.norm.pdf(z) * any_fails, z)
    lower, upper = series_bounds(Planes(beta, alpha))
    assert lower < exact < upper < 1.01 * lower


@pytest.mark.parametrize("limit", [-6.0, -1.0, 0.5])
def test_overlapping_sequences_are_counted_once(limit):
    """Any two of three members: 3p² − 2p³. A fourth fails alone."""
    members = np.array([[0, 1], [1, 0], [1, 2], [0, 2], [3, -1]])
    limits = np.full((40_000, 5, 2), limit)
    limits[:, 4] = limit * 1.5, np.inf
    p, alone = ndtr(limit), ndtr(limit * 1.5)
    pair = 3 * p**2 - 2 * p**3
    cases, rng = np.arange(members.size).reshape(members.shape), np.random.default_rng(0)
    estimate = chance_of_any(limits.reshape(len(limits), -1), cases, members, rng).mean()
    assert estimate == pytest.approx(pair + alone - pair * alone, rel=0.015, abs=0)


def test_the_search_keeps_what_is_within_each_levels_bound():
    """Independent members, so each conditional β is the member's own. Member 3 ends a path."""
    first = np.array([2.0, 2.4, 2.6, 4.9, 5.1])

    def planes_after(path):
        beta = first - 2 * len(path) * np.array([1, 1, 0.5, 0, 0])
        beta[list(path)] = np.inf
        return Planes(beta, np.eye(5))

    found = failure_sequences(planes_after, lambda path: path[-1] == 3, [3, 1])
    assert sorted(found) == [(0, 1), (1, 0), (2, 0), (2, 1), (3,)]


def test_the_search_does_not_branch_where_failure_is_all_but_certain():
    def planes_after(path):
        beta = np.full(6, -9.0 if path else 3.0)
        beta[list(path)] = np.inf
        return Planes(beta, np.eye(6))

    found = failure_sequences(planes_after, lambda path: False, [3, 1, 1])
    assert sorted(path[0] for path in found) == list(range(6))
    assert set(found) < set(permutations(range(6), 3))


def test_gumbel_matches_scipy_and_extrapolates_to_longer_periods():
    draws = stats.gumbel_r(10, 2).rvs((200_000, 1), random_state=0)
    longer = Gumbel.fitted(draws).largest_of(50)
    assert longer.mode + np.euler_gamma * longer.scale == pytest.approx(
        draws.reshape(-1, 50).max(axis=1).mean(), rel=0.005
    )
    z = np.array([-3, 0, 7.9, 8.1, 20])
    assert reduced_variate(z) == pytest.approx(stats.gumbel_r.isf(ndtr(-z)))


@pytest.mark.parametrize("pf", [1e-20, 0.2, 0.99])
def test_the_band_from_batches_covers_the_truth_95_times_in_100(pf):
    rarer = min(pf, 1 - pf)
    batches = pf + np.random.default_rng(0).normal(0, 0.1 * rarer, (8, 5000))
    _, low, high = beta_with_band(batches).T
    assert np.mean((low < -ndtri(pf)) & (-ndtri(pf) < high)) == pytest.approx(0.95, abs=0.012)


def test_certain_outcomes_give_finite_betas():
    assert np.isfinite(beta_with_band(np.array([[0.0, 1.0]] * 8))).all()
    assert series_bounds(Planes(np.array([-40.0, 40.0]), np.eye(2))) == (1, 1)
