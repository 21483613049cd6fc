"""What the values in a table's first rows prove about its columns.

A vehicle's gross weight is the sum of its axle loads, it has one spacing fewer than it has axles,
and its spacings have a vehicle's lengths. None of that depends on a heading's language.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import count, islice
from typing import NamedTuple, Self

import numpy as np

from spanlife.readers.tables.headings import LENGTHS_M, WEIGHTS_KN
from spanlife.readers.tables.numbers import parse_numbers
from spanlife.readers.tables.sheet import Sheet
from spanlife.readers.weighings.columns import in_axle_order, numbers_in, stem_of
from spanlife.support.arrays import Array, Flags
from spanlife.support.caching import cached_property

Series = list[int]
"""Columns with a value for each axle in turn."""

_SMALL_FILLERS = (99, 255)  # These may well be loads, unless nothing in the column is larger.
_FILLERS = (99.9, 99.99, 999, 999.9, 999.99, 9999, 9999.9, 32767, 65535, 99999, 999999)
_WIDEST_SEARCHED = 100
_LONGEST_SERIES = 24
_GLANCE_ROWS = 60
_OTHER_UNIT = 1.9  # The nearest usual units, kip and US ton, differ by a factor of 2.
_UNIT_RATIOS = np.log10([a / b for a in WEIGHTS_KN.values() for b in WEIGHTS_KN.values()])


class Sum(NamedTuple):
    """How well a column follows the sum of some others."""

    ratio: float
    """The column over the sum, in the median row."""
    close: float
    """The share of rows within 3% of that ratio."""
    near: float
    """The share within 10%."""

    @property
    def is_doubled(self) -> bool:
        """As when the loads are those of one side's wheels."""
        return bool(abs((np.log10(self.ratio / 2) + 0.5) % 1 - 0.5) < np.log10(1.04))

    @property
    def is_proof(self) -> bool:
        """The two are equal, but for their units and any power of ten."""
        apart = abs((np.log10(self.ratio) - _UNIT_RATIOS + 0.5) % 1 - 0.5).min()
        return self.close > 0.7 and bool(apart < np.log10(1.03))


