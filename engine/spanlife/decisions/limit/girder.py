"""The choice of a weight limit for the girder study's crack."""

import math
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any

import numpy as np
from scipy.special import exprel

from spanlife.assessment.cracks.updating import Trend, Update
from spanlife.assessment.next_inspection import NextInspection
from spanlife.decisions.limit.advice import WithAllowances
from spanlife.decisions.limit.capacity import capacity_of, years_to_use
from spanlife.decisions.limit.decision import LimitDecision, within_horizon
from spanlife.decisions.limit.inputs import with_ordinary_allowances
from spanlife.decisions.limit.policies import LimitedTraffic
from spanlife.decisions.limit.scenario import LimitScenario
from spanlife.decisions.limit.updating import GirderAfterReadings
from spanlife.fatigue.newman_raju import DEEPEST_VALID
from spanlife.papers.girder.closed_form import QUICK_TRUCKS
from spanlife.papers.girder.limit_state import LimitState
from spanlife.papers.girder.scenario import DETAILS
from spanlife.papers.girder.study import GirderStudy
from spanlife.reliability.index import failure_probability
from spanlife.reliability.timeline import accumulated
from spanlife.study.result import QuickSource, SurrogateSource
from spanlife.study.scenario import Value
from spanlife.support import clock
from spanlife.support.arrays import Array
from spanlife.support.caching import cached_property
from spanlife.surrogates.model import Model
from spanlife.traffic.fleet import Fleet

_YEARS_APART = 10
_CRACK = (*DETAILS, "stress_cov", "reading_cov", "found_on", "measured")
"""The inputs that the readings' update depends on, apart from the traffic between them."""
_after_readings = lru_cache(maxsize=32)(GirderAfterReadings.of)


