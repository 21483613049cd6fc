"""The reliability index β, and the life that a target for it allows."""

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import ndtr, ndtri

from spanlife.support.arrays import Array


def failure_probability(beta: ArrayLike) -> Array:
    """Pf = Φ(−β) (Nie et al. 2022, eq. 18)."""
    return np.asarray(ndtr(-np.asarray(beta, dtype=np.float64)))


def reliability_index(pf: ArrayLike) -> Array:
    """β = −Φ⁻¹(Pf), which is infinite at 0 and 1."""
    return np.asarray(-ndtri(np.asarray(pf, dtype=np.float64)))


def bounded_beta(pf: Array, furthest: float) -> Array:
    """β, held within what a method can resolve on either side of zero."""
    return np.clip(reliability_index(np.clip(pf, 0, 1)), -furthest, furthest)


def reliable_life(years: Array, beta: Array, target_beta: float) -> float | None:
    """Years until the reliability index first falls to the target, or None if it never does."""
    missed = np.flatnonzero(beta <= target_beta)
    if missed.size == 0:
        return None
    after = missed[0]
    if after == 0 or np.isinf(beta[after - 1]):
        return float(years[max(after - 1, 0)])
    share = (beta[after - 1] - target_beta) / (beta[after - 1] - beta[after])
    return float(years[after - 1] + share * (years[after] - years[after - 1]))
