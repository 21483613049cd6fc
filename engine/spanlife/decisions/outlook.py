"""Any detail of a site under any weight limit, cracked or not, and after a repair."""

import math
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from spanlife.assessment.cracks.methods import inspected, known_crack
from spanlife.assessment.cracks.result import Plan
from spanlife.assessment.cracks.traffic import FurtherCycles, load_on
from spanlife.assessment.methods import by_reliability
from spanlife.assessment.model import DetailModel, models_of
from spanlife.assessment.scenario import AssessmentScenario
from spanlife.assessment.timeline import Damage, Timeline, damage_to
from spanlife.fatigue import aashto
from spanlife.loading.lanes import Loading
from spanlife.loading.spectrum import Traffic
from spanlife.reliability.index import failure_probability
from spanlife.reliability.sn_model import SnModel
from spanlife.sites.user_site import UserSite
from spanlife.support.arrays import Array
from spanlife.support.caching import cached_property
from spanlife.traffic.fleet import DAYS_A_YEAR, Fleet

_EQUAL_WEIGHTS = 2.0
"""Assumed: multiple presence adds twice as much for trucks of one weight as for a fleet."""


class Rule(NamedTuple):
    limit_kn: float = math.inf
    violation_rate: float = 1.0
    returning: Array | None = None
    """Trucks loaded to the limit that bring freight back, per truck that arrives, by [year, class].
    One row serves all years."""


class Risk(NamedTuple):
    years: Array
    """Each whole year from today to the horizon."""
    pf: Array
    """By each year. For an uncracked detail it counts from the opening."""
    life_years: float | None
    """0 if it is used up, and None past the horizon."""
    grows_too_fast: bool = False
    """Whether a crack's readings are beyond the model, so that `pf` cannot be relied on."""

    @property
    def act_now(self) -> bool:
        return self.life_years == 0


@dataclass(frozen=True, eq=False)
class Outlook:
    """A known crack is judged by fracture mechanics, and any other detail by the JCSS S-N model."""

    model: DetailModel
    scenario: AssessmentScenario

    @property
    def name(self) -> str:
        return self.model.detail.name

    @property
    def cracked(self) -> bool:
        return self.model.detail.is_cracked

    @property
    def responds_to_limit(self) -> bool:
        """A strain record does not say what its trucks weighed."""
        return self.model.detail.record is None

    @property
    def fleet(self) -> Fleet:
        return self.model.site.nameless_fleet

    def under(self, rule: Rule) -> Risk:
        (timeline, cubes, further), target = self._traffic(rule), self.scenario.target_beta
        if crack := known_crack(self.model):
            found = crack.forecast(load_on(self.model, timeline, cubes, further), target)
            pf = np.minimum(np.interp(self._years, found.years, found.pf), 1)
            return Risk(self._years, pf, found.life_years(target), found.grows_too_fast)
        reliability = by_reliability(self.model, timeline, cubes, target)
        assert reliability
        return Risk(self._years, failure_probability(reliability.beta), reliability.life_years)

    def after_repair(self, category: aashto.Category | float, rule: Rule) -> Risk:
        """As a new detail from today, of this AASHTO category or Eurocode category in MPa."""
        if isinstance(category, str):
            constant_mpa3 = aashto.CATEGORIES[category].constant_mpa3
        else:
            constant_mpa3 = 2e6 * category**3
        own = self.model.detail.code_values
        repaired = SnModel(
            constant_mpa3, own.constant_cov, own.miner_cov, own.global_cov, own.concentration_cov
        )
        cubes = self._traffic(rule)[1]._replace(past=np.zeros(1))
        life_years = cubes.years_until(repaired.capacity_at(self.scenario.target_beta))
        return Risk(self._years, failure_probability(repaired.beta(cubes.totals)), life_years)

    def plans(self, rule: Rule) -> tuple[Plan, ...]:
        """One for each method. A cracked detail has none, nor has one with no plate size."""
        timeline, cubes, _ = self._traffic(rule)
        detail = inspected(self.model, timeline, cubes)
        return detail.plans(self.scenario) if detail else ()

    @property
    def _years(self) -> Array:
        return np.arange(self.scenario.horizon + 1.0)

    @cached_property
    def _timeline(self) -> Timeline:
        return Timeline.of(self.model.site, self.scenario)

    def _traffic(self, rule: Rule) -> tuple[Timeline, Damage, FurtherCycles | None]:
        today, future = (
            traffic._replace(limit_kn=rule.limit_kn, violation_rate=rule.violation_rate)
            for traffic in (self._timeline.today, self._timeline.future)
        )
        timeline = self._timeline._replace(today=today, future=future)
        cubes, further = damage_to(self.model, timeline)[0], self._returning(rule, future)
        return timeline, further.added_to(cubes) if further else cubes, further

    def _returning(self, rule: Rule, future: Traffic) -> FurtherCycles | None:
        model = self.model
        if rule.returning is None or math.isinf(rule.limit_kn) or not self.responds_to_limit:
            return None
        assert model.loading
        assert model.spectrum
        per_kn, by_class = _lone_cycles(model.loading)
        returning = np.broadcast_to(rule.returning, (future.adtt.size, len(by_class)))
        # Multiple presence is scaled from that of the whole fleet, at the count with these trucks.
        counts = np.append(1.0, future.adtt * (1 + returning.sum(axis=1)))
        weights = model.spectrum.weights(Traffic(counts, np.ones_like(counts), math.inf, 1.0))
        per_truck = weights @ model.damage_table[:, 0] / counts
        presence = 1 + _EQUAL_WEIGHTS * np.maximum(per_truck[1:] / per_truck[0] - 1, 0)
        trucks = (DAYS_A_YEAR * future.adtt * presence)[:, np.newaxis] * returning
        return FurtherCycles(rule.limit_kn * per_kn, trucks @ by_class)


