"""What the readings of a crack say about its size when it was last read.

The true size is a reading times a lognormal error, most of which all readings of one crack share.
So more readings never shrink the error in its size, but their ratios do show its growth.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from spanlife.assessment.cracks.model import INITIAL_ASPECT, CrackModel, Z, error
from spanlife.fatigue.crack_paths import place_of
from spanlife.fatigue.growth_law import Tails
from spanlife.reliability.lognormal import Lognormal
from spanlife.support.arrays import Array

FLAT_ASPECT = Lognormal(0.25, 0.40)
"""a/c where only the depth was read. Assumed: a long crack is the safe side, and usual at a toe."""
_DEPTH, _LENGTH = 0, 1
Sizes = tuple[float | None, float | None]


class Reading(NamedTuple):
    years: float
    """When it was taken, on the scale of a load's `today`."""
    sizes_mm: Sizes
    """The depth, and the length from tip to tip."""
    as_read_mm: Sizes | None = None
    """The sizes before they were raised to an earlier reading's, if they were."""


def never_healing(readings: Sequence[Reading]) -> list[Reading]:
    """In order of time. A crack cannot heal, so no size is taken as less than an earlier one."""
    largest, raised = [0.0, 0.0], []
    for years, sizes_mm, _ in sorted(readings, key=lambda reading: reading.years):
        largest = [max(old, new or 0) for old, new in zip(largest, sizes_mm, strict=True)]
        depth, length = (new and most for most, new in zip(largest, sizes_mm, strict=True))
        raised.append(
            Reading(years, (depth, length), None if (depth, length) == sizes_mm else sizes_mm)
        )
    return raised


def comparable_series(readings: list[Reading]) -> list[list[Reading]]:
    """One series, unless a lone depth is followed only by lone lengths, or the other way round.

    Nothing then ties the one to the other, so each is followed by itself and the worse one counts.
    """
    for size, other in ((_DEPTH, _LENGTH), (_LENGTH, _DEPTH)):
        at = _last_with(readings, size)
        if at is not None and at < len(readings) - 1 and not readings[at].sizes_mm[other]:
            alone = [_only(other, one) for one in readings if one.sizes_mm[other]]
            # No crack is deeper than half its length, so a depth over that proves growth.
            deepest_mm = (readings[at].sizes_mm[_LENGTH] or math.inf) / 2
            if alone[0].years > readings[at].years and deepest_mm < (
                alone[0].sizes_mm[_DEPTH] or 0
            ):
                alone.insert(0, Reading(readings[at].years, (deepest_mm, None)))
            return [readings[: at + 1], alone]
    return [readings]


def _only(size: int, reading: Reading) -> Reading:
    def kept(sizes_mm: Sizes) -> Sizes:
        return (sizes_mm[_DEPTH], None) if size == _DEPTH else (None, sizes_mm[_LENGTH])

    as_read_mm = reading.as_read_mm and kept(reading.as_read_mm)
    return Reading(reading.years, kept(reading.sizes_mm), as_read_mm)


def sizes_read(model: CrackModel, z: Array, reading: Reading) -> Array:
    """The true depths and half lengths. A size that was not read comes from an unfavourable shape,
    and no crack is shorter than a half circle."""
    depth_read, length_read = reading.sizes_mm
    depth_mm = (depth_read or 0) * error(model.depth_cov, z[Z.DEPTH])
    half_mm = (length_read or 0) / 2 * error(model.length_cov, z[Z.LENGTH])
    if not depth_read:
        aspect = model.fixed_aspect or np.minimum(INITIAL_ASPECT.from_standard(z[Z.DEPTH]), 1)
        depth_mm = half_mm * aspect
    if not length_read:
        half_mm = depth_mm / (model.fixed_aspect or FLAT_ASPECT.from_standard(-z[Z.LENGTH]))
    return np.array([depth_mm, np.maximum(half_mm, depth_mm)])


def sizes_at_last(model: CrackModel, z: Array, readings: list[Reading], typical: Tails) -> Array:
    """A size that the last reading lacks, but an earlier one has, is carried forward from there.

    It grows in proportion to the size that was read, or as the law says, whichever is more.
    """
    sizes_mm = sizes_read(model, z, readings[-1])
    for size, other in ((_DEPTH, _LENGTH), (_LENGTH, _DEPTH)):
        at = _last_with(readings, size)
        if at is None or at == len(readings) - 1:
            continue
        earlier_mm = sizes_read(model, z, readings[at])
        grown = (readings[-1].sizes_mm[other] or 1) / (readings[at].sizes_mm[other] or 1)
        paths = model.paths(z, earlier_mm, typical)
        noise = math.sqrt(2) * Lognormal(1.0, model.reading_cov).log_deviation
        reached = np.log(earlier_mm[other] * grown) + noise
        by_law_mm = paths.sizes_mm(place_of(paths.log_sizes[other], reached))[size]
        sizes_mm[size] = np.maximum(by_law_mm, earlier_mm[size] * grown)
    return np.array([sizes_mm[_DEPTH], sizes_mm.max(axis=0)])


def _last_with(readings: list[Reading], size: int) -> int | None:
    return max((at for at, one in enumerate(readings) if one.sizes_mm[size]), default=None)
