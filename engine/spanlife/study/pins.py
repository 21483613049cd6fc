"""Named scenarios that a user has pinned to compare, and the file that keeps them."""

from collections.abc import Container, Iterator
from itertools import count
from typing import Annotated, Literal, Self

from pydantic import Field

from spanlife.study.scenario import Scenario, Value
from spanlife.support import storage
from spanlife.support.errors import InputError, quoted
from spanlife.support.storage import Record, Versioned

MOST_PINS = 5
LONGEST_NAME = 60
LARGEST_FILE = 1_000_000
NOW = "The sliders now"
"""The name of the scenario that the pins are compared with, which no pin may have."""


class Pin(Record):
    name: Annotated[str, Field(min_length=1, max_length=LONGEST_NAME)]
    inputs: dict[str, int | Value]


class Pins(Versioned):
    kind: Literal["scenarios"] = "scenarios"
    study: str
    site: str | None = None
    scenarios: Annotated[tuple[Pin, ...], Field(max_length=MOST_PINS)] = ()

    def with_file(
        self,
        content: bytes,
        name: str,
        kind: type[Scenario],
        earlier_tags: Container[str | None] = (),
    ) -> Self:
        """These pins and a saved file's, which must be for the same study and site.

        `earlier_tags` are those that the site had before it was edited.
        No pin is replaced: one from the file whose name is in use gets a number.
        """
        pins = storage.users_record(content, name, Pins, "scenarios", LARGEST_FILE)
        if pins.study != self.study:
            raise InputError(
                f"{quoted(name)} is for the study '{quoted(pins.study)}', not {self.study}"
            )
        if pins.site != self.site and pins.site not in earlier_tags:
            site = "the example bridge" if pins.site is None else "a site that is not in use here"
            raise InputError(f"{quoted(name)} is for {site}")
        for pin in pins.scenarios:
            try:
                kind.from_values(pin.inputs)
            except InputError as error:
                raise InputError(f"in {quoted(name)}, '{quoted(pin.name)}' has {error}") from None
        joined = self
        for pin in pins.scenarios:
            joined = joined.with_pin(pin)
        return joined

    def named(self, name: str) -> Pin | None:
        return next((pin for pin in self.scenarios if pin.name == name), None)

    def with_pin(self, pin: Pin) -> Self:
        """These pins and one more, with a number after its name if another pin has that name."""
        for name in _numbered(pin.name):
            if (holder := self.named(name)) and holder.inputs == pin.inputs:
                return self
            if not holder and name != NOW:
                break
        if len(self.scenarios) >= MOST_PINS:
            raise InputError(f"at most {MOST_PINS} scenarios can be pinned: remove one first")
        added = Pin(name=name, inputs=pin.inputs)
        return self.model_copy(update={"scenarios": (*self.scenarios, added)})

    def without(self, name: str) -> Self:
        kept = tuple(pin for pin in self.scenarios if pin.name != name)
        return self.model_copy(update={"scenarios": kept})


def _numbered(name: str) -> Iterator[str]:
    yield name
    for number in count(2):
        ending = f" ({number})"
        yield name[: LONGEST_NAME - len(ending)] + ending