@dataclass(frozen=True)
class Evidence:
    sheet: Sheet
    values: Array
    """By [row, column], with 0 where there is no positive number."""
    fillers: dict[int, float]
    """The number that stands for "no such axle", in the columns that have one."""

    @classmethod
    def of(cls, sheet: Sheet, decimal: str) -> Self:
        width = len(sheet.headings)
        cells = [cell for row in sheet.sample for cell in row[:width]]
        values = np.fmax(parse_numbers(cells, decimal)[0].reshape(-1, width), 0)
        values[values > 1e12] = 0
        largest = values.max(axis=0)
        fillers: dict[int, float] = {}
        for code in (*_SMALL_FILLERS, *_FILLERS):
            rows = (values == code).sum(axis=0) * ((largest == code) | (code in _FILLERS))
            if (rows > max(2, 0.1 * len(values))).any():
                has_it = (largest == code) | (rows > 0.01 * len(values))
                fillers |= dict.fromkeys(np.flatnonzero(has_it).tolist(), float(code))
        for column, code in fillers.items():
            values[values[:, column] == code, column] = 0
        return cls(sheet, values, fillers)

    def numeric(self) -> list[int]:
        return np.flatnonzero(self.values.any(axis=0)).tolist()

    def always_filled(self) -> list[int]:
        return np.flatnonzero((self.values > 0).mean(axis=0) > 0.7).tolist()

    def positive(self, columns: Sequence[int]) -> Array:
        values = self.values[:, columns]
        return np.asarray(values[values > 0])

    def lengths(self, series: Series) -> Array:
        """For each row, the place of the series' last value."""
        return np.asarray(
            ((self.values[:, series] > 0) * np.arange(1, len(series) + 1)).max(axis=1)
        )

    def counts_up_to(self, series: Series, counts: Array) -> bool:
        """Whether the series has this many values in nearly every row, as far as it has room."""
        rows = counts > 0
        return _mostly(self.lengths(series)[rows] == np.minimum(counts[rows], len(series)))

    def sum_in(self, column: int, parts: Sequence[int]) -> Sum:
        whole, summed = self.values[:, column], self.values[:, parts].sum(axis=1)
        both = (whole > 0) & (summed > 1e-9)
        if not both.any():
            return Sum(1.0, 0.0, 0.0)
        ratios = whole[both] / summed[both]
        ratio = max(float(np.median(ratios)), 1e-30)
        errors = abs(ratios / ratio - 1)
        return Sum(ratio, float(np.mean(errors < 0.03)), float(np.mean(errors < 0.1)))

    def following(self, columns: list[int], parts: Sequence[int]) -> list[int]:
        """Those that at a glance keep step with the sum. This keeps a search quick."""
        logs = (
            self._glance[1][:, columns]
            - np.log(self._glance[0][:, parts].sum(axis=1) + 1e-30)[:, None]
        )
        in_step = (abs(np.diff(logs, axis=0)) < 0.06).sum(axis=0) >= 0.3 * (len(logs) - 1)
        return [columns[at] for at in np.flatnonzero(in_step)]

    @cached_property
    def _glance(self) -> tuple[Array, Array]:
        """Some rows, and their logarithms."""
        rows = self.values[:: len(self.values) // _GLANCE_ROWS + 1]
        return rows, np.log(rows + 1e-30)

    def ragged_series(self, columns: Sequence[int]) -> list[Series]:
        """The named series, or failing those the spaced ones that some vehicles do not fill."""
        gaps = set(np.flatnonzero((self.values == 0).mean(axis=0) > 0.02).tolist())
        spaced = (series for series in self.spaced_series(columns) if series[-1] in gaps)
        return self.named_series(columns) or list(islice(spaced, 500))

    def spacing_units(self, series: Series) -> list[str]:
        """Those in which these are a vehicle's spacings. Axles are about a metre apart or more."""
        values = self.positive(series)
        if not values.size:
            return []
        short, median = np.quantile(values, [0.1, 0.5])
        return [
            name for name, size in LENGTHS_M.items() if size * short >= 0.7 and size * median <= 7
        ]

    def rises_along(self, series: Series) -> bool:
        """As distances from the first axle do, where spacings would not."""
        values = self.values[:, series]
        rows = values[(values > 0).sum(axis=1) > 1]
        rising = ((np.diff(rows) > 0) | (rows[:, 1:] == 0)).all(axis=1)
        return len(rows) >= 10 and bool(rising.mean() > 0.98)

    def named_series(self, columns: Sequence[int]) -> list[Series]:
        """Those whose headings differ only in a number."""
        by_stem = defaultdict(list)
        for column in columns:
            if (stem := stem_of(self.sheet.headings[column])) is not None:
                by_stem[stem].append(column)
        return [in_axle_order(self.sheet, alike) for alike in by_stem.values()]

    def copies_among(self, columns: Sequence[int]) -> list[int]:
        """Those that give another's axle again in another unit. The fullest series is no copy."""
        series: dict[tuple[str | None, int], dict[tuple[str, ...], int]] = defaultdict(dict)
        for column in columns:
            heading = self.sheet.headings[column]
            if axle := numbers_in(heading):
                stem = stem_of(heading)
                turn = next(k for k in count() if axle not in series[stem, k])
                series[stem, turn][axle] = column
        fullest = max(series.values(), key=len, default={})

        def is_a_copy(column: int, original: int) -> bool:
            found = self.sum_in(column, [original])
            return found.close > 0.9 and not 1 / _OTHER_UNIT < found.ratio < _OTHER_UNIT

        copies: list[int] = []
        for other in series.values():
            pairs = [(column, fullest.get(axle)) for axle, column in other.items()]
            filled = [(column, its) for column, its in pairs if self.values[:, column].any()]
            if filled and all(its is not None and is_a_copy(column, its) for column, its in filled):
                copies += other.values()
        return copies

    def spaced_series(self, columns: Sequence[int]) -> Iterator[Series]:
        """Evenly spaced columns of like size, each of which is filled only where the last was."""
        if len(columns) > _WIDEST_SEARCHED:
            return
        filled, free = self.values > 0, set(columns)
        strays = filled.T.astype(np.float32) @ ~filled / len(filled)
        # Columns are compared within the same vehicles, since only heavy ones fill the last.
        sums = self.values.T @ filled
        for start in free.intersection(self.always_filled()):
            for stride in (1, 2, 3, 4):
                series = [start]
                while (then := series[-1] + stride) in free and len(series) < _LONGEST_SERIES:
                    alike = (
                        not sums[then, start] or 1 / 6 < sums[then, start] / sums[start, then] < 6
                    )
                    if not (alike and strays[then, series[-1]] < 0.02):
                        break
                    series.append(then)
                yield from (series[:length] for length in range(1, len(series) + 1))


def _mostly(holds: Flags) -> bool:
    return bool(holds.size and holds.mean() > 0.8)
