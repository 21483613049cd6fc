"""Reading a table between its rows."""

import numpy as np
from numpy.typing import ArrayLike

from spanlife.arrays import Array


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
