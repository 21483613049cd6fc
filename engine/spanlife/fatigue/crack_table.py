"""The stress intensities of two neighbouring surface cracks, as a table over their four sizes."""

import math
from dataclasses import dataclass

import numpy as np

from spanlife.support.arrays import Array

SHALLOWEST_MM = 0.005
ASPECTS = (0.05, 3.0)
"""Of depth over half length. Past these ends a crack keeps the end's geometry factor."""
DEEP_MM = 4.0


def depth_scale(depth_mm: Array) -> Array:
    """A coordinate that is logarithmic for small cracks, and even for deep ones."""
    return np.asarray(np.log(depth_mm) + depth_mm / DEEP_MM)


def depth_at(scale: Array) -> Array:
    trial = np.geomspace(SHALLOWEST_MM / 2, 100, 20_000)
    return np.asarray(np.exp(np.interp(scale, depth_scale(trial), np.log(trial))))


@dataclass(frozen=True)
class CrackGrid:
    """Evenly spaced in `depth_scale` and in the logarithm of the aspect."""

    scales: Array
    log_aspects: Array

    @classmethod
    def up_to(cls, deepest_mm: float, depths: int, aspects_to_round: int) -> "CrackGrid":
        """Newman and Raju's forms meet at an aspect of 1, so that is on the grid."""
        low, high = np.log(ASPECTS)
        step = -low / aspects_to_round
        log_aspects = low + step * np.arange(math.ceil((high - low) / step) + 1.0)
        first, last = depth_scale(np.array([SHALLOWEST_MM, deepest_mm])).tolist()
        return cls(np.linspace(first, last, depths), log_aspects)

    @property
    def shape(self) -> tuple[int, int]:
        return self.scales.size, self.log_aspects.size

    def sizes(self) -> Array:
        """Rows of depth and half length."""
        depth, aspect = np.meshgrid(depth_at(self.scales), np.exp(self.log_aspects), indexing="ij")
        return np.column_stack([depth.ravel(), (depth / aspect).ravel()])

    def axes(self) -> Array:
        """Each axis's start and step."""
        return np.array([[axis[0], axis[1] - axis[0]] for axis in (self.scales, self.log_aspects)])


@dataclass(frozen=True)
class CrackTable:
    own: CrackGrid
    neighbour: CrackGrid
    factors: Array
    """K over σ√(πa), by [crack, own depth, own aspect, neighbour's depth, neighbour's aspect,
    deepest point or surface]."""
