"""Which model serves each visitor. One visitor's choice never touches another's."""

from pathlib import Path

from spanlife.support import paths, storage
from spanlife.support.busy_files import when_free
from spanlife.support.storage import Versioned, digest
from spanlife.surrogates.store import SHIPPED


class Choice(Versioned):
    model: str


def chosen_model(visitor: str, study: str) -> str:
    file = _file(visitor, study)
    return storage.read_record(file, Choice).model if file.exists() else SHIPPED


def choose_model(visitor: str, study: str, model: str) -> None:
    file = _file(visitor, study)
    if model == SHIPPED:  # The way back must work on a full disk too.
        with storage.explained("remove", file):
            when_free(lambda: file.unlink(missing_ok=True))
    else:
        storage.write_record(file, Choice(model=model))


def _file(visitor: str, study: str) -> Path:
    return paths.home() / "choices" / f"{study}-{digest(visitor)}.json"
