"""Tables, JSON and progress bars. Results go to standard output, and all else to standard error."""

import io
import json
import os
import re
import shlex
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from spanlife.support.workers import Progress


def use_utf8() -> None:
    """Write files and pipes in UTF-8. Windows would write them in a code page that has no β."""
    is_chosen = bool(os.environ.get("PYTHONIOENCODING"))
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            encoding = stream.encoding if is_chosen or stream.isatty() else "utf-8"
            stream.reconfigure(encoding=encoding, errors="backslashreplace")


def command_line(words: Sequence[str]) -> str:
    """A command to paste into this system's shell. Windows' cmd knows only double quotes."""
    if sys.platform == "win32":
        return " ".join(word if re.fullmatch(r"[\w=-]+", word) else f'"{word}"' for word in words)
    return shlex.join(words)


def print_json(content: object) -> None:
    print(json.dumps(content, allow_nan=False))


def print_table(header: Sequence[str], rows: Sequence[Sequence[str]]) -> None:
    widths = [max(map(len, column)) for column in zip(header, *rows, strict=True)]
    for row in (header, *rows):
        print("  ".join(map(str.ljust, row, widths)).rstrip())


@contextmanager
def progress_bar() -> Iterator[Progress | None]:
    """A bar with the time left, if a person is watching."""
    if not sys.stderr.isatty():
        yield None
        return
    import rich.console
    import rich.progress

    with rich.progress.Progress(console=rich.console.Console(stderr=True), transient=True) as bar:
        task = bar.add_task("", total=1, visible=False)
        yield lambda stage, share: bar.update(
            task, description=stage, completed=share, visible=True
        )
