"""The cracks and the remaining life of the joints that are still sound in a given year."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from spanlife.papers.joint.lives import PATH_SHARES, StoredLives
from spanlife.papers.joint.loading import JointLoading
from spanlife.reliability.weighted import quantiles
from spanlife.support.arrays import Array

LONGEST_REMAINING = 1000
"""The longest remaining life that is followed, in years. The paper stops there too."""
_FACTORS = 12  # Values of C times the daily count, for each stored life


@dataclass(frozen=True)
class JointCracks:
    """A weighted sample of the cracks in sound joints. It is empty if all stored joints failed."""

    weights: Array
    sizes_mm: Array
    """The sizes by [sample, toe or root, depth or half length]."""

    @classmethod
    def in_year(cls, lives: StoredLives, loading: JointLoading, year: int) -> Self:
        paths = lives.sample.paths
        first_to_fail = np.minimum(*lives.sample.loads[: len(paths)].T)
        factors = lives.scatter.quantiles(_FACTORS)
        used = loading.by(np.array(float(year))) * factors / first_to_fail[:, np.newaxis]
        sound = (used < 1) & (lives.weights[: len(paths), np.newaxis] > 1e-9)
        life = np.flatnonzero(sound) // _FACTORS
        place = np.interp(used[sound], PATH_SHARES, np.arange(PATH_SHARES.size))
        step = place.astype(np.intp)
        rows, row = paths.reshape(-1, 4), life * PATH_SHARES.size + step
        before, after = (rows.take(at, axis=0).T.copy() for at in (row, row + 1))
        sizes = np.exp(before + (place - step) * (after - before))
        return cls(lives.weights[life] / lives.weights[life].sum(), sizes.T.reshape(-1, 2, 2))

    def typical_and_large(self, crack: int, large: float) -> Array:
        """Rows of depth and half length: the medians, and the quantiles at `large`."""
        sizes = self.sizes_mm[:, crack].T
        return np.column_stack([quantiles(size, self.weights, [0.5, large]) for size in sizes])


def remaining_life(lives: StoredLives, loading: JointLoading, year: int) -> tuple[Array, Array]:
    """Further years, and the share of the joints that are sound in `year` which last them.

    This is Heng et al. 2022, Fig. 23.
    """
    more = np.append(0.0, np.geomspace(0.1, LONGEST_REMAINING, 160))
    sound = np.maximum(1 - lives.pf(loading.by(year + more))[0], 1e-12)
    return more, sound / sound[0]
