"""A page's sliders, made from its scenario's parameters."""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from typing import Any

import streamlit as st

from parts.frame.entries import set_control
from parts.frame.link import Inputs, read_address
from parts.frame.text import literal
from parts.frame.units import units_in_use
from parts.live.page import Sliders
from parts.own.sites import PAGES_WITH_A_SITE, put_site, site_switch
from spanlife.sites.site import Site
from spanlife.study.scenario import Choice, Scenario, Text
from spanlife.support.errors import InputError
from spanlife.support.units import Unit
from spanlife.views.sentences.inputs import fault_text


def visitors_inputs(page: str, kind: type[Scenario]) -> Inputs:
    """Read from the address, if that is new to this visitor."""
    state, key = st.session_state, f"{page}.inputs"
    address = st.query_params.to_dict()
    arriving = bool(state.get("page_is_new"))
    # In quick moves the address lags behind the controls. A menu link to the page has none at all.
    keep = state.pop("edited", False) or (arriving and not address)
    if key not in state or not (keep or state[key].are_at(address, arriving=arriving)):
        state[key] = read_address(kind, address)
    inputs: Inputs = state[key]
    return inputs


def show_controls(page: str, inputs: Inputs, sliders: Sliders[Any], site: Site | None) -> None:
    kind = sliders.run.kind
    if page in PAGES_WITH_A_SITE:
        site_switch(kind, inputs, site)
    parameters = {
        name: one
        for name, one in kind.parameters().items()
        if not (isinstance(one, Text) or one.hidden)
    }
    names = sorted(parameters, key=lambda name: not parameters[name].first)
    for group in sorted(dict.fromkeys(one.group for one in parameters.values()), key=bool):
        box = st.expander(group, key=group, on_change="rerun") if group else st.container()
        if getattr(box, "open", True) is False:
            continue  # Every widget adds to the time of a rerun, even when folded away.
        with box:
            for name in names:
                if parameters[name].group == group:
                    control(f"{page}.{name}", name, inputs, sliders)


def reset(page: str, kind: type[Scenario], inputs: Inputs, site: Site | None) -> None:
    fresh = st.session_state[f"{page}.inputs"] = read_address(kind, {})
    put_site(kind, fresh, site, on=site is not None and site.tag == inputs.options.get("site"))


def show_link_faults(inputs: Inputs, sliders: Sliders[Any]) -> None:
    # The container is always there, so that a message never shifts the charts to new places.
    with st.container():
        if inputs.faults:
            listed = "".join(f"\n- {literal(fault)}" for fault in inputs.faults)
            st.error(f"Part of this link was not used, and defaults stand in for it:{listed}")
            sliders.rerun_when(lambda scenario: not inputs.faults)


@contextmanager
def stopping_on_bad_input(kind: type[Scenario]) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        fault = literal(fault_text(error, kind, units_in_use()))
        st.error(f"There is no answer for these inputs: {fault}")
        st.stop()


def control(
    key: str, name: str, inputs: Inputs, sliders: Sliders[Any], *, switch: bool = True
) -> None:
    """A value changes only when its own control is moved, so a change of units leaves it exact."""
    state, switch_key, value = st.session_state, f"{key}.on", inputs.values[name]
    parameter = sliders.run.kind.parameter(name)
    if isinstance(parameter, Choice):
        st.segmented_control(
            parameter.label,
            parameter.options,
            format_func=parameter.options.__getitem__,
            default=set_control(key, value),
            required=True,
            key=key,
            help=parameter.help,
            on_change=lambda: inputs.set(name, state[key]),
            width="stretch",
        )
        return
    number = int if parameter.whole else float
    middle = (parameter.low + parameter.high) / 2
    when_off = number(inputs.switched_off.get(name, parameter.default or middle) or 0)
    if parameter.switch and switch:
        st.toggle(
            parameter.switch,
            set_control(switch_key, value is not None),
            key=switch_key,
            on_change=lambda: inputs.set(name, when_off if state[switch_key] else None),
        )
    if not parameter.typed:
        sliders.slider(name, partial(inputs.move, name), when_off)
        return
    unit, last = sliders.units.unit_for(parameter.unit), when_off if value is None else float(value)
    key = key if unit.size == 1 else f"{key}.{unit.name}"
    shown = number(last if unit.size == 1 else round(unit.of(last), 4))
    st.number_input(  # With no bounds, so that the scenario says what is wrong with a value.
        f"{parameter.label} ({unit.name})" if unit.name else parameter.label,
        value=set_control(key, shown),
        step=number(unit.step or parameter.step),
        format="%g",
        key=key,
        help=parameter.help,
        disabled=value is None,
        on_change=lambda: inputs.set(name, in_engine_units(state[key], unit)),
    )


def in_engine_units(shown: float, unit: Unit) -> float:
    return shown if unit.size == 1 else round(unit.to_engine(shown), 9)
