"""One running worker process, as the server sees it."""

import os
import subprocess
import sys
import time
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from pydantic import ValidationError

from spanlife.compute.requests import Outcome, Request
from spanlife.support import paths
from spanlife.support.errors import SpanlifeError
from spanlife.support.storage import Record

WORKER = (sys.executable, "-P", "-m", "spanlife.jobs.worker")


class Report(Record):
    """A line from a worker: progress, its outcome, or why there is none."""

    stage: str = ""
    share: float = 0.0
    outcome: Outcome | None = None
    error: str = ""


@dataclass(frozen=True)
class JobProgress:
    stage: str = "Starting"
    share: float = 0.0
    seconds_left: float | None = None


class WorkerProcess:
    def __init__(self, request: Request) -> None:
        self.progress = JobProgress()
        self.started = time.monotonic()
        self._request = request
        # The server may have found the package by its place in a checkout, with no installation.
        search = filter(None, [str(paths.PACKAGE.parent), os.environ.get("PYTHONPATH")])
        self._process = subprocess.Popen(
            WORKER,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env=os.environ | {"PYTHONPATH": os.pathsep.join(search)},
            **_in_the_background(),
        )

    def kill(self) -> None:
        self._process.kill()

    def outcome(self) -> Outcome:
        """Hand over the request, and follow the work until it ends."""
        with suppress(OSError, ValidationError), self._process as process:
            assert process.stdin
            assert process.stdout
            process.stdin.write(self._request.model_dump_json().encode() + b"\n")
            process.stdin.close()
            first: tuple[float, float] | None = None
            for line in filter(bytes.strip, process.stdout):
                report = Report.model_validate_json(line)
                if report.outcome:
                    return report.outcome
                if report.error:
                    raise SpanlifeError(report.error)
                # The pace counts from the first finished task, which leaves out the start-up.
                if first is None and report.share > 0:
                    first = time.monotonic(), report.share
                self.progress = JobProgress(report.stage, report.share, _time_left(first, report))
        code = self._process.wait()
        cause = f"was killed by signal {-code}" if code < 0 else f"stopped with exit code {code}"
        raise SpanlifeError(f"the worker process {cause} before it finished")


def _in_the_background() -> dict[str, Any]:
    """Options that keep Ctrl+C for the server, and on Windows also lower the priority."""
    if sys.platform == "win32":
        flags = subprocess.CREATE_NEW_PROCESS_GROUP | subprocess.BELOW_NORMAL_PRIORITY_CLASS
        return {"creationflags": flags}
    return {"process_group": 0}


def _time_left(first: tuple[float, float] | None, report: Report) -> float | None:
    if first is None or report.share < first[1] + 0.03:
        return None
    return (time.monotonic() - first[0]) * (1 - report.share) / (report.share - first[1])
