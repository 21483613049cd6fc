"""Gumbel's distribution, for the largest load in a period."""

import math
from typing import NamedTuple, Self

import numpy as np
from scipy.special import log_ndtr

from spanlife.support.arrays import Array


class Gumbel(NamedTuple):
    mode: Array
    scale: Array

    @classmethod
    def fitted(cls, maxima: Array) -> Self:
        """Fit a distribution to each column of maxima, by the method of moments."""
        return cls.with_moments(maxima.mean(axis=0), maxima.std(axis=0, ddof=1))

    @classmethod
    def with_moments(cls, mean: Array, deviation: Array) -> Self:
        scale = deviation * math.sqrt(6) / math.pi
        return cls(mean - np.euler_gamma * scale, scale)

    def largest_of(self, periods: float) -> Self:
        """The distribution of the largest value in this many independent periods."""
        return self._replace(mode=self.mode + self.scale * math.log(periods))


def reduced_variate(z: Array) -> Array:
    """(value − mode) / scale, for the value that is as rare as the standard normal `z`."""
    far = z > 8  # There, −log Φ(z) equals Φ(−z) to the last digit, and only its logarithm lasts.
    return np.where(far, -log_ndtr(-z), -np.log(-log_ndtr(np.minimum(z, 8))))
