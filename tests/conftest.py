import pytest
from hypothesis import settings

from spanlife.cli import execute
from spanlife.studies.girder.study import GIRDER

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def home(tmp_path, monkeypatch):
    """No test reads or writes the user's own folder."""
    monkeypatch.setenv("SPANLIFE_HOME", str(tmp_path / "home"))
    return tmp_path / "home"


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
