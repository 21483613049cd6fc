"""The command that sweeps parameters."""

import math
import sys
from pathlib import Path
from typing import Annotated

import typer

from spanlife import api
from spanlife.cli import options
from spanlife.cli.output import print_json, print_table, progress_bar
from spanlife.compute.requests import SweepRequest
from spanlife.explore.sweep import Sweep, spaced
from spanlife.study.scenario import NONE, Parameter, as_text
from spanlife.support import storage
from spanlife.support.errors import InputError, quoted
from spanlife.support.quantities import split_quantity
from spanlife.support.units import ENGINE_UNITS
from spanlife.support.workers import Workers
from spanlife.surrogates.store import SHIPPED
from spanlife.views.charts.chart import csv_text
from spanlife.views.charts.sweep import curves, life_map, point_text, sweep_notes, sweep_warnings
from spanlife.views.sentences.studies import wording_of


def sweep(
    study: options.StudyName,
    over: Annotated[
        list[str],
        typer.Option(
            metavar="NAME=VALUES",
            help="A parameter and its values, as FROM:TO:COUNT or as A,B,C. Give one or two.",
        ),
    ],
    settings: options.Settings = None,
    scenario_file: options.ScenarioFile = None,
    site: options.SiteFile = None,
    method: options.MethodName = "surrogate",
    seed: options.Seed = 0,
    samples: options.Samples = None,
    model: options.ModelName = SHIPPED,
    chart: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Also draw it, in an HTML file.")
    ] = None,
    as_csv: Annotated[bool, typer.Option("--csv", help="Print CSV.")] = False,
    as_json: options.AsJson = False,
) -> None:
    """Give the life over a grid of one or two parameters."""
    chosen = api.study_on(study, site)
    if as_csv and as_json:
        raise InputError("choose one of --csv and --json")
    grid: dict[str, list[object]] = {}
    for name, text in (options.split_setting("--over", setting) for setting in over):
        if name in grid:
            raise InputError(f"--over names {name} twice")
        grid[name] = _values(name, chosen.parameter(name), text)
    for name, _ in (options.split_setting("--set", setting) for setting in settings or ()):
        if name in grid:
            raise InputError(f"{name} is given by both --set and --over")
    inputs = options.inputs_from(chosen, scenario_file, settings)
    request = SweepRequest.of(chosen, inputs, grid, method, model=model, seed=seed, samples=samples)
    with progress_bar() as progress:
        swept = request.run(Workers.configured(progress))

    notes = [
        *(f"Warning: {text}" for text in sweep_warnings(swept, ENGINE_UNITS)),
        *sweep_notes(swept, ENGINE_UNITS),
    ]
    if as_json:
        print_json(swept.model_dump())
    elif as_csv:
        sys.stdout.write(csv_text(swept.columns()))
    else:
        _print_lives(swept)
        print("", *notes, wording_of(chosen).caveat, sep="\n")
    if chart:
        drawn = (
            life_map(swept, ENGINE_UNITS) if len(swept.over) == 2 else curves(swept, ENGINE_UNITS)
        )
        storage.write_bytes(chart, drawn.html([*notes, wording_of(chosen).caveat]).encode())


def _values(name: str, parameter: Parameter, text: str) -> list[object]:
    given = f"--over {name}={quoted(text)}"
    *listed, count = text.split(":") if ":" in text else [*text.split(","), ""]
    numbers = [one for one in listed if one.strip().lower() != NONE]
    # In 0.3,0.4in the first value would be in mm, which is not what was meant.
    if (parameter.unit or parameter.percent) and len(
        {not split_quantity(n)[1] for n in numbers}
    ) > 1:
        raise InputError(f"{given}: give every value its unit or none, and no comma inside a value")
    if ":" not in text:
        return list(listed)
    ends = [parameter.number_in(name, end) for end in listed]
    try:
        (start, end), points = ends, int(count)
        if not math.isfinite(end - start):
            raise ValueError
    except ValueError:
        raise InputError(f"{given}: must be FROM:TO:COUNT or A,B,C") from None
    return list(spaced(start, end, points, whole=parameter.whole))


def _print_lives(swept: Sweep) -> None:
    rows = [
        (*map(as_text, point.values.values()), point_text(point, ENGINE_UNITS))
        for point in swept.points
    ]
    print_table((*swept.over, "life"), rows)
