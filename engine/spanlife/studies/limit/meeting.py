"""The girder's life under any rule, and the highest limit that gives the years required."""

import math
from bisect import bisect_left
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Literal

import numpy as np

from spanlife.arrays import Array
from spanlife.storage import Record
from spanlife.studies.girder.study import GirderStudy
from spanlife.studies.girder.surrogate import QUICK_TRUCKS
from spanlife.studies.girder.wording import crack_warnings
from spanlife.studies.limit.capacity import Updated, capacity_of, updated, years_to_use
from spanlife.studies.limit.policies import Road
from spanlife.studies.limit.scenario import LimitScenario
from spanlife.studies.result import QuickSource, SurrogateSource
from spanlife.studies.scenario import Value
from spanlife.surrogates.model import Model

INSPECT_AT = 0.5
"""The share of the life left at which the next inspection is due, so that there is a second
chance before the target is reached."""
_SCOUTED, _YEARS_APART = 60, 10


class Advice(Record):
    outcome: Literal["limit", "no_limit_needed", "not_achievable"]
    gvwl: float | None
    """In kN, if the outcome is a limit."""
    life_years: float | None
    """With that limit, with none if none is needed, or else the longest that any limit gives.
    None is past the horizon."""
    life_without_limit: float | None
    trucks_turned_away: float
    """A day, today"""
    tonnage_turned_away: float
    """As a share"""
    best_gvwl: float | None = None
    vr_needed: float | None = None
    """Where no limit is enough: the one that does most, and the highest violation rate at which
    it would be, if any."""
    next_inspection_years: float
    """Under the limit advised, or else the one posted."""
    inputs: dict[str, int | Value]
    warnings: tuple[str, ...]
    surrogate: SurrogateSource | None
    quick: QuickSource | None
    site: str | None


@dataclass(frozen=True)
class Meeting:
    """Lives count from the last measurement, and are infinite past the horizon."""

    study: GirderStudy
    model: Model | None
    scenario: LimitScenario

    @cached_property
    def road(self) -> Road:
        return Road(self.study.site, self.model, self.scenario)

    @cached_property
    def update(self) -> Updated | None:
        scenario = self.scenario
        if not scenario.history:
            return None
        yearly = self.road.damage(np.array([scenario.limit_kn]), np.ones(1), scenario.vr)[0]
        return updated(scenario, [(yearly * years, depth) for years, depth in scenario.history])

    @property
    def capacity(self) -> float:
        return self.update.capacity if self.update else capacity_of(self.scenario)

    def life(self, limit_kn: float, vr: float | None = None) -> float:
        damage = self.road.yearly_damage(
            np.array([limit_kn]), self.scenario.vr if vr is None else vr
        )
        return float(years_to_use(self.capacity, damage)[0])

    def lives(self, limits_kn: Array, vr: float | None = None) -> Array:
        """For many rules at once, to within about 0.5% where weights grow."""
        rate = self.scenario.vr if vr is None else vr
        return years_to_use(self.capacity, self.road.yearly_damage(limits_kn, rate, _YEARS_APART))

    @cached_property
    def postable_kn(self) -> Array:
        """The limits on offer: whole steps within the slider's range and the fleet's weights."""
        step, slider = self.scenario.step, self.scenario.parameter("gvwl")
        lowest = math.ceil(round(slider.low / step, 9))
        highest = min(
            math.floor(slider.high / step), math.ceil(self.study.site.fleet.heaviest_kn / step)
        )
        return np.asarray(step * np.arange(lowest, max(lowest, highest) + 1.0))

    @cached_property
    def scouted(self) -> tuple[Array, Array]:
        """Some of the postable limits, with the lowest and the highest, and their lives."""
        places = np.geomspace(self.postable_kn[0], self.postable_kn[-1], _SCOUTED)
        limits = np.unique(self.postable_kn[np.searchsorted(self.postable_kn[:-1], places)])
        return limits, self.lives(limits)

    @cached_property
    def advice(self) -> Advice:
        years, unlimited = self.scenario.years, self.life(math.inf)
        if unlimited >= years:
            return self._advice("no_limit_needed", math.inf, unlimited)
        # Returning freight can make the lowest limit worse than a higher one, so all are scouted.
        limits, lives = self.scouted
        best = float(limits[lives.argmax()])
        start = limits[lives >= years].max(initial=best)
        index, postable = int(np.searchsorted(self.postable_kn, start)), self.postable_kn.tolist()
        while postable[index] > best and self.life(postable[index]) < years:
            index -= 1
        while index + 1 < len(postable) and self.life(postable[index + 1]) >= years:
            index += 1
        if self.life(postable[index]) >= years:
            return self._advice("limit", postable[index], unlimited)
        percents = range(math.ceil(100 * self.scenario.vr))
        enough = bisect_left(percents, True, key=lambda p: self.life(best, p / 100) < years)
        needed = (enough - 1) / 100 if enough else None
        return self._advice("not_achievable", best, unlimited, best_gvwl=best, vr_needed=needed)

    def _advice(
        self, outcome: str, limit_kn: float, unlimited: float, **more: float | None
    ) -> Advice:
        scenario, model, advised = self.scenario, self.model, outcome == "limit"
        life, cost = self.life(limit_kn), self.road.cost(np.array([limit_kn]))
        in_force = life if advised else self.life(scenario.limit_kn)
        warnings = [*self.study.site_warnings(), *crack_warnings(scenario)]
        if advised and scenario.freight == "vanishes" and cost.tonnage_share[0] > 0.1:
            warnings.append(
                f"This turns away {cost.tonnage_share[0]:.0%} of the tonnage, and takes it to "
                "vanish. If it comes back on more trucks, the life is shorter."
            )
        fields = {
            "outcome": outcome,
            "gvwl": round(limit_kn, 9) if advised else None,
            "life_years": None if math.isinf(life) else life,
            "life_without_limit": None if math.isinf(unlimited) else unlimited,
            "trucks_turned_away": cost.trucks_a_day[0],
            "tonnage_turned_away": cost.tonnage_share[0],
            "next_inspection_years": INSPECT_AT * min(in_force, scenario.horizon),
            "inputs": scenario.values(),
            "warnings": warnings,
            "surrogate": model and SurrogateSource(model=model.name, held_out=model.card.held_out),
            "quick": None if model else QuickSource(size=QUICK_TRUCKS, unit="trucks"),
            "site": self.study.site_tag,
        }
        return Advice.model_validate(fields | more)


meeting_for = lru_cache(maxsize=128)(Meeting)
