"""The choice of a weight limit for the details of an assessed site, cracked or not."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from datetime import date
from functools import lru_cache
from typing import Any

import numpy as np

from spanlife.assessment.cracks.methods import next_inspection
from spanlife.assessment.next_inspection import NextInspection
from spanlife.assessment.scenario import AssessmentScenario
from spanlife.assessment.timeline import past_is_assumed_lighter, start_of
from spanlife.decisions.limit.advice import WithSteadyPast
from spanlife.decisions.limit.decision import LimitDecision, within_horizon
from spanlife.decisions.limit.diversions import Diversions
from spanlife.decisions.limit.inputs import LimitInputs, in_traffic
from spanlife.decisions.outlook import Outlook, Risk, Rule, left_out, outlooks
from spanlife.sites.user_site import UserSite
from spanlife.study.scenario import Text, Value
from spanlife.support import clock
from spanlife.support.arrays import Array
from spanlife.support.caching import cached_property
from spanlife.support.errors import InputError, quoted
from spanlife.traffic.fleet import Fleet

_STEADY = ("adtt", "volume_growth", "past", "growth", "target_beta", "horizon", "day")
"""The inputs that a detail's risk depends on, apart from the rule."""


@dataclass(frozen=True, kw_only=True)
class DetailName(Text):
    def parse(self, name: str, given: object, values: Mapping[str, Any]) -> str:
        return str(given or "").strip()

    def allowed(self, values: Mapping[str, Any]) -> str:
        return "a detail's name, or nothing for all of them"


@dataclass(frozen=True, kw_only=True)
class SiteLimitScenario(LimitInputs):
    detail: str = DetailName(label="Detail", help="The one that the limit is for.").declare()
    adtt: float = in_traffic(AssessmentScenario, "adtt").declare()
    volume_growth: float = in_traffic(AssessmentScenario, "volume_growth").declare()
    past: str = AssessmentScenario.parameter("past").declare()

    def for_assessment(self) -> AssessmentScenario:
        return AssessmentScenario.from_values(
            {name: getattr(self, name) for name in AssessmentScenario.parameters()}
        )


