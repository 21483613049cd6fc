import math

import numpy as np
import pytest
from scipy import stats

from spanlife.reliability.index import failure_probability, reliability_index, reliable_life
from spanlife.reliability.lognormal import Lognormal
from spanlife.reliability.monte_carlo import FailureCounts
from spanlife.reliability.quadrature import marginal_beta
from spanlife.support.workers import generator

RESISTANCE, LOAD = Lognormal(200, 0.1), Lognormal(120, 0.2)
EXACT_BETA = 2.369658  # ln R − ln S is normal.


def test_quadrature_gives_the_exact_index_for_lognormal_resistance_and_load():
    beta = marginal_beta(lambda z: -RESISTANCE.to_standard(LOAD.from_standard(z)), steepness=2)
    assert beta == pytest.approx(EXACT_BETA, abs=1e-6)


def test_quadrature_solves_the_curved_benchmark_rp22():
    # Turned by 45°, RP22's limit state is 2.5 − u + 0.2·z².
    beta = marginal_beta(lambda z: 2.5 + 0.2 * z**2, steepness=2)
    assert failure_probability(beta) == pytest.approx(4.2073e-3, rel=1e-4)


@pytest.mark.parametrize("slope", [0.1, 3, 30])
def test_quadrature_keeps_its_digits_far_into_both_tails(slope):
    exact = np.array([-20, -5, -0.01, 0, 5, 9.6, 25])
    margin = exact[:, None] * math.hypot(1, slope)
    assert marginal_beta(lambda z: margin - slope * z, slope) == pytest.approx(exact, abs=1e-6)


def test_the_confidence_band_covers_the_truth_as_often_as_it_claims():
    rng, shape = generator(0), (1000, 2000)
    failed = RESISTANCE.draw(math.prod(shape), rng) < LOAD.draw(math.prod(shape), rng)
    low, high = FailureCounts(failed.reshape(shape).sum(axis=1), shape[1]).band()
    truth = stats.norm.sf(EXACT_BETA)
    assert 0.94 <= np.mean((low <= truth) & (truth <= high)) <= 0.98


@pytest.mark.parametrize("failures", [0, 1, 17, 1000])
def test_the_band_is_scipys_exact_interval(failures):
    low, high = FailureCounts(np.array([failures]), 1000).band()
    assert (*low, *high) == pytest.approx(stats.binomtest(failures, 1000).proportion_ci())


def test_no_failures_and_no_survivors_give_bounds_and_not_infinities():
    pf = FailureCounts(np.array([0, 1, 50, 1000]), 1000).pf
    assert pf == pytest.approx([0.003, 0.003, 0.05, 0.997])
    assert (1 - pf[0]) ** 1000 == pytest.approx(0.05, abs=1e-3)
    assert reliability_index([0, 1]).tolist() == [math.inf, -math.inf]


@pytest.mark.parametrize(
    ("beta", "life"),
    [([4, 3, 1], 1.5), ([2, 1, 0], 0), ([1, 0, 0], 0), ([5, 4, 3], None), ([np.inf, np.inf, 0], 1)],
)
def test_life_is_when_the_index_first_falls_to_the_target(beta, life):
    assert reliable_life(np.arange(3.0), np.array(beta), 2.0) == life
