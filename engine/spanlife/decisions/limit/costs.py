"""Present costs. Each is a sum of quantities times prices, and so is linear in every price."""

import math
from typing import NamedTuple

import numpy as np

from spanlife.decisions.limit.advice import Payer
from spanlife.decisions.limit.diversions import Diversions
from spanlife.decisions.limit.inputs import LimitInputs
from spanlife.support.arrays import Array
from spanlife.traffic.fleet import DAYS_A_YEAR

PAYERS: dict[str, Payer] = {
    "cost_per_km": "hauliers",
    "extra_trip_cost": "hauliers",
    "posting_cost": "owner",
    "enforcement_cost": "enforcer",
    "inspection_cost": "owner",
    "repair_cost": "owner",
}


class Bill(NamedTuple):
    """How much of each thing an option buys, discounted to today. Each is named for its price."""

    cost_per_km: float = 0.0
    extra_trip_cost: float = 0.0
    posting_cost: float = 0.0
    enforcement_cost: float = 0.0
    inspection_cost: float = 0.0
    repair_cost: float = 0.0

    def plus(self, other: "Bill") -> "Bill":
        return Bill(*np.add(self, other).tolist())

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


def bills_for_limits(traffic: Diversions, limits_kn: Array) -> list[Bill]:
    """The detours and extra trips under each limit, with no signs and no enforcement."""
    scenario = traffic.scenario
    trucks = DAYS_A_YEAR * scenario.trucks_a_day * yearly_weights(scenario)
    years = math.ceil(scenario.years)
    turned_away, carriers = traffic.changes_by_year(limits_kn, years) @ trucks[:years]
    split = scenario.returning * turned_away
    detours_km, extra_trips = (
        (turned_away - split) * scenario.detour_km,
        np.maximum(carriers - split, 0),
    )
    return list(map(Bill, detours_km.tolist(), extra_trips.tolist()))


def bill_for_repair(scenario: LimitInputs, years: Array, chances: Array) -> Bill:
    """A repair that has each of these chances of falling at each of these times."""
    weights = chances * discounted(scenario, years)
    trucks_a_day = scenario.trucks_a_day[np.minimum(years, scenario.horizon - 1).astype(int)]
    detours = scenario.closure_days * float(weights @ trucks_a_day)
    return Bill(repair_cost=float(weights.sum()), cost_per_km=detours * scenario.detour_km)