@dataclass(frozen=True)
class SiteDecision(LimitDecision):
    """Under any rule, the life is that of the detail which then reaches the target first."""

    scenario: SiteLimitScenario
    site: UserSite
    site_tag: str | None
    trials = 12

    @property
    def fleet(self) -> Fleet:
        return self.site.nameless_fleet

    @cached_property
    def all_details(self) -> list[Outlook]:
        """Those that have the inputs for a life, the shortest with no limit first."""
        return _outlooks(self.site, tuple(getattr(self.scenario, name) for name in _STEADY))

    @cached_property
    def details(self) -> list[Outlook]:
        name = self.scenario.detail
        if not self.all_details:
            raise InputError(
                "no detail of the site has the inputs for a life. Its assessment says what each "
                "lacks"
            )
        unjudged = set(left_out(self.site))
        if not name and any(one.is_cracked and one.name in unjudged for one in self.site.details):
            raise InputError(
                "a known crack lacks the inputs for a life, so no limit can be called safe. The "
                "site's assessment says what it lacks: have it assessed or repaired now"
            )
        if chosen := [one for one in self.all_details if name in ("", one.name)]:
            return chosen
        raise InputError(f"detail={quoted(name)}: the site has no detail of that name with a life")

    def rule(self, limit_kn: float, vr: float | None = None) -> Rule:
        scenario = self.scenario
        if math.isinf(limit_kn):
            return Rule()
        rate = scenario.vr if vr is None else vr
        if not scenario.returning:
            return Rule(limit_kn, rate)
        diversions = Diversions(self.fleet, scenario.replace(vr=rate))
        return Rule(limit_kn, rate, diversions.returning_by_year(limit_kn))

    def risk_of(self, detail: Outlook, limit_kn: float, vr: float | None = None) -> Risk:
        limit, rate, returning = self.rule(limit_kn, vr)
        return _risk(
            detail, limit, rate, None if returning is None else tuple(map(tuple, returning))
        )

    def life_of(self, detail: Outlook, limit_kn: float, vr: float | None = None) -> float:
        life = self.risk_of(detail, limit_kn, vr).life_years
        return math.inf if life is None else life

    def governing(self, limit_kn: float, vr: float | None = None) -> Outlook:
        first, *others = self.details
        for other in others:
            shortest = self.life_of(first, limit_kn, vr)
            # Unless loads are split, a limit only lengthens a life, so the rest need no look.
            if not self.scenario.returning and self.life_of(other, math.inf) >= shortest:
                break
            first = other if self.life_of(other, limit_kn, vr) < shortest else first
        return first

    def life(self, limit_kn: float, vr: float | None = None) -> float:
        return self.life_of(self.governing(limit_kn, vr), limit_kn, vr)

    def risks(self, limit_kn: float, years: Array) -> Array:
        """The worst of any detail's, as the target is for each detail alone."""
        risks = (self.risk_of(one, limit_kn) for one in self.details)
        return np.asarray(np.max([np.interp(years, risk.years, risk.pf) for risk in risks], axis=0))

    def changed(self, **changes: Value) -> "SiteDecision":
        return site_decision_for(self.scenario.replace(**changes), self.site, self.site_tag)

    @property
    def grows_too_fast(self) -> bool:
        return any(self.risk_of(one, math.inf).grows_too_fast for one in self.details)

    @property
    def act_now(self) -> bool:
        return self.life(math.inf) == 0

    def planning(self, detail: Outlook) -> Outlook:
        """The detail with the years required and the owner's interval, for its plans."""
        return replace(detail, scenario=self.scenario.for_assessment())

    def with_steady_past(self) -> WithSteadyPast | None:
        is_assumed = past_is_assumed_lighter(self.site, self.scenario.for_assessment())
        if self.act_now or not is_assumed or all(one.cracked for one in self.details):
            return None
        case = self.changed(past="steady")
        return WithSteadyPast(
            outcome=case.outcome,
            gvwl=case.limit_kn if case.outcome == "limit" else None,
            life_years=within_horizon(case.life(self.limit_to_stand_kn)),
        )

    @property
    def start(self) -> date | None:
        day = clock.as_day(start_of(self.site, self.scenario.day))
        return None if day == self.scenario.day else day

    @property
    def next_inspection(self) -> NextInspection:
        return self.inspections[0][1]

    @cached_property
    def inspections(self) -> list[tuple[Outlook, NextInspection]]:
        """When each known crack and the governing detail are due, the soonest first.

        Each rests on the detail's shortest life: whether or not the limit is posted, loads are
        split, and the past had fewer trucks.
        """
        scenario = self.scenario
        limits = {
            scenario.limit_kn,
            self.limit_kn if self.outcome == "limit" else scenario.limit_kn,
        }
        cases = [self, self.changed(returning=1)]
        if self.with_steady_past():
            cases.append(self.changed(past="steady"))
        governing = {case.governing(scenario.limit_kn).name for case in cases}
        found = []
        for detail in self.details:
            if detail.cracked or detail.name in governing:
                life = min(
                    case.life_of(case.named(detail.name), w) for case in cases for w in limits
                )
                due = next_inspection(detail.model, within_horizon(life), scenario.for_assessment())
                found.append((detail, due))
        return sorted(found, key=lambda pair: (pair[1].years, not pair[0].cracked, pair[1].due))

    def named(self, name: str) -> Outlook:
        return next(one for one in self.all_details if one.name == name)

    @property
    def source(self) -> dict[str, Any]:
        return {
            "surrogate": None,
            "quick": None,
            "site": self.site_tag,
            "governing": self.governing(self.limit_kn).name,
        }


@lru_cache(maxsize=64)
def _outlooks(site: UserSite, steady: tuple[object, ...]) -> list[Outlook]:
    values = dict(zip(_STEADY, steady, strict=True))
    values["today"] = values.pop("day")
    return outlooks(site, AssessmentScenario.from_values(values))


@lru_cache(maxsize=4096)
def _risk(
    detail: Outlook, limit_kn: float, vr: float, returning: tuple[tuple[float, ...], ...] | None
) -> Risk:
    return detail.under(Rule(limit_kn, vr, None if returning is None else np.array(returning)))


site_decision_for = lru_cache(maxsize=128)(SiteDecision)