@dataclass(frozen=True)
class GirderDecision(LimitDecision):
    """Lives count from the last reading of the crack."""

    scenario: LimitScenario
    study: GirderStudy
    model: Model | None

    @property
    def fleet(self) -> Fleet:
        return self.study.site.fleet

    @cached_property
    def traffic(self) -> LimitedTraffic:
        return LimitedTraffic(self.study.site, self.model, self.scenario)

    def traffic_with(self, **changes: Value) -> LimitedTraffic:
        return replace(self.traffic, scenario=self.scenario.replace(**changes))

    @cached_property
    def damage_by_reading(self) -> list[float]:
        """The ΣS³ between the first reading and each later one, under the limit posted now.

        The count of trucks is today's at the last reading, and its growth runs backward from then.
        """
        scenario = self.scenario
        years = np.array([since for since, _ in scenario.history])
        rate = math.log1p(scenario.volume_growth / 100)
        return list(
            self.yearly_damage_today * np.exp(-rate * years[-1]) * years * exprel(rate * years)
        )

    @cached_property
    def yearly_damage_today(self) -> float:
        """Under the limit posted now."""
        scenario, steady = self.scenario, self.traffic_with(growth=0, volume_growth=0)
        return float(steady.yearly_damage(np.array([scenario.limit_kn]), scenario.vr)[0, 0])

    @cached_property
    def girder(self) -> LimitState | GirderAfterReadings:
        """Its β after any damage, where `capacity` has the damage at the target alone."""
        if not self.scenario.history:
            return LimitState(self.scenario)
        crack = LimitScenario.from_values({name: getattr(self.scenario, name) for name in _CRACK})
        # A faster steel or an uncertain stress could explain fast growth, but a more cautious
        # input must never lengthen the life.
        plain = crack.replace(stress_cov=0, paris_c=min(crack.paris_c, LimitScenario.paris_c))
        cases = (_after_readings(one, tuple(self.damage_by_reading)) for one in (crack, plain))
        return min(cases, key=lambda case: case.capacity_at(self.scenario.target_beta))

    @property
    def update(self) -> Update | None:
        return self.girder.update if isinstance(self.girder, GirderAfterReadings) else None

    @cached_property
    def capacity(self) -> float:
        if isinstance(self.girder, GirderAfterReadings):
            return self.girder.capacity_at(self.scenario.target_beta)
        return capacity_of(self.scenario)

    @property
    def trend(self) -> Trend | None:
        """The fastest of the readings' trends, if they show any growth."""
        growing = [one for one in self.update.trends if one.rate] if self.update else []
        return max(growing, key=lambda one: one.rate, default=None)

    @property
    def trend_years(self) -> float:
        """From the last reading until that trend is through the flange."""
        if self.trend is None:
            return math.inf
        damage = self.trend.damage_to_grow(self.scenario.flange / max(self.scenario.depths_mm))
        return damage / self.yearly_damage_today

    @cached_property
    def _damage_since_read(self) -> float:
        waited = self.scenario.years_since_read
        return waited and waited * self.yearly_damage_today

    def damage_by(self, limit_kn: float, years: Array) -> Array:
        """The ΣS³ from the last reading to these times. A new limit acts only from today."""
        (yearly,) = self.traffic.yearly_damage(np.array([limit_kn]), self.scenario.vr)
        waited = self.scenario.years_since_read
        past = np.minimum(years, waited) * self.yearly_damage_today if waited else 0.0
        return np.asarray(past + accumulated(yearly, np.maximum(years - waited, 0)))

    def lives_under(self, yearly_damage: Array) -> Array:
        """For each row of the damage in each year from today."""
        if (left := self.capacity - self._damage_since_read) <= 0:
            return np.full(yearly_damage.shape[:-1], self.capacity / self.yearly_damage_today)
        lives = self.scenario.years_since_read + years_to_use(left, yearly_damage)
        return np.where(lives <= self.scenario.horizon, lives, np.inf)

    def risks(self, limit_kn: float, years: Array) -> Array:
        """The chance of failure by each of these times."""
        return failure_probability(self.girder.beta(self.damage_by(limit_kn, years)))

    def changed(self, **changes: Value) -> "GirderDecision":
        """The decision with other inputs."""
        return decision_for(self.scenario.replace(**changes), self.study, self.model)

    @property
    def grows_too_fast(self) -> bool:
        return self.update is not None and self.update.grows_too_fast

    def life(self, limit_kn: float, vr: float | None = None) -> float:
        rate = self.scenario.vr if vr is None else vr
        if (limit_kn, rate) not in self._lives:
            damage = self.traffic.yearly_damage(np.array([limit_kn]), rate)
            self._lives[limit_kn, rate] = float(self.lives_under(damage)[0])
        return self._lives[limit_kn, rate]

    @cached_property
    def _lives(self) -> dict[tuple[float, float], float]:
        """By limit and violation rate. The search and the sentences ask for the same few."""
        return {}

    def lives(self, limits_kn: Array, vr: float | None = None) -> Array:
        """For many rules at once, to within about 0.5% where weights grow."""
        rate = self.scenario.vr if vr is None else vr
        return self.lives_under(self.traffic.yearly_damage(limits_kn, rate, _YEARS_APART))

    @property
    def act_now(self) -> bool:
        return self.grows_too_fast or self.capacity <= self._damage_since_read

    @cached_property
    def with_allowances(self) -> "GirderDecision":
        """The same case with at least the ordinary allowances."""
        allowed = self.changed(**with_ordinary_allowances(self.scenario))
        return self if allowed == self else allowed

    def life_if_freight_returns(self, limit_kn: float, vr: float) -> float:
        traffic = self.traffic_with(returning=1)
        damage = traffic.yearly_damage(np.array([limit_kn]), vr, _YEARS_APART)
        return float(self.lives_under(damage)[0])

    @cached_property
    def shortest_life(self) -> float:
        """The life in the most cautious case considered: with or without the ordinary allowances,
        whether or not the limit advised is ever posted, and whether or not the freight returns."""
        scenario = self.scenario
        if self.capacity == 0 or max(scenario.depths_mm) > DEEPEST_VALID * scenario.flange:
            return 0.0
        limits = {scenario.limit_kn, *([self.limit_kn] if self.outcome == "limit" else [])}
        lives = []
        for case in {self, self.with_allowances}:
            lives += list(case.lives(np.array(list(limits))))
            lives += [case.life_if_freight_returns(w, scenario.vr) for w in limits - {math.inf}]
        return float(min(*lives, scenario.horizon)) / self._trucks_over_the_range

    @property
    def _trucks_over_the_range(self) -> float:
        """The site's count over the study's, where the site has more than the study takes."""
        counted = self.study.own_site.adtt if self.study.own_site else None
        return max(1.0, (counted or 0) / self.scenario.parameter("adtt").high)

    def allowed_for(self) -> WithAllowances | None:
        if self.act_now or (case := self.with_allowances) is self:
            return None
        return WithAllowances(
            stress_cov=case.scenario.stress_cov,
            volume_growth=case.scenario.volume_growth,
            outcome=case.outcome,
            gvwl=case.limit_kn if case.outcome == "limit" else None,
            life_years=within_horizon(case.life(self.limit_to_stand_kn)),
        )

    @cached_property
    def next_inspection(self) -> NextInspection:
        scenario = self.scenario
        last = clock.as_year(scenario.last_day or scenario.day)
        return NextInspection.after(
            last,
            scenario.day,
            "ultrasonic",
            safe_until=last + self.shortest_life,
            interval_years=scenario.inspection_cap,
            trend_years=self.trend_years,
        )

    @property
    def source(self) -> dict[str, Any]:
        model = self.model
        return {
            "surrogate": model and SurrogateSource(model=model.name, held_out=model.card.held_out),
            "quick": None if model else QuickSource(size=QUICK_TRUCKS, unit="trucks"),
            "site": self.study.site_tag,
        }


decision_for = lru_cache(maxsize=128)(GirderDecision)
