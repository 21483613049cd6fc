"""A study's sliders, made from its scenario's parameters."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, TypeVar

import streamlit as st

from parts.link import Inputs, read_address, write_address
from parts.text import literal
from spanlife.errors import InputError
from spanlife.studies.scenario import Choice, Parameter, Scenario, Text, Value
from spanlife.studies.study import Study

S = TypeVar("S", bound=Scenario)


def scenario_from_sidebar(study: Study[S]) -> S:
    """Draw the controls and return their scenario. The page stops here if they do not make one."""
    return scenario_of(study, inputs_from_sidebar(study))


def inputs_from_sidebar(study: Study[Any]) -> Inputs:
    inputs = _inputs(study)
    parameters = study.scenario_type.parameters()
    groups = dict.fromkeys(parameter.group for parameter in parameters.values())
    for group in sorted(groups, key=bool):
        box = st.sidebar.expander(group, key=group, on_change="rerun") if group else st.sidebar
        if getattr(box, "open", True) is False:
            continue  # Every widget adds to the time from slider to curve, even when folded away.
        with box:
            for name, parameter in parameters.items():
                if parameter.group == group and not isinstance(parameter, Text):
                    _control(f"{study.name}.{name}", name, parameter, inputs)
    st.sidebar.button("Reset", on_click=_reset, args=(study,), icon=":material/restart_alt:")
    write_address(study.scenario_type, inputs)
    return inputs


def scenario_of(study: Study[S], inputs: Inputs) -> S:
    # The container is always there, so that a message never shifts the charts to new places.
    with st.container():
        if inputs.faults:
            listed = "".join(f"\n- {literal(fault)}" for fault in inputs.faults)
            st.error(f"Part of this link was not used, and defaults stand in for it:{listed}")
        with stopping_on_bad_input():
            return study.scenario_type.from_values(inputs.values)


@contextmanager
def stopping_on_bad_input() -> Iterator[None]:
    try:
        yield
    except InputError as error:
        st.error(f"There is no answer for these inputs: {literal(str(error))}")
        st.stop()


def _inputs(study: Study[Any]) -> Inputs:
    """This visitor's inputs, read from the address if it is new to them."""
    state, key = st.session_state, f"{study.name}.inputs"
    address = st.query_params.to_dict()
    # In quick moves the address lags behind the sliders. A menu link to the page has none at all.
    keep = state.pop("edited", False) or (state.get("page_is_new") and not address)
    if key not in state or (address != state[key].address and not keep):
        state[key] = read_address(study.scenario_type, address)
    inputs: Inputs = state[key]
    return inputs


def _reset(study: Study[Any]) -> None:
    st.session_state[f"{study.name}.inputs"] = read_address(study.scenario_type, {})
    st.session_state["edited"] = True


def _control(key: str, name: str, parameter: Parameter, inputs: Inputs) -> None:
    state, switch_key = st.session_state, f"{key}.on"
    value = inputs.values[name]

    def take() -> None:
        inputs.set(name, state[key] if state.get(switch_key, True) else None)

    if isinstance(parameter, Choice):
        _put(key, value)
        st.segmented_control(
            parameter.label,
            parameter.options,
            format_func=parameter.show,
            required=True,
            key=key,
            help=parameter.help,
            on_change=take,
            width="stretch",
        )
        return
    if parameter.switch:
        _put(switch_key, value is not None)
        st.toggle(parameter.switch, key=switch_key, on_change=take)
    fallback = (
        (parameter.low + parameter.high) / 2 if parameter.default is None else parameter.default
    )
    shown = float(state.get(key, fallback) if value is None else value)
    # A value past its cap stays on the slider, where the page can say what is wrong with it.
    high = max(parameter.highest(inputs.values), shown, parameter.low + parameter.step)
    number = int if parameter.whole else float
    _put(key, number(shown), again=not parameter.typed and state.get(f"{key}.high") != high)
    state[f"{key}.high"] = high

    options: dict[str, Any] = {
        "step": number(parameter.step),
        "key": key,
        "help": parameter.help,
        "on_change": take,
        "disabled": value is None,
    }
    if parameter.typed:  # With no bounds, so that the scenario says what is wrong with a value.
        unit = f" ({parameter.unit})" if parameter.unit else ""
        st.number_input(parameter.label + unit, format="%g", **options)
    else:
        unit = f" {parameter.unit}".replace(" %", "%%").rstrip()
        st.slider(
            parameter.label,
            number(parameter.low),
            number(high),
            format="percent" if parameter.percent else f"%g{unit}",
            **options,
        )


def _put(key: str, value: Value, *, again: bool = False) -> None:
    """Set a widget only when it must change, or it would fight the hand that is moving it.

    `again` is for a new range, at which Streamlit forgets the value.
    """
    if again or st.session_state.get(key) != value:
        st.session_state[key] = value
