"""A user's say on how a file is to be read."""

import re
from collections.abc import Collection, Mapping
from contextlib import suppress

from spanlife.support.errors import Ambiguous, InputError, quoted, unknown


class NeedsNumber(Ambiguous):
    """A file lacks a figure, which the user must give. There are no choices."""

    def __init__(self, doubt: str, option: str, label: str) -> None:
        super().__init__(doubt, option, ())
        self.args = (f"{doubt}: give {label} with --read {option}=NUMBER",)
        self.label = label


def number_reading(readings: Mapping[str, str], name: str, low: float, high: float) -> float | None:
    if name not in readings:
        return None
    with suppress(ValueError):
        if low <= (value := float(readings[name])) <= high:
            return value
    raise InputError(f"{name}={quoted(readings[name])}: must be a number from {low:g} to {high:g}")


def require_column(name: str, number: str, width: int) -> int:
    """The index of the column that a reading gives by its number."""
    if not (
        number.isascii() and number.isdecimal() and len(number) < 6 and 1 <= int(number) <= width
    ):
        raise InputError(f"{name}={quoted(number)}: must be a number from 1 to {width}")
    return int(number) - 1


def checked_with_columns(
    given: Mapping[str, str],
    allowed: Mapping[str, Collection[str] | None],
    width: int,
    roles: Collection[str],
) -> dict[str, str]:
    """As `checked_readings`, with a role allowed for each of `column1` to the table's last."""
    numbered = {name: role for name, role in given.items() if re.fullmatch(r"column\d+", name)}
    for name in numbered.keys() - {f"column{number}" for number in range(1, width + 1)}:
        raise InputError(f"unknown reading '{quoted(name)}': the last column is column{width}")
    others = {name: value for name, value in given.items() if name not in numbered}
    return checked_readings(others, allowed) | checked_readings(
        numbered, dict.fromkeys(numbered, roles)
    )


def checked_readings(
    given: Mapping[str, str] | None, allowed: Mapping[str, Collection[str] | None]
) -> dict[str, str]:
    """`allowed` has each name's choices, or None where it takes any text."""
    checked = {}
    for name, value in (given or {}).items():
        if name not in allowed:
            raise unknown("reading", name, allowed)
        checked[name] = str(value).strip()
        if (choices := allowed[name]) is not None:
            matches = [choice for choice in choices if choice.lower() == checked[name].lower()]
            if not matches:
                raise InputError(f"{name}={quoted(value)}: must be one of {', '.join(choices)}")
            checked[name] = matches[0]
    return checked
