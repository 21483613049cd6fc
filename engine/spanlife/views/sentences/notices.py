"""A notice's sentence, in a reader's units and with either the file's keys or the form's labels."""

from collections.abc import Callable, Iterable, Mapping
from string import Formatter
from typing import Any

from spanlife.study.notice import Notice, Quantity
from spanlife.study.result import Result
from spanlife.support.errors import InputError, Refusal
from spanlife.support.units import ENGINE_UNITS, System
from spanlife.views.sentences.numbers import (
    chance_text,
    figure,
    limit_text,
    named,
    quantity,
    years_text,
)
from spanlife.views.sentences.site_fields import FIELDS

_KINDS = {"kn": "weight", "mm": "size", "m": "length", "mpa": "stress", "c": "temperature"}
_KINDS |= {"m3": "modulus", "m4": "inertia"}
_FORMATS: dict[str, Callable[[Any], str]] = {
    "years": years_text,
    "chance": chance_text,
    "named": named,
    "figure2": lambda value: figure(value, 2),
    "figure3": lambda value: figure(value, 3),
}


def with_keys(notices: Iterable[Notice], units: System = ENGINE_UNITS) -> tuple[str, ...]:
    """Sentences for the command and for JSON, which name the keys of a site's file."""
    return tuple(_about(one) + _filled(one.template, one.quantities, units) for one in notices)


def with_labels(notices: Iterable[Notice], units: System) -> list[str]:
    """Sentences for pages and reports, which name the form's fields."""
    return [
        _about(one) + _filled(_labelled(one.template), one.quantities, units) for one in notices
    ]


def warnings_of(result: Result, units: System) -> list[str]:
    """For pages and reports. A result of an earlier release has only its stored sentences."""
    return with_labels(result.notices, units) or list(result.warnings)


def refusal_text(error: InputError, units: System) -> str:
    """A site's own reason for refusing its fields, as a sentence in a form's words and units."""
    text = str(error)
    if isinstance(error, Refusal):
        text = _filled(_labelled(error.template), error.lengths, units, digits=4)
    return f"{text[:1].upper()}{text[1:]}."


def _about(notice: Notice) -> str:
    return f"{named(notice.details)}: " if notice.details else ""


def _filled(template: str, values: Mapping[str, Quantity], units: System, digits: int = 3) -> str:
    """A quantity with a unit is converted, and its format is its number of digits or `limit`.
    Any other takes one of `_FORMATS`, or one of Python's."""

    def written(name: str, spec: str) -> str:
        value: Any = values[name]
        if spec == "limit":
            return limit_text(value, units)
        if kind := _KINDS.get(name.rpartition("_")[2]):
            return quantity(value, getattr(units, kind), int(spec or digits))
        return _FORMATS[spec](value) if spec in _FORMATS else format(value, spec)

    parts = Formatter().parse(template)
    return "".join(
        text + (written(name, spec or "") if name else "") for text, name, spec, _ in parts
    )


def _labelled(template: str) -> str:
    """With labels for the keys. One in brackets goes, since the words before it name the input."""
    parts = template.split("`")
    for key in parts[1::2]:
        label = f"“{FIELDS[key].label}”" if key in FIELDS else f"`{key}`"
        template = template.replace(f" (`{key}`)", "").replace(f"`{key}`", label)
    return template
