"""Failure probability as an integral over one standard normal variable, free of sampling noise."""

import math
from collections.abc import Callable

import numpy as np
from scipy.special import log_ndtr, ndtri_exp

from spanlife.arrays import Array

_REACH = 38.0  # Beyond it the normal density is below the smallest float.


def marginal_beta(conditional_beta: Callable[[Array], Array], steepness: float) -> Array:
    """β for Pf = ∫ φ(z)·Φ(−β(z)) dz, worked in logarithms so that both tails keep their digits.

    `conditional_beta` maps values of z to β given each, with z on the last axis. `steepness` is
    the most that this changes per unit of z. It sets the step of the trapezoidal rule, whose
    relative error on such an integrand is about exp(−2π²), or 3e-9.
    """
    step = 1 / math.hypot(1, steepness)
    z = np.arange(-_REACH, _REACH, step)
    log_weight = -0.5 * z**2 + math.log(step / math.sqrt(2 * math.pi))
    given = conditional_beta(z)
    # Integrate whichever of failure and survival is the rarer.
    sign = np.where(given[..., z.size // 2] >= 0, 1.0, -1.0)
    terms = log_weight + log_ndtr(-sign[..., np.newaxis] * given)
    largest = terms.max(axis=-1)
    log_rarer = largest + np.log(np.exp(terms - largest[..., np.newaxis]).sum(axis=-1))
    return np.asarray(-sign * ndtri_exp(log_rarer))
