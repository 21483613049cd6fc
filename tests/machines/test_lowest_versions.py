"""The bounds in pyproject.toml are true."""

import json
import math
import os
import subprocess
import sys
import tomllib
import venv
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from packaging.requirements import Requirement

from tests.support.records import random_strains, table
from tests.support.vehicles import rows, text

ROOT = Path(__file__).parents[2]
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
NEEDED = {one.name: one for one in map(Requirement, PROJECT["dependencies"])}
SITE = str(ROOT / "docs" / "mill-road.json")
COMMANDS = [
    ["--help"],
    *(["run", study, "--json"] for study in ("girder", "growth", "joint", "cable", "deck")),
    ["run", "girder", "--report=girder.html"],
    ["limit", "--years=20"],
    ["sweep", "girder", "--over=gvwl=300,350", "--chart=sweep.html"],
    ["wim", "trucks.csv", "--save=weighed.json"],
    ["wim", "trucks.parquet"],
    ["rainflow", "record.csv"],
    ["assess", SITE, "--report=assessment.html"],
]
PROGRAM = """
import json, sys
import nptdms, python_calamine, skfem
from spanlife.cli import execute
from spanlife.support.paths import APP
from streamlit.testing.v1 import AppTest

for command in json.loads(sys.argv[1]):
    assert execute(command) == 0, command
sys.path.insert(0, str(APP.parent / "pages"))
app = AppTest.from_file(APP.parent / "pages" / "shell.py", default_timeout=120).run()
assert not app.exception, app.exception
assert not app.switch_page("your_bridge.py").run().exception, app.exception
"""


def lowest(requirement):
    (bound,) = (one for one in requirement.specifier if one.operator in (">=", "=="))
    return f"{requirement.name}=={bound.version}"


@pytest.mark.parametrize(
    ("name", "version"),
    [("scipy", "1.15.0"), ("scipy", "1.15.2"), ("pyarrow", "21.0.0"), ("streamlit", "1.69.0")],
)
def test_a_faulty_or_untested_version_is_not_admitted(name, version):
    assert version not in NEEDED[name].specifier


@pytest.mark.slow
@pytest.mark.skipif(sys.version_info >= (3, 14), reason="the lowest versions have no wheels for it")
def test_the_main_commands_run_with_the_lowest_versions(tmp_path, command):
    venv.create(tmp_path / "env", symlinks=os.name != "nt")
    python = tmp_path / "env" / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
    pins = [lowest(one) for one in NEEDED.values() if not one.marker or one.marker.evaluate()]
    pip = [sys.executable, "-m", "pip", "--python", python]
    subprocess.run([*pip, "install", "--quiet", "--no-compile", *pins], check=True)

    (tmp_path / "trucks.csv").write_text(text(rows(600, 80)), encoding="utf-8")
    pd.read_csv(tmp_path / "trucks.csv").to_parquet(tmp_path / "trucks.parquet")
    record = table(random_strains(np.random.default_rng(0)))
    (tmp_path / "record.csv").write_text(record, encoding="utf-8")
    env = os.environ | {"PYTHONPATH": str(ROOT / "engine"), "NUMBA_CACHE_DIR": str(tmp_path)}
    ran = subprocess.run(
        [python, "-c", PROGRAM, json.dumps(COMMANDS)], cwd=tmp_path, env=env, capture_output=True
    )
    assert ran.returncode == 0, ran.stderr.decode(errors="replace")
    results = [json.loads(line) for line in ran.stdout.splitlines() if line.startswith(b'{"')]
    assert len(results) == 5
    for result in results:
        pinned = json.loads(command("run", result["study"], "--json")[1])
        life, expected = (one["life_years"] or math.inf for one in (result, pinned))
        assert life == pytest.approx(expected, rel=0.01)
