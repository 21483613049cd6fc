"""A visitor's own bridge, as three steps from its drawings to its assessment."""

from pathlib import Path

import streamlit as st

from parts.frame.link import SITE_ID
from parts.frame.units import units_in_address, units_in_use, units_switch
from parts.live import blocks
from parts.own.bridge import show_bridge
from parts.own.details import show_details
from parts.own.faults import BRIDGE, STEP_NAMES, STEPS, faults_of, needs_of, sentences
from parts.own.form import Form
from parts.own.road import show_road
from parts.own.saving import site_of
from parts.own.shelf import (
    ANSWER,
    addressed_draft,
    example_button,
    show_answer,
    show_notes,
    show_shelf,
)
from spanlife.sites.site import Site

state, asked = st.session_state, st.query_params.get("step")
is_new = state.get("page_is_new") or "step" not in state
st.html(Path(__file__).parent / "parts" / "own" / "path.css")
with st.container():
    draft = addressed_draft()
    show_notes(draft)
if asked == ANSWER:
    show_answer(draft)
# The two differ only while the draft cannot be saved.
site = site_of(draft) if draft.is_touched else draft.saved or Site()
form = Form(draft, units_in_use(), faults_of(draft, units_in_use()))
needs = needs_of(draft)
with st.sidebar:
    show_shelf(draft)

if is_new:
    state["step"] = next((step for step in STEPS if STEP_NAMES[step] == asked), BRIDGE)
    draft.detail = st.query_params.get("detail", draft.detail)
address = {"step": STEP_NAMES[state["step"]], SITE_ID: draft.id if draft.saved else "new"}
address |= units_in_address()
if st.query_params.to_dict() != address:
    st.query_params.from_dict(address)
state.pop("edited", None)

with st.container(key="path", width=1200):
    with st.container(horizontal=True, vertical_alignment="bottom"):
        with st.container(key="title"):
            st.html(blocks.headline(site.name if draft.saved else "Assess your own bridge").above)
        with st.container(width=240):
            units_switch()
        if st.button("See the answer", icon=":material/arrow_forward:", icon_position="right"):
            show_answer(draft)
    with st.container(horizontal=True, vertical_alignment="center", key="welcome"):
        if not draft.saved:
            st.markdown("Fill in three short steps from the drawings, or", width="content")
            example_button("Start from a worked example")

    tabs = st.tabs(STEPS, key="step", on_change="rerun")
    shows = (show_bridge, show_road, show_details)
    for tab, step, following, show in zip(tabs, STEPS, (*STEPS[1:], None), shows, strict=True):
        if not tab.open:
            continue
        with tab:
            with st.container():
                show(form, site)
            unsaid = [one for one in (*form.faults, *needs) if one not in form.said]
            with st.container(horizontal=True, vertical_alignment="center"):
                if following:
                    label, onward = f"Next: {STEP_NAMES[following]}", {"step": following}
                    st.button(label, on_click=state.update, args=(onward,), type="primary")
                elif st.button("Next: answer", type="primary"):
                    show_answer(draft)
                if lacking := sentences([one for one in unsaid if one.step == step], draft):
                    st.html(blocks.paragraph(*lacking).above)
