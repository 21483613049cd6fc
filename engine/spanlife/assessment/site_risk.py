"""A site's detail under any traffic, cracked or not, and after a repair."""

import math
from dataclasses import dataclass, replace

import numpy as np

from spanlife.assessment.code_risk import judged, repaired, under_stress_times
from spanlife.assessment.cracks.known import Forecast
from spanlife.assessment.cracks.methods import inspected, known_crack, next_inspection
from spanlife.assessment.cracks.traffic import load_on
from spanlife.assessment.cracks.watched import WatchedForecast
from spanlife.assessment.methods import by_reliability
from spanlife.assessment.model import DetailModel
from spanlife.assessment.next_inspection import NextInspection
from spanlife.assessment.risk import DetailRisk, Events, Risk, Watch
from spanlife.assessment.scenario import AssessmentScenario, Criterion
from spanlife.assessment.timeline import Damage, Timeline, damage_to
from spanlife.assessment.watching import intervals_for, plan_for
from spanlife.fatigue.aashto import CATEGORIES, Category
from spanlife.reliability.index import failure_probability
from spanlife.reliability.lognormal import Lognormal
from spanlife.sites import needs
from spanlife.support.arrays import Array
from spanlife.support.caching import cached_property
from spanlife.traffic.periods import Traffic
from spanlife.traffic.policy import NO_LIMIT, Policy

_Curve = tuple[float | None, Array, Array | None]
"""The life, then by each whole year from today the chance of failure and any code's share used."""


