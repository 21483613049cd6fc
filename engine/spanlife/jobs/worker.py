"""The process that does one job: `python -m spanlife.jobs.worker`.

It reads a request as one line of JSON, and writes a `Report` a line, with empty lines between them.
It ends when nobody reads those, so it never outlives the server.
"""

import logging
import os
import sys
import threading
import time
import traceback

from pydantic import TypeAdapter

from spanlife.compute.requests import Request
from spanlife.jobs.process import Report
from spanlife.support.errors import SpanlifeError
from spanlife.support.workers import Workers

_HEARTBEAT_SECONDS = 0.25


class _Pipe:
    """The way to the server. The process ends as soon as a write finds that the server has gone."""

    def __init__(self) -> None:
        self._descriptor = os.dup(sys.stdout.fileno())
        self._writing = threading.Lock()
        os.dup2(sys.stderr.fileno(), sys.stdout.fileno())  # What a library prints goes to the log.
        threading.Thread(target=self._beat, daemon=True).start()

    def send(self, report: Report) -> None:
        self._write(report.model_dump_json().encode() + b"\n")

    def _beat(self) -> None:
        # Waiting for standard input to close would be simpler. But on Windows, a thread that waits
        # on that pipe hangs the import of SciPy's compiled parts (NumPy's issue 24290).
        while True:
            time.sleep(_HEARTBEAT_SECONDS)
            self._write(b"\n")

    def _write(self, line: bytes) -> None:
        with self._writing:
            try:
                while line:
                    line = line[os.write(self._descriptor, line) :]
            except OSError:
                os._exit(1)


def main() -> None:
    if hasattr(os, "nice"):  # On Windows the server sets the priority.
        os.nice(15)  # The sliders of everyone on the server come first.
    logging.getLogger("spanlife").addHandler(logging.StreamHandler())
    send = _Pipe().send
    request: Request = TypeAdapter(Request).validate_json(sys.stdin.buffer.readline())
    try:
        workers = Workers.configured(lambda stage, share: send(Report(stage=stage, share=share)))
        send(Report(outcome=request.run(workers)))
    except SpanlifeError as error:
        send(Report(error=str(error)))
    except MemoryError:
        send(Report(error="the machine ran out of memory"))
    except Exception:
        traceback.print_exc()
        send(Report(error="Spanlife met a fault of its own; the server's log has the details"))


if __name__ == "__main__":
    main()
