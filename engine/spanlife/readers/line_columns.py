"""Which columns of a table are the positions and the influence lines, by their values."""

import re
from collections.abc import Mapping

import numpy as np

from spanlife.readers.tables.headings import LENGTHS_M, bracketed, has_unclear_multiplier, unit_in
from spanlife.readers.tables.numbers import parse_numbers
from spanlife.readers.tables.readings import NeedsNumber, number_reading, require_column
from spanlife.readers.tables.sheet import Sheet
from spanlife.readers.tables.vocabulary import words_in
from spanlife.structures.influence import LONGEST_M
from spanlife.support.arrays import Array, Indices
from spanlife.support.errors import Ambiguous, quoted

ROLES = {"ignore": "Not used", "position": "Position", "slow": "Slow lane", "fast": "Fast lane"}
_POSITION = r"(position|distance|dist|chainage|x)\b"
_STATION = r"(station|sta)\b"
_NUMBERING = r"(node|point|joint|elem\w*|member|frame|no|nr|id|index|step|case|load case)\b"
_COORDINATE = r"[yz]( \w+)?$"
_LANE = r"\b(lane|slow|fast|overtaking|passing)\b"
_FAST = r"\b(fast|overtaking|passing)\b"
_OTHER_EFFECT = (
    r"^(shear|[vnqtp][xyz]?|f[xyz]|axial|torsion|deflection|displacement|reaction|(m ?)?min)\b"
)
_CREDIBLE_M = (0.5, 2500)  # A line's length outside these is in another unit than its heading's.


def restarts(positions: Array) -> Indices:
    """The places at which the values go against their usual direction."""
    steps = np.sign(np.diff(positions))
    return np.flatnonzero(steps == (-1 if steps.sum() >= 0 else 1)) + 1


