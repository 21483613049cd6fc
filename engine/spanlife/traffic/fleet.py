"""A fleet as data: truck classes, each with an axle layout and a mixture of gross weights."""

import math
from dataclasses import dataclass, replace
from typing import Annotated, NamedTuple

import numpy as np
from pydantic import Field

from spanlife.support.arrays import Array, Indices
from spanlife.support.errors import InputError, quoted

DAYS_A_YEAR = 365  # As in the papers


class WeightMode(NamedTuple):
    """One normal component of a class's gross weights, such as its empty or its laden trucks."""

    share: float
    mean_kn: float
    deviation_kn: float


class AxleLayout(NamedTuple):
    """One weighed truck's axles, which stand for a share of the trucks in a band of weights."""

    share: float
    axle_spacings_m: tuple[float, ...]
    axle_shares: tuple[float, ...]


class WeightBand(NamedTuple):
    """The layouts of a class's trucks, from this gross weight up to that of the next band."""

    from_kn: float
    layouts: tuple[AxleLayout, ...]


class Variant(NamedTuple):
    """A truck that stands for a share of its class's trucks between two gross weights."""

    lower_kn: float
    upper_kn: float
    share: float
    truck: "TruckClass"


@dataclass(frozen=True)
class TruckClass:
    name: str
    share: float
    modes: tuple[WeightMode, ...]
    axle_spacings_m: tuple[float, ...]
    axle_shares: tuple[float, ...]
    scatter: Annotated[tuple[WeightBand, ...], Field(exclude_if=lambda bands: not bands)] = ()
    """How real trucks differ from the mean layout above. It is empty if they are all alike."""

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
        edges = [band.from_kn for band in self.scatter]
        if edges and (edges[0] != 0 or edges != sorted(set(edges))):
            raise InputError(f"{quoted(self.name)}: the bands of its scatter must rise from 0 kN")
        for band in self.scatter:
            shares = tuple(layout.share for layout in band.layouts)
            _require_whole(f"{quoted(self.name)}: layout shares", shares)
            if any(len(layout.axle_shares) != len(self.axle_shares) for layout in band.layouts):
                raise InputError(f"{quoted(self.name)}: every layout must have the class's axles")

    def variants(self) -> list[Variant]:
        """Each layout of the scatter as a truck of its own. With no scatter, the class itself."""
        if not self.scatter:
            return [Variant(0.0, math.inf, 1.0, self)]
        uppers = [band.from_kn for band in self.scatter[1:]] + [math.inf]
        return [
            Variant(
                band.from_kn,
                upper_kn,
                share,
                replace(self, axle_spacings_m=spacings, axle_shares=shares, scatter=()),
            )
            for band, upper_kn in zip(self.scatter, uppers, strict=True)
            for share, spacings, shares in band.layouts
        ]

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

    def __hash__(self) -> int:
        """Of a few numbers only, because a slider's move looks a fleet up in dozens of caches."""
        return hash((self.heaviest_kn, self.classes[0].share, self.classes[-1].modes))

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
            if sum(len(band.layouts) for band in kind.scatter) > 40:
                raise InputError("each class of a fleet may have 40 layouts in its scatter")
            trucks = [kind, *(variant.truck for variant in kind.variants())]
            longest_m = max(max(truck.axle_spacings_m, default=0) for truck in trucks)
            if not (inside and sized and kind.share > 0 and longest_m <= 25):
                raise InputError(
                    "each class of a fleet needs a share, at most 12 modes within the fleet's "
                    "weights, and 2 to 20 axles at most 25 m apart"
                )

    def numbers(self) -> list[object]:
        """All that defines the fleet but its names. Stored fingerprints rest on this order,
        and on a class with no scatter adding nothing for it."""
        classes = [
            (c.share, c.modes, c.axle_spacings_m, c.axle_shares, *c.scatter) for c in self.classes
        ]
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
