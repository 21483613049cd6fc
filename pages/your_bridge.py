"""A visitor's own bridge, as one path from its drawings to an answer."""

from pathlib import Path

import streamlit as st

from parts.frame.link import SITE_ID
from parts.frame.units import units_in_address, units_in_use, units_switch
from parts.live import blocks
from parts.own.answer import show_answer
from parts.own.bridge import show_bridge
from parts.own.details import show_details
from parts.own.faults import ANSWER, BRIDGE, STEPS, faults_of, needs_of, sentences
from parts.own.form import Form
from parts.own.road import show_road
from parts.own.saving import site_of
from parts.own.shelf import addressed_draft, example_button, show_notes, show_shelf
from spanlife.sites.site import Site

NAMES = {step: step[3:].lower() for step in STEPS}
"""Of the steps in the page's address."""

st.html(Path(__file__).parent / "parts" / "own" / "path.css")
with st.container():
    draft = addressed_draft()
    show_notes(draft)
# The two differ only while the draft cannot be saved.
site = site_of(draft) if draft.is_touched else draft.saved or Site()
form = Form(draft, units_in_use(), faults_of(draft, units_in_use()))
needs = needs_of(draft)
with st.sidebar:
    show_shelf(draft)

state = st.session_state
if "step" not in state:
    asked = [step for step in STEPS if NAMES[step] == st.query_params.get("step")]
    state["step"] = asked[0] if asked else ANSWER if site.details else BRIDGE
address = {"step": NAMES[state["step"]], SITE_ID: draft.id if draft.saved else "new"}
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
    with st.container(horizontal=True, vertical_alignment="center", key="welcome"):
        if not draft.saved:
            st.markdown("Fill in three short steps from the drawings, or", width="content")
            example_button("Start from a worked example")

    *tabs, last = st.tabs(STEPS, key="step", on_change="rerun")
    shows = (show_bridge, show_road, show_details)
    for tab, step, following, show in zip(tabs, STEPS[:-1], STEPS[1:], shows, strict=True):
        if not tab.open:
            continue
        with tab:
            with st.container():
                show(form, site)
            unsaid = [one for one in (*form.faults, *needs) if one not in form.said]
            with st.container(horizontal=True, vertical_alignment="center"):
                st.button(
                    f"Next: {NAMES[following]}",
                    on_click=state.update,
                    args=({"step": following},),
                    type="primary",
                )
                if lacking := sentences([one for one in unsaid if one.step == step], draft):
                    st.html(blocks.paragraph(*lacking).above)
    if last.open:
        with last:
            show_answer(form, site, needs)
