"""Keeping a page's inputs in its address.

Streamlit's own binding drops an invalid value without a word, so the address is read here.
"""

from collections import deque
from collections.abc import Mapping
from dataclasses import dataclass, field
from urllib.parse import urlencode

import streamlit as st

from parts.frame.units import units_in_address
from spanlife.readers.tables.readings import checked_readings
from spanlife.sites.example import EXAMPLE_SITE
from spanlife.study.scenario import OutOfRange, Scenario, Text, Value, as_text
from spanlife.support.errors import InputError
from spanlife.support.units import SYSTEMS

SITE_ID = "bridge"
"""The name of a stored site's id in an address. Sites that are alike have the same tag."""
WORKED_EXAMPLE, PAPERS_GIRDER = "mill-road", "girder"
"""The values of `example` in an address."""
FIGURE = "figure"
"""The name in an address of the paper's figure that a study's page shows."""
OPTIONS = {
    "units": SYSTEMS,
    "view": ("present",),
    "slide": None,
    "example": (WORKED_EXAMPLE, PAPERS_GIRDER),
    "site": None,
    SITE_ID: None,
    FIGURE: None,
}
"""What an address may hold besides the inputs, with the values allowed, or None for any."""


@dataclass
class Inputs:
    """One visitor's inputs to one page. They outlast the widgets, which go with their page."""

    values: dict[str, Value]
    address: dict[str, str]
    """The address's parameters, as last read or written."""
    options: dict[str, str] = field(default_factory=dict)
    """Those of the `OPTIONS` that are given, except the units."""
    faults: list[str] = field(default_factory=list)
    """What was wrong with the address, until the visitor changes something."""
    moved_to: deque[dict[str, str]] = field(default_factory=lambda: deque(maxlen=8))
    """The latest addresses that sliders have put in the browser since, unknown to Streamlit."""
    switched_off: dict[str, Value] = field(default_factory=dict)
    """The value that each parameter had when it was switched off."""
    implied: dict[str, Value] = field(default_factory=dict)
    """Values that take the place of the defaults, and so that an address need not hold."""
    names_units: bool = False
    """Whether the answer depends on the units, so that the address must always hold them."""

    def set(self, name: str, value: Value) -> None:
        self.move(name, value)
        self._edited()

    def move(self, name: str, value: Value) -> None:
        """Unlike `set`, it may be called outside a run of the page."""
        if value is None and self.values[name] is not None:
            self.switched_off[name] = self.values[name]
        self.values[name] = value
        self.faults.clear()

    def are_current(self) -> bool:
        """Whether these inputs still hold, or else the page has been sent to another address.

        In quick moves the address lags behind the controls, and Streamlit may report any of those
        since its last run. A menu link to the page has none at all.
        """
        state, address = st.session_state, st.query_params.to_dict()
        known = [self.address, *self.moved_to]
        if state.get("edited"):
            return True
        return address in ({}, known[-1]) if state.get("page_is_new") else address in known

    def set_option(self, name: str, value: str | None) -> None:
        self.options.pop(name, None)
        self.options |= {name: value} if value else {}
        self._edited()

    def _edited(self) -> None:
        self.faults.clear()
        st.session_state["edited"] = True


def implied_by(example: str | None, kind: type[Scenario]) -> dict[str, Value]:
    """The inputs that an example's name stands for in an address."""
    return EXAMPLE_SITE.inputs(kind) if example == WORKED_EXAMPLE else {}


def address_of(
    kind: type[Scenario], values: Mapping[str, Value], implied: Mapping[str, Value] | None = None
) -> dict[str, str]:
    """The values that differ from the implied ones, or else from the defaults."""
    return {
        name: as_text(value)
        for name, value in values.items()
        if value != (implied or {}).get(name, kind.parameter(name).default)
    }


def read_address(kind: type[Scenario], address: Mapping[str, str]) -> Inputs:
    """The address's valid values, with defaults for the rest.

    With a site, a number out of range is kept, and the page then gives no answer. It may be the
    site's own crack, and the example's must not stand in for that.
    """
    implied = implied_by(address.get("example", "").strip().lower(), kind)
    inputs = Inputs(kind().values() | implied, dict(address), implied=implied)
    order = list(kind.parameters())
    for name in sorted(address, key=lambda name: order.index(name) if name in order else -1):
        given = address[name]
        try:
            if name in OPTIONS:
                inputs.options |= checked_readings({name: given}, OPTIONS)
                continue
            parameter = kind.parameter(name)
            as_given = isinstance(parameter, Text) and parameter.kept_when_wrong
            inputs.values[name] = given if as_given else parameter.parse(name, given, inputs.values)
        except InputError as error:
            number = error.parameter.number_in(name, given) if isinstance(error, OutOfRange) else -1
            if "site" in address and 0 <= number < 1e9:
                inputs.values[name] = number
            else:
                inputs.faults.append(str(error))
    inputs.options.pop("units", None)  # They belong to the visitor, and the shell has read them.
    return inputs


@dataclass(frozen=True)
class Link:
    """The address of a page's inputs as they are at the moment."""

    kind: type[Scenario]
    inputs: Inputs
    units: Mapping[str, str]
    """Their part of the address."""
    page_url: str

    @classmethod
    def of(cls, kind: type[Scenario], inputs: Inputs) -> "Link":
        return cls(kind, inputs, units_in_address(always=inputs.names_units), st.context.url or "")

    def write(self) -> None:
        """Put the changed inputs in the address. A faulty one stays, to be corrected."""
        inputs = self.inputs
        if inputs.faults:
            return
        inputs.address = self._address()
        if inputs.moved_to or st.query_params.to_dict() != inputs.address:
            st.query_params.from_dict(inputs.address)
        inputs.moved_to.clear()

    def for_browser(self) -> str:
        """The query that the browser shows when a slider is let go."""
        self.inputs.moved_to.append(self._address())
        return self._query()

    def full(self) -> str:
        return self.page_url + self._query()

    def _query(self) -> str:
        return f"?{urlencode(self._address())}".removesuffix("?")

    def _address(self) -> dict[str, str]:
        inputs = self.inputs
        given = address_of(self.kind, inputs.values, inputs.implied)
        return given | inputs.options | dict(self.units)
