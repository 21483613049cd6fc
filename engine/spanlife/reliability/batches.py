"""A failure probability and its confidence band, from independent estimates of it."""

import numpy as np
from scipy.special import stdtrit

from spanlife.reliability.index import reliability_index
from spanlife.reliability.monte_carlo import CONFIDENCE
from spanlife.support.arrays import Array

_PF_RANGE = (1e-300, 1 - 1e-15)


def finite_beta(pf: Array) -> Array:
    """β, held within what a float's Pf can tell apart: −7.9 to 37."""
    return reliability_index(np.clip(pf, *_PF_RANGE))


def beta_with_band(batches: Array) -> Array:
    """β and its lower and upper limits on a new last axis, from batches on the first.

    Student's interval is taken on the logarithm of failure or survival, whichever is the rarer.
    """
    mean = np.clip(batches.mean(axis=0), *_PF_RANGE)
    rarer = np.minimum(mean, 1 - mean)
    error = (batches / rarer).std(axis=0, ddof=1) / np.sqrt(len(batches))
    factor = np.exp(np.minimum(stdtrit(len(batches) - 1, (1 + CONFIDENCE) / 2) * error, 100))
    ends = np.where(mean <= 0.5, 1, -1) * finite_beta(np.array([rarer * factor, rarer / factor]))
    return np.stack([finite_beta(mean), ends.min(axis=0), ends.max(axis=0)], axis=-1)
