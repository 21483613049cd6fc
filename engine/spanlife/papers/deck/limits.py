"""The share of each joint's damage that is done by the vehicles within a gross weight limit."""

import math
from typing import NamedTuple

import numpy as np

from spanlife.papers.deck.site import TrafficModel
from spanlife.support.arrays import Array
from spanlife.surrogates.table import linear_weights

SHARE_LOG_STRENGTHS = np.arange(1.0, 6.8, 0.2)
"""A share depends a little on the strength, which moves cycles across the S-N curve's knee."""
_LOG_STEP, _FEWEST_LIMITS = 0.04, 21


class LegalShares(NamedTuple):
    limits_kn: Array
    """They rise, and the last turns no vehicle away."""
    shares: Array
    """By [limit, joint, strength in `SHARE_LOG_STRENGTHS`], with no fitted factor on stress."""

    def at(self, log_strengths: Array) -> Array:
        """By [limit, joint, strength]."""
        return np.asarray(self.shares @ linear_weights(SHARE_LOG_STRENGTHS, log_strengths).T)

    def weights(self, limits_kn: Array, violation_rate: float) -> Array:
        """By [limit, row of `shares`]: the mix of rows that gives the vehicles that cross.

        Violators cross as if there were no limit.
        """
        weights = (1 - violation_rate) * linear_weights(self.limits_kn, limits_kn)
        weights[:, -1] += violation_rate
        return weights


def tabulated_limits_kn(traffic: TrafficModel) -> Array:
    """The limits at which a model holds the shares."""
    lightest, heaviest = traffic.cut_kn
    count = math.ceil(math.log(heaviest / lightest) / _LOG_STEP)
    return np.geomspace(lightest, heaviest, max(count, _FEWEST_LIMITS))
