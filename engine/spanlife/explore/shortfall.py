"""One plain rule for the cases that fall short."""

import math
from collections.abc import Mapping
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from spanlife.support.arrays import Array
from spanlife.support.quantities import tidy
from spanlife.support.storage import Record

Mask = NDArray[np.bool_]
_THRESHOLDS = 16  # At least, along each range
_WORTH_A_SECOND = 0.02  # What a second condition must add to the rule's score


class Condition(Record):
    parameter: str
    side: Literal["over", "under"]
    value: float

    def holds(self, cases: Mapping[str, Array]) -> Mask:
        column = cases[self.parameter]
        return column > self.value if self.side == "over" else column < self.value


class Rule(Record):
    """It is found on one half of the cases, and its shares are counted on the other."""

    conditions: tuple[Condition, ...]
    """All must hold."""
    precision: float
    """The share of the cases that meet the rule which do fall short."""
    coverage: float
    """The share of the cases that fall short which meet the rule."""


def best_rule(
    fitting: tuple[Mapping[str, Array], Mask], testing: tuple[Mapping[str, Array], Mask]
) -> Rule | None:
    """One or two conditions at round values, with the highest Matthews correlation.

    Each argument has the cases, and which fall short. It is None if no rule beats a guess.
    """
    cases, short = fitting
    if short.all() or not short.any():
        return None
    sides: tuple[Literal["over", "under"], ...] = "over", "under"
    conditions = [
        Condition(parameter=name, side=side, value=value)
        for name, column in cases.items()
        for value in _round_values(float(column.min()), float(column.max()))
        for side in sides
    ]
    holds = np.array([one.holds(cases) for one in conditions], np.float64)
    # For every pair of conditions. One paired with itself stands alone.
    meeting, share = holds @ holds.T / short.size, short.mean()
    covariance = (holds * short) @ holds.T / short.size - meeting * share
    scores = covariance / np.sqrt(np.maximum(meeting * (1 - meeting) * share * (1 - share), 1e-12))
    scores -= _WORTH_A_SECOND * (1 - np.eye(len(conditions)))
    chosen = [conditions[at] for at in sorted({*np.unravel_index(scores.argmax(), scores.shape)})]
    cases, short = testing
    meets = np.all([one.holds(cases) for one in chosen], axis=0)
    if not meets.any() or (precision := short[meets].mean()) <= short.mean():
        return None
    return Rule(conditions=tuple(chosen), precision=precision, coverage=meets[short].mean())


def _round_values(low: float, high: float) -> list[float]:
    most = max(high - low, 1e-300) / _THRESHOLDS
    power = 10.0 ** math.floor(math.log10(most))
    step = next(size * power for size in (5, 2, 1) if size * power <= most * (1 + 1e-9))
    return [tidy(step * n) for n in range(math.ceil(low / step), math.floor(high / step) + 1)]
