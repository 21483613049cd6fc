"""Losing none of a visitor's entries, when the next one comes before the page has run."""

from typing import Any, TypeVar

import streamlit as st
from streamlit.runtime.state.safe_session_state import SafeSessionState

T = TypeVar("T")
_CHECK = "_yield_callback"
"""The attribute that Streamlit calls to see whether the run should end."""
_call_callbacks = SafeSessionState.on_script_will_rerun


def set_control(key: str, value: T) -> T:
    """Have a control show this value, which is given back.

    It is sent only if it differs, or it would wipe out what the visitor has entered since the run
    began. Pass it as the control's default too, or else use `persist_state`: a control that is
    first drawn in an interrupted run starts at its default, and reports that as an entry.
    """
    if key not in st.session_state or st.session_state[key] != value:
        st.session_state[key] = value
    return value


def let_callbacks_finish() -> None:
    """When the next entry arrives, Streamlit 1.68 ends the run at its next use of the session
    state, even within a callback, and never calls that callback again. It has no setting against
    this. `runner.fastReruns` must be off as well, so that the next run waits for the callbacks.
    """
    SafeSessionState.on_script_will_rerun = _uninterrupted  # type: ignore[method-assign]


def _uninterrupted(self: SafeSessionState, *args: Any, **options: Any) -> None:
    fields = vars(self)
    check, fields[_CHECK] = fields.get(_CHECK), lambda: None
    try:
        _call_callbacks(self, *args, **options)
    finally:
        fields[_CHECK] = check
