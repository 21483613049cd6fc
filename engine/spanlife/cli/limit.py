"""The command that advises a weight limit."""

from typing import Annotated, Any

import typer

from spanlife import api
from spanlife.api.sites import site_in
from spanlife.cli import options
from spanlife.cli.output import print_json, print_table
from spanlife.cli.reports import write_report
from spanlife.compute.results import predicted
from spanlife.support.errors import InputError
from spanlife.surrogates.store import SHIPPED
from spanlife.views.sentences.method import source_text
from spanlife.views.sentences.studies import wording_of


def limit(
    years: Annotated[float | None, typer.Option(help="How long the bridge must last.")] = None,
    step: Annotated[
        str | None,
        typer.Option(metavar="WEIGHT", help="Post whole steps of this; a tonne if not given."),
    ] = None,
    settings: options.Settings = None,
    scenario_file: options.ScenarioFile = None,
    site: options.SiteFile = None,
    model: options.ModelName = SHIPPED,
    report: options.ReportFile = None,
    as_json: options.AsJson = False,
) -> None:
    """Give the highest weight limit under which the girder, or a site's details, last."""
    own_site = site_in(site)
    inputs = options.inputs_from(api.limit_on(own_site), scenario_file, settings)
    study: Any = api.limit_on(own_site, inputs, model)
    inputs |= {
        name: value for name, value in (("years", years), ("step", step)) if value is not None
    }
    if "years" not in inputs:
        raise InputError("say how long the bridge must last, as in --years 20")
    scenario, chosen = study.scenario(inputs), study.find_model(model)
    wording: Any = wording_of(study, model=chosen)
    result = predicted(study, scenario, chosen)
    if report:
        write_report(report, wording, result, site, model)
    if as_json:
        print_json(wording.full_advice(scenario).model_dump())
        return
    print(wording.answer(scenario, result), *wording.remarks(scenario, result), "", sep="\n")
    for header, *rows in wording.tables(scenario, result).values():
        print_table(header, rows)
        print()
    for warning in result.warnings:
        print("Warning:", warning)
    print(source_text(result), wording.caveat, sep="\n")
