"""Spanlife installed away from the checkout, beside its dependencies but without torch."""

import json
import shutil
import subprocess
import sys
import sysconfig
import venv
from pathlib import Path

import pytest
from playwright.sync_api import expect

from tests.support.dashboard import serving
from tests.support.page import answer, charts

ROOT = Path(__file__).parents[2]
pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="links the dependencies in")


def call(*command, cwd=None):
    return subprocess.run(command, cwd=cwd, check=True, stdout=subprocess.PIPE, text=True).stdout


def wheel(folder):
    call(sys.executable, "-m", "build", "--no-isolation", "--outdir", folder / "dist", ROOT)
    return next((folder / "dist").glob("*.whl"))


def git_url(folder):
    copy = folder / "repository"
    shutil.copytree(ROOT, copy, ignore=shutil.ignore_patterns(".git", ".venv", ".*_cache"))
    identity = ("-c", "user.name=test", "-c", "user.email=test@example.org")
    for step in (("init", "-q"), ("add", "."), (*identity, "commit", "-qm", "copy")):
        call("git", *step, cwd=copy)
    return f"git+{copy.as_uri()}"


@pytest.mark.parametrize("source", [wheel, pytest.param(git_url, marks=pytest.mark.slow)])
def test_an_installed_spanlife_answers_and_serves(source, tmp_path, visit):
    venv.create(tmp_path / "env", symlinks=True)
    packages = next((tmp_path / "env").glob("lib/*/site-packages"))
    for entry in Path(sysconfig.get_path("purelib")).iterdir():
        if "spanlife" not in entry.name and not entry.name.startswith("torch"):
            (packages / entry.name).symlink_to(entry)
    before = set(packages.iterdir())
    pip = (tmp_path / "env/bin/python", "-m", "pip")
    call(*pip, "install", "--no-index", "--no-build-isolation", "--no-deps", source(tmp_path))
    assert {path.name.split("-")[0] for path in set(packages.iterdir()) - before} == {"spanlife"}

    spanlife = str(tmp_path / "env/bin/spanlife")
    result = json.loads(call(spanlife, "run", "girder", "--json", cwd=tmp_path))
    assert result["life_years"] == pytest.approx(12, rel=0.01)
    for study in ("growth", "cable", "deck", "joint"):
        assert json.loads(call(spanlife, "run", study, "--json", cwd=tmp_path))["surrogate"]
    train = subprocess.run([spanlife, "train", "girder"], capture_output=True, text=True)
    assert (train.returncode, train.stderr.count("\n")) == (1, 1)
    assert "training needs torch" in train.stderr

    with serving([spanlife, "--no-browser", "--port={port}"], cwd=tmp_path) as server:
        page = visit(f"{server.url}/girder?gvwl=350&horizon=20")
        expect(answer(page)).to_contain_text("for 18 years")
        expect(charts(page)).to_have_count(1)
        if source is git_url:  # Once is enough to show that a worker finds the installed package.
            page.get_by_role("button", name="Check with full simulation").click()
            expect(page.get_by_text("The full simulation gives")).to_be_visible(timeout=90_000)
        # The Deploy button is gone only if the shipped settings, with telemetry off, were found.
        expect(page.get_by_test_id("stAppDeployButton")).to_have_count(0)


@pytest.mark.slow
def test_streamlit_runs_app_py(visit):
    command = [sys.executable, "-m", "streamlit", "run", "app.py", "--server.port={port}"]
    with serving([*command, "--server.headless=true"], cwd=ROOT) as server:
        page = visit(f"{server.url}/girder")
        expect(charts(page)).to_have_count(1)
