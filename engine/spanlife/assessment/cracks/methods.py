"""A site's detail by fracture mechanics: its crack's life, or the worth of inspecting it."""

import math
from typing import NamedTuple

import numpy as np

from spanlife.assessment.cracks.flaw import Flaw
from spanlife.assessment.cracks.inputs import (
    crack_model,
    curve_for,
    obstacle,
    readings_of,
    sn_model_when_new,
)
from spanlife.assessment.cracks.known import FURTHEST_BETA, Forecast, KnownCrack
from spanlife.assessment.cracks.load import Load
from spanlife.assessment.cracks.result import CrackLife, Plan
from spanlife.assessment.cracks.traffic import live_load_mpa, load_on, peak_mpa, unlimited_tails
from spanlife.assessment.model import DetailModel, per_scenario
from spanlife.assessment.next_inspection import NextInspection
from spanlife.assessment.scenario import AssessmentScenario
from spanlife.assessment.timeline import Damage, Timeline, crack_start, damage_to, start_of
from spanlife.reliability import sn_model
from spanlife.reliability.detection import METHODS, DetectionCurve, Method
from spanlife.reliability.index import bounded_beta, failure_probability
from spanlife.reliability.inspection import Belief, schedule
from spanlife.sites.crack import Inspection
from spanlife.study.long_work import stored
from spanlife.support import clock
from spanlife.support.arrays import Array

STEPS_A_YEAR = 4
"""A plan's dates are whole quarters."""


def known_crack(model: DetailModel) -> KnownCrack | None:
    """The detail's crack, ready for any traffic. None if it has none, or none can be grown."""

    def work() -> KnownCrack:
        return KnownCrack(
            crack_model(model),
            readings_of(model),
            unlimited_tails(model, model.site.adtt or 1),
            sn_model_when_new(model),
            lambda series, grow: stored(paths_name(model, series), grow),
        )

    return None if model.detail.crack is None or obstacle(model) else model.prepared("crack", work)


def paths_name(model: DetailModel, series: int = 0) -> str:
    """The name under which a job stores the paths of one series of a crack's readings."""
    return f"crack {model.fingerprint} {series}"


def flaw_of(model: DetailModel) -> Flaw | None:
    """The flaw that may grow at an uncracked detail, or None if none can be grown."""
    if model.detail.is_cracked or (curve := model.sn_model) is None or obstacle(model):
        return None
    adtt = model.site.adtt or 1
    return model.prepared(
        "flaw", lambda: Flaw(crack_model(model), curve, unlimited_tails(model, adtt))
    )


class CrackCase(NamedTuple):
    forecast: Forecast
    load: Load


@per_scenario
def crack_case(model: DetailModel, scenario: AssessmentScenario) -> CrackCase | None:
    """The workings for a known crack, which its result, charts and report share."""
    if (crack := known_crack(model)) is None:
        return None
    timeline = Timeline.of(model.site, scenario)
    load = load_on(model, timeline, damage_to(model, timeline)[0])
    forecast = crack.forecast(load, scenario.target_beta)
    return CrackCase(forecast, load)


@per_scenario
def crack_life(model: DetailModel, scenario: AssessmentScenario) -> CrackLife | None:
    if (case := crack_case(model, scenario)) is None:
        return None
    forecast, load = case
    target, update = scenario.target_beta, forecast.update
    life = forecast.life_years(target)
    peak = next(one.peak_mpa for one in load.future if one.end >= (life or 0))
    due, trend = next_inspection(model, life, scenario), trend_years(model, scenario)
    shown = forecast.years % np.where(forecast.years < 5, 0.25, 1) == 0
    return CrackLife(
        life_years=life,
        pf_now=min(float(forecast.pf[0]), 1.0),
        next_inspection_years=due.years,
        next_inspection=due,
        counts_from=clock.as_day(_counts_from(model, scenario)).isoformat(),
        is_dated=model.detail.last_read_in is not None,
        years=forecast.years[shown].tolist(),
        beta=bounded_beta(forecast.pf[shown], FURTHEST_BETA).tolist(),
        ends_by=forecast.ending(target, peak),
        shares=forecast.shares(target),
        peak_stress_mpa=load.past.peak_mpa,
        grows_too_fast=forecast.grows_too_fast,
        last_reading_is_unlikely=bool(update and update.last_reading_is_unlikely),
        trend_years=trend if trend <= scenario.horizon else None,
        detail_factor=forecast.series.model.plate.detail_factor,
        held_to_new_life=forecast.is_held_to_new_life(target),
    )


def next_inspection(
    model: DetailModel, life_years: float | None, scenario: AssessmentScenario
) -> NextInspection:
    """For any detail with this life left. One that was never inspected counts from today.

    Nothing was seen later than today, so a year that is still to come puts off no inspection.
    """
    start, detail, now = _counts_from(model, scenario), model.detail, clock.as_year(scenario.day)
    safe_until = start + (scenario.horizon if life_years is None else life_years)
    if not detail.is_cracked:
        last = max((float(one.year) for one in detail.inspections), default=start)
        return NextInspection.after(
            min(last, now),
            scenario.day,
            "magnetic",
            safe_until=safe_until,
            interval_years=scenario.inspection_cap,
        )
    last = detail.last_read_in or start
    return NextInspection.after(
        min(last, now),
        scenario.day,
        "ultrasonic",
        safe_until=safe_until - max(last - now, 0),
        interval_years=scenario.inspection_cap,
        trend_years=trend_years(model, scenario),
    )


