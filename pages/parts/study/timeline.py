"""The editor for a deck's timeline. It keeps every row as typed, even one that is wrong."""

from collections.abc import Callable
from functools import partial
from typing import Any

import streamlit as st

from parts.frame.entries import set_control
from parts.frame.link import Inputs
from spanlife.papers.deck.timeline import (
    CRACKS_FOUND,
    EVENTS,
    MOST_ROWS,
    NO_CRACKS,
    Row,
    rows_in,
)

_HISTORIES = {"No cracks found": NO_CRACKS, "Cracks found": CRACKS_FOUND}
_DETAILS = {  # A hint, and what a row starts with
    "inspection": ("New cracks, such as U9R=2 U12L=3", ""),
    "repair": ("", ""),
    "traffic": ("standard or observed", "observed"),
    "cut-weight": ("Per cent", "10"),
    "cut-volume": ("Per cent", "20"),
}


def edit_timeline(inputs: Inputs) -> None:
    rows = rows_in(str(inputs.values["timeline"]))

    def store(new: list[Row]) -> None:
        inputs.set("timeline", "; ".join(map(str, new)))

    def put(index: int, *new: Row) -> None:
        now = rows_in(str(inputs.values["timeline"]))  # Another row may have changed meanwhile.
        store([*now[:index], *new, *now[index + 1 :]])

    def add() -> None:
        years = [int(row.year) for row in rows if row.year.isdecimal() and len(row.year) < 4]
        year = min(max(years, default=20) + 10, int(inputs.values["horizon"] or 0) - 1)
        put(len(rows), Row(str(year), "inspection", ""))

    with st.container(border=True, key="timeline", gap="xsmall"):
        with st.container(horizontal=True, vertical_alignment="center"):
            st.markdown("**Timeline**", width="stretch")
            for label, history in _HISTORIES.items():
                note = "One of the paper's two inspection histories. It replaces the rows."
                st.button(label, on_click=store, args=(rows_in(history),), help=note)
            st.button(
                "Add a row",
                icon=":material/add:",
                on_click=add,
                disabled=len(rows) >= MOST_ROWS,
            )
        for index, row in enumerate(rows[: MOST_ROWS + 1]):
            _row(row, index, partial(put, index))


def _row(row: Row, index: int, put: Callable[..., None]) -> None:
    """`put` takes the row's replacement, or nothing to remove it."""
    state, name = st.session_state, f"Row {index + 1}"
    keys = Row(*(f"timeline.{index}.{field}" for field in Row._fields))
    event = row.event.lower()
    for key, value in zip(
        keys, (row.year, event if event in EVENTS else None, row.detail), strict=True
    ):
        set_control(key, value)

    def take() -> None:
        kind = state[keys.event] or row.event or "?"
        detail = state[keys.detail] if kind == event or kind not in EVENTS else _DETAILS[kind][1]
        year = "".join(state[keys.year].replace(";", " ").split()) or "?"
        put(Row(year, kind, detail))

    options: dict[str, Any] = {"on_change": take, "label_visibility": "collapsed"}
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
        st.markdown(f"{index + 1}\\. Year", width=62)
        st.text_input(f"{name}: year", row.year, key=keys.year, width=64, **options)
        st.selectbox(
            f"{name}: event",
            EVENTS,
            list(EVENTS).index(event) if event in EVENTS else None,
            format_func=EVENTS.__getitem__,
            key=keys.event,
            width=210,
            **options,
        )
        st.text_input(
            f"{name}: detail",
            row.detail,
            key=keys.detail,
            placeholder=_DETAILS.get(event, ("",))[0],
            disabled=event == "repair" and not row.detail,
            **options,
        )
        st.button("Remove", key=f"timeline.{index}.remove", type="tertiary", on_click=put)
