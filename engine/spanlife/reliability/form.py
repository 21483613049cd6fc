"""The first-order reliability method, for many limit states at once."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from spanlife.support.arrays import Array, Flags, Indices

Margins = Callable[[Indices, Array], Array]
"""Given which limit state each row is for, and rows of standard normal values: each row's safety
margin, which is negative on failure."""

_DIFFERENCE_STEP = 1e-4
_HALVINGS = 12


class DesignPoints(NamedTuple):
    """Each limit state's likeliest point of failure is β·α. An unconverged one has NaN for both."""

    beta: Array
    alpha: Array
    slope: Array
    """The length of the margin's gradient there, which is the margin that a unit of β is worth."""
    converged: Flags


def form(
    margins: Margins, count: int, dimensions: int, tolerance: float = 1e-3, most_steps: int = 60
) -> DesignPoints:
    """Hasofer and Lind's iteration, with steps halved until they lower a merit function."""
    point = np.zeros((count, dimensions))
    beta, slope = np.full((2, count), np.nan)
    alpha = np.full((count, dimensions), np.nan)
    active = np.arange(count)
    margin = np.array(margins(active, point))
    for _ in range(most_steps):
        active = active[np.isfinite(margin[active])]
        if active.size == 0:
            break
        gradient = _gradient(margins, active, point[active], margin[active])
        steepness = np.linalg.norm(gradient, axis=1)
        usable = np.isfinite(steepness) & (steepness > 0)
        active, steepness = active[usable], steepness[usable]
        towards = -gradient[usable] / steepness[:, np.newaxis]
        distance = (towards * point[active]).sum(axis=1) + margin[active] / steepness
        step = distance[:, np.newaxis] * towards - point[active]
        # An error along the limit surface changes β only by its square.
        done = (abs(margin[active]) < tolerance * steepness) & ((step**2).sum(axis=1) < tolerance)
        beta[active[done]], alpha[active[done]] = distance[done], towards[done]
        slope[active[done]] = steepness[done]
        active = active[~done]
        point[active], margin[active] = _stepped(
            margins, active, point[active], margin[active], step[~done], steepness[~done]
        )
    return DesignPoints(beta, alpha, slope, np.isfinite(beta))


def _gradient(margins: Margins, which: Indices, point: Array, margin: Array) -> Array:
    dimensions = point.shape[1]
    nudged = (point[:, np.newaxis] + _DIFFERENCE_STEP * np.eye(dimensions)).reshape(-1, dimensions)
    moved = margins(np.repeat(which, dimensions), nudged).reshape(-1, dimensions)
    return np.asarray((moved - margin[:, np.newaxis]) / _DIFFERENCE_STEP)


def _stepped(
    margins: Margins, which: Indices, point: Array, margin: Array, step: Array, steepness: Array
) -> tuple[Array, Array]:
    reach = np.maximum(np.linalg.norm(point, axis=1), np.linalg.norm(point + step, axis=1))
    penalty = (2 * reach + 1) / steepness
    merit = (point**2).sum(axis=1) / 2 + penalty * abs(margin)
    new_point, new_margin = point.copy(), margin.copy()
    trying = np.arange(which.size)
    for halving in range(_HALVINGS):
        if trying.size == 0:
            break
        new_point[trying] = point[trying] + step[trying] / 2**halving
        new_margin[trying] = margins(which[trying], new_point[trying])
        new_merit = (new_point**2).sum(axis=1) / 2 + penalty * abs(new_margin)
        trying = trying[~(new_merit < merit)[trying]]
    return new_point, new_margin
