"""The concrete span's random variables."""

import json

import numpy as np
import pytest
from scipy import stats

import spanlife
from spanlife.papers.growth.resistance import Resistance
from spanlife.papers.growth.scenario import GrowthScenario
from spanlife.papers.growth.study import GROWTH
from tests.support.distributions import by_scipy


def beta(**inputs):
    return np.array(spanlife.run("growth", **inputs).beta)


@pytest.mark.parametrize(
    "inputs",
    [
        {},
        {"miner_distribution": "weibull", "miner_cov": 0.5, "count_distribution": "lognormal"},
        {"miner_cov": 0.1, "transverse_distribution": "gumbel", "transverse_cov": 0.3},
        {"curve_distribution": "weibull", "curve_cov": 0.6, "curve_mean": 2, "count_cov": 0.3},
        {"miner_cov": 0.1, "transverse_cov": 0.3, "transverse_mean": 1.2},
    ],
)
def test_the_resistance_matches_a_sum_over_scipys_distributions(inputs):
    scenario, z = GrowthScenario(**inputs), np.arange(-6, 6.1, 0.3)
    miner, *others = (
        by_scipy(values["distribution"], values["mean"], values["cov"])
        for values in (one.values(scenario) for one in GROWTH.variables[:4])
    )
    curve, transverse, count = np.ix_(*(one.ppf(stats.norm.cdf(z)).clip(1e-9) for one in others))
    chance = np.einsum("i,j,k", *[0.3 * stats.norm.pdf(z)] * 3)
    for damage in (0.2, 0.5, 1.5):
        pf = (chance * miner.cdf(damage * transverse * count / curve)).sum()
        found = Resistance.of(scenario).beta_given(np.array(damage))
        assert found == pytest.approx(stats.norm.isf(pf), abs=0.01)


@pytest.mark.parametrize("sampling", ["published", "spectrum"])
def test_twice_the_resistance_takes_twice_the_trucks(sampling):
    usual = beta(adtt=2000, sampling=sampling)
    for stronger in ({"miner_mean": 2}, {"curve_mean": 2}, {"transverse_mean": 0.39}):
        assert beta(adtt=4000, sampling=sampling, **stronger) == pytest.approx(usual, abs=0.002)


@pytest.mark.parametrize("sampling", ["published", "spectrum"])
@pytest.mark.parametrize("end", ["low", "high"])
@pytest.mark.parametrize("of_a_load", ["normal", "gumbel"])
@pytest.mark.parametrize("of_a_strength", ["lognormal", "weibull"])
def test_beta_is_finite_and_falls_at_the_ends_of_the_scatters(
    sampling, end, of_a_load, of_a_strength
):
    inputs = {one.cov: getattr(GROWTH.parameter(one.cov), end) for one in GROWTH.variables}
    inputs |= {"miner_distribution": of_a_strength, "curve_distribution": of_a_strength}
    inputs |= {"transverse_distribution": of_a_load, "count_distribution": of_a_load}
    found = beta(sampling=sampling, adtt=10_000, road="poor", growth=1, **inputs)
    assert np.isfinite(found).all()
    assert (np.diff(found) < 1e-6).all()


def test_a_wider_miner_sum_lowers_beta_and_is_listed(command):
    assert beta(miner_cov=0.5)[-1] < beta()[-1]
    miner, *_ = json.loads(command("variables", "growth", "--set=miner_cov=0.5", "--json")[1])
    assert (miner["mean"], miner["cov"], miner["distribution"]) == (1, 0.5, "lognormal")
