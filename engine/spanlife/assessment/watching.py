"""Measuring a known crack at intervals, and repairing it once a reading reaches a set size.

The detail fails if the crack breaks it before that. Only the last reading before failure is trusted
to catch it, which is the safe side: earlier ones might have, by their own errors.
"""

import math
from bisect import bisect_left
from typing import Literal, NamedTuple, Protocol

import numpy as np

from spanlife.assessment.next_inspection import NextInspection
from spanlife.assessment.risk import Events, Risk, Watch
from spanlife.reliability.index import bounded_beta, failure_probability, reliable_life
from spanlife.support.arrays import Array

_QUARTER = 0.25
_SHARES_OF_GROWTH = np.array([0.05, 0.1, 0.2, 0.3, 0.45, 0.6])
"""The sizes for repair that are tried, as shares of the way to the largest that may be allowed."""


class Schedule(NamedTuple):
    interval_years: float
    repair_mm: float
    """The reading at which the crack is repaired."""


class WatchedCrack(Protocol):
    """A crack model's part in a plan."""

    @property
    def measure(self) -> Literal["depth", "length"]: ...

    @property
    def sizes_mm(self) -> tuple[float, float]:
        """The last reading, and the largest that may be allowed."""

    def chance_of_failure(self, schedule: Schedule, until_years: float) -> tuple[Array, Array]:
        """Times from 0, and the chance that the crack has failed unrepaired by each."""

    def chance_of_repair(self, schedule: Schedule) -> tuple[Array, Array]:
        """The times of the readings within the years required, and the chance that the crack has
        been repaired by each."""


def intervals_for(due: NextInspection) -> list[float]:
    """Those to try, the longest first, in whole quarters of a year.

    No plan waits longer than the next inspection may, and none makes up for a missed one.
    """
    quarters = {math.floor(due.interval_years / parts / _QUARTER) for parts in (1, 2, 4)} - {0}
    intervals = [count * _QUARTER for count in sorted(quarters, reverse=True)]
    return [one for one in intervals if due.years and one >= due.interval_years - due.years]


def plan_for(
    crack: WatchedCrack,
    intervals: list[float],
    repaired: Risk,
    years: tuple[float, float],
    target_beta: float,
) -> Watch:
    """The longest interval that will do, and with it the latest repair, or else the safest plan.

    `years` are those required and the horizon.
    """
    (required, horizon), (last_mm, largest_mm) = years, crack.sizes_mm
    sizes_mm = np.floor(10 * (last_mm + _SHARES_OF_GROWTH * (largest_mm - last_mm))) / 10
    sizes_mm = np.maximum(sizes_mm, 0.1)

    def risks(schedule: Schedule, until_years: float) -> tuple[Array, Array]:
        """The repaired detail's risk is added as if it were repaired today."""
        times, before_repair = crack.chance_of_failure(schedule, until_years)
        return times, np.minimum(before_repair + repaired.pf(times), 1)

    def falls_short(interval: float, size_mm: float) -> bool:
        pf = risks(Schedule(interval, size_mm), required)[1][-1]
        return bool(pf >= failure_probability(target_beta))

    interval = next((one for one in intervals if not falls_short(one, sizes_mm[0])), intervals[-1])
    enough = bisect_left(sizes_mm.tolist(), True, lo=1, key=lambda mm: falls_short(interval, mm))
    schedule = Schedule(interval, float(sizes_mm[enough - 1]))

    times, pf = risks(schedule, horizon)
    life = reliable_life(times, bounded_beta(pf, 10), target_beta)
    read_at, repaired_by = crack.chance_of_repair(schedule)
    repaired_at = np.diff(repaired_by, prepend=0)
    return Watch(
        math.inf if life is None else life,
        float(np.interp(required, times, pf)),
        Events(read_at, 1 - repaired_by + repaired_at),
        Events(read_at, repaired_at),
        interval,
        schedule.repair_mm if crack.measure == "depth" else None,
        schedule.repair_mm if crack.measure == "length" else None,
    )
