"""A detail's spectrum over time, as the load on a crack."""

import math
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from spanlife.assessment.cracks.inputs import dead_load_mpa
from spanlife.assessment.cracks.load import Load, Period
from spanlife.assessment.cracks.model import CrackModel
from spanlife.assessment.model import DetailModel
from spanlife.assessment.timeline import Damage, Timeline
from spanlife.fatigue.growth_law import Tails
from spanlife.loading.spectrum import Traffic
from spanlife.support.arrays import Array
from spanlife.traffic.fleet import DAYS_A_YEAR

_PERIOD_EDGES = (0, 4, 12, 25, 45, 70)
"""The years at which a changing spectrum takes a new shape. Each period has that of its middle."""


class FurtherCycles(NamedTuple):
    """Cycles that are not in the spectrum, such as those of returning freight."""

    ranges_mpa: Array
    a_year: Array
    """By [year to come, range]."""

    def added_to(self, cubes: Damage) -> Damage:
        return cubes._replace(future=cubes.future + self.a_year @ self.ranges_mpa**3)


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
    model: DetailModel, timeline: Timeline, cubes: Damage, further: FurtherCycles | None = None
) -> Load:
    """`cubes` is the timeline's Σ n·S³, with that of the `further` cycles in it."""
    assert model.spectrum
    spectrum, future, adtt = model.spectrum, timeline.future, timeline.volume.adtt
    horizon, live_mpa = future.adtt.size, live_load_mpa(model, adtt)
    is_steady = future.weight_factor[-1] == future.weight_factor[0]
    edges = [edge for edge in _PERIOD_EDGES[: 1 if is_steady else None] if edge < horizon]
    periods = []
    for start, end in pairwise([*edges, horizon]):
        middle = (start + end) // 2
        factor = future.weight_factor[middle : middle + 1]
        traffic = future._replace(adtt=np.array([adtt]), weight_factor=factor)
        ranges_mpa = spectrum.ranges_mpa * factor
        cycles = DAYS_A_YEAR * spectrum.cycles_a_day(traffic)[0]
        if further:
            ranges_mpa = np.append(ranges_mpa, further.ranges_mpa)
            cycles = np.append(cycles, further.a_year[middle] * adtt / future.adtt[middle])
        peak = peak_mpa(model, live_mpa * float(future.weight_factor[end - 1]))
        periods.append(Period(start, end, Tails.of(ranges_mpa, cycles, CrackModel.slopes), peak))
    years = np.arange(-cubes.past.size, horizon + 1.0)
    past = Period(years[0], 0.0, unlimited_tails(model, adtt), peak_mpa(model, live_mpa))
    read_in = model.detail.last_read_in
    today = 0.0 if read_in is None else max(timeline.start, read_in)
    return Load(years, np.cumsum([0.0, *cubes.past, *cubes.future]), past, tuple(periods), today)


def _unlimited(model: DetailModel, adtt: float) -> Array:
    """Cycles a year at each of the spectrum's ranges."""
    assert model.spectrum
    traffic = Traffic(np.array([adtt]), np.ones(1), math.inf, 1.0)
    return np.asarray(DAYS_A_YEAR * model.spectrum.cycles_a_day(traffic)[0], dtype=np.float64)
