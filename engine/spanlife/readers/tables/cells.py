"""Lines of text, split into cells and handed on in pieces."""

import csv
import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice
from typing import Any, NamedTuple

import numpy as np

from spanlife.readers.tables.source import Source
from spanlife.support.arrays import Flags, Indices

Rows = Iterator[tuple[int, list[str]]]
"""Each row's line number and cells."""

MOST_COLUMNS = 1000
ROWS_AT_ONCE = 20_000
TOTALS = (
    r"(totals?|grand total|sum|mean|average|totale|totaal|totaux|suma|soma|summe|gesamt|合计|总计"
    r"|```):?"
)
"""The first cell of a row that holds no data."""
_CHARACTERS_AT_ONCE = 3_000_000
_ROWS_TO_PACK = 200
_NUMBER = r"[-+−]?[.,]?\d[\d.,]*([eED][-+]?\d+)?"


class Piece(NamedTuple):
    lines: Indices
    cells: dict[int, Any]
    """An Arrow array of text for each column."""
    overlong: Flags
    """Rows with more cells than there are headings, whose cells may be in the wrong columns."""


def require_few_columns(source: Source, columns: int) -> None:
    if columns > MOST_COLUMNS:
        raise source.fault(f"has over {MOST_COLUMNS:,} columns, which is the limit")


def delimiter_of(lines: list[str]) -> str:
    """A space stands for any run of blanks. It is empty for a single column."""
    lines = [re.sub(r'"[^"]*"', "q", line) for line in lines if line.strip()]
    data = lines[len(lines) // 2 :]

    def mostly(pattern: str) -> bool:
        return sum(bool(re.search(pattern, line)) for line in data) > len(data) / 2

    for mark in "\t;|":
        if mostly(re.escape(mark)):
            return mark
    worded = [line for line in lines[:60] if re.search(r"[^\W\deE]{2}", line)]
    if mostly(",") and not mostly(r"^\s*[-+]?\d+(,\d+)?(\s+[-+]?\d+(,\d+)?)+\s*$"):
        # Under a single heading, commas belong to the numbers.
        return "," if not worded or any("," in line for line in worded) else ""
    if mostly(r"^\s*[-+]?[1-9]\d{0,2}(\s\d{3})+([.,]\d+)?\s*$"):  # Perhaps thousands set apart
        return " " if len({len(line.split()) for line in (*data, *worded[-1:])}) == 1 else ""
    return " " if mostly(rf"\S\s+{_NUMBER}(\s|$)") else ""


def text_rows(source: Source, delimiter: str) -> Rows:
    def checked(line: str) -> str:
        if len(line) > MOST_COLUMNS:
            marks = max(*map(line.count, ",;\t|"), len(line.split()) - 1 if delimiter in " " else 0)
            require_few_columns(source, marks + 1)
        return line

    with source.text() as text:
        yield from _split(source, map(checked, text), delimiter, 0)


def filled(rows: Rows, skipped: str = TOTALS) -> Rows:
    """Without blank rows, or those whose first cell matches `skipped`."""
    matches = re.compile(skipped, re.IGNORECASE).fullmatch
    for row in rows:
        first = row[1][0].strip() if row[1] else ""
        if (first or "".join(row[1]).strip()) and not matches(first):
            yield row


def row_pieces(rows: Rows, width: int, columns: Sequence[int]) -> Iterator[Piece]:
    import pyarrow as pa

    def packed() -> Iterator[tuple[Indices, Any]]:
        """A few rows at a time leave Python's lists, which halves the time for a large file."""
        while few := list(islice(rows, _ROWS_TO_PACK)):
            lines, table = zip(*few, strict=True)
            yield np.array(lines), pa.array(table, pa.list_(pa.string()))

    parts = packed()
    while batch := list(islice(parts, ROWS_AT_ONCE // _ROWS_TO_PACK)):
        lines, tables = zip(*batch, strict=True)
        yield _piece(np.concatenate(lines), pa.concat_arrays(tables), width, columns)


def text_pieces(
    source: Source,
    delimiter: str,
    first_line: int,
    skipped: str,
    width: int,
    columns: Sequence[int],
) -> Iterator[Piece]:
    """Arrow splits the lines until a quotation mark appears, and the csv module from there on."""
    import pyarrow as pa
    import pyarrow.compute as pc

    mark = rf"\x{ord(delimiter):02x}" if delimiter else "$"
    no_data = rf"^(\s|{mark})*$|^[ \f]*({skipped}) *({mark}|$)"
    with source.text() as text:
        before = sum(1 for _ in islice(text, first_line - 1))
        while block := text.readlines(_CHARACTERS_AT_ONCE):
            if '"' in "".join(block):
                rows = filled(_split(source, chain(block, text), delimiter, before), skipped)
                yield from row_pieces(rows, width, columns)
                return
            lines = pc.utf8_rtrim(pa.array(block, pa.string()), "\n")
            has_data = pc.invert(pc.match_substring_regex(lines, no_data, ignore_case=True))
            numbers = before + 1 + np.flatnonzero(has_data.to_numpy(zero_copy_only=False))
            lines, before = lines.filter(has_data), before + len(block)
            if delimiter == " ":
                table = pc.utf8_split_whitespace(pc.utf8_trim_whitespace(lines))
            else:
                table = pc.split_pattern(lines, delimiter or "\n")
            if numbers.size:
                yield _piece(numbers, table, width, columns)


def _piece(lines: Indices, table: Any, width: int, columns: Sequence[int]) -> Piece:
    """`table` is an Arrow array with a list of cells for each row."""
    import pyarrow as pa
    import pyarrow.compute as pc

    offsets = table.offsets.to_numpy()
    starts, ends, flat = offsets[:-1], offsets[1:], table.values
    cells = {
        column: flat.take(pa.array(starts + column, mask=starts + column >= ends)).fill_null("")
        for column in columns
    }
    overlong = ends - starts > width
    if overlong.any():
        written = pc.not_equal(pc.utf8_trim_whitespace(flat), "").to_numpy(zero_copy_only=False)
        so_far = np.append(0, np.cumsum(written))
        overlong = so_far[ends] > so_far[np.minimum(starts + width, ends)]
    return Piece(lines, cells, overlong)


def _split(source: Source, text: Iterable[str], delimiter: str, before: int) -> Rows:
    """`before` is the number of lines that came before this text."""
    if delimiter in ("", " "):
        for number, line in enumerate(text, start=before + 1):
            cells = re.findall(r'"[^"]*"|\S+', line) if delimiter else [line.strip()]
            yield number, [cell.strip('"') for cell in cells]
        return
    reader = csv.reader(text, delimiter=delimiter, skipinitialspace=True, strict=True)
    number = before + 1
    try:
        for cells in reader:
            yield number, cells
            number = before + reader.line_num + 1
    except csv.Error as error:
        reason = "is cut short, or has a quotation mark out of place"
        raise source.fault(f"{reason}, at line {number}") from error
