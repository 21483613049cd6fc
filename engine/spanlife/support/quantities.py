"""Reading a number that is written with its unit, such as 40t, 80,000 lb or 1.5%."""

import re
from collections.abc import Mapping

from spanlife.support.units import (
    KM_PER_MILE,
    KN_PER_KIP,
    KN_PER_TONNE,
    KN_PER_US_TON,
    M_PER_FOOT,
    M_PER_INCH,
    MPA_PER_KSI,
    Unit,
)

_WEIGHTS = {
    "kN": 1,
    "t": KN_PER_TONNE,
    "kg": KN_PER_TONNE / 1000,
    "lb": KN_PER_KIP / 1000,
    "kip": KN_PER_KIP,
    "US tons": KN_PER_US_TON,
}
_KINDS: tuple[Mapping[str, float], ...] = (
    _WEIGHTS,
    {"mm": 0.001, "cm": 0.01, "m": 1, "in": M_PER_INCH, "ft": M_PER_FOOT},
    {"mm²": 1e-6, "cm²": 1e-4, "m²": 1, "in²": M_PER_INCH**2},
    {"km": 1, "mi": KM_PER_MILE},
    {"per km": 1, "per mi": 1 / KM_PER_MILE},
    {"km/h": 1, "mph": KM_PER_MILE},
    {"MPa": 1, "ksi": MPA_PER_KSI},
    {"%": 1},
    {"% a year": 1, "%": 1},
)
"""The sizes of the units that can stand for one another. Any other stands only for itself."""
_OTHER_SPELLINGS = {
    "t": ("tonne", "tonnes"),
    "lb": ("lbs", "pounds"),
    "kip": ("kips",),
    "US tons": ("US ton", "short ton", "short tons"),
    "in": ("in.", "inch", "inches"),
    "ft": ("foot", "feet"),
    "mi": ("mile", "miles"),
    "per km": ("/km",),
    "per mi": ("/mi", "/mile", "per mile"),
    "MPa": ("N/mm²",),
    "% a year": ("% per year", "%/year", "%/yr"),
    "years": ("year", "yr"),
    "days": ("day",),
}
_AMBIGUOUS = "T"
"""It is a US ton on American signs and a tonne on others. So is "ton", which no list here has."""
_NUMBER_AND_UNIT = re.compile(r"([-+]?[\d.](?:[\d., /-]*[\d.])?(?:[eE][-+]?\d+)?) ?(.*)")
_GROUPED = re.compile(r"[1-9]\d{0,2}(,\d{3})+(\.\d*)?")
_FRACTION = re.compile(r"(?:(\d+)[ -])?(\d+)/([1-9]\d*)")
_PLAIN_LETTERS = str.maketrans("²³⁴", "234", " °")
_LONGEST = 200


def read_quantity(text: str, unit: Unit) -> float:
    """The value in the engine's unit. A bare number is in `unit`, and may be a fraction, as 7 1/2.

    Raises:
        ValueError: If it is no number, or if its unit is ambiguous or of another kind.
    """
    number, written = split_quantity(text)
    # Elsewhere, 18,288 may as well have a decimal comma.
    if (not unit.name or unit.name in _WEIGHTS) and _GROUPED.fullmatch(number):
        number = number.replace(",", "")
    size = _size(written, unit) if written else 1
    return tidy(unit.to_engine(size * read_number(number)))


def split_quantity(text: str) -> tuple[str, str]:
    """The number and the unit, as they are written. Text that starts with no number has no unit."""
    plain = " ".join(text.replace("\u2212", "-").split())
    found = _NUMBER_AND_UNIT.fullmatch(plain) if len(plain) <= _LONGEST else None
    return (found[1], found[2]) if found else (plain, "")


def read_number(text: str) -> float:
    """A decimal number, a fraction, or a whole number and a fraction."""
    if len(text) <= _LONGEST and (fraction := _FRACTION.fullmatch(text)):
        return int(fraction[1] or 0) + int(fraction[2]) / int(fraction[3])
    return float(text)


def units_text(unit: Unit) -> str:
    """The units that a value may be written in where `unit` is asked for, such as "km or mi"."""
    *others, last = _kind_of(unit)
    return f"{', '.join(others)} or {last}" if others else last


def tidy(number: float, digits: int = 12) -> float:
    """Without the last digits' noise from a change of units."""
    return float(f"{number:.{digits}g}")


def _kind_of(unit: Unit) -> Mapping[str, float]:
    return next((kind for kind in _KINDS if unit.name in kind), {unit.name: 1})


def _size(written: str, unit: Unit) -> float:
    """Of the written unit, as a multiple of `unit`."""
    kind = _kind_of(unit)
    for name, size in kind.items():
        spellings = map(_plain, (name, *_OTHER_SPELLINGS.get(name, ())))
        if name and written != _AMBIGUOUS and _plain(written) in spellings:
            return size / kind[unit.name]
    raise ValueError(f"{written} cannot stand for {unit.name}")


def _plain(name: str) -> str:
    return name.translate(_PLAIN_LETTERS).lower()
