"""A year's damage if no two trucks were ever on the bridge together."""

from functools import lru_cache

import numpy as np

from spanlife.support.arrays import Array
from spanlife.traffic.diverted import pair_damage
from spanlife.traffic.fleet import DAYS_A_YEAR, Fleet
from spanlife.traffic.weights import crossing_weights, moments_under

Each = float | Array
"""One value for all limits, or one for each."""
QUICK_TRUCKS = 200_000
"""The trucks that are simulated to correct the closed form, where no network is trained."""
LOWEST_KN = 50.0  # Below any limit on offer, over the most that weights can grow


def class_damage(lone_truck_damage: Array, fast_lane_share: float | Array) -> Array:
    """Each class's damage per kN³ of gross weight, averaged over the lanes."""
    return np.asarray(np.array([1 - fast_lane_share, fast_lane_share]).T @ lone_truck_damage)


def closed_form(
    fleet: Fleet, lone_truck_damage: Array, adtt: Each, limits_kn: Array, vr: Each, pfl: Each
) -> tuple[Array, Array]:
    """For each limit, the yearly ΣS³ in MPa³ of lone trucks, and the network's five inputs.

    `vr` is the violation rate and `pfl` is the share of trucks in the fast lane.
    """
    # A limit can turn every truck away, and the logarithms below must survive that.
    moments = np.maximum(moments_under(fleet, limits_kn, vr), 1e-30)
    damage = adtt * DAYS_A_YEAR * np.vecdot(moments[3], class_damage(lone_truck_damage, pfl))
    presence, cubes = adtt * multiple_presence_scale(moments), moments[3].sum(axis=-1)
    same = np.ones(limits_kn.size)
    return damage, np.column_stack(
        [presence, pfl * same, np.log(limits_kn), vr * same, np.log(cubes)]
    )


@lru_cache(maxsize=32)
def lowest_busy_limit(fleet: Fleet) -> float:
    """The lowest limit in kN that leaves at least 0.5% of the trucks legal.

    Below it hardly a legal truck is left, so the multiple presence factor keeps its value there.
    """
    trial = np.linspace(fleet.lightest_kn, fleet.heaviest_kn, 400)
    busy = float(trial[(crossing_weights(fleet, trial).share >= 0.005).argmax()])
    return min(max(LOWEST_KN, busy), 0.99 * fleet.heaviest_kn)


def multiple_presence_scale(moments: Array) -> Array:
    """The ratio that scales multiple presence, from weight moments by [power, ..., class]."""
    return np.asarray(pair_damage(moments) / moments[3].sum(axis=-1))
