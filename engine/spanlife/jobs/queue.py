"""The queue: which jobs wait, run and have finished, and who may do what to them."""

import threading
import time
from contextlib import suppress
from pathlib import Path
from typing import Any

from spanlife.compute.requests import Outcome, Prepared, Request, Trained
from spanlife.jobs.choices import choose_model, chosen_model
from spanlife.jobs.job import Job, now
from spanlife.jobs.process import JobProgress, WorkerProcess
from spanlife.jobs.store import JobStore
from spanlife.support.errors import InputError, SpanlifeError
from spanlife.support.settings import Settings
from spanlife.support.storage import StorageError
from spanlife.surrogates import store

MOST_ACTIVE = 40
MOST_ACTIVE_EACH = 3
_INTERRUPTED = "the server stopped while this was running"


class JobQueue:
    """Safe to call from any thread. Memory holds the truth, and every change is written through."""

    def __init__(self, folder: Path, settings: Settings) -> None:
        self.settings = settings
        self._store = JobStore(folder)
        self._guard = threading.RLock()
        self._running: dict[str, WorkerProcess] = {}
        self._open = True
        jobs, self.unreadable = self._store.read_all()
        self._jobs = {job.id: job for job in jobs}
        with self._guard:
            for job in jobs:
                if job.state == "running":
                    self._change(job, state="interrupted", message=_INTERRUPTED)
                elif job.state == "queued" and not (job.is_current and settings.compute):
                    # What waited under another engine would be stored under the wrong name.
                    self._change(job, state="interrupted", message="the server stopped first")
            self._start_next()

    def close(self) -> None:
        """End the running jobs. Those that wait will start with the next server."""
        with self._guard:
            self._open = False
            for job_id in list(self._running):
                self._running.pop(job_id).kill()
                self._change(self._jobs[job_id], state="interrupted", message=_INTERRUPTED)
            self._store.close()

    def jobs(self) -> list[Job]:
        """Newest first."""
        with self._guard:
            # Windows' clock can give two jobs one time. `reverse` would start the later one first.
            return sorted(self._jobs.values(), key=lambda job: job.asked)[::-1]

    def job(self, job_id: str) -> Job | None:
        return self._jobs.get(job_id)

    def progress(self, job: Job) -> JobProgress:
        if process := self._running.get(job.id):
            return process.progress
        line = [other for other in self.jobs() if other.active and other.is_quick == job.is_quick]
        ahead = sum(other.asked < job.asked for other in line)
        return JobProgress(f"Waiting behind {ahead} other job{'' if ahead == 1 else 's'}")

    def outcome(self, job: Job) -> Outcome:
        return self._store.read_outcome(job)

    def submit(self, request: Request, visitor: str) -> Job:
        """Queue a request. One that is under way or done already is joined, and not run again."""
        if not self.settings.compute:
            raise SpanlifeError("this server runs no jobs")
        job = Job.new(request, visitor)
        with self._guard:
            known = self._jobs.get(job.id)
            if known and (known.active or self._is_reusable(known)):
                owners = tuple(dict.fromkeys((*known.owners, visitor)))
                asked = known.asked if known.active else now()
                job = self._change(known, owners=owners, asked=asked)
                if job.state == "done":
                    _hand_over(job, self.outcome(job), (visitor,))
                return job
            self._require_room(visitor)
            self._store.write(job)
            self._jobs[job.id] = job
            self._start_next()
            return self._jobs[job.id]

    def cancel(self, job_id: str, visitor: str) -> None:
        """Withdraw from a job. It ends when nobody else has asked for it."""
        with self._guard:
            job = self._jobs.get(job_id)
            if job is None or visitor not in job.owners:
                raise SpanlifeError("only the visitor who asked for a job can cancel it")
            if not job.active:
                return
            if others := tuple(owner for owner in job.owners if owner != visitor):
                self._change(job, owners=others)
                return
            if process := self._running.pop(job.id, None):
                process.kill()
            self._end(job, state="cancelled")

    def trainings(self) -> list[tuple[str, Job]]:
        """Each model that a job has trained, by name, with that job."""
        found = []
        for job in self.jobs():
            if job.request.kind == "training" and job.state == "done":
                with suppress(SpanlifeError):
                    if isinstance(outcome := self.outcome(job), Trained):
                        found.append((outcome.model, job))
        return found

    def delete_model(self, name: str, visitor: str) -> None:
        """Give up a model that this visitor trained. It goes, with its jobs, when nobody else has
        trained it too."""
        with self._guard:
            trainings = [job for model, job in self.trainings() if model == name]
            if not any(visitor in job.owners for job in trainings):
                raise SpanlifeError("only the visitor who trained a model can delete it")
            if chosen_model(visitor, study := trainings[0].request.study) == name:
                choose_model(visitor, study, store.SHIPPED)
            if all(job.owners == (visitor,) for job in trainings):
                with suppress(InputError):  # It was deleted from the command line already.
                    store.delete(name)
            for job in trainings:
                if others := tuple(owner for owner in job.owners if owner != visitor):
                    self._change(job, owners=others)
                else:
                    self._store.remove(job)
                    del self._jobs[job.id]

    def _require_room(self, visitor: str) -> None:
        active = [job for job in self._jobs.values() if job.active]
        if len(active) >= MOST_ACTIVE:
            raise InputError(f"the queue is full: its limit is {MOST_ACTIVE} jobs")
        if sum(visitor in job.owners for job in active) >= MOST_ACTIVE_EACH:
            raise InputError(
                f"the limit is {MOST_ACTIVE_EACH} unfinished jobs a visitor: wait, or cancel one"
            )

    def _is_reusable(self, job: Job) -> bool:
        if job.state != "done":
            return False
        try:
            if isinstance(outcome := self.outcome(job), Trained):
                job.request.chosen().find_model(outcome.model)
        except SpanlifeError:
            return False
        return not isinstance(outcome, Prepared) or outcome.is_stored

    def _change(self, job: Job, **changes: Any) -> Job:
        job = self._jobs[job.id] = job.model_copy(update=changes)
        # A job whose record cannot be updated goes on, and shows as interrupted after a restart.
        with suppress(StorageError):
            self._store.write(job)
        return job

    def _has_slot_for(self, job: Job) -> bool:
        running = sum(self._jobs[other].is_quick == job.is_quick for other in self._running)
        return running < (1 if job.is_quick else self.settings.jobs)

    def _start_next(self) -> None:
        for job in reversed(self.jobs()):
            if job.state == "queued" and self._open and self._has_slot_for(job):
                try:
                    process = self._running[job.id] = WorkerProcess(job.request)
                except OSError as error:
                    self._change(job, state="failed", message=f"no worker would start: {error}")
                    continue
                self._change(job, state="running")
                threading.Thread(target=self._follow, args=(job.id, process), daemon=True).start()

    def _follow(self, job_id: str, process: WorkerProcess) -> None:
        ending: Outcome | SpanlifeError
        try:
            ending = process.outcome()
        except SpanlifeError as error:
            ending = error
        with self._guard:
            if self._running.get(job_id) is not process:
                return  # It was cancelled, or the server is stopping.
            del self._running[job_id]
            job, seconds = self._jobs[job_id], time.monotonic() - process.started
            try:
                if isinstance(ending, SpanlifeError):
                    raise ending
                self._store.write_outcome(job, ending)
                _hand_over(job, ending, job.owners)
            except SpanlifeError as error:
                self._end(job, state="failed", message=str(error), seconds=seconds)
            else:
                self._end(job, state="done", seconds=seconds)

    def _end(self, job: Job, **changes: Any) -> None:
        self._change(job, **changes)
        self._start_next()
        with suppress(StorageError):
            self._prune(spared=job)

    def _prune(self, spared: Job) -> None:
        """Remove the finished jobs that were asked for longest ago, down to the size to keep."""
        room = self.settings.keep_mb * 1_000_000 - self._store.size(spared)
        for job in self.jobs():
            if not job.active and job.id != spared.id:
                room -= self._store.size(job)
                if room < 0:
                    self._store.remove(job)
                    del self._jobs[job.id]


def _hand_over(job: Job, outcome: Outcome, visitors: tuple[str, ...]) -> None:
    """A new model serves those who asked for it. A site finds its own, and so does another
    structure."""
    if isinstance(outcome, Trained) and not (job.request.site or outcome.card.trained_for):
        for visitor in visitors:
            choose_model(visitor, outcome.card.study, outcome.model)
