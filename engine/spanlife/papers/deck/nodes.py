"""The grid of the two hyper-parameters: the strength that joints share, and the daily count."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Self

import numpy as np
from numpy.polynomial.chebyshev import chebpts1, chebvander

from spanlife.reliability.distributions import Distribution
from spanlife.support.arrays import Array, Indices
from spanlife.support.caching import cached_property

_LOG_NEGLIGIBLE = -34.0
_LEAST_VOLUME = 0.01  # A normal count could be negative.
_POINTS = chebpts1(18)
_TO_COEFFICIENTS = np.linalg.inv(chebvander(_POINTS, _POINTS.size - 1))


def volumes_at(volume: Distribution, counts: Array) -> Array:
    """The multiples of the mean daily count at its standard normal values."""
    return np.maximum(volume.from_standard(counts), _LEAST_VOLUME)


@dataclass(frozen=True, eq=False)
class Nodes:
    """Values of the two standard normal hyper-parameters, with weights that add up to 1."""

    strength: Array
    column: Indices
    """For each node, the index of its value in `counts`."""
    counts: Array
    """The standard normal values of the daily count of vehicles."""
    volumes: Array
    """Those counts, as multiples of the mean."""
    log_weight: Array

    @classmethod
    def prior(
        cls, segments: int, volume: Distribution, shared_spread: float, refinement: int = 1
    ) -> Self:
        """The grid before any inspection. `shared_spread` is the deviation of the shared part of
        ln(strength).

        More traffic acts much as less strength does, so the grid is sheared along that line. It can
        be coarse in the count, as long as a step of the count is worth less than a deviation of the
        strength. More segments sharpen the answer across the line.
        """
        worth = math.log(volumes_at(volume, np.ones(1))[0]) / (5 * shared_spread)
        counts = np.arange(-4.5, 9, 1 / (refinement * math.ceil(worth / 0.7)))
        volumes = volumes_at(volume, counts)
        step = min(0.3, 2.6 / math.sqrt(segments)) / refinement
        across, column = np.meshgrid(np.arange(-16, 16, step), range(counts.size))
        strength = across + (np.log(volumes) / (5 * shared_spread) % step)[column]
        log_weight = -(strength**2 + counts[column] ** 2) / 2
        return cls(strength.ravel(), column.ravel(), counts, volumes, log_weight.ravel()).times(0.0)

    def at(self, strength: Array, column: Indices) -> "Nodes":
        """Other nodes among the same counts, with no weights."""
        return Nodes(strength, column, self.counts, self.volumes, np.zeros(1))

    @cached_property
    def weight(self) -> Array:
        return np.exp(self.log_weight)

    def times(self, log_likelihood: Array | float) -> Self:
        log_weight = self.log_weight + log_likelihood
        log_weight -= log_weight.max()
        return replace(self, log_weight=log_weight - np.log(np.exp(log_weight).sum()))

    @cached_property
    def trimmed(self) -> "Nodes":
        kept = self.log_weight > _LOG_NEGLIGIBLE
        nodes = self.at(self.strength[kept], self.column[kept])
        return replace(nodes, log_weight=self.log_weight[kept])

    def interpolated(self, smooth: Callable[["Nodes"], Array]) -> Array:
        """By [..., node]: a function that is smooth in the strength, from a few of its values.

        A column has up to 190 nodes, and a polynomial through Chebyshev's points serves them all.
        The nodes must be in the order of their columns, as those of the `prior` are.
        """
        few, shares = self._interpolation
        known = np.split(smooth(few), len(shares), axis=-1)
        return np.concatenate(list(map(np.matmul, known, shares)), axis=-1)

    @cached_property
    def _interpolation(self) -> tuple["Nodes", list[Array]]:
        """The few nodes, and for each column the matrix from its values there to all its own."""
        columns, starts = np.unique(self.column, return_index=True)
        middle, half = (self.strength.max() + self.strength.min()) / 2, np.ptp(self.strength) / 2
        strength = np.tile(middle + half * _POINTS, columns.size)
        few = self.at(strength, columns.repeat(_POINTS.size))
        shares = chebvander((self.strength - middle) / half, _POINTS.size - 1) @ _TO_COEFFICIENTS
        return few, np.split(shares.T, starts[1:], axis=1)
