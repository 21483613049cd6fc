"""A warning as data. `views.sentences.notices` writes its sentence for each reader."""

from collections.abc import Iterable
from typing import NamedTuple

from spanlife.support.storage import Record

Quantity = float | int | str | tuple[str, ...]


class Notice(Record):
    """One warning. It holds its own wording, so a stored one reads the same in later releases."""

    code: str
    decisive: bool
    """Whether it could change the decision, so that it must stand wherever the advice does."""
    quantities: dict[str, Quantity]
    """What the sentence cites, in the engine's units. A name ends in its unit, as `depth_mm`."""
    template: str
    """The sentence, with quantities in braces and a site's keys in backticks. It never holds a
    user's text, which goes in a quantity."""
    details: tuple[str, ...] = ()
    """The names of the details that it is about, if it is about some."""


class Unworded(NamedTuple):
    """A notice that still needs its sentence."""

    code: str
    decisive: bool
    quantities: dict[str, Quantity]

    def says(self, template: str) -> Notice:
        return Notice(**self._asdict(), template=template)


def decisive(code: str, **quantities: Quantity) -> Unworded:
    """Start a warning that could change the decision."""
    return Unworded(code, True, quantities)


def minor(code: str, **quantities: Quantity) -> Unworded:
    """Start a warning that only states an assumption or a limit of the method."""
    return Unworded(code, False, quantities)


def decisive_first(notices: Iterable[Notice]) -> tuple[Notice, ...]:
    return tuple(sorted(notices, key=lambda notice: not notice.decisive))
