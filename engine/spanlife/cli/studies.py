"""The commands that run, describe, train and check studies."""

from dataclasses import asdict
from pathlib import Path
from typing import Annotated, Any

import typer

from spanlife import api
from spanlife.api.sites import run_on
from spanlife.cli import options
from spanlife.cli.output import print_how_to_use, print_json, print_table, progress_bar
from spanlife.cli.reports import write_report
from spanlife.papers.catalogue import find_paper, find_study, find_table_study
from spanlife.papers.validation import fitted_constants
from spanlife.study.scenario import as_text
from spanlife.study.study import checked_seed
from spanlife.support.errors import InputError
from spanlife.support.workers import Workers
from spanlife.surrogates.store import SHIPPED
from spanlife.views.charts.chart import csv_text
from spanlife.views.sentences.method import source_text
from spanlife.views.sentences.studies import wording_of


def run(
    study: options.StudyName,
    settings: options.Settings = None,
    scenario_file: options.ScenarioFile = None,
    site: options.SiteFile = None,
    method: options.MethodName = "surrogate",
    seed: options.Seed = 0,
    samples: options.Samples = None,
    model: options.ModelName = SHIPPED,
    report: options.ReportFile = None,
    as_json: options.AsJson = False,
) -> None:
    """Say how long the structure stays within the target risk."""
    given = options.inputs_from(api.study_on(study, site), scenario_file, settings)
    chosen = run_on(study, site, given, model)
    scenario = chosen.scenario(given)
    inputs: dict[str, Any] = scenario.values()
    with progress_bar() as progress:
        result = api.run(
            study,
            method=method,
            seed=seed,
            samples=samples,
            model=model,
            site=site,
            progress=progress,
            **inputs,
        )
    wording = wording_of(chosen, model=chosen.find_model(model) if result.surrogate else None)
    if report:
        write_report(report, wording, result, site, model)
    if as_json:
        print_json(result.model_dump())
        return
    print(wording.answer(scenario, result))
    print()
    shown = sorted({*result.years[:: max(1, scenario.horizon // 10)], scenario.horizon})
    rows = [(str(year), f"{result.pf[year]:.2e}", f"{result.beta[year]:5.2f}") for year in shown]
    print_table(("year", "pf", " beta"), rows)
    print()
    for remark in wording.remarks(scenario, result):
        print(remark)
    for warning in result.warnings:
        print("Warning:", warning)
    print(source_text(result))
    print(wording.caveat)


def parameters(study: options.StudyName) -> None:
    """List what --set can change, for a study."""
    defaults = find_study(study).scenario_type()
    rows = [
        (name, as_text(parameter.default), parameter.label, parameter.allowed(defaults.values()))
        for name, parameter in defaults.parameters().items()
    ]
    print_table(("name", "default", "meaning", "allowed"), rows)


def variables(
    study: options.StudyName, settings: options.Settings = None, as_json: options.AsJson = False
) -> None:
    """List a study's random variables, and the parameters that change them."""
    chosen = find_study(study)
    if not chosen.variables:
        raise InputError(
            f"study={study}: its variables are a site's `code_values` and `crack_values`"
        )
    scenario = chosen.scenario(options.inputs_from(chosen, None, settings))
    found: list[dict[str, Any]] = [
        {"name": one.name, **one.values(scenario), "unit": one.unit}
        | {"source": one.source_in(scenario), "label": one.label}
        | {"parameters": one.parameters(type(scenario))}
        for one in chosen.variables
    ]
    if as_json:
        print_json(found)
        return
    rows = [
        (
            one["name"],
            f"{one['mean']:g} {one['unit']}".rstrip(),
            f"{one['cov']:g}",
            one["distribution"],
            ", ".join(one["parameters"].values()),
            one["source"],
        )
        for one in found
    ]
    print_table(("name", "mean", "cov", "distribution", "set by", "source"), rows)


def train(
    study: options.StudyName,
    settings: options.Settings = None,
    design_size: options.DesignSize = None,
    seed: options.Seed = 0,
    out: Annotated[
        Path | None, typer.Option(metavar="FOLDER", help="Keep the model in this new folder.")
    ] = None,
    table: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Learn your own results; see `design`.")
    ] = None,
    read: options.Readings = None,
    site: options.SiteFile = None,
    as_json: options.AsJson = False,
) -> None:
    """Train a surrogate, and keep it if it passes the accuracy test."""
    inputs = options.inputs_from(chosen := find_paper(study), None, settings)
    chosen.scenario(inputs)  # So that an unknown name is refused, and not taken for an option.
    with progress_bar() as progress:
        trained = api.train(
            study,
            design_size=design_size,
            seed=seed,
            out=out,
            table=table,
            site=site,
            read=options.readings_from(read),
            progress=progress,
            **inputs,
        )
    if as_json:
        print_json({"model": trained.model} | trained.card.model_dump())
        return
    print(f"Trained {trained.model}: {trained.card.held_out}.")
    if out:
        print(f"It is in {out}.")
    else:
        words = [f"--set={name}={as_text(one)}" for name, one in trained.card.trained_for.items()]
        print_how_to_use(study, *words, *(("--site", site) if site else ("--model", trained.model)))


def design(
    study: options.StudyName, design_size: options.DesignSize = None, seed: options.Seed = 0
) -> None:
    """Print the CSV table to fill in with your own results, for `train --table`."""
    chosen = find_table_study(study)
    print(
        csv_text(chosen.design(chosen.checked_design_size(design_size), checked_seed(seed))), end=""
    )


def validate(
    study: Annotated[str | None, typer.Argument(help="By default, every study.")] = None,
    as_json: options.AsJson = False,
) -> None:
    """Show every published value beside ours. Exits with 1 if a check fails."""
    with progress_bar() as progress:
        claims = api.validate(study, progress=progress)
    if as_json:
        print_json([asdict(claim) for claim in claims])
    else:
        verdicts = {True: "yes", False: "NO", None: ""}
        rows = [
            (c.study, c.claim, c.role, c.published, c.computed_text, c.tolerance, verdicts[c.holds])
            for c in claims
        ]
        print_table(("study", "claim", "role", "published", "computed", "tolerance", "holds"), rows)
        for claim in claims:
            if claim.note:
                print(f"\n{claim.study}: {claim.claim}\n  {claim.note}")
    if any(claim.holds is False for claim in claims):
        raise typer.Exit(1)


def calibrate(study: options.StudyName) -> None:
    """Fit a study's calibration constants again, and show them beside the built-in ones."""
    chosen = find_paper(study)
    with progress_bar() as progress:
        constants = fitted_constants(chosen, Workers.configured(progress))
    rows = [(name, f"{old:.4g}", f"{new:.4g}") for name, (old, new) in constants.items()]
    print_table(("constant", "built in", "fitted now"), rows)
