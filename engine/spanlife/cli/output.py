"""Tables, JSON and progress bars. Results go to standard output, and all else to standard error."""

import json
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from spanlife.workers import Progress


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
