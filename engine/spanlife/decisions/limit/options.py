"""The ways to get through the years required, side by side with their risks and costs."""

import math
from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from spanlife.decisions.limit.advice import BreakEven, Option, OptionName
from spanlife.decisions.limit.costs import (
    Bill,
    bills_for_limits,
    yearly_weights,
)
from spanlife.decisions.limit.decision import LimitDecision
from spanlife.support.caching import cached_property

_DECIDING_PRICES: dict[OptionName, str] = {
    "nothing": "cost_per_km",
    "limit": "cost_per_km",
    "enforced_limit": "enforcement_cost",
    "repair": "repair_cost",
    "inspect": "inspection_cost",
}


class Way(NamedTuple):
    """An option before it is priced."""

    name: OptionName
    life: float
    risk: float | None
    bill: Bill
    limit_kn: float = math.inf
    interval_years: float | None = None
    repair_depth_mm: float | None = None
    details: tuple[str, ...] = ()


@dataclass(frozen=True)
class Options(ABC):
    decision: LimitDecision

    @abstractmethod
    def repair(self, nothing: Way) -> Way:
        """Repairing now, under the limit with which `nothing` is done."""

    @abstractmethod
    def inspection(self, nothing: Way) -> Way:
        """Inspecting, and repairing when needed, under the limit with which `nothing` is done."""

    @cached_property
    def all(self) -> tuple[Option, ...]:
        return tuple(map(self._priced, self._ways))

    @cached_property
    def cheapest(self) -> Option | None:
        enough = (option for option in self.all if option.meets_target)
        return min(enough, key=lambda option: option.cost, default=None)

    @cached_property
    def break_even(self) -> BreakEven | None:
        """How high the cheapest option's own price can go. Costs are straight lines in a price."""
        if self.cheapest is None:
            return None
        own = next(way for way in self._ways if way.name == self.cheapest.name)
        price = _DECIDING_PRICES[own.name]
        rises = [
            ((self._cost(other) - self._cost(own)) / more, other.name)
            for other in filter(self._meets_target, self._ways)
            if (more := getattr(own.bill, price) - getattr(other.bill, price)) > 1e-9
        ]
        if not rises:
            return None
        rise, other = min(rises, key=lambda pair: pair[0])
        return BreakEven(
            parameter=price, value=getattr(self.decision.scenario, price) + rise, option=other
        )

    def _priced(self, way: Way) -> Option:
        return Option(
            name=way.name,
            life_years=None if math.isinf(way.life) else way.life,
            meets_target=self._meets_target(way),
            risk=way.risk,
            cost=self._cost(way),
            paid_by=way.bill.by_payer(self.decision.scenario),
            gvwl=None if math.isinf(way.limit_kn) else way.limit_kn,
            interval_years=way.interval_years,
            repair_depth_mm=way.repair_depth_mm,
            details=way.details,
        )

    def _meets_target(self, way: Way) -> bool:
        return way.life >= self.decision.scenario.years

    def _cost(self, way: Way) -> float:
        return way.bill.total(self.decision.scenario)

    @cached_property
    def _ways(self) -> list[Way]:
        decision, scenario = self.decision, self.decision.scenario
        enforced = decision.changed(vr=min(scenario.vr, scenario.enforced_vr))
        nothing = under_limit("nothing", decision, scenario.limit_kn)
        # A limit posted now may be for strength, of which Spanlife knows nothing, so it stays.
        return [
            nothing,
            under_limit("limit", decision, decision.limit_to_stand_kn),
            under_limit("enforced_limit", enforced, enforced.limit_to_stand_kn),
            self.repair(nothing),
            self.inspection(nothing),
        ]


def under_limit(name: OptionName, decision: LimitDecision, limit_kn: float) -> Way:
    """Living with the bridge as it is under this limit, which is infinite for none."""
    scenario, bill = decision.scenario, Bill()
    if math.isfinite(limit_kn):
        (bill,) = bills_for_limits(decision.diversions, np.array([limit_kn]))
        policed = float(yearly_weights(scenario).sum()) if name == "enforced_limit" else 0.0
        bill = bill._replace(
            posting_cost=float(limit_kn != scenario.gvwl), enforcement_cost=policed
        )
    if decision.grows_too_fast:
        return Way(name, 0.0, None, bill, limit_kn)
    (risk,) = decision.risks(limit_kn, np.array([scenario.years]))
    return Way(name, decision.life(limit_kn), float(risk), bill, limit_kn)
