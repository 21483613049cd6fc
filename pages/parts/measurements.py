"""The editor for later measurements of a crack."""

from collections.abc import Callable
from datetime import date, timedelta
from typing import Any

import streamlit as st

from parts.controls import in_engine_units
from parts.link import Inputs
from spanlife.studies.limit.measurements import (
    EARLIEST,
    LATEST,
    MOST_MEASUREMENTS,
    Measurement,
    day_in,
    measurements_in,
)
from spanlife.units import shown

_A_YEAR = timedelta(days=365)
_DAYS: dict[str, Any] = {"min_value": EARLIEST, "max_value": LATEST, "format": "YYYY-MM-DD"}


def edit_measurements(inputs: Inputs) -> None:
    panel = st.expander("Later measurements", key="measurements", on_change="rerun")
    if not panel.open:
        return
    state, rows = st.session_state, measurements_in(str(inputs.values["measured"]))
    first = day_in(str(inputs.values["found_on"]))

    def store(new: list[Measurement]) -> None:
        inputs.set("measured", "; ".join(map(str, new)))

    def add() -> None:
        start = first or date.today() - _A_YEAR
        last = rows[-1] if rows else Measurement(start, float(inputs.values["crack"] or 0))
        inputs.set("found_on", str(start))
        store([*rows, Measurement(min(last.day + _A_YEAR, LATEST), last.depth_mm)])

    with panel:
        state["found_on"] = first
        st.date_input(
            "Crack depth first measured on",
            first,
            key="found_on",
            on_change=lambda: inputs.set("found_on", str(state["found_on"] or "")),
            **_DAYS,
        )
        for index in range(len(rows)):
            _row(rows, index, store)
        with st.container(horizontal=True):
            st.button("Add one", on_click=add, disabled=len(rows) >= MOST_MEASUREMENTS)
            st.button("Remove last", on_click=store, args=(rows[:-1],), disabled=not rows)


def _row(rows: list[Measurement], index: int, store: Callable[[list[Measurement]], None]) -> None:
    state, unit, row = st.session_state, shown().size, rows[index]
    day, depth = f"measured.{index}.day", f"measured.{index}.{unit.name}"
    state[day], state[depth] = row.day, max(round(unit.of(row.depth_mm), 4), 0.001)

    def put(new: Measurement) -> None:
        store([*rows[:index], new, *rows[index + 1 :]])

    left, right = st.columns([3, 2], gap="xsmall")
    left.date_input(
        f"Date {index + 1}",
        row.day,
        key=day,
        on_change=lambda: put(row._replace(day=state[day] or row.day)),
        **_DAYS,
    )
    right.number_input(
        f"Depth {index + 1}, {unit.name}",
        min_value=0.001,
        value=state[depth],
        format="%g",
        key=depth,
        on_change=lambda: put(row._replace(depth_mm=in_engine_units(state[depth], unit))),
    )
