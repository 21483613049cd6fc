"""Keeping a study's inputs in the page's address.

Streamlit's own binding drops an invalid value without a word, so the address is read here.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field

import streamlit as st

from spanlife.errors import InputError
from spanlife.studies.scenario import Scenario, Text, Value, as_text


@dataclass
class Inputs:
    """One visitor's inputs to one study. They outlast the widgets, which go with their page."""

    values: dict[str, Value]
    address: dict[str, str]
    """The address's parameters, as last read or written."""
    faults: list[str] = field(default_factory=list)
    """What was wrong with the address, until the visitor changes something."""

    def set(self, name: str, value: Value) -> None:
        self.values[name] = value
        self.faults.clear()
        st.session_state["edited"] = True


def address_of(kind: type[Scenario], values: Mapping[str, Value]) -> dict[str, str]:
    return {name: as_text(value) for name, value in kind.changes_in(values).items()}


def read_address(kind: type[Scenario], address: Mapping[str, str]) -> Inputs:
    """The address's valid values, with defaults for the rest."""
    inputs = Inputs(kind().values(), dict(address))
    order = list(kind.parameters())
    for name in sorted(address, key=lambda name: order.index(name) if name in order else -1):
        try:
            parameter, given = kind.parameter(name), address[name]
            # Text stays as it is, so that its editor shows the part that is wrong with the rest.
            as_given = isinstance(parameter, Text)
            inputs.values[name] = given if as_given else parameter.parse(name, given, inputs.values)
        except InputError as error:
            inputs.faults.append(str(error))
    return inputs


def write_address(kind: type[Scenario], inputs: Inputs) -> None:
    """Put what differs from the defaults in the address. A faulty one stays, to be corrected."""
    if inputs.faults:
        return
    inputs.address = address_of(kind, inputs.values)
    if st.query_params.to_dict() != inputs.address:
        st.query_params.from_dict(inputs.address)
