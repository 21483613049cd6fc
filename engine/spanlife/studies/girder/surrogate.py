"""A year's damage from the network, and the reliability that follows from it exactly.

If no two trucks ever met on the bridge, damage would have a closed form in the fleet's third
moments. The network gives the logarithm of simulated damage over that closed form.
"""

from collections.abc import Callable

import numpy as np

from spanlife.arrays import Array
from spanlife.errors import InputError
from spanlife.reliability.index import reliable_life
from spanlife.studies.girder.limit_state import LimitState
from spanlife.studies.girder.scenario import GirderScenario
from spanlife.studies.girder.site import DAYS_A_YEAR
from spanlife.surrogates.model import Model
from spanlife.surrogates.network import Network
from spanlife.traffic.fleet import Fleet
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
    given: dict[str, float | Array] = {"adtt": adtt, "gvwl": limits_kn, "vr": vr, "pfl": pfl}
    for name, values in given.items():
        low, high = model.card.inputs[name]
        if np.min(values) < low or np.max(values) > high:
            raise InputError(
                f"{name} is outside the range that {model.name} was trained on, {low:g} to "
                f"{high:g}; use the simulation"
            )
    alone, inputs = closed_form(fleet, model.arrays["lone_truck_damage"], adtt, limits_kn, vr, pfl)
    return np.asarray(alone * np.exp(Network.from_arrays(model.arrays)(inputs)))


def yearly_damage(fleet: Fleet, model: Model, scenario: GirderScenario) -> Array:
    """ΣS³ in each year. Weights grown by f under a limit W do f³ times today's damage under W/f."""
    growth = growth_factors(scenario.growth, scenario.horizon)
    limits = scenario.limit_kn / growth
    return growth**3 * damage_per_year(
        fleet, model, scenario.adtt, limits, scenario.vr, scenario.pfl
    )


def reliability(scenario: GirderScenario, damage_by_year: Array) -> tuple[Array, float | None]:
    """β at each whole year from 0, and the life."""
    limit_state = LimitState(scenario)
    years = np.arange(scenario.horizon + 1.0)
    damage = np.append(0.0, np.cumsum(damage_by_year))
    beta = limit_state.beta(damage)
    life = reliable_life(years, beta, scenario.target_beta)
    if not life:
        return beta, life
    # β sags between whole years, so a straight line would overstate a short life.
    return beta, _refined(
        life, lambda times: limit_state.beta(np.interp(times, years, damage)), scenario.target_beta
    )


def _refined(life: float, beta_at: Callable[[Array], Array], target_beta: float) -> float:
    start = float(np.ceil(life) - 1)
    # The first year's steps are geometric, as β can collapse within days.
    steps = np.linspace(0, 1, 9) if start else np.append(0.0, np.geomspace(1e-4, 1, 64))
    refined = reliable_life(start + steps, beta_at(start + steps), target_beta)
    return life if refined is None else refined
