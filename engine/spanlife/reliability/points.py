"""Fixed, weighted points in standard normal space, which reach far into chosen tails.

The same points serve every case, so a change of input moves each outcome and adds no noise.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from scipy.special import ndtri

from spanlife.support.arrays import Array

_PRIMES = (2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43)


class Points(NamedTuple):
    z: Array
    """By [variable, point]."""
    weights: Array
    """They add up to 1."""


def along(rays: Sequence[tuple[Array, Sequence[float]]], count: int) -> Points:
    """Equal clouds of points on rays from the origin, each given as a direction and its distances.

    This is importance sampling from a mixture, on a Halton sequence with scrambled digits. Each
    cloud is turned so that its most even coordinate runs along its ray, and so across the limit
    state. With a cloud at the origin no weight is large, so a failure off every ray still counts.
    """
    each, rng = count // sum(len(distances) for _, distances in rays), np.random.default_rng(0)
    centres, clouds = [], []
    for direction, distances in rays:
        by_weight = np.eye(direction.size)[:, np.argsort(-abs(direction), kind="stable")[1:]]
        axes, _ = np.linalg.qr(np.column_stack([direction, by_weight]))
        for distance in distances:
            even = [_radical_inverse(each, base, rng) for base in _PRIMES[: direction.size]]
            centres.append(distance * direction / np.linalg.norm(direction))
            clouds.append(axes @ ndtri(even) + centres[-1][:, np.newaxis])
    z, shifts = np.hstack(clouds), np.array(centres)
    weights = 1 / np.exp(shifts @ z - (shifts**2).sum(axis=1, keepdims=True) / 2).sum(axis=0)
    return Points(z, weights / weights.sum())


def _radical_inverse(count: int, base: int, rng: np.random.Generator) -> Array:
    index, value, unit = np.arange(count), np.zeros(count), 1.0
    while unit > 1e-7:
        unit /= base
        value += unit * np.argsort(rng.random(base))[index % base]
        index //= base
    return value + unit / 2
