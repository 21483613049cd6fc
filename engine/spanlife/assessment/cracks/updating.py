"""What later readings of a crack say about how fast it grows. Every crack model updates by this.

Each run of readings that ends with the last gives a rate of growth and its error. Bayes' rule turns
that into a new rate for each possible crack, and the fastest that any run gives counts. Growth that
stands out from the readings' scatter is also taken at its face value. The readings never make the
crack smaller, its stress lower or its steel tougher.

Rates are relative, and their clock is the damage: d(ln size) / d(Σ n·S³), at the last reading.
"""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple, Self

import numpy as np

from spanlife.assessment.cracks.readings import Reading
from spanlife.reliability.lognormal import Lognormal
from spanlife.support.arrays import Array

SLOWEST = 0.85
"""Assumed: slow growth so far cuts a crack's rate to no less than this share of its law's."""
DRIFT_COV = 0.1
"""A crack does not keep one rate. In Virkler's tests (1979), later growth scatters by 9% about
what the earlier growth predicts."""
# In standard errors, for 80%, 97.5% and 99% confidence that there is growth
_LIKELY, _SIGNIFICANT, _PROVEN = 0.84, 1.96, 2.33
# Assumed: proven growth that under the first share of the cracks match refutes the model. From the
# second share down to that, the life falls to nothing by degrees.
_REFUTED, _DOUBTED = 0.01, 0.03
_UNLIKELY = 1.645  # Standard errors, for a chance of 5%
_SHORTEST_RUN_YEARS = 1 / 13  # Assumed: a life takes growth within days as spread over four weeks.
_TREND_ERROR = 0.1  # Assumed: the share by which the trend's form may miss the true rate
_LEAST_OF_OTHER_SIZE = 0.25  # Assumed: a size that is seen to grow keeps this pace with the other.


class Trend(NamedTuple):
    """The growth of the depth or the length over one run of readings, at face value.

    The relative rate is taken to rise in proportion to the size, so that the size's reciprocal
    falls evenly. That lies between the two stages of the growth law.
    """

    size: int
    """0 for the depth, and 1 for the length."""
    first: int
    """The index of the run's first reading."""
    rate: float
    error: float
    """The rate's standard error, from the scatter between readings."""
    credited_rate: float
    """The rate as far as it is significant: none under 80% confidence, and all from 97.5%."""

    def likelihood(self, rates: Array) -> Array:
        """Of this run, for cracks that grow at these rates. The highest is 1."""
        misfit = ((rates - self.rate) / math.hypot(self.error, _TREND_ERROR * self.rate)) ** 2
        # The floor spares `exp` its slow path for numbers that underflow.
        return np.asarray(np.exp(np.maximum((misfit.min() - misfit) / 2, -100)))

    def growth(self, damage_mpa3: Array) -> Array:
        """The size over the last reading, after this much damage, which is negative before it."""
        return 1 / np.maximum(1 - self.rate * damage_mpa3, 1e-9)

    def damage_to_grow(self, ratio: float) -> float:
        """The Σ n·S³ that multiplies the size by this ratio."""
        return max(1 - 1 / ratio, 0) / self.rate if self.rate else math.inf


def trends_in(readings: Sequence[Reading], damage_mpa3: Array, reading_cov: float) -> list[Trend]:
    """`damage_mpa3` is the damage done by the time of each reading.

    Readings that were raised to an earlier one's size also count as they were read, so that one
    large early reading cannot hide the growth after it.
    """
    deviation, series = Lognormal(1.0, reading_cov).log_deviation, [readings]
    if any(one.as_read_mm for one in readings):
        series.insert(0, [Reading(one.years, one.as_read_mm or one.sizes_mm) for one in readings])
    found = (_trends(one, size, damage_mpa3, deviation) for one in series for size in (0, 1))
    return [trend for trends in found for trend in trends]


def _trends(
    readings: Sequence[Reading], size: int, damage_mpa3: Array, deviation: float
) -> Iterator[Trend]:
    rows = [row for row, one in enumerate(readings) if one.sizes_mm[size]]
    for start, first in enumerate(rows[:-1]):
        sizes_mm = np.array([readings[row].sizes_mm[size] for row in rows[start:]], dtype=float)
        damage = damage_mpa3[rows[start:]] - damage_mpa3[rows[start:]].mean()
        squares = max(float(damage @ damage), 1.0)
        slope = max(float(damage @ np.log(sizes_mm / sizes_mm[0])) / squares, 0.0)
        error = deviation / math.sqrt(squares)
        # The share rises as a square, so that a long life does not fall abruptly as it sets in.
        share = float(np.interp(slope / error, [_LIKELY, _SIGNIFICANT], [0, 1])) ** 2
        years = readings[rows[-1]].years - readings[first].years
        share *= min(years / _SHORTEST_RUN_YEARS, 1)
        # The line's slope is the mean rate over the run, and the rate has risen since.
        to_last = max(float(np.mean(sizes_mm[-1] / sizes_mm)), 1.0)
        yield Trend(size, first, to_last * slope, to_last * error, share * to_last * slope)


