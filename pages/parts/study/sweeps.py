"""Sweeping one or two of a study's parameters from its page."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

import streamlit as st

from parts.compute import jobs
from parts.frame.charts import show_chart
from parts.frame.page import show_stored_warnings
from parts.frame.units import units_in_use
from parts.live.page import Sliders
from parts.live.slider import Slider
from spanlife.compute.requests import SweepRequest
from spanlife.explore.sweep import Sweep, spaced
from spanlife.study.scenario import Choice, Scenario, Text, Value
from spanlife.study.study import Study
from spanlife.support.quantities import tidy
from spanlife.surrogates.model import Model
from spanlife.surrogates.store import QUICK
from spanlife.views.charts.sweep import curves, life_map, sweep_notes, sweep_warnings
from spanlife.views.sentences.inputs import inputs_text, stated_ends
from spanlife.views.sentences.notices import with_labels

_Values = Callable[[], Sequence[object]]
"""A parameter's values, which are made and checked only when the sweep starts."""


def show_sweeps(study: Study[Any], scenario: Scenario, model: str, sliders: Sliders[Any]) -> None:
    job = jobs.my_latest("sweep", study)
    if st.session_state.get("page_is_new") and job and job.active:
        st.session_state["sweeps"] = True  # After a reload, the running sweep is in view.
    panel = st.expander(
        "Sweep one or two parameters", icon=":material/grid_on:", key="sweeps", on_change="rerun"
    )
    if not panel.open:
        return
    with panel:
        _form(study, scenario, model)
        with st.container():
            if job:
                jobs.show_status(job)
            sweep = jobs.outcome_of(job)
        if isinstance(sweep, Sweep):
            moved = _moved(sweep, scenario)
            sliders.rerun_when(lambda other: _moved(sweep, other) != moved)
            with st.container():
                if moved:
                    then = inputs_text(type(scenario), moved, units_in_use())
                    st.info(f"The sliders have moved since this sweep at {then}.")
                elif job and (
                    not job.is_current or sweep.model not in (None, _name(study.find_model(model)))
                ):
                    st.info("This sweep is from another model or an earlier version.")
            show_sweep(sweep, "sweep")


def _moved(sweep: Sweep, scenario: Scenario) -> dict[str, Value]:
    """The sweep's inputs that the sliders no longer have."""
    now = scenario.values()
    return {name: value for name, value in sweep.inputs.items() if value != now[name]}


def _name(model: Model | None) -> str:
    return model.name if model else QUICK


def show_sweep(sweep: Sweep, key: str) -> None:
    view = "Curves"
    if len(sweep.over) == 2:
        view = st.segmented_control(
            "Show as",
            ["Map", "Curves"],
            default="Map",
            required=True,
            key=f"{key}.view",
            label_visibility="collapsed",
        )
    chart = life_map(sweep, units_in_use()) if view == "Map" else curves(sweep, units_in_use())
    show_chart(replace(chart, name=key))
    show_stored_warnings(sweep_warnings(sweep, units_in_use(), with_labels))
    st.caption(" ".join(sweep_notes(sweep, units_in_use())))


def _form(study: Study[Any], scenario: Scenario, model: str) -> None:
    if refusal := jobs.why_no_jobs():
        st.caption(refusal)
        return
    st.caption("Gives the life over a grid. Everything else stays as the sliders have it.")
    parameters = scenario.parameters()
    names = sorted(  # As the sidebar has them, so that the first choice is one that matters.
        (name for name, one in parameters.items() if not (isinstance(one, Text) or one.hidden)),
        key=lambda name: (bool(parameters[name].group), not parameters[name].first),
    )
    ranges = _axis(study, scenario, "Sweep", names)
    ranges |= _axis(study, scenario, "And", [name for name in names if name not in ranges])
    with st.container(horizontal=True, vertical_alignment="bottom"):
        method = st.segmented_control(
            "Method",
            ["surrogate", "simulation"],
            format_func=str.capitalize,
            default="surrogate",
            key="sweep-method",
            persist_state="session",
            required=True,
            label_visibility="collapsed",
        )
        seed = 0
        if method == "simulation":
            with st.container(width=160):
                seed = jobs.seed_input("sweep-seed")
        pressed = st.button("Run the sweep", type="primary")

    def request() -> SweepRequest:
        over = {name: values() for name, values in ranges.items()}
        return SweepRequest.of(study, scenario.values(), over, method, model=model, seed=seed)

    if pressed:
        jobs.start(request, type(scenario))


def _axis(
    study: Study[Any], scenario: Scenario, label: str, names: list[str]
) -> dict[str, _Values]:
    """A row that picks a parameter and its range. The second row may stay empty."""
    which, *fields = st.columns([2, 1, 1, 1])
    name = which.selectbox(
        label,
        names,
        index=0 if label == "Sweep" else None,
        format_func=lambda name: scenario.parameter(name).label,
        placeholder="A second parameter (optional)",
        key=f"{study.name}.{label}",
        persist_state="session",
    )
    if name is None:
        return {}
    parameter, key = scenario.parameter(name), f"{study.name}.{label}.{name}"
    if isinstance(parameter, Choice):
        return {name: partial(list, parameter.options)}
    slider = Slider.of(name, parameter, units_in_use())
    unit, (low, high) = slider.unit.name, _first_range(slider, scenario)
    typed = [
        field.text_input(
            f"{end} ({unit})" if unit else end,
            f"{value:.12g}",
            max_chars=40,
            key=f"{key}.{end}.{unit}",
            autocomplete="off",
            persist_state="session",
        )
        for field, end, value in zip(fields, ("From", "To"), (low, high), strict=False)
    ]
    # Points a round number of slider steps apart have round values.
    steps = round((high - low) / slider.step)
    even = [steps // apart for apart in (10, 5, 2) if steps % apart == 0]
    usual = next((gaps + 1 for gaps in even if 8 <= gaps <= 20), 11)
    count = fields[2].number_input(
        "Points", value=usual, key=f"{key}.points.{unit}", persist_state="session"
    )

    def values() -> list[float]:
        start, end = map(slider.typed_number, typed)
        return spaced(start, end, count, whole=parameter.whole)

    return {name: values}


def _first_range(slider: Slider, scenario: Scenario) -> tuple[float, float]:
    """In the slider's unit. A converted range is narrowed to tens of its steps, if it has room."""
    parameter = slider.parameter
    low, high = stated_ends(parameter.low, parameter.highest(scenario.values()), slider.unit)
    ten = 10 * slider.unit.step
    if not ten or high - low < 4 * ten:
        return low, high
    return math.ceil(tidy(low / ten)) * ten, math.floor(tidy(high / ten)) * ten
