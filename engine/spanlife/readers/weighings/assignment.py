"""The roles of a table's columns, while they are being worked out."""

from collections.abc import Mapping

from spanlife.readers.weighings.columns import LOADS, column_key, in_axle_order, proposed_roles
from spanlife.readers.weighings.evidence import Evidence, Series
from spanlife.support.arrays import Array
from spanlife.support.errors import Ambiguous, quoted


class Assignment:
    """It starts from the headings' proposals, with the user's corrections in their place.

    A column that repeats another in a second unit is settled as unused, as if by a correction.
    """

    def __init__(self, evidence: Evidence, corrections: Mapping[int, str]) -> None:
        self.evidence, self.sheet, self.corrections = evidence, evidence.sheet, dict(corrections)
        proposed = proposed_roles(self.sheet)
        self.roles = [corrections.get(column, role) for column, role in enumerate(proposed)]
        for role in (*LOADS, "spacing"):
            for column in self.unsettled(evidence.copies_among(self.having(role))):
                self.roles[column] = self.corrections[column] = "ignore"
        self.is_proven = False
        self.notes: list[str] = []
        self.question: Ambiguous | None = None

    def axles(self) -> Array | None:
        """The number of axles that each row's loads show."""
        series = self.having("axle") or self.having("left")
        return self.evidence.lengths(series) if series else None

    def has_lengths(self, series: Series) -> bool:
        return bool(self.evidence.spacing_units(series)) or self.evidence.rises_along(series)

    def having(self, *roles: str) -> list[int]:
        found = [column for column, role in enumerate(self.roles) if role in roles]
        return in_axle_order(self.sheet, found) if roles[0] in (*LOADS, "spacing") else found

    def chosen(self, *roles: str) -> list[int]:
        return [column for column, role in self.corrections.items() if role in roles]

    def unsettled(self, columns: range | list[int]) -> list[int]:
        """Those that the user has not settled."""
        return [column for column in columns if column not in self.corrections]

    def assign(self, cleared: tuple[str, ...], columns: Mapping[str, list[int]]) -> None:
        """Give these columns their roles, and take the `cleared` roles from all the others."""
        for column in self.unsettled(self.having(*cleared)):
            self.roles[column] = ""
        for role, series in columns.items():
            for column in series:
                if self.corrections.get(column, role) in (role, "wheel"):
                    self.roles[column] = role

    def ask(self, column: int, role: str, reason: str) -> None:
        where = f"in {quoted(self.sheet.source.name)}, '{quoted(self.sheet.label(column))}'"
        self.question = Ambiguous(f"{where} {reason}", column_key(column), (role, "ignore"))


def listed(columns: list[int]) -> str:
    *numbers, last = (str(column + 1) for column in sorted(columns))
    return f"Columns {', '.join(numbers)} and {last}" if numbers else f"Column {last}"
