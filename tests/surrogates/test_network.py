import numpy as np
import pytest

from spanlife.support.workers import generator
from spanlife.surrogates.levenberg_marquardt import fit_network


def surface(points):
    return 50 + np.sin(points[:, 0] / 100) * points[:, 1]


def points(count, seed):
    return generator(seed).uniform((0, 1), (600, 3), (count, 2))


def test_a_smooth_surface_is_learned_in_its_own_units():
    fit = fit_network(points(150, 0), surface(points(150, 0)), (12, 8), 150, generator(1))
    new = points(500, 2)
    assert np.std(fit.network(new) - surface(new)) < 0.01


def test_regularisation_stops_a_large_network_from_learning_noise():
    inputs, noise = points(150, 0), 0.2
    noisy = surface(inputs) + generator(3).normal(0, noise, 150)
    fit = fit_network(inputs, noisy, (30, 20, 10, 10), 150, generator(1))
    new = points(500, 2)
    assert fit.effective_parameters < 40
    assert fit.mean_squared_error[-1] ** 0.5 == pytest.approx(noise, rel=0.25)
    assert np.std(fit.network(new) - surface(new)) < noise / 2
