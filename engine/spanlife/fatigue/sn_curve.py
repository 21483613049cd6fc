"""The two-slope S-N curve of EN 1993-1-9, and Miner's sum on it."""

from dataclasses import dataclass

import numpy as np

from spanlife.support.arrays import Array


@dataclass(frozen=True)
class EurocodeCurve:
    """Slope 3 above the knee and slope 5 below it (Yan et al. 2017, eqs. 1 and 2).

    That paper leaves out the code's cut-off, so every cycle does damage unless a method says not.
    """

    category_mpa: float
    """The detail category: the stress range that fails at two million cycles."""

    @property
    def knee_mpa(self) -> float:
        """The constant amplitude fatigue limit Δσ_D, at five million cycles."""
        return float(self.category_mpa * (2 / 5) ** (1 / 3))

    @property
    def cut_off_mpa(self) -> float:
        """The cut-off limit Δσ_L, at a hundred million cycles."""
        return float(self.knee_mpa * (5 / 100) ** (1 / 5))

    def damage_with_cut_off(self, range_mpa: Array) -> Array:
        """As `damage`, but a range under the cut-off does none, as in the code itself."""
        return np.asarray(self.damage(range_mpa) * (range_mpa >= self.cut_off_mpa))

    def damage(self, range_mpa: Array) -> Array:
        """Miner's damage from one cycle, 1/N."""
        ratio = range_mpa / self.knee_mpa
        square = ratio * ratio
        return np.asarray(ratio * square * np.minimum(square, 1) / 5e6)

    def spectrum_damage(self, range_mpa: Array, cycles: Array, factors: Array) -> Array:
        """Miner's sum (eq. 3) for each row's spectrum, with its ranges times each factor.

        Indexed [row, factor]. A factor moves cycles across the knee, so they are summed in bins
        between the ranges that the factors bring to it.
        """
        order = np.argsort(-factors)
        falling = factors[order]
        ratio = range_mpa / self.knee_mpa
        rows, bins = len(ratio), factors.size + 1
        place = np.searchsorted(1 / falling, ratio) + bins * np.arange(rows)[:, np.newaxis]
        cubes = cycles * ratio * ratio * ratio
        third, fifth = (
            np.bincount(place.ravel(), powers.ravel(), rows * bins).reshape(rows, bins)
            for powers in (cubes, cubes * ratio * ratio)
        )
        below = np.cumsum(fifth, axis=1)[:, :-1]
        above = np.cumsum(third[:, ::-1], axis=1)[:, -2::-1]
        return np.asarray((below * falling**5 + above * falling**3)[:, np.argsort(order)] / 5e6)
