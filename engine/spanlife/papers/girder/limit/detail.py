"""The paper's girder as a detail, whose damage under any traffic the surrogate gives."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import groupby

import numpy as np
from scipy.special import exprel

from spanlife.assessment.cracks.updating import Trend, Update
from spanlife.assessment.next_inspection import NextInspection
from spanlife.assessment.risk import DetailRisk, Learnt, Risk, Watch
from spanlife.assessment.watching import intervals_for, plan_for
from spanlife.fatigue.aashto import CATEGORIES, Category
from spanlife.fatigue.newman_raju import DEEPEST_VALID
from spanlife.papers.girder.limit.capacity import capacity_of, risk_shares
from spanlife.papers.girder.limit.damage import damage_at_any_count
from spanlife.papers.girder.limit.readings import GirderAfterReadings
from spanlife.papers.girder.limit.scenario import LimitScenario
from spanlife.papers.girder.limit.watching import WatchedGirder
from spanlife.papers.girder.limit_state import LimitState
from spanlife.papers.girder.scenario import DETAILS
from spanlife.papers.girder.study import GirderStudy
from spanlife.papers.girder.surrogate import with_volume_growth
from spanlife.reliability.index import failure_probability
from spanlife.reliability.sn_model import SnModel
from spanlife.reliability.timeline import accumulated, years_to_use
from spanlife.support import clock
from spanlife.support.arrays import Array
from spanlife.support.caching import cached_property
from spanlife.surrogates.model import Model
from spanlife.traffic.periods import Period, Traffic
from spanlife.traffic.policy import Policy
from spanlife.traffic.weights import growth_factors

_YEARS_APART = 10
_CRACK = (*DETAILS, "stress_cov", "reading_cov", "found_on", "measured")
"""The inputs that the readings' update depends on, apart from the traffic between them."""
_after_readings = lru_cache(maxsize=32)(GirderAfterReadings.of)


