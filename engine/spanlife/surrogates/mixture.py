"""A Gaussian mixture in one variable (Yan et al. 2017, eq. 9), sized by information criteria."""

import math
import warnings
from typing import NamedTuple

import numpy as np

from spanlife.support.arrays import Array

MOST_COMPONENTS = 10


class MixtureFit(NamedTuple):
    components: Array
    """A row for each component, with its share, its mean and its standard deviation."""
    by_aic: int
    by_bic: int
    """The number of components that each criterion prefers. BIC's, the more sparing, is used."""


def fit_mixture(samples: Array, rng: np.random.Generator) -> MixtureFit:
    from sklearn.exceptions import ConvergenceWarning
    from sklearn.mixture import GaussianMixture
    from threadpoolctl import threadpool_limits

    column, seed = samples[:, np.newaxis], int(rng.integers(2**31))
    # Sums split over threads round differently. A poor fit of one size loses to the others.
    with (
        threadpool_limits(1),
        warnings.catch_warnings(category=ConvergenceWarning, action="ignore"),
    ):
        fits = [
            GaussianMixture(count, tol=1e-4, max_iter=1000, random_state=seed).fit(column)
            for count in range(1, MOST_COMPONENTS + 1)
        ]
        by_aic = min(fits, key=lambda fit: fit.aic(column))
        best = min(fits, key=lambda fit: fit.bic(column))
    components = np.column_stack([best.weights_, best.means_, np.sqrt(best.covariances_.ravel())])
    return MixtureFit(components, by_aic.n_components, best.n_components)


def mixture_density(components: Array, x: Array) -> Array:
    share, mean, deviation = components.T
    z = (x[:, np.newaxis] - mean) / deviation
    return np.asarray(np.exp(-0.5 * z**2) @ (share / deviation) / math.sqrt(2 * math.pi))
