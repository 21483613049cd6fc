"""Compiling inner loops with Numba, and keeping them for as long as the engine stays the same.

Numba's own cache checks only the file that holds a kernel, although the kernels and constants of
other files are compiled into it. It also raises if its files are damaged or cannot be written, and
two processes that add to one of its indexes can mix their entries up. So here each compiled kernel
is one file with a checksum, in a folder that is named after the engine's digest.
"""

import hashlib
import os
import pickle
import shutil
import sys
import uuid
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
import numpy as np
from numba.core import caching, compiler, serialize
from platformdirs import user_cache_path

from spanlife.support import paths, storage
from spanlife.support.identity import engine_digest, engine_was_edited

F = TypeVar("F", bound=Callable[..., Any])
ENGINES_KEPT = 3
"""More than one, because several installations may share a cache folder."""
_CHECKSUM_BYTES = hashlib.sha256().digest_size


def kernel(**options: Any) -> Callable[[F], F]:
    """Numba's `njit` with these options. The kernel is cached, and releases the interpreter."""

    def compiled(function: F) -> F:
        dispatcher: Any = numba.njit(nogil=True, **options)(function)
        dispatcher._cache = _Cache(function)
        return cast(F, dispatcher)

    return compiled


class _Cache(caching.NullCache):
    """Whatever goes wrong with a file, the kernel is compiled again and the work goes on."""

    def __init__(self, function: Callable[..., Any]) -> None:
        self._function = function
        self._folder = _folder()

    def load_overload(self, sig: Any, target_context: Any) -> Any:
        with suppress(Exception):
            target_context.refresh()
            if file := self._file(sig, target_context.codegen()):
                content = file.read_bytes()
                checksum, pickled = content[:_CHECKSUM_BYTES], content[_CHECKSUM_BYTES:]
                if hashlib.sha256(pickled).digest() == checksum:
                    saved_for, parts = pickle.loads(pickled)
                    results: Any = compiler.CompileResult
                    return results._rebuild(target_context, *parts) if saved_for == sig else None
        return None

    def save_overload(self, sig: Any, cres: Any) -> None:
        with suppress(Exception):
            holds_addresses = cres.lifted or cres.library.has_dynamic_globals
            file = self._file(sig, cres.codegen)
            # After an update under a running process, its kernels may be of neither engine.
            if file and not holds_addresses and not engine_was_edited():
                pickled = cast(Any, serialize).dumps((sig, cres._reduce()))
                storage.write_bytes(file, hashlib.sha256(pickled).digest() + pickled)

    def _file(self, signature: Any, codegen: Any) -> Path | None:
        function = self._function
        code = function.__module__, function.__qualname__, function.__code__.co_code
        tools = sys.version, numba.__version__, np.__version__, codegen.magic_tuple()
        key = hashlib.sha256(repr((code, signature, tools)).encode()).hexdigest()[:16]
        return self._folder and self._folder / f"{function.__name__}-{key}"


@cache
def _folder() -> Path | None:
    """This engine's folder, in the first place that can be written."""
    chosen = os.environ.get("NUMBA_CACHE_DIR")
    places = [Path(chosen) / "spanlife"] if chosen else []
    places += [paths.PACKAGE / "__pycache__", user_cache_path("spanlife", False), paths.home()]
    for place in places:
        folder = place / "kernels" / engine_digest()
        is_new = not os.path.isdir(folder)  # noqa: PTH112  Path's raises if access is denied.
        if _is_writable(folder):
            if is_new:
                with suppress(OSError):  # Another process may be doing the same.
                    _remove_old_kernels(folder)
            return folder
    return None


def _is_writable(folder: Path) -> bool:
    """The probe also gives the folder the time of its last use."""
    # On Windows, `os.access` overlooks a folder's permissions, and so `tempfile` tries names
    # almost for ever in a folder such as Program Files.
    probe = folder / f".probe-{uuid.uuid4().hex}"
    try:
        folder.mkdir(parents=True, exist_ok=True)
        try:
            probe.write_bytes(b"0")
        finally:
            probe.unlink()
    except OSError:
        return False
    return True


def _remove_old_kernels(in_use: Path) -> None:
    others = [folder for folder in in_use.parent.iterdir() if folder != in_use]
    others.sort(key=lambda folder: folder.stat().st_mtime, reverse=True)
    for folder in others[ENGINES_KEPT - 1 :]:
        shutil.rmtree(folder, ignore_errors=True)
    for file in paths.PACKAGE.glob("*/__pycache__/*.nb[ic]"):  # Earlier releases left these.
        file.unlink()
