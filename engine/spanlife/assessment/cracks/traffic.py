"""A detail's spectrum over time, as the load on a crack."""

import math
from dataclasses import replace
from functools import cache
from itertools import pairwise

import numpy as np

from spanlife.assessment.cracks.inputs import dead_load_mpa
from spanlife.assessment.cracks.load import Load, LoadPeriod
from spanlife.assessment.cracks.model import CrackModel
from spanlife.assessment.model import DetailModel
from spanlife.assessment.timeline import Damage, Timeline, crack_start, cycles_by_year, under_fleet
from spanlife.fatigue.growth_law import Tails
from spanlife.support.arrays import Array
from spanlife.traffic.fleet import DAYS_A_YEAR, Fleet
from spanlife.traffic.periods import Period

_PERIOD_EDGES = (0, 4, 12, 25, 45, 70)
"""The years at which a changing spectrum takes a new shape. Each period has that of its middle."""


def unlimited_tails(model: DetailModel, adtt: float) -> Tails:
    """The shape of today's spectrum, with no weight limit."""
    assert model.spectrum
    return Tails.of(model.spectrum.ranges_mpa, _unlimited(model, adtt), CrackModel.slopes)


def live_load_mpa(model: DetailModel, adtt: float) -> float:
    """The heaviest live stress today. No limit lowers it, since a sign does not stop every truck.

    It is the range that is reached once a year, or AASHTO's maximum range if that is more.
    """
    assert model.spectrum
    own, ranges_mpa = model.detail.code_values, model.spectrum.ranges_mpa
    if model.detail.crack_values.live_load_mpa:
        return model.detail.crack_values.live_load_mpa
    cycles = _unlimited(model, adtt)
    if model.detail.record:
        effective_mpa = math.cbrt(cycles @ ranges_mpa**3 / (DAYS_A_YEAR * adtt))
        heaviest_mpa = max(float(ranges_mpa.max()), own.peak_ratio * effective_mpa)
    else:
        above = np.maximum.accumulate(np.cumsum(cycles[::-1]))
        heaviest_mpa = float(np.interp(1.0, above, ranges_mpa[::-1]))
    lowest, highest = model.truck_stresses_mpa or (0.0, 0.0)
    return max(heaviest_mpa, own.infinite_life_factor * (highest - lowest))


def peak_mpa(model: DetailModel, live_mpa: float) -> float:
    return max(dead_load_mpa(model) + live_mpa, 0.0)


def load_on(
    model: DetailModel, timeline: Timeline, cubes: Damage, stress_factor: float = 1
) -> Load:
    """`cubes` is the timeline's Σ n·S³. `stress_factor` multiplies every live stress."""
    adtt = timeline.volume.adtt

    @cache
    def live_mpa(fleet: Fleet) -> float:
        return stress_factor * live_load_mpa(under_fleet(model, fleet), adtt)

    def shapes(period: Period, years: list[int]) -> list[Tails]:
        """Those of the spectrum in some of a period's years, at today's count of trucks."""
        some = replace(
            period, adtt=np.full(len(years), adtt), weight_factor=period.weight_factor[years]
        )
        return [
            Tails.of(stress_factor * ranges_mpa, cycles, CrackModel.slopes)
            for ranges_mpa, cycles in zip(*cycles_by_year(model, some), strict=True)
        ]

    future, since = [], 0
    for period in timeline.future.periods:
        is_steady = period.weight_factor[-1] == period.weight_factor[0]
        edges = [edge for edge in _PERIOD_EDGES[: 1 if is_steady else None] if edge < period.years]
        spans = list(pairwise([*edges, period.years]))
        for (start, end), tails in zip(
            spans, shapes(period, [sum(one) // 2 for one in spans]), strict=True
        ):
            peak = peak_mpa(model, live_mpa(period.fleet) * float(period.weight_factor[end - 1]))
            future.append(LoadPeriod(since + start, since + end, tails, peak))
        since += period.years

    # The traffic has gone on since an earlier year's assessment, and a crack has grown under it.
    today = crack_start(model.detail, timeline.start, timeline.now)
    grown = max(1 + timeline.volume.growth, 1) ** np.arange(int(today) - int(timeline.start) + 1.0)
    past = np.append(cubes.past, cubes.past[-1] * grown[1:])
    damage_mpa3 = stress_factor**3 * np.cumsum(
        np.concatenate([[0], past, grown[-1] * cubes.future])
    )
    return Load(
        np.arange(-past.size, since + 1.0),
        damage_mpa3,
        LoadPeriod(
            -past.size,
            0,
            shapes(timeline.past, [-1])[0],
            peak_mpa(model, live_mpa(timeline.past.fleet)),
        ),
        tuple(future),
        today if model.detail.last_read_in else 0.0,
    )


def _unlimited(model: DetailModel, adtt: float) -> Array:
    """Cycles a year at each of the spectrum's ranges."""
    return np.asarray(cycles_by_year(model, Period.one_year(model.site.nameless_fleet, adtt))[1][0])
