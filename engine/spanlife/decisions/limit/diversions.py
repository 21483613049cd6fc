"""The trucks that a rule on weights turns away, and those that carry their split loads.

A rule is one limit in kN for all trucks, or one for each class. So `limits_kn` is indexed [rule] or
[rule, class]. The *moments* of the weights are their sums to the powers 0 to 3, per truck that
arrives, and are indexed [power, rule, class].
"""

from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from spanlife.decisions.limit.freight import returning_trucks
from spanlife.decisions.limit.inputs import LimitInputs
from spanlife.support.arrays import Array
from spanlife.traffic.fleet import Fleet
from spanlife.traffic.weights import growth_factors, moments_under

_POWERS = np.arange(4).reshape(4, 1, 1)
_FOR_NO_LIMIT_KN = 1e4  # Over any truck's weight, but finite


class Cost(NamedTuple):
    """What each rule does to today's traffic."""

    trucks_a_day: Array
    """Trucks a day turned away."""
    tonnage_share: Array
    """Gross weight turned away, as a share of all gross weight."""
    trucks_added: Array
    """Legal trucks a day that bring the freight back."""


@dataclass(frozen=True)
class Diversions:
    fleet: Fleet
    scenario: LimitInputs

    def cost(self, limits_kn: Array) -> Cost:
        fleet, scenario, today = self.fleet, self.scenario, np.ones(len(limits_kn))
        rules = limits_kn.reshape(len(limits_kn), -1)
        crossing = crossing_moments(fleet, rules, today, scenario.vr)
        trucks, weight = np.maximum(
            1 - crossing[:2].sum(-1) / _arriving_moments(fleet)[:2].sum(-1), 0
        )
        added = self._returning(rules, today, crossing).sum(axis=-1)
        return Cost(scenario.adtt * trucks, weight, scenario.adtt * added)

    def changes_by_year(self, limits_kn: Array, years: int) -> Array:
        """The trucks turned away, and those that carry split loads, per truck that arrives.

        It is indexed [which of the two, limit, year].
        """
        fleet, scenario = self.fleet, self.scenario
        growths, each = np.unique(growth_factors(scenario.growth, years), return_inverse=True)
        rules, growth = (
            np.repeat(limits_kn, growths.size)[:, np.newaxis],
            np.tile(growths, limits_kn.size),
        )
        crossing = crossing_moments(fleet, rules, growth, scenario.vr)
        away = np.maximum(_arriving_moments(fleet)[0].sum() - crossing[0].sum(axis=-1), 0)
        added = self._returning(rules, growth, crossing).sum(axis=-1)
        return np.array([away, added]).reshape(2, limits_kn.size, -1)[..., each]

    def returning_by_year(self, limit_kn: float) -> Array:
        """The trucks that bring freight back, per truck that arrives, by [year, class]."""
        fleet, scenario = self.fleet, self.scenario
        growth, each = np.unique(
            growth_factors(scenario.growth, scenario.horizon), return_inverse=True
        )
        rules = np.full((growth.size, 1), limit_kn)
        crossing = crossing_moments(fleet, rules, growth, scenario.vr)
        return np.asarray(self._returning(rules, growth, crossing)[each])

    def _returning(self, rules: Array, growth: Array, crossing: Array) -> Array:
        """The trucks that bring freight back, per truck that arrives, by [rule, class]."""
        if not (share := self.scenario.returning):
            return np.zeros(crossing.shape[1:])
        return np.asarray(share * returning_moments(self.fleet, rules, growth, crossing)[0])


@lru_cache(maxsize=32)
def _arriving_moments(fleet: Fleet) -> Array:
    return moments_under(fleet, np.array([np.inf]), 0)


def crossing_moments(fleet: Fleet, limits_kn: Array, growth: Array, vr: float) -> Array:
    """Weights grown by f under a limit W are f times today's under W/f."""
    today_kn = limits_kn / growth[:, np.newaxis]
    moments = moments_under(fleet, today_kn.ravel(), vr)
    if limits_kn.shape[1] > 1:  # Of every class under every limit, keep each under its own.
        moments = moments.reshape(4, *limits_kn.shape, -1).diagonal(axis1=2, axis2=3)
    return np.asarray(np.maximum(moments, 1e-30) * growth[:, np.newaxis] ** _POWERS)


def returning_moments(fleet: Fleet, limits_kn: Array, growth: Array, crossing: Array) -> Array:
    """The moments of the trucks that bring all the freight back, which weigh just the limit."""
    arriving = _arriving_moments(fleet) * growth[:, np.newaxis] ** _POWERS
    trucks_away, gross_away_kn = (arriving - crossing)[:2]
    limits_kn = np.minimum(limits_kn, _FOR_NO_LIMIT_KN)
    return np.asarray(
        returning_trucks(fleet, limits_kn, trucks_away, gross_away_kn) * limits_kn**_POWERS
    )
