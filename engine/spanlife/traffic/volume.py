"""How many trucks a day cross a bridge, in each year since it opened and in each year to come."""

import math
from typing import NamedTuple

import numpy as np

from spanlife.support.arrays import Array


class Volume(NamedTuple):
    """As in AASHTO's evaluation, the year of the assessment counts as past."""

    adtt: float
    """In the year of the assessment."""
    age: int = 0
    """That year, less the year of opening."""
    growth: float = 0.0
    """Compound, as a fraction a year."""
    first_adtt: float | None = None
    """In the year of opening. Without it, the growth runs backward."""
    cap: float = math.inf
    """The count grows no further than this."""

    def past(self) -> Array:
        """From the year of opening to that of the assessment, both included."""
        if self.first_adtt is not None and self.age:
            return np.geomspace(self.first_adtt, self.adtt, self.age + 1)
        return np.minimum(self._after(np.arange(-self.age, 1.0)), self.highest)

    def future(self, years: int) -> Array:
        """In each of the years that follow."""
        return np.minimum(self._after(np.arange(1.0, years + 1)), self.highest)

    @property
    def highest(self) -> float:
        """A cap never cuts today's count."""
        return max(self.cap, self.adtt)

    def _after(self, years: Array) -> Array:
        return np.asarray(self.adtt * (1 + self.growth) ** years)
