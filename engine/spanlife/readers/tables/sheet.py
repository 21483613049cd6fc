"""A table: its headings, its first rows, and all of its cells in pieces."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import partial
from itertools import dropwhile, islice
from typing import Self

import numpy as np

from spanlife.readers.tables import binary, cells, loggers
from spanlife.readers.tables.cells import ROWS_AT_ONCE, Piece
from spanlife.readers.tables.header import FIGURE, header_of
from spanlife.readers.tables.listing import Listing, listing_of
from spanlife.readers.tables.numbers import decimal_mark, parse_numbers
from spanlife.readers.tables.source import Source
from spanlife.readers.tables.workbook import as_text, workbook_rows
from spanlife.support.arrays import Array, Indices
from spanlife.support.errors import quoted

UNUSED = "These columns hold numbers and were not used:"
_SAMPLE_ROWS = 2000
_SAMPLE_CELLS = 200_000


@dataclass(frozen=True)
class Sheet:
    source: Source
    headings: tuple[str, ...]
    """With the row of units, if there is one, in brackets. They are empty if the file has none."""
    sample: tuple[list[str], ...]
    """The first rows of data."""
    pieces: Callable[[Sequence[int]], Iterator[Piece]]
    """All the rows, with only the given columns."""
    delimiter: str = ""
    titles: str = ""
    """The text above the data."""
    stated: loggers.Stated = field(default_factory=lambda: loggers.Stated({}))
    closing_lines: tuple[int, ...] = ()
    """The numbers of the lines after a listing's last row of figures, which were left out."""
    heading_lines: tuple[int, ...] = ()
    """Those of the lines on which a listing's headings come again."""
    is_cut_short: bool = False
    """The file ends before its own header says that it does."""

    @classmethod
    def of(cls, source: Source, sheet: str | None = None, *, is_listing: bool = False) -> Self:
        """`sheet` is the user's choice, in a workbook or a TDMS file. A listing is a short table
        that may have remarks around its figures, and units in its cells."""
        if source.kind == "parquet":
            return cls._of_columns(source, binary.parquet_columns(source))
        if source.kind == "tdms":
            return cls._of_columns(source, binary.tdms_columns(source, sheet))
        delimiter, is_lvm = "", False
        if source.kind == "workbook":
            rows = partial(as_text, workbook_rows(source, sheet))
        else:
            lines = source.first_lines()
            is_lvm = lines[0].startswith(loggers.LVM)
            delimiter = cells.delimiter_of(lines)
            if is_lvm:
                delimiter = "," if any(line.startswith("Separator,") for line in lines) else "\t"
            rows = partial(cells.text_rows, source, delimiter)
        if is_listing and not is_lvm:
            listing = listing_of(source, rows(), spaced=delimiter == " ")
            return cls._of_listing(source, listing, delimiter)
        numbers, start = _first_rows(source, rows())
        lvm = loggers.lvm_header(start) if is_lvm else None
        headings, taken = lvm[0] if lvm else header_of(start, spaced=delimiter == " ")
        if taken >= len(start):
            raise source.fault("has no rows of figures under its headings")
        if not any(headings) and len(set(map(len, start[taken:]))) > 1:
            # A row for each vehicle ends with its last axle, and the longest may come late.
            headings = ("",) * max(len(row) for _, row in rows())
        width, first = len(headings), numbers[taken]
        skipped = loggers.LVM_HEADER_ROW if lvm else cells.TOTALS + "|#.*" * (delimiter == " ")

        def pieces(columns: Sequence[int]) -> Iterator[Piece]:
            if source.kind == "workbook":
                data = dropwhile(lambda row: row[0] < first, cells.filled(rows(), skipped))
                return cells.row_pieces(data, width, columns)
            return cells.text_pieces(source, delimiter, first, skipped, width, columns)

        data = cells.filled(enumerate(start[taken:]), skipped)
        if not (sample := tuple(row + [""] * (width - len(row)) for _, row in data)):
            raise source.fault("has no rows of figures under its headings")
        titles = "\n".join(map(" ".join, start[:taken]))
        stated = lvm[1] if lvm else loggers.stated_in(start[:taken], width)
        return cls(source, headings, sample, pieces, delimiter, titles, stated)

    @classmethod
    def _of_listing(cls, source: Source, listing: Listing, delimiter: str) -> Self:
        headings, titles, rows, closing, again = listing
        width = len(headings)

        def pieces(columns: Sequence[int]) -> Iterator[Piece]:
            return cells.row_pieces(iter(rows), width, columns)

        sampled = rows[: _SAMPLE_CELLS // width]
        sample = tuple(row + [""] * (width - len(row)) for _, row in sampled)
        above = "\n".join(map(" ".join, titles))
        return cls(
            source,
            headings,
            sample,
            pieces,
            delimiter,
            above,
            closing_lines=closing,
            heading_lines=again,
        )

    @classmethod
    def _of_columns(cls, source: Source, columns: binary.Columns) -> Self:
        width = len(columns.headings)
        piece = next(columns.pieces(range(width)), None) if width else None
        if piece is None or not piece.lines.size:
            raise source.fault("is empty")
        rows = min(_SAMPLE_ROWS, _SAMPLE_CELLS // width)
        sample = zip(*(column[:rows].to_pylist() for column in piece.cells.values()), strict=True)
        stated = loggers.Stated(columns.steps_s, "point")
        return cls(
            source,
            columns.headings,
            tuple(map(list, sample)),
            columns.pieces,
            stated=stated,
            is_cut_short=columns.is_cut_short,
        )

    def require_whole(self) -> None:
        if self.is_cut_short:
            raise self.source.fault("is cut short: copy or export it again")

    def label(self, column: int) -> str:
        return self.headings[column] or f"column {column + 1}"

    def numbered(self, columns: Sequence[int]) -> str:
        """For a question whose answer is a column's number."""
        if not any(self.headings):
            return ", ".join(f"{c + 1} starts with {quoted(self.example(c))}" for c in columns[:6])
        return ", ".join(f"{c + 1} is '{quoted(self.label(c))}'" for c in columns[:6])

    def unused_note(self, columns: Sequence[int]) -> list[str]:
        """A warning that names these columns, if there are any."""
        names = [
            f"{c + 1}" + (f" ('{quoted(self.headings[c])}')" * bool(self.headings[c]))
            for c in columns
        ]
        listed = ", ".join(names[:30]) + (f" and {len(names) - 30} more" if names[30:] else "")
        return [f"{UNUSED} {listed}."] if names else []

    def sampled(self, column: int) -> list[str]:
        return [row[column].strip() for row in self.sample]

    def example(self, column: int) -> str:
        """The column's first cell that is not empty."""
        return next((row[column].strip() for row in self.sample if row[column].strip()), "")

    def has_figures(self, column: int) -> bool:
        return any(FIGURE.match(row[column]) for row in self.sample)

    def decimal(self, columns: Sequence[int], chosen: str | None) -> str:
        """The decimal mark of these columns' numbers, unless the user has chosen it."""
        written = [row[column] for row in self.sample for column in columns]
        known = chosen or self.stated.decimal
        return known or decimal_mark(written, self.delimiter, self.source.name)

    def numbers(self, columns: Sequence[int], decimal: str | None) -> tuple[Indices, Array]:
        """The lines and values of a short table, whose every cell must be a finite number."""
        mark, parts, count = self.decimal(columns, decimal), [], 0
        for piece in self.pieces(columns):
            if (count := count + piece.lines.size) > ROWS_AT_ONCE:
                raise self.source.fault(f"has over {ROWS_AT_ONCE:,} rows")
            for line in piece.lines[piece.overlong][:1]:
                raise self.source.fault(f"line {line}: there are more cells than headings")
            rows = np.column_stack([parse_numbers(piece.cells[c], mark)[0] for c in columns])
            for row, place in np.argwhere(np.isnan(rows))[:1]:
                name = quoted(self.label(columns[place]))
                raise self.source.fault(f"line {piece.lines[row]}: {name} must be a finite number")
            parts.append((piece.lines, rows))
        if not parts:
            raise self.source.fault("has no rows of figures under its headings")
        lines, values = zip(*parts, strict=True)
        return np.concatenate(lines), np.concatenate(values)


def _first_rows(source: Source, rows: cells.Rows) -> tuple[list[int], list[list[str]]]:
    """Their line numbers and their cells."""
    numbers, start, count = [], [], 0
    for number, row in islice(cells.filled(rows), _SAMPLE_ROWS):
        cells.require_few_columns(source, len(row))
        numbers.append(number)
        start.append(row)
        if (count := count + len(row)) > _SAMPLE_CELLS:
            break
    if not start:
        raise source.fault("is empty")
    return numbers, start
