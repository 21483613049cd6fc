"""Any traffic, as the growth of the usual traffic's weights that loads a member as much.

A model's tables hold for the usual share of trucks with no limit, at several weights. Another count
or a limit changes only the year's worst load, so the same tables serve at an equivalent weight.
"""

import math
from functools import lru_cache

import numpy as np

from spanlife.papers.cable.members import Kind
from spanlife.papers.cable.scenario import TRUCK_SHARE, CableScenario
from spanlife.papers.cable.site import SuspensionBridge
from spanlife.structures.deflection_theory import influence_lines
from spanlife.support.arrays import Array
from spanlife.traffic.policy import NO_LIMIT, Policy
from spanlife.traffic.queue_extremes import QueueExtremes

_DESIGN_RARITY = np.array([1.5, 20.0, 1.2, 4.0])
"""About the reduced variate of the year's worst traffic at the design point of each `Kind`."""
_GROWTH_STEP = 0.125


def equivalent_weights(site: SuspensionBridge, scenario: CableScenario, years: Array) -> Array:
    """By [kind of member, year]: the multiple of the usual weights that stands for the traffic."""
    growth, policy = scenario.weight(years), scenario.policy
    if scenario.has_usual_traffic:
        return np.array([growth] * len(Kind))
    last = float(scenario.weight(np.array(scenario.horizon))) if policy.restricts else 1.0
    growths = 1 + _GROWTH_STEP * np.arange(1 + math.ceil((last - 1) / _GROWTH_STEP))
    ratios = _design_loads(site, scenario.truck_share, policy, growths.size)
    ratios = ratios / _design_loads(site, TRUCK_SHARE, NO_LIMIT, 1)
    return np.array([growth * np.interp(growth, growths, ratio) for ratio in ratios.T])


@lru_cache(maxsize=256)
def _design_loads(site: SuspensionBridge, truck_share: float, policy: Policy, steps: int) -> Array:
    """By [step of growth, kind]. Weights grown by f under a limit W are f times today's under W/f,
    and the factor f is left out."""
    limits_kn = policy.gross_kn / (1 + _GROWTH_STEP * np.arange(steps))
    yearly = _extremes(site).yearly(truck_share, limits_kn, policy.violation_rate)
    return np.asarray(yearly.mode + yearly.scale * _DESIGN_RARITY)


@lru_cache(maxsize=8)
def _extremes(site: SuspensionBridge) -> QueueExtremes:
    """The lines are taken at the stations, where the simulation's loads act too."""
    stations = site.structure.stations_m
    lines = np.array(influence_lines(site.structure, stations))
    return QueueExtremes.on(site.traffic, lines, stations[1])
