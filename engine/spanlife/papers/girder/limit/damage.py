"""The damage that the girder takes under any policy, by quadrature over each class of truck."""

from collections.abc import Callable, Sequence
from functools import lru_cache

import numpy as np

from spanlife.papers.girder.closed_form import (
    class_damage,
    lowest_busy_limit,
    multiple_presence_scale,
)
from spanlife.papers.girder.site import GirderBridge
from spanlife.papers.girder.surrogate import lone_damage, multiple_presence_factor
from spanlife.support.arrays import Array
from spanlife.surrogates.model import Model
from spanlife.surrogates.table import linear_weights
from spanlife.traffic.diverted import Diverted
from spanlife.traffic.fleet import DAYS_A_YEAR
from spanlife.traffic.policy import Policy


def damage_at_any_count(
    site: GirderBridge,
    model: Model | None,
    policies: Sequence[Policy],
    weight_factor: Array,
    fast_lane_share: float,
    years_apart: int = 1,
) -> Callable[[float], Array]:
    """ΣS³ by [policy, year], as a function of the trucks a day.

    The policies share one violation rate. Weights grow smoothly, so a chart may work out only some
    of the years.
    """
    worked, to_every_year = _growths(weight_factor.tobytes(), years_apart)
    damage_at = _damage_by_count(site, model, tuple(policies), worked, fast_lane_share)
    return lambda adtt: damage_at(adtt) @ to_every_year


@lru_cache(maxsize=128)
def _growths(weight_factor: bytes, years_apart: int) -> tuple[tuple[float, ...], Array]:
    """The growths of weight to work out, and the matrix from their damage to every year's."""
    growth = np.frombuffer(weight_factor)
    worked = np.unique(np.append(growth[::years_apart], growth[-1]))
    # Damage over the cube of the growth changes slowly, so that is what is interpolated.
    to_every_year = linear_weights(worked, growth).T * (growth / worked[:, np.newaxis]) ** 3
    return tuple(worked.tolist()), to_every_year


@lru_cache(maxsize=1024)
def _damage_by_count(
    site: GirderBridge,
    model: Model | None,
    policies: tuple[Policy, ...],
    growths: tuple[float, ...],
    pfl: float,
) -> Callable[[float], Array]:
    """It is remembered, as the crack, the years required and the allowances do not change it."""
    fleet, growth, vr = site.fleet, np.array(growths), policies[0].violation_rate
    _, crossing, split = Diverted.of(fleet, policies, growth)
    moments = crossing + split
    alone = DAYS_A_YEAR * moments[3] @ class_damage(lone_damage(site, model), pfl)

    # Multiple presence is known for one limit with no split loads, and is scaled from that.
    highest_kn = np.array([policy.highest_kn(fleet) for policy in policies])
    if any(policy.formula_b for policy in policies):
        crossing = Diverted.of(fleet, [Policy(one, vr) for one in highest_kn], growth).crossing
    scale = np.minimum(multiple_presence_scale(moments) / multiple_presence_scale(crossing), 20)
    today_kn = np.divide.outer(highest_kn, growth).clip(lowest_busy_limit(fleet), fleet.heaviest_kn)

    @lru_cache(maxsize=4)
    def damage_at(adtt: float) -> Array:
        factor = multiple_presence_factor(site, model, adtt, today_kn.ravel(), vr, pfl)
        added = factor.reshape(today_kn.shape) - 1
        return np.asarray(adtt * alone * (1 + np.maximum(added * scale, np.minimum(added, 0))))

    return damage_at
