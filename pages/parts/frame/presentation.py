"""The presentation's sliders, and the row of buttons under them."""

import re
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from parts.frame import controls
from parts.frame.entries import set_control
from parts.frame.link import Inputs
from parts.frame.units import units_switch
from parts.live.page import Sliders

_HERE = Path(__file__).parent


class Views(NamedTuple):
    sliders: Mapping[str, Sequence[str]]
    """The names of each view's sliders, by the view's title."""
    first: str


Presented = Sequence[str] | Views
"""The names of the sliders, if the presentation has one view."""


def presentation_controls(
    page: str,
    presented: Presented,
    inputs: Inputs,
    sliders: Sliders[Any],
    beside_units: controls.Editor,
) -> tuple[str, DeltaGenerator]:
    """Gives the title of the view to show, and a place among the buttons for the page's own."""
    st.html(_HERE / "presentation.css")
    views = presented if isinstance(presented, Views) else Views({"": presented}, "")
    title = _view_shown(views, inputs)
    with st.container(key="presented"):
        names = views.sliders[title]
        for column, name in zip(
            st.columns(len(names), gap="large", vertical_alignment="bottom"), names, strict=True
        ):
            with column:
                controls.control(f"{page}.{name}", name, inputs, sliders)
    with st.container(
        key="presentation-bar", horizontal=True, vertical_alignment="center", gap="xsmall"
    ):
        if len(views.sliders) > 1:
            _steps(f"{page}.view", views, inputs)
        place = st.container(key="buttons", horizontal=True, width="content", gap="small")
        priced = "currency" in inputs.values
        with st.popover("Units and currency" if priced else "Units", type="tertiary"):
            units_switch()
            beside_units(inputs)
        st.button("Leave", type="tertiary", icon=":material/close:", on_click=_leave, args=[inputs])
    return title, place


def _leave(inputs: Inputs) -> None:
    inputs.set_option("view", None)
    inputs.set_option("slide", None)


def _slide(title: str) -> str:
    """A view's name in the address."""
    return "-".join(re.findall(r"\w+", title.lower().removeprefix("the ")))


def _view_shown(views: Views, inputs: Inputs) -> str:
    asked = inputs.options.get("slide")
    return next((title for title in views.sliders if _slide(title) == asked), views.first)


def _steps(key: str, views: Views, inputs: Inputs) -> None:
    titles = list(views.sliders)

    def show(title: str) -> None:
        inputs.set_option("slide", None if title == views.first else _slide(title))

    def step(by: int) -> None:
        show(titles[(titles.index(_view_shown(views, inputs)) + by) % len(titles)])

    st.button("Previous", "previous-view", type="tertiary", on_click=step, args=(-1,))
    st.segmented_control(
        "View",
        titles,
        default=set_control(key, _view_shown(views, inputs)),
        required=True,
        key=key,
        on_change=lambda: show(st.session_state[key]),
        label_visibility="collapsed",
    )
    st.button("Next", "next-view", type="tertiary", on_click=step, args=(1,))
    st.html(_HERE / "presentation.html", unsafe_allow_javascript=True, width="content")
