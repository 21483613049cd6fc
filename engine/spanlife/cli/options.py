"""Options that several commands share, and reading a scenario from them."""

import json
import sys
from collections import Counter
from pathlib import Path
from typing import Annotated, Any

import typer

from spanlife.study.scenario import NONE
from spanlife.study.study import Study
from spanlife.support.errors import InputError, quoted
from spanlife.support.quantities import split_quantity
from spanlife.views.sentences.growth import SAVED_BEFORE_REFIT, is_result_before_refit

_LARGEST_SCENARIO_BYTES = 1 << 20
_LIMITS = ("limit", "site_limit")

StudyName = Annotated[str, typer.Argument(metavar="STUDY", help="The study, such as girder.")]
Settings = Annotated[
    list[str] | None,
    typer.Option(
        "--set", metavar="NAME=VALUE", help="Set a parameter, as gvwl=40t. May be repeated."
    ),
]
ScenarioFile = Annotated[
    Path | None,
    typer.Option("--scenario", metavar="FILE", help="Start from the inputs in a JSON file."),
]
SiteFile = Annotated[
    Path | None, typer.Option("--site", metavar="FILE", help="Use your own trucks and bridge.")
]
MethodName = Annotated[str, typer.Option("--method", help="surrogate or simulation.")]
Seed = Annotated[int, typer.Option(help="The same seed gives the same result.")]
Samples = Annotated[int | None, typer.Option(help="Monte Carlo samples in a simulation.")]
ModelName = Annotated[str, typer.Option("--model", help="The surrogate to use.")]
Readings = Annotated[
    list[str] | None,
    typer.Option("--read", metavar="NAME=VALUE", help="Say how to read the file. May be repeated."),
]
DesignSize = Annotated[
    int | None, typer.Option(help="How much to train on; see the study's page in the manual.")
]
ReportFile = Annotated[
    Path | None,
    typer.Option("--report", metavar="FILE", help="Also write a report, as one HTML file."),
]
ChartFile = Annotated[
    Path | None, typer.Option("--chart", metavar="FILE", help="Also draw it, in an HTML file.")
]
AsJson = Annotated[bool, typer.Option("--json", help="Print JSON.")]


def inputs_from(study: Study[Any], file: Path | None, settings: list[str] | None) -> dict[str, Any]:
    """The file's inputs, overridden by the settings."""
    values = _inputs_in(file, study.name, study.site_tag) if file else {}
    values.update(split_setting("--set", setting) for setting in settings or ())
    return values


def names_in(over: list[str]) -> list[str]:
    return [split_setting("--over", setting)[0] for setting in over]


def ranges_from(study: Study[Any], over: list[str], settings: list[str] | None) -> dict[str, str]:
    """The text of each `--over` by its parameter's name, which nothing else may set."""
    texts: dict[str, str] = {}
    fixed = dict(split_setting("--set", setting) for setting in settings or ())
    for name, text in (split_setting("--over", setting) for setting in over):
        if name in texts:
            raise InputError(f"--over names {name} twice")
        if name in fixed:
            raise InputError(f"{name} is given by both --set and --over")
        parameter, listed = (
            study.parameter(name),
            text.split(":")[:2] if ":" in text else text.split(","),
        )
        # In 0.3,0.4in the first value would be in mm, which is not what was meant.
        bare = {not split_quantity(one)[1] for one in listed if one.strip().lower() != NONE}
        if (parameter.unit or parameter.percent) and len(bare) > 1:
            raise InputError(
                f"--over {name}={quoted(text)}: give every value its unit or none, and no comma "
                "inside a value"
            )
        texts[name] = text
    return texts


def readings_from(settings: list[str] | None) -> dict[str, str]:
    return dict(split_setting("--read", setting) for setting in settings or ())


def split_setting(flag: str, setting: str) -> tuple[str, str]:
    name, equals, value = setting.partition("=")
    if not equals:
        raise InputError(f"{flag} {quoted(setting)}: must be NAME=VALUE")
    return name.strip(), value


def _inputs_in(file: Path, study: str, site: str | None) -> dict[str, Any]:
    """Names and values, either bare or under `inputs` as `run --json` prints them."""
    try:
        with file.open("rb") as stream:
            content = stream.read(_LARGEST_SCENARIO_BYTES + 1)
        if len(content) > _LARGEST_SCENARIO_BYTES:
            raise InputError("is over 1 MB, so it is no scenario")
        fields = json.loads(content, object_pairs_hook=_without_repeats)
        if not isinstance(fields, dict) or not isinstance(fields.get("inputs", {}), dict):
            raise InputError("must hold a JSON object of names and values")
        if fields.pop("format_version", 1) != 1:
            raise InputError("has a format version that needs a newer Spanlife")
        other = fields.pop("study", study)
        if other != study and not (study in _LIMITS and other in ("girder", *_LIMITS)):
            raise InputError(f"is for the study '{quoted(other)}', not {study}")
        if fields.get("site") not in (None, site):
            raise InputError(
                "is a result for a user's site, so it needs that site's file as --site"
            )
        if is_result_before_refit(other, fields):
            print(f"Warning: {SAVED_BEFORE_REFIT}", file=sys.stderr)
        return dict(fields.get("inputs", fields))
    except OSError as error:
        reason = f"cannot be read: {error.strerror}"
    except InputError as error:
        reason = str(error)
    except (ValueError, RecursionError) as error:
        reason = f"is not JSON: {error}"
    raise InputError(f"scenario file {file} {reason}")


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    names = [name for name, _ in pairs]
    if len(set(names)) < len(names):
        raise InputError(f"gives '{quoted(Counter(names).most_common(1)[0][0])}' more than once")
    return dict(pairs)
