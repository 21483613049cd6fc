"""Sweeping up to four of a study's parameters from its page."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from typing import cast

import streamlit as st

from parts.compute import jobs
from parts.explore.ranges import range_fields, whole_range
from parts.explore.subject import Subject
from parts.frame.charts import download_button, show_chart
from parts.frame.page import show_stored_warnings
from parts.frame.units import units_in_use
from parts.live.slider import Slider
from parts.study.python import show_python_of
from spanlife.compute.exploring import SweepRequest
from spanlife.explore.sweep import Sweep, spaced
from spanlife.study.scenario import Choice, Text
from spanlife.views.charts.chart import csv_text
from spanlife.views.charts.sweep import (
    curves,
    life_map,
    slice_text,
    sweep_columns,
    sweep_notes,
    sweep_warnings,
)
from spanlife.views.sentences.notices import with_labels

_Values = Callable[[], Sequence[object]]
"""A parameter's values, which are made and checked only when the sweep starts."""
_ROWS = ("Sweep", "And", "Third", "Fourth")
_FURTHER_POINTS = 3


def show_sweeps(subject: Subject) -> None:
    _form(subject)
    job, sweep = subject.latest("sweep")
    if job and isinstance(sweep, Sweep):
        subject.say_if_stale(job, sweep.inputs, None if sweep.other_models else sweep.model)
        show_sweep(sweep, "sweep")
        show_python_of(cast(SweepRequest, job.request), subject.key("sweep-python"))


def show_sweep(sweep: Sweep, key: str) -> None:
    units, view, parts = units_in_use(), "Curves", sweep.slices()
    by_label = {slice_text(sweep, part, units): part for part in parts}
    with st.container(horizontal=True, vertical_alignment="bottom"):
        if len(sweep.over) > 1:
            view = st.segmented_control(
                "Show as",
                ["Map", "Curves"],
                default="Map",
                required=True,
                key=f"{key}.view",
                label_visibility="collapsed",
            )
        shown = by_label[st.selectbox("At", by_label, key=f"{key}.at")] if parts[1:] else sweep
        if parts[1:]:
            download_button(
                "All points as CSV",
                f"spanlife-{key}-all.csv",
                lambda: csv_text(sweep_columns(sweep, units)),
            )
    show_chart(replace((life_map if view == "Map" else curves)(shown, units), name=key))
    show_stored_warnings(sweep_warnings(sweep, units, with_labels))
    st.caption(" ".join(sweep_notes(sweep, units)))


def _form(subject: Subject) -> None:
    if refusal := jobs.why_no_jobs():
        st.caption(refusal)
        return
    st.caption("Gives the life over a grid. Everything else stays as the sliders have it.")
    study, scenario = subject.study, subject.scenario
    names = subject.in_order(
        n for n, one in scenario.parameters().items() if not isinstance(one, Text)
    )
    ranges: dict[str, _Values] = {}
    for count, label in enumerate(_ROWS):
        if len(ranges) == count:
            ranges |= _axis(subject, label, [name for name in names if name not in ranges])
    with st.container(horizontal=True, vertical_alignment="center"):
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
        help_text = "The CSV then has β for every year of each point."
        keep = st.checkbox("Keep the curves", key="sweep-curves", help=help_text)
        pressed = st.button("Run the sweep", type="primary")

    def request() -> SweepRequest:
        over = {name: values() for name, values in ranges.items()}
        return SweepRequest.of(
            study, scenario.values(), over, method, model=subject.choice, seed=seed, curves=keep
        )

    if pressed:
        jobs.start(request, type(scenario))


def _axis(subject: Subject, label: str, names: list[str]) -> dict[str, _Values]:
    """A row that picks a parameter and its range. Any but the first may stay empty."""
    which, *cells = st.columns([2, 1, 1, 1])
    name = which.selectbox(
        label,
        names,
        index=0 if label == _ROWS[0] else None,
        format_func=lambda name: subject.study.parameter(name).label,
        placeholder="Another parameter (optional)",
        key=subject.key(label),
        persist_state="session",
    )
    if name is None:
        return {}
    parameter, key = subject.study.parameter(name), subject.key(f"{label}.{name}")
    if isinstance(parameter, Choice):
        return {name: partial(list, parameter.options)}
    slider = Slider.of(name, parameter, subject.units)
    low, high = whole_range(slider, subject.scenario)
    ends = range_fields(cells, slider, (low, high), key)
    # Points a round number of slider steps apart have round values.
    steps = round((high - low) / slider.step)
    even = [steps // apart for apart in (10, 5, 2) if steps % apart == 0]
    usual = next((gaps + 1 for gaps in even if 8 <= gaps <= 20), 11)
    count = cells[2].number_input(
        "Points",
        value=usual if label in _ROWS[:2] else _FURTHER_POINTS,
        key=f"{key}.points.{slider.unit.name}",
        persist_state="session",
    )

    def values() -> list[float]:
        start, end = ends()
        return spaced(start, end, count, whole=parameter.whole)

    return {name: values}
