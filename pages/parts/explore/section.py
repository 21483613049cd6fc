"""One fold with every way to explore a study."""

import streamlit as st

from parts.compute import jobs
from parts.explore.matters import show_indices, show_tornado
from parts.explore.solving import show_solving
from parts.explore.subject import Subject
from parts.explore.sweeps import show_sweeps

_TOOLS = {
    "What matters here": show_tornado,
    "Solve": show_solving,
    "Over ranges": show_indices,
    "Sweep": show_sweeps,
}
_OF_A_JOB = {"sweep": "Sweep", "sensitivity": "Over ranges"}


def show_explore(subject: Subject) -> None:
    state = st.session_state
    for kind, tool in _OF_A_JOB.items() if state.get("page_is_new") else ():
        if (job := jobs.my_latest(kind, subject.study)) and job.active:
            state.update({"explore": True, "explore-tool": tool})  # It is in view after a reload.
    title = "Explore: what matters, where the threshold lies, and sweeps"
    panel = st.expander(title, icon=":material/explore:", key="explore", on_change="rerun")
    if not panel.open:
        return
    with panel:
        tabs = st.tabs(list(_TOOLS), key="explore-tool", on_change="rerun")
        for tab, show in zip(tabs, _TOOLS.values(), strict=True):
            if tab.open:
                with tab:
                    show(subject)
