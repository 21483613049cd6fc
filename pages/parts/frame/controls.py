"""A page's sliders, made from its scenario's parameters."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import partial
from itertools import chain
from typing import Any

import streamlit as st

from parts.frame.entries import set_control
from parts.frame.link import Inputs, read_address
from parts.frame.text import literal
from parts.frame.units import units_in_use
from parts.live.page import Sliders
from parts.own.sites import put_site
from spanlife.sites.site import Site
from spanlife.study.scenario import VARIABLES, Choice, Scenario, Text, Value
from spanlife.support.errors import InputError
from spanlife.support.units import Unit
from spanlife.views.sentences.inputs import fault_text

Editor = Callable[[Inputs], None]
_LONGEST_ROW = 27
"""The number of characters that a row of buttons can hold in the sidebar."""


def visitors_inputs(page: str, kind: type[Scenario]) -> Inputs:
    """Read from the address, if that is new to this visitor."""
    state, key = st.session_state, f"{page}.inputs"
    if key not in state or not state[key].are_current():
        state[key] = read_address(kind, st.query_params.to_dict())
    state.pop("edited", None)
    inputs: Inputs = state[key]
    return inputs


def show_controls(
    page: str,
    inputs: Inputs,
    sliders: Sliders[Any],
    folds: Mapping[str, Sequence[str | Editor]],
) -> None:
    """The main sliders, and then the folds. `folds` has the contents of each by its title: groups
    of parameters, and the page's own controls. Any other group gets a fold of its own."""
    groups: dict[str, list[str]] = {}
    for name, one in sorted(sliders.run.kind.parameters().items(), key=lambda x: not x[1].first):
        if not (isinstance(one, Text) or one.hidden):
            groups.setdefault(one.group, []).append(name)

    def show(part: str | Editor) -> None:
        if callable(part):
            part(inputs)
            return
        for name in groups.get(part, ()):
            control(f"{page}.{name}", name, inputs, sliders)

    with st.container():
        show("")
    placed = {"", VARIABLES, *chain(*folds.values())}
    for title, parts in {**folds, **{one: [one] for one in groups if one not in placed}}.items():
        # Every widget adds to the time of a rerun, even when folded away.
        if (fold := st.expander(title, key=title, on_change="rerun")).open:
            with fold:
                for part in parts:
                    show(part)


def reset(page: str, kind: type[Scenario], inputs: Inputs, site: Site | None) -> None:
    """Start again from the same bridge."""
    state, example = st.session_state, inputs.options.get("example")
    fresh = state[f"{page}.inputs"] = read_address(kind, {"example": example} if example else {})
    if site:
        put_site(kind, fresh, site, on=True)
    state.pop(f"{page}.chosen", None)
    state["edited"] = True


def show_link_faults(inputs: Inputs, sliders: Sliders[Any]) -> None:
    # The container is always there, so that a message never shifts the charts to new places.
    with st.container():
        if inputs.faults:
            listed = "".join(f"\n- {literal(fault)}" for fault in inputs.faults)
            st.error(f"Part of this link was not used, and defaults stand in for it:{listed}")
            sliders.rerun_when(lambda scenario: not inputs.faults)


@contextmanager
def stopping_on_bad_input(
    kind: type[Scenario], instead: Callable[[InputError], None] | None = None
) -> Iterator[None]:
    """`instead` takes the place of `show_refusal`."""
    try:
        yield
    except InputError as error:
        (instead or partial(show_refusal, kind))(error)
        st.stop()


def show_refusal(kind: type[Scenario], error: InputError) -> None:
    fault = literal(fault_text(error, kind, units_in_use()))
    st.error(f"There is no answer for these inputs: {fault}")


def control(
    key: str, name: str, inputs: Inputs, sliders: Sliders[Any], *, bare: bool = False
) -> None:
    """A value changes only when its own control is moved, so a change of units leaves it exact.

    A `bare` one stands in a table, whose headings label it.
    """
    state, switch_key, value = st.session_state, f"{key}.on", inputs.values[name]
    parameter = sliders.run.kind.parameter(name)
    if isinstance(parameter, Choice):
        _choice(key, parameter, value, lambda: inputs.set(name, state[key]), bare=bare)
        return
    number = int if parameter.whole else float
    middle = (parameter.low + parameter.high) / 2
    when_off = number(inputs.switched_off.get(name, parameter.default or middle) or 0)
    if parameter.switch:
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
        format="%.5g" if bare else "%g",
        key=key,
        help=parameter.help,
        disabled=value is None,
        label_visibility="collapsed" if bare else "visible",
        on_change=lambda: inputs.set(name, in_engine_units(state[key], unit)),
    )


def _choice(
    key: str, parameter: Choice, value: Value, on_change: Callable[[], None], *, bare: bool
) -> None:
    """A row of buttons, or a list where they would not fit."""
    label, options = parameter.label, parameter.options
    shared: dict[str, Any] = {"key": key, "help": parameter.help, "on_change": on_change}
    shared["format_func"] = options.__getitem__
    set_control(key, value)
    shared["label_visibility"] = "collapsed" if bare else "visible"
    if bare or sum(map(len, options.values())) > _LONGEST_ROW:
        st.selectbox(label, options, list[Value](options).index(value), **shared)
    else:
        st.segmented_control(
            label, options, default=value, required=True, width="stretch", **shared
        )


def in_engine_units(shown: float, unit: Unit) -> float:
    return shown if unit.size == 1 else round(unit.to_engine(shown), 9)
