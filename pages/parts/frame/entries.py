"""Losing none of a visitor's entries, when the next one comes before the page has run."""

from contextlib import suppress
from functools import cache
from typing import Any, TypeVar

import streamlit as st

T = TypeVar("T")
TESTED_STREAMLIT = "1.68.0"
"""Change it together with pyproject.toml, once the slow tests pass with another version."""
_CHECK = "_yield_callback"
"""The attribute that Streamlit calls to see whether the run should end."""


def set_control(key: str, value: T) -> T:
    """Have a control show this value, which is given back.

    It is sent only if it differs, or it would wipe out what the visitor has entered since the run
    began. Pass it as the control's default too, or else use `persist_state`: a control that is
    first drawn in an interrupted run starts at its default, and reports that as an entry.
    """
    if key not in st.session_state or st.session_state[key] != value:
        st.session_state[key] = value
    return value


@cache
def let_callbacks_finish() -> None:
    """When the next entry arrives, Streamlit 1.68 ends the run at its next use of the session
    state, even within a callback, and never calls that callback again. It has no setting against
    this. `runner.fastReruns` must be off as well, so that the next run waits for the callbacks.

    This ends the program, with a message, if Streamlit is not one that the patch is known to mend.
    """
    fault = "has not been tested with Spanlife"
    if st.__version__ == TESTED_STREAMLIT:
        fault = "does not let Spanlife finish taking an entry"
        with suppress(ImportError, AttributeError, LookupError, TypeError):
            from streamlit.runtime.state.safe_session_state import SafeSessionState

            _patch(SafeSessionState)
            if _is_uninterrupted(SafeSessionState):
                return
    raise SystemExit(
        f"The dashboard cannot start: the installed Streamlit, {st.__version__}, {fault}, so what "
        "you type could be lost. To mend that, run: "
        f"python -m pip install --force-reinstall streamlit=={TESTED_STREAMLIT}"
    )


def _patch(kind: Any) -> None:
    call_callbacks = kind.on_script_will_rerun

    def uninterrupted(self: object, *args: Any, **options: Any) -> None:
        fields = vars(self)
        check, fields[_CHECK] = fields[_CHECK], lambda: None
        try:
            call_callbacks(self, *args, **options)
        finally:
            fields[_CHECK] = check

    kind.on_script_will_rerun = uninterrupted


def _is_uninterrupted(kind: Any) -> bool:
    """Try the patch: using the state must check for the run's end after a callback, not in it."""
    checks: list[str] = []

    class State(dict[str, str]):
        def on_script_will_rerun(self, *args: object, **options: object) -> None:
            state["entry"] = "taken"

    state = kind(State(), lambda: checks.append("checked"))
    state.on_script_will_rerun(None)
    return not checks and state["entry"] == "taken" and bool(checks)
