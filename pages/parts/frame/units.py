"""The visitor's units, which hold on every page."""

import streamlit as st

from parts.frame.entries import set_control
from spanlife.support.units import SYSTEMS, System

_COOKIE = "spanlife_units"


def visitors_units() -> str:
    return str(st.session_state.get("units") or browsers_units())


def browsers_units() -> str:
    """Those that every page opens in: the last choice made in this browser, or else tonnes, or US
    units if it is set for the US."""
    if (chosen := st.context.cookies.get(_COOKIE)) in SYSTEMS:
        return str(chosen)
    return "us" if "US" in (st.context.locale or "").upper().split("-")[1:] else "tonnes"


def units_in_address(*, always: bool = False) -> dict[str, str]:
    """An address names the units only if the page would open in others, or `always`."""
    units = visitors_units()
    return {"units": units} if always or units != browsers_units() else {}


def units_in_use() -> System:
    return SYSTEMS[visitors_units()]


def take_units_from_address() -> None:
    """Only when the address changes, since it lags behind the switch."""
    state, given = st.session_state, st.query_params.get("units", "").strip().lower()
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
