"""Quadratic response surfaces in one variable (Yan et al. 2017, eq. 10)."""

import numpy as np

from spanlife.support.arrays import Array


def quadratic(coefficients: Array, x: Array) -> Array:
    """a + b·x + c·x²."""
    a, b, c = coefficients
    return np.asarray(a + x * (b + x * c))


def fit_quadratic(x: Array, y: Array) -> Array:
    """The a, b and c with the least squared error."""
    from sklearn.linear_model import LinearRegression

    scale = x.max()
    fit = LinearRegression().fit((x[:, np.newaxis] / scale) ** [1, 2], y)
    return np.append(fit.intercept_, fit.coef_ / [scale, scale**2])