@per_scenario
def trend_years(model: DetailModel, scenario: AssessmentScenario) -> float:
    """From the crack's last reading until the trend of its readings would fail it."""
    crack, case = known_crack(model), crack_case(model, scenario)
    return crack.trend_years(case.load) if crack and case else math.inf


def _counts_from(model: DetailModel, scenario: AssessmentScenario) -> float:
    return crack_start(
        model.detail, start_of(model.site, scenario.day), clock.as_year(scenario.day)
    )


def credited(model: DetailModel) -> list[Inspection]:
    """One of each method in a year, since a second look on the same visit is not independent."""
    poorest_last = sorted(
        model.detail.inspections, key=lambda one: ("good", "normal", "poor").index(one.conditions)
    )
    return list({(one.year, one.method): one for one in poorest_last}.values())


class Inspected:
    """An uncracked detail under some traffic, given the inspections that it has had."""

    def __init__(self, model: DetailModel, flaw: Flaw, timeline: Timeline, cubes: Damage) -> None:
        self._model, self.flaw, self._start = model, flaw, timeline.start
        self._years = np.arange(-cubes.past.size, cubes.future.size + 1.0)
        self._damage_mpa3 = np.cumsum([0.0, *cubes.past, *cubes.future])
        # The heaviest trucks of any year leave the least time to find a crack.
        heaviest = float(timeline.future.weight_factor[-1])
        self._peak_mpa = peak_mpa(model, heaviest * live_load_mpa(model, timeline.volume.adtt))
        self._missed = np.ones_like(flaw.weights)
        for one in credited(model):
            curve = curve_for(model, one.method, one.conditions)
            self._missed *= self._missed_by(curve, one.year - math.floor(self._start))

    def beta(self, years: Array) -> Array:
        """With no further inspection."""
        return bounded_beta(self._belief(years).pf(), sn_model.FURTHEST_BETA)

    def plan(self, method: Method, scenario: AssessmentScenario) -> Plan:
        model, years = self._model, _quarters(scenario)
        today, curve = self._start, curve_for(model, method)
        since_last = today - max((one.year for one in model.detail.inspections), default=today)
        every = math.floor(STEPS_A_YEAR * scenario.inspection_cap)
        found = schedule(
            self._belief(years),
            lambda step: self._missed_by(curve, years[step]),
            float(failure_probability(scenario.target_beta)),
            first_by=max(math.floor(every - STEPS_A_YEAR * since_last), 0),
            every=every,
        )
        last = years.size - 1 if found.holds_until is None else found.holds_until + 1
        drawn = [
            (years[step], pf[step])
            for step in range(last + 1)
            for pf in (found.before, found.after)[: 1 + (step in found.steps)]
        ]
        at, pf = np.array(drawn).T
        return Plan(
            method=method,
            inspect_at=years[found.steps].tolist(),
            holds=found.holds_until is None,
            years=at.tolist(),
            beta=bounded_beta(pf, sn_model.FURTHEST_BETA).tolist(),
        )

    def plans(self, scenario: AssessmentScenario) -> tuple[Plan, ...]:
        return tuple(self.plan(method, scenario) for method in METHODS)

    def _belief(self, years: Array) -> Belief:
        damage_mpa3 = np.interp(years, self._years, self._damage_mpa3)
        return self.flaw.belief(damage_mpa3).after(self._missed)

    def _missed_by(self, curve: DetectionCurve, years: float) -> Array:
        damage_mpa3 = float(np.interp(years, self._years, self._damage_mpa3))
        return curve.missed(self.flaw.sizes_mm(damage_mpa3, self._peak_mpa))


def inspected(model: DetailModel, timeline: Timeline, cubes: Damage) -> Inspected | None:
    """None for a cracked detail, and for one at which no flaw can be grown."""
    flaw = flaw_of(model)
    return Inspected(model, flaw, timeline, cubes) if flaw else None


class Planned(NamedTuple):
    plans: tuple[Plan, ...]
    years: tuple[float, ...]
    beta: tuple[float, ...]
    """Over the years required, with no further inspection."""


@per_scenario
def planned(model: DetailModel, scenario: AssessmentScenario) -> Planned | None:
    if flaw_of(model) is None:
        return None
    timeline = Timeline.of(model.site, scenario)
    detail = inspected(model, timeline, damage_to(model, timeline)[0])
    assert detail
    years = _quarters(scenario)
    return Planned(
        detail.plans(scenario), tuple(years.tolist()), tuple(detail.beta(years).tolist())
    )


def _quarters(scenario: AssessmentScenario) -> Array:
    required = min(scenario.years, scenario.horizon)
    return np.arange(math.ceil(STEPS_A_YEAR * required) + 1) / STEPS_A_YEAR
