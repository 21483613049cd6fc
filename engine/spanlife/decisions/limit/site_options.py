"""Repairing or inspecting those details of a site that would not last the years required."""

import math
from dataclasses import dataclass
from typing import cast

import numpy as np

from spanlife.decisions.limit.costs import Bill, bill_for_repair, discounted
from spanlife.decisions.limit.options import Options, Way
from spanlife.decisions.limit.site import SiteDecision
from spanlife.decisions.outlook import Outlook, Risk
from spanlife.fatigue.aashto import Category
from spanlife.reliability.index import failure_probability


@dataclass(frozen=True)
class SiteOptions(Options):
    decision: SiteDecision

    def repair(self, nothing: Way) -> Way:
        """If every detail lasts, it is the governing one that is repaired."""
        decision, scenario, limit_kn = self.decision, self.decision.scenario, nothing.limit_kn
        mended = self._falling_short(limit_kn) or [decision.governing(limit_kn)]
        category, rule = cast(Category, scenario.repair_category), decision.rule(limit_kn)
        risks = [
            one.after_repair(category, rule) if one in mended else decision.risk_of(one, limit_kn)
            for one in decision.details
        ]
        bill = bill_for_repair(scenario, np.zeros(1), np.ones(1))._replace(repair_cost=len(mended))
        life, risk = min(map(_life, risks)), max(map(self._chance, risks))
        names = tuple(one.name for one in mended)
        return Way("repair", life, risk, bill.plus(nothing.bill), limit_kn, details=names)

    def inspection(self, nothing: Way) -> Way:
        """Each detail that falls short follows its plan with the fewest visits. There is none for
        a known crack. A plan ends with the years required, and vouches for no longer."""
        decision, scenario = self.decision, self.decision.scenario
        watched, rule = self._falling_short(nothing.limit_kn), decision.rule(nothing.limit_kn)
        plans = []
        for detail in watched:
            holding = [plan for plan in decision.planning(detail).plans(rule) if plan.holds]
            if not holding:
                return nothing._replace(name="inspect")
            plans.append(min(holding, key=lambda plan: len(plan.inspect_at)))
        if not plans:
            return nothing._replace(name="inspect")
        visits = sum(discounted(scenario, np.array(plan.inspect_at)).sum() for plan in plans)
        # What an inspection finds is repaired. That is assumed to be as likely as a crack with no
        # inspection, and to fall today.
        found = sum(self._chance(decision.risk_of(one, nothing.limit_kn)) for one in watched)
        bill = bill_for_repair(scenario, np.zeros(1), np.array([found])).plus(
            Bill(inspection_cost=float(visits))
        )
        others = [
            self._chance(decision.risk_of(one, nothing.limit_kn))
            for one in decision.details
            if one not in watched
        ]
        from_today = (
            beta for plan in plans for year, beta in zip(plan.years, plan.beta, strict=True) if year
        )
        risk = max([float(failure_probability(min(from_today))), *others])
        names = tuple(one.name for one in watched)
        return Way(
            "inspect",
            scenario.years,
            risk,
            bill.plus(nothing.bill),
            nothing.limit_kn,
            details=names,
        )

    def _falling_short(self, limit_kn: float) -> list[Outlook]:
        decision = self.decision
        return [
            one
            for one in decision.details
            if decision.life_of(one, limit_kn) < decision.scenario.years
        ]

    def _chance(self, risk: Risk) -> float:
        return float(np.interp(self.decision.scenario.years, risk.years, risk.pf))


def _life(risk: Risk) -> float:
    return math.inf if risk.life_years is None else risk.life_years
