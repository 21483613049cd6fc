"""A warning as data. Its sentence is written for each reader, in that reader's units."""

from collections.abc import Iterable

from pydantic import Field

from spanlife.support.storage import Record

Quantity = float | int | str | tuple[str, ...] | None


class Notice(Record):
    code: str
    """Names the warning. `views.sentences.notices` has the sentence for each."""
    quantities: dict[str, Quantity] = Field(default_factory=dict)
    """What the sentence cites, in the engine's units."""
    decisive: bool = False
    """Whether it could change the decision, so that it must stand wherever the advice does."""
    details: tuple[str, ...] = ()
    """The names of the details that it is about, if it is about some."""


def decisive_first(notices: Iterable[Notice]) -> tuple[Notice, ...]:
    return tuple(sorted(notices, key=lambda notice: not notice.decisive))
