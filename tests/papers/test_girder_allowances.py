"""Uncertain stresses and a growing count of trucks, which the paper leaves out."""

import math

import numpy as np
import pytest

import spanlife
from spanlife.papers.girder import surrogate
from spanlife.papers.girder.study import GIRDER


def life(**inputs):
    return spanlife.run("girder", horizon=100, **inputs).life_years


def test_an_uncertain_stress_acts_as_a_wider_and_higher_paris_constant():
    """ln(C·X³) is normal, with the means and the variances of its two terms added."""
    variance = math.log(1 + 0.2**2)
    paris_c = 3.92e-12 * math.exp(-3 * variance / 2 + 9 * variance / 2)
    paris_cov = math.sqrt(math.exp(math.log(1 + 0.63**2) + 9 * variance) - 1)
    assert life(stress_cov=0.2) == pytest.approx(life(paris_c=paris_c, paris_cov=paris_cov))


@pytest.mark.parametrize("percent", [2, 5])
def test_a_growing_count_uses_the_life_up_as_a_geometric_series(percent):
    """Where trucks hardly meet, damage goes with their number. The first year has grown once."""
    inputs, rate = {"adtt": 1000, "pfl": 0}, percent / 100
    expected = math.log(1 + rate * life(**inputs) / (1 + rate)) / math.log(1 + rate)
    assert life(volume_growth=percent, **inputs) == pytest.approx(expected, rel=0.002)


@pytest.mark.parametrize("adtt", [100, 3000, 7000])
def test_each_year_does_the_damage_of_its_own_count(shipped, adtt):
    scenario = GIRDER.scenario({"adtt": adtt, "volume_growth": 5, "pfl": 0.5, "horizon": 100})
    year = np.flatnonzero(scenario.trucks_a_day < 9000)[-1]
    steady = scenario.replace(adtt=adtt * 1.05 ** (year + 1), volume_growth=0)
    grown, expected = (surrogate.yearly_damage(GIRDER.site, shipped, s) for s in (scenario, steady))
    assert grown[year] == pytest.approx(expected[0], rel=shipped.card.held_out.errors.worst)


def test_the_simulation_agrees_under_both_allowances_and_past_the_trained_count():
    inputs = {"adtt": 9000, "volume_growth": 5, "stress_cov": 0.15, "horizon": 6, "crack": 6}
    fast, full = (spanlife.run("girder", method=m, **inputs) for m in ("surrogate", "simulation"))
    assert full.life_years == pytest.approx(fast.life_years, rel=0.01)
    assert "passes 10,000 trucks a day after 2 years" in fast.warnings[0]
