"""The dashboard's entry point: `streamlit run app.py`."""

import sys
from pathlib import Path

import streamlit as st

HERE = Path(__file__).resolve().parent
sys.path[:0] = [str(HERE / "pages"), str(HERE / "engine")]

from parts.frame.entries import let_callbacks_finish  # noqa: E402

let_callbacks_finish()  # It comes first, because the rest may not import with another Streamlit.

from parts.frame import server  # noqa: E402

app = st.App(
    HERE / "pages" / "shell.py",
    lifespan=server.lifespan,
    routes=server.routes(),
    middleware=server.middleware(),
    on_script_error=server.explain,
)
