"""Describing a large weighted sample without sorting it."""

from collections.abc import Sequence

import numpy as np

from spanlife.support.arrays import Array

_BINS = 2048


def quantiles(values: Array, weights: Array, shares: Sequence[float]) -> Array:
    """The least values at which the weight so far reaches each share of the whole.

    A histogram finds the bin that each lies in, so only that bin's values are sorted.
    """
    low, high = values.min(), values.max()
    bins = ((values - low) * (_BINS / (high - low or 1))).astype(np.intp)
    below = np.append(0.0, np.cumsum(np.bincount(bins, weights)))
    found = []
    for wanted in below[-1] * np.array(shares):
        which = np.searchsorted(below, wanted) - 1
        inside = np.flatnonzero(bins == which)
        inside = inside[np.argsort(values[inside])]
        so_far = below[which] + np.cumsum(weights[inside])
        found.append(values[inside[np.searchsorted(so_far[:-1], wanted)]])
    return np.array(found)


def histogram(values: Array, weights: Array, edges: Array) -> Array:
    """The weight between each pair of evenly spaced edges."""
    place = ((values - edges[0]) / (edges[1] - edges[0]) + 1).clip(0, edges.size)
    return np.asarray(np.bincount(place.astype(np.intp), weights, edges.size + 1)[1:-1], np.float64)
