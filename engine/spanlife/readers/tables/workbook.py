"""The rows of a spreadsheet, as text."""

import io
import re
import zipfile
from collections.abc import Iterator
from datetime import date, time
from itertools import islice
from typing import cast

from spanlife.readers.tables.source import Source
from spanlife.support.errors import Ambiguous, InputError, quoted

Table = list[list[object]]

_MOST_CELLS = 30_000_000
_FIGURE = re.compile(r"\s*[-+−]?[\d.,]+([eE][-+]?\d+)?\s*")
_EMPTY_CELL = re.compile(rb"<(?:\w+:)?c\s[^<>]*(?:/>|>\s*</(?:\w+:)?c>)")
_EMPTY_ROW = re.compile(rb"<(?:\w+:)?row\s[^<>]*(?:/>|>\s*</(?:\w+:)?row>)")


def workbook_rows(source: Source, chosen: str | None) -> Table:
    """Of the sheet chosen by its number, or of `all` that are alike. Only a sheet with no figures
    is passed over without a question."""
    sheets = _sheets(source)
    rivals = {
        str(number): (name, rows)
        for number, (name, rows) in enumerate(sheets.items(), start=1)
        if _has_figures(rows)
    }
    if not rivals:
        return max(sheets.values(), key=len, default=[])
    longest = max((rows for _, rows in rivals.values()), key=len)
    alike = all(_headings(rows) == _headings(longest) for _, rows in rivals.values())
    choices = (*rivals, "all") if alike else tuple(rivals)
    if chosen is None and len(rivals) > 1:
        names = ", ".join(f"{n} is '{quoted(name)}'" for n, (name, _) in islice(rivals.items(), 6))
        raise Ambiguous(f"{quoted(source.name)} has several sheets ({names})", "sheet", choices)
    if chosen is None:
        return longest
    if chosen not in choices:
        raise InputError(f"sheet={quoted(chosen)}: must be one of {', '.join(choices)}")
    first, *others = (rows for n, (_, rows) in rivals.items() if chosen in (n, "all"))
    # The others' titles and headings are blanked, so that the lines count on through the sheets.
    return first + [row if _has_figures([row]) else [] for rows in others for row in rows]


def _sheets(source: Source) -> dict[str, Table]:
    from python_calamine import CalamineError, CalamineWorkbook

    with source.stream() as stream:
        content = stream.read()
        if content.startswith(b"PK"):
            _require_compact(source, zipfile.ZipFile(io.BytesIO(content)))
    try:
        book = CalamineWorkbook.from_filelike(io.BytesIO(content))
        return {
            name: cast(Table, book.get_sheet_by_name(name).to_python(skip_empty_area=False))
            for name in book.sheet_names
        }
    except CalamineError as error:
        raise source.fault("is a workbook that is damaged or has a password") from error


def _has_figures(rows: Table) -> bool:
    return any(not isinstance(cell, str) or _FIGURE.fullmatch(cell) for row in rows for cell in row)


def _headings(rows: Table) -> list[object]:
    """Near enough to compare two sheets: the early row with most words."""
    return max(
        rows[:60], key=lambda row: sum(not _has_figures([[c]]) for c in row if c), default=[]
    )


def as_text(rows: Table) -> Iterator[tuple[int, list[str]]]:
    for number, row in enumerate(rows, start=1):
        yield number, [_cell_text(cell) for cell in row]


def _cell_text(cell: object) -> str:
    if isinstance(cell, date | time):
        return cell.isoformat()
    return repr(cell).removesuffix(".0") if isinstance(cell, float) else str(cell)


def _require_compact(source: Source, archive: zipfile.ZipFile) -> None:
    """One stray cell in a far corner would make the reader fill all the memory there is. It
    skips a cell that has only a style."""
    cells = 0.0
    for name in archive.namelist():
        if name.startswith("xl/worksheets/"):
            sheet = _EMPTY_ROW.sub(b"", _EMPTY_CELL.sub(b"", archive.read(name)))
            columns = set(re.findall(rb"""\sr=["']([A-Z]+)[0-9]""", sheet))
            rows = max(map(int, re.findall(rb"""row r=["']([0-9]+)""", sheet)), default=0)
            widest = max((int(letters, 36) for letters in columns), default=0) * 0.75
            cells += rows * widest
            if cells > 2 * _MOST_CELLS:
                raise source.fault(
                    f"has sheets that span over {_MOST_CELLS:,} cells. Clear any stray cell far "
                    "from the table, even one that holds only a space, or use CSV"
                )
