"""The normal distribution's tail from a table, for the millions of values that a grid needs."""

import numpy as np
from scipy.special import log_ndtr

from spanlife.support.arrays import Array

_REACH, _STEP = 37.0, 0.004
_LOG_HAZARD = np.log(-log_ndtr(-np.arange(-_REACH, _REACH + 2 * _STEP, _STEP)))
_SLOPE = np.diff(_LOG_HAZARD)


def log_over(z: Array) -> Array:
    """ln P(Z > z), to two parts in a million. Past ±37 it holds its value."""
    place = np.clip(z, -_REACH, _REACH)
    place += _REACH
    place *= 1 / _STEP
    index = place.astype(np.intp)
    place -= index
    place *= _SLOPE[index]
    place += _LOG_HAZARD[index]
    return np.negative(np.exp(place, out=place), out=place)
