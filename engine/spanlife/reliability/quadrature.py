"""Failure probability as an integral over one standard normal variable, free of sampling noise."""

import math
from collections.abc import Callable

import numpy as np
from scipy.special import log_ndtr, ndtri_exp

from spanlife.support.arrays import Array

_FURTHEST = 40.0  # Beyond it the normal density is below the smallest float.
_TRIAL_Z = np.array([0.0, -24, -12, -6, -3, 3, 6, 12, 24])
_NEGLIGIBLE = 24.0  # in the logarithm


def normal_weights(z: Array) -> Array:
    """The probabilities of evenly spaced standard normal values, which add up to 1."""
    density = np.exp(-0.5 * z**2)
    return np.asarray(density / density.sum())


def marginal_beta(conditional_beta: Callable[[Array], Array], steepness: float) -> Array:
    """β for Pf = ∫ φ(z)·Φ(−β(z)) dz, worked in logarithms so that both tails keep their digits.

    `conditional_beta` maps values of z to β given each, with z on the last axis. `steepness` is
    the most that this changes per unit of z. It sets the step of the trapezoidal rule, whose
    relative error on such an integrand is about exp(−2π²), or 3e-9.
    """
    trial_beta = conditional_beta(_TRIAL_Z)
    # Integrate whichever of failure and survival is the rarer.
    sign = np.where(trial_beta[..., :1] >= 0, 1.0, -1.0)
    # The integrand is at most φ(z), so it can stop where that is far below a value already seen.
    seen = (log_ndtr(-sign * trial_beta) - 0.5 * _TRIAL_Z**2).max(axis=-1).min()
    reach = min(math.sqrt(2 * (_NEGLIGIBLE - seen)), _FURTHEST)

    step = 1 / math.hypot(1, steepness)
    z = step * np.arange(-(reach // step), reach // step + 1)
    terms = log_ndtr(-sign * conditional_beta(z)) - 0.5 * z**2
    largest = terms.max(axis=-1)
    total = np.exp(terms - largest[..., np.newaxis]).sum(axis=-1) * step / math.sqrt(2 * math.pi)
    return np.asarray(-sign[..., 0] * ndtri_exp(largest + np.log(total)))
