"""Named scenarios that a user has pinned to compare, and the file that keeps them."""

from functools import reduce
from typing import Annotated, Literal, Self

from pydantic import Field

from spanlife.study.scenario import Scenario, Value
from spanlife.support import storage
from spanlife.support.errors import InputError, quoted
from spanlife.support.storage import Record, Versioned

MOST_PINS = 5
LONGEST_NAME = 60
LARGEST_FILE = 1_000_000


class Pin(Record):
    name: Annotated[str, Field(min_length=1, max_length=LONGEST_NAME)]
    inputs: dict[str, int | Value]


class Pins(Versioned):
    kind: Literal["scenarios"] = "scenarios"
    study: str
    site: str | None = None
    scenarios: Annotated[tuple[Pin, ...], Field(max_length=MOST_PINS)] = ()

    def with_file(self, content: bytes, name: str, kind: type[Scenario]) -> Self:
        """These pins and a saved file's, which must be for the same study and site."""
        pins = storage.users_record(content, name, Pins, "scenarios", LARGEST_FILE)
        if pins.study != self.study:
            raise InputError(
                f"{quoted(name)} is for the study '{quoted(pins.study)}', not {self.study}"
            )
        if pins.site != self.site:
            site = "the example bridge" if pins.site is None else "a site that is not in use here"
            raise InputError(f"{quoted(name)} is for {site}")
        for pin in pins.scenarios:
            try:
                kind.from_values(pin.inputs)
            except InputError as error:
                raise InputError(f"in {quoted(name)}, '{quoted(pin.name)}' has {error}") from None
        return reduce(type(self).with_pin, pins.scenarios, self)

    def with_pin(self, pin: Pin) -> Self:
        """These pins and one more, which replaces any of the same name."""
        kept = self.without(pin.name).scenarios
        if len(kept) >= MOST_PINS:
            raise InputError(f"at most {MOST_PINS} scenarios can be pinned: remove one first")
        return self.model_copy(update={"scenarios": (*kept, pin)})

    def without(self, name: str) -> Self:
        kept = tuple(pin for pin in self.scenarios if pin.name != name)
        return self.model_copy(update={"scenarios": kept})
