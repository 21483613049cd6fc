"""The stress in a girder whose section depends on the sign of its moment."""

from typing import NamedTuple

import numpy as np

from spanlife.support.arrays import Array


class SignFactors(NamedTuple):
    """Factors on the negative and on the positive part of a stress history.

    The history is first found on one section, with all axles and trucks added up. One factor is
    negative where the two sections have their neutral axes on opposite sides of the detail.
    """

    negative: float = 1.0
    positive: float = 1.0

    def applied_to(self, history: Array) -> Array:
        """The true history, which may have more knots."""
        return history if self == ONE_SECTION else factored(history, self)


ONE_SECTION = SignFactors()


def factored(history: Array, factors: SignFactors) -> Array:
    """Each value times its sign's factor, with a zero added wherever the sign changes.

    The stress may turn at that zero. This is a plain loop so that numba can compile it too.
    """
    stresses, filled, last = np.zeros(2 * history.size), 0, 0.0
    for value in history:
        if value * last < 0:
            filled += 1
        stresses[filled] = value * (factors.negative if value < 0 else factors.positive)
        filled, last = filled + 1, value
    return stresses[:filled]
