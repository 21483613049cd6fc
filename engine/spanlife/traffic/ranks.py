"""A class's gross weights by rank, accurate far into the heavy tail."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from scipy.special import ndtr

from spanlife.support.arrays import Array
from spanlife.traffic.fleet import Fleet, TruckClass

_DEVIATIONS = 8.5  # Past the heaviest mode's mean, where one truck in 1e17 remains
_POINTS = 600


@dataclass(frozen=True)
class RankedClass:
    share: float
    """Of all trucks, after the fleet's cut."""
    weight_kn: Array
    heavier: Array
    """The share of the class that is heavier than each weight, falling from 1 to 0."""

    def share_over(self, weight_kn: Array) -> Array:
        return np.asarray(np.interp(weight_kn, self.weight_kn, self.heavier))

    def weight_at(self, rank: Array, limit_kn: Array) -> Array:
        """The weight that the share `rank` of the class's trucks within the limit exceed."""
        over = self.share_over(limit_kn)
        heavier = over + rank * (1 - over)
        rarity = -np.log(self.heavier[:-1])
        return np.asarray(np.interp(-np.log(heavier), rarity, self.weight_kn[:-1]))


@lru_cache(maxsize=8)
def ranked_classes(fleet: Fleet) -> tuple[RankedClass, ...]:
    tables = [_table(fleet, kind) for kind in fleet.classes]
    total = sum(heavier[0] for _, heavier in tables)
    return tuple(
        RankedClass(heavier[0] / total, weight, heavier / heavier[0]) for weight, heavier in tables
    )


def _table(fleet: Fleet, kind: TruckClass) -> tuple[Array, Array]:
    """Weights, and the share of all uncut trucks that are of this class and heavier than each."""
    share, mean, deviation = np.array(kind.modes).T
    top = min(fleet.heaviest_kn, (mean + _DEVIATIONS * deviation).max())
    weight = np.linspace(fleet.lightest_kn, top, _POINTS)
    heavier = kind.share * ndtr((mean - weight[:, np.newaxis]) / deviation) @ share
    return weight, heavier - heavier[-1]
