"""Timing and reporting that the benchmarks share."""

import statistics
import time
from collections.abc import Callable


def median_seconds(*contenders: Callable[[], object], rounds: int = 5) -> list[float]:
    """Each one's median time. They take turns, so a busy spell on the machine hits them alike."""
    for contender in contenders:
        contender()
    times: list[list[float]] = [[] for _ in contenders]
    for _ in range(rounds):
        for contender, taken in zip(contenders, times, strict=True):
            start = time.perf_counter()
            contender()
            taken.append(time.perf_counter() - start)
    return [statistics.median(taken) for taken in times]


def report(what: str, measured: str, target: str, met: bool) -> None:
    print(f"{'met   ' if met else 'MISSED'}  {what}: {measured} (target: {target})", flush=True)
