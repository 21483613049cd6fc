"""A quick simulation, which answers for a site that has no trained surrogate."""

import math
from functools import lru_cache, partial

import numpy as np

from spanlife.papers.girder import traffic
from spanlife.papers.girder.closed_form import QUICK_TRUCKS, closed_form, lowest_busy_limit
from spanlife.papers.girder.site import GirderBridge
from spanlife.papers.girder.traffic import SteadyTraffic
from spanlife.study.long_work import Work, from_a_job
from spanlife.support.arrays import Array
from spanlife.support.units import SECONDS_A_DAY
from spanlife.support.workers import Stage, Workers, generator
from spanlife.surrogates.table import linear_weights

_LIMITS_APART = 1.4
_TRUCK_LENGTH_M = 20
_MOST_POINTS_A_TRUCK = 120
"""With this many influence line points for each truck, one limit takes about half a second."""

lone_truck_damage = lru_cache(maxsize=32)(traffic.lone_truck_damage)


def multiple_presence_factor(
    site: GirderBridge, adtt: float, limits_kn: Array, vr: float, pfl: float
) -> Array:
    """Simulated damage divided by that of lone trucks, for each limit.

    The factor changes slowly with the limit. So it is simulated only at the nearest of a
    fixed table of limits, and interpolated between them.
    """
    tabulated = _tabulated_limits(site)
    weights = linear_weights(np.log(tabulated), np.log(limits_kn))
    needed = np.flatnonzero(weights.any(axis=0)).tolist()
    ladder = Work.of("quick simulation", "girder", site.fingerprint, adtt=adtt, vr=vr, pfl=pfl)
    if _is_long(site, adtt, pfl) and (done := from_a_job(ladder)):
        factors = done[0][needed].tolist()
    else:
        factors = [
            _simulated(site, SteadyTraffic(adtt, float(tabulated[at]), vr, pfl)) for at in needed
        ]
    return np.asarray(weights[:, needed] @ factors)


def whole_ladder(
    site: GirderBridge, adtt: float, vr: float, pfl: float, workers: Workers
) -> list[float]:
    """The multiple presence factor at every tabulated limit, from the lowest."""
    tasks = [SteadyTraffic(adtt, limit, vr, pfl) for limit in _tabulated_limits(site).tolist()]
    return workers.map(partial(_simulated, site), tasks, Stage("Simulating multiple presence"))


def _tabulated_limits(site: GirderBridge) -> Array:
    low, high = lowest_busy_limit(site.fleet), site.fleet.heaviest_kn
    return np.geomspace(low, high, 1 + math.ceil(math.log(high / low, _LIMITS_APART)))


def _is_long(site: GirderBridge, adtt: float, pfl: float) -> bool:
    """Whether the simulation is too long to run while a visitor waits.

    A truck that shares the bridge is followed through every point of its influence line, for each
    axle.
    """
    axles = sum(kind.share * len(kind.axle_shares) for kind in site.fleet.classes)
    points = max(len(line.positions_m) for line in site.bridge.lanes)
    seconds_on_bridge = (site.bridge.length_m + _TRUCK_LENGTH_M) / site.speed_m_s
    sharing = min(4 * pfl * (1 - pfl) * adtt * seconds_on_bridge / SECONDS_A_DAY, 1)
    return sharing * points * axles > _MOST_POINTS_A_TRUCK


@lru_cache(maxsize=4096)
def _simulated(site: GirderBridge, steady_traffic: SteadyTraffic) -> float:
    adtt, limit, vr, pfl = steady_traffic
    alone, _ = closed_form(site.fleet, lone_truck_damage(site), adtt, np.array([limit]), vr, pfl)
    simulated = traffic.mean_yearly_damage(site, QUICK_TRUCKS, steady_traffic, generator(0))
    return simulated / float(alone[0])
