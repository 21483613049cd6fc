"""Models on disk: a folder with `card.json` and `arrays.npz`. Nothing is ever overwritten."""

import io
import re
import shutil
from contextlib import suppress
from dataclasses import replace
from functools import lru_cache
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from spanlife.support import paths, storage
from spanlife.support.archives import read_arrays
from spanlife.support.busy_files import when_free
from spanlife.support.errors import InputError, quoted
from spanlife.support.storage import StorageError
from spanlife.surrogates.model import Card, Model, arrays_digest

SHIPPED = "shipped"
QUICK = "quick"
"""Stands for no model, on a user's site."""
_ONCE_SHIPPED = {
    "cable": ("cable-7aea4cde",),
    "joint": ("joint-93792462", "joint-c7b899c3"),
    "deck": ("deck-f9a36024",),
}
"""What earlier releases called their shipped model. Today's replaces it, with a warning."""
_CARD, _ARRAYS = "card.json", "arrays.npz"


class Summary(NamedTuple):
    """What a list of models shows of one. It is small, so that thousands can be remembered."""

    name: str
    study: str
    fingerprint: str
    site: str
    design_size: int
    seed: int


def retrained(study: str = "*") -> list[Summary]:
    """The retrained models that are whole, newest first."""
    found = []
    for folder in _retrained().glob(f"{study}-*"):
        with suppress(OSError):  # Its owner may be deleting it just now.
            if summary := _summary_of(folder):
                found.append((folder.stat().st_mtime, summary))
    return [summary for _, summary in sorted(found, reverse=True)]


def retrained_names(study: str, fingerprint: str) -> list[str]:
    """The retrained models for one fleet and bridge, newest first."""
    return [one.name for one in retrained(study) if one.fingerprint == fingerprint]


def trained_for(study: str, name: str) -> dict[str, Any]:
    """The inputs that a retrained model's card names. Any other name has none."""
    is_there = re.fullmatch(rf"{study}-[0-9a-f]+", str(name)) and (_retrained() / name).is_dir()
    return _open(_retrained() / name).card.trained_for if is_there else {}


def delete(name: str) -> None:
    """Remove a retrained model, whole or damaged. It goes in one step."""
    folder = _retrained() / name
    if not re.fullmatch(r"[a-z]+-[0-9a-f]+", name) or not folder.is_dir():
        raise InputError(f"model={quoted(name)}: there is no such retrained model")
    with storage.explained("remove", folder):
        shutil.rmtree(when_free(lambda: folder.rename(storage.draft_beside(folder))))


def load(study: str, name: str, fingerprint: str) -> Model:
    """The named model, if it is whole and was trained for this fleet and bridge."""
    model = _open(folder := _folder_of(study, name, fingerprint))
    if (model.card.study, model.card.fingerprint) != (study, fingerprint):
        raise StorageError(
            f"the model in {folder} is stale: it was trained for another fleet or bridge. "
            f"`spanlife train {study}` makes a new one"
        )
    is_replaced = name in _ONCE_SHIPPED.get(study, ()) and name != model.name
    return _in_place_of(model, name) if is_replaced else model


@lru_cache(maxsize=4)
def _in_place_of(model: Model, name: str) -> Model:
    """It is cached, because results are cached by their model's identity."""
    return replace(model, in_place_of=name)


def save(model: Model, folder: Path | None = None) -> Path:
    """Keep a model among the user's own, or in a new folder. It appears whole or not at all."""
    if folder is None:
        folder = _retrained() / model.name
        if folder.is_dir() and _summary_of(folder):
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
            when_free(lambda: draft.rename(folder))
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
    if name in (_open(paths.SHIPPED_MODELS / study).name, *_ONCE_SHIPPED.get(study, ())):
        return paths.SHIPPED_MODELS / study
    known = ", ".join([SHIPPED, *retrained_names(study, fingerprint)])
    raise InputError(f"model={quoted(name)}: there is no such model; choose from {known}")


def _open(folder: Path) -> Model:
    return _remembered(folder, _stamp(folder))


def _stamp(folder: Path) -> object:
    return storage.stamp(folder / _CARD, folder / _ARRAYS)


def _summary_of(folder: Path) -> Summary | None:
    """None if the model there is not whole."""
    try:
        return _summary(folder, _stamp(folder))
    except StorageError:
        return None


@lru_cache(maxsize=16_384)
def _summary(folder: Path, stamp: object) -> Summary | None:
    """It reads past `_remembered`, so that listing models never displaces those in use."""
    try:
        card = _read(folder).card
    except StorageError:
        return None
    return Summary(
        folder.name, card.study, card.fingerprint, card.site, card.design_size, card.seed
    )


@lru_cache(maxsize=64)
def _remembered(folder: Path, stamp: object) -> Model:
    return _read(folder)


def _read(folder: Path) -> Model:
    card = storage.read_record(folder / _CARD, Card)
    arrays = read_arrays(folder / _ARRAYS)
    if arrays_digest(arrays) != card.arrays_digest:
        raise StorageError(f"{folder / _ARRAYS} is not the file that its card describes")
    return Model(card, arrays)
