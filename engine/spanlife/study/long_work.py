"""Work that is too long for a shared server to do while a visitor waits.

The command line, Python and a job's worker do it on the spot. The dashboard calls `leave_to_jobs`,
and from then on it raises `NeedsJob` until a job has brought its result. Small tables come back in
the job's outcome, and large arrays by way of files.
"""

import io
import os
from collections import OrderedDict
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from pathlib import Path
from typing import NamedTuple, Self

import numpy as np
from numpy.typing import ArrayLike

from spanlife.support import paths, storage
from spanlife.support.archives import read_arrays
from spanlife.support.arrays import Array, Arrays
from spanlife.support.errors import SpanlifeError
from spanlife.support.identity import engine_digest

MOST_STORED_BYTES = 1_000_000_000
_MOST_KEPT = 2048


class Work(NamedTuple):
    """One piece of long work, as the job that does it is asked for."""

    kind: str
    """Of the job's request."""
    study: str
    fingerprint: str
    """A hash of what it depends on besides the inputs."""
    inputs: tuple[tuple[str, float], ...]

    @classmethod
    def of(cls, kind: str, study: str, fingerprint: str, **inputs: float) -> Self:
        return cls(kind, study, fingerprint, tuple(inputs.items()))


class NeedsJob(SpanlifeError):
    def __init__(self, work: Work) -> None:
        super().__init__("this site's simulation is long, so it must run as a job first")
        self.work = work


_from_jobs: OrderedDict[Work, Sequence[Array]] | None = None
_storing: ContextVar[list[str] | None] = ContextVar("storing", default=None)


def leave_to_jobs() -> None:
    """Make long work raise `NeedsJob` for the rest of this process."""
    global _from_jobs
    _from_jobs = OrderedDict()


def is_left_to_jobs() -> bool:
    return _from_jobs is not None


def keep(work: Work, *tables: ArrayLike) -> None:
    """Remember what a job has worked out."""
    if _from_jobs is not None:
        _from_jobs[work] = [np.array(table, dtype=np.float64) for table in tables]
        if len(_from_jobs) > _MOST_KEPT:
            _from_jobs.popitem(last=False)


def from_a_job(work: Work) -> Sequence[Array] | None:
    """The tables that were kept for this work, or None if this process works them out."""
    if _from_jobs is None:
        return None
    if (tables := _from_jobs.get(work)) is None:
        raise NeedsJob(work)
    return tables


def stored(name: str, work: Callable[[], Arrays]) -> Arrays:
    """The arrays that a job has stored under this name, or else those that `work` gives.

    The name must say all that they depend on. Only the dashboard and `storing` touch any file.
    """
    names = _storing.get()
    if names is None and not is_left_to_jobs():
        return work()
    file = _file_of(name)
    if names is not None:
        names.append(name)
    # A file that is absent or damaged is worked out again.
    with suppress(OSError, storage.StorageError):
        os.utime(file)
        return read_arrays(file)
    arrays = work()
    if names is not None:
        packed = io.BytesIO()
        np.savez(packed, allow_pickle=False, **arrays)
        storage.write_bytes(file, packed.getvalue())
    return arrays


def is_stored(name: str) -> bool:
    return _file_of(name).exists()


@contextmanager
def storing() -> Iterator[list[str]]:
    """For a job: within this block and thread, `stored` writes files. Yields the names it used."""
    names: list[str] = []
    token = _storing.set(names)
    try:
        yield names
    finally:
        _storing.reset(token)
        _prune()


def _file_of(name: str) -> Path:
    """Another engine has other files, so that a corrected one reuses no old arrays."""
    return _folder() / f"{storage.digest([name, engine_digest()])}.npz"


def _folder() -> Path:
    return paths.home() / "prepared"


def _prune() -> None:
    """Remove the files that were used longest ago, down to the size to keep."""
    room = MOST_STORED_BYTES
    with suppress(OSError):
        for file in sorted(_folder().glob("*.npz"), key=lambda one: -one.stat().st_mtime):
            room -= file.stat().st_size
            if room < 0:
                file.unlink()
