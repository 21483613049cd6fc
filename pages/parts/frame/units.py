"""The visitor's units, which hold on every page."""

import streamlit as st

from parts.frame.entries import set_control
from spanlife.support.units import SYSTEMS, System

DEFAULT_UNITS = "kn"
_COOKIE = "spanlife_units"


def visitors_units() -> str:
    return str(st.session_state.get("units", DEFAULT_UNITS))


def chosen_units() -> str | None:
    return st.session_state.get("units")


def open_in_road_units() -> None:
    """For a visitor who has chosen none: tonnes, or US tons if their browser is set for the US."""
    region = (st.context.locale or "").upper().split("-")[1:]
    st.session_state.setdefault("units", "us" if "US" in region else "tonnes")


def units_in_use() -> System:
    return SYSTEMS[visitors_units()]


def take_units_from_address() -> None:
    """Only when the address changes, since it lags behind the switch."""
    state, given = st.session_state, st.query_params.get("units", "").strip().lower()
    if "units" not in state and st.context.cookies.get(_COOKIE) in SYSTEMS:
        state["units"] = st.context.cookies[_COOKIE]
    if given in SYSTEMS and given != state.get("units.seen") and not state.get("edited"):
        state["units"] = given
    state["units.seen"] = given


def units_switch() -> None:
    state = st.session_state
    box = st.container(gap=None)
    box.segmented_control(
        "Units",
        SYSTEMS,
        format_func=lambda name: SYSTEMS[name].label,
        default=set_control("units.switch", visitors_units()),
        required=True,
        key="units.switch",
        help="US is short tons, feet and inches. A sign shows whole tons of the kind chosen.",
        on_change=lambda: state.update(units=state["units.switch"], edited=True, units_chosen=True),
        width="stretch",
    )
    if state.get("units_chosen"):  # So that it holds in a new tab, and on a page with no link
        cookie = f"{_COOKIE}={visitors_units()}; Max-Age=31536000; Path=/; SameSite=Lax"
        box.html(f"<script>document.cookie = '{cookie}'</script>", unsafe_allow_javascript=True)
