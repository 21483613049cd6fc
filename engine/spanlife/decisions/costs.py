"""Present costs. Each is a sum of quantities times prices, and so is linear in every price."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from spanlife.assessment.risk import Events
from spanlife.decisions.advice import Payer
from spanlife.decisions.inputs import LimitInputs
from spanlife.support.arrays import Array
from spanlife.traffic.diverted import Diverted
from spanlife.traffic.fleet import DAYS_A_YEAR
from spanlife.traffic.periods import Traffic
from spanlife.traffic.policy import Policy

PAYERS: dict[str, Payer] = {
    "cost_per_km": "hauliers",
    "extra_trip_cost": "hauliers",
    "posting_cost": "owner",
    "enforcement_cost": "enforcer",
    "inspection_cost": "owner",
    "repair_cost": "owner",
}


class Quantities(NamedTuple):
    """How much of each thing an option buys, discounted to today. Each is named for its price."""

    cost_per_km: float = 0.0
    extra_trip_cost: float = 0.0
    posting_cost: float = 0.0
    enforcement_cost: float = 0.0
    inspection_cost: float = 0.0
    repair_cost: float = 0.0

    def plus(self, other: "Quantities") -> "Quantities":
        return Quantities(*np.add(self, other).tolist())

    def amounts(self, prices: LimitInputs) -> dict[str, float]:
        return {name: count * getattr(prices, name) for name, count in self._asdict().items()}

    def total(self, prices: LimitInputs) -> float:
        return sum(self.amounts(prices).values())

    def by_payer(self, prices: LimitInputs) -> dict[Payer, float]:
        paid = dict.fromkeys(PAYERS.values(), 0.0)
        for name, amount in self.amounts(prices).items():
            paid[PAYERS[name]] += amount
        return paid


def discounted(scenario: LimitInputs, years: Array) -> Array:
    """What a cost of 1 at each of these times is worth today."""
    return np.asarray((1 + scenario.discount_rate / 100) ** -years)


def yearly_weights(scenario: LimitInputs) -> Array:
    """What a cost of 1 a year is worth today, for each year to the horizon. It is paid at the
    year's end, in proportion for a last part of a year, and not after the years required."""
    ends = np.arange(1.0, scenario.horizon + 1)
    return np.asarray(np.clip(scenario.years - ends + 1, 0, 1) * discounted(scenario, ends))


def quantities_for(
    scenario: LimitInputs, traffic: Traffic, policies: Sequence[Policy]
) -> list[Quantities]:
    """The detours and extra trips under each policy, with no signs and no enforcement."""
    days, since = DAYS_A_YEAR * yearly_weights(scenario), 0
    starts, splits = np.array([(one.after_years, one.split_share) for one in policies]).T
    turned_away, carriers = np.zeros((2, len(policies)))
    for whole in traffic.periods:
        period = whole.part(0, max(math.ceil(scenario.years) - since, 0))
        if period.years:
            years = np.arange(since, since + period.years)
            trucks = days[years] * period.adtt * (years >= starts[:, np.newaxis])
            growths, each = np.unique(period.weight_factor, return_inverse=True)
            diverted = Diverted.of(period.fleet, policies, growths)
            turned_away += (diverted.turned_away[0][:, each] * trucks).sum(axis=1)
            carriers += (diverted.added[:, each] * trucks).sum(axis=1)
        since += whole.years
    detours_km = (1 - splits) * turned_away * scenario.detour_km
    extra_trips = np.maximum(carriers - splits * turned_away, 0)
    return list(map(Quantities, detours_km.tolist(), extra_trips.tolist()))


def quantities_for_repair(scenario: LimitInputs, traffic: Traffic, repairs: Events) -> Quantities:
    """The repairs, and the detours of all trucks while the bridge is closed for them."""
    weights = repairs.chances * discounted(scenario, repairs.years)
    trucks_a_day = traffic.adtt[np.minimum(repairs.years, scenario.horizon - 1).astype(int)]
    detours = scenario.closure_days * float(weights @ trucks_a_day)
    return Quantities(repair_cost=float(weights.sum()), cost_per_km=detours * scenario.detour_km)
