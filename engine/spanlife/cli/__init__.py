"""The `spanlife` command."""

import sys
from collections.abc import Sequence
from typing import Annotated

import typer

from spanlife.cli import assess, explore, files, limit, models, serve, sites, studies, sweep
from spanlife.cli.output import use_utf8
from spanlife.support.errors import InputError, SpanlifeError
from spanlife.support.storage import StorageError
from spanlife.support.version import __version__

_OWN_OPTIONS = ("--help", "--version")

app = typer.Typer(add_completion=False, pretty_exceptions_enable=False, rich_markup_mode=None)
for command in (
    serve.serve,
    assess.assess,
    studies.run,
    sweep.sweep,
    explore.solve,
    explore.sensitivity,
    limit.limit,
    files.wim,
    files.rainflow,
    files.lines,
    studies.parameters,
    studies.variables,
    studies.train,
    models.models,
    sites.sites,
    studies.design,
    studies.validate,
    studies.calibrate,
):
    app.command()(command)


@app.callback(invoke_without_command=True)
def _spanlife(
    version: Annotated[bool, typer.Option("--version", help="Show the version.")] = False,
) -> None:
    """How long will this bridge stay safe under these trucks?

    With no command, serves the dashboard.
    """
    if version:
        print(__version__)
        raise typer.Exit


def execute(arguments: Sequence[str]) -> int:
    """Run a command and return its exit code: 2 for bad input, and 1 for any other failure."""
    if not arguments or (arguments[0].startswith("-") and arguments[0] not in _OWN_OPTIONS):
        arguments = ["serve", *arguments]
    try:
        return int(app(list(arguments), prog_name="spanlife", standalone_mode=False) or 0)
    except typer.TyperException as error:
        return _fail(error.format_message(), 2)
    except StorageError as error:
        return _fail(error.in_full, 1)
    except SpanlifeError as error:
        return _fail(str(error), 2 if isinstance(error, InputError) else 1)


def main() -> None:
    use_utf8()
    sys.exit(execute(sys.argv[1:]))


def _fail(message: str, code: int) -> int:
    print("spanlife:", " ".join(message.split()), file=sys.stderr)
    return code
