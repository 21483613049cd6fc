"""The strength of a cable of parallel wires, and its loss with age (Lu et al. 2020, §2.2)."""

import math
from dataclasses import dataclass

import numpy as np

from spanlife.support.arrays import Array

TESTED_YEARS = 20
"""The age of the wires that the degradation curves were fitted to."""
OLDEST_YEARS = 30
"""Past this age the curves give no number. The corroded one reaches zero at 43.6 years."""


@dataclass(frozen=True)
class Wire:
    """A steel wire, whose strength has a Weibull distribution (eq. 4, with λ = 1)."""

    mean_mpa: float
    shape: float
    diameter_mm: float

    @property
    def scale_mpa(self) -> float:
        return self.mean_mpa / math.gamma(1 + 1 / self.shape)

    @property
    def cov(self) -> float:
        return math.sqrt(math.gamma(1 + 2 / self.shape) / math.gamma(1 + 1 / self.shape) ** 2 - 1)

    def count_in(self, area_m2: float) -> float:
        return area_m2 / (math.pi / 4 * (self.diameter_mm / 1000) ** 2)

    def bundle_strength(self, count: float) -> tuple[float, float]:
        """The mean and deviation in MPa of a Daniels bundle (eqs. 5 and 6, per wire).

        The paper prints 0.966 for the constant 0.996.
        """
        best_stress = self.scale_mpa * self.shape ** (-1 / self.shape)
        surviving = math.exp(-1 / self.shape)
        correction = 0.996 * count ** (-2 / 3) * (surviving / self.shape) ** (1 / 3)
        deviation = math.sqrt(surviving * (1 - surviving) / count)
        return best_stress * (surviving + correction), best_stress * deviation


def strength_left(age_years: Array, corrosion: float) -> Array:
    """The share of a new cable's strength: eq. 7 at a corrosion of 0, and eq. 8 at 1."""
    fatigued = 0.998 - age_years * (3.2e-3 + 1.5e-5 * age_years)
    corroded = 0.996 - age_years * (2.4e-3 + 4.7e-4 * age_years)
    return np.asarray(fatigued + corrosion * (corroded - fatigued))
