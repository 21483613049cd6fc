"""The highest postable limit that gives the years required."""

import math
from bisect import bisect_left
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from functools import lru_cache
from typing import Any, NamedTuple, Protocol

import numpy as np

from spanlife.assessment.next_inspection import NextInspection
from spanlife.assessment.risk import DetailRisk
from spanlife.assessment.scenario import Criterion
from spanlife.decisions.advice import Recommendation, WithAllowances, WithSteadyPast
from spanlife.decisions.inputs import LimitInputs
from spanlife.sites.needs import Code
from spanlife.study.result import Outcome
from spanlife.study.scenario import Value
from spanlife.support import clock
from spanlife.support.arrays import Array
from spanlife.support.caching import cached_property
from spanlife.surrogates.model import Model
from spanlife.traffic.diverted import Diverted
from spanlife.traffic.periods import Traffic
from spanlife.traffic.policy import Policy

Changes = Mapping[str, Value]


class Subject(Hashable, Protocol):
    """What a limit protects. `LimitStudy` says what each of these is."""

    @property
    def trials(self) -> int: ...
    def details(self, scenario: Any, model: Model | None) -> Sequence[DetailRisk]: ...
    def start(self, scenario: Any) -> date | None: ...
    def what_ifs(self, scenario: Any) -> dict[str, Changes]: ...
    def influential(
        self, scenario: Any, governing: DetailRisk
    ) -> tuple[Changes, Sequence[str]]: ...
    def source(self, model: Model | None) -> dict[str, Any]: ...
    def allowances(self, scenario: Any) -> Changes: ...
    def steady_past(self, scenario: Any) -> Changes: ...

    def code(self, scenario: Any) -> Code | None: ...


class TurnedAway(NamedTuple):
    """What each of some policies does to today's traffic."""

    trucks_a_day: Array
    tonnage_share: Array
    """As a share of all gross weight."""
    trucks_added: Array
    """Legal trucks a day that carry split loads."""


