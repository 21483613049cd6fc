"""A record's samples, and their times, from a table."""

import re
from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

from spanlife.readers.tables.cells import Piece
from spanlife.readers.tables.dates import looks_like_a_date, numbers_as_times, parse_times, settled
from spanlife.readers.tables.headings import bracketed, has_unclear_multiplier
from spanlife.readers.tables.numbers import BLANKS, parse_numbers
from spanlife.readers.tables.readings import require_column
from spanlife.readers.tables.sheet import Sheet
from spanlife.readers.tables.vocabulary import words_in
from spanlife.support.arrays import Array, Flags, Indices
from spanlife.support.errors import Ambiguous, InputError, quoted

ROLES = {
    "ignore": "Not used",
    "time": "Date or time",
    "gauge": "Gauge's name",
    "record": "The record",
}
_UNITS = {
    "MPa": r"\bmpa\b|\bn mm 2\b",
    "ksi": r"\bksi\b",
    "psi": r"\bpsi\b",
    "microstrain": r"\bmicro ?strain|\b[uμ] ?(m m|e|ε|strain|eps)\b",
    "strain": r"\b(m m|mm mm)$",
}
_SECONDS = {
    "m ?s|m ?secs?|milli ?seconds?": 0.001,
    "[uμ] ?(s|secs?)|micro ?seconds?": 1e-6,
    "s|se[cgk]s?|seconds?": 1.0,
    "min|minutes?": 60.0,
    "h|hrs?|hours?": 3600.0,
}
_CLOCK = r"^(t(?! \d)|time\w*|date\w*|index|sample|record|no|unnamed|elapsed|seconds?)\b"
_GAUGE = r"^gauge( (id|no|nr|number|name))?$"
_MOST_GAUGES = 200
_LOGGERS_STEPS_S = (1e-4, 0.101)  # From 10,000 down to ten samples a second


class Samples(NamedTuple):
    lines: Indices
    values: Array
    """NaN where a row has no number."""
    seconds: Array | None


def unit_of(heading: str) -> str | None:
    """One with a multiplier counts as not stated."""
    if has_unclear_multiplier(heading) or re.match(r"[x×]?\s*\d", bracketed(heading)):
        return None
    if bracketed(heading).lower() in ("strain", "ε"):  # As LabVIEW writes it
        return "strain"
    words = words_in(heading)
    return next((unit for unit, pattern in _UNITS.items() if re.search(pattern, words)), None)


