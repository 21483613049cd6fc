"""Influence lines from a user's file: a table with a column for each lane, or BTLS's format."""

import re
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import asdict
from typing import Literal, NamedTuple, Self

import numpy as np

from spanlife.fatigue.aashto import IMPACT
from spanlife.readers.line_columns import ROLES, LineColumns, restarts
from spanlife.readers.tables.headings import LENGTHS_M, WEIGHTS_KN, bracketed
from spanlife.readers.tables.numbers import DECIMAL_MARKS
from spanlife.readers.tables.preview import OnPreview, preview_of
from spanlife.readers.tables.readings import (
    NeedsNumber,
    checked_readings,
    checked_with_columns,
    number_reading,
    require_column,
)
from spanlife.readers.tables.sheet import Sheet
from spanlife.readers.tables.source import Source
from spanlife.readers.tables.vocabulary import words_in
from spanlife.structures.influence import InfluenceLine
from spanlife.support.arrays import Array, Indices
from spanlife.support.display import DisplayedRecord
from spanlife.support.errors import Ambiguous, InputError, quoted
from spanlife.support.storage import Record
from spanlife.support.units import MPA_PER_KSI

MOST_POINTS = 2000
TEMPLATE = "position (m),slow lane,fast lane\n"

LineDoubt = Literal[
    "lanes_not_named",
    "unit_overruled",
    "moment_too_large",
    "position_unit_inferred",
    "unused_columns",
    "stacked_lines",
    "closing_rows",
]
"""A fault of a file of influence lines that bears on a life. A site stores it as this code."""


class OrdinateUnit(NamedTuple):
    is_moment: bool
    size: float
    """In kNm or MPa per kN"""
    spellings: str


_KIP_KN = WEIGHTS_KN["kip"]
ORDINATE_UNITS = {
    "kNm per kN": OrdinateUnit(True, 1.0, "m|k ?n ?m( per)? kn"),
    "kip·ft per kip": OrdinateUnit(
        True, LENGTHS_M["ft"], "ft|(k(ips?)? ?ft|ft ?kips?)( per)? k(ips?)?"
    ),
    "MPa per kN": OrdinateUnit(False, 1.0, "(mpa|n mm 2)( per)? kn"),
    "ksi per kip": OrdinateUnit(
        False, MPA_PER_KSI / _KIP_KN, "ksi( per)? k(ips?)?|psi( per)? lbf?"
    ),
}
READINGS = {"position_unit": tuple(LENGTHS_M), "decimal": tuple(DECIMAL_MARKS)}
_ALLOWED = READINGS | dict.fromkeys(("sheet", "position", "slow", "fast", "step", "length"))


_TYPED_UNITS = ("kNm/kN", "kip-ft/kip", "MPa/kN", "ksi/kip")
_CONVERSION = ("unit", "modulus", "impact", "detail")
_STACKED = (
    "The positions start again at line {line}, so the file was read as two lanes' lines. If the "
    "parts are two spans of one line, give positions from the bridge's end."
)
_CLOSING = (
    "From line {line} on, the rows start with text. They were taken for closing remarks, and left "
    "out."
)
_NAMES_A_LANE = r"\b(slow|fast|overtaking|passing)\b"


class StressLines(NamedTuple):
    """As a site keeps them."""

    lanes: tuple[InfluenceLine, ...]
    """In MPa per kN, the slow lane's first."""
    impact: float
    doubts: tuple[LineDoubt, ...]


class Conversion(NamedTuple):
    """What a user says about turning a file's ordinates into one detail's stresses."""

    unit: str | None
    modulus_m3: float | None
    impact: float
    detail: str | None


def conversion_in(readings: Mapping[str, str]) -> tuple[Conversion, dict[str, str]]:
    """With the other readings, which are for `read_lines`."""
    others = {name: str(value).strip() for name, value in readings.items()}
    own = {name: others.pop(name) for name in _CONVERSION if name in others}
    if (unit := ordinate_unit(own.get("unit", ""))) is None and "unit" in own:
        raise InputError(f"unit={quoted(own['unit'])}: must be one of {', '.join(_TYPED_UNITS)}")
    modulus, impact = number_reading(own, "modulus", 1e-4, 10), number_reading(own, "impact", 0, 1)
    impact = IMPACT if impact is None else impact
    return Conversion(unit, modulus, impact, own.get("detail")), others


class NamedLine(Record):
    name: str
    positions_m: tuple[float, ...]
    ordinates: tuple[float, ...]


class InfluenceLines(DisplayedRecord):
    """What `spanlife.lines` returns."""

    lines: tuple[NamedLine, ...]
    """The slow lane's first. A single line serves both lanes."""
    unit: str | None
    """Of the ordinates, which are as in the file."""
    warnings: tuple[str, ...]


