"""The compute page: the server's jobs, and each study's surrogate."""

import streamlit as st

from parts.job_list import show_jobs
from parts.model_card import show_surrogate
from spanlife.studies import STUDIES

st.title("Compute", anchor=False)
jobs, surrogates = st.tabs(["Jobs", "Surrogates"], key="tab", on_change="rerun")
if jobs.open:
    with jobs:
        show_jobs()
if surrogates.open:
    with surrogates:
        for study in STUDIES.values():
            show_surrogate(study)
