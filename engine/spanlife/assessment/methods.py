"""The methods that judge a detail: AASHTO's, Eurocode's and the JCSS S-N model."""

import math
from collections.abc import Iterable

import numpy as np

from spanlife.assessment.cracks.methods import crack_life, inspected, planned
from spanlife.assessment.model import UNKNOWN_SPAN_M, DetailModel, for_site, models_of
from spanlife.assessment.preparation import require_prepared
from spanlife.assessment.result import (
    Aashto,
    AashtoMeasured,
    Assessment,
    DetailAssessment,
    Eurocode,
    Lives,
    Reliability,
    SteadyPast,
)
from spanlife.assessment.scenario import AssessmentScenario
from spanlife.assessment.timeline import Damage, Timeline, damage_to, past_is_assumed_lighter
from spanlife.fatigue import aashto
from spanlife.readers.weighings.doubts import TOO_LIGHT
from spanlife.reliability.index import reliable_life
from spanlife.sites.lanes import line_range
from spanlife.sites.site import Site
from spanlife.traffic.fleet import DAYS_A_YEAR


def assess_site(site: Site, scenario: AssessmentScenario) -> Assessment:
    """Every detail by every method that has its inputs. The warnings are left to the views."""
    return for_site(site, ("assessment", scenario), lambda: _assess_site(site, scenario))


def _assess_site(site: Site, scenario: AssessmentScenario) -> Assessment:
    timeline = Timeline.of(site, scenario)
    require_prepared(site)
    details = [assess_detail(model, timeline, scenario) for model in models_of(site)]
    judged = [detail for detail in details if detail.cracked or detail.lives()]
    return Assessment(
        site=site.tag,
        year=math.floor(timeline.start),
        today=scenario.day.isoformat(),
        inputs=scenario.values(),
        governing=min(judged, key=lambda detail: detail.urgency).name if judged else None,
        details=tuple(details),
        with_steady_past=_with_steady_past(site, scenario),
    )


def _with_steady_past(site: Site, scenario: AssessmentScenario) -> tuple[SteadyPast, ...]:
    """For each uncracked detail, where the past's lighter traffic is only assumed."""
    if not past_is_assumed_lighter(site, scenario):
        return ()
    steady = scenario.replace(past="steady")
    timeline = Timeline.of(site, steady)
    uncracked = (model for model in models_of(site) if not model.detail.is_cracked)
    found = (assess_detail(model, timeline, steady) for model in uncracked)
    return tuple(SteadyPast(name=one.name, years_left=one.lives()) for one in found if one.lives())


def with_plans(site: Site, assessment: Assessment) -> Assessment:
    """A copy that has its inspection plans, which are too slow for every move of a slider."""
    scenario = AssessmentScenario.from_values(assessment.inputs)
    details = tuple(
        detail.model_copy(
            update={"plans": found.plans if (found := planned(model, scenario)) else ()}
        )
        for model, detail in zip(models_of(site), assessment.details, strict=True)
    )
    return assessment.model_copy(update={"details": details})


def assess_detail(
    model: DetailModel, timeline: Timeline, scenario: AssessmentScenario
) -> DetailAssessment:
    """One detail by every method that has its inputs. `timeline` is the scenario's."""
    if not model.detail.crack:  # Without one, working it out takes about as long as keeping it.
        return _by_all(model, timeline, scenario)
    found = model.remembered(("assessed", scenario), lambda: _by_all(model, timeline, scenario))
    return found.model_copy(update={"name": model.detail.name})


def _by_all(
    model: DetailModel, timeline: Timeline, scenario: AssessmentScenario
) -> DetailAssessment:
    # A crack holds its own past. Every other method adds up the damage since the opening.
    has_past = model.site.opened is not None
    cubes, damage = damage_to(model, timeline) if model.spectrum and has_past else (None, None)
    return DetailAssessment(
        name=model.detail.name,
        cracked=model.detail.is_cracked,
        aashto=by_fatigue_truck(model, timeline, scenario.horizon) if has_past else None,
        aashto_measured=by_measurement(model, timeline, cubes) if cubes else None,
        eurocode=by_eurocode(model, damage) if damage else None,
        reliability=by_reliability(model, timeline, cubes, scenario.target_beta) if cubes else None,
        crack=crack_life(model, scenario) if model.detail.crack else None,
        on_faulty_record=bool(model.detail.record and model.detail.record.is_faulty),
    )


