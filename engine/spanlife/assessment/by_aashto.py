"""A detail's life by AASHTO's evaluation: under the fatigue truck, and under the site's data."""

import math
from collections.abc import Iterable

import numpy as np

from spanlife.assessment.model import UNKNOWN_SPAN_M, DetailModel
from spanlife.assessment.result import Aashto, AashtoMeasured, Lives
from spanlife.assessment.scenario import Criterion
from spanlife.assessment.timeline import Damage, Timeline, damage_to
from spanlife.fatigue import aashto
from spanlife.readers.weighings.doubts import TOO_LIGHT
from spanlife.sites.beam import Beam
from spanlife.sites.detail import Detail
from spanlife.sites.lanes import line_range
from spanlife.support.arrays import Array
from spanlife.traffic.fleet import DAYS_A_YEAR
from spanlife.traffic.periods import Period, Traffic

NEAR_THE_STEP = 0.02
"""Assumed: where AASHTO decides, a stress this near to ending an infinite life does end it."""
STAND_IN_SPANS_M = (3.0, 10.0, 20.0, 40.0)
"""A typed range has no influence line, so a limit gains what it does on the worst of these."""


def by_fatigue_truck(
    model: DetailModel, timeline: Timeline, cubes: Damage | None, criterion: Criterion
) -> Aashto | None:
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
    decides = criterion.code == "aashto"
    heaviest = float(timeline.future.weight_factor[-1]) if decides else 1.0
    maximum_mpa = heaviest * presence * own.infinite_life_factor * range_mpa
    tension_mpa = heaviest * own.peak_ratio * to_effective * model.truck_tension_mpa
    compression_mpa = -(model.detail.dead_load_mpa or 0)
    of_compression = tension_mpa / compression_mpa if compression_mpa > 0 else math.inf
    share_of_limit = min(maximum_mpa / max(resistance.threshold_mpa, 1e-9), of_compression)
    infinite = _is_infinite(share_of_limit, criterion)

    cycles_per_adtt = DAYS_A_YEAR * model.cycles_per_truck * max(shares)
    used = 0.0 if timeline.is_renewed else cycles_per_adtt * float(timeline.past.adtt.sum())
    available = resistance.constant_mpa3 / (to_effective * range_mpa) ** 3
    capacities, horizon = [r * available for r in resistance.factors], timeline.future.adtt.size
    factors = _policy_factors(model, timeline, cubes) if decides else None
    yearly = cycles_per_adtt * volume.future(horizon)
    counted = np.cumsum(np.append(0.0, yearly if factors is None else factors * yearly))

    def years_left(cycles: float) -> float:
        if factors is not None:  # The trucks that arrive while these cycles are counted
            cycles = np.interp(cycles, counted, np.cumsum(np.append(0.0, yearly)), right=math.inf)
        ratio = volume.highest / volume.adtt
        return aashto.years_left(cycles, cycles_per_adtt * volume.adtt, volume.growth, ratio)

    lives = (years_left(capacity - used) for capacity in capacities)
    return Aashto(
        applies=not model.detail.is_cracked,
        category=str(model.aashto_category),
        truck_range_mpa=range_mpa,
        effective_range_mpa=to_effective * range_mpa,
        maximum_range_mpa=maximum_mpa,
        threshold_mpa=resistance.threshold_mpa,
        infinite_life=infinite,
        always_compressed=_is_infinite(of_compression, criterion),
        years_left=_lives(None if infinite or life > horizon else life for life in lives),
        life_used=used / capacities[0],
        share_of_limit=share_of_limit,
        used=_used((used + counted) * (not infinite), capacities, criterion),
        multiple_presence_factor=presence,
        cycles_per_truck=model.cycles_per_truck,
        single_lane_adtt=max(shares) * volume.adtt,
        cycles_used=used,
        cycles_available=capacities[0],
        weight_factor=heaviest,
        policy_factors=() if factors is None else factors.tolist(),
    )


def by_measurement(
    model: DetailModel, timeline: Timeline, cubes: Damage, criterion: Criterion
) -> AashtoMeasured | None:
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
    share_of_limit = maximum_mpa / max(resistance.threshold_mpa, 1e-9)
    infinite = _is_infinite(share_of_limit, criterion) and not may_understate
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
        share_of_limit=share_of_limit,
        used=_used(cubes.totals * (not infinite), capacities, criterion),
    )


def _lives(years: Iterable[float | None]) -> Lives:
    return Lives(**dict(zip(aashto.LEVELS, years, strict=True)))


def _is_infinite(share_of_limit: float, criterion: Criterion) -> bool:
    return share_of_limit <= 1 - NEAR_THE_STEP * (criterion.code == "aashto")


def _used(cumulative: Array, capacities: list[float], criterion: Criterion) -> tuple[float, ...]:
    if criterion.code != "aashto":
        return ()
    return tuple((cumulative / capacities[aashto.LEVELS.index(criterion.aashto_life)]).tolist())


def _policy_factors(model: DetailModel, timeline: Timeline, cubes: Damage | None) -> Array | None:
    """The fleet's damage in each year to come, over that of today's trucks with no limit.

    The fatigue truck knows no limit, so this step is ours. It is None if nothing changes.
    """
    future, fleet = timeline.future, timeline.past.fleet
    is_changed = any(one.policy.restricts or one.fleet is not fleet for one in future.periods)
    if not is_changed and (future.weight_factor == 1).all():
        return None
    adtt = timeline.volume.future(future.adtt.size)
    as_today = timeline._replace(future=Traffic((Period(fleet, adtt, np.ones_like(adtt)),)))

    def ratio(one: DetailModel, changed: Damage) -> Array:
        key = "unchanged traffic", timeline.volume, adtt.size
        return changed.future / one.remembered(key, lambda: damage_to(one, as_today)[0].future)

    if cubes:
        return ratio(model, cubes)
    spans = model.remembered(
        "stand-in spans", lambda: [_mid_span(model, m) for m in STAND_IN_SPANS_M]
    )
    return np.asarray(np.max([ratio(one, damage_to(one, timeline)[0]) for one in spans], axis=0))


def _mid_span(model: DetailModel, span_m: float) -> DetailModel:
    detail = Detail(name=f"{span_m:g} m span", at_m=span_m / 2, modulus_m3=0.01, lane_shares=(0.5,))
    return DetailModel(model.site.changed(bridge=Beam(spans_m=(span_m,)), details=()), detail)
