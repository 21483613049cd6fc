"""Working out a spectrum's terms, from lone trucks and from groups that share the bridge."""

import math
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from spanlife.fatigue.rainflow import close_cycles
from spanlife.loading.lanes import Loading, variants_of
from spanlife.loading.order import LoadingEvents, order_cycles
from spanlife.loading.spectrum import GROUP_TERMS, TERMS, LimitTable, Spectrum
from spanlife.structures.convoy import Histories, reversals
from spanlife.support.arrays import Array, Indices
from spanlife.support.kernel_cache import kernel
from spanlife.traffic.fleet import Fleet
from spanlife.traffic.weights import crossing_weights

_SLICES = 600  # Of the fleet's weights
_RUNGS = 40
_RANGES = 480
_RANGE_STEP = 0.012  # From one range to the next, in the logarithm
_TOLERANCE = 0.003  # Of a history, as a share of its range
_NEGLIGIBLE = 0.01  # The far end of an influence line, as a share of its peak
_GROUPS_DRAWN = {2: 8_000, 3: 3_000}
_EVENTS_DRAWN = 1_500  # Of each size, for what their order adds


class Trucks(NamedTuple):
    """Trucks that each stand for a share of the traffic. In groups, they are by [group, truck]."""

    kind: Indices
    weight_kn: Array
    rung: Indices
    """The lowest that each is within."""
    share: Array

    def drawn(self, uniform: Array, importance: Array) -> "Trucks":
        """One for each number in [0, 1), picked in proportion to share times importance.

        The mean of a sample's shares, times anything, estimates that thing's mean over the traffic.
        """
        chances = np.cumsum(self.share * importance)
        at = np.searchsorted(chances, uniform * chances[-1], side="right")
        return Trucks(
            self.kind[at], self.weight_kn[at], self.rung[at], chances[-1] / importance[at]
        )


def spectrum_of(loading: Loading) -> Spectrum:
    """The work grows with the lanes only for lone trucks, since the groups are a fixed sample."""
    histories = loading.histories(_TOLERANCE, _NEGLIGIBLE)
    alone = histories.alone()
    ladder, trucks = _every_truck(loading)
    lone_mpa = trucks.weight_kn * (histories.highest - histories.lowest)[trucks.kind]
    ranges_mpa = 3 * lone_mpa.max() * np.exp(_RANGE_STEP * np.arange(1 - _RANGES, 1))
    # Heavy trucks in near lanes do most harm, but under a low limit only light ones are left.
    squares = lone_mpa**2
    importance = 0.25 + squares / (trucks.share @ squares)
    stay_m = float(trucks.share @ histories.lengths_m[trucks.kind])

    terms = np.zeros((TERMS, _RUNGS + 1, _RANGES))
    for size in (1, 2, 3):
        if size == 1:
            groups = Trucks._make(field[:, np.newaxis] for field in trucks)
            gaps = np.zeros((lone_mpa.size, 0))
            shares = trucks.share
        else:
            points = _spread(_GROUPS_DRAWN[size], 2 * size - 1)
            groups, gaps = trucks.drawn(points[:, :size], importance), points[:, size:].copy()
            shares = groups.share.prod(axis=1) / len(points) / stay_m ** (size - 1)
        first = GROUP_TERMS.index((size, 1))
        _add_groups(
            (alone, histories),
            histories.lengths_m,
            loading.headways_m,
            len(variants_of(loading.fleet)),
            (groups.kind, groups.weight_kn, np.sort(groups.rung), gaps, shares),
            ranges_mpa,
            terms[first : first + size],
        )
    np.cumsum(terms, axis=1, out=terms)

    events = _loading_events(loading, histories.lengths_m, trucks, importance)
    levels_mpa, cycles = order_cycles(histories, *events, _RUNGS)
    terms[len(GROUP_TERMS) :] = _moved(np.concatenate(cycles), levels_mpa, ranges_mpa)
    return Spectrum(ranges_mpa, terms.astype(np.float32), ladder, stay_m / loading.road_m_a_day)


