"""Weighed trucks, sorted into the kinds that become a fleet's classes."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple, Self

import numpy as np

from spanlife.support.arrays import Array, Flags, Indices
from spanlife.support.units import KN_PER_TONNE

LIGHTEST_KN = 3.5 * KN_PER_TONNE
MOST_AXLES = 20
_SAME_GROUP_M = 2.0  # Axles this close together belong to one group, such as a tandem.
_MOST_SAMPLED = 8000


class TruckKind(NamedTuple):
    axles: int
    name: str = ""
    """The class that the weighing station gave it."""
    pattern: str = ""
    """The number of axles in each group, as in 1-2-3. Averaging trucks of unlike patterns would
    smear the groups out, and so understate the damage on a short span."""


@dataclass
class DamageWeightedMean:
    """A running mean in which each truck counts by its weight cubed, as it does in the damage."""

    total: Array | float = 0.0
    cubes: float = 0.0

    def __add__(self, other: Self) -> Self:
        return type(self)(self.total + other.total, self.cubes + other.cubes)

    def value_or(self, default: Array) -> Array:
        return np.divide(self.total, self.cubes) if self.cubes else default


@dataclass
class EvenSample:
    """Every so-manyth row of all that were added, so that memory does not grow with a survey."""

    parts: list[Array] = field(default_factory=list)
    every: int = 1
    """Always a power of two."""

    def merge(self, other: Self) -> None:
        every = max(self.every, other.every)
        self.parts = self._thinned(every) + other._thinned(every)
        self.every = every
        while sum(map(len, self.parts)) > _MOST_SAMPLED:
            self.parts, self.every = self._thinned(2 * self.every), 2 * self.every

    def _thinned(self, every: int) -> list[Array]:
        step = every // self.every
        if step == 1 or not self.parts:
            return self.parts
        return [np.concatenate(self.parts)[step // 2 :: step].copy()]


@dataclass
class WeighedTrucks:
    """All the trucks of one kind."""

    weights_kn: list[Array] = field(default_factory=list)
    cubes: float = 0.0
    """The sum of their gross weights cubed."""
    axle_shares: DamageWeightedMean = field(default_factory=DamageWeightedMean)
    spacings_m: DamageWeightedMean = field(default_factory=DamageWeightedMean)
    sample: EvenSample = field(default_factory=EvenSample)
    """Rows of a gross weight, the axles' shares of it, and their spacings."""

    def merge(self, other: Self) -> None:
        self.sample.merge(other.sample)
        self.weights_kn += other.weights_kn
        self.cubes += other.cubes
        self.axle_shares += other.axle_shares
        self.spacings_m += other.spacings_m

    @property
    def count(self) -> int:
        return sum(part.size for part in self.weights_kn)


class Weighings(NamedTuple):
    """Trucks whose records are sound, one to a row. Cells past a truck's last axle are ignored."""

    gross_kn: Array
    axle_count: Indices
    axles_kn: Array | None
    spacings_m: Array | None
    class_number: Indices
    """Each truck's place in `class_names`."""
    class_names: list[str]


def sorted_by_kind(trucks: Weighings) -> Iterator[tuple[TruckKind, WeighedTrucks]]:
    if not trucks.gross_kn.size:
        return
    ends_a_group = _group_ends(trucks)
    traits = np.vstack([ends_a_group.T, trucks.axle_count, trucks.class_number]).astype(np.int16)
    order = np.lexsort(traits)
    starts = np.flatnonzero(np.diff(traits[:, order]).any(axis=0)) + 1
    for rows in np.split(order, starts):
        first, axles = rows[0], int(trucks.axle_count[rows[0]])
        group_sizes = np.diff([0, *(np.flatnonzero(ends_a_group[first]) + 1), axles])
        pattern = "-".join(map(str, group_sizes)) if ends_a_group.size else ""
        name = trucks.class_names[trucks.class_number[first]]
        yield TruckKind(axles, name, pattern), _gathered(trucks, rows, axles)


def _group_ends(trucks: Weighings) -> Flags:
    """Whether a long spacing follows each axle but the last, by [truck, axle]."""
    if trucks.spacings_m is None:
        return np.zeros((trucks.gross_kn.size, 0), dtype=np.bool_)
    long = trucks.spacings_m[:, : MOST_AXLES - 1] > _SAME_GROUP_M
    return np.asarray(long & (np.arange(long.shape[1]) < trucks.axle_count[:, np.newaxis] - 1))


def _gathered(trucks: Weighings, rows: Indices, axles: int) -> WeighedTrucks:
    gross_kn = trucks.gross_kn[rows]
    cubes = gross_kn**3
    kind = WeighedTrucks([gross_kn.astype(np.float32)], float(cubes.sum()))
    if trucks.axles_kn is not None:
        loads = trucks.axles_kn[rows, :axles]
        shares = loads / loads.sum(axis=1, keepdims=True)
        kind.axle_shares = DamageWeightedMean(cubes @ shares, kind.cubes)
    if trucks.spacings_m is not None:
        spacings_m = trucks.spacings_m[rows, : axles - 1]
        kind.spacings_m = DamageWeightedMean(cubes @ spacings_m, kind.cubes)
        if trucks.axles_kn is not None:
            kind.sample = EvenSample([np.column_stack([gross_kn, shares, spacings_m])])
    return kind
