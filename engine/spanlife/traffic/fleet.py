"""A fleet as data: truck classes, each with an axle layout and a mixture of gross weights."""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from spanlife.arrays import Array, Indices
from spanlife.errors import InputError, quoted

DAYS_A_YEAR = 365  # As in the papers


class WeightMode(NamedTuple):
    """One normal component of a class's gross weights, such as its empty or its laden trucks."""

    share: float
    mean_kn: float
    deviation_kn: float


@dataclass(frozen=True)
class TruckClass:
    name: str
    share: float
    modes: tuple[WeightMode, ...]
    axle_spacings_m: tuple[float, ...]
    axle_shares: tuple[float, ...]

    def __post_init__(self) -> None:
        if len(self.axle_shares) != len(self.axle_spacings_m) + 1:
            raise InputError(f"{quoted(self.name)}: there must be one spacing fewer than axles")
        if not all(spacing > 0 for spacing in self.axle_spacings_m):
            raise InputError(f"{quoted(self.name)}: axle spacings must be positive")
        if not all(mode.deviation_kn > 0 for mode in self.modes):
            raise InputError(f"{quoted(self.name)}: weight deviations must be positive")
        _require_whole(f"{quoted(self.name)}: axle shares", self.axle_shares)
        _require_whole(
            f"{quoted(self.name)}: mode shares", tuple(mode.share for mode in self.modes)
        )

    @property
    def axle_offsets_m(self) -> Array:
        """Each axle's distance behind the first."""
        return np.cumsum((0.0, *self.axle_spacings_m))


@dataclass(frozen=True)
class Fleet:
    """The trucks on a road. Weights outside the cut do not occur, and are not counted."""

    name: str
    classes: tuple[TruckClass, ...]
    lightest_kn: float
    heaviest_kn: float

    def __post_init__(self) -> None:
        if not 0 <= self.lightest_kn < self.heaviest_kn < math.inf:
            raise InputError(
                f"{quoted(self.name)}: the weight cut must be a finite, positive range"
            )
        _require_whole(
            f"{quoted(self.name)}: class shares", tuple(kind.share for kind in self.classes)
        )

    def require_realistic(self) -> None:
        """For a fleet from a user's file, which must not stall or break a simulation."""
        if (
            len(self.classes) > 40
            or not self.lightest_kn >= 1
            or not 50 <= self.heaviest_kn <= 3000
        ):
            raise InputError("a fleet may have 40 classes, of 1 to 3,000 kN")
        for kind in self.classes:
            inside = all(
                self.lightest_kn - 1 <= mode.mean_kn <= self.heaviest_kn
                and 0.1 <= mode.deviation_kn <= self.heaviest_kn
                for mode in kind.modes
            )
            sized = len(kind.modes) <= 12 and 1 <= len(kind.axle_spacings_m) < 20
            if not (inside and sized and kind.share > 0 and max(kind.axle_spacings_m) <= 25):
                raise InputError(
                    "each class of a fleet needs a share, at most 12 modes within the fleet's "
                    "weights, and 2 to 20 axles at most 25 m apart"
                )

    def numbers(self) -> list[object]:
        """All that defines the fleet but its names. Stored fingerprints rest on this order."""
        classes = [(c.share, c.modes, c.axle_spacings_m, c.axle_shares) for c in self.classes]
        return [classes, (self.lightest_kn, self.heaviest_kn)]

    def axle_table(self) -> tuple[Array, Array]:
        """Offsets in m and shares of the weight by [class, axle], with zeros past the last axle."""
        table = np.zeros((2, len(self.classes), max(len(c.axle_shares) for c in self.classes)))
        for index, kind in enumerate(self.classes):
            table[:, index, : len(kind.axle_shares)] = kind.axle_offsets_m, kind.axle_shares
        return table[0], table[1]

    def mode_table(self) -> tuple[Indices, Array, Array, Array]:
        """Every weight mode's class, share of all trucks, mean and deviation."""
        rows = [
            (index, kind.share * mode.share, mode.mean_kn, mode.deviation_kn)
            for index, kind in enumerate(self.classes)
            for mode in kind.modes
        ]
        truck_class, share, mean_kn, deviation_kn = np.array(rows).T.copy()
        return truck_class.astype(np.intp), share, mean_kn, deviation_kn


def _require_whole(what: str, shares: tuple[float, ...]) -> None:
    # Published percentages are rounded, so they miss 100 by a little.
    if not (all(share >= 0 for share in shares) and math.isclose(sum(shares), 1, abs_tol=1e-3)):
        raise InputError(f"{what} must be positive and add up to 1, not {sum(shares):g}")
