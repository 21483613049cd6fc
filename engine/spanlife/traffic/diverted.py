"""The trucks that a policy turns away, and those that carry their split loads.

The *moments* of the weights are their sums to the powers 0 to 3, for each truck that arrives.
"""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple, Self

import numpy as np

from spanlife.support.arrays import Array
from spanlife.traffic.fleet import Fleet
from spanlife.traffic.policy import Policy
from spanlife.traffic.split_loads import returning_trucks
from spanlife.traffic.weights import moments_under

_POWERS = np.arange(4).reshape(4, 1, 1, 1)
_FOR_NO_LIMIT_KN = 1e4  # Over any truck's weight, but finite


class Diverted(NamedTuple):
    """Moments by [power, policy, growth of weights, class]."""

    arriving: Array
    crossing: Array
    """Of the legal trucks and the violators."""
    split: Array
    """Of the trucks that carry split loads, each of which weighs just its limit."""

    @classmethod
    def of(cls, fleet: Fleet, policies: Sequence[Policy], growths: Array) -> Self:
        """Weights grown by f under a limit W are f times today's under W/f."""
        by_class = any(policy.formula_b for policy in policies)
        gross_kn, rates, shares = np.array([one[:3] for one in policies]).T[..., np.newaxis]
        limits_kn = np.array([one.limits_kn(fleet) for one in policies]) if by_class else gross_kn
        limits_kn, growth = limits_kn[:, np.newaxis], growths[:, np.newaxis]
        today_kn = limits_kn / growth
        legal = moments_under(fleet, today_kn.ravel(), 0).reshape(4, *today_kn.shape, -1)
        # Of every class under every class's limit, keep each under its own.
        legal = legal.diagonal(axis1=3, axis2=4) if by_class else legal[:, :, :, 0]
        every, grown = _every_truck(fleet), growth**_POWERS
        crossing = np.maximum(legal + rates[..., np.newaxis] * (every - legal), 1e-30) * grown
        arriving, split = every * grown, np.zeros_like(crossing)
        if shares.any():
            loaded_kn = np.minimum(limits_kn, _FOR_NO_LIMIT_KN)
            trucks = returning_trucks(fleet, loaded_kn, *(arriving - crossing)[:2])
            split = shares[..., np.newaxis] * trucks * loaded_kn**_POWERS
        return cls(arriving, crossing, split)

    @property
    def turned_away(self) -> Array:
        """The share of the trucks, and then that of their weight, by [policy, growth]."""
        crossing = self.crossing[:2].sum(axis=-1) / self.arriving[:2].sum(axis=-1)
        return np.asarray(np.maximum(1 - crossing, 0))

    @property
    def added(self) -> Array:
        """The trucks that carry split loads, for each that arrives, by [policy, growth]."""
        return np.asarray(self.split[0].sum(axis=-1))


def pair_damage(moments: Array) -> Array:
    """What multiple presence goes with: two trucks together add terms in w₁²·w₂ to a sum of w³."""
    return np.asarray(moments[1].sum(axis=-1) * moments[2].sum(axis=-1))


@lru_cache(maxsize=32)
def _every_truck(fleet: Fleet) -> Array:
    return moments_under(fleet, np.array([np.inf]), 0)[:, np.newaxis]
