"""The frame around every page."""

from pathlib import Path

import streamlit as st

HERE = Path(__file__).parent

st.set_page_config(page_icon=HERE / "parts" / "icon.svg", layout="wide")
st.html(HERE / "parts" / "style.css")
page = st.navigation(
    [
        st.Page("home.py", title="Spanlife", default=True),
        st.Page("girder.py", title="Cracked girder", url_path="girder"),
        st.Page("growth.py", title="Heavier trucks", url_path="growth"),
        st.Page("cable.py", title="Corroding hangers", url_path="cable"),
        st.Page("deck.py", title="Steel deck", url_path="deck"),
        st.Page("joint.py", title="Welded joint", url_path="joint"),
        st.Page("compute.py", title="Compute", url_path="compute"),
    ],
    position="top",
)
st.session_state["page_is_new"] = st.session_state.get("page") != page.url_path
st.session_state["page"] = page.url_path
page.run()
