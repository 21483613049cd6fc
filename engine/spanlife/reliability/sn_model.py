"""The S-N model of the JCSS Probabilistic Model Code, part 3.12, with one slope of 3.

Failure is Dcr < (Bglob·Bscf)³·Σ n·S³ / C. Every variable is lognormal, so β has a closed form.
"""

import math
from typing import NamedTuple

import numpy as np

from spanlife.reliability.lognormal import Lognormal
from spanlife.support.arrays import Array

CHARACTERISTIC_Z = 1.645
"""A code's curve is taken as the one that 95% of details outlast."""
FURTHEST_BETA = 37.0
"""A float cannot hold the Pf of a larger β."""


class SnModel(NamedTuple):
    characteristic_mpa3: float
    """N·S³ on the code's curve."""
    constant_cov: float = 0.58
    miner_cov: float = 0.30
    global_cov: float = 0.10
    concentration_cov: float = 0.20

    @property
    def constant(self) -> Lognormal:
        """C"""
        deviation = Lognormal(1, self.constant_cov).log_deviation
        mean = self.characteristic_mpa3 * math.exp(CHARACTERISTIC_Z * deviation + deviation**2 / 2)
        return Lognormal(mean, self.constant_cov)

    @property
    def miner(self) -> Lognormal:
        """Dcr"""
        return Lognormal(1, self.miner_cov)

    @property
    def stress(self) -> Lognormal:
        """Bglob·Bscf"""
        return Lognormal(1, self.global_cov).times(Lognormal(1, self.concentration_cov))

    @property
    def median_capacity_mpa3(self) -> float:
        """The Σ n·S³ that half of all such details fail by."""
        return math.exp(self.constant.log_mean + self.miner.log_mean - 3 * self.stress.log_mean)

    @property
    def log_deviation(self) -> float:
        """Of that capacity."""
        return math.hypot(
            self.constant.log_deviation, self.miner.log_deviation, 3 * self.stress.log_deviation
        )

    def beta(self, cubes_mpa3: Array) -> Array:
        """β after each Σ n·S³."""
        margin = np.log(self.median_capacity_mpa3 / np.maximum(cubes_mpa3, 1e-30))
        return np.clip(margin / self.log_deviation, -FURTHEST_BETA, FURTHEST_BETA)

    def capacity_at(self, beta: float) -> float:
        """The Σ n·S³ at which the index falls to `beta`."""
        return self.median_capacity_mpa3 * math.exp(-beta * self.log_deviation)

    def draw_capacity(self, count: int, rng: np.random.Generator) -> Array:
        """The Σ n·S³ that each of `count` random details fails at."""
        errors = Lognormal(1, self.global_cov), Lognormal(1, self.concentration_cov)
        stress = errors[0].draw(count, rng) * errors[1].draw(count, rng)
        return self.constant.draw(count, rng) * self.miner.draw(count, rng) / stress**3