class Update(NamedTuple):
    """How the readings change the pace of each possible crack."""

    trends: list[Trend]
    share_of_law: Array
    """From `SLOWEST` to 1, for each crack."""
    beyond_law: Array
    """The rate that is added to the law's, by [size, crack]."""
    drift: Array
    """A factor on both, for the rate to come."""
    grows_too_fast: bool
    """Whether the readings prove growth that the model's steel and stresses cannot explain."""
    last_reading_is_unlikely: bool
    """Whether the last growth is more than both the law and the earlier readings foretold."""
    growth_ratio: float
    """How fast the cracks now grow on average, over how fast the law had them grow."""

    @classmethod
    def of(cls, trends: list[Trend], rates: Array, weights: Array, drift_z: Array) -> Self:
        """`rates` are the law's, by [size, crack]. There must be a trend."""
        sizes = sorted({trend.size for trend in trends})
        updated, matching, unlikely = np.zeros_like(rates), 1.0, False
        for size in sizes:
            runs, by_law = [one for one in trends if one.size == size], rates[size]
            updated[size] = _fastest_rates(runs, by_law, weights)
            proven = max(one.rate - _PROVEN * one.error for one in runs)
            matching = min(matching, float(weights @ (by_law >= proven)))
            foretold = max(float(weights @ by_law), runs[0].rate if runs[1:] else 0.0)
            unlikely |= runs[-1].rate - _UNLIKELY * runs[-1].error > foretold
        share = (updated[sizes] / np.maximum(rates[sizes], 1e-300)).max(axis=0)
        trust = float(np.interp(matching, [_REFUTED, _DOUBTED], [0, 1]))
        return cls(
            trends,
            np.clip(share, SLOWEST, 1),
            np.maximum(updated - rates, 0),
            Lognormal(1.0, DRIFT_COV).from_standard(drift_z) / (trust or 1),
            trust == 0,
            unlikely,
            max(SLOWEST, *((updated[sizes] @ weights) / (rates[sizes] @ weights)).tolist()),
        )

    def damage(self, by_law: Array, log_sizes: Array) -> Array:
        """The Σ n·S³ that takes each crack to each node of its path, at the updated pace.

        `by_law` is the same without the readings, by [node, crack]. `log_sizes` is by
        [size, node, crack].
        """
        # What each step takes off the reciprocal of the size, which a trend lowers evenly
        steps = -np.diff(np.exp(log_sizes[:, :1] - log_sizes), axis=1)
        steps = np.maximum(steps, np.maximum(_LEAST_OF_OTHER_SIZE * steps.max(axis=0), 1e-15))
        pace = self.share_of_law / np.maximum(np.diff(by_law, axis=0), 1e-30)
        pace += (self.beyond_law[:, np.newaxis] / steps).max(axis=0)
        return np.vstack([by_law[0], np.cumsum(1 / (self.drift * pace), axis=0)])


def rates_of(by_law: Array, log_sizes: Array) -> Array:
    """By [size, crack], over the first step of paths that are given as for `Update.damage`."""
    return np.asarray((log_sizes[:, 1] - log_sizes[:, 0]) / np.maximum(by_law[1], 1e-30))


def highest_chance(chances: Array, weights: Array, trends: list[Trend], rates: Array) -> float:
    """The mean of the cracks' chances, as they are or by Bayes' rule on any run, if that is higher.

    A crack that grows fast is likely to be highly stressed, and so is also nearer to fracture.
    """
    weighings = [weights, *(weights * run.likelihood(rates[run.size]) for run in trends)]
    return max(float(one @ chances / one.sum()) for one in weighings)


def _fastest_rates(runs: list[Trend], rates: Array, weights: Array) -> Array:
    """Each crack keeps its rank, and takes the rate that has that rank after Bayes' rule."""
    order = np.argsort(-rates)
    falling, before = rates[order], weights[order]
    rank, fastest = _ranks(before), np.zeros_like(rates)
    for run in runs:
        after = _ranks(before * run.likelihood(falling))
        fastest = np.maximum(
            fastest, np.maximum(np.interp(rank, after, falling), run.credited_rate)
        )
    updated = np.empty_like(rates)
    updated[order] = fastest
    return updated


def _ranks(weights: Array) -> Array:
    """The probability of all the cracks before each, and of half of itself."""
    return np.asarray((np.cumsum(weights) - weights / 2) / weights.sum())
