"""Entries in quick succession."""

import subprocess
import sys
import tomllib
from pathlib import Path

import pytest
from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from streamlit.proto.WidgetStates_pb2 import WidgetState
from streamlit.runtime.state import safe_session_state
from streamlit.testing.v1 import AppTest
from websockets.sync.client import connect

from parts.frame import entries
from tests.support.dashboard import free_port, serving

ROOT = Path(__file__).parents[2]
PAGE = """
import time
import streamlit as st
from parts.frame.entries import let_callbacks_finish

let_callbacks_finish()
taken = st.session_state.setdefault("taken", [])

def take(key):
    st.text("Taking it")
    time.sleep(0.5)
    taken.append(st.session_state[key])

for key in ("span", "slab"):
    st.text_input(key, key=key, on_change=take, args=(key,))
st.code(" and ".join(taken))
"""


def elements_until(socket, last):
    elements = []
    while not (elements and elements[-1].HasField(last)):
        elements.append(ForwardMsg.FromString(socket.recv(60)).delta.new_element)
    return elements


def enter(socket, fields, *texts):
    request = BackMsg()
    request.rerun_script.widget_states.widgets.extend(
        WidgetState(id=field, string_value=text) for field, text in zip(fields, texts, strict=True)
    )
    socket.send(request.SerializeToString())


@pytest.mark.slow
def test_an_entry_is_taken_though_the_next_arrives_meanwhile(tmp_path):
    (page := tmp_path / "page.py").write_text(PAGE, encoding="utf-8")
    command = [sys.executable, "-m", "streamlit", "run", str(page), "--server.port={port}"]
    env = {"PYTHONPATH": str(ROOT / "pages"), "STREAMLIT_SERVER_HEADLESS": "true"}
    with (
        serving(command, env=env, cwd=ROOT) as server,
        connect(f"{server.url.replace('http', 'ws')}/_stcore/stream", proxy=None) as socket,
    ):
        enter(socket, [])
        fields = [one.text_input.id for one in elements_until(socket, "code") if one.text_input.id]
        enter(socket, fields, "24 m", "")
        elements_until(socket, "text")
        enter(socket, fields, "24 m", "190 mm")
        assert elements_until(socket, "code")[-1].code.code_text == "24 m and 190 mm"


def test_a_run_sends_no_value_that_could_wipe_out_a_later_entry():
    app = AppTest.from_file(ROOT / "pages" / "shell.py", default_timeout=60).run()
    app.switch_page("your_bridge.py").run()
    next(one for one in app.button if "worked example" in one.label).click().run()
    for step in ("1. Bridge", "2. Traffic"):
        for _ in range(2):
            app.session_state["step"] = step
            app.run()
        controls = [*app.text_input, *app.number_input, *app.selectbox]
        assert any(one.value for one in controls)
        assert [one.label for one in controls if one.proto.set_value] == []


@pytest.mark.parametrize("name", ["_yield_callback", "on_script_will_rerun", "SafeSessionState"])
def test_the_start_is_refused_if_a_name_that_the_patch_needs_has_moved(monkeypatch, name):
    moved = {}
    exec(Path(safe_session_state.__file__).read_text("utf-8").replace(name, "moved"), moved)
    monkeypatch.setattr(safe_session_state, "SafeSessionState", moved.get("SafeSessionState"))
    with pytest.raises(SystemExit, match="what you type could be lost"):
        entries.let_callbacks_finish.__wrapped__()


def test_only_the_tested_streamlit_is_installed():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    assert f"streamlit=={entries.TESTED_STREAMLIT}" in project["dependencies"]


@pytest.mark.slow
def test_another_streamlit_ends_the_command_with_one_message():
    program = "import streamlit, spanlife.cli; streamlit.__version__ = '9.0'; spanlife.cli.main()"
    command = [sys.executable, "-c", program, "--no-browser", f"--port={free_port()}"]
    ended = subprocess.run(command, capture_output=True, text=True, timeout=60)
    assert ended.returncode == 1
    assert "Streamlit, 9.0, has not been tested" in ended.stderr
    assert "Traceback" not in ended.stderr
