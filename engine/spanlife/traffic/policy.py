"""What a road authority allows to cross, and how hauliers respond."""

import math
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from spanlife.support.arrays import Array
from spanlife.traffic.fleet import Fleet
from spanlife.traffic.formula_b import highest_gross_kn


class Policy(NamedTuple):
    gross_kn: float = math.inf
    """The highest gross weight of any truck."""
    violation_rate: float = 1.0
    """The share of the trucks over their limit that cross anyway."""
    split_share: float = 0.0
    """The share of the others that split their loads among legal trucks. The rest take a detour."""
    formula_b: bool = False
    """Whether each class is also held to the US Bridge Formula B."""
    after_years: int = 0
    """The whole years from today until it takes effect."""

    @property
    def restricts(self) -> bool:
        return self.formula_b or math.isfinite(self.gross_kn)

    @property
    def is_plain(self) -> bool:
        """Whether all trucks have one limit, and none that it turns away comes back."""
        return not (self.formula_b or (self.split_share and self.restricts))

    def limits_kn(self, fleet: Fleet) -> Array:
        """For each of the fleet's classes."""
        by_class = _formula_b(fleet) if self.formula_b else np.full(len(fleet.classes), math.inf)
        return np.minimum(by_class, self.gross_kn)

    def highest_kn(self, fleet: Fleet) -> float:
        return float(self.limits_kn(fleet).max()) if self.formula_b else self.gross_kn


NO_LIMIT = Policy()


@lru_cache(maxsize=32)
def _formula_b(fleet: Fleet) -> Array:
    return np.array([highest_gross_kn(kind) for kind in fleet.classes])
