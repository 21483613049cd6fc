"""What the order of the trucks does to the rainflow count, where the stress changes sign.

A lone truck's cycle runs from its own valley to its own peak. In traffic a valley may pair with
another truck's peak, and trucks from opposite ends bring theirs in opposite order, so that two
valleys can meet with no peak between them.

The number of rainflow cycles that span two levels is the number of times that the history rises
from below the one to above the other (Rychlik 1993). For trucks in random order, it has a closed
form in three rates: of the trucks that pass either level, of those that pass the upper one first,
and of those that pass the lower one last.

Trucks that share the bridge make one history, which takes its place in that order as a lone truck's
does. Its rare peak can then pair with another truck's valley. Pairs stand for all such groups.
"""

from typing import NamedTuple

import numpy as np

from spanlife.loading.spectrum import SHARED, VIOLATION_RATES
from spanlife.structures.convoy import Histories, reversals
from spanlife.support.arrays import Array, Indices
from spanlife.support.kernel_cache import kernel

_LEVELS = 128  # From the deepest valley to the highest peak
_ROUNDING = 1e-12  # What the sums leave of a rate that is zero
_EITHER, _HIGH_FIRST, _LOW_LAST, _BOTH = range(4)


class LoadingEvents(NamedTuple):
    """A sample of loading events, each of which lasts until the bridge is empty again.

    The first four fields are by [event, truck].
    """

    kinds: Indices
    weights_kn: Array
    entry_m: Array
    rungs: Indices
    """From the lightest truck's to the heaviest's."""
    shares: Array


def order_cycles(
    histories: Histories, lone: LoadingEvents, pairs: LoadingEvents, top_rung: int
) -> tuple[Array, Array]:
    """Ranges in MPa, and the cycles that order adds per loading event.

    The cycles are by [share of events that are shared, violation rate, rung, range].
    """
    peak, valley = (
        max((one.weights_kn * extreme[one.kinds]).sum(axis=1).max() for one in (lone, pairs))
        for extreme in (histories.highest, -histories.lowest)
    )
    step = (peak + valley) / _LEVELS
    # The rates and shares of lone trucks, of pairs by their lighter truck, and by their heavier
    rates = np.zeros((3, top_rung + 1, round(valley / step), round(peak / step), 4))
    for events, part in ((lone, rates[:1]), (pairs, rates[1:])):
        _add_rates(histories, events._replace(weights_kn=events.weights_kn / step), part)
    shares = np.array(
        [
            np.bincount(rungs, events.shares, top_rung + 1)
            for events in (lone, pairs)
            for rungs in events.rungs.T
        ]
    )
    np.cumsum(rates, axis=3, out=rates)
    for rung in range(top_rung):
        rates[:, rung + 1] += rates[:, rung]
    rises = _rises_added(rates, np.cumsum(shares, axis=1), VIOLATION_RATES, SHARED)
    # A cycle of m steps spans m - d + 1 of the pairs of levels that are d - 1 steps apart.
    return step * np.arange(1, rises.shape[-1] - 1), np.diff(rises, n=2)


@kernel()
def _add_rates(histories: Histories, events: LoadingEvents, rates: Array) -> None:
    """By [truck, its rung, lower level, upper level, rate], as changes from the upper level below.

    Level k is k + ½ steps from zero.
    """
    size, _, lows, highs, _ = rates.shape
    kinds, scales, entry_m, rungs, shares = events
    history = np.empty(2 * size * histories.stress.size)
    for event in range(shares.size):
        filled = reversals(histories, kinds[event], scales[event], entry_m[event], history)
        first_low, last_low = _passes(history[:filled], -1.0, lows)
        first_high, last_high = _passes(history[:filled], 1.0, highs)
        reached = (last_high >= 0).sum()
        # Higher levels are first passed later and last passed sooner, so each rate holds for one
        # run of them. Only the run's two ends are marked here.
        passed_before, passed_after = 0, 0
        for low in range(lows):
            while passed_before < highs and first_high[passed_before] < first_low[low]:
                passed_before += 1
            while passed_after < highs and last_high[passed_after] >= last_low[low]:
                passed_after += 1
            for truck in range(size):
                marks, share = rates[truck, rungs[event, truck], low], shares[event]
                _mark(marks, _EITHER, 0, highs if last_low[low] >= 0 else reached, share)
                _mark(marks, _HIGH_FIRST, 0, passed_before, share)
                _mark(marks, _LOW_LAST, passed_after, highs, share)
                _mark(marks, _BOTH, passed_after, passed_before, share)


@kernel(inline="always")
def _mark(marks: Array, rate: int, start: int, stop: int, share: float) -> None:
    if start < stop:
        marks[start, rate] += share
        if stop < len(marks):
            marks[stop, rate] -= share


@kernel()
def _passes(history: Array, sign: float, levels: int) -> tuple[Indices, Indices]:
    """When the history is first and last past each level, or its length and -1 if it never is."""
    first, last = np.full(levels, history.size), np.full(levels, -1)
    for time in range(history.size):
        for level in range(min(int(sign * history[time] + 0.5), levels)):
            first[level] = min(first[level], time)
            last[level] = time
    return first, last


@kernel()
def _rises_added(within: Array, shares: Array, violation_rates: Array, shared: Array) -> Array:
    """Rises from one event to the next, less those that repeating each event has counted.

    `within` and `shares` are of the events within each rung. The result is summed over the pairs of
    levels that are equally far apart, by [share that is shared, violation rate, rung, steps apart].
    """
    _, rungs, lows, highs, _ = within.shape
    rises = np.zeros((shared.size, violation_rates.size, rungs, lows + highs + 2))
    cells = within.reshape(3, rungs, lows, 4 * highs)
    lone, pair = np.empty(4 * highs), np.empty(4 * highs)
    for which, rung in np.ndindex(violation_rates.size, rungs):
        over = violation_rates[which]
        # A pair crosses whole with probability over**k, where k of its trucks are over the limit.
        every, lighter, heavier = over * over, over * (1 - over), 1 - over
        trucks = over * shares[0, -1] + heavier * shares[0, rung]
        pairs = every * shares[1, -1] + lighter * shares[1, rung] + heavier * shares[2, rung]
        to_trucks = trucks / pairs if pairs else 0.0
        for low in range(lows):
            for at in range(lone.size):
                lone[at] = over * cells[0, rungs - 1, low, at] + heavier * cells[0, rung, low, at]
            for at in range(pair.size):
                pair[at] = (
                    every * cells[1, rungs - 1, low, at]
                    + lighter * cells[1, rung, low, at]
                    + heavier * cells[2, rung, low, at]
                )
            for mix in range(shared.size):
                of_lone, of_pairs = 1 - shared[mix], shared[mix] * to_trucks
                for high in range(highs):
                    at = 4 * high
                    either = of_lone * lone[at + _EITHER] + of_pairs * pair[at + _EITHER]
                    if either < _ROUNDING:
                        break
                    first = of_lone * lone[at + _HIGH_FIRST] + of_pairs * pair[at + _HIGH_FIRST]
                    last = of_lone * lone[at + _LOW_LAST] + of_pairs * pair[at + _LOW_LAST]
                    both = of_lone * lone[at + _BOTH] + of_pairs * pair[at + _BOTH]
                    rises[mix, which, rung, low + high + 1] += last * first / either - both
    return rises
