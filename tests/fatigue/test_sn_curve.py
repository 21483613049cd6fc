import numpy as np
import pytest

from spanlife.fatigue.sn_curve import EurocodeCurve
from spanlife.support.workers import generator


@pytest.mark.parametrize(
    ("category", "knee", "cut_off"),
    [(160, 117.89, 64.75), (100, 73.68, 40.47), (80, 58.94, 32.38), (36, 26.53, 14.57)],
)
def test_the_curve_passes_through_the_points_of_en_1993_1_9(category, knee, cut_off):
    curve = EurocodeCurve(category)
    assert curve.knee_mpa == pytest.approx(knee, abs=0.006)
    cycles = 1 / curve.damage(np.array([category, knee, cut_off]))
    assert cycles == pytest.approx([2e6, 5e6, 1e8], rel=2e-3)


def test_a_scaled_spectrum_does_the_sum_of_its_cycles_damage():
    curve, rng = EurocodeCurve(80), generator(0)
    ranges, cycles = rng.uniform(0, 120, (2, 3, 50))
    factors = np.array([1.0, 0.1, 7.0, 0.8, 1.3])
    expected = [(cycles * curve.damage(factor * ranges)).sum(axis=1) for factor in factors]
    assert curve.spectrum_damage(ranges, cycles, factors) == pytest.approx(np.transpose(expected))
