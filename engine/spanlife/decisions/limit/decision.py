"""The highest postable limit that gives the years required."""

import math
from abc import ABC, abstractmethod
from bisect import bisect_left
from dataclasses import dataclass
from datetime import date
from typing import Any, ClassVar, Self

import numpy as np

from spanlife.assessment.next_inspection import NextInspection
from spanlife.decisions.limit.advice import Recommendation, WithAllowances, WithSteadyPast
from spanlife.decisions.limit.diversions import Diversions
from spanlife.decisions.limit.inputs import LimitInputs
from spanlife.study.result import Outcome
from spanlife.study.scenario import Value
from spanlife.support.arrays import Array
from spanlife.support.caching import cached_property
from spanlife.traffic.fleet import Fleet


@dataclass(frozen=True)
class LimitDecision(ABC):
    """A subclass gives the life under any limit, which is infinite past the horizon."""

    scenario: LimitInputs
    trials: ClassVar[int] = 60
    """How many limits the curve of life has."""

    @property
    @abstractmethod
    def fleet(self) -> Fleet: ...

    @abstractmethod
    def life(self, limit_kn: float, vr: float | None = None) -> float:
        """At the scenario's own violation rate, unless another is given."""

    @abstractmethod
    def risks(self, limit_kn: float, years: Array) -> Array:
        """The chance of failure by each of these times."""

    @abstractmethod
    def changed(self, **changes: Value) -> Self:
        """The decision with other inputs."""

    @property
    @abstractmethod
    def grows_too_fast(self) -> bool:
        """Whether a crack's readings are beyond the model, so that no life can be relied on."""

    @property
    @abstractmethod
    def act_now(self) -> bool: ...

    @property
    @abstractmethod
    def next_inspection(self) -> NextInspection: ...

    @property
    @abstractmethod
    def source(self) -> dict[str, Any]:
        """The advice's `surrogate`, `quick` and `site`."""

    def lives(self, limits_kn: Array, vr: float | None = None) -> Array:
        return np.array([self.life(limit, vr) for limit in limits_kn.tolist()])

    def life_if_freight_returns(self, limit_kn: float, vr: float) -> float:
        return self.changed(returning=1).life(limit_kn, vr)

    def life_cut_by_split_loads(self, limit_kn: float, vr: float) -> float | None:
        """The life with all loads split, if that is more than a tenth short and not yet assumed."""
        life = self.life_if_freight_returns(limit_kn, vr)
        return life if self.scenario.returning < 1 and life < 0.9 * self.scenario.years else None

    def allowed_for(self) -> WithAllowances | None:
        """The advice under the ordinary allowances, for a model that does not make them itself."""
        return None

    def with_steady_past(self) -> WithSteadyPast | None:
        """The advice if past years had today's count, where they are only assumed to have less."""
        return None

    @property
    def start(self) -> date | None:
        """The day that lives count from, if that is not today."""
        return self.scenario.last_day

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
    def diversions(self) -> Diversions:
        return Diversions(self.fleet, self.scenario)

    @cached_property
    def postable_kn(self) -> Array:
        """The limits on offer: whole steps within the slider's range and the fleet's weights."""
        step, slider = self.scenario.step, self.scenario.parameter("gvwl")
        lowest = math.ceil(round(slider.low / step, 9))
        highest = min(math.floor(slider.high / step), math.ceil(self.fleet.heaviest_kn / step))
        return np.asarray(step * np.arange(lowest, max(lowest, highest) + 1.0)).round(9)

    @cached_property
    def trial_limits_kn(self) -> Array:
        places = np.geomspace(self.postable_kn[0], self.postable_kn[-1], self.trials)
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
        if self.grows_too_fast:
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
        cost = self.diversions.cost(np.array([self.limit_kn]))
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
            with_allowances=self.allowed_for(),
            next_inspection_years=self.next_inspection.years,
            next_inspection=self.next_inspection,
            with_steady_past=self.with_steady_past(),
            inputs=scenario.values(),
            **self.source,
        )


def within_horizon(life: float) -> float | None:
    return None if math.isinf(life) else life
