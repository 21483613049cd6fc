"""Reading a table between its rows."""

import numpy as np
from numpy.typing import ArrayLike

from spanlife.arrays import Array


def linear_weights(nodes: ArrayLike, at: ArrayLike) -> Array:
    """By [..., node]: the weights that interpolate between rising nodes, and hold past the ends."""
    rising = np.asarray(nodes, dtype=np.float64)
    place = np.interp(np.asarray(at, dtype=np.float64), rising, np.arange(rising.size))
    return np.maximum(0, 1 - abs(place[..., np.newaxis] - np.arange(rising.size)))
