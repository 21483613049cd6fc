"""Running tasks on a Dask cluster.

This speaks to Dask directly. joblib's Dask backend reports no progress, and waits for ever when the
scheduler or a task's worker is lost.
"""

import logging
import time
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import CancelledError
from importlib import metadata
from typing import Any, TypeVar

from spanlife.errors import SpanlifeError, quoted
from spanlife.version import __version__

CONNECT_SECONDS = 10
WAIT_FOR_WORKERS_SECONDS = 30

Task = TypeVar("Task")
Outcome = TypeVar("Outcome")


def map_on_cluster(
    address: str, function: Callable[[Task], Outcome], tasks: Sequence[Task]
) -> Iterator[Outcome]:
    """The function's outcome for each task, in the tasks' order."""
    try:
        from distributed import KilledWorker
    except ImportError:
        raise SpanlifeError(
            "SPANLIFE_SCHEDULER is set, which needs Dask: install Spanlife with the extra `cluster`"
        ) from None
    # Dask logs a traceback for each fault that is reported here in one line.
    logging.getLogger("distributed").setLevel(logging.CRITICAL)
    scheduler = f"the Dask scheduler at {quoted(address)}"
    with _connect(address, scheduler) as client:
        try:
            _wait_for_workers(client, scheduler)
            _require_same_version(client)
            for future in [client.submit(function, task, pure=False) for task in tasks]:
                yield _outcome(future, client, scheduler)
        except KilledWorker as error:
            raise SpanlifeError(f"workers of {scheduler} keep dying on this work") from error
        except (OSError, CancelledError) as error:
            raise SpanlifeError(f"lost {scheduler} before the work was done") from error


def _connect(address: str, scheduler: str) -> Any:
    from distributed import Client

    try:
        return Client(address, timeout=CONNECT_SECONDS, set_as_default=False)  # type: ignore[no-untyped-call]
    except (OSError, ValueError, RuntimeError) as error:
        raise SpanlifeError(
            f"cannot reach {scheduler}. Start it, or unset SPANLIFE_SCHEDULER to compute on this "
            "machine"
        ) from error


def _wait_for_workers(client: Any, scheduler: str) -> None:
    deadline = time.monotonic() + WAIT_FOR_WORKERS_SECONDS
    while True:
        if client.status != "running":
            raise ConnectionError
        if client.nthreads():
            return
        if time.monotonic() > deadline:
            raise SpanlifeError(f"{scheduler} has had no workers for {WAIT_FOR_WORKERS_SECONDS} s")
        time.sleep(0.2)


def _require_same_version(client: Any) -> None:
    for worker, version in client.run(metadata.version, "spanlife", on_error="return").items():
        if version != __version__:
            raise SpanlifeError(
                f"the Dask worker at {worker} needs Spanlife {__version__} installed"
            )


def _outcome(future: Any, client: Any, scheduler: str) -> Any:
    while True:
        try:
            return future.result(timeout=2)
        except TimeoutError:
            _wait_for_workers(client, scheduler)
