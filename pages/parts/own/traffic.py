"""A site's trucks: a fleet fitted to weigh-in-motion files."""

from collections.abc import Callable

import streamlit as st

from parts.frame.charts import show_chart, show_table
from parts.frame.entries import set_control
from parts.frame.page import show_warnings
from parts.frame.units import units_in_use
from parts.own.columns import show_columns, show_notes, show_other_readings
from parts.own.uploads import Upload, upload
from spanlife.readers.weighings.column_units import READING_OF_ROLE
from spanlife.readers.weighings.columns import ROLES
from spanlife.readers.weighings.doubts import DOUBTS
from spanlife.readers.weighings.files import READINGS
from spanlife.readers.weighings.survey import Survey, Surveyed, survey
from spanlife.views.charts.examples import wim_example, wim_template
from spanlife.views.charts.survey import fit_chart, weighed_chart
from spanlife.views.sentences.survey import class_rows, dropped_rows, summary

Offer = Callable[[Survey, float | None, Callable[[], None]], None]
"""Asks whether to use a survey. It also takes the trucks a day that the visitor typed for a survey
with no count, and a function that ends the question."""

_UNITS = {role: (reading, READINGS[reading]) for role, reading in READING_OF_ROLE.items()}
_OTHER_READINGS = {
    "format": "Format",
    "decimal": "Decimal mark",
    "dates": "Dates",
    "wheels": "Wheel loads are for",
    "repeats": "Repeated rows",
    "clock": "A clock that jumps is",
    "rows": "Rows that seem a summary are",
}


def show_weighings(key: str, offer: Offer) -> None:
    """The upload, what it holds, and a button that opens the `offer`. `key` is the site's own."""
    label = "A weigh-in-motion file, or several: CSV, xlsx, Parquet, FHWA or BTLS, zipped or not"
    if files := upload("trucks", label, wim_template, wim_example, many=True):
        _show_survey(files, key, offer)


def _show_survey(files: Upload, key: str, offer: Offer) -> None:
    surveyed = files.read(survey)
    show_columns(
        files, ROLES, _UNITS, weighed_chart(surveyed, units_in_use()) if surveyed else None
    )
    show_other_readings(files, _OTHER_READINGS, READINGS)
    if surveyed:
        _report(files, surveyed, key, offer)


def _report(files: Upload, surveyed: Surveyed, key: str, offer: Offer) -> None:
    found, units = surveyed.survey, units_in_use()
    st.subheader("What the weighings hold", anchor=False)
    _places(files, found)
    st.markdown(summary(found, units))
    doubts = [DOUBTS[doubt] for doubt in found.doubts]
    show_notes([warning for warning in found.warnings if warning not in doubts])
    show_warnings(doubts)
    state, typed = st.session_state, None
    with st.container(horizontal=True, vertical_alignment="bottom"):
        if not found.adtt:
            typed = st.number_input("Trucks a day, if you know", 1, 1_000_000, None, 100, width=220)
        is_asking = state.get(key) == found
        st.button(
            "Use these trucks",
            type="primary",
            disabled=is_asking,
            on_click=state.update,
            args=({key: found},),
        )
    with st.container():
        if is_asking:
            offer(found, typed, lambda: state.update({key: None}))
    if found.dropped:
        show_table(dropped_rows(found))
    if found.gaps:
        show_table([("Gap from", "Hours"), *((gap.start, f"{gap.hours:g}") for gap in found.gaps)])
    st.subheader("How well does the fleet fit?", anchor=False)
    names = [kind.name for kind in found.fleet.classes]
    name = st.selectbox("Show the fit for", names, None, placeholder="All classes", width=320)
    chart = fit_chart(surveyed, name, units)
    st.markdown(chart.description)
    show_chart(chart)
    show_table(class_rows(found.fleet, units))


def _places(files: Upload, found: Survey) -> None:
    """Choosing the trucks that cross this bridge."""
    if max(map(len, (found.stations, found.directions, found.lanes))) < 2:
        return
    with st.container(horizontal=True):
        if len(found.stations) > 1:
            with st.container(width=220):
                files.choose("Station", "station", (*found.stations, "all"))
        if len(found.directions) > 1:
            with st.container(width=220):
                files.choose("Direction", "direction", found.directions, found="All")
        if len(found.lanes) > 1:
            state, key = st.session_state, f"{files.key}.lanes"
            chosen = files.readings.get("lanes", "").split(",")
            st.multiselect(
                "Lanes that load the girder",
                found.lanes,
                set_control(key, [lane for lane in found.lanes if lane in chosen]),
                key=key,
                on_change=lambda: files.set("lanes", ",".join(state[key])),
                placeholder="All",
                width=320,
            )
