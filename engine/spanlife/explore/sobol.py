"""Sobol's indices, by the design and estimators of Saltelli et al. (2010)."""

from typing import NamedTuple

import numpy as np

from spanlife.support.arrays import Array

CONFIDENCE = 0.95
_RESAMPLES = 400


class Indices(NamedTuple):
    """Each is by [estimate, lower limit or upper limit; parameter]."""

    first_order: Array
    total: Array


def design(parameters: int, samples: int, seed: int) -> Array:
    """Points in the unit cube by [matrix, sample, parameter].

    The matrices are A, B, and then A with each of its columns in turn taken from B.
    """
    from scipy.stats import qmc

    a, b = np.hsplit(qmc.Sobol(2 * parameters, rng=seed).random(samples), 2)
    return np.array([a, b, *(np.where(from_b, b, a) for from_b in np.eye(parameters, dtype=bool))])


def indices(outputs: Array, seed: int) -> Indices:
    """From the outputs by [matrix, sample]. The limits are percentiles of a bootstrap."""
    centred = outputs - outputs[:2].mean()
    a, b, mixed = centred[0], centred[1], centred[2:]
    terms = np.vstack([(a + b) / 2, (a**2 + b**2) / 2, b * (mixed - a), (mixed - a) ** 2 / 2])
    even = np.full(a.size, 1 / a.size)
    counts = np.random.default_rng(seed).multinomial(a.size, even, _RESAMPLES)
    mean, square, *parts = terms @ np.vstack([even, counts / a.size]).T
    shares = np.array(parts) / np.maximum(square - mean**2, 1e-300)
    limits = np.quantile(shares[:, 1:], [(1 - CONFIDENCE) / 2, (1 + CONFIDENCE) / 2], axis=1)
    return Indices(*np.hsplit(np.vstack([shares[:, 0], limits]), 2))
