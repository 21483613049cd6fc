"""The stress history of trucks that share a bridge, abreast or one behind another.

Each truck's history is piecewise linear, and so is their sum, whose peaks lie on its knots.
"""

from collections.abc import Sequence
from typing import NamedTuple, Self

import numpy as np
from numba import njit

from spanlife.structures.influence import InfluenceLine
from spanlife.structures.sign_factors import ONE_SECTION, SignFactors, factored
from spanlife.support.arrays import Array, Flags, Indices
from spanlife.traffic.fleet import TruckClass

_MANY_KNOTS = 150
_LOOSEST = 8  # Times the tolerance

compiled_factored = njit(nogil=True, cache=True)(factored)


class Histories(NamedTuple):
    """The stress history of a 1 kN truck of each kind, end to end. A kind is a layout in a lane."""

    knot_m: Array
    """How far the truck has come since it reached the bridge."""
    stress: Array
    first: Indices
    """Where each kind's knots start, and at the end their total."""
    sign_factors: SignFactors
    """`stress` is without them, since they apply to the sum over all trucks on the bridge."""

    @classmethod
    def of(cls, passages: Sequence[tuple[Array, Array]], sign_factors: SignFactors) -> Self:
        knots, stresses = zip(*passages, strict=True)
        first = np.cumsum([0, *map(len, knots)], dtype=np.intp)
        return cls(np.concatenate(knots), np.concatenate(stresses), first, sign_factors)

    @property
    def lengths_m(self) -> Array:
        """How far each kind comes until it has left."""
        return self.knot_m[self.first[1:] - 1]

    @property
    def highest(self) -> Array:
        return np.maximum.reduceat(self._factored, self.first[:-1])

    @property
    def lowest(self) -> Array:
        return np.minimum.reduceat(self._factored, self.first[:-1])

    @property
    def _factored(self) -> Array:
        return np.asarray(self.stress * np.where(self.stress < 0, *self.sign_factors))

    def alone(self) -> Self:
        """Only the knots where the stress turns, which is all that counts for a lone truck."""
        steps = np.diff(self.stress, prepend=0, append=0)
        turns = steps[:-1] * steps[1:] <= 0
        first = np.append(0, np.cumsum(turns))[self.first]
        return type(self)(self.knot_m[turns], self.stress[turns], first, self.sign_factors)


def passages(
    line: InfluenceLine, trucks: Sequence[TruckClass], tolerance: float
) -> list[tuple[Array, Array]]:
    """Each 1 kN truck's knots in m and its effect at them, to this share of its range.

    `InfluenceLine.passage` is exact, but too slow for the hundreds of layouts in a weighed fleet.
    """
    closed = np.pad(line.positions_m, 1, mode="edge"), np.pad(np.array(line.ordinates, float), 1)
    axle = Histories.of(
        [_simplified(closed[0].astype(float), closed[1], tolerance / 4)], ONE_SECTION
    )
    found = []
    for truck in trucks:
        shares = np.array(truck.axle_shares, float)
        knot_m, effect = np.empty((2, shares.size * axle.knot_m.size))
        same = np.zeros(shares.size, np.intp)
        _superpose(axle, same, shares, truck.axle_offsets_m, knot_m, effect)
        history, loose = _simplified(knot_m, effect, tolerance), tolerance
        # A measured line's noise makes many knots and no damage.
        while history[0].size > _MANY_KNOTS and loose < _LOOSEST * tolerance:
            loose *= 2
            history = _simplified(*history, loose)
        found.append(history)
    return found


def _simplified(knot_m: Array, stress: Array, tolerance: float) -> tuple[Array, Array]:
    """A history with the fewest knots that keep it within this share of its range."""
    keep = np.zeros(knot_m.size, dtype=np.bool_)
    keep[[0, -1, int(stress.argmax()), int(stress.argmin())]] = True
    _keep_outliers(knot_m, stress, tolerance * float(np.ptp(stress)), keep)
    return knot_m[keep], stress[keep]


@njit(nogil=True, cache=True)
def _keep_outliers(knot_m: Array, stress: Array, tolerance: float, keep: Flags) -> None:
    """Douglas and Peucker's rule: between kept knots, keep the one furthest from their chord."""
    left = 0
    while left < knot_m.size - 1:
        right = left + 1
        while not keep[right]:
            right += 1
        length = knot_m[right] - knot_m[left]
        slope = (stress[right] - stress[left]) / length if length else 0.0
        furthest, distance = -1, tolerance
        for knot in range(left + 1, right):
            off = abs(stress[left] + slope * (knot_m[knot] - knot_m[left]) - stress[knot])
            if off > distance:
                furthest, distance = knot, off
        if furthest < 0:
            left = right
        else:
            keep[furthest] = True


@njit(nogil=True, cache=True)
def reversals(
    histories: Histories, kinds: Indices, weights_kn: Array, entry_m: Array, out: Array
) -> int:
    """Write the peaks and valleys of the trucks' summed stress into `out`, and return how many.

    The history starts and ends at zero. `out` needs room for twice the knots of every truck.
    """
    filled = 0
    for stress in out[: _superpose(histories, kinds, weights_kn, entry_m, out, out)]:
        if filled and stress == out[filled - 1]:
            continue
        if filled < 2 or (stress > out[filled - 1]) != (out[filled - 1] > out[filled - 2]):
            filled += 1
        out[filled - 1] = stress
    if histories.sign_factors.negative != 1 or histories.sign_factors.positive != 1:
        stresses = compiled_factored(out[:filled], histories.sign_factors)
        filled = stresses.size
        for knot in range(filled):
            out[knot] = stresses[knot]
    return filled


@njit(nogil=True, cache=True)
def _superpose(
    histories: Histories, kinds: Indices, weights_kn: Array, entry_m: Array, at_m: Array, out: Array
) -> int:
    """Write each knot's place into `at_m`, then the summed stress into `out`. Returns how many.

    The trucks are in order of `entry_m`, which is how far the traffic has moved when each reaches
    the bridge.
    """
    knot_m, stress, first, _ = histories
    due_knot = np.empty(kinds.size, np.intp)
    for truck in range(kinds.size):
        due_knot[truck] = first[kinds[truck]]
    filled, oldest = 0, 0
    while oldest < kinds.size:
        # Of the trucks that have arrived, find the one whose next knot comes first.
        mover, now, arrived = oldest, np.inf, oldest
        while arrived < kinds.size and entry_m[arrived] < now:
            knot = due_knot[arrived]
            if knot >= 0 and entry_m[arrived] + knot_m[knot] < now:
                mover, now = arrived, entry_m[arrived] + knot_m[knot]
            arrived += 1

        total = weights_kn[mover] * stress[due_knot[mover]]
        for truck in range(oldest, arrived):
            knot = due_knot[truck]
            if truck != mover and knot > first[kinds[truck]]:
                length = knot_m[knot] - knot_m[knot - 1]
                gone = (now - entry_m[truck] - knot_m[knot - 1]) / length if length else 0.0
                rise = stress[knot] - stress[knot - 1]
                total += weights_kn[truck] * (stress[knot - 1] + gone * rise)

        at_m[filled] = now
        out[filled] = total
        filled += 1

        due_knot[mover] += 1
        if due_knot[mover] == first[kinds[mover] + 1]:
            due_knot[mover] = -1  # It has left.
        while oldest < kinds.size and due_knot[oldest] < 0:
            oldest += 1
    return filled