@dataclass(frozen=True, eq=False)
class SiteDetail(DetailRisk):
    """A known crack is judged by fracture mechanics, and any other detail by the site's code.

    With no code named, that is the JCSS S-N model.
    """

    model: DetailModel
    scenario: AssessmentScenario
    """Its own limit plays no part."""
    posted: Policy = NO_LIMIT
    """What stands today, and may have stood while a crack's readings were taken."""
    stress_factor: float = 1.0

    @property
    def name(self) -> str:
        return self.model.detail.name

    @property
    def is_cracked(self) -> bool:
        return self.model.detail.is_cracked

    @property
    def traffic(self) -> Traffic:
        return self._timeline.future

    def risk_under(self, traffic: Traffic) -> Risk:
        return Risk.of_curve(*self._curve(traffic))

    def risk(self, policy: Policy) -> Risk:
        policy = policy if policy.restricts else NO_LIMIT
        key = "risk", self._key, policy
        return Risk.of_curve(
            *self.model.remembered(key, lambda: self._curve(self.traffic.under(policy)))
        )

    @cached_property
    def criterion(self) -> Criterion | None:
        return self._criterion if self._criterion.is_a_count and not self.is_cracked else None

    @cached_property
    def has_infinite_life(self) -> bool:
        if self.criterion is None or math.isfinite(self.risk(NO_LIMIT).life):
            return False
        model = under_stress_times(self.stress_factor, self.model)
        return judged(model, self._timeline, self._criterion)[0].has_infinite_life

    def _curve(self, traffic: Traffic) -> _Curve:
        target, years = self.scenario.target_beta, np.arange(self.scenario.horizon + 1.0)
        if self.is_cracked:
            found = self._forecast(traffic)
            pf = np.minimum(np.interp(years, found.years, found.pf), 1)
            return found.life_years(target), pf, None
        timeline = self._timeline._replace(future=traffic)
        if self.criterion:
            return self._by_code(self.model, timeline)
        reliability = by_reliability(self.model, timeline, self._cubes(timeline), target)
        assert reliability
        return reliability.life_years, failure_probability(reliability.beta), None

    def _by_code(self, model: DetailModel, timeline: Timeline) -> _Curve:
        model = under_stress_times(self.stress_factor, model)
        found, beta = judged(model, timeline, self._criterion)
        return found.life, failure_probability(beta), found.used

    @cached_property
    def grows_too_fast(self) -> bool:
        return (
            self.is_cracked
            and self.is_spent
            and self.model.remembered(
                ("too fast", self._key), lambda: self._forecast(self.traffic).grows_too_fast
            )
        )

    @property
    def is_spent(self) -> bool:
        return self.risk(NO_LIMIT).life == 0

    def after_repair(self, category: Category, policy: Policy) -> Risk:
        model = repaired(category, self.model)
        timeline = self._timeline._replace(future=self.traffic.under(policy), is_renewed=True)
        if self._criterion.is_a_count:
            return Risk.of_curve(*self._by_code(model, timeline))
        assert model.sn_model
        curve = model.sn_model._replace(characteristic_mpa3=CATEGORIES[category].constant_mpa3)
        return Risk.of_new_detail(curve, self._cubes(timeline).future, self.scenario.target_beta)

    def next_inspection(self, life: float) -> NextInspection:
        return next_inspection(self.model, None if math.isinf(life) else life, self.scenario)

    def watch(self, policy: Policy, due: NextInspection, repaired: Risk) -> Watch | None:
        scenario, traffic = self.scenario, self.traffic.under(policy)
        if not self.is_cracked:
            return (
                self._inspection_plan(traffic, self.risk(policy)) if self.model.spectrum else None
            )
        if self.is_spent or not (intervals := intervals_for(due)):
            return None
        crack = WatchedForecast(self._forecast(traffic), scenario.years)
        years = scenario.years, scenario.horizon
        return plan_for(crack, intervals, repaired, years, scenario.target_beta)

    def risk_shares(self) -> dict[str, float]:
        if self.criterion:
            return {}
        if self.is_cracked:
            shares = self._forecast(self.traffic).shares(self.scenario.target_beta)
            return {str(source): share for source, share in shares.items()}
        model = self.model.sn_model
        assert model
        variables: dict[str, Lognormal] = {"curve": model.constant, "miner": model.miner}
        deviations = {name: one.log_deviation for name, one in variables.items()}
        deviations["stress"] = 3 * model.stress.log_deviation
        return {name: (one / model.log_deviation) ** 2 for name, one in deviations.items()}

    def _inspection_plan(self, traffic: Traffic, uninspected: Risk) -> Watch | None:
        """The method that holds the target with the fewest visits. Its plan ends with the years
        required, and vouches for no longer."""
        timeline, years = self._timeline._replace(future=traffic), self.scenario.years
        cubes = self._cubes(timeline).times(self._understated_by)
        detail = inspected(self.model, timeline, cubes)
        if not (
            plans := [one for one in detail.plans(self.scenario) if one.holds] if detail else []
        ):
            return None
        plan = min(plans, key=lambda plan: len(plan.inspect_at))
        lowest_beta = min(beta for year, beta in zip(plan.years, plan.beta, strict=True) if year)
        visits = Events(np.array(plan.inspect_at), np.ones(len(plan.inspect_at)))
        # What an inspection finds is repaired. That is assumed to be as likely as a crack with no
        # inspection, and to fall today.
        chance = uninspected.pf_by(years)
        if self._understated_by > 1 and (sn_model := self.model.sn_model):
            by_year = failure_probability(sn_model.beta(cubes.totals))
            chance = float(np.interp(years, np.arange(by_year.size), by_year))
        repairs = Events(np.zeros(1), np.array([chance]))
        pf = float(failure_probability(lowest_beta))
        return Watch(years, pf, visits, repairs, method=plan.method)

    @cached_property
    def _understated_by(self) -> float:
        """The fatigue truck's damage over the spectrum's, at least 1, where the truck decides and
        the spectrum has other stresses: a doubtful record's, or the beam's under a typed range."""
        detail = self.model.detail
        if self._criterion.code != "aashto" or not (detail.record or detail.truck_range_mpa):
            return 1.0
        found = judged(self.model, self._timeline, self._criterion)[0]
        so_far = damage_to(self.model, self._timeline)[0].so_far
        if not (found.aashto and "aashto" in found.lives() and so_far):
            return 1.0
        return max(found.aashto.cycles_used * found.aashto.effective_range_mpa**3 / so_far, 1.0)

    def _forecast(self, traffic: Traffic) -> Forecast:
        """The past had no limit, which is the safe side for the law. But growth that was seen under
        a posted limit is faster for each truck, so then the worse of the two pasts counts."""
        crack, target = known_crack(self.model), self.scenario.target_beta
        assert crack
        timeline = self._timeline._replace(future=traffic)
        timelines = [timeline]
        if self._read_under.restricts:
            timelines.append(
                timeline._replace(past=replace(timeline.past, policy=self._read_under))
            )
        loads = (
            load_on(self.model, one, damage_to(self.model, one)[0], self.stress_factor)
            for one in timelines
        )
        forecasts = [crack.forecast(load, target) for load in loads]
        return min(forecasts, key=lambda one: _or_infinite(one.life_years(target)))

    def _cubes(self, timeline: Timeline) -> Damage:
        return damage_to(self.model, timeline)[0].times(self.stress_factor**3)

    @cached_property
    def _criterion(self) -> Criterion:
        return self.scenario.criterion(self.model.site)

    @cached_property
    def _read_under(self) -> Policy:
        crack = self.model.detail.crack
        return self.posted if crack and crack.readings and self.posted.restricts else NO_LIMIT

    @cached_property
    def _timeline(self) -> Timeline:
        timeline = Timeline.of(self.model.site, self.scenario)
        return timeline._replace(
            today=timeline.past.part(-1), future=timeline.future.under(NO_LIMIT)
        )

    @cached_property
    def _key(self) -> tuple[object, ...]:
        """All that the risk depends on, apart from the detail and the policy."""
        names = "adtt", "volume_growth", "past", "growth", "target_beta", "horizon", "day"
        return (
            *(getattr(self.scenario, name) for name in names),
            self._read_under,
            self.stress_factor,
            self.criterion,
        )


def can_be_judged(model: DetailModel, criterion: Criterion) -> bool:
    if model.detail.is_cracked:
        return known_crack(model) is not None
    if criterion.code == "aashto" and not needs.for_method(model.site, model.detail, "aashto"):
        return True
    lacking = needs.for_code(model.site, model.detail, criterion.code or "jcss")
    return not lacking and bool(model.spectrum)


def _or_infinite(life: float | None) -> float:
    return math.inf if life is None else life
