"""Jobs on disk: a folder each, with `job.json` and, once it is done, `outcome.json`."""

import shutil
from functools import lru_cache
from pathlib import Path

from filelock import FileLock, Timeout

from spanlife.compute.requests import Outcome
from spanlife.jobs.job import Job, StoredOutcome
from spanlife.support import storage
from spanlife.support.storage import StorageError


class JobStore:
    """Only one server at a time holds a folder. The system frees it if that server dies."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._lock = FileLock(folder / "server.lock", thread_local=False)
        with storage.explained("keep jobs in", folder):
            folder.mkdir(parents=True, exist_ok=True)
            try:
                self._lock.acquire(blocking=False)
            except Timeout:
                raise StorageError(
                    "another Spanlife server is running jobs from the same folder. Stop it, or "
                    "give this one a SPANLIFE_HOME of its own"
                ) from None

    def close(self) -> None:
        self._lock.release()

    def read_all(self) -> tuple[list[Job], list[str]]:
        """The jobs that open, and why the others do not. Those are left as they are."""
        jobs, faults = [], []
        for file in self._folder.glob("*/job.json"):
            try:
                job = storage.read_record(file, Job)
                jobs.append(job.model_copy(update={"id": file.parent.name}))
            except StorageError as error:
                faults.append(str(error))
        return jobs, faults

    def write(self, job: Job) -> None:
        storage.write_record(self._folder / job.id / "job.json", job)

    def write_outcome(self, job: Job, outcome: Outcome) -> None:
        storage.write_record(self._outcome_file(job), StoredOutcome(outcome=outcome))

    def read_outcome(self, job: Job) -> Outcome:
        file = self._outcome_file(job)
        return _read_outcome(file, storage.stamp(file))

    def size(self, job: Job) -> int:
        """In bytes."""
        with storage.explained("measure", self._folder / job.id):
            return sum(file.stat().st_size for file in (self._folder / job.id).glob("*"))

    def remove(self, job: Job) -> None:
        shutil.rmtree(self._folder / job.id, ignore_errors=True)

    def _outcome_file(self, job: Job) -> Path:
        return self._folder / job.id / "outcome.json"


@lru_cache(maxsize=64)
def _read_outcome(file: Path, stamp: object) -> Outcome:
    return storage.read_record(file, StoredOutcome).outcome
