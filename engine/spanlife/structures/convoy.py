"""The stress history of trucks that share a bridge, abreast or one behind another.

Each truck's history is piecewise linear, and so is their sum, whose peaks lie on its knots.
So there is no time step.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple, Self

import numpy as np

from spanlife.structures.influence import Bridge, InfluenceLine, turning_points
from spanlife.structures.sign_factors import ONE_SECTION, SignFactors, factored
from spanlife.support.arrays import Array, Flags, Indices
from spanlife.support.kernel_cache import kernel
from spanlife.traffic.fleet import Fleet, TruckClass
from spanlife.traffic.stream import LaneStream

_CHUNK = 1 << 16  # Values of a long history that are held at a time
_ROUNDING_M = 1e-5
"""In a long stream, a truck that enters just as another leaves must not overlap it by rounding."""
_MANY_KNOTS = 150
_LOOSEST = 8  # Times the tolerance

_compiled_factored = kernel()(factored)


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

    @classmethod
    def over(cls, bridge: Bridge, fleet: Fleet) -> Self:
        """The exact history in MPa, with impact, of each class's mean layout in each lane."""
        lines = [line.scaled(1 + bridge.impact) for line in bridge.lanes]
        exact = [line.passage(truck) for line in lines for truck in fleet.classes]
        return cls.of(exact, bridge.sign_factors)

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
        """Only each kind's ends and reversals, which are all that count for a lone truck."""
        turns = np.union1d(turning_points(self.stress), [self.first[:-1], self.first[1:] - 1])
        first = np.searchsorted(turns, self.first)
        return type(self)(self.knot_m[turns], self.stress[turns], first, self.sign_factors)


class Crossings(NamedTuple):
    """The trucks of all lanes, in the order in which they reach the bridge."""

    kinds: Indices
    weights_kn: Array
    entry_m: Array

    @classmethod
    def of(cls, lanes: Sequence[LaneStream], kinds_a_lane: int) -> Self:
        """Merge the lanes, in each of which `truck_class` counts that lane's kinds from zero."""
        trucks = lanes[0].truck_class, lanes[0].weight_kn, lanes[0].entry_m
        for index, lane in enumerate(lanes[1:], start=1):
            kinds = lane.truck_class + index * kinds_a_lane
            trucks = _merged(trucks, (kinds, lane.weight_kn, lane.entry_m))
        return cls(*trucks)


_Trucks = tuple[Indices, Array, Array]


@kernel()
def _merged(one: _Trucks, other: _Trucks) -> _Trucks:
    """Two streams in order of entry as one. NumPy has no merge, and its sort is slower."""
    total, taken = one[0].size + other[0].size, 0
    kinds, weights_kn, entry_m = np.empty(total, np.intp), np.empty(total), np.empty(total)
    for truck in range(other[0].size + 1):
        until_m = other[2][truck] if truck < other[0].size else np.inf
        while taken < one[0].size and one[2][taken] <= until_m:
            at = taken + truck
            kinds[at], weights_kn[at], entry_m[at] = one[0][taken], one[1][taken], one[2][taken]
            taken += 1
        at = taken + truck
        if at < total:
            kinds[at], weights_kn[at], entry_m[at] = other[0][truck], other[1][truck], until_m
    return kinds, weights_kn, entry_m


def stress_history(histories: Histories, crossings: Crossings) -> Iterator[Array]:
    """The summed stress in chunks, which hold every reversal and end on an empty bridge."""
    alone, factors = histories.alone(), histories.sign_factors
    due_knot, oldest, last = histories.first[crossings.kinds], 0, 0.0
    yield np.zeros(1)
    while oldest < due_knot.size:
        chunk = np.empty(_CHUNK + alone.stress.size)
        filled, oldest = _advance(histories, alone, *crossings, due_knot, oldest, chunk, chunk)
        if factors == ONE_SECTION:
            yield chunk[:filled]
        else:  # The sign may also change between two chunks.
            yield _compiled_factored(np.append(last, chunk[:filled]), factors)[1:]
            last = chunk[filled - 1]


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


@kernel()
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


@kernel()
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
        stresses = _compiled_factored(out[:filled], histories.sign_factors)
        filled = stresses.size
        for knot in range(filled):
            out[knot] = stresses[knot]
    return filled


@kernel()
def _superpose(
    histories: Histories, kinds: Indices, weights_kn: Array, entry_m: Array, at_m: Array, out: Array
) -> int:
    """Write each knot's place into `at_m`, then the summed stress into `out`. Returns how many."""
    due_knot = np.empty(kinds.size, np.intp)
    for truck in range(kinds.size):
        due_knot[truck] = histories.first[kinds[truck]]
    return _advance(histories, None, kinds, weights_kn, entry_m, due_knot, 0, at_m, out)[0]


@kernel()
def _advance(
    histories: Histories,
    alone: Histories | None,
    kinds: Indices,
    weights_kn: Array,
    entry_m: Array,
    due_knot: Indices,
    oldest: int,
    at_m: Array,
    out: Array,
) -> tuple[int, int]:
    """Move the traffic on from knot to knot. Returns the values written and the new `oldest`.

    The trucks are in order of `entry_m`, which is how far the traffic has moved when each reaches
    the bridge. `due_knot` holds each one's next knot, and `oldest` is the first that has not left.
    Given `alone`, a truck that has the bridge to itself writes only its reversals, and the work
    stops before `out` is full.
    """
    knot_m, stress, first, _ = histories
    _, turn_stress, first_turn, _ = histories if alone is None else alone
    filled, slack_m = 0, 0.0 if alone is None else _ROUNDING_M
    while oldest < kinds.size:
        if alone is not None:
            if filled + turn_stress.size > out.size:
                break
            kind = kinds[oldest]
            next_m = entry_m[oldest + 1] if oldest + 1 < kinds.size else np.inf
            leaves_m = entry_m[oldest] + knot_m[first[kind + 1] - 1]
            if due_knot[oldest] == first[kind] and leaves_m < next_m + slack_m:
                for knot in range(first_turn[kind] + 1, first_turn[kind + 1]):
                    out[filled] = weights_kn[oldest] * turn_stress[knot]
                    filled += 1
                oldest += 1
                continue

        # Of the trucks that have arrived, find the one whose next knot comes first.
        mover, now, arrived = oldest, np.inf, oldest
        while arrived < kinds.size and entry_m[arrived] < now:
            knot = due_knot[arrived]
            if knot >= 0 and entry_m[arrived] + knot_m[knot] < now - slack_m:
                mover, now = arrived, entry_m[arrived] + knot_m[knot]
            arrived += 1

        total = weights_kn[mover] * stress[due_knot[mover]]
        for truck in range(oldest, arrived):
            knot = due_knot[truck]
            if truck != mover and knot > first[kinds[truck]]:
                length = knot_m[knot] - knot_m[knot - 1]
                gone = (now - entry_m[truck] - knot_m[knot - 1]) / length if length else 0.0
                rise = stress[knot] - stress[knot - 1]
                total += weights_kn[truck] * (stress[knot - 1] + min(max(gone, 0.0), 1.0) * rise)

        at_m[filled] = now
        out[filled] = total
        filled += 1

        due_knot[mover] += 1
        if due_knot[mover] == first[kinds[mover] + 1]:
            due_knot[mover] = -1  # It has left.
        while oldest < kinds.size and due_knot[oldest] < 0:
            oldest += 1
    return filled, oldest