class RecordTable:
    def __init__(self, sheet: Sheet, readings: Mapping[str, str]) -> None:
        self.sheet, self.readings = sheet, readings
        self.assumes_seconds = False
        """Whether `samples` took a clock that states no unit to be in seconds."""
        every = range(len(sheet.headings))
        self._chosen = {
            c: readings[f"column{c + 1}"] for c in every if f"column{c + 1}" in readings
        }
        if "column" in readings:
            self._chosen[require_column("column", readings["column"], len(every))] = "record"
        self.roles = [self._chosen.get(column) or self._role_by_form(column) for column in every]
        if not self._having("record"):  # `Data` is a date in Italian, but a clock must advance.
            for column in set(self._having("time")) - set(self._chosen):
                if np.mean(np.diff(self._numbers(column), prepend=np.nan) < 0) > 0.05:
                    self.roles[column] = "record"
        for column in self._having("record"):
            if column not in self._chosen and len(self._having("record")) > 1:
                self.roles[column] = self._role_beside_others(column)
        if "record" in self._chosen.values():
            for column in set(self._having("record")) - set(self._chosen):
                self.roles[column] = "ignore"

    @property
    def column(self) -> int:
        signals = self._having("record")
        if not signals:
            raise self.sheet.source.fault("has no column of stresses or strains")
        if len(signals) > 1:
            name, listed = quoted(self.sheet.source.name), self.sheet.numbered(signals)
            doubt = f"in {name}, several columns could be the record ({listed})"
            raise Ambiguous(doubt, "column", tuple(str(column + 1) for column in signals))
        return signals[0]

    def unused(self) -> list[int]:
        """The columns of numbers that have no role, unless the user has made the choice."""
        ignored = [] if self._chosen else self._having("ignore")
        return [column for column in ignored if self.sheet.has_figures(column)]

    def samples(self) -> Samples:
        """Those of one gauge."""
        sheet, column, labelled = self.sheet, self.column, self._having("gauge")[:3]
        # Each channel may have its own clock, on its left.
        clocks = sorted(self._having("time"), key=lambda c: (c > column, abs(c - column)))
        clocks = [clock for clock in clocks if sheet.example(clock)]
        decimal = sheet.decimal([column, *clocks], self.readings.get("decimal"))
        lines, values, times, garbled = [], [], [], []
        labels = {at: _Labels() for at in labelled}
        for piece in sheet.pieces([column, *clocks, *labelled]):
            numbers, is_text = parse_numbers(piece.cells[column], decimal)
            garbled.append(piece.lines[piece.overlong | _has_digits(piece.cells[column], is_text)])
            self._require_one_heading(piece, column, is_text)
            lines.append(piece.lines)
            values.append(np.where((abs(numbers) < 1e12) & ~piece.overlong, numbers, np.nan))
            if (seconds := self._seconds(piece, clocks, decimal)) is not None:
                times.append(seconds)
            for at, label in labels.items():
                label.add(piece, at)
        if not lines:
            raise sheet.source.fault("has no rows of figures under its headings")
        # Leaving out a few unreadable numbers does no harm. Many may be all the negative ones.
        if (unread := np.concatenate(garbled)).size > max(1, 0.05 * sum(map(len, lines))):
            raise sheet.source.fault(
                f"has {unread.size:,} rows whose number in '{quoted(sheet.label(column))}' cannot "
                f"be read, from line {unread[0]}"
            )
        order, example = self.readings.get("dates"), sheet.example(clocks[0]) if clocks else ""
        seconds = settled(times, order, example, sheet.source.name) if times else None
        found = Samples(np.concatenate(lines), np.concatenate(values), seconds)
        if (rows := self._one_gauge(found, labels)) is not None:
            found = Samples(*(None if part is None else part[rows] for part in found))  # type: ignore[arg-type]
        if seconds is None and (step_s := sheet.stated.steps_s.get(column)) and 1e-9 < step_s < 1e6:
            return found._replace(seconds=step_s * np.arange(found.lines.size, dtype=np.float64))
        return found

    def _require_one_heading(self, piece: Piece, column: int, is_text: Flags) -> None:
        """Another gauge's table, or one in another unit, may stand below the first."""
        heading = words_in(self.sheet.headings[column])
        for row in np.flatnonzero(is_text)[:100].tolist():
            cell = piece.cells[column][row].as_py().strip()
            if cell[:1].isalpha() and unit_of(cell) and words_in(cell) not in heading:
                raise self.sheet.source.fault(
                    f"has another heading, '{quoted(cell)}', at line {piece.lines[row]}. "
                    "Split the file there, and give one record at a time"
                )

    def _having(self, role: str) -> list[int]:
        return [column for column, its in enumerate(self.roles) if its == role]

    def _numbers(self, column: int) -> Array:
        """The first rows', near enough to see their trend before the decimal mark is settled."""
        cells = [cell.replace(",", ".") for cell in self.sheet.sampled(column)]
        return np.clip(parse_numbers(cells, "point")[0], -1e15, 1e15)

    def _role_by_form(self, column: int) -> str:
        heading, cell = self.sheet.headings[column], self.sheet.example(column)
        is_clock = re.search(_CLOCK, words_in(heading)) or re.search(r"\d:\d", cell)
        if (is_clock or looks_like_a_date(cell)) and not unit_of(heading):
            return "time"
        if self.sheet.has_figures(column):
            return "record"
        return (
            "gauge" if set(map(str.lower, self.sheet.sampled(column))) - set(BLANKS) else "ignore"
        )

    def _role_beside_others(self, column: int) -> str:
        """For one of several columns of numbers."""
        heading, cells = self.sheet.headings[column], self.sheet.sampled(column)
        if unit_of(heading):
            return "record"
        if re.search(r"^temp|°[CF]", words_in(heading)[:4] + heading):
            return "ignore"
        steps = np.diff(self._numbers(column))
        if steps.size >= 10 and steps[0] > 0 and np.allclose(steps, steps[0], rtol=0.05, atol=0):
            return "time"
        few = all(map(str.isdecimal, cells)) and len(set(cells)) <= 64
        in_turn = few and any(cells[k:] == cells[:-k] for k in range(2, 17) if 5 * k < len(cells))
        named = few and re.match(_GAUGE, words_in(heading))
        # Once the record is chosen, a number that seldom changes may still part the gauges.
        in_blocks = (
            few and "record" in self._chosen.values() and np.sum(steps != 0) < len(cells) / 5
        )
        return "gauge" if named or in_blocks or (in_turn and steps.all()) else "record"

    def _seconds(self, piece: Piece, clocks: list[int], decimal: str) -> Array | None:
        """By [order of the date, row]."""
        sheet = self.sheet
        dates = [column for column in clocks if looks_like_a_date(sheet.example(column))][:1]
        of_day = [column for column in clocks if re.match(r"\d\d?:\d\d", sheet.example(column))][:1]
        if dates or of_day:
            parts = [piece.cells[dates[0]] if dates else ["1970-01-01"] * piece.lines.size]
            for column in of_day:
                cells = piece.cells[column]
                has_no_hours = re.search(r"(?<!h:)\bm+:s", sheet.headings[column].lower())
                parts.append([f"0:{cell}" for cell in cells.to_pylist()] if has_no_hours else cells)
            return parse_times(parts)
        for column in clocks:
            heading, numbers = (
                sheet.headings[column],
                parse_numbers(piece.cells[column], decimal)[0],
            )
            numbers = np.clip(numbers, -1e15, 1e15)[np.newaxis]
            words = words_in(bracketed(heading)) or re.sub(
                r"^(\w+ (time )?(in )?)", "", words_in(heading)
            )
            for pattern, size in _SECONDS.items():
                if re.fullmatch(pattern, words):
                    return size * numbers
            if "time" in words and re.fullmatch(
                r"(1\d{9}|1\d{12})([.,]\d*)?", sheet.example(column)
            ):
                return numbers_as_times(numbers)
        for column in filter(self._runs_in_seconds, clocks):
            self.assumes_seconds = True
            return np.clip(parse_numbers(piece.cells[column], decimal)[0], -1e15, 1e15)[np.newaxis]
        return None

    def _runs_in_seconds(self, column: int) -> bool:
        """Whether a clock with no unit gives a strain logger's usual rate if it is in seconds."""
        heading = self.sheet.headings[column]
        if self.column in self.sheet.stated.steps_s or bracketed(heading):
            return False
        steps, (low, high) = np.diff(self._numbers(column)), _LOGGERS_STEPS_S
        has_no_unit = len(words_in(heading).removesuffix(" time").split()) <= 1
        return bool(
            has_no_unit and (steps > 0).any() and low <= np.median(steps[steps > 0]) <= high
        )

    def _one_gauge(self, samples: Samples, labels: Mapping[int, "_Labels"]) -> Flags | None:
        """The chosen gauge's rows, if the table mixes several."""
        chosen, codes = self.readings.get("gauge"), np.empty(0, np.intp)
        names: list[str] = []
        for column, label in labels.items():
            is_named = column in self._chosen or re.match(
                _GAUGE, words_in(self.sheet.headings[column])
            )
            if 1 < len(label.names) <= _MOST_GAUGES and not names:
                codes = np.concatenate(label.parts)
                if is_named or _are_gauges(codes, samples.seconds):
                    names = list(label.names)
            elif chosen in label.names and not names:
                return None
        if not names and (turns := _unnamed_gauges(samples) or _woven_records(samples.values)):
            names, codes = [str(k + 1) for k in range(turns)], np.arange(samples.lines.size) % turns
        if chosen == "all" or not (names or chosen):
            return None
        if not names:
            raise InputError(f"gauge={quoted(chosen)}: the file has only one gauge")
        if chosen not in (choices := tuple(map(quoted, names))):
            doubt = f"{quoted(self.sheet.source.name)} mixes the rows of {len(names)} gauges"
            raise Ambiguous(doubt, "gauge", (*choices, "all"))
        return np.asarray(codes == choices.index(chosen))


