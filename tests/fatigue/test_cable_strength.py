import numpy as np
import pytest

from spanlife.fatigue.cable import Wire, strength_left


def test_the_bundle_matches_a_direct_simulation_of_243_wires():
    wire = Wire(1766, 30, 7)
    strengths = wire.scale_mpa * np.random.default_rng(0).weibull(30, (20_000, 243))
    assert strengths.mean() == pytest.approx(1766, rel=1e-4)
    bundles = (np.sort(strengths) * np.arange(243, 0, -1)).max(axis=1) / 243
    mean, deviation = wire.bundle_strength(243)
    assert mean == pytest.approx(bundles.mean(), rel=1e-3)
    assert 0.88 < bundles.std() / deviation < 0.97  # The asymptotic deviation is cautious.


def test_degradation_follows_eqs_7_and_8():
    assert strength_left(np.array([0, 30]), 0) == pytest.approx([0.998, 0.8885])
    assert strength_left(np.array([0, 30, 43.55]), 1) == pytest.approx([0.996, 0.501, 0], abs=1e-4)