def by_fatigue_truck(model: DetailModel, timeline: Timeline, horizon: int) -> Aashto | None:
    """MBE 7.2. The truck is in the worst lane, and is counted as often as in the busiest."""
    resistance, stresses = model.resistance, model.truck_stresses_mpa
    if not (resistance and stresses):
        return None
    own, volume, shares = model.detail.code_values, timeline.volume, model.site.traffic_shares
    presence = own.multiple_presence_factor or aashto.multiple_presence_factor(
        model.span_m or UNKNOWN_SPAN_M, volume.adtt, len(shares)
    )
    range_mpa = stresses[1] - stresses[0]
    to_effective = presence * own.stress_factor * own.finite_life_factor
    maximum_mpa = presence * own.infinite_life_factor * range_mpa
    compression_mpa = -(model.detail.dead_load_mpa or 0)
    compressed = (
        compression_mpa > 0
        and own.peak_ratio * to_effective * model.truck_tension_mpa < compression_mpa
    )
    infinite = compressed or maximum_mpa <= resistance.threshold_mpa

    cycles_per_adtt = DAYS_A_YEAR * model.cycles_per_truck * max(shares)
    used = cycles_per_adtt * float(timeline.past.adtt.sum())
    available = resistance.constant_mpa3 / (to_effective * range_mpa) ** 3
    lives = (
        aashto.years_left(
            factor * available - used,
            cycles_per_adtt * volume.adtt,
            volume.growth,
            volume.highest / volume.adtt,
        )
        for factor in resistance.factors
    )
    return Aashto(
        applies=not model.detail.is_cracked,
        category=str(model.aashto_category),
        truck_range_mpa=range_mpa,
        effective_range_mpa=to_effective * range_mpa,
        maximum_range_mpa=maximum_mpa,
        threshold_mpa=resistance.threshold_mpa,
        infinite_life=infinite,
        always_compressed=compressed,
        years_left=_lives(None if infinite or life > horizon else life for life in lives),
        life_used=used / (resistance.factors[0] * available),
        multiple_presence_factor=presence,
        cycles_per_truck=model.cycles_per_truck,
        single_lane_adtt=max(shares) * volume.adtt,
        cycles_used=used,
        cycles_available=resistance.factors[0] * available,
    )


def by_measurement(model: DetailModel, timeline: Timeline, cubes: Damage) -> AashtoMeasured | None:
    """AASHTO's curve under the whole spectrum, with its multiple presence and small cycles.

    Data that may lack the largest ranges neither replace the fatigue truck nor show an infinite
    life.
    """
    resistance, record, own = model.resistance, model.detail.record, model.detail.code_values
    if not (resistance and (record or model.site.trucks_weighed)):
        return None
    share = max(model.site.traffic_shares)
    if not record and model.loading:
        lanes = model.loading.lanes
        share = max(lanes, key=lambda lane: line_range(lane.line) * abs(lane.scale)).share
    trucks = DAYS_A_YEAR * timeline.volume.adtt * share
    effective_mpa = own.stress_factor * math.cbrt(cubes.past[-1] / trucks)
    largest_mpa = max(record.ranges_mpa) if record else 0.0
    maximum_mpa = max(own.peak_ratio * effective_mpa, largest_mpa)
    maximum_mpa *= float(timeline.future.weight_factor[-1])
    too_light = model.site.has_few_weighings or not TOO_LIGHT.isdisjoint(model.site.doubts)
    may_understate = record.may_understate if record else too_light
    infinite = maximum_mpa <= resistance.threshold_mpa and not may_understate
    capacities = [r * resistance.constant_mpa3 / own.stress_factor**3 for r in resistance.factors]
    return AashtoMeasured(
        applies=not model.detail.is_cracked,
        source="strain record" if record else "weighed trucks",
        replaces_truck=not may_understate,
        category=str(model.aashto_category),
        effective_range_mpa=effective_mpa,
        maximum_range_mpa=maximum_mpa,
        threshold_mpa=resistance.threshold_mpa,
        infinite_life=infinite,
        years_left=_lives(None if infinite else cubes.years_until(one) for one in capacities),
        life_used=cubes.so_far / capacities[0],
    )


def by_eurocode(model: DetailModel, damage: Damage) -> Eurocode | None:
    """Miner's sum on the design curve of EN 1993-1-9, which is used up at 1."""
    if not model.eurocode_category:
        return None
    return Eurocode(
        applies=not model.detail.is_cracked,
        category_mpa=model.eurocode_category,
        gamma_mf=model.detail.gamma_mf,
        damage_per_year=damage.today,
        damage_so_far=damage.so_far,
        years_left=damage.years_until(1.0),
        damage=damage.totals.tolist(),
    )


def by_reliability(
    model: DetailModel, timeline: Timeline, cubes: Damage, target_beta: float
) -> Reliability | None:
    if model.sn_model is None or model.detail.is_cracked:
        return None
    capacity, years = model.sn_model.capacity_at(target_beta), np.arange(cubes.future.size + 1.0)
    beta, life_years = model.sn_model.beta(cubes.totals), cubes.years_until(capacity)
    detail = inspected(model, timeline, cubes) if model.detail.inspections else None
    if detail:
        beta = np.maximum(beta, detail.beta(years))
        updated = reliable_life(years, beta, target_beta)
        life_years = None if updated is None or life_years is None else max(updated, life_years)
    return Reliability(
        years=tuple(range(years.size)),
        beta=beta.tolist(),
        life_years=life_years,
        life_used=cubes.so_far / capacity,
        cubes_so_far_mpa3=cubes.so_far,
        flaw_life_factor=detail.flaw.life_factor if detail else None,
    )


def _lives(years: Iterable[float | None]) -> Lives:
    return Lives(**dict(zip(aashto.LEVELS, years, strict=True)))