def outlooks(site: UserSite, scenario: AssessmentScenario) -> list[Outlook]:
    """Every detail that has the inputs, with the governing one first: that with the shortest life
    under the scenario's own limit, then a cracked one, then that with the most risk."""
    rule = Rule(scenario.limit_kn, scenario.vr)

    def urgency(outlook: Outlook) -> tuple[float, bool, float]:
        risk = outlook.under(rule)
        if risk.life_years is None:
            return math.inf, not outlook.cracked, -risk.pf[-1]
        return risk.life_years, not outlook.cracked, -risk.pf[0]

    return sorted((Outlook(one, scenario) for one in models_of(site) if _usable(one)), key=urgency)


def left_out(site: UserSite) -> list[str]:
    """The details that lack an input. A limit for the others says nothing of them."""
    return [model.detail.name for model in models_of(site) if not _usable(model)]


def _usable(model: DetailModel) -> bool:
    if model.detail.is_cracked:
        return known_crack(model) is not None
    return bool(model.site.opened and model.spectrum and model.sn_model)


@lru_cache(maxsize=64)
def _lone_cycles(loading: Loading) -> tuple[Array, Array]:
    """Ranges in MPa per kN, and how many of each one truck makes alone, by [class, range]."""
    from spanlife.fatigue.rainflow import cycles_in  # It imports numba.

    ranges, counts, classes = [], [], loading.fleet.classes
    for index, kind in enumerate(classes):
        for lane in loading.lanes:
            effects = loading.sign_factors.applied_to(lane.scale * lane.line.passage(kind)[1])
            # From one highest peak to the next, as when such trucks follow each other
            top = int(effects.argmax())
            found, count = cycles_in(np.concatenate([effects[top:], effects[: top + 1]]))
            ranges.append(found)
            counts.append(np.outer(np.arange(len(classes)) == index, lane.share * count))
    return np.concatenate(ranges), np.hstack(counts)
