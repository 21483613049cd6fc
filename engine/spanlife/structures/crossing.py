"""The exact stress history of trucks crossing in several lanes, with no time step.

Each truck's history is piecewise linear, and so is their sum, whose peaks lie on its knots. A truck
that has the bridge to itself needs only its own peaks, which are worked out once per class.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
from numba import njit

from spanlife.structures.convoy import compiled_factored
from spanlife.structures.influence import Bridge
from spanlife.structures.sign_factors import ONE_SECTION, SignFactors
from spanlife.support.arrays import Array, Indices
from spanlife.traffic.fleet import Fleet
from spanlife.traffic.stream import LaneStream

_CHUNK = 1 << 16


class Passages(NamedTuple):
    """A 1 kN truck's stress history in MPa, impact included, indexed [lane, class, point]."""

    knot_m: Array
    knot_stress: Array
    knot_count: Indices
    peak_stress: Array
    peak_count: Indices
    sign_factors: SignFactors
    """The arrays are without them, so that the lanes' stresses can be added."""

    def peaks(self, lane: int, truck_class: int) -> Array:
        """A lone truck's reversals, and the zero that it ends on."""
        peaks = self.peak_stress[lane, truck_class, : self.peak_count[lane, truck_class]]
        return self.sign_factors.applied_to(peaks)


def passages_over(bridge: Bridge, fleet: Fleet) -> Passages:
    histories = [
        [line.scaled(1 + bridge.impact).passage(truck) for truck in fleet.classes]
        for line in bridge.lanes
    ]
    knot_m, knot_count = _padded([[knots for knots, _ in lane] for lane in histories])
    knot_stress, _ = _padded([[stress for _, stress in lane] for lane in histories])
    peaks = _padded([[_peaks(stress) for _, stress in lane] for lane in histories])
    return Passages(knot_m, knot_stress, knot_count, *peaks, bridge.sign_factors)


def stress_history(passages: Passages, streams: Sequence[LaneStream]) -> Iterator[Array]:
    """Chunks of the summed stress in MPa, which hold every reversal and end on an empty bridge.

    There is one stream per lane. Within a lane, a truck must leave before the next one enters.
    """
    counts = np.array([stream.entry_m.size for stream in streams])
    stop = np.cumsum(counts)
    truck, knot = stop - counts, np.zeros_like(counts)
    truck_class = np.concatenate([stream.truck_class for stream in streams])
    weight_kn = np.concatenate([stream.weight_kn for stream in streams])
    entry_m = np.concatenate([stream.entry_m for stream in streams])
    arrays, factors, last = passages[:-1], passages.sign_factors, 0.0
    yield np.zeros(1)
    while (truck < stop).any():
        chunk = np.empty(_CHUNK + passages.peak_stress.shape[-1])
        filled = _advance(*arrays, truck_class, weight_kn, entry_m, truck, knot, stop, chunk)
        if factors == ONE_SECTION:
            yield chunk[:filled]
        else:  # The sign may also change between two chunks.
            yield compiled_factored(np.append(last, chunk[:filled]), factors)[1:]
            last = chunk[filled - 1]


def _peaks(stress: Array) -> Array:
    moves = stress[np.append(True, np.diff(stress) != 0)]
    rising = np.diff(moves) > 0
    return np.append(moves[1:-1][rising[1:] != rising[:-1]], 0.0)


def _padded(rows: list[list[Array]]) -> tuple[Array, Indices]:
    counts = np.array([[values.size for values in row] for row in rows])
    table = np.zeros((*counts.shape, counts.max()))
    for lane, truck_class in np.ndindex(counts.shape):
        table[lane, truck_class, : counts[lane, truck_class]] = rows[lane][truck_class]
    return table, counts


@njit(nogil=True, cache=True)
def _advance(
    knot_m: Array,
    knot_stress: Array,
    knot_count: Indices,
    peak_stress: Array,
    peak_count: Indices,
    truck_class: Indices,
    weight_kn: Array,
    entry_m: Array,
    truck: Indices,
    knot: Indices,
    stop: Indices,
    chunk: Array,
) -> int:
    """Fill a chunk, and return how much. `truck` and `knot` keep each lane's place for the next."""
    lanes = truck.size
    filled = 0
    while filled < chunk.size - peak_stress.shape[-1]:
        # Find the lane whose knot comes next, and when any other lane next has one.
        lane, now, others_next, on_bridge = -1, np.inf, np.inf, 0
        for each in range(lanes):
            t = truck[each]
            if t < stop[each]:
                due = entry_m[t] + knot_m[each, truck_class[t], knot[each]]
                on_bridge += knot[each] > 0
                others_next = min(others_next, max(due, now))
                if due < now:
                    lane, now = each, due
        if lane < 0:
            break

        t = truck[lane]
        kind = truck_class[t]
        last = knot_count[lane, kind] - 1
        if on_bridge == 0 and entry_m[t] + knot_m[lane, kind, last] <= others_next:
            for peak in range(peak_count[lane, kind]):
                chunk[filled] = weight_kn[t] * peak_stress[lane, kind, peak]
                filled += 1
            truck[lane] += 1
            continue

        stress = weight_kn[t] * knot_stress[lane, kind, knot[lane]]
        for other in range(lanes):
            k = knot[other]
            if other != lane and k > 0:
                o = truck[other]
                c = truck_class[o]
                length = knot_m[other, c, k] - knot_m[other, c, k - 1]
                gone = (now - entry_m[o] - knot_m[other, c, k - 1]) / length if length else 0.0
                rise = knot_stress[other, c, k] - knot_stress[other, c, k - 1]
                stress += weight_kn[o] * (knot_stress[other, c, k - 1] + gone * rise)
        chunk[filled] = stress
        filled += 1
        if knot[lane] < last:
            knot[lane] += 1
        else:
            knot[lane] = 0
            truck[lane] += 1
    return filled
