"""The editor for later measurements of a crack."""

from collections.abc import Callable
from functools import partial
from typing import Any

import streamlit as st

from parts.frame.controls import in_engine_units
from parts.frame.entries import set_control
from parts.frame.link import Inputs
from parts.frame.units import units_in_use
from spanlife.papers.girder.limit.measurements import (
    MOST_MEASUREMENTS,
    Measurement,
    measurements_in,
)
from spanlife.study.dated import EARLIEST, LATEST, day_in

_DAYS: dict[str, Any] = {"min_value": EARLIEST, "max_value": LATEST, "format": "YYYY-MM-DD"}


def edit_measurements(inputs: Inputs) -> None:
    state, rows = st.session_state, measurements_in(str(inputs.values["measured"]))
    first = day_in(str(inputs.values["found_on"]))

    def store(new: list[Measurement]) -> None:
        inputs.set("measured", "; ".join(map(str, new)))

    def change(index: int, **fields: Any) -> None:
        now = measurements_in(str(inputs.values["measured"]))  # With any entry since the last run
        store([row._replace(**fields) if at == index else row for at, row in enumerate(now)])

    def add() -> None:
        day, depth = state["measured.new.day"], state["measured.new.depth"]
        state["measured.new.lacking"] = not (first and day and depth)
        if not state["measured.new.lacking"]:
            store([*rows, Measurement(day, in_engine_units(depth, units_in_use().size))])
            state["measured.new.day"] = state["measured.new.depth"] = None

    st.date_input(
        "Crack depth first measured on",
        set_control("found_on", first),
        key="found_on",
        on_change=lambda: inputs.set("found_on", str(state["found_on"] or "")),
        **_DAYS,
    )
    for index, row in enumerate(rows):
        _row(row, index, partial(change, index))
    if rows:
        icon = ":material/close:"
        st.button("Remove the last", on_click=store, args=(rows[:-1],), type="tertiary", icon=icon)
    if len(rows) < MOST_MEASUREMENTS:
        _new_row(add)


def _new_row(add: Callable[[], None]) -> None:
    """It starts empty, and counts only once it is added."""
    with st.form("measured.new", border=False):
        left, right = st.columns([3, 2], gap="xsmall")
        left.date_input("Measured again on", None, key="measured.new.day", **_DAYS)
        label = f"Depth, {units_in_use().size.name}"
        right.number_input(label, 0.001, value=None, format="%g", key="measured.new.depth")
        st.form_submit_button("Add it", on_click=add)
    if st.session_state.pop("measured.new.lacking", False):
        st.error("Give the date of the first measurement, and this one's date and depth.")


def _row(row: Measurement, index: int, change: Callable[..., None]) -> None:
    state, unit = st.session_state, units_in_use().size
    day, depth = f"measured.{index}.day", f"measured.{index}.{unit.name}"
    left, right = st.columns([3, 2], gap="xsmall")
    left.date_input(
        f"Date {index + 1}",
        set_control(day, row.day),
        key=day,
        on_change=lambda: change(day=state[day] or row.day),
        **_DAYS,
    )
    right.number_input(
        f"Depth {index + 1}, {unit.name}",
        min_value=0.001,
        value=set_control(depth, max(round(unit.of(row.depth_mm), 4), 0.001)),
        format="%g",
        key=depth,
        on_change=lambda: change(depth_mm=in_engine_units(state[depth], unit)),
    )
