"""Vehicles from a table."""

import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from typing import Self

import numpy as np

from spanlife.readers.tables.cells import Piece
from spanlife.readers.tables.dates import (
    MIDNIGHT,
    clock_seconds,
    looks_like_a_date,
    numbers_as_times,
    parse_times,
    seconds_at,
)
from spanlife.readers.tables.headings import WEIGHTS_KN, unit_in
from spanlife.readers.tables.numbers import parse_numbers
from spanlife.readers.tables.preview import ColumnPreview, preview_of
from spanlife.readers.tables.sheet import Sheet
from spanlife.readers.weighings.column_units import ColumnUnits
from spanlife.readers.weighings.columns import (
    CALENDAR,
    LOADS,
    ROLES,
    column_key,
    in_axle_order,
    proposed_roles,
)
from spanlife.readers.weighings.doubts import Doubt
from spanlife.readers.weighings.evidence import Evidence
from spanlife.readers.weighings.roles import roles_in
from spanlife.readers.weighings.summaries import why_not_vehicles
from spanlife.readers.weighings.unnamed_places import possible_station
from spanlife.readers.weighings.vehicles import Labels, Reader, Vehicles
from spanlife.support.arrays import Array, Flags
from spanlife.support.errors import Ambiguous, InputError, quoted
from spanlife.support.units import SECONDS_A_DAY

_SERIES = (*LOADS, "spacing")
_FIGURE_AND_WORD = re.compile(r"(?=[0.,]*[1-9])[\d.,]+\s*[^\W\d]+\.?")


