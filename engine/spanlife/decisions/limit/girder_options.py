"""Repairing the girder study's crack, now or when a reading calls for it."""

import math
from bisect import bisect_left
from dataclasses import dataclass
from typing import cast

import numpy as np

from spanlife.assessment.next_inspection import INSPECT_AT
from spanlife.decisions.limit.capacity import capacity_of, years_to_use
from spanlife.decisions.limit.costs import (
    bill_for_repair,
    discounted,
)
from spanlife.decisions.limit.girder import GirderDecision
from spanlife.decisions.limit.options import Options, Way
from spanlife.decisions.limit.watching import Plan, WatchedCrack, intervals_within
from spanlife.fatigue.aashto import CATEGORIES, Category
from spanlife.fatigue.newman_raju import DEEPEST_VALID
from spanlife.reliability.index import bounded_beta, failure_probability, reliable_life
from spanlife.reliability.sn_model import SnModel
from spanlife.reliability.timeline import accumulated
from spanlife.support.arrays import Array
from spanlife.support.caching import cached_property


@dataclass(frozen=True)
class GirderOptions(Options):
    decision: GirderDecision

    def _risk_after_repair(self, years: Array) -> Array:
        return failure_probability(self._repaired.beta(accumulated(self._yearly_damage, years)))

    @cached_property
    def _repaired(self) -> SnModel:
        """The repaired detail starts as new, at the girder's own stresses."""
        scenario = self.decision.scenario
        model = SnModel(CATEGORIES[cast(Category, scenario.repair_category)].constant_mpa3)
        return model._replace(global_cov=max(model.global_cov, scenario.stress_cov))

    @cached_property
    def _yearly_damage(self) -> Array:
        """Under the limit posted now."""
        scenario, traffic = self.decision.scenario, self.decision.traffic
        return np.asarray(traffic.yearly_damage(np.array([scenario.limit_kn]), scenario.vr)[0])

    def repair(self, nothing: Way) -> Way:
        scenario = self.decision.scenario
        capacity = self._repaired.capacity_at(scenario.target_beta)
        life = float(years_to_use(capacity, self._yearly_damage))
        risk = float(self._risk_after_repair(np.array([scenario.years]))[0])
        bill = bill_for_repair(scenario, np.zeros(1), np.ones(1)).plus(nothing.bill)
        return Way("repair", life, risk, bill, nothing.limit_kn)

    def inspection(self, nothing: Way) -> Way:
        """A crack that cannot wait fares as if nothing were done."""
        decision, scenario = self.decision, self.decision.scenario
        latest_mm = max(scenario.depths_mm)
        # No plan waits longer than the next inspection may, and none makes up for a missed one.
        shortest = min(decision.shortest_life, decision.trend_years)
        intervals = intervals_within(min(INSPECT_AT * shortest, scenario.inspection_cap))
        intervals = [interval for interval in intervals if interval >= scenario.years_since_read]
        if not intervals or latest_mm >= DEEPEST_VALID * scenario.flange:
            return nothing._replace(name="inspect")
        # Readings that leave less life than the latest would alone count as faster growth.
        faster = max(capacity_of(scenario, latest_mm) / decision.capacity, 1)
        crack = WatchedCrack(
            scenario.replace(crack=latest_mm, measured=""), faster * self._yearly_damage
        )

        def risks(plan: Plan, until_years: float) -> tuple[Array, Array]:
            """The repaired detail's risk is added as if it were repaired today."""
            years, before_repair = crack.chance_of_failure(plan, until_years)
            return years, np.minimum(before_repair + self._risk_after_repair(years), 1)

        def is_enough(plan: Plan) -> bool:
            return bool(
                risks(plan, scenario.years)[1][-1] < failure_probability(scenario.target_beta)
            )

        # The longest interval that will do, and with it the latest repair; or else the safest plan
        depths = crack.repair_depths_mm.tolist()
        interval = next(
            (i for i in intervals if is_enough(Plan(i, depths[0]))),
            intervals[-1],
        )
        enough = bisect_left(
            depths, True, lo=1, key=lambda depth: not is_enough(Plan(interval, depth))
        )
        plan = Plan(interval, depths[enough - 1])

        years, risk = risks(plan, scenario.horizon)
        life = reliable_life(years, bounded_beta(risk, 10), scenario.target_beta)
        times, repaired_by = crack.chance_of_repair(plan)
        repaired_at = np.diff(repaired_by, prepend=0)
        visits = float((1 - repaired_by + repaired_at) @ discounted(scenario, times))
        bill = bill_for_repair(scenario, times, repaired_at)._replace(inspection_cost=visits)
        return Way(
            "inspect",
            math.inf if life is None else life,
            float(np.interp(scenario.years, years, risk)),
            bill.plus(nothing.bill),
            nothing.limit_kn,
            *plan,
        )
