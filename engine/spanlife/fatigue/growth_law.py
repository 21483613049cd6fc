"""The two-stage law of crack growth with a threshold, under a spectrum (JCSS, eqs. 3.1 and 3.7).

Units are N and mm. A crack's clock is the damage Σ n·S³ in MPa³, as for an S-N curve, so a rate is
the growth in mm for each MPa³. It depends on the spectrum's shape and not on its number of cycles.
"""

import math
from typing import NamedTuple, Self

import numpy as np
from numpy.typing import NDArray

from spanlife.support.arrays import Array, Indices

_LOWEST_MPA, _STEP, _RANGES = 0.02, 0.005, 2600
_RANGES_MPA = _LOWEST_MPA * np.exp(_STEP * np.arange(_RANGES))


class Tails(NamedTuple):
    """For each stage, Σ n·S^m over the cycles above each range, as a share of the whole Σ n·S³."""

    stage_a: Array
    stage_b: Array

    @classmethod
    def of(cls, ranges_mpa: Array, cycles: Array, slopes: tuple[float, float]) -> Self:
        order = np.argsort(ranges_mpa)
        ranges_mpa, cycles = ranges_mpa[order], cycles[order]
        first_above = np.searchsorted(ranges_mpa, _RANGES_MPA)
        cubes = max(float(cycles @ ranges_mpa**3), 1e-300)

        def tail(slope: float) -> Array:
            # A spectrum from a series can have slightly negative counts, but no tail may fall.
            from_the_top = np.cumsum(np.append(0.0, (cycles * ranges_mpa**slope)[::-1]))
            return np.asarray(np.maximum.accumulate(from_the_top)[::-1][first_above] / cubes)

        return cls(*map(tail, slopes))

    def in_single_precision(self) -> Self:
        return type(self)(*(tail.astype(np.float32) for tail in self))  # type: ignore[arg-type]


class Rates(NamedTuple):
    """Crack tips, ready to give their growth under any spectrum by three look-ups each."""

    stage_a: NDArray[np.floating]
    stage_b: NDArray[np.floating]
    threshold: NDArray[np.integer]
    transition: NDArray[np.integer]

    def under(self, tails: Tails) -> Array:
        stage_a, stage_b = tails
        transition = self.transition.astype(np.intp, copy=False)
        rates = stage_a.take(self.threshold)
        rates -= stage_a.take(transition)
        rates *= self.stage_a
        rates += self.stage_b * stage_b.take(transition)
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
        threshold = _place(np.log(np.maximum(self.threshold, 1e-30)) - log_k)
        stage_b = self.stage_b * np.exp(slope_b * log_k)
        if self.stage_a is None:
            return Rates(np.zeros(1), stage_b, threshold, threshold)
        transition = _place(np.log(self.stage_b / self.stage_a) / (slope_a - slope_b) - log_k)
        stage_a = self.stage_a * np.exp(slope_a * log_k)
        return Rates(stage_a, stage_b, threshold, np.maximum(transition, threshold))


def _place(log_range: Array) -> Indices:
    steps = (log_range - math.log(_LOWEST_MPA)) / _STEP + 0.5
    return np.clip(steps, 0, _RANGES - 1).astype(np.intp)