def _loading_events(
    loading: Loading, lengths_m: Array, trucks: Trucks, importance: Array
) -> tuple[LoadingEvents, LoadingEvents]:
    """Samples of lone trucks, and of pairs whose second arrives before the first has left."""
    points = _spread(_EVENTS_DRAWN, 3)
    kind, weight_kn, rung, share = trucks.drawn(points[:, :1], importance)
    lone = LoadingEvents(
        kind, weight_kn, np.zeros_like(weight_kn), rung, share[:, 0] / _EVENTS_DRAWN
    )

    kind, weight_kn, rung, share = trucks.drawn(points[:, :2], importance)
    first, lane = kind[:, 0], kind // len(variants_of(loading.fleet))
    least_m = np.where(lane[:, 0] == lane[:, 1], loading.headways_m[first], 0)
    entry_m = np.outer(np.maximum(points[:, 2] * lengths_m[first], least_m), [0.0, 1.0])
    # One that must hang back until the bridge is clear leaves the first truck alone on it.
    weight_kn[entry_m[:, 1] >= lengths_m[first], 1] = 0
    shares = share.prod(axis=1) * lengths_m[first] / lengths_m.max() / _EVENTS_DRAWN
    return lone, LoadingEvents(kind, weight_kn, entry_m, np.sort(rung), shares)


def _every_truck(loading: Loading) -> tuple[LimitTable, Trucks]:
    """A truck for each lane, variant and thin slice of the weights."""
    ladder, in_fleet = _sliced(loading.fleet)
    variants = len(variants_of(loading.fleet))
    by_lane = [
        in_fleet._replace(kind=in_fleet.kind + index * variants, share=in_fleet.share * lane.share)
        for index, lane in enumerate(loading.lanes)
        if lane.share
    ]
    return ladder, Trucks(*map(np.concatenate, zip(*by_lane, strict=True)))


@lru_cache(maxsize=16)
def _sliced(fleet: Fleet) -> tuple[LimitTable, Trucks]:
    edges_kn = np.linspace(fleet.lightest_kn, fleet.heaviest_kn, _SLICES + 1)
    below, _, _, cubes_below = crossing_weights(fleet, edges_kn).class_moments(3)
    shares, cubes = np.diff(below, axis=0).T, np.diff(cubes_below, axis=0).T
    count, damage = below.sum(axis=1), cubes_below.sum(axis=1)

    # The rungs lie closest where the trucks and the damage are, and each is on a slice's edge.
    even = np.linspace(0, 1, _SLICES + 1)
    progress = (even + count / count[-1] + damage / damage[-1]) / 3
    rung_edges = np.searchsorted(progress, np.linspace(0, 1, _RUNGS + 1) - 1e-9)
    rung_edges[-1] = _SLICES
    slice_rung = np.searchsorted(rung_edges, np.arange(_SLICES), side="right")
    # Between two rungs, a limit stands by the share of their damage that is within it.
    rising = damage / damage[-1] + 1e-9 * even
    place = np.interp(rising, rising[rung_edges], np.arange(_RUNGS + 1))

    # A variant takes its share of the part of each slice that lies within its band of weights.
    classes, variants = zip(*variants_of(fleet), strict=True)
    lower_kn, upper_kn, of_band = np.array([variant[:3] for variant in variants]).T[..., np.newaxis]
    inside = np.diff(np.clip(edges_kn, lower_kn, upper_kn)) / np.diff(edges_kn)
    shares, cubes = shares[list(classes)], cubes[list(classes)]
    taken = shares * inside * of_band
    kind, piece = np.nonzero(taken > 1e-10)
    weight_kn = np.cbrt(cubes[kind, piece] / shares[kind, piece])
    trucks = Trucks(kind, weight_kn, slice_rung[piece], taken[kind, piece])
    return LimitTable(edges_kn, place, 1 - count / count[-1]), trucks


def _spread(count: int, dimensions: int) -> Array:
    """Points that fill the unit cube evenly: a Kronecker sequence on the roots of primes."""
    steps = np.sqrt([2, 3, 5, 7][: dimensions - 1])
    index = np.arange(count) + 0.5
    return np.column_stack([index / count, np.outer(index, steps) % 1])


def _moved(cycles: Array, from_mpa: Array, ranges_mpa: Array) -> Array:
    """Cycles whose last axis is other ranges, on the spectrum's own."""
    moved = np.zeros((*cycles.shape[:-1], ranges_mpa.size))
    for at, range_mpa in enumerate(from_mpa):
        below, lower, upper = _split(ranges_mpa, range_mpa)
        moved[..., below] += lower * cycles[..., at]
        moved[..., below + 1] += upper * cycles[..., at]
    return moved


@kernel()
def _split(ranges_mpa: Array, range_mpa: float) -> tuple[int, float, float]:
    """A cycle as counts at the two nearest ranges, with the same sum of cubes."""
    if range_mpa <= ranges_mpa[0]:
        return 0, (range_mpa / ranges_mpa[0]) ** 3, 0.0
    below = min(int(math.log(range_mpa / ranges_mpa[0]) / _RANGE_STEP), ranges_mpa.size - 2)
    low, high = ranges_mpa[below] ** 3, ranges_mpa[below + 1] ** 3
    upper = (range_mpa**3 - low) / (high - low)
    return below, 1 - upper, upper


