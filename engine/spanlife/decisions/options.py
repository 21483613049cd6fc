"""The ways to get through the years required, side by side with their risks and costs."""

import math
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple, Self, cast

import numpy as np

from spanlife.assessment.risk import DetailRisk, Events, Risk, Watch
from spanlife.decisions.advice import BreakEven, CrackPlan, Option, OptionName, Schedule
from spanlife.decisions.costs import (
    Quantities,
    discounted,
    quantities_for,
    quantities_for_repair,
    yearly_weights,
)
from spanlife.decisions.decision import LimitDecision, within_horizon
from spanlife.fatigue.aashto import Category
from spanlife.support.caching import cached_property
from spanlife.traffic.policy import Policy

_DECIDING_PRICES: dict[OptionName, str] = {
    "nothing": "cost_per_km",
    "limit": "cost_per_km",
    "enforced_limit": "enforcement_cost",
    "repair": "repair_cost",
    "inspect": "inspection_cost",
}


class Worst(NamedTuple):
    """The worst of the details, at the end of the years required."""

    life: float
    risk: float | None
    life_used: float | None

    @classmethod
    def of(cls, risks: Sequence[Risk], years: float, plans: Collection[Watch] = ()) -> Self:
        chances = [one.pf_by(years) for one in risks if not one.used]
        return cls(
            min([one.life for one in risks] + [plan.life for plan in plans]),
            max(chances + [plan.pf for plan in plans], default=None),
            max((one.measure_by(years) for one in risks if one.used), default=None),
        )


class UnpricedOption(NamedTuple):
    """An option before it is priced."""

    name: OptionName
    worst: Worst
    quantities: Quantities
    limit_kn: float = math.inf
    plans: tuple[CrackPlan, ...] = ()
    details: tuple[str, ...] = ()
    schedules: tuple[Schedule, ...] = ()


