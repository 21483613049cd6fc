"""Reading numbers as drawings write them: 7.5, 7 1/2, 5/8 and 7'-6"."""

import math
import re
from dataclasses import dataclass

from spanlife.support.quantities import read_number, read_quantity, split_quantity, tidy
from spanlife.support.units import M_PER_FOOT, M_PER_INCH, Unit

_MIXED = r"(?:\d+[ -])?\d+/[1-9]\d*|\d+(?:\.\d*)?|\.\d+"
_FEET_AND_INCHES = re.compile(rf"(?:(\d+(?:\.\d*)?)'(?: ?-? ?(?=[\d.]))?)?(?:({_MIXED})\"?)?")
_ONE_OF_SEVERAL = re.compile(rf"\d+' ?-? ?(?:{_MIXED})\"|\S+")
_PLAIN_MARKS = str.maketrans("\u2019\u2032\u201d\u2033\u2212", "''\"\"-")
_PER_METRE = {"m": 1, "ft": 1, "mm": 1000, "in": 1000}
"""The engine's units in a metre, by the unit that a field shows."""


@dataclass(frozen=True)
class Unread:
    """Text that is no number. It is kept, so that it can be corrected."""

    text: str


def number_in(text: str, unit: Unit) -> float | Unread | None:
    """In the engine's unit, or None for an empty field."""
    plain = " ".join(text.translate(_PLAIN_MARKS).split())
    if not plain:
        return None
    try:
        value = _value(plain, unit)
    except (ValueError, OverflowError):
        return Unread(text)
    return tidy(value) if math.isfinite(value) else Unread(text)


def numbers_in(text: str, unit: Unit) -> list[float] | Unread | None:
    """Several numbers, with spaces between them. The field's own unit may follow any of them.

    No other may, since in "60 80 ft" the first number would be taken for metres.
    """
    plain = re.sub(r"[,;] |;", " ", text.translate(_PLAIN_MARKS) + " ")
    plain = re.sub(rf"(?<=[\d.]) ?{re.escape(unit.name)} ", " ", plain, flags=re.IGNORECASE)
    found = [
        Unread(one) if split_quantity(one)[1].isalpha() else number_in(one, unit)
        for one in _ONE_OF_SEVERAL.findall(plain)
    ]
    numbers = [one for one in found if isinstance(one, float)]
    return Unread(text) if len(numbers) < len(found) or "," in plain else numbers or None


def as_typed(value: object, unit: Unit, digits: int = 6) -> str:
    """What a field shows for a value in the engine's unit."""
    if isinstance(value, list | tuple):
        return " ".join(as_typed(one, unit, digits) for one in value)
    if isinstance(value, int | float):
        return f"{unit.of(value):.{digits}g}"
    return value.text if isinstance(value, Unread) else ""


def _value(text: str, unit: Unit) -> float:
    if re.search("['\"]", text):
        if not (unit.name in _PER_METRE and (parts := _FEET_AND_INCHES.fullmatch(text))):
            raise ValueError(text)
        metres = float(parts[1] or 0) * M_PER_FOOT + read_number(parts[2] or "0") * M_PER_INCH
        return metres * _PER_METRE[unit.name]
    return read_quantity(text, unit)