class VehicleTable:
    """Making one settles the columns' roles. `reader` then asks about whatever is still open."""

    @classmethod
    def of(cls, sheet: Sheet, readings: Mapping[str, str]) -> Self:
        """The decimal mark is first judged from all the columns, and then from those in use."""
        chosen, decimal = readings.get("decimal"), "point"
        with suppress(Ambiguous):
            decimal = sheet.decimal(range(len(sheet.headings)), chosen)
        table = cls(sheet, readings, decimal)
        measured = [column for role in ("gross", *_SERIES) for column in table.columns[role]]
        if any(re.search("[.,]", cell) for column in measured for cell in sheet.sampled(column)):
            try:
                if (own := sheet.decimal(measured, chosen)) != decimal:
                    return cls(sheet, readings, own)
            except Ambiguous as question:
                table._question = question
        return table

    def __init__(self, sheet: Sheet, readings: Mapping[str, str], decimal: str) -> None:
        self.sheet, self.readings, self.decimal = sheet, readings, decimal
        every = range(len(sheet.headings))
        corrections = {c: readings[column_key(c)] for c in every if column_key(c) in readings}
        if "gross_column" in readings:
            corrections.setdefault(int(readings["gross_column"]) - 1, "gross")
        self.evidence = Evidence.of(sheet, self.decimal)
        self.roles, self.notes, self._question = roles_in(self.evidence, corrections)
        self.columns = {role: [c for c in every if self.roles[c] == role] for role in ROLES}
        self.columns |= {role: in_axle_order(sheet, self.columns[role]) for role in _SERIES}
        self.units = ColumnUnits(self.evidence, self.columns, readings)
        self._from_first_axle = self.evidence.rises_along(self.columns["spacing"])

    def preview(self) -> list[ColumnPreview]:
        names = {column: name for column, (name, _) in self.units.found.items()}
        return preview_of(self.sheet, self.roles, names)

    def unused(self) -> list[int]:
        """The columns of numbers that have no role."""
        return [column for column in self.evidence.numeric() if self.roles[column] == "ignore"]

    def reader(self) -> Reader:
        sheet, columns = self.sheet, self.columns
        why = why_not_vehicles(self.evidence, self.roles)
        if why and "rows" not in self.readings:
            raise sheet.source.fault(
                f"{why}. A fleet needs a row for each vehicle; if it has one, say so with "
                "--read rows=vehicles"
            )
        self._require_bare_numbers()
        self._require_weights()
        if self._question:
            raise self._question
        for role in ("gross", "count", *CALENDAR):
            if len(columns[role]) > 1:
                first, second = (quoted(sheet.label(column)) for column in columns[role][:2])
                doubt = (
                    f"in {quoted(sheet.source.name)}, '{first}' and '{second}' both look like the "
                    f"{role}; one must go"
                )
                raise Ambiguous(doubt, column_key(columns[role][1]), ("ignore",))
        if len(columns["left"]) != len(columns["right"]):
            raise sheet.source.fault("has unequal numbers of left and right wheels' columns")
        self.units.settle()
        self._require_known_places()
        about_labels = self._label_notes()
        notes = self.notes + self.units.inferred + about_labels
        if self._from_first_axle:
            notes.append(
                "The spacings rise along each vehicle, so they were read as "
                "distances from its first axle."
            )
        example = sheet.example(columns["time"][0]) if columns["time"] else ""
        holds: dict[Doubt, bool] = {
            "may_be_summary": bool(why),
            "unit_inferred": bool(self.units.inferred),
            "columns_inferred": bool(self.notes or self._from_first_axle),
            "unused_labels": bool(about_labels),
        }
        doubts = [doubt for doubt, true in holds.items() if true]
        return Reader("table", self._batches, notes, doubts, example)

    def _require_bare_numbers(self) -> None:
        """Text in an axle's column means "no such axle", so `73.8 kN` would lighten the trucks."""
        sheet = self.sheet
        for column, proposed in enumerate(proposed_roles(sheet)):
            role = self.readings.get(column_key(column), proposed)
            if role not in _SERIES:
                continue
            cells = sheet.sampled(column)
            worded = [cell for cell in cells if _FIGURE_AND_WORD.fullmatch(cell)]
            if len(worded) > (parse_numbers(cells, self.decimal)[0] > 0).sum():
                raise sheet.source.fault(
                    f"has cells such as '{quoted(worded[0])}' in '{quoted(sheet.label(column))}'. "
                    "Keep only the numbers there, with their unit in the heading. If they are no "
                    f"loads or spacings, say so with --read {column_key(column)}=ignore"
                )

    def _require_known_places(self) -> None:
        unused = [c for c in self.columns["ignore"] if column_key(c) not in self.readings]
        if self.columns["station"]:
            return
        if (column := possible_station(self.evidence, self.roles, unused)) is not None:
            doubt = (
                f"in {quoted(self.sheet.source.name)}, '{quoted(self.sheet.label(column))}' has a "
                "few labels, which may be stations whose trucks must not be added together"
            )
            raise Ambiguous(doubt, column_key(column), ("station", "direction", "lane", "ignore"))

    def _require_one_unit(self, piece: Piece, column: int, is_text: Flags) -> None:
        """Where exports were joined end to end, their headings come again among the rows."""
        stated = unit_in(self.sheet.headings[column], WEIGHTS_KN)
        for row in np.flatnonzero(is_text)[:100].tolist():
            cell = piece.cells[column][row].as_py().strip()
            if cell[:1].isalpha() and stated and unit_in(cell, WEIGHTS_KN) not in (None, stated):
                raise self.sheet.source.fault(
                    f"has a heading in another unit, '{quoted(cell)}', at line {piece.lines[row]}. "
                    "Split the file there, and give the parts together"
                )

    def _label_notes(self) -> list[str]:
        """A column of a few labels may part stations, whatever its heading."""
        unused = [c for c in self.columns["ignore"] if column_key(c) not in self.readings]
        return [
            f"Column {column + 1} has {labels} labels and was not used. If they are stations or "
            f"directions, say so with --read {column_key(column)}=station or direction."
            for column in unused
            if not self.sheet.has_figures(column)
            and 2 <= (labels := len(set(self.sheet.sampled(column)) - {""})) <= 10
            and len(self.sheet.sample) > 5 * labels
        ][:3]

    def _require_weights(self) -> None:
        if any(self.columns[role] for role in ("gross", *LOADS)):
            return
        possible = [c for c in self.evidence.always_filled() if self.roles[c] == "ignore"]
        doubt = (
            f"{quoted(self.sheet.source.name)} is no file of vehicles as it stands: it fits no "
            "FHWA or BTLS layout, no heading names a gross weight, "
            "and no column is the sum of others"
        )
        if not possible:
            raise InputError(doubt)
        doubt += f". One may hold the gross weight ({self.sheet.numbered(possible)})"
        raise Ambiguous(doubt, "gross_column", tuple(str(column + 1) for column in possible[:40]))

    def _batches(self) -> Iterator[Vehicles]:
        used = [column for column, role in enumerate(self.roles) if role != "ignore"]
        return map(self._vehicles, self.sheet.pieces(used))

    def _measured(self, piece: Piece, role: str) -> tuple[Array, Flags] | None:
        """The values in the engine's units, and the cells that hold text, by [row, column]."""
        found: list[Array] = []
        texts: list[Flags] = []
        for column in self.columns[role]:
            values, text = parse_numbers(piece.cells[column], self.decimal)
            if role != "spacing" and not found:
                self._require_one_unit(piece, column, text)
            if role in _SERIES and column in self.evidence.fillers:
                values[values == self.evidence.fillers[column]] = np.nan
            found.append(np.clip(values, -1e15, 1e15) * self.units.found.get(column, ("", 1.0))[1])
            texts.append(text)
        return (np.column_stack(found), np.column_stack(texts)) if found else None

    def _axles(self, piece: Piece) -> tuple[Array, Flags] | None:
        if axles := self._measured(piece, "axle"):
            return axles
        if (left := self._measured(piece, "left")) and (right := self._measured(piece, "right")):
            return left[0] + right[0], left[1] | right[1]
        if not (wheels := self._measured(piece, "wheel")):
            return None
        if self.units.wheels() == "one-side":
            return 2 * wheels[0], wheels[1]
        odd = ((0, 0), (0, wheels[0].shape[1] % 2))
        loads, texts = np.pad(wheels[0], odd, constant_values=np.nan), np.pad(wheels[1], odd)
        return loads[:, ::2] + loads[:, 1::2], texts[:, ::2] | texts[:, 1::2]

    def _spacings(self, piece: Piece) -> tuple[Array, Flags] | None:
        if not (found := self._measured(piece, "spacing")):
            return None
        spacings, texts = found
        if not self.evidence.values[:, self.columns["spacing"][0]].any():  # The first axle's own
            spacings, texts = spacings[:, 1:], texts[:, 1:]
        return np.diff(spacings, prepend=0) if self._from_first_axle else spacings, texts

    def _vehicles(self, piece: Piece) -> Vehicles:
        unreadable = piece.overlong.copy()
        stated: dict[str, Array] = {}
        for role in ("gross", "count"):
            if found := self._measured(piece, role):
                stated[role] = found[0][:, 0]
                unreadable |= found[1][:, 0]
        gross, count = stated.get("gross"), stated.get("count")
        axles, spacings = self._axles(piece), self._spacings(piece)
        if axles:
            loads = axles[0]
            last_loaded = ((loads > 0) * np.arange(1.0, loads.shape[1] + 1)).max(axis=1)
            count = last_loaded if count is None else np.where(np.isnan(count), last_loaded, count)
            summed = np.where(np.isnan(loads).all(axis=1), np.nan, np.fmax(loads, 0).sum(axis=1))
            gross = summed if gross is None else np.where(np.isnan(gross), summed, gross)
        assert gross is not None
        # Text past a vehicle's last axle is a mark for "no such axle". With neither a gross weight
        # nor a count to check against, it might be a lost axle, unless text fills the row's end.
        for series, fewer in ((axles, 0), (spacings, 1)):
            if series and count is not None:
                past = np.arange(series[1].shape[1]) >= count[:, np.newaxis] - fewer
                unreadable |= (series[1] & ~past).any(axis=1)
                if not stated:
                    unreadable |= series[1].any(axis=1) & (past & ~series[1]).any(axis=1)
            elif series:
                unreadable |= series[1][:, :1].any(axis=1)
        return Vehicles(
            lines=piece.lines,
            unreadable=unreadable | np.isnan(gross),
            gross_kn=gross,
            axle_count=count,
            axles_kn=axles[0] if axles else None,
            spacings_m=spacings[0] if spacings else None,
            times=self._times(piece),
            stations=self._labels(piece, self.columns["station"]),
            directions=self._labels(piece, self.columns["direction"]),
            lanes=self._labels(piece, self.columns["lane"]),
            classes=self._labels(piece, self.columns["class"][:1]),
        )

    @staticmethod
    def _labels(piece: Piece, columns: list[int]) -> Labels | None:
        return Labels.of_text([piece.cells[column] for column in columns]) if columns else None

    def _times(self, piece: Piece) -> Array | None:
        def number(role: str) -> Array:
            columns, zeros = self.columns[role], np.zeros(piece.lines.size)
            return parse_numbers(piece.cells[columns[0]], self.decimal)[0] if columns else zeros

        def time_of_day(column: int) -> Array:
            return np.asarray(parse_times([["1970-01-01"] * clock.size, piece.cells[column]])[0])

        example = self.sheet.example
        clock = clock_seconds(*map(number, CALENDAR[3:]))
        timed = sorted(self.columns["time"], key=lambda c: not looks_like_a_date(example(c)))
        if all(self.columns[role] for role in CALENDAR[:3]):
            year, month, day = map(number, CALENDAR[:3])
            return seconds_at(year, month, day, time_of_day(timed[0]) if timed else clock)[
                np.newaxis
            ]
        if not timed:
            return None
        if re.fullmatch(r"(\d{5}|\d{9,10}|\d{13})([.,]\d*)?", example(timed[0])):
            mark = "comma" if "," in example(timed[0]) else "point"
            times = numbers_as_times(parse_numbers(piece.cells[timed[0]], mark)[0])
            for column in timed[1:2]:  # A time of day, written out or as a part of a day
                part = parse_numbers(piece.cells[column], self.decimal)[0]
                times += np.fmax(time_of_day(column), SECONDS_A_DAY * part)
            return np.asarray(times + clock)[np.newaxis]
        whole = any(":" in re.sub(MIDNIGHT, "", cell) for cell in self.sheet.sampled(timed[0]))
        return parse_times([piece.cells[column] for column in timed[: 1 if whole else 2]]) + clock