@dataclass(frozen=True, eq=False)
class GirderDetail(DetailRisk):
    """Its lives count from the last reading of the crack, but a policy acts only from today."""

    scenario: LimitScenario
    study: GirderStudy
    model: Model | None

    @property
    def name(self) -> None:
        return None

    @property
    def is_cracked(self) -> bool:
        return True

    @cached_property
    def traffic(self) -> Traffic:
        scenario = self.scenario
        weights = growth_factors(scenario.growth, scenario.horizon)
        return Traffic((Period(self.study.site.fleet, scenario.trucks_a_day, weights),))

    def yearly_damage(self, traffic: Traffic) -> Array:
        """ΣS³ in each year from today."""
        return np.concatenate([self._damage(one, [one.policy])[0] for one in traffic.periods])

    def _damage(self, period: Period, policies: Sequence[Policy], years_apart: int = 1) -> Array:
        """By [policy, year]. The surrogate knows one fleet, so another gets a quick simulation."""
        scenario, site, model = self.scenario, self.study.site, self.model
        if period.fleet is not site.fleet and period.fleet != site.fleet:
            site, model = replace(site, fleet=period.fleet), None
        damage_at = damage_at_any_count(
            site, model, policies, period.weight_factor, scenario.pfl, years_apart
        )
        return scenario.stress_factor**3 * with_volume_growth(scenario.adtt, period.adtt, damage_at)

    def risk_under(self, traffic: Traffic) -> Risk:
        yearly = self.yearly_damage(traffic)
        return Risk(
            float(self.lives_under(yearly)),
            lambda years: failure_probability(self.girder.beta(self.damage_by(yearly, years))),
        )

    def risk(self, policy: Policy) -> Risk:
        if policy not in self._risks:
            self._risks[policy] = self.risk_under(self.traffic.under(policy))
        return self._risks[policy]

    @cached_property
    def _risks(self) -> dict[Policy, Risk]:
        return {}

    def lives(self, policies: Sequence[Policy]) -> Array:
        if any(policy.after_years for policy in policies):
            return super().lives(policies)
        (period,), alike = self.traffic.periods, groupby(policies, lambda one: one.violation_rate)
        yearly = [self._damage(period, [*some], _YEARS_APART) for _, some in alike]
        return self.lives_under(np.concatenate(yearly))

    def lives_under(self, yearly_damage: Array) -> Array:
        """For each row of the damage in each year from today."""
        if (left := self.capacity - self._damage_since_read) <= 0:
            return np.full(yearly_damage.shape[:-1], self.capacity / self.yearly_damage_today)
        lives = self.scenario.years_since_read + years_to_use(left, yearly_damage)
        return np.where(lives <= self.scenario.horizon, lives, np.inf)

    def damage_by(self, yearly_damage: Array, years: Array) -> Array:
        """The ΣS³ from the last reading to these times, given that in each year from today."""
        waited = self.scenario.years_since_read
        past = np.minimum(years, waited) * self.yearly_damage_today if waited else 0.0
        return np.asarray(past + accumulated(yearly_damage, np.maximum(years - waited, 0)))

    @cached_property
    def yearly_damage_today(self) -> float:
        """Under the limit posted now."""
        scenario = self.scenario
        # With no limit nobody violates it, and one rate for all saves updating the crack again.
        policy = scenario.policy if scenario.gvwl else Policy(violation_rate=LimitScenario.vr)
        today = Period.one_year(self.study.site.fleet, scenario.adtt)
        return float(self._damage(today, [policy])[0, 0])

    @cached_property
    def _damage_since_read(self) -> float:
        waited = self.scenario.years_since_read
        return waited and waited * self.yearly_damage_today

    @cached_property
    def girder(self) -> LimitState | GirderAfterReadings:
        """Its β after any damage, where `capacity` has the damage at the target alone."""
        return self._after_readings or LimitState(self.scenario)

    @cached_property
    def _after_readings(self) -> GirderAfterReadings | None:
        scenario = self.scenario
        if not scenario.history:
            return None
        # The count of trucks is today's at the last reading, and its growth runs backward.
        years = np.array([since for since, _ in scenario.history])
        rate = math.log1p(scenario.volume_growth / 100)
        damage = self.yearly_damage_today * np.exp(-rate * years[-1]) * years * exprel(rate * years)
        crack = LimitScenario.from_values({name: getattr(scenario, name) for name in _CRACK})
        # A faster steel or an uncertain stress could explain fast growth, but a more cautious
        # input must never lengthen the life.
        plain = crack.replace(stress_cov=0, paris_c=min(crack.paris_c, LimitScenario.paris_c))
        cases = (_after_readings(one, tuple(damage)) for one in (crack, plain))
        return min(cases, key=lambda case: case.capacity_at(scenario.target_beta))

    @property
    def update(self) -> Update | None:
        return self._after_readings.update if self._after_readings else None

    @cached_property
    def capacity(self) -> float:
        if self._after_readings:
            return self._after_readings.capacity_at(self.scenario.target_beta)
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

    @property
    def grows_too_fast(self) -> bool:
        return self.update is not None and self.update.grows_too_fast

    @property
    def is_spent(self) -> bool:
        return self.capacity <= self._damage_since_read

    def after_repair(self, category: Category, policy: Policy) -> Risk:
        model = SnModel(CATEGORIES[category].constant_mpa3)
        model = model._replace(global_cov=max(model.global_cov, self.scenario.stress_cov))
        yearly = self.yearly_damage(self.traffic.under(policy))
        return Risk.of_new_detail(model, yearly, self.scenario.target_beta)

    def next_inspection(self, life: float) -> NextInspection:
        """It is sooner where the site has more trucks than the study takes."""
        scenario, site = self.scenario, self.study.own_site
        over_the_range = max(1.0, ((site and site.adtt) or 0) / scenario.parameter("adtt").high)
        is_too_deep = max(scenario.depths_mm) > DEEPEST_VALID * scenario.flange
        last = clock.as_year(scenario.last_day or scenario.day)
        return NextInspection.after(
            last,
            scenario.day,
            "ultrasonic",
            safe_until=last + (0 if is_too_deep else min(life, scenario.horizon) / over_the_range),
            interval_years=scenario.inspection_cap,
            trend_years=self.trend_years,
        )

    def watch(self, policy: Policy, due: NextInspection, repaired: Risk) -> Watch | None:
        scenario, latest_mm = self.scenario, max(self.scenario.depths_mm)
        if self.is_spent or not (intervals := intervals_for(due)):
            return None
        # Readings that leave less life than the latest would alone count as faster growth.
        faster = max(capacity_of(scenario, latest_mm) / self.capacity, 1)
        yearly = faster * self.yearly_damage(self.traffic.under(policy))
        from_last = scenario.replace(crack=latest_mm, measured="") if scenario.history else scenario
        crack = WatchedGirder(from_last, yearly)
        years = scenario.years, scenario.horizon
        return plan_for(crack, intervals, repaired, years, scenario.target_beta)

    def risk_shares(self) -> dict[str, float]:
        """For the first reading alone."""
        return risk_shares(self.scenario)

    @property
    def learnt(self) -> Learnt | None:
        if self.update is None:
            return None
        scenario, (since, depth_mm) = self.scenario, self.scenario.history[-1]
        first = replace(self, scenario=scenario.replace(measured="", found_on=""))
        life = max(first.risk(scenario.policy).life - since, 0)
        return Learnt(depth_mm, life, self.update.growth_ratio)
