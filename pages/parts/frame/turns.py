"""Running visitors' pages in turn.

Threads that share the interpreter hand it over at every array operation. With a class on the
server, that costs more than the pages do, and the queue then feeds itself.
"""

import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field


@dataclass
class _Turn:
    started: threading.Event = field(default_factory=threading.Event)
    ended: threading.Event = field(default_factory=threading.Event)
    deadline: float = 0.0


class Turns:
    """First come, first served. One that is slow, such as an upload, holds up the next for
    `longest_s`, and then carries on beside it."""

    def __init__(self, longest_s: float) -> None:
        self._longest_s = longest_s
        self._joining = threading.Lock()
        self._last: _Turn | None = None

    @contextmanager
    def take(self) -> Iterator[None]:
        mine = _Turn()
        with self._joining:
            ahead, self._last = self._last, mine
        if ahead:
            ahead.started.wait()
            ahead.ended.wait(ahead.deadline - time.monotonic())
        mine.deadline = time.monotonic() + self._longest_s
        mine.started.set()
        try:
            yield
        finally:
            mine.ended.set()


PAGE_TURNS = Turns(longest_s=0.3)
