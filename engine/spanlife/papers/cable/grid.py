"""Reliability over the hangers' strength and the trucks' weight, which the sliders move."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, fields
from typing import Self

import numpy as np

from spanlife.papers.cable.scenario import CableScenario
from spanlife.support.arrays import Array
from spanlife.support.caching import cached_property
from spanlife.surrogates.table import linear_weights

LEAST_BETA = -3.0
"""Too few sampled bridges survive below this β, so a result gives it as a bound."""
_LOG_STRENGTH_STEP, _WEIGHT_STEP = 0.16, 0.34
_REFINEMENT = 4


@dataclass(frozen=True)
class Grid:
    strengths: Array
    """The hangers' strengths, as shares of a new hanger's."""
    weights: Array
    """The gross weights, as multiples of today's."""

    @classmethod
    def covering(cls, scenario: CableScenario) -> Self:
        """The grid that spans a scenario's strengths and weights, and those under fatigue alone."""
        years = np.arange(scenario.horizon + 1.0)
        weakest, heaviest = scenario.strength(years).min(), scenario.weight(years).max()
        return cls(
            np.geomspace(weakest, 1, 1 + math.ceil(-math.log(weakest) / _LOG_STRENGTH_STEP)),
            np.linspace(1, heaviest, 1 + math.ceil((heaviest - 1) / _WEIGHT_STEP)),
        )

    def refined(self) -> "Grid":
        """The grid with more strengths, for the system's β.

        Each member's β is nearly linear in the logarithm of strength, but the system's bends where
        one kind of member takes over from another.
        """
        count = _REFINEMENT * (self.strengths.size - 1) + 1
        return Grid(np.geomspace(self.strengths[0], self.strengths[-1], count), self.weights)

    def points(self) -> list[tuple[float, float]]:
        """Each strength and weight, in the order of a table indexed [weight, strength]."""
        return [(s, w) for w in self.weights.tolist() for s in self.strengths.tolist()]

    def table(self, values: object) -> Array:
        """Arrange a value or an array for each of the `points` by [weight, strength, ...]."""
        rows = np.array(values, dtype=np.float64)
        return rows.reshape(self.weights.size, self.strengths.size, *rows.shape[1:])

    def read(self, table: Array, strength: Array | float, weight: Array | float) -> Array:
        """Interpolate a table. Past its weights it runs straight on, as β nearly does."""
        across = linear_weights(self.weights, weight)[..., :, np.newaxis]
        along = linear_weights(np.log(self.strengths), np.log(strength))
        found = np.tensordot(across * along[..., np.newaxis, :], table, 2)
        beyond = np.asarray(weight - self.nearest_weight(weight))
        for rows, by in (([0, 1], np.minimum(beyond, 0)), ([-2, -1], np.maximum(beyond, 0))):
            if by.any():
                slope = _change(*table[rows]) / np.diff(self.weights[rows])
                found = found + np.tensordot(by[..., np.newaxis] * along, slope, 1)
        return found

    def nearest_weight(self, weight: Array | float) -> Array:
        return np.asarray(np.clip(weight, self.weights[0], self.weights[-1]))


def _change(lighter: Array, heavier: Array) -> Array:
    """The change of β between two weights. Under `LEAST_BETA` a sampled table is too rough to
    give one, so the median of the others stands in."""
    change, sound = heavier - lighter, np.minimum(lighter, heavier) > LEAST_BETA
    return np.where(sound, change, np.median(change[sound]) if sound.any() else 0)


@dataclass(frozen=True)
class FirstOrder:
    """What FORM and the search found, by [weight, strength]."""

    strengths: Array
    weights: Array
    member_beta: Array
    """The β of each structural member of the intact bridge."""
    deflection_beta: Array
    paths: Array
    """Every sequence that the search found anywhere, and its beginnings, padded with −1."""
    path_beta: Array
    """The β of all of a path's members failing in turn."""
    conditional_beta: Array
    """The β of a path's last member, given that those before it have failed."""
    bounds_beta: Array
    """The β at Ditlevsen's lower and upper bounds on Pf, on the refined grid."""

    @classmethod
    def from_arrays(cls, arrays: Mapping[str, Array]) -> Self:
        return cls(*(arrays[field.name] for field in fields(cls)))

    @property
    def grid(self) -> Grid:
        return Grid(self.strengths, self.weights)

    @cached_property
    def refined(self) -> Grid:
        return self.grid.refined()
