"""A semi-elliptical surface crack in a plate in tension, at a weld toe if there is one.

Sizes are in mm, and stress intensities in N/mm^1.5 for each MPa, as in the JCSS Probabilistic Model
Code, part 3.12. Where there is a value for each tip, the deepest point's comes first.
"""

import math
from dataclasses import dataclass

import numpy as np

from spanlife.fatigue import newman_raju
from spanlife.support.arrays import Array

WIDEST = 0.8
"""The share of the plate's width up to which the formulas hold. A longer crack has failed."""
_TOE_DEPTH_AT_SURFACE_MM = 0.15  # JCSS, annex A.2
_WORST_ASPECT_AT_SURFACE = 0.7  # For a given depth, K at the surface is highest near this a/c.


def toe_factor(depth_ratio: Array | float, length_ratio: float) -> Array:
    """Mk in tension (JCSS, annex A.2), from a/B and the attachment's toe-to-toe length L/B."""
    if length_ratio > 2:
        knee, scale, power = 0.073, 0.615, -0.20
    else:
        knee, scale = 0.05 * length_ratio**0.55, 0.51 * length_ratio**0.27
        power = -0.15 * length_ratio**0.46
    factor = np.where(depth_ratio <= knee, scale * depth_ratio**-0.31, 0.83 * depth_ratio**power)
    return np.asarray(np.maximum(factor, 1.0))


@dataclass(frozen=True)
class Plate:
    thickness_mm: float
    width_mm: float
    attachment_mm: float | None = math.inf
    """From toe to toe, along the stress. None where there is no weld toe."""
    detail_factor: float = 1.0
    """Multiplies Mk, which is a butt weld's and too low for a cover plate or a long gusset."""

    @property
    def longest_half_mm(self) -> float:
        return WIDEST * self.width_mm / 2

    def intensities(self, depth_mm: Array, half_length_mm: Array) -> Array:
        """Y·√(πa) by [tip, ...] (JCSS, annex A.3)."""
        return self._plain(depth_mm, half_length_mm) * self.toe_factors(depth_mm)

    def fracture_intensities(self, depth_mm: Array, half_length_mm: Array) -> tuple[Array, Array]:
        """For the applied stress, and for the residual stress, which the toe does not magnify.

        The surface takes the worst shape that the crack contains, so a longer crack is never safer.
        """
        plain = self._plain(depth_mm, half_length_mm)
        shorter_mm = np.minimum(half_length_mm, depth_mm / _WORST_ASPECT_AT_SURFACE)
        plain[1] = np.maximum(plain[1], self._at(depth_mm, shorter_mm, newman_raju.SURFACE))
        return plain * self.toe_factors(depth_mm), plain

    def net_section_factor(self, depth_mm: Array, half_length_mm: Array) -> Array:
        """The reference stress over the membrane stress, 1/(1 − α) (BS 7910)."""
        effective_mm = np.minimum(2 * (half_length_mm + self.thickness_mm), self.width_mm)
        lost = depth_mm / self.thickness_mm * 2 * half_length_mm / effective_mm
        return np.asarray(1 / (1 - np.minimum(lost, 0.999)))

    def _plain(self, depth_mm: Array, half_length_mm: Array) -> Array:
        tips = (newman_raju.DEEPEST, newman_raju.SURFACE)
        return np.array([self._at(depth_mm, half_length_mm, angle) for angle in tips])

    def _at(self, depth_mm: Array, half_length_mm: Array, angle: float) -> Array:
        aspect = depth_mm / np.minimum(half_length_mm, self.longest_half_mm)
        in_mpa_root_m = newman_raju.intensity_in_tension(
            depth_mm, aspect, self.thickness_mm, self.width_mm / 2, angle
        )
        return in_mpa_root_m * math.sqrt(1000)

    def toe_factors(self, depth_mm: Array) -> Array:
        """Mk times the detail's factor, by [tip, ...]."""
        factors = np.ones((2, *depth_mm.shape))
        if self.attachment_mm is not None:
            length_ratio = self.attachment_mm / self.thickness_mm
            factors[0] = toe_factor(depth_mm / self.thickness_mm, length_ratio)
            factors[1] = toe_factor(_TOE_DEPTH_AT_SURFACE_MM / self.thickness_mm, length_ratio)
        return self.detail_factor * factors
