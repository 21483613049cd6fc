"""The distributions that a user may give a random variable, each by its mean and CoV."""

import math
from collections.abc import Callable, Hashable
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal, Protocol

import numpy as np
from scipy.special import log_ndtr, ndtri_exp

from spanlife.reliability.gumbel import reduced_variate
from spanlife.reliability.lognormal import Lognormal
from spanlife.support.arrays import Array

Family = Literal["normal", "lognormal", "weibull", "gumbel"]


class Distribution(Hashable, Protocol):
    def from_standard(self, z: Array) -> Array:
        """The value that is as rare as the standard normal `z`."""

    def to_standard(self, value: Array) -> Array: ...

    def draw(self, count: int, rng: np.random.Generator) -> Array: ...


@dataclass(frozen=True)
class _ByMoments:
    mean: float
    cov: float

    def from_standard(self, z: Array) -> Array:
        raise NotImplementedError

    def draw(self, count: int, rng: np.random.Generator) -> Array:
        return self.from_standard(rng.standard_normal(count))


class Normal(_ByMoments):
    """It can be negative, which matters from a CoV of about 0.2."""

    def from_standard(self, z: Array) -> Array:
        return self.mean * (1 + self.cov * z)

    def to_standard(self, value: Array) -> Array:
        return (value / self.mean - 1) / self.cov


class LargestGumbel(_ByMoments):
    """Of largest values, as for a load. Its upper tail is the long one."""

    def from_standard(self, z: Array) -> Array:
        return np.asarray(self.mean + self._scale * (reduced_variate(z) - np.euler_gamma))

    def to_standard(self, value: Array) -> Array:
        reduced = (value - self.mean) / self._scale + np.euler_gamma
        return np.asarray(ndtri_exp(-np.exp(-np.clip(reduced, -700, 700))))

    @property
    def _scale(self) -> float:
        return self.mean * self.cov * math.sqrt(6) / math.pi


class Weibull(_ByMoments):
    """Of smallest values and from zero, as for a strength. Its lower tail is the long one."""

    def from_standard(self, z: Array) -> Array:
        return np.asarray(self._scale * (-log_ndtr(-z)) ** (1 / _weibull_shape(self.cov)))

    def to_standard(self, value: Array) -> Array:
        hazard = (np.maximum(value, 0) / self._scale) ** _weibull_shape(self.cov)
        return np.asarray(-ndtri_exp(-np.maximum(hazard, 1e-300)))

    @property
    def _scale(self) -> float:
        return self.mean / math.gamma(1 + 1 / _weibull_shape(self.cov))


_KINDS: dict[str, Callable[[float, float], Distribution]] = {
    "normal": Normal,
    "lognormal": Lognormal,
    "weibull": Weibull,
    "gumbel": LargestGumbel,
}


def distribution(family: str, mean: float, cov: float) -> Distribution:
    """With a CoV of 0 it is a constant, whose `to_standard` has no meaning."""
    return _KINDS[family if cov else "normal"](mean, cov)


@lru_cache(maxsize=256)
def _weibull_shape(cov: float) -> float:
    """The k for which Γ(1 + 2/k)/Γ(1 + 1/k)² = 1 + CoV², by bisection on 1/k."""
    low, high = 0.0, 10.0
    for _ in range(60):
        middle = (low + high) / 2
        spread = math.lgamma(1 + 2 * middle) - 2 * math.lgamma(1 + middle)
        low, high = (middle, high) if spread < math.log1p(cov**2) else (low, middle)
    return 1 / high