def ordinate_unit(text: str) -> str | None:
    """The one of `ORDINATE_UNITS` that the text spells."""
    words = words_in(text)
    return next((n for n, u in ORDINATE_UNITS.items() if re.fullmatch(u.spellings, words)), None)


class LinesRead(NamedTuple):
    lines: list[InfluenceLine]
    """One or two, from position 0 and in the file's own unit. The slow lane's seems the first."""
    names: list[str]
    stated: str
    """The unit as the headings give it, if they do."""
    warnings: tuple[str, ...] = ()
    lanes_chosen: bool = False
    """The user has said which line is which lane's."""
    choices: tuple[str, ...] = ()
    """The numbers of all the lines in a BTLS file that has more than two."""
    doubts: tuple[LineDoubt, ...] = ()
    """Those that hold whatever the lanes' order and the ordinates' unit."""

    @property
    def unit(self) -> str | None:
        """The one of `ORDINATE_UNITS` that is stated."""
        return ordinate_unit(self.stated)

    @property
    def knows_lanes(self) -> bool:
        named = any(re.search(_NAMES_A_LANE, words_in(name)) for name in self.names)
        return len(self.lines) == 1 or self.lanes_chosen or named

    def in_lane_order(self) -> Self:
        """If nothing tells the lanes apart, the larger line comes first. That is the safe side,
        because most trucks use the slow lane."""
        ranges = [np.ptp([0, *line.ordinates]) for line in self.lines]
        if self.knows_lanes or ranges[0] >= ranges[1]:
            return self
        return self._replace(lines=self.lines[::-1], names=self.names[::-1])

    def swapped(self) -> Self:
        """In the other order, on the user's word."""
        lines, names, *_ = self.in_lane_order()
        return self._replace(lines=lines[::-1], names=names[::-1], lanes_chosen=True)

    def reported(self, unit: str | None) -> InfluenceLines:
        lines, names, *_ = self.in_lane_order()
        unnamed = "The lanes are not named, so the larger line is taken for the slow lane."
        return InfluenceLines(
            lines=tuple(
                NamedLine(name=name, **asdict(line))
                for line, name in zip(lines, names, strict=True)
            ),
            unit=unit or self.unit,
            warnings=self.warnings if self.knows_lanes else (*self.warnings, unnamed),
        )

    def as_stresses(self, unit: str | None, modulus_m3: float | None, impact: float) -> StressLines:
        """`unit` is one of `ORDINATE_UNITS`, or None for the one that the file states."""
        if not (unit := unit or self.unit):
            raise Ambiguous("the lines' unit is not known", "unit", _TYPED_UNITS)
        factor = ORDINATE_UNITS[unit].size
        if ORDINATE_UNITS[unit].is_moment:
            if not modulus_m3:
                raise NeedsNumber("the lines are moments", "modulus", "the section modulus in m³")
            factor /= 1000 * modulus_m3
        lanes = tuple(line.scaled(factor) for line in self.in_lane_order().lines)
        holds: dict[LineDoubt, bool] = {
            "lanes_not_named": not self.knows_lanes,
            "unit_overruled": bool(self.stated) and unit != self.unit,
            "moment_too_large": _exceeds_lever_arm(self.lines, unit),
        }
        doubts = [doubt for doubt, true in holds.items() if true]
        return StressLines(lanes, impact, (*doubts, *self.doubts))


def read_lines(
    source: Source, readings: Mapping[str, str], on_preview: OnPreview | None = None
) -> LinesRead:
    choices: tuple[str, ...] = ()
    if tables := _btls(source):
        choices = tuple(str(at + 1) for at in range(len(tables))) if tables[2:] else ()
        numbers = _chosen_lines(source, len(tables), checked_readings(readings, _ALLOWED))
        tables, names = [tables[at] for at in numbers], [f"line {at + 1}" for at in numbers]
        notes: dict[LineDoubt, list[str]] = {}
    else:
        sheet = Sheet.of(source, readings.get("sheet"), is_listing=True)
        sheet.require_whole()
        tables, names, notes = _table(sheet, readings, on_preview)
    tables = [_in_order(table) for table in tables]
    if max(map(len, tables)) > MOST_POINTS:
        raise source.fault(f"has a line of over {MOST_POINTS:,} points")
    try:
        start = min(table[:, 0].min() for table in tables)
        lines = [InfluenceLine(*map(tuple, (table - [start, 0]).T.tolist())) for table in tables]
    except InputError as error:
        raise source.fault(f"cannot be used: {error}") from None
    stated = " and ".join(dict.fromkeys(filter(None, map(bracketed, names))))
    warnings = [note for its in notes.values() for note in its]
    if (unit := ordinate_unit(stated)) and _exceeds_lever_arm(lines, unit):
        warnings.append(
            "The moment per unit load is larger than the line is long, which no beam gives. "
            "Check the units, and that the line is for a load of one."
        )
    chosen = bool({"slow", "fast"} & {*readings, *readings.values()})
    doubts = tuple(doubt for doubt, its in notes.items() if its)
    return LinesRead(lines, names, stated, tuple(warnings), chosen, choices, doubts)


