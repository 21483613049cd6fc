"""The damage that the girder takes under a rule on weights, by quadrature over each class."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from spanlife.decisions.limit.diversions import crossing_moments, returning_moments
from spanlife.decisions.limit.scenario import LimitScenario
from spanlife.papers.girder.closed_form import (
    class_damage,
    lowest_busy_limit,
    multiple_presence_scale,
)
from spanlife.papers.girder.site import GirderBridge
from spanlife.papers.girder.surrogate import (
    lone_damage,
    multiple_presence_factor,
    with_volume_growth,
)
from spanlife.support.arrays import Array
from spanlife.surrogates.model import Model
from spanlife.surrogates.table import linear_weights
from spanlife.traffic.fleet import DAYS_A_YEAR, Fleet
from spanlife.traffic.formula_b import highest_gross_kn
from spanlife.traffic.weights import growth_factors


@dataclass(frozen=True)
class LimitedTraffic:
    """A scenario's traffic, under any rule and violation rate."""

    site: GirderBridge
    model: Model | None
    scenario: LimitScenario

    @property
    def formula_b(self) -> Array:
        return _formula_b(self.site.fleet)

    def yearly_damage(self, limits_kn: Array, vr: float, years_apart: int = 1) -> Array:
        """ΣS³ by [rule, year]. Weights grow smoothly, so a chart may work out only some years."""
        scenario = self.scenario
        worked, to_every_year = _growths(scenario.growth, scenario.horizon, years_apart)
        rules = tuple(map(tuple, limits_kn.reshape(len(limits_kn), -1).tolist()))
        damage_at = _damage_by_count(
            self.site, self.model, rules, worked, vr, scenario.pfl, scenario.returning
        )
        return with_volume_growth(scenario, lambda adtt: damage_at(adtt) @ to_every_year)


@lru_cache(maxsize=32)
def _formula_b(fleet: Fleet) -> Array:
    return np.array([[highest_gross_kn(kind) for kind in fleet.classes]])


@lru_cache(maxsize=128)
def _growths(percent: float, horizon: int, years_apart: int) -> tuple[tuple[float, ...], Array]:
    """The growths of weight to work out, and the matrix from their damage to every year's."""
    growth = growth_factors(percent, horizon)
    worked = np.unique(np.append(growth[::years_apart], growth[-1]))
    # Damage over the cube of the growth changes slowly, so that is what is interpolated.
    to_every_year = linear_weights(worked, growth).T * (growth / worked[:, np.newaxis]) ** 3
    return tuple(worked.tolist()), to_every_year


@lru_cache(maxsize=1024)
def _damage_by_count(
    site: GirderBridge,
    model: Model | None,
    rules: tuple[tuple[float, ...], ...],
    growths: tuple[float, ...],
    vr: float,
    pfl: float,
    returning: float,
) -> Callable[[float], Array]:
    """ΣS³ a year by [rule, growth of weights], as a function of the trucks a day.

    It is remembered, as the crack, the years required and the allowances do not change it.
    """
    fleet = site.fleet
    limits_kn, growth = np.repeat(rules, len(growths), axis=0), np.tile(growths, len(rules))
    moments = under_one_limit = crossing_moments(fleet, limits_kn, growth, vr)
    if returning:
        moments = moments + returning * returning_moments(fleet, limits_kn, growth, moments)
    alone = DAYS_A_YEAR * moments[3] @ class_damage(lone_damage(site, model), pfl)

    # Multiple presence is known for one limit with no freight returning, and is scaled from that.
    highest_kn = limits_kn.max(axis=1, keepdims=True)
    if limits_kn.shape[1] > 1:
        under_one_limit = crossing_moments(fleet, highest_kn, growth, vr)
    scale = np.minimum(
        multiple_presence_scale(moments) / multiple_presence_scale(under_one_limit), 20
    )
    today_kn = np.clip(highest_kn[:, 0] / growth, lowest_busy_limit(fleet), fleet.heaviest_kn)

    @lru_cache(maxsize=4)
    def damage_at(adtt: float) -> Array:
        added = multiple_presence_factor(site, model, adtt, today_kn, vr, pfl) - 1
        factor = 1 + np.maximum(added * scale, np.minimum(added, 0))
        return np.asarray(adtt * alone * factor).reshape(len(rules), -1)

    return damage_at
