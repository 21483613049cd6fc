"""The compute page: the server's jobs, and each study's surrogate."""

import streamlit as st

from parts.compute.job_list import show_jobs
from parts.compute.model_card import show_surrogate
from spanlife.papers.catalogue import PAPERS
from spanlife.views.sentences.studies import WORDINGS

st.title("Compute", anchor=False)
jobs, surrogates = st.tabs(["Jobs", "Surrogates"], key="tab", on_change="rerun")
if jobs.open:
    with jobs:
        show_jobs()
if surrogates.open:
    with surrogates:
        titles = {WORDINGS[name].title: paper for name, paper in PAPERS.items()}
        title = st.segmented_control(
            "Study",
            titles,
            default=next(iter(titles)),
            required=True,
            key="study",
            persist_state="session",
            label_visibility="collapsed",
        )
        show_surrogate(titles[title])
