"""The lognormal variable, given as engineers give it."""

import math
from dataclasses import dataclass

import numpy as np

from spanlife.support.arrays import Array


@dataclass(frozen=True)
class Lognormal:
    mean: float
    cov: float
    """The coefficient of variation, which is the standard deviation divided by the mean."""

    @property
    def log_deviation(self) -> float:
        return math.sqrt(math.log1p(self.cov**2))

    @property
    def log_mean(self) -> float:
        return math.log(self.mean) - self.log_deviation**2 / 2

    def times(self, other: "Lognormal") -> "Lognormal":
        """The product of this variable and an independent one."""
        cov = math.sqrt((1 + self.cov**2) * (1 + other.cov**2) - 1)
        return Lognormal(self.mean * other.mean, cov)

    def to_the(self, power: float) -> "Lognormal":
        """A power of this variable, whose logarithm has that many times the mean and deviation."""
        variance = (power * self.log_deviation) ** 2
        mean = math.exp(power * self.log_mean + variance / 2)
        return Lognormal(mean, math.sqrt(math.expm1(variance)))

    def from_standard(self, z: Array) -> Array:
        """The value that is as rare as the standard normal `z`."""
        return np.exp(self.log_mean + self.log_deviation * z)

    def to_standard(self, value: Array) -> Array:
        return (np.log(value) - self.log_mean) / self.log_deviation

    def draw(self, count: int, rng: np.random.Generator) -> Array:
        return self.from_standard(rng.standard_normal(count))
