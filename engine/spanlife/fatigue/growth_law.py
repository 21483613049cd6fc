"""The two-stage law of crack growth with a threshold, under a spectrum (JCSS, eqs. 3.1 and 3.7).

Units are N and mm. A crack's clock is the damage Σ n·S³ in MPa³, as for an S-N curve, so a rate is
the growth in mm for each MPa³. It depends on the spectrum's shape and not on its number of cycles.
"""

import math
from functools import lru_cache
from typing import NamedTuple, Self

import numpy as np

from spanlife.support.arrays import Array, Indices

_LOWEST_MPA, _STEP, _RANGES = 0.02, 0.005, 2600
_RANGES_MPA = _LOWEST_MPA * np.exp(_STEP * np.arange(_RANGES))
_MARGIN = 2800
"""A transition is followed this many places beyond either end of the ranges."""


class Tails(NamedTuple):
    """For each stage, Σ n·S^m over the cycles above each range, as a share of the whole Σ n·S³."""

    stage_a: Array
    stage_b: Array

    @classmethod
    def of(cls, ranges_mpa: Array, cycles: Array, slopes: tuple[float, float]) -> Self:
        order = np.argsort(ranges_mpa)
        ranges_mpa, cycles = ranges_mpa[order], cycles[order]
        first_above = np.searchsorted(ranges_mpa, _RANGES_MPA)
        cubes = float(cycles @ ranges_mpa**3)
        if cubes < 1e-100:  # With no traffic, every tail is 0.
            cubes = np.inf

        def tail(slope: float) -> Array:
            # A spectrum from a series can have slightly negative counts, but no tail may fall.
            from_the_top = np.cumsum(np.append(0.0, (cycles * ranges_mpa**slope)[::-1]))
            return np.asarray(np.maximum.accumulate(from_the_top)[::-1][first_above] / cubes)

        return cls(*map(tail, slopes))


class Rates(NamedTuple):
    """Crack tips, ready to give their growth under any spectrum by three look-ups each."""

    stage_a: Array
    stage_b: Array
    threshold: Indices
    transition: Indices

    def under(self, tails: Tails) -> Array:
        stage_a, stage_b = tails
        rates = stage_a.take(self.threshold)
        rates -= stage_a.take(self.transition)
        rates *= self.stage_a
        rates += self.stage_b * stage_b.take(self.transition)
        return rates


class GrowthLaw(NamedTuple):
    """The arrays have a value for each crack. Above the threshold, the slower stage holds."""

    slopes: tuple[float, float]
    stage_a: Array | None
    """A1, or None for a law of one stage."""
    stage_b: Array
    """A2"""
    threshold: Array
    """ΔK0"""

    def rates(self, intensity: Array) -> Rates:
        """`intensity` is ΔK for each MPa of range, with the cracks on its last axis."""
        log_k, (slope_a, slope_b) = np.log(intensity), self.slopes
        threshold, transition = (_index(_place(one - log_k)) for one in self._log_knees())
        stage_a = np.zeros(1) if self.stage_a is None else self.stage_a * np.exp(slope_a * log_k)
        stage_b = self.stage_b * np.exp(slope_b * log_k)
        return Rates(stage_a, stage_b, threshold, np.maximum(transition, threshold))

    def transitions(self, intensity: Array) -> Array:
        """The place in a `LawTable` of the stress range at which stage B takes over."""
        places = _place(self._log_knees()[1] - np.log(intensity)) + _MARGIN
        return np.asarray(np.clip(places, 0, _RANGES + 2 * _MARGIN - 1))

    @property
    def places_to_threshold(self) -> Array:
        """From each crack's transition to its threshold, which is the same at every size."""
        threshold, transition = self._log_knees()
        widest = _RANGES + 2 * _MARGIN
        return np.asarray(np.clip((threshold - transition) / _STEP, -widest, widest))

    @property
    def slope_gap(self) -> float:
        """Stage A's slope less stage B's, or 0 for a law of one stage."""
        return 0.0 if self.stage_a is None else self.slopes[0] - self.slopes[1]

    def _log_knees(self) -> tuple[Array, Array]:
        """ln ΔK at the threshold, and where the two stages meet."""
        threshold = np.log(np.maximum(self.threshold, 1e-30))
        if self.stage_a is None:
            return threshold, threshold
        return threshold, np.log(self.stage_b / self.stage_a) / self.slope_gap


class LawTable(NamedTuple):
    """What a kernel reads to give `Rates.under` from a tip's stage B and its transition alone.

    The stages meet at the transition, so their ratio follows from its place.
    """

    tail_a: Array
    tail_b: Array
    a_over_b: Array
    """At each whole place."""
    decay: float
    """How far the logarithm of that ratio falls from one place to the next."""
    margin: int
    """The place of the tails' first range."""

    @classmethod
    def of(cls, tails: Tails, slope_gap: float) -> Self:
        return cls(*tails, _stage_ratios(slope_gap), slope_gap * _STEP, _MARGIN)


@lru_cache(maxsize=4)
def _stage_ratios(slope_gap: float) -> Array:
    places = np.arange(-_MARGIN, _RANGES + _MARGIN) - 0.5
    return np.asarray((_LOWEST_MPA * np.exp(_STEP * places)) ** -slope_gap)


def _place(log_range: Array) -> Array:
    return (log_range - math.log(_LOWEST_MPA)) / _STEP + 0.5


def _index(place: Array) -> Indices:
    return np.clip(place, 0, _RANGES - 1).astype(np.intp)
