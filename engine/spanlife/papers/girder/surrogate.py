"""A year's damage, from the network.

Without multiple presence of trucks, damage would have a closed form in the fleet's third
moments. The network gives the logarithm of simulated damage divided by that closed form.
"""

from collections.abc import Callable
from typing import TypeVar

import numpy as np

from spanlife.papers.girder.closed_form import LOWEST_KN, Each, closed_form, lowest_busy_limit
from spanlife.papers.girder.scenario import GirderScenario
from spanlife.papers.girder.site import GirderBridge
from spanlife.support.arrays import Array
from spanlife.surrogates.model import Model
from spanlife.surrogates.network import Network
from spanlife.traffic.weights import growth_factors

Count = TypeVar("Count", float, Array)


def lone_damage(site: GirderBridge, model: Model | None) -> Array:
    """The ΣS³ in MPa³ from a truck of 1 kN that crosses alone, by [lane, class]."""
    if model:
        return model.arrays["lone_truck_damage"]
    from spanlife.papers.girder import quick

    return quick.lone_truck_damage(site)


def multiple_presence_factor(
    site: GirderBridge, model: Model | None, adtt: float, limits_kn: Array, vr: float, pfl: float
) -> Array:
    """Damage divided by that of lone trucks, for each limit. With no model it is simulated."""
    limits_kn = np.minimum(limits_kn, site.fleet.heaviest_kn)
    if model is None:
        from spanlife.papers.girder import quick

        return quick.multiple_presence_factor(site, adtt, limits_kn, vr, pfl)
    return network_factor(site, model, adtt, limits_kn, vr, pfl)


def network_factor(
    site: GirderBridge, model: Model, adtt: Each, limits_kn: Array, vr: Each, pfl: Each
) -> Array:
    """The network's `multiple_presence_factor`, for limits up to the fleet's heaviest truck."""
    if (busy := lowest_busy_limit(site.fleet)) > LOWEST_KN:
        limits_kn = np.maximum(limits_kn, busy)
    model.require_trained_on({"adtt": adtt, "gvwl": limits_kn, "vr": vr, "pfl": pfl})
    _, inputs = closed_form(site.fleet, lone_damage(site, model), adtt, limits_kn, vr, pfl)
    return np.asarray(np.exp(Network.from_arrays(model.arrays)(inputs)))


def damage_per_year(
    site: GirderBridge, model: Model | None, adtt: float, limits_kn: Array, vr: float, pfl: float
) -> Array:
    """ΣS³ a year in MPa³ at today's weights, for each limit."""
    limits_kn, each = np.unique(np.minimum(limits_kn, site.fleet.heaviest_kn), return_inverse=True)
    alone, _ = closed_form(site.fleet, lone_damage(site, model), adtt, limits_kn, vr, pfl)
    return np.asarray(
        (alone * multiple_presence_factor(site, model, adtt, limits_kn, vr, pfl))[each]
    )


def yearly_damage(site: GirderBridge, model: Model | None, scenario: GirderScenario) -> Array:
    """ΣS³ in each year. Weights grown by f under a limit W do f³ times today's damage under W/f."""
    growth = growth_factors(scenario.growth, scenario.horizon)
    limits = scenario.limit_kn / growth
    return growth**3 * with_volume_growth(
        scenario.adtt,
        scenario.trucks_a_day,
        lambda adtt: damage_per_year(site, model, adtt, limits, scenario.vr, scenario.pfl),
    )


def with_volume_growth(adtt: Count, counts: Array, damage_at: Callable[[Count], Array]) -> Array:
    """Each year's damage at its own of the `counts`, given that at any steady count.

    Trucks arrive at random, so the chance of multiple presence is in proportion to the count.
    The damage per truck is therefore a straight line in the count, which two counts settle.
    """
    today = damage_at(adtt)
    if (counts == adtt).all():
        return today
    most = GirderScenario.parameter("adtt").high
    other, per_truck = most * (adtt <= most / 2) + adtt / 2 * (adtt > most / 2), today / adtt
    slope = np.maximum((damage_at(other) / other - per_truck) / (other - adtt), 0)
    return np.asarray(counts * (per_truck + slope * (counts - adtt)))
