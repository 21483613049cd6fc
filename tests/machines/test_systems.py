"""What differs between systems, each with its cause simulated."""

import html
import io
import os
import shutil
import subprocess
import sys
from contextlib import nullcontext
from types import SimpleNamespace
from unittest.mock import Mock

import pytest

from spanlife.cli import output
from spanlife.compute.requests import SimulationRequest
from spanlife.jobs import process
from spanlife.papers.girder.scenario import GirderScenario
from spanlife.papers.girder.study import GIRDER
from spanlife.support import busy_files, paths
from spanlife.support.identity import engine_digest
from tests.support.vehicles import rows, text

WINDOWS = SimpleNamespace(platform="win32")


def test_a_silent_worker_leaves_its_input_alone_and_ends_with_the_server():
    program = (
        "import time; from spanlife.jobs import worker; from spanlife.compute import requests;"
        "requests.SimulationRequest.run = lambda *_: time.sleep(60); worker.main()"
    )
    request = SimulationRequest.of(GIRDER, GirderScenario(), 0, None)
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen([sys.executable, "-c", program], **pipes) as worker:
        worker.stdin.write(request.model_dump_json().encode() + b"\n")
        worker.stdin.close()  # A worker that still read it would end here.
        assert [worker.stdout.readline() for _ in range(3)] == [b"\n"] * 3
        worker.stdout.close()
        assert worker.wait(20) == 1


def test_on_windows_a_worker_starts_at_low_priority_and_apart_from_ctrl_c(monkeypatch):
    started = {}
    monkeypatch.setattr(process, "sys", WINDOWS)
    # The values are those of CreateProcess.
    monkeypatch.setattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0x200, raising=False)
    monkeypatch.setattr(subprocess, "BELOW_NORMAL_PRIORITY_CLASS", 0x4000, raising=False)
    monkeypatch.setattr(subprocess, "Popen", lambda _, **options: started.update(options))
    process.WorkerProcess(SimulationRequest.of(GIRDER, GirderScenario(), 0, None))
    assert started["creationflags"] == 0x4200
    assert "process_group" not in started


@pytest.mark.parametrize(("chosen", "written"), [("", "β".encode()), ("cp1252", rb"\u03b2")])
def test_redirected_output_is_utf8_unless_the_user_chose_otherwise(monkeypatch, chosen, written):
    stream = io.TextIOWrapper(io.BytesIO(), "cp1252", write_through=True)
    monkeypatch.setenv("PYTHONIOENCODING", chosen)
    monkeypatch.setattr(output, "sys", SimpleNamespace(stdout=stream, stderr=None))
    output.use_utf8()
    stream.write("β")
    assert stream.buffer.getvalue() == written


def test_a_command_for_windows_has_double_quotes(monkeypatch):
    monkeypatch.setattr(output, "sys", WINDOWS)
    words = ["spanlife", "--seed=1", r"--site=C:\R&D\my site.json"]
    assert output.command_line(words) == r'spanlife --seed=1 "--site=C:\R&D\my site.json"'


@pytest.mark.parametrize(
    ("word", "quoted"),
    [
        ("C:\\my sites\\", r'"C:\my sites\\"'),
        ('6" & up', '"6"" & up"'),
        (r"a\%OS%.json", r'"a\\"^%"OS"^%".json"'),
        ("", '""'),
    ],
)
def test_cmd_passes_on_backslashes_quotes_and_percent_signs(monkeypatch, word, quoted):
    monkeypatch.setattr(output, "sys", WINDOWS)
    assert output.command_line([word]) == quoted


def test_every_command_that_is_written_suits_cmd(monkeypatch, command, tmp_path):
    monkeypatch.setattr(output, "sys", WINDOWS)
    site, trucks, report = tmp_path / "my site.json", tmp_path / "may.csv", tmp_path / "report.html"
    shutil.copy(paths.APP.parent / "docs" / "mill-road.json", site)
    assert command("assess", site, "--report", report)[0] == 0
    assert f'spanlife assess "{site}"' in html.unescape(report.read_text(encoding="utf-8"))
    trucks.write_text(text(rows()), encoding="utf-8")
    assert f'--site "{site}"' in command("wim", trucks, "--save", site)[1]


@pytest.mark.parametrize(
    ("system", "refusals", "succeeds"),
    [("win32", 3, True), ("win32", 99, False), ("linux", 1, False)],
)
def test_only_windows_waits_for_a_busy_file_and_not_for_ever(
    monkeypatch, system, refusals, succeeds
):
    monkeypatch.setattr(busy_files, "sys", SimpleNamespace(platform=system))
    monkeypatch.setattr(busy_files, "time", SimpleNamespace(sleep=lambda _: None))
    replace = Mock(side_effect=[PermissionError] * refusals + ["replaced"])
    with nullcontext() if succeeds else pytest.raises(PermissionError):
        assert busy_files.when_free(replace) == "replaced"


@pytest.fixture
def copy(tmp_path):
    ignore = shutil.ignore_patterns("__pycache__")
    return shutil.copytree(paths.PACKAGE, tmp_path / "engine" / "spanlife", ignore=ignore)


def test_the_digest_is_the_same_from_a_wheel_and_with_windows_line_ends(copy, monkeypatch):
    here = engine_digest.__wrapped__()
    monkeypatch.setattr(paths, "PACKAGE", copy)
    (copy / "dashboard").mkdir()
    shutil.copy(paths.APP, copy / "dashboard")
    (copy / "__init__.py").write_bytes((copy / "__init__.py").read_bytes().replace(b"\n", b"\r\n"))
    assert engine_digest.__wrapped__() == here
    (copy / "support" / "units.py").write_bytes(b"")
    assert engine_digest.__wrapped__() != here


@pytest.mark.skipif(sys.platform == "win32", reason="its cache folder does not follow HOME")
@pytest.mark.parametrize("has_home", [True, False])
def test_kernels_run_where_no_cache_folder_can_be_written(copy, tmp_path, has_home):
    # A file in a folder's place stops root too.
    blocked = tmp_path / "file"
    for file in [blocked, *(init.with_name("__pycache__") for init in copy.rglob("__init__.py"))]:
        file.touch()
    home = tmp_path / "home" if has_home else blocked
    env = dict.fromkeys(["HOME", "XDG_CACHE_HOME", "NUMBA_CACHE_DIR"], str(blocked))
    env |= {"SPANLIFE_HOME": str(home), "PYTHONPATH": str(copy.parent)}
    (copy / "trial.py").write_bytes(
        b"from spanlife.support.kernel_cache import kernel\n@kernel()\ndef cube(x): return x**3"
    )
    program = (
        "import numba, spanlife.fatigue.rainflow; from spanlife.trial import cube; print(cube(2))"
    )
    printed = subprocess.check_output([sys.executable, "-c", program], env=os.environ | env)
    assert printed == b"8\n"
    assert any(tmp_path.glob("home/kernels/*/cube-*")) == has_home
