import os
from datetime import date

import pytest
from hypothesis import settings

from spanlife.cli import execute
from spanlife.papers.girder.study import GIRDER
from spanlife.support import clock
from tests.support.cluster import local_cluster

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def home(tmp_path, monkeypatch):
    """No test reads or writes the user's own folder, or takes their settings."""
    for name in [name for name in os.environ if name.startswith("SPANLIFE_")]:
        monkeypatch.delenv(name)
    monkeypatch.setenv("SPANLIFE_HOME", str(tmp_path / "home"))
    return tmp_path / "home"


@pytest.fixture(autouse=True)
def fixed_day(monkeypatch):
    """No test depends on the day on which it runs. One about dates gives its own as `today`."""
    monkeypatch.setattr(clock, "today", lambda: date(2026, 1, 1))


@pytest.fixture(scope="session")
def shipped():
    return GIRDER.load_model()


@pytest.fixture
def command(capsys):
    """Runs `spanlife`, and gives its exit code, output and errors."""

    def run(*arguments):
        code = execute([str(argument) for argument in arguments])
        return code, *capsys.readouterr()

    return run


@pytest.fixture(scope="session")
def scheduler():
    """The address of a real Dask scheduler with two worker processes."""
    with local_cluster(workers=2) as cluster:
        yield cluster.address
