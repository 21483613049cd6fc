"""Buttons that download a text."""

from collections.abc import Callable

import streamlit as st


def download_button(label: str, file_name: str, text: Callable[[], str], key: str = "") -> None:
    """The text is made only when the button is pressed, and on another thread."""
    # A spreadsheet needs the byte-order mark to read a CSV file as UTF-8.
    encoding = "utf-8-sig" if file_name.endswith(".csv") else "utf-8"
    st.download_button(
        label,
        lambda: text().encode(encoding),
        file_name=file_name,
        key=key or file_name,
        on_click="ignore",
        type="tertiary",
        icon=":material/download:",
    )
