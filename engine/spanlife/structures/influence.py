"""Piecewise-linear influence lines, and a bridge as one line per lane."""

from dataclasses import dataclass
from typing import Literal, Self

import numpy as np

from spanlife.structures.sign_factors import ONE_SECTION, SignFactors
from spanlife.support.arrays import Array, Indices
from spanlife.support.errors import InputError
from spanlife.traffic.fleet import TruckClass

LONGEST_M = 400.0
"""The longest bridge or influence line that a user may give."""


@dataclass(frozen=True)
class InfluenceLine:
    """The effect of 1 kN at each position, linear between positions and zero outside them.

    A position given twice is a step, as in a line for shear.
    """

    positions_m: tuple[float, ...]
    ordinates: tuple[float, ...]

    def __post_init__(self) -> None:
        positions = np.array(self.positions_m)
        if len(positions) != len(self.ordinates) or len(positions) < 2:
            raise InputError("an influence line needs two or more positions, each with an ordinate")
        if not np.isfinite([self.positions_m, self.ordinates]).all():
            raise InputError("an influence line's positions and ordinates must be finite numbers")
        if positions[0] < 0 or (np.diff(positions) < 0).any() or positions[-1] == positions[0]:
            raise InputError("an influence line's positions must rise, from 0 m or more")

    @classmethod
    def midspan_moment(cls, span_m: float) -> Self:
        """The bending moment in kNm at the middle of a simple span."""
        return cls((0.0, span_m / 2, span_m), (0.0, span_m / 4, 0.0))

    @property
    def area(self) -> float:
        """The effect of a uniform load of 1 kN/m."""
        return float(np.trapezoid(self.ordinates, self.positions_m))

    def scaled(self, factor: float) -> Self:
        return type(self)(self.positions_m, tuple(factor * value for value in self.ordinates))

    def mirrored(self) -> Self:
        """The line as a truck from the other end meets it."""
        end = self.positions_m[-1]
        return type(self)(tuple(end - at for at in self.positions_m[::-1]), self.ordinates[::-1])

    def trimmed(self, negligible: float) -> Self:
        """Without the ends that stay under this share of its peak, and starting from 0 m."""
        sizes = np.abs(self.ordinates)
        felt = np.flatnonzero(sizes >= negligible * sizes.max())
        kept = slice(max(felt[0] - 1, 0), felt[-1] + 2)
        start = self.positions_m[kept][0]
        return type(self)(tuple(at - start for at in self.positions_m[kept]), self.ordinates[kept])

    def both_ways(self, truck: TruckClass) -> list[Array]:
        """The effects of a 1 kN truck as it crosses from the left, and from the right."""
        return [line.passage(truck)[1] for line in (self, self.mirrored())]

    def extremes(self, truck: TruckClass) -> tuple[float, float]:
        """The lowest and highest effect of a 1 kN truck, crossing the way that ranges further."""
        widest = max(self.both_ways(truck), key=np.ptp)
        return float(widest.min()), float(widest.max())

    def passage(self, truck: TruckClass) -> tuple[Array, Array]:
        """The exact history of a 1 kN truck: first-axle positions in m, and the effect at each.

        The history is linear between these knots. It starts and ends at zero, and a step appears
        as two knots at one position.
        """
        # Rounding makes one knot of corners that two axles reach at the same moment.
        corners = np.round(truck.axle_offsets_m[:, None] + np.array(self.positions_m), 9)
        knots = np.unique(corners)
        ordinates = np.array(self.ordinates)
        before, after = (
            np.array(truck.axle_shares)
            @ np.array([_one_sided(axle, ordinates, knots, side) for axle in corners])
            for side in _SIDES
        )
        steps = ~np.isclose(before, after, rtol=0, atol=1e-12 * np.abs(ordinates).max())
        keep = np.column_stack([np.ones_like(steps), steps]).ravel()
        return np.repeat(knots, 2)[keep], np.column_stack([before, after]).ravel()[keep]


def turning_points(history: Array) -> Indices:
    """The knots at which a history turns, and its two ends."""
    steps = np.diff(history)
    moves = np.flatnonzero(steps)
    return np.concatenate([[0], moves[1:][np.diff(steps[moves] > 0)], [history.size - 1]])


_SIDES: tuple[Literal["left"], Literal["right"]] = ("left", "right")


def _one_sided(
    positions: Array, ordinates: Array, at: Array, side: Literal["left", "right"]
) -> Array:
    """The line's limit from one side at each point, which `np.interp` cannot give at a step."""
    end = np.searchsorted(positions, at, side=side)
    on_line = (end > 0) & (end < positions.size)
    end = end[on_line]
    share = (at[on_line] - positions[end - 1]) / (positions[end] - positions[end - 1])
    values = np.zeros_like(at)
    values[on_line] = (1 - share) * ordinates[end - 1] + share * ordinates[end]
    return values


@dataclass(frozen=True)
class Bridge:
    """The stress in MPa at one detail: a line for each lane, the slow lane first."""

    name: str
    lanes: tuple[InfluenceLine, ...]
    impact: float
    """The dynamic allowance, as a share of the static stress."""
    sign_factors: SignFactors = ONE_SECTION
    """They apply to the sum of all lanes' stresses."""

    @property
    def length_m(self) -> float:
        return max(line.positions_m[-1] for line in self.lanes)
