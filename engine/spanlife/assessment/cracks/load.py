"""The traffic on a crack over time. Years count from today, and are negative in the past."""

from typing import NamedTuple, Self

import numpy as np
from numpy.typing import ArrayLike

from spanlife.fatigue.growth_law import Tails
from spanlife.support.arrays import Array


class LoadPeriod(NamedTuple):
    """Years in which the spectrum keeps one shape."""

    start: float
    end: float
    tails: Tails
    peak_mpa: float
    """The dead load's stress and the heaviest live stress together."""


class Load(NamedTuple):
    years: Array
    damage_mpa3: Array
    """Σ n·S³ since the opening, by each of the `years`."""
    past: LoadPeriod
    future: tuple[LoadPeriod, ...]
    today: float = 0.0
    """On the scale of the crack's readings, such as the calendar's."""

    def damage_by(self, years: ArrayLike) -> Array:
        return np.asarray(np.interp(np.asarray(years, dtype=float), self.years, self.damage_mpa3))

    def without_stress(self) -> Self:
        """The same cycles with no peak stress, so a crack fails only by growing through."""
        past, *future = (one._replace(peak_mpa=-1e9) for one in (self.past, *self.future))
        return self._replace(past=past, future=tuple(future))

    def between(self, start: float, end: float) -> float:
        return float(np.diff(self.damage_by([start, end]))[0])