@kernel()
def _add_groups(
    alone_and_shared: tuple[Histories, Histories],
    lengths_m: Array,
    headways_m: Array,
    kinds_a_lane: int,
    groups: tuple[Indices, Array, Indices, Array, Array],
    ranges_mpa: Array,
    terms: Array,
) -> None:
    """Add the cycles that each group makes beyond those of its parts, by inclusion and exclusion.

    The gap to each next truck is given as a share of the distance within which it can matter.
    """
    kinds, weights_kn, rungs, gaps, shares = groups
    size, histories = kinds.shape[1], alone_and_shared[1]
    room = 4 * size * histories.stress.size
    history, stack, closed = np.empty(room), np.empty(room), np.empty(room)
    arrival_m, entry_m = np.zeros(size), np.zeros(size)
    kind, weight_kn = np.zeros(size, np.intp), np.zeros(size)

    for group in range(len(kinds)):
        share = shares[group]
        for truck in range(1, size):
            count = _enter(
                2**truck - 1, kinds[group], weights_kn[group], arrival_m, headways_m, kinds_a_lane,
                kind, weight_kn, entry_m,
            )  # fmt: skip
            reach_m = 0.0
            for ahead in range(count):
                stay_m = max(lengths_m[kind[ahead]], headways_m[kind[ahead]])
                reach_m = max(reach_m, entry_m[ahead] + stay_m - arrival_m[truck - 1])
            arrival_m[truck] = arrival_m[truck - 1] + gaps[group, truck - 1] * reach_m
            share *= reach_m

        for members in range(1, 2**size):
            count = _enter(
                members, kinds[group], weights_kn[group], arrival_m, headways_m, kinds_a_lane,
                kind, weight_kn, entry_m,
            )  # fmt: skip
            signed = share * (-1 if (size - count) % 2 else 1)
            start = 0
            while start < count:
                stop, empty_m = start + 1, entry_m[start] + lengths_m[kind[start]]
                while stop < count and entry_m[stop] < empty_m:
                    empty_m = max(empty_m, entry_m[stop] + lengths_m[kind[stop]])
                    stop += 1
                event = slice(start, stop)
                knots = alone_and_shared[min(stop - start, 2) - 1]
                filled = reversals(knots, kind[event], weight_kn[event], entry_m[event], history)
                for cycle in range(_whole_cycles(history, filled, stack, closed)):
                    below, lower, upper = _split(ranges_mpa, closed[cycle])
                    for within in range(size):
                        terms[within, rungs[group, within], below] += signed * lower
                        terms[within, rungs[group, within], below + 1] += signed * upper
                start = stop


@kernel()
def _enter(
    members: int,
    kinds: Indices,
    weights_kn: Array,
    arrival_m: Array,
    headways_m: Array,
    kinds_a_lane: int,
    kind: Indices,
    weight_kn: Array,
    entry_m: Array,
) -> int:
    """Queue the trucks whose bits are set in `members`, and list them in order of entry.

    The last three arguments take the list. Returns its length.
    """
    count = 0
    for truck in range(kinds.size):
        if members >> truck & 1:
            entry = arrival_m[truck]
            for ahead in range(count):
                if kind[ahead] // kinds_a_lane == kinds[truck] // kinds_a_lane:
                    entry = max(entry, entry_m[ahead] + headways_m[kind[ahead]])
            at = count
            while at and entry_m[at - 1] > entry:
                kind[at], weight_kn[at], entry_m[at] = (
                    kind[at - 1],
                    weight_kn[at - 1],
                    entry_m[at - 1],
                )
                at -= 1
            kind[at], weight_kn[at], entry_m[at] = kinds[truck], weights_kn[truck], entry
            count += 1
    return count


@kernel()
def _whole_cycles(history: Array, filled: int, stack: Array, closed: Array) -> int:
    """Count a history that repeats. From one highest peak to the next, it has whole cycles only."""
    top = history[:filled].argmax()
    for knot in range(top + 1):  # Numba compiles a loop far sooner than a slice's assignment.
        history[filled + knot] = history[knot]
    depth, count = close_cycles(history[top : filled + top + 1], stack, 0, closed)
    if depth > 1:
        closed[count] = stack[0] - stack[1]
        count += 1
    return count
