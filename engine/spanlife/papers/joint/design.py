"""The crack sizes to solve for, and reading a user's own intensities at such sizes."""

import re

import numpy as np

from spanlife.fatigue.crack_table import ASPECTS, SHALLOWEST_MM, depth_at, depth_scale
from spanlife.papers.joint.intensities import in_plain_plate
from spanlife.papers.joint.processes import INTENSITIES, SIZES
from spanlife.papers.joint.site import WeldedJoint
from spanlife.readers.tables.sheet import Sheet
from spanlife.support.arrays import Array

FEWEST_ROWS, MOST_ROWS = 200, 3000
_SMALL_MM, _DEEP_SHARE, _LONG_ASPECT = 0.05, 0.75, 0.12
_PLAUSIBLE = (0.3, 10.0)  # A shallow crack's K, over that in a plain plate


def latin_hypercube(site: WeldedJoint, count: int, rng: np.random.Generator) -> Array:
    from scipy.stats.qmc import LatinHypercube

    unit = LatinHypercube(4, rng=rng).random(count).reshape(count, 2, 2)
    low, high = depth_scale(np.array([SHALLOWEST_MM, 0.99 * site.section.plate_mm]))
    depth = depth_at(low + unit[..., 0] * (high - low))
    flattest = np.maximum(ASPECTS[0], depth / site.critical_half_length_mm)
    length = depth / (flattest * (ASPECTS[1] / flattest) ** unit[..., 1])
    sizes = np.stack([depth, length], axis=-1).reshape(count, 4)
    return np.array([[float(f"{size:.4g}") for size in row] for row in sizes])


def read_intensities(site: WeldedJoint, sheet: Sheet, decimal: str | None) -> Array:
    """Rows of the four sizes and the four intensities."""
    names = [re.sub(r"\W+", "_", re.sub(r"\s*[(\[].*", "", h).lower()) for h in sheet.headings]
    wanted = (*SIZES, *INTENSITIES)
    if missing := [name for name in wanted if name not in names]:
        raise sheet.source.fault(f"lacks the columns {', '.join(missing)}")
    if twice := [name for name in wanted if names.count(name) > 1]:
        raise sheet.source.fault(f"has the column {twice[0]} twice")
    lines, rows = sheet.numbers([names.index(name) for name in wanted], decimal)
    if not FEWEST_ROWS <= len(rows) <= MOST_ROWS:
        raise sheet.source.fault(
            f"has {len(rows):,} row{'' if len(rows) == 1 else 's'}, "
            f"and needs {FEWEST_ROWS} to {MOST_ROWS:,}"
        )
    largest = np.tile(site.critical_mm, 2)
    out_of_range = np.argwhere((rows[:, :4] <= 0) | (rows[:, :4] > largest))
    if out_of_range.size:
        row, size = out_of_range[0]
        raise sheet.source.fault(
            f"line {lines[row]}: {SIZES[size]} must be over 0 and at most {largest[size]:g}"
        )
    _require_cover(site, sheet, rows)
    return rows


def _require_cover(site: WeldedJoint, sheet: Sheet, rows: Array) -> None:
    """Refuse a table that leaves out sizes which a growing crack passes through.

    A Gaussian process only guesses outside its data. Implausible intensities are refused too.
    """
    cracks = rows[:, :4].reshape(-1, 2, 2)
    depth, aspect = cracks[..., 0], cracks[..., 0] / cracks[..., 1]
    deep = _DEEP_SHARE * site.section.plate_mm
    needs = {
        f"under {_SMALL_MM:g} mm deep": depth < _SMALL_MM,
        f"over {deep:g} mm deep": depth > deep,
        f"with a/c under {_LONG_ASPECT:g}": aspect < _LONG_ASPECT,
        "with a/c over 1": aspect > 1,
    }
    for what, found in needs.items():
        if not found.any(axis=0).all():
            raise sheet.source.fault(f"must have toe and root cracks {what}, as the design does")
    plain = in_plain_plate(site, cracks)[0].reshape(-1, 4)
    for column, name in enumerate(INTENSITIES):
        shallow = depth[:, column // 2] < site.section.plate_mm / 2
        ratio = np.median(rows[shallow, 4 + column] / plain[shallow, column])
        if not _PLAUSIBLE[0] < ratio < _PLAUSIBLE[1]:
            raise sheet.source.fault(
                f"has {name} at {ratio:.2g} times a plain plate's; it must be in MPa√mm for a "
                "bending stress of 1 MPa"
            )
