"""The frame around every page."""

from pathlib import Path

import streamlit as st

from parts.frame.turns import PAGE_TURNS
from parts.frame.units import take_units_from_address
from parts.learn.lessons import page_of
from spanlife.papers.catalogue import PAPERS
from spanlife.views.lessons.path import LESSONS
from spanlife.views.sentences.side_by_side import TITLE
from spanlife.views.sentences.studies import WORDINGS

FRAME = Path(__file__).parent / "parts" / "frame"


def study(name: str) -> st.Page:
    return st.Page(f"{name}.py", title=WORDINGS[name].title, url_path=name)


st.set_page_config(page_icon=FRAME / "icon.svg", layout="wide")
st.html(FRAME / "style.css")
st.html(FRAME / "navigation.html", unsafe_allow_javascript=True)
st.html(FRAME / "help_key.html", unsafe_allow_javascript=True)
page = st.navigation(
    {
        "": [st.Page("home.py", title="Spanlife", default=True)],
        "Studies": [st.Page("studies.py", title=TITLE, url_path="studies"), *map(study, PAPERS)],
        "Weight limits": [
            study("limit"),
            st.Page("limit.py", title="Weight limit", url_path="site_limit", visibility="hidden"),
        ],
        "Your bridge": [
            st.Page("your_bridge.py", title="Describe your bridge", url_path="your-bridge"),
            study("assessment"),
        ],
        "Learn": [
            st.Page("learn.py", title="Lessons", url_path="learn"),
            *map(page_of, LESSONS),
            st.Page("validation.py", title="Validation", url_path="validation"),
            st.Page("compute.py", title="Compute", url_path="compute"),
        ],
    },
    position="top",
)
st.session_state["page_is_new"] = st.session_state.get("page") != page.url_path
st.session_state["page"] = page.url_path
take_units_from_address()
with PAGE_TURNS.take():
    page.run()