@dataclass(frozen=True)
class LimitDecision:
    """Under any policy, the life is that of the detail which then reaches the target first.

    A limit of infinity is none, and a life of infinity is past the horizon.
    """

    scenario: LimitInputs
    subject: Subject
    model: Model | None

    @cached_property
    def details(self) -> Sequence[DetailRisk]:
        """The shortest life with no limit first, then a cracked one, then the one at most risk."""
        details, free = self.subject.details(self.scenario, self.model), self.policy(math.inf)

        def urgency(detail: DetailRisk) -> tuple[float, bool, float]:
            risk = detail.risk(free)
            worn = risk.measure_by(self.scenario.horizon if math.isinf(risk.life) else 0)
            return risk.life, not detail.is_cracked, -worn

        return sorted(details, key=urgency) if details[1:] else details

    @property
    def traffic(self) -> Traffic:
        return self.details[0].traffic

    def changed(self, **changes: Value) -> "LimitDecision":
        """The decision with other inputs."""
        return decision_for(self.scenario.replace(**changes), self.subject, self.model)

    def policy(self, limit_kn: float, vr: float | None = None) -> Policy:
        """At the scenario's own violation rate, unless another is given."""
        scenario = self.scenario
        return Policy(limit_kn, scenario.vr if vr is None else vr, scenario.returning)

    @property
    def formula_b(self) -> Policy:
        return self.policy(math.inf)._replace(formula_b=True)

    def governing(self, policy: Policy) -> DetailRisk:
        first, *others = self.details
        for other in others:
            shortest = first.risk(policy).life
            # Unless loads are split, a limit only lengthens a life, so the rest need no look.
            if not policy.split_share and other.risk(self.policy(math.inf)).life >= shortest:
                break
            first = other if other.risk(policy).life < shortest else first
        return first

    def life_under(self, policy: Policy) -> float:
        return self.governing(policy).risk(policy).life

    def life(self, limit_kn: float, vr: float | None = None) -> float:
        return self.life_under(self.policy(limit_kn, vr))

    def lives(self, limits_kn: Array, vr: float | None = None) -> Array:
        rate, split = self.policy(math.inf, vr).violation_rate, self.scenario.returning
        return self._lives([Policy(limit, rate, split) for limit in limits_kn.tolist()])

    def _lives(self, policies: Sequence[Policy]) -> Array:
        if self.details[1:]:
            return np.array([self.life_under(policy) for policy in policies])
        return self.details[0].lives(policies)

    def risks(self, limit_kn: float, years: Array) -> Array:
        """The worst of any detail's chances of failure, as the target is for each detail alone."""
        policy = self.policy(limit_kn)
        return np.asarray(np.max([one.risk(policy).pf(years) for one in self.details], axis=0))

    def shares_used(self, limit_kn: float, years: Array) -> Array | None:
        """The greatest share of its code's life that any detail has used, if a code judges any."""
        policy = self.policy(limit_kn)
        curves = [used(years) for one in self.details if (used := one.risk(policy).used)]
        return np.max(curves, axis=0) if curves else None

    @property
    def criterion(self) -> Criterion | None:
        """The code that ends the life of the details with no known crack, if any does."""
        return next((one.criterion for one in self.details if one.criterion), None)

    def turned_away(self, policies: Sequence[Policy]) -> TurnedAway:
        today = Diverted.of(self.traffic.periods[0].fleet, policies, np.ones(1))
        (trucks, tonnage), adtt = today.turned_away[..., 0], self.scenario.adtt
        return TurnedAway(adtt * trucks, tonnage, adtt * today.added[:, 0])

    @property
    def grows_too_fast(self) -> bool:
        return any(detail.grows_too_fast for detail in self.details)

    @property
    def act_now(self) -> bool:
        return any(detail.is_spent for detail in self.details)

    @property
    def start(self) -> date | None:
        """The day that lives count from, if that is not today."""
        return self.subject.start(self.scenario)

    @property
    def years_passed(self) -> float:
        """From that day until today."""
        today = self.scenario.day
        return max(clock.as_year(today) - clock.as_year(self.start or today), 0)

    def life_cut_by_split_loads(self, limit_kn: float, vr: float) -> float | None:
        """The life with all loads split, if that is more than a tenth short and not yet assumed."""
        if self.scenario.returning == 1:
            return None
        (life,) = self._lives([Policy(limit_kn, vr, split_share=1)]).tolist()
        return float(life) if life < 0.9 * self.scenario.years else None

    @cached_property
    def inspections(self) -> list[tuple[DetailRisk, NextInspection]]:
        """When each known crack and each governing detail is due, the soonest first."""
        governing = {case.governing(case.scenario.policy).name for case in self._cautious_cases}
        due = [
            (one, self.inspection_of(one))
            for one in self.details
            if one.is_cracked or one.name in governing
        ]
        return sorted(due, key=lambda pair: (pair[1].years, not pair[0].is_cracked, pair[1].due))

    def inspection_of(self, detail: DetailRisk) -> NextInspection:
        """It rests on the detail's shortest life: in each cautious case, whether or not the limit
        advised is ever posted, and whether or not loads are split."""
        scenario = self.scenario
        limits = {scenario.limit_kn, *([self.limit_kn] if self.outcome == "limit" else [])}
        policies = [self.policy(limit) for limit in limits]
        policies += [one._replace(split_share=1) for one in policies if one.restricts]
        same = (
            one for case in self._cautious_cases for one in case.details if one.name == detail.name
        )
        return detail.next_inspection(min(float(one.lives(policies).min()) for one in same))

    @property
    def _cautious_cases(self) -> list["LimitDecision"]:
        return [self, *filter(None, (self._with_allowances, self._with_steady_past))]

    @cached_property
    def _with_allowances(self) -> "LimitDecision | None":
        return self._if_different(self.subject.allowances(self.scenario))

    @cached_property
    def _with_steady_past(self) -> "LimitDecision | None":
        return self._if_different(self.subject.steady_past(self.scenario))

    def _if_different(self, changes: Changes) -> "LimitDecision | None":
        is_same = all(getattr(self.scenario, name) == value for name, value in changes.items())
        return None if is_same else self.changed(**changes)

    def _beside(self, case: "LimitDecision") -> dict[str, Any]:
        """Another case's advice, and the life that this one's would then give."""
        return {
            "outcome": case.outcome,
            "gvwl": case.limit_kn if case.outcome == "limit" else None,
            "life_years": within_horizon(case.life(self.limit_to_stand_kn)),
        }

    @property
    def limit_to_stand_kn(self) -> float:
        """The limit advised, unless a stricter one is posted now, perhaps for strength."""
        return min(self.limit_kn, self.scenario.limit_kn)

    @property
    def keeps_posted_limit(self) -> bool:
        """Whether a limit is posted now that is no looser than fatigue needs."""
        posted = self.scenario.gvwl
        return posted is not None and self.outcome != "not_achievable" and posted <= self.limit_kn

    @property
    def sign_kn(self) -> float | None:
        """The limit that is to stand, unless none is needed or none is enough."""
        is_posted = self.outcome != "not_achievable" and math.isfinite(self.limit_to_stand_kn)
        return self.limit_to_stand_kn if is_posted else None

    @cached_property
    def postable_kn(self) -> Array:
        """The limits on offer: whole steps within the slider's range and the fleet's weights."""
        step, slider = self.scenario.step, self.scenario.parameter("gvwl")
        heaviest_kn = max(period.fleet.heaviest_kn for period in self.traffic.periods)
        lowest = math.ceil(round(slider.low / step, 9))
        highest = min(math.floor(slider.high / step), math.ceil(heaviest_kn / step))
        return np.asarray(step * np.arange(lowest, max(lowest, highest) + 1.0)).round(9)

    @cached_property
    def trial_limits_kn(self) -> Array:
        places = np.geomspace(self.postable_kn[0], self.postable_kn[-1], self.subject.trials)
        return np.unique(self.postable_kn[np.searchsorted(self.postable_kn[:-1], places)])

    @cached_property
    def life_curve(self) -> tuple[Array, Array]:
        """Some of the postable limits, with the lowest and the highest, and their lives."""
        return self.trial_limits_kn, self.lives(self.trial_limits_kn)

    def best_kn(self, vr: float) -> float:
        """The limit that does most. Returning freight can make the lowest worse than a higher."""
        if not self.scenario.returning:
            return float(self.postable_kn[0])
        return float(self.trial_limits_kn[self._trial_lives(vr).argmax()])

    def _trial_lives(self, vr: float) -> Array:
        return (
            self.life_curve[1] if vr == self.scenario.vr else self.lives(self.trial_limits_kn, vr)
        )

    def _highest_kn(self, vr: float) -> float | None:
        """The highest postable limit that gives the years, if any."""
        years, lives = self.scenario.years, self._trial_lives(vr)
        best, postable = self.trial_limits_kn[lives.argmax()], self.postable_kn.tolist()
        last = np.searchsorted(
            self.trial_limits_kn, self.trial_limits_kn[lives >= years].max(initial=best)
        )
        # The search starts where a straight line to the next trial limit passes the years.
        pair = slice(last, last + 2)
        start = np.interp(
            -years, -np.minimum(lives[pair], self.scenario.horizon), self.trial_limits_kn[pair]
        )
        index = (
            int(
                np.searchsorted(
                    postable, max(start, best) if lives[last] >= years else best, side="right"
                )
            )
            - 1
        )
        while postable[index] > best and self.life(postable[index], vr) < years:
            index -= 1
        while index + 1 < len(postable) and self.life(postable[index + 1], vr) >= years:
            index += 1
        return postable[index] if self.life(postable[index], vr) >= years else None

    def _vr_needed(self) -> float | None:
        """The highest violation rate, in whole percent, at which some limit gives the years."""

        def too_many(percent: int) -> bool:
            return self.life(self.best_kn(percent / 100), percent / 100) < self.scenario.years

        enough = bisect_left(range(math.ceil(100 * self.scenario.vr)), True, key=too_many)
        return (enough - 1) / 100 if enough else None

    @cached_property
    def outcome(self) -> Outcome:
        if self.act_now:
            return "not_achievable"
        if self.life(math.inf) >= self.scenario.years:
            return "no_limit_needed"
        return "limit" if self._enough_kn else "not_achievable"

    @cached_property
    def limit_kn(self) -> float:
        """The limit advised, infinite if none is needed, or else the one that does most."""
        if self.outcome == "no_limit_needed":
            return math.inf
        advised = self._enough_kn if self.outcome == "limit" else None
        return advised or self.best_kn(self.scenario.vr)

    @cached_property
    def _enough_kn(self) -> float | None:
        return self._highest_kn(self.scenario.vr)

    @cached_property
    def advice(self) -> Recommendation:
        scenario = self.scenario
        advised = self.limit_kn if self.outcome == "limit" else None
        vr = self._vr_needed() if self.outcome == "not_achievable" and not self.act_now else None
        enforced = None if vr is None else self._highest_kn(vr)
        policy, (_, inspection) = self.policy(self.limit_kn), self.inspections[0]
        cost, allowed, steady = self.turned_away([policy]), None, None
        if self._with_allowances and not self.act_now:
            allowances: dict[str, Any] = dict(self.subject.allowances(scenario))
            allowed = WithAllowances(**allowances | self._beside(self._with_allowances))
        if self._with_steady_past and not self.act_now:
            steady = WithSteadyPast(**self._beside(self._with_steady_past))
        return Recommendation(
            outcome=self.outcome,
            gvwl=advised,
            life_years=within_horizon(self.life(self.limit_kn)),
            life_without_limit=within_horizon(self.life(math.inf)),
            trucks_turned_away=cost.trucks_a_day[0],
            tonnage_turned_away=cost.tonnage_share[0],
            trucks_added=cost.trucks_added[0],
            vr_needed=vr,
            gvwl_at_vr_needed=enforced,
            act_now=self.act_now,
            with_allowances=allowed,
            next_inspection_years=inspection.years,
            next_inspection=inspection,
            with_steady_past=steady,
            inputs=scenario.values(),
            governing=self.governing(policy).name,
            code=self.subject.code(scenario),
            **self.subject.source(self.model),
        )


decision_for = lru_cache(maxsize=128)(LimitDecision)


def within_horizon(life: float) -> float | None:
    return None if math.isinf(life) else life
