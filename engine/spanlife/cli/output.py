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
    """A command to paste into this system's shell, which is cmd on Windows."""
    return " ".join(map(_for_cmd, words)) if sys.platform == "win32" else shlex.join(words)


def _for_cmd(word: str) -> str:
    """cmd knows only double quotes, and expands %NAME% even inside them."""
    if re.fullmatch(r"[\w=-]+", word):
        return word
    # Backslashes are doubled wherever a quote will follow them, or they would escape it.
    word = re.sub(r'(\\+)(?=["%]|\Z)', r"\1\1", word)
    return '"' + word.replace('"', '""').replace("%", '"^%"') + '"'


def print_how_to_use(study: str, *options: object) -> None:
    """Name the command that runs a study with what has just been saved."""
    print("To use it:", command_line(["spanlife", "run", study, *map(str, options)]))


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
