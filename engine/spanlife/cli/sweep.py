"""The command that sweeps parameters."""

import math
import sys
from typing import Annotated

import typer

from spanlife import api
from spanlife.api.sites import run_on
from spanlife.cli import options
from spanlife.cli.output import print_json, print_table, progress_bar
from spanlife.compute.exploring import SweepRequest
from spanlife.explore.sweep import Sweep, spaced
from spanlife.study.scenario import Parameter, as_text
from spanlife.support import storage
from spanlife.support.errors import InputError, quoted
from spanlife.support.units import ENGINE_UNITS
from spanlife.support.workers import Workers
from spanlife.surrogates.store import SHIPPED
from spanlife.views.charts.chart import charts_html, csv_text
from spanlife.views.charts.sweep import point_text, slice_charts, sweep_notes, sweep_warnings
from spanlife.views.sentences.studies import wording_of


def sweep(
    study: options.StudyName,
    over: Annotated[
        list[str],
        typer.Option(
            metavar="NAME=VALUES",
            help="A parameter and its values, as FROM:TO:COUNT or as A,B,C. Give up to four.",
        ),
    ],
    settings: options.Settings = None,
    scenario_file: options.ScenarioFile = None,
    site: options.SiteFile = None,
    method: options.MethodName = "surrogate",
    seed: options.Seed = 0,
    samples: options.Samples = None,
    model: options.ModelName = SHIPPED,
    keep_curves: Annotated[
        bool, typer.Option("--curves", help="Keep β for every year, in the JSON and the CSV.")
    ] = False,
    chart: options.ChartFile = None,
    as_csv: Annotated[bool, typer.Option("--csv", help="Print CSV.")] = False,
    as_json: options.AsJson = False,
) -> None:
    """Give the life over a grid of up to four parameters."""
    inputs = options.inputs_from(api.study_on(study, site), scenario_file, settings)
    chosen = run_on(study, site, [*inputs, *options.names_in(over)], model)
    if as_csv and as_json:
        raise InputError("choose one of --csv and --json")
    texts = options.ranges_from(chosen, over, settings)
    grid = {name: _values(name, chosen.parameter(name), text) for name, text in texts.items()}
    request = SweepRequest.of(
        chosen, inputs, grid, method, model=model, seed=seed, samples=samples, curves=keep_curves
    )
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
        drawn = slice_charts(swept, ENGINE_UNITS)
        storage.write_bytes(chart, charts_html(drawn, [*notes, wording_of(chosen).caveat]).encode())


def _values(name: str, parameter: Parameter, text: str) -> list[object]:
    given = f"--over {name}={quoted(text)}"
    *listed, count = text.split(":") if ":" in text else [*text.split(","), ""]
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
