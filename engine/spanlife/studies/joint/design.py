"""The crack sizes to solve for, and reading a user's own intensities at such sizes."""

import re

import numpy as np

from spanlife.arrays import Array, Flags
from spanlife.fatigue.crack_table import ASPECTS, SHALLOWEST_MM, depth_at, depth_scale
from spanlife.studies.joint.intensities import in_plain_plate
from spanlife.studies.joint.processes import INTENSITIES, SIZES
from spanlife.studies.joint.site import Site
from spanlife.tables.numbers import parse_numbers
from spanlife.tables.sheet import Sheet

FEWEST_ROWS, MOST_ROWS = 100, 3000
_SMALL_MM, _DEEP_SHARE, _LONG_ASPECT = 0.05, 0.75, 0.12
_PLAUSIBLE = (0.2, 10.0)  # K at the surface, over a plain plate's in tension


def latin_hypercube(site: Site, count: int, rng: np.random.Generator) -> Array:
    from scipy.stats.qmc import LatinHypercube

    unit = LatinHypercube(4, rng=rng).random(count).reshape(count, 2, 2)
    low, high = depth_scale(np.array([SHALLOWEST_MM, 0.99 * site.section.plate_mm]))
    depth = depth_at(low + unit[..., 0] * (high - low))
    flattest = np.maximum(ASPECTS[0], depth / site.critical_half_length_mm)
    length = depth / (flattest * (ASPECTS[1] / flattest) ** unit[..., 1])
    sizes = np.stack([depth, length], axis=-1).reshape(count, 4)
    return np.array([[float(f"{size:.4g}") for size in row] for row in sizes])


def read_intensities(site: Site, sheet: Sheet, decimal: str | None) -> Array:
    """Rows of the four sizes and the four intensities."""
    names = [re.sub(r"\W+", "_", re.sub(r"\s*[(\[].*", "", h).lower()) for h in sheet.headings]
    wanted = (*SIZES, *INTENSITIES)
    if missing := [name for name in wanted if name not in names]:
        raise sheet.source.fault(f"lacks the columns {', '.join(missing)}")
    if twice := [name for name in wanted if names.count(name) > 1]:
        raise sheet.source.fault(f"has the column {twice[0]} twice")
    columns = [names.index(name) for name in wanted]
    decimal = sheet.decimal(columns, decimal)
    piece = next(sheet.pieces(columns))
    if not FEWEST_ROWS <= piece.lines.size <= MOST_ROWS:
        count = f"{piece.lines.size:,}" if piece.lines.size < FEWEST_ROWS else "too many"
        raise sheet.source.fault(f"has {count} rows, and needs {FEWEST_ROWS} to {MOST_ROWS:,}")
    rows = np.column_stack([parse_numbers(piece.cells[column], decimal)[0] for column in columns])

    def require(holds: Flags, what: str) -> None:
        if not holds.all():
            row, column = np.argwhere(~holds)[0]
            raise sheet.source.fault(f"line {piece.lines[row]}: {wanted[column]} must be {what}")

    if piece.overlong.any():
        raise sheet.source.fault(
            f"line {piece.lines[piece.overlong][0]}: has more cells than headings"
        )
    require(np.isfinite(rows), "a finite number")
    within = (rows[:, :4] > 0) & (rows[:, :4] <= np.tile(site.critical_mm, 2))
    require(
        within,
        "over 0, and at most {:g} mm deep or {:g} mm in half length".format(*site.critical_mm),
    )
    _require_cover(site, sheet, rows)
    return rows


def _require_cover(site: Site, sheet: Sheet, rows: Array) -> None:
    """A process guesses outside its data, and a life runs through all of these sizes."""
    cracks = rows[:, :4].reshape(-1, 2, 2)
    depth, aspect, deep = (
        cracks[..., 0],
        cracks[..., 0] / cracks[..., 1],
        _DEEP_SHARE * site.section.plate_mm,
    )
    needs = {
        f"under {_SMALL_MM:g} mm deep": depth < _SMALL_MM,
        f"over {deep:g} mm deep": depth > deep,
        f"with a/c under {_LONG_ASPECT:g}": aspect < _LONG_ASPECT,
        "with a/c over 1": aspect > 1,
    }
    for what, found in needs.items():
        if not found.any(axis=0).all():
            raise sheet.source.fault(f"must have toe and root cracks {what}, as the design does")
    ratio = np.median(rows[:, 5::2] / in_plain_plate(site, cracks)[1][..., 1])
    if not _PLAUSIBLE[0] < ratio < _PLAUSIBLE[1]:
        raise sheet.source.fault(
            f"has intensities {ratio:.2g} times a plain plate's; they must be in MPa√mm for a "
            "bending stress of 1 MPa"
        )
