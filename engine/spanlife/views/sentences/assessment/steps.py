"""A calculation written out step by step, for a second engineer to check."""

from collections.abc import Callable, Iterable, Mapping

from spanlife.support.units import Unit
from spanlife.views.sentences.numbers import figure
from spanlife.views.sentences.wording import Rows

Step = tuple[str, str, str]
"""What is found and by which formula, the formula with its numbers, and the result."""


def bare(unit: Unit, digits: int = 4) -> Callable[[float], str]:
    """Writes an engine's value in this unit, without the unit's name."""
    return lambda value: figure(unit.of(float(value)), digits)


def as_tables(steps: Mapping[str, Iterable[Step]]) -> dict[str, Rows]:
    """A table for each heading that has any steps."""
    rows = {heading: list(each) for heading, each in steps.items()}
    header = ("Step", "With numbers", "Result")
    return {heading: [header, *each] for heading, each in rows.items() if each}
