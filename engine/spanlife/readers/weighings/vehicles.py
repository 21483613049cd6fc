"""What every reader gives: some rows of a file, in the engine's units."""

import re
from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple, Self

import numpy as np

from spanlife.readers.weighings.doubts import Doubt
from spanlife.support.arrays import Array, Flags, Indices


class Labels(NamedTuple):
    """A text for each row, as its index among the distinct ones."""

    names: list[str]
    rows: Indices

    @classmethod
    def of(cls, values: object) -> "Labels":
        names, rows = np.unique(np.asarray(values), return_inverse=True)
        return cls([label(str(name)) for name in names.tolist()], rows)

    @classmethod
    def of_text(cls, columns: Sequence[Any]) -> "Labels":
        """From Arrow arrays, whose cells are joined."""
        import pyarrow.compute as pc

        coded = pc.binary_join_element_wise(*columns, " ").dictionary_encode()
        names = [label(text) for text in coded.dictionary.to_pylist()]
        return cls(names, coded.indices.to_numpy().astype(np.intp))

    def among(self, names: Collection[str]) -> Flags:
        return np.array([name in names for name in self.names], dtype=np.bool_)[self.rows]

    def counts(self, rows: Flags) -> Iterator[tuple[str, int]]:
        """How many of these rows have each name, for the names that occur."""
        counts = np.bincount(self.rows[rows], minlength=len(self.names)).tolist()
        return ((name, count) for name, count in zip(self.names, counts, strict=True) if count)

    def joined(self, other: "Labels") -> "Labels":
        pairs, rows = np.unique(self.rows * len(other.names) + other.rows, return_inverse=True)
        places = (divmod(pair, len(other.names)) for pair in pairs.tolist())
        return Labels([f"{self.names[own]} {other.names[its]}" for own, its in places], rows)


def label(text: str) -> str:
    """`09`, `9` and `9.0` are one label."""
    words = text.upper().split()
    return " ".join(re.sub(r"^0*(\d+)([.,]0*)?$", r"\1", word) for word in words)[:40]


@dataclass(frozen=True)
class Vehicles:
    """NaN stands for what a row lacks. A field that the whole file lacks is None."""

    lines: Indices
    unreadable: Flags
    gross_kn: Array
    axle_count: Array | None
    axles_kn: Array | None
    spacings_m: Array | None
    times: Array | None = None
    """By [order of the date, row]. There is one order if the file leaves no doubt."""
    stations: Labels | None = None
    directions: Labels | None = None
    lanes: Labels | None = None
    classes: Labels | None = None
    quiet_hours: "Vehicles | None" = None
    """Rows that mark an hour as measured but empty."""
    missing_hours: "Vehicles | None" = None
    """Rows that mark an hour as not measured."""

    def only(self, rows: Flags) -> Self:
        if rows.all():
            return self
        changes: dict[str, Any] = {}
        for name, values in vars(self).items():
            if isinstance(values, Labels):
                changes[name] = Labels(values.names, values.rows[rows])
            elif isinstance(values, np.ndarray):
                changes[name] = values[:, rows] if name == "times" else values[rows]
        return replace(self, **changes)

    def with_marked_hours(self, quiet: Flags, missing: Flags) -> Self:
        """With the rows that only mark an hour set apart."""
        marks = {"quiet_hours": self.only(quiet), "missing_hours": self.only(missing)}
        return replace(self.only(~(quiet | missing)), **marks)  # type: ignore[arg-type]

    def sound_share(self) -> float:
        """The share of rows that have a date, and axles that add up to their gross weight."""
        if self.axles_kn is None or self.times is None or not self.lines.size:
            return 0.0
        adds_up = abs(np.nansum(self.axles_kn, axis=1) - self.gross_kn) < 0.1 * self.gross_kn
        return float(np.mean(adds_up & np.isfinite(self.times[0]) & ~self.unreadable))


class Reader(NamedTuple):
    format: str
    batches: Callable[[], Iterator[Vehicles]]
    notes: list[str]
    """Warnings that follow from how the file was understood."""
    doubts: list[Doubt]
    """Likewise, those that a site keeps."""
    date_example: str = ""
