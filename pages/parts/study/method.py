"""The panel that says how an answer was worked out."""

from typing import Any

import streamlit as st

from parts.frame.charts import fold
from spanlife.views.sentences.wording import Wording


def show_method(wording: Wording[Any, Any], source: str) -> None:
    """The surrogate's error stands here, beside what the model leaves out, which matters more."""
    if (panel := fold("The method, and what it leaves out", "menu_book")).open:
        about = wording.about
        with panel:
            st.markdown(f"After {about.paper}. {about.method}")
            for heading, items in (("Assumed", wording.assumed), ("Left out", about.left_out)):
                st.markdown(f"**{heading}**\n" + "".join(f"\n- {item}" for item in items))
            st.markdown(source)
