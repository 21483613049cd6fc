"""Fracture and plastic collapse, on the failure assessment diagram (JCSS, eqs. 3.10 to 4.2).

A cracked plate fails when √(Kr² + Lr²) reaches the radius R.
"""

import math
from typing import NamedTuple, Self

import numpy as np

from spanlife.fatigue.surface_crack import Plate
from spanlife.support.arrays import Array

LEAST_TOUGHNESS = 20.0
"""K0, in MPa√m."""
_WEIBULL_SHAPE = 4


def toughness(hazard: Array, above_t27j_c: Array, thickness_mm: float) -> Array:
    """Kmat in MPa√m that is exceeded with probability exp(−hazard), at T − T27J + T0."""
    scale = (11 + 77 * np.exp(above_t27j_c / 52)) * (25 / thickness_mm) ** 0.25
    return np.asarray(LEAST_TOUGHNESS + scale * hazard ** (1 / _WEIBULL_SHAPE))


def plasticity_correction(chi: Array) -> Array:
    """Eq. 3.14, held at χ = 4. The code lets it fade for Lr over 0.8; here it stays whole."""
    chi = np.minimum(chi, 4.0)
    return np.asarray(0.1 * chi**0.714 - 0.007 * chi**2 + 3e-5 * chi**5)


class Material(NamedTuple):
    """The arrays have a value for each crack."""

    yield_mpa: float
    toughness: Array
    """Kmat, in MPa√m."""
    residual_mpa: Array
    """Taken as uniform through the plate, which the code gives as the safe side."""
    radius: Array
    intensity_factor: Array
    """The true K from the applied stress, over the calculated one."""
    stress_factor: Array
    """The true stress on the section, over the calculated one."""


class Diagram(NamedTuple):
    """Cracks on the diagram. Kr and Lr are straight lines in the applied stress."""

    kr_unloaded: Array
    kr_per_mpa: Array
    """Both by [tip, ...]."""
    lr_per_mpa: Array
    radius: Array

    @classmethod
    def of(cls, plate: Plate, material: Material, depth_mm: Array, half_length_mm: Array) -> Self:
        applied, residual = plate.fracture_intensities(depth_mm, half_length_mm)
        per_yield = plate.net_section_factor(depth_mm, half_length_mm) / material.yield_mpa
        resistance = material.toughness * math.sqrt(1000)
        # χ = Ks·Lr/Kp. The toe is left out of Kp here, which can only raise the correction.
        rho = plasticity_correction(material.residual_mpa * per_yield)
        return cls(
            residual * material.residual_mpa / resistance + rho,
            applied * material.intensity_factor / resistance,
            per_yield * material.stress_factor,
            material.radius,
        )

    def ratios(self, stress_mpa: Array | float) -> tuple[Array, Array]:
        """Kr at the worse tip, and Lr."""
        kr = (self.kr_unloaded + self.kr_per_mpa * stress_mpa).max(axis=0)
        return kr, self.lr_per_mpa * stress_mpa

    def strength_mpa(self) -> Array:
        """The applied stress at failure. It is negative if the residual stress is too much."""
        square = self.kr_per_mpa**2 + self.lr_per_mpa**2
        cross = self.kr_unloaded * self.kr_per_mpa
        root = np.sqrt(np.maximum(cross**2 + square * (self.radius**2 - self.kr_unloaded**2), 0))
        return np.asarray(((root - cross) / square).min(axis=0))
