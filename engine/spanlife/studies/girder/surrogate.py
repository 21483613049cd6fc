"""A year's damage, from the network.

If no two trucks ever met on the bridge, damage would have a closed form in the fleet's third
moments. The network gives the logarithm of simulated damage over that closed form.
"""

import numpy as np

from spanlife.arrays import Array
from spanlife.studies.girder.scenario import GirderScenario
from spanlife.surrogates.model import Model
from spanlife.surrogates.network import Network
from spanlife.traffic.fleet import DAYS_A_YEAR, Fleet
from spanlife.traffic.weights import crossing_weights, growth_factors


def class_damage(lone_truck_damage: Array, fast_lane_share: float) -> Array:
    """Each class's damage per kN³ of gross weight, averaged over the lanes."""
    return np.asarray(np.array([1 - fast_lane_share, fast_lane_share]) @ lone_truck_damage)


def closed_form(
    fleet: Fleet, lone_truck_damage: Array, adtt: float, limits_kn: Array, vr: float, pfl: float
) -> tuple[Array, Array]:
    """For each limit: the yearly damage if trucks never met, and the network's five inputs."""
    moments = crossing_weights(fleet, limits_kn, vr).class_moments(3)
    damage = adtt * DAYS_A_YEAR * moments[3] @ class_damage(lone_truck_damage, pfl)
    _, first, second, third = moments.sum(axis=-1)
    # Two trucks that meet add terms in w₁²·w₂, so their part of the damage goes as this.
    meetings = adtt * first * second / third
    inputs = np.broadcast_arrays(meetings, pfl, np.log(limits_kn), vr, np.log(third))
    return damage, np.column_stack(inputs)


def damage_per_year(
    fleet: Fleet, model: Model, adtt: float, limits_kn: Array, vr: float, pfl: float
) -> Array:
    """ΣS³ a year in MPa³ at today's weights, for each limit."""
    limits_kn = np.minimum(limits_kn, fleet.heaviest_kn)
    model.require_trained_on({"adtt": adtt, "gvwl": limits_kn, "vr": vr, "pfl": pfl})
    alone, inputs = closed_form(fleet, model.arrays["lone_truck_damage"], adtt, limits_kn, vr, pfl)
    return np.asarray(alone * np.exp(Network.from_arrays(model.arrays)(inputs)))


def yearly_damage(fleet: Fleet, model: Model, scenario: GirderScenario) -> Array:
    """ΣS³ in each year. Weights grown by f under a limit W do f³ times today's damage under W/f."""
    growth = growth_factors(scenario.growth, scenario.horizon)
    limits = scenario.limit_kn / growth
    return growth**3 * damage_per_year(
        fleet, model, scenario.adtt, limits, scenario.vr, scenario.pfl
    )
