"""A scenario's inputs as people read them: by their labels, and in the reader's units."""

import re
from collections.abc import Mapping
from contextlib import suppress
from decimal import ROUND_CEILING, ROUND_FLOOR, Context

from spanlife.study.scenario import (
    NONE,
    Choice,
    Conflict,
    OutOfRange,
    Parameter,
    Scenario,
    Text,
    Value,
)
from spanlife.support.errors import SpanlifeError
from spanlife.support.units import System, Unit

_OF_A_JOB = {
    "samples": "The number of samples",
    "seed": "The seed",
    "design size": "The design's size",
    "grid points": "The number of points",
}
_AT_A_POINT = re.compile(r"at ((?:\w+=\S+ ?)+): (.*)")
_ABOUT_ONE = re.compile(r"([a-z_ ]+?)(?:=.*?)?: (.*)")
_SETTING = re.compile(r"\b([a-z_]+)=([\w.+-]*\w)")


def value_text(parameter: Parameter, value: Value, units: System) -> str:
    if isinstance(parameter, Choice):
        return parameter.options[value or ""]
    if isinstance(parameter, Text) or value is None:
        return str(value or NONE)
    if parameter.percent:
        return f"{100 * float(value):g}%"
    if (unit := units.unit_for(parameter.unit)).size != 1:
        text = unit.text(float(value))
    else:
        text = f"{value:,g} {parameter.unit}".replace(" %", "%").rstrip()
    return re.sub(r"^1 (year|month|day|US ton)s\b", r"1 \1", text)


def range_text(parameter: Parameter, highest: float, units: System) -> str:
    """Such as "from 11.25 to 134.8 US tons"."""
    unit = parameter.unit_in(units)
    low, high = (f"{end:,.12g}" for end in stated_ends(parameter.low, highest, unit))
    whole = "a whole number " if parameter.whole else ""
    return f"{whole}from {low} to {high} {unit.name}".replace(" %", "%").rstrip()


def stated_ends(low: float, high: float, unit: Unit) -> tuple[float, float]:
    """A range in this unit. Converted ends are rounded inward, so that both can be typed."""
    if unit.size == 1:
        return low, high

    def rounded(end: float, way: str) -> float:
        return float(Context(prec=4, rounding=way).create_decimal(f"{unit.of(end):.10g}"))

    return rounded(low, ROUND_CEILING), rounded(high, ROUND_FLOOR)


def inputs_text(kind: type[Scenario], values: Mapping[str, Value], units: System) -> str:
    """Some of a scenario's values, each with its label."""
    named = ((kind.parameter(name), value) for name, value in values.items())
    return ", ".join(f"{one.label} = {value_text(one, value, units)}" for one, value in named)


def fault_text(error: SpanlifeError, kind: type[Scenario], units: System) -> str:
    """What is wrong with an input, for someone who set it by its control."""
    if isinstance(error, Conflict):
        parameter = kind.parameter(error.name)
        bound = value_text(parameter, error.bound, units)
        return f"{parameter.label} {error.rule.format(bound=bound)}."
    if not isinstance(error, OutOfRange):
        return message_text(str(error), kind, units)
    parameter = error.parameter
    highest = parameter.highest(error.values)
    cap = (
        f", the {kind.parameter(parameter.at_most).label.lower()}"
        if highest < parameter.high
        else ""
    )
    return f"{parameter.label} must be {range_text(parameter, highest, units)}{cap}."


def message_text(message: str, kind: type[Scenario], units: System) -> str:
    """A one-line message as a sentence, with labels in place of the command line's names.

    It takes text, because that is all that a failed job keeps of its error.
    """
    parameters = kind.parameters()
    labels = _OF_A_JOB | {name: one.label for name, one in parameters.items()}

    def setting(found: re.Match[str]) -> str:
        if found[1] not in parameters:
            return found[0]
        with suppress(ValueError, KeyError):
            return inputs_text(
                kind, {found[1]: None if found[2] == NONE else float(found[2])}, units
            )
        return f"{labels[found[1]]} = {found[2]}"

    if point := _AT_A_POINT.fullmatch(message):
        where = " and ".join(_SETTING.sub(setting, one) for one in point[1].split())
        return f"There is no answer at {where}. {message_text(point[2], kind, units)}"
    if (about := _ABOUT_ONE.fullmatch(message)) and about[1] in labels:
        message = f"{labels[about[1]]}{'' if about[2].startswith('must ') else ':'} {about[2]}"
    text = _SETTING.sub(setting, message)
    if not re.match(r"\S*[.=_]\w", text):  # A file's name keeps its case.
        text = text[:1].upper() + text[1:]
    return f"{text.removesuffix('.')}."
