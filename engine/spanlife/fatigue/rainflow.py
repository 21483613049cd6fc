"""Rainflow counting (ASTM E1049) of a history that arrives in pieces.

The four-point rule closes the full cycles. What stays open at the end counts as half cycles, which
gives the same count at every range as the standard's three-point rule.
"""

from collections.abc import Iterable

import numpy as np
from numpy.typing import ArrayLike

from spanlife.support.arrays import Array
from spanlife.support.errors import InputError
from spanlife.support.kernel_cache import kernel


class RainflowCounter:
    """Keeps only the reversals that are still open, so memory does not grow with the history."""

    def __init__(self) -> None:
        self._open: Array = np.empty(0)

    def feed(self, history: ArrayLike) -> Array:
        """Take the next piece, and return the ranges of the full cycles that it closes."""
        values = np.ascontiguousarray(history, dtype=np.float64)
        if values.ndim != 1 or not np.isfinite(values).all():
            raise InputError("a history must be one series of finite numbers")
        stack = np.empty(self._open.size + values.size)
        stack[: self._open.size] = self._open
        ranges = np.empty(stack.size // 2)
        depth, closed = close_cycles(values, stack, self._open.size, ranges)
        self._open = stack[:depth].copy()
        return ranges[:closed]

    def half_cycles(self) -> Array:
        """The ranges that count as half cycles if the history ends here."""
        return np.abs(np.diff(self._open))


def cycles_in(history: ArrayLike) -> tuple[Array, Array]:
    """The range of each cycle in a whole history, and whether it counts as 1 or as a half."""
    counter = RainflowCounter()
    full, half = counter.feed(history), counter.half_cycles()
    return np.concatenate([full, half]), np.repeat([1.0, 0.5], [full.size, half.size])


def count_cycles(history: ArrayLike) -> tuple[Array, Array]:
    """A whole history's distinct ranges in rising order, and the number of cycles at each."""
    each, counts = cycles_in(history)
    ranges, which = np.unique(each, return_inverse=True)
    return ranges, np.bincount(which, counts).astype(np.float64)


def sum_of_cubed_ranges(pieces: Iterable[ArrayLike]) -> float:
    """Σ n·S³ over a history in pieces (Nie et al. 2022, eq. 12 times the number of cycles)."""
    counter = RainflowCounter()
    full = sum(_cubes(counter.feed(piece)) for piece in pieces)
    return full + _cubes(counter.half_cycles()) / 2


def _cubes(ranges: Array) -> float:
    return float((ranges * ranges * ranges).sum())


@kernel()
def close_cycles(values: Array, stack: Array, depth: int, ranges: Array) -> tuple[int, int]:
    """Push values onto the open reversals. Returns the new depth and the cycles closed."""
    closed = 0
    for value in values:
        if depth > 0 and value == stack[depth - 1]:
            continue
        if depth > 1 and (value > stack[depth - 1]) == (stack[depth - 1] > stack[depth - 2]):
            depth -= 1  # The history runs on the same way, so the top was no reversal.
        while depth > 2:
            inner = abs(stack[depth - 1] - stack[depth - 2])
            if inner > abs(value - stack[depth - 1]):
                break
            if inner > abs(stack[depth - 2] - stack[depth - 3]):
                break
            ranges[closed] = inner
            closed += 1
            depth -= 2
        stack[depth] = value
        depth += 1
    return depth, closed
