"""The rows of a spreadsheet, as text."""

import io
import re
import zipfile
from collections.abc import Iterator
from datetime import date, time

from spanlife.tables.source import Source

_MOST_CELLS = 30_000_000


def workbook_rows(source: Source) -> list[list[object]]:
    """Of the sheet with the most rows."""
    from python_calamine import CalamineError, CalamineWorkbook

    with source.stream() as stream:
        content = stream.read()
        if content.startswith(b"PK"):
            _require_compact(source, zipfile.ZipFile(io.BytesIO(content)))
    try:
        book = CalamineWorkbook.from_filelike(io.BytesIO(content))
        sheets = [book.get_sheet_by_index(index) for index in range(len(book.sheet_names))]
        longest = max(sheets, key=lambda sheet: sheet.height, default=None)
        return [list(row) for row in longest.to_python(skip_empty_area=False)] if longest else []
    except CalamineError as error:
        raise source.fault("is a workbook that is damaged or has a password") from error


def as_text(rows: list[list[object]]) -> Iterator[tuple[int, list[str]]]:
    for number, row in enumerate(rows, start=1):
        yield number, [_cell_text(cell) for cell in row]


def _cell_text(cell: object) -> str:
    if isinstance(cell, date | time):
        return cell.isoformat()
    return repr(cell).removesuffix(".0") if isinstance(cell, float) else str(cell)


def _require_compact(source: Source, archive: zipfile.ZipFile) -> None:
    """One stray cell in a far corner would make the reader fill all the memory there is."""
    for name in archive.namelist():
        if name.startswith("xl/worksheets/"):
            sheet = archive.read(name)
            columns = set(re.findall(rb"""\sr=["']([A-Z]+)[0-9]""", sheet))
            rows = max(map(int, re.findall(rb"""row r=["']([0-9]+)""", sheet)), default=0)
            widest = max((int(letters, 36) for letters in columns), default=0) * 0.75
            if rows * widest > 2 * _MOST_CELLS:
                raise source.fault(f"has a sheet that spans over {_MOST_CELLS:,} cells; use CSV")
