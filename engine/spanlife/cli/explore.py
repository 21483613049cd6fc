"""The commands that solve for a life, and that rank what matters."""

from collections.abc import Sequence
from pathlib import Path
from typing import Annotated, Any

import typer

from spanlife import api
from spanlife.api.sites import explored_on
from spanlife.cli import options
from spanlife.cli.output import print_json, print_table, progress_bar
from spanlife.compute.exploring import SensitivityRequest, SolveRequest
from spanlife.explore.sensitivity import USUAL_SAMPLES
from spanlife.study.study import Study
from spanlife.support import storage
from spanlife.support.errors import InputError, quoted
from spanlife.support.units import ENGINE_UNITS
from spanlife.support.workers import Workers
from spanlife.surrogates.store import SHIPPED
from spanlife.views.charts.chart import Chart, charts_html
from spanlife.views.charts.explore import indices_chart, shortfall_chart, solution_chart
from spanlife.views.sentences.explore import (
    index_rows,
    sensitivity_text,
    shortfall_text,
    solution_text,
)
from spanlife.views.sentences.studies import wording_of


def solve(
    study: options.StudyName,
    parameter: Annotated[str, typer.Option("--for", metavar="NAME", help="The one to solve for.")],
    life: Annotated[float, typer.Option(metavar="YEARS", help="The life that it must give.")],
    settings: options.Settings = None,
    scenario_file: options.ScenarioFile = None,
    site: options.SiteFile = None,
    model: options.ModelName = SHIPPED,
    chart: options.ChartFile = None,
    as_json: options.AsJson = False,
) -> None:
    """Find the value of one parameter at which the life is as given."""
    inputs = options.inputs_from(api.study_on(study, site), scenario_file, settings)
    chosen = explored_on(study, site, [*inputs, parameter], model)
    found = SolveRequest.of(chosen, inputs, parameter, life, model).run(Workers())
    notes = _notes(chosen, found.warnings)
    _draw(chart, [solution_chart(found, ENGINE_UNITS)], notes)
    if as_json:
        print_json(found.model_dump())
    else:
        print(solution_text(found, ENGINE_UNITS), *notes, sep="\n")


def sensitivity(
    study: options.StudyName,
    over: Annotated[
        list[str],
        typer.Option(metavar="NAME=FROM:TO", help="A parameter and its range. Give up to ten."),
    ],
    year: Annotated[int | None, typer.Option(help="Rank for β in this year, not the life.")] = None,
    years: Annotated[
        float | None, typer.Option(help="A life under these falls short; by default 20.")
    ] = None,
    samples: Annotated[int, typer.Option(help="Base samples, a power of two.")] = USUAL_SAMPLES,
    seed: options.Seed = 0,
    settings: options.Settings = None,
    scenario_file: options.ScenarioFile = None,
    site: options.SiteFile = None,
    model: options.ModelName = SHIPPED,
    chart: options.ChartFile = None,
    as_json: options.AsJson = False,
) -> None:
    """Rank parameters by Sobol's indices, and say where the life falls short."""
    inputs = options.inputs_from(api.study_on(study, site), scenario_file, settings)
    chosen = explored_on(study, site, [*inputs, *options.names_in(over)], model)
    ranges = {
        name: text.split(":") for name, text in options.ranges_from(chosen, over, settings).items()
    }
    for name, ends in ranges.items():
        if len(ends) != 2:
            raise InputError(f"--over {name}={quoted(':'.join(ends))}: must be FROM:TO")
    request = SensitivityRequest.of(
        chosen, inputs, ranges, model=model, samples=samples, seed=seed, year=year, years=years
    )
    with progress_bar() as progress:
        found = request.run(Workers.configured(progress))
    notes = _notes(chosen, found.warnings)
    _draw(chart, [indices_chart(found), shortfall_chart(found, ENGINE_UNITS)], notes)
    if as_json:
        print_json(found.model_dump())
        return
    print(sensitivity_text(found), shortfall_text(found, ENGINE_UNITS), "", sep="\n")
    header, *rows = index_rows(found, ENGINE_UNITS)
    print_table(header, rows)
    print("", *notes, sep="\n")


def _notes(study: Study[Any], warnings: Sequence[str]) -> list[str]:
    return [*(f"Warning: {text}" for text in warnings), wording_of(study).caveat]


def _draw(file: Path | None, charts: Sequence[Chart], notes: Sequence[str]) -> None:
    if file:
        storage.write_bytes(file, charts_html(charts, notes).encode())