@dataclass(frozen=True)
class Options:
    decision: LimitDecision

    @cached_property
    def all(self) -> tuple[Option, ...]:
        return tuple(map(self._priced, self._unpriced))

    @cached_property
    def cheapest(self) -> Option | None:
        enough = (option for option in self.all if option.meets_target)
        return min(enough, key=lambda option: option.cost, default=None)

    @cached_property
    def break_even(self) -> BreakEven | None:
        """How high the cheapest option's own price can go. Costs are straight lines in a price."""
        if self.cheapest is None:
            return None
        own = next(option for option in self._unpriced if option.name == self.cheapest.name)
        price = _DECIDING_PRICES[own.name]
        rises = [
            ((self._cost(other) - self._cost(own)) / more, other.name)
            for other in filter(self._meets_target, self._unpriced)
            if (more := getattr(own.quantities, price) - getattr(other.quantities, price)) > 1e-9
        ]
        if not rises:
            return None
        rise, other = min(rises, key=lambda pair: pair[0])
        return BreakEven(
            parameter=price, value=getattr(self.decision.scenario, price) + rise, option=other
        )

    def _priced(self, option: UnpricedOption) -> Option:
        plans = option.plans
        only = plans[0] if plans and len(option.details) <= 1 else None
        return Option(
            name=option.name,
            life_years=within_horizon(option.worst.life),
            meets_target=self._meets_target(option),
            risk=option.worst.risk,
            life_used=option.worst.life_used,
            cost=self._cost(option),
            paid_by=option.quantities.by_payer(self.decision.scenario),
            gvwl=None if math.isinf(option.limit_kn) else option.limit_kn,
            interval_years=min((plan.interval_years for plan in plans), default=None),
            repair_depth_mm=only.repair_depth_mm if only else None,
            repair_length_mm=only.repair_length_mm if only else None,
            details=option.details,
            plans=plans,
            schedules=option.schedules,
        )

    def _meets_target(self, option: UnpricedOption) -> bool:
        """A life that counts from an old reading may reach the years required and still be over."""
        leaves_it = option.name != "repair" and not (option.plans or option.details)
        is_over = leaves_it and self.decision.act_now
        return option.worst.life >= self.decision.scenario.years and not is_over

    def _cost(self, option: UnpricedOption) -> float:
        return option.quantities.total(self.decision.scenario)

    @cached_property
    def _unpriced(self) -> list[UnpricedOption]:
        decision, scenario = self.decision, self.decision.scenario
        enforced = decision.changed(vr=min(scenario.vr, scenario.enforced_vr))
        nothing = under_limit("nothing", decision, scenario.limit_kn)
        # A limit posted now may be for strength, of which Spanlife knows nothing, so it stays.
        return [
            nothing,
            under_limit("limit", decision, decision.limit_to_stand_kn),
            under_limit("enforced_limit", enforced, enforced.limit_to_stand_kn),
            self._repair(nothing),
            self._inspection(nothing),
        ]

    def _repair(self, nothing: UnpricedOption) -> UnpricedOption:
        """Of each detail that falls short, within one closure, or else of the governing one."""
        decision, scenario, policy = self.decision, self.decision.scenario, self._posted
        mended = self._falling_short or [decision.governing(policy)]
        risks = [
            self._repaired(one) if one in mended else one.risk(policy) for one in decision.details
        ]
        today = quantities_for_repair(scenario, decision.traffic, Events(np.zeros(1), np.ones(1)))
        return nothing._replace(
            name="repair",
            worst=Worst.of(risks, scenario.years),
            quantities=nothing.quantities.plus(today._replace(repair_cost=len(mended))),
            details=_names(mended),
        )

    def _inspection(self, nothing: UnpricedOption) -> UnpricedOption:
        """Each known crack, and each detail that falls short, follows its own plan. If one that
        falls short cannot wait, the option fares as if nothing were done."""
        decision, scenario, policy = self.decision, self.decision.scenario, self._posted
        plans: dict[DetailRisk, Watch] = {}
        known = dict(decision.inspections)
        for detail in decision.details:
            if not (detail.is_cracked or detail in self._falling_short):
                continue
            due = known.get(detail) or decision.inspection_of(detail)
            if plan := detail.watch(policy, due, self._repaired(detail)):
                plans[detail] = plan
            elif detail in self._falling_short:
                plans.clear()
                break
        if not plans:
            return nothing._replace(name="inspect")
        quantities = nothing.quantities
        for plan in plans.values():
            visits = float(plan.visits.chances @ discounted(scenario, plan.visits.years))
            repairs = quantities_for_repair(scenario, decision.traffic, plan.repairs)
            quantities = quantities.plus(repairs._replace(inspection_cost=visits))
        others = [one.risk(policy) for one in decision.details if one not in plans]
        worst = Worst.of(others, scenario.years, plans.values())
        return UnpricedOption(
            "inspect",
            worst._replace(life_used=nothing.worst.life_used),  # An inspection saves no cycles.
            quantities,
            nothing.limit_kn,
            tuple(
                CrackPlan(
                    detail=detail.name,
                    interval_years=plan.interval_years,
                    repair_depth_mm=plan.repair_depth_mm,
                    repair_length_mm=plan.repair_length_mm,
                )
                for detail, plan in plans.items()
                if plan.interval_years
            ),
            _names(plans),
            tuple(
                Schedule(
                    detail=detail.name, method=plan.method, inspect_at=plan.visits.years.tolist()
                )
                for detail, plan in plans.items()
                if plan.method and plan.visits.years.size
            ),
        )

    @property
    def _posted(self) -> Policy:
        return self.decision.scenario.policy

    @cached_property
    def _falling_short(self) -> list[DetailRisk]:
        years = self.decision.scenario.years
        return [one for one in self.decision.details if one.risk(self._posted).life < years]

    def _repaired(self, detail: DetailRisk) -> Risk:
        category = cast(Category, self.decision.scenario.repair_category)
        return detail.after_repair(category, self._posted)


options_for = lru_cache(maxsize=128)(Options)


def under_limit(name: OptionName, decision: LimitDecision, limit_kn: float) -> UnpricedOption:
    """Living with the bridge as it is under this limit, which is infinite for none."""
    scenario, quantities = decision.scenario, Quantities()
    if math.isfinite(limit_kn):
        (quantities,) = quantities_for(scenario, decision.traffic, [decision.policy(limit_kn)])
        policed = float(yearly_weights(scenario).sum()) if name == "enforced_limit" else 0.0
        quantities = quantities._replace(
            posting_cost=float(limit_kn != scenario.gvwl), enforcement_cost=policed
        )
    if decision.grows_too_fast:
        return UnpricedOption(name, Worst(0.0, None, None), quantities, limit_kn)
    risks = [one.risk(decision.policy(limit_kn)) for one in decision.details]
    return UnpricedOption(name, Worst.of(risks, scenario.years), quantities, limit_kn)


def _names(details: Iterable[DetailRisk]) -> tuple[str, ...]:
    return tuple(detail.name for detail in details if detail.name)
