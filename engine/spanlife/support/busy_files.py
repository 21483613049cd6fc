"""Waiting for a file that something else has open for a moment."""

import sys
import time
from collections.abc import Callable
from contextlib import suppress
from typing import TypeVar

_PAUSES_SECONDS = (0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1.0)

T = TypeVar("T")


def when_free(action: Callable[[], T]) -> T:
    """Do something to a file, and on Windows try again for two seconds if that is refused.

    Windows will not replace, rename or remove a file while a reader or a virus scanner has it open.
    """
    if sys.platform == "win32":
        for pause in _PAUSES_SECONDS:
            with suppress(PermissionError):
                return action()
            time.sleep(pause)
    return action()
