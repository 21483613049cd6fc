"""What a site still lacks for an answer, with the way to each step of the form that asks for it."""

from collections.abc import Sequence

import streamlit as st

from parts.frame.link import SITE_ID
from parts.live import blocks
from parts.own.draft import Draft
from parts.own.faults import STEP_NAMES, STEPS, Fault, needs_of, sentences
from parts.own.merging import ID
from spanlife.decisions.site_study import is_assessed
from spanlife.sites.needs import for_site
from spanlife.sites.site import Site


def can_be_assessed(site: Site) -> bool:
    return not for_site(site) and is_assessed(site)


def show_lacking(draft: Draft, faults: Sequence[Fault] = ()) -> None:
    """The faults, and the inputs that an assessment needs. With neither, it shows nothing."""
    if not (lacking := [*faults, *needs_of(draft)]):
        return
    st.subheader("What the assessment still needs", anchor=False)
    for step in STEPS:
        if not (own := [fault for fault in lacking if fault.step == step]):
            continue
        with st.container(key=f"lacking-{step[0]}", horizontal=True, vertical_alignment="center"):
            address = {"step": STEP_NAMES[step], SITE_ID: draft.id}
            if detail := draft.get(("details", own[0].detail or 0, ID)):
                address["detail"] = detail
            label, icon = f"**Go to {step[3:]}**", ":material/edit:"
            st.page_link("your_bridge.py", label=label, icon=icon, query_params=address, width=150)
            st.html(blocks.paragraph(*sentences(own, draft)).above)
