"""A short table as a program prints it, with page headings, closing remarks and units in cells."""

import re
from collections.abc import Sequence
from contextlib import suppress
from itertools import islice
from typing import NamedTuple

from spanlife.readers.tables import cells
from spanlife.readers.tables.header import FIGURE, header_of
from spanlife.readers.tables.headings import LENGTHS_M, bracketed, unit_in
from spanlife.readers.tables.source import Source
from spanlife.readers.tables.vocabulary import words_in
from spanlife.support.errors import quoted

Row = tuple[int, list[str]]

_MOST_CELLS = 1_000_000
_NO_DATA = r"[-=_*]{3,}|(max(imum)?|min(imum)?|area|page)\.?:?( [^,;\t|]*)?|end of (output|data)"
"""The first cell of a ruled line, a page heading or a remark, which may stand between pages."""
_EXTREME = re.compile(r"\s*(max|min)", re.IGNORECASE)
_WITH_UNIT = re.compile(r"\s*([-+−]?[.,]?\d[\d.,]*(?:[eE][-+]?\d+)?)\s*([^\W\d].{0,19}?)\s*")
_EFFECT_UNIT = r"(k ?n|mpa|[kp]si|kips?|k ft|n mm)"


class Listing(NamedTuple):
    headings: tuple[str, ...]
    """With the unit that a column's cells state, in brackets."""
    titles: list[list[str]]
    rows: list[Row]
    closing_lines: tuple[int, ...]
    """The numbers of the lines after the last row of figures, which were left out."""
    heading_lines: tuple[int, ...]
    """Those of the lines on which the headings come again."""


def listing_of(source: Source, rows: cells.Rows, *, spaced: bool) -> Listing:
    """`spaced` says that blanks part the cells."""
    written, count = [], 0
    for row in islice(cells.filled(rows), cells.ROWS_AT_ONCE + 1):
        cells.require_few_columns(source, len(row[1]))
        if (count := count + len(row[1])) > _MOST_CELLS:
            raise source.fault(f"has over {_MOST_CELLS:,} cells: keep only the columns in use")
        written.append(row)
    if not written:
        raise source.fault("is empty")
    if len(written) > cells.ROWS_AT_ONCE:
        raise source.fault(f"has over {cells.ROWS_AT_ONCE:,} rows")
    headings, taken = header_of([_bare(row) for _, row in written], spaced=spaced)
    titles = [row for _, row in written[:taken]]
    data = [row for row in written[taken:] if not (spaced and row[1][0].startswith("#"))]
    closing: list[Row] = []
    again = tuple(line for line, row in data if row in titles)
    extremes = [row for row in data if _EXTREME.match(row[1][0])]
    if sum(_is_figure(row[0]) for _, row in data) > len(data) / 2:
        # The headings come again on each page.
        data = [row for row in cells.filled(iter(data), _NO_DATA) if row[1] not in titles]
        while data and not _is_figure(next(filter(str.strip, data[-1][1]))):
            closing.insert(0, data.pop())
    if not data:
        raise source.fault("has no rows of figures under its headings")
    among = [row for row in extremes if row[0] < data[-1][0]]
    _require_no_peak_in(source, [*among, *closing], data)
    for line, texts in data:
        if not any(map(_is_figure, texts)):
            raise source.fault(
                f"line {line}: '{quoted(' '.join(texts))}' stands among the figures. If another "
                "table starts there, split the file, or put the tables side by side"
            )
    headings = tuple(_with_unit(source, name, at, data) for at, name in enumerate(headings))
    left_out = tuple(line for line, _ in closing)
    return Listing(headings, titles, [(line, _bare(row)) for line, row in data], left_out, again)


def _require_no_peak_in(source: Source, remarks: Sequence[Row], data: Sequence[Row]) -> None:
    """Rows with names for their positions look like remarks, and may hold the line's peak."""
    width = len(data[-1][1])
    for column in range(1, width):
        peak = max(_size(row[column]) for _, row in data if column < len(row))
        for line, row in remarks:
            if len(row) == width and _size(row[column]) > 1.01 * peak > 0:
                raise source.fault(
                    f"line {line} starts with '{quoted(row[0])}' and holds a figure larger than "
                    "any point's. Give it a position as a number, or delete it if it is a remark"
                )


def _size(cell: str) -> float:
    """0 for a cell that is no plain number."""
    with suppress(ValueError):
        return abs(float(_parted(cell)[0].replace(",", ".").replace("−", "-")))
    return 0.0


def _parted(cell: str) -> tuple[str, str]:
    """A cell such as `1.5 m` as its number and its unit. Any other cell has no unit."""
    if (found := _WITH_UNIT.fullmatch(cell)) and (
        _length_unit(found[2]) or re.match(_EFFECT_UNIT, words_in(found[2]))
    ):
        return found[1], found[2]
    return cell, ""


def _length_unit(text: str) -> tuple[str, float] | None:
    return unit_in(f"x {text}", LENGTHS_M) if " " not in words_in(text) else None


def _bare(row: list[str]) -> list[str]:
    return [_parted(cell)[0] for cell in row]


def _is_figure(cell: str) -> bool:
    return bool(FIGURE.match(_parted(cell)[0]))


def _with_unit(source: Source, heading: str, column: int, rows: Sequence[Row]) -> str:
    """The heading with the unit of its cells, which must agree with it and with each other."""
    units = [(line, _parted(row[column])[1]) for line, row in rows if column < len(row)]
    if not (units := [(line, unit) for line, unit in units if unit]):
        return heading
    in_heading = bracketed(heading)
    if not in_heading and (length := unit_in(heading, LENGTHS_M)):
        in_heading = length[0]
    stated = in_heading or units[0][1]
    for line, unit in units:
        if (_length_unit(unit) or words_in(unit)) != (_length_unit(stated) or words_in(stated)):
            raise source.fault(
                f"line {line}: column {column + 1} is in {quoted(unit)} here, and in "
                f"{quoted(stated)} above. Give the whole column in one unit"
            )
    return heading if in_heading else f"{heading or f'column {column + 1}'} [{stated}]"