class LineColumns:
    """Making one settles what it can. `positions_m` and `lanes` ask about the rest."""

    def __init__(self, sheet: Sheet, readings: Mapping[str, str]) -> None:
        self.sheet, self.readings, width = sheet, readings, len(sheet.headings)
        self.words = [words_in(heading) for heading in sheet.headings]
        self.chosen = {
            c: readings[f"column{c + 1}"] for c in range(width) if f"column{c + 1}" in readings
        }
        for role in ("position", "slow", "fast"):
            if role in readings:
                self.chosen[require_column(role, readings[role], width)] = role
        numeric = [c for c in range(width) if sheet.has_figures(c) or c in self.chosen]
        self.numeric = [column for column in numeric if self.chosen.get(column) != "ignore"]
        self.decimal = sheet.decimal(self.numeric, readings.get("decimal"))
        sampled = {c: parse_numbers(sheet.sampled(c), self.decimal)[0] for c in self.numeric}
        self.values = {c: np.clip(v[np.isfinite(v)], -1e30, 1e30) for c, v in sampled.items()}
        self.notes: list[str] = []
        self.positions = self._chosen_as("position") or self._likeliest_positions()
        self.lines = self._chosen_as("slow") + self._chosen_as("fast") or self._likeliest_lines()

    def roles(self) -> list[str]:
        found = dict.fromkeys(self.positions[:1], "position")
        found |= (
            dict(zip(self.lines, ("slow", "fast"), strict=False)) if len(self.lines) <= 2 else {}
        )
        return [self.chosen.get(c) or found.get(c, "ignore") for c in range(len(self.words))]

    def lanes(self) -> list[int]:
        """One or two columns, the slow lane's first."""
        if not self.lines:
            raise self.sheet.source.fault("needs a column of positions, and then one for each lane")
        units = {bracketed(self.sheet.headings[column]) for column in self.lines} - {""}
        unlike = len(units) > 1 or any(re.search(_OTHER_EFFECT, self.words[c]) for c in self.lines)
        words = [re.sub(r" ?\d+", "", self.words[column]) for column in self.lines]
        are_lanes = all(re.search(_LANE, name) for name in words) or len(set(words)) == 1
        in_one_unit = all(bracketed(self.sheet.headings[column]) for column in self.lines)
        unlike = unlike or not (are_lanes or in_one_unit)
        is_chosen = self.lines[0] in self.chosen
        if len(self.lines) > 2 or (len(self.lines) == 2 and unlike and not is_chosen):
            raise self._question("the slow lane's line", "slow", self.lines)
        return self.lines

    def positions_m(self, rows: int, column: Array | None) -> Array:
        """From the values in the column of positions, if there is one."""
        step, length = (
            number_reading(self.readings, n, 1e-3, LONGEST_M) for n in ("step", "length")
        )
        name = quoted(self.sheet.source.name)
        if step or (column is None and length):
            return np.arange(rows, dtype=np.float64) * (step or (length or 0) / max(rows - 1, 1))
        if column is None:
            doubt = f"{name} has no positions, so its points are taken to be evenly spaced"
            raise NeedsNumber(doubt, "length", "the line's length in m")
        if length and np.ptp(column):
            return np.asarray((column - column.min()) / np.ptp(column) * length)
        if 0 < np.ptp(column) <= 1 and not (
            self._stated_unit(self.positions[0]) or "position_unit" in self.readings
        ):
            raise NeedsNumber(
                f"in {name}, the positions run only to 1", "length", "the line's length in m"
            )
        unit, size = self.position_unit()
        length, (low, high) = size * float(np.ptp(column)), _CREDIBLE_M
        if length and not low <= length <= high and "position_unit" not in self.readings:
            doubt = f"in {name}, the line is {length:,g} m long if its positions are in {unit}"
            raise Ambiguous(doubt, "position_unit", tuple(LENGTHS_M))
        return np.asarray(column * size)

    def position_column(self) -> int | None:
        if len(self.positions) > 1:
            raise self._question("the positions", "position", self.positions)
        return self.positions[0] if self.positions else None

    def restarting_counter(self) -> int | None:
        """A column that numbers the points and starts again, as it does under a second line."""
        free = [column for column in self.numeric if column not in self.lines]
        return next((c for c in free if self._starts_again(c) and self._is_counter(c)), None)

    def position_unit(self) -> tuple[str, float]:
        if chosen := self.readings.get("position_unit"):
            return chosen, LENGTHS_M[chosen]
        if stated := self._stated_unit(self.positions[0]):
            return stated
        # A program's listing names its units once, in a title such as `My, kN m`.
        titled = set(re.findall(r"\b(?:kn|n|kips?|lbf?|tonf) ?(m|cm|mm|ft|in)\b", self._titles()))
        if len(titled) == 1:
            self.notes[:] = [f"The positions were read in {min(titled)}, as the title says."]
            return min(titled), LENGTHS_M[min(titled)]
        doubt = f"in {quoted(self.sheet.source.name)}, the positions' heading gives no unit"
        raise Ambiguous(doubt, "position_unit", tuple(LENGTHS_M))

    def _titles(self) -> str:
        lines = self.sheet.titles.split("\n")[: -1 if any(self.sheet.headings) else None]
        return " ; ".join(map(words_in, lines))

    def _chosen_as(self, role: str) -> list[int]:
        return [column for column, its in self.chosen.items() if its == role][-1:]

    def _stated_unit(self, column: int) -> tuple[str, float] | None:
        heading = self.sheet.headings[column]
        is_effect = re.search(r"\b(kn|kips?|knm|mpa)\b", self.words[column])
        return None if is_effect or has_unclear_multiplier(heading) else unit_in(heading, LENGTHS_M)

    def _is_named(self, pattern: str, column: int) -> bool:
        return bool(re.match(pattern, self.words[column]))

    def _is_one_way(self, column: int) -> bool:
        steps = np.diff(self.values[column])
        return bool(steps.any() and ((steps >= 0).all() or (steps <= 0).all()))

    def _starts_again(self, column: int) -> bool:
        """As the positions do where one line stands below another."""
        first, *others = np.split(self.values[column], restarts(self.values[column]))
        return bool(others) and all(
            np.unique(part).size > 2 and part[0] == first[0] for part in (first, *others)
        )

    def _is_counter(self, column: int) -> bool:
        values = self.values[column]
        parts = np.split(values, restarts(values)) if self._starts_again(column) else [values]
        return not (values % 1).any() and all(np.isin(np.diff(p), (0, 1)).all() for p in parts)

    def _is_named_as_line(self, column: int) -> bool:
        words = self.words[column]
        if re.fullmatch(r"lane( no| number| id)?", words) and self._is_counter(column):
            return False
        return bool(
            re.search(_LANE, words) or re.search(r"\b(kn|kips?|mpa|ksi|psi|moment)\b", words)
        )

    def _likeliest_positions(self) -> list[int]:
        """Positions go one way. A column that only counts the rows must say that it is a length."""
        ranks = {}
        for column in self.numeric:
            if column in self.chosen or self._is_named_as_line(column) or len(self.numeric) < 2:
                continue
            named, has_unit = self._is_named(_POSITION, column), bool(self._stated_unit(column))
            counts = self._is_counter(column)
            if self._is_named(_NUMBERING, column) and not has_unit:
                continue
            if not (self._is_one_way(column) or self._starts_again(column)):
                if named:  # The rows are out of order, which is refused later.
                    ranks[column] = (False, False, False, False, False, False)
            elif (
                not counts
                or has_unit
                or named
                or ("position_unit" in self.readings and self.values[column][0] == 0)
            ):
                from_zero = self.values[column].min() == 0 and not self.words[column]
                ranks[column] = (
                    True,
                    self._is_one_way(column),
                    has_unit,
                    not counts,
                    named or self._is_named(_STATION, column),
                    from_zero and self.values[column][0] == 0,
                )
        return [column for column, rank in ranks.items() if rank == max(ranks.values())]

    def _likeliest_lines(self) -> list[int]:
        def may_be_a_line(column: int) -> bool:
            others = (_POSITION, _STATION, _NUMBERING)
            return self._is_named_as_line(column) or not (
                any(self._is_named(pattern, column) for pattern in others)
                or self._is_counter(column)
            )

        def is_plainly_a_line(column: int) -> bool:
            values = self.values[column]
            repeats = values.size >= 12 and any(
                np.array_equal(values[k:], values[:-k]) for k in range(1, values.size // 3)
            )
            are_numbers = values.min() >= 1 and not (values % 1).any()  # As elements have
            return self._is_named_as_line(column) or not (
                self._is_one_way(column)
                or repeats
                or are_numbers
                or self._is_named(_COORDINATE, column)
            )

        free = [c for c in self.numeric if c not in self.positions[:1] and c not in self.chosen]
        possible = [c for c in free if self.values[c].size and may_be_a_line(c)]
        lines = list(filter(is_plainly_a_line, possible)) or possible
        return sorted(
            lines,
            key=lambda c: ("slow" not in self.words[c], bool(re.search(_FAST, self.words[c]))),
        )

    def _question(self, what: str, option: str, columns: list[int]) -> Ambiguous:
        name, listed = quoted(self.sheet.source.name), self.sheet.numbered(columns)
        doubt = f"in {name}, several columns could be {what} ({listed})"
        return Ambiguous(doubt, option, tuple(str(column + 1) for column in columns))
