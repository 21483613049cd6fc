"""The presentation's sliders, and the row of buttons under them."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from parts.frame import controls
from parts.frame.entries import set_control
from parts.frame.link import Inputs
from parts.frame.units import units_switch
from parts.live.page import Sliders

# A slider that kept the focus after a drag would take the arrow keys that step through the views.
_LET_GO = """<script>
window.spanlifeLetGo ??= ({ target }) => target.closest?.(".st-key-presented [type=range]")?.blur();
document.addEventListener("click", window.spanlifeLetGo);
</script>"""


class Views(NamedTuple):
    sliders: Mapping[str, Sequence[str]]
    """The names of each view's sliders, by the view's title."""
    first: str


Presented = Sequence[str] | Views
"""The names of the sliders, if the presentation has one view."""


def presentation_controls(
    page: str, presented: Presented, inputs: Inputs, sliders: Sliders[Any]
) -> tuple[str, DeltaGenerator]:
    """Gives the title of the view to show, and a place among the buttons for the page's own."""
    views = presented if isinstance(presented, Views) else Views({"": presented}, "")
    title: str = st.session_state.setdefault(f"{page}.view", views.first)
    with st.container(key="presented"):
        names = views.sliders[title]
        for column, name in zip(
            st.columns(len(names), gap="large", vertical_alignment="bottom"), names, strict=True
        ):
            with column:
                switch = not isinstance(presented, Views) or inputs.values[name] is None
                controls.control(f"{page}.{name}", name, inputs, sliders, switch=switch)
    with st.container(
        key="presentation-bar", horizontal=True, vertical_alignment="center", gap="xsmall"
    ):
        if len(views.sliders) > 1:
            _steps(f"{page}.view", list(views.sliders))
        st.space("stretch")
        place = st.container(horizontal=True, width="content")
        with st.popover("Units", type="tertiary"):
            units_switch()
        st.button(
            "Leave the presentation",
            type="tertiary",
            on_click=inputs.set_option,
            args=("view", None),
        )
    return title, place


def _steps(key: str, titles: list[str]) -> None:
    state = st.session_state

    def step(by: int) -> None:
        state[key] = titles[(titles.index(state[key]) + by) % len(titles)]

    st.button(
        "Previous", "previous-view", shortcut="Left", type="tertiary", on_click=step, args=(-1,)
    )
    st.segmented_control(
        "View",
        titles,
        default=set_control(f"{key}.tabs", state[key]),
        required=True,
        key=f"{key}.tabs",
        on_change=lambda: state.update({key: state[f"{key}.tabs"]}),
        label_visibility="collapsed",
    )
    st.button("Next", "next-view", shortcut="Right", type="tertiary", on_click=step, args=(1,))
    st.html(_LET_GO, unsafe_allow_javascript=True, width="content")
