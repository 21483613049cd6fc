"""Reading a table between its rows."""

import numpy as np
from numpy.typing import ArrayLike

from spanlife.support.arrays import Array


def linear_weights(nodes: ArrayLike, at: ArrayLike) -> Array:
    """By [..., node]: the weights that interpolate between rising nodes, and hold past the ends."""
    rising = np.asarray(nodes, dtype=np.float64)
    place = np.interp(np.asarray(at, dtype=np.float64), rising, np.arange(rising.size))
    return np.maximum(0, 1 - abs(place[..., np.newaxis] - np.arange(rising.size)))


def invert_rows(rising: Array, nodes: Array, levels: Array) -> Array:
    """By [..., level]: where each row of a table over `nodes` reaches each level, or its end."""
    rows = rising.reshape(-1, nodes.size)
    # Lifting each row clear of the one before lets one interpolation serve them all.
    lift = (np.ptp(rows) + 1) * np.arange(len(rows))[:, np.newaxis]
    wanted = np.clip(levels, rows[:, :1], rows[:, -1:]) + lift
    found = np.interp(wanted, (rows + lift).ravel(), np.tile(nodes, len(rows)))
    return found.reshape(*rising.shape[:-1], levels.size)


def read_evenly(nodes: Array, values: Array, at: Array) -> Array:
    """As `np.interp`, but several times as fast, because the nodes are evenly spaced."""
    place = np.asarray((at - nodes[0]) * ((nodes.size - 1) / (nodes[-1] - nodes[0])))
    np.clip(place, 0, nodes.size - 1, out=place)
    index = place.astype(np.intp)
    place -= index
    place *= (values[1:] - values[:-1]).take(index, mode="clip")
    place += values.take(index)
    return np.asarray(place)
