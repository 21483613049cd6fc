"""Running tasks on a Dask cluster.

This speaks to Dask directly. joblib's Dask backend reports no progress, and waits for ever when the
scheduler or a task's worker is lost.
"""

import logging
import time
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import CancelledError
from typing import Any, TypeVar

from spanlife.support.errors import SpanlifeError, quoted
from spanlife.support.identity import engine_digest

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
            engine = engine_digest()
            _require_same_engine(client, engine)
            futures = [client.submit(_run, engine, function, task, pure=False) for task in tasks]
            for future in futures:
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


def _require_same_engine(client: Any, engine: str) -> None:
    """Results are filed under the code's digest, which can differ within one version number."""
    for worker, theirs in client.run(engine_digest, on_error="return").items():
        if theirs != engine:
            raise _other_engine(f"the Dask worker at {worker}")


def _run(engine: str, function: Callable[[Task], Outcome], task: Task) -> Outcome:
    """Runs on a worker, which may have joined after the others were checked."""
    if engine_digest() != engine:
        raise _other_engine("a Dask worker that joined during the work")
    return function(task)


def _other_engine(worker: str) -> SpanlifeError:
    return SpanlifeError(
        f"{worker} does not have the same Spanlife code as the machine that sent the work. Install "
        "Spanlife on both from the same commit or wheel, and restart the worker"
    )


def _outcome(future: Any, client: Any, scheduler: str) -> Any:
    while True:
        try:
            return future.result(timeout=2)
        except TimeoutError:
            _wait_for_workers(client, scheduler)