class _Labels:
    """A column of text, as each row's place among its distinct names."""

    def __init__(self) -> None:
        self.names: dict[str, int] = {}
        self.parts: list[Indices] = []

    def add(self, piece: Piece, column: int) -> None:
        if len(self.names) <= _MOST_GAUGES:
            coded = piece.cells[column].dictionary_encode()
            texts = coded.dictionary.to_pylist()
            places = [self.names.setdefault(text.strip(), len(self.names)) for text in texts]
            self.parts.append(np.array(places, np.int32)[coded.indices.to_numpy()])


def _has_digits(cells: Any, is_text: Flags) -> Flags:
    """The cells of text that look like a number, as `OVER`, `#N/A` and `1.#QNAN` do not."""
    import pyarrow.compute as pc

    if not is_text.any():
        return is_text
    return np.asarray(is_text & np.asarray(pc.match_substring_regex(cells, r"^\W*\d[^#]*$")))


def _are_gauges(codes: Indices, seconds: Array | None) -> bool:
    """Gauges take turns, or each goes over the same time. A column of remarks does neither."""
    changes = np.diff(codes) != 0
    if changes.mean() > 0.3:
        return True
    return seconds is not None and bool(np.mean(np.diff(seconds)[changes] < 0) > 0.5)


def _woven_records(values: Array) -> int:
    """How many take turns, where the rows leap about but every so-manyth makes a smooth record."""
    values = np.nan_to_num(values[:4000])
    for turns in range(2, min(9, values.size // 100)):
        each = values[: values.size // turns * turns].reshape(-1, turns)
        steps, leap = np.median(abs(np.diff(each, axis=0)), axis=0), np.median(abs(np.diff(values)))
        has_trucks = np.ptp(each, axis=0) > 30 * steps
        is_noisy = np.mean(np.diff(np.diff(each, axis=0) > 0, axis=0)) > 0.25
        if is_noisy and steps.all() and has_trucks.all() and steps.max() < 0.1 * leap:
            return turns
    return 0


def _unnamed_gauges(samples: Samples) -> int:
    """How many take turns, where each time comes so often and each row follows its own last."""
    if samples.seconds is None or samples.lines.size < 40:
        return 0
    times, values = samples.seconds[:4000], np.nan_to_num(samples.values[:4000])
    turns = int(np.argmax(times != times[0]))
    if (
        not 2 <= turns <= 16
        or np.ptp(times[: times.size // turns * turns].reshape(-1, turns), axis=1).any()
    ):
        return 0
    own, neighbours = abs(values[turns:] - values[:-turns]).mean(), abs(np.diff(values)).mean()
    return turns if own < 0.7 * neighbours else 0