def _exceeds_lever_arm(lines: list[InfluenceLine], unit: str) -> bool:
    """Whether the lines are moments that no beam gives: a unit load's is at most its lever arm."""
    is_moment, size, _ = ORDINATE_UNITS[unit]
    return is_moment and any(
        size * max(map(abs, line.ordinates)) > 1.01 * line.positions_m[-1] for line in lines
    )


def _in_order(points: Array) -> Array:
    """With rising positions, and without the repeats where two elements meet."""
    points = points[np.append(True, (points[1:] != points[:-1]).any(axis=1))]
    return np.asarray(points[::-1] if points[0, 0] > points[-1, 0] else points)


def _chosen_lines(source: Source, count: int, readings: Mapping[str, str]) -> list[int]:
    chosen = [
        require_column(lane, readings[lane], count) for lane in ("slow", "fast") if lane in readings
    ]
    if count > 2 and "slow" not in readings:
        doubt = f"{quoted(source.name)} has {count} lines, of which one is the slow lane's"
        raise Ambiguous(doubt, "slow", tuple(str(number + 1) for number in range(count)))
    if chosen and "slow" not in readings:
        return [count - 1 - chosen[0], chosen[0]]
    return chosen or list(range(count))


def _btls(source: Source) -> list[Array]:
    """A count of lines, and then for each its number, its count of points, and the points."""
    if source.kind != "text":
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


def _table(
    sheet: Sheet, readings: Mapping[str, str], on_preview: OnPreview | None
) -> tuple[list[Array], list[str], dict[LineDoubt, list[str]]]:
    """Each line's points, each line's name, and any warnings by their doubt."""
    columns = LineColumns(
        sheet, checked_with_columns(readings, _ALLOWED, len(sheet.headings), ROLES)
    )
    roles = columns.roles()
    if on_preview:
        units = {c: bracketed(heading) or None for c, heading in enumerate(sheet.headings)}
        with suppress(Ambiguous, IndexError):
            units[columns.positions[0]] = columns.position_unit()[0]
        on_preview(preview_of(sheet, roles, units))
    position, lanes = columns.position_column(), columns.lanes()
    order = columns.restarting_counter() if position is None else position
    lines, rows = sheet.numbers(lanes if order is None else [*lanes, order], columns.decimal)
    if abs(rows).max() > 1e12:
        raise sheet.source.fault("has a number too large for an influence line")
    if len(columns.numeric) == len(lanes):
        _require_one_table(sheet, lines)
    parts = [rows] if order is None else _stacked_parts(sheet, lines, rows, order)
    tables = []
    for part in parts:
        positions_m = columns.positions_m(len(part), None if position is None else part[:, -1])
        tables += [np.column_stack([positions_m, part[:, lane]]) for lane in range(len(lanes))]
    unused = [column for column in columns.numeric if roles[column] == "ignore"]
    notes: dict[LineDoubt, list[str]] = {
        "position_unit_inferred": columns.notes,
        "unused_columns": sheet.unused_note(unused),
        "closing_rows": [_CLOSING.format(line=line) for line in sheet.closing_lines[:1]],
    }
    if len(parts) == 1:
        return tables, [sheet.label(c) for c in lanes], notes
    notes["stacked_lines"] = [_STACKED.format(line=lines[len(parts[0])])]
    unit = bracketed(sheet.headings[lanes[0]])
    return tables, [f"line {k}" + f" ({unit})" * bool(unit) for k in (1, 2)], notes


def _require_one_table(sheet: Sheet, lines: Indices) -> None:
    """With no positions or point numbers, pages of one length cannot be told from stacked lines."""
    _, sizes = np.unique(np.searchsorted(sheet.heading_lines, lines), return_counts=True)
    if sizes.size > 1 and not np.ptp(sizes):
        raise sheet.source.fault(
            f"line {lines[sizes[0]]}: the figures start again under the same headings, and may be "
            "another line. Give each lane a column, or delete the repeated headings"
        )


def _stacked_parts(sheet: Sheet, lines: Indices, rows: Array, position: int) -> list[Array]:
    """The rows as one part, or as two if one lane's line stands below the other's.

    Each row has the lanes' values, and then the position or the point's number.
    """
    first, *others = parts = np.split(rows, restarts(rows[:, -1]))
    if others and not (
        len(others) == 1
        and rows.shape[1] == 2
        and np.array_equal(first[[0, -1], -1], others[0][[0, -1], -1])
    ):
        raise sheet.source.fault(
            f"line {lines[len(first)]}: the positions in column {position + 1} turn back. They "
            "must run in one direction from the bridge's end, with a column for each lane"
        )
    return parts
