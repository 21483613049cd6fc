"""Models on disk: a folder with `card.json` and `arrays.npz`. Nothing is ever overwritten."""

import io
import re
import shutil
import zipfile
import zlib
from functools import lru_cache
from pathlib import Path
from typing import Any

import numpy as np

from spanlife import paths, storage
from spanlife.errors import InputError, quoted
from spanlife.storage import StorageError
from spanlife.surrogates.model import Card, Model, arrays_digest

SHIPPED = "shipped"
QUICK = "quick"
"""Stands for no model, on a user's site."""
_CARD, _ARRAYS = "card.json", "arrays.npz"


def retrained_names(study: str, fingerprint: str) -> list[str]:
    """The retrained models for one fleet and bridge, newest first."""
    folders = sorted(_retrained().glob(f"{study}-*"), key=lambda path: -path.stat().st_mtime)
    return [folder.name for folder in folders if _fingerprint_in(folder) == fingerprint]


def load(study: str, name: str, fingerprint: str) -> Model:
    """The named model, if it is whole and was trained for this fleet and bridge."""
    model = _open(folder := _folder_of(study, name, fingerprint))
    if (model.card.study, model.card.fingerprint) != (study, fingerprint):
        raise StorageError(
            f"the model in {folder} is stale: it was trained for another fleet or bridge. "
            f"`spanlife train {study}` makes a new one"
        )
    return model


def save(model: Model, folder: Path | None = None) -> Path:
    """Keep a model among the user's own, or in a new folder. It appears whole or not at all."""
    if folder is None:
        folder = _retrained() / model.name
        if _fingerprint_in(folder):
            return folder
        shutil.rmtree(folder, ignore_errors=True)  # A damaged copy of this very model, if any.
    packed = io.BytesIO()
    arrays: dict[str, Any] = dict(model.arrays)
    np.savez_compressed(packed, allow_pickle=False, **arrays)
    draft = storage.draft_beside(folder)
    try:
        storage.write_bytes(draft / _ARRAYS, packed.getvalue())
        storage.write_record(draft / _CARD, model.card)
        with storage.explained("write", folder):
            draft.rename(folder)
    finally:
        shutil.rmtree(draft, ignore_errors=True)
    return folder


def _retrained() -> Path:
    return paths.home() / "models"


def _folder_of(study: str, name: str, fingerprint: str) -> Path:
    if name == SHIPPED:
        return paths.SHIPPED_MODELS / study
    if re.fullmatch(rf"{study}-[0-9a-f]+", str(name)) and (_retrained() / name).is_dir():
        return _retrained() / name
    if name == _open(paths.SHIPPED_MODELS / study).name:  # As a result gives it
        return paths.SHIPPED_MODELS / study
    known = ", ".join([SHIPPED, *retrained_names(study, fingerprint)])
    raise InputError(f"model={quoted(name)}: there is no such model; choose from {known}")


def _open(folder: Path) -> Model:
    return _read(folder, storage.stamp(folder / _CARD, folder / _ARRAYS))


def _fingerprint_in(folder: Path) -> str | None:
    """None if the model there is not whole."""
    try:
        return _open(folder).card.fingerprint
    except StorageError:
        return None


@lru_cache(maxsize=32)
def _read(folder: Path, stamp: object) -> Model:
    card = storage.read_record(folder / _CARD, Card)
    with storage.explained("read", folder / _ARRAYS):
        content = (folder / _ARRAYS).read_bytes()
    try:
        arrays = dict(np.load(io.BytesIO(content), allow_pickle=False))
    except (ValueError, TypeError, EOFError, zipfile.BadZipFile, zlib.error) as error:
        raise StorageError(f"{folder / _ARRAYS} is damaged or cut short") from error
    if arrays_digest(arrays) != card.arrays_digest:
        raise StorageError(f"{folder / _ARRAYS} is not the file that its card describes")
    return Model(card, arrays)
