"""Writing a command's result as a report."""

from pathlib import Path
from typing import Any

from spanlife.cli.output import command_line
from spanlife.study.result import Result
from spanlife.study.scenario import as_text
from spanlife.support import storage
from spanlife.views.pictures import main_pictures
from spanlife.views.report import study_report
from spanlife.views.sentences.wording import Wording


def write_report(
    file: Path, wording: Wording[Any, Any], result: Result, site: Path | None, model: str
) -> None:
    """It ends with the command that gives the same result again."""
    flags: dict[str, object] = {"--site": site, "--model": result.surrogate and model}
    if run := result.simulation:
        flags |= {"--method": result.method, "--seed": run.seed, "--samples": run.samples}
    words = [f"--set={name}={as_text(value)}" for name, value in result.inputs.items()]
    words += [f"{flag}={value}" for flag, value in flags.items() if value is not None]
    command = command_line(["spanlife", "run", result.study, *words])
    html = study_report(wording, result, main_pictures(wording, result), command)
    storage.write_bytes(file, html.encode())
