"""Influence lines from a user's file: a table with a column for each lane, or BTLS's format."""

import re

import numpy as np

from spanlife.arrays import Array
from spanlife.errors import Ambiguous, InputError, quoted
from spanlife.structures.influence import InfluenceLine
from spanlife.tables.headings import LENGTHS_M, unit_in, words_in
from spanlife.tables.sheet import Sheet
from spanlife.tables.source import Source

MOST_POINTS = 2000
TEMPLATE = "position (m),slow lane,fast lane\n"


def read_lines(source: Source, decimal: str | None, unit: str | None) -> list[InfluenceLine]:
    """One or two, from position 0. The ordinates stay in the file's unit."""
    tables = _btls(source) or _table(Sheet.of(source), decimal, unit)
    if len(tables) > 2:
        raise source.fault(f"has {len(tables)} lines, and the girder study takes two lanes")
    if max(map(len, tables)) > MOST_POINTS:
        raise source.fault(f"has a line of over {MOST_POINTS:,} points")
    try:
        start = min(table[:, 0].min() for table in tables)
        return [InfluenceLine(*map(tuple, (table - [start, 0]).T.tolist())) for table in tables]
    except InputError as error:
        raise source.fault(f"cannot be used: {error}") from None


def _btls(source: Source) -> list[Array]:
    """A count of lines, and then for each its number, its count of points, and the points."""
    if source.is_workbook:
        return []
    first, *_ = rows = [line.strip(", \t") for line in source.first_lines() if line.strip()]
    if not (first.isdecimal() and rows[1:] and re.fullmatch(r"\d+\s*,\s*\d+", rows[1])):
        return []
    with source.text() as text:
        pairs = [line.strip(", \t\n").split(",") for line in text if line.strip()][1:]
    tables = []
    try:
        for _ in range(int(first)):
            (_, count), *pairs = pairs
            tables.append(np.array(pairs[: int(count)], dtype=np.float64).reshape(int(count), 2))
            pairs = pairs[int(count) :]
        if pairs or not all(table.size for table in tables):
            raise ValueError
    except ValueError:
        raise source.fault(
            "starts as BTLS influence lines, but its counts and points disagree"
        ) from None
    return tables


def _table(sheet: Sheet, decimal: str | None, unit: str | None) -> list[Array]:
    columns = [column for column in range(len(sheet.headings)) if sheet.has_figures(column)]
    if len(columns) < 2:
        raise sheet.source.fault("needs a column of positions, and then one for each lane")

    def order(column: int) -> tuple[bool, bool]:
        words = words_in(sheet.headings[column])
        return not re.match(r"(position|distance|station|x)\b", words), "fast" in words

    columns.sort(key=order)
    rows = sheet.numbers(columns, decimal)[1]
    stated = unit_in(sheet.headings[columns[0]], LENGTHS_M)
    if not (unit or stated):
        doubt = f"in {quoted(sheet.source.name)}, the positions' heading gives no unit"
        raise Ambiguous(doubt, "position_unit", tuple(LENGTHS_M))
    rows[:, 0] *= LENGTHS_M[unit] if unit else stated[1] if stated else 1
    return [rows[:, [0, lane]] for lane in range(1, rows.shape[1])]
