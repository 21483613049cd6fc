"""The command that assesses a user's own bridge."""

from pathlib import Path
from typing import Annotated

import typer

from spanlife import api
from spanlife.assessment.methods import with_plans
from spanlife.cli import options
from spanlife.cli.output import command_line, print_json, print_table
from spanlife.study.scenario import as_text
from spanlife.support import storage
from spanlife.support.errors import unknown
from spanlife.support.units import SYSTEMS
from spanlife.views.assessment_report import assessment_report
from spanlife.views.sentences.assessment.answer import answer, remarks
from spanlife.views.sentences.assessment.cracks import plan_summary_rows
from spanlife.views.sentences.assessment.warnings import with_warnings
from spanlife.views.sentences.assessment.wording import AssessmentWording


def assess(
    site: Annotated[Path, typer.Argument(metavar="SITE", help="The site's file.")],
    settings: options.Settings = None,
    scenario_file: options.ScenarioFile = None,
    units: Annotated[
        str, typer.Option(help="Of the text and the report: kn, tonnes or us. Inputs stay in SI.")
    ] = "kn",
    report: options.ReportFile = None,
    as_json: options.AsJson = False,
) -> None:
    """Give the remaining fatigue life of each detail of your own bridge."""
    if units.lower() not in SYSTEMS:
        raise unknown("units", units, SYSTEMS)
    study, system = api.assessment_on(site), SYSTEMS[units.lower()]
    scenario = study.scenario(options.inputs_from(study, scenario_file, settings))
    assessment = with_warnings(study.site, with_plans(study.site, study.assess(scenario)), system)
    if report:
        words = [f"--set={name}={as_text(value)}" for name, value in scenario.values().items()]
        command = command_line(["spanlife", "assess", str(site), f"--units={units}", *words])
        storage.write_bytes(report, assessment_report(study, scenario, system, command).encode())
    if as_json:
        print_json(assessment.model_dump())
        return
    wording = AssessmentWording(study, system)
    print(answer(study.site, assessment, system), "", sep="\n")
    for title, (header, *rows) in wording.summaries(scenario).items():
        print(title)
        print_table(header, rows)
        print()
    header, *rows = plan_summary_rows(assessment)
    if rows:
        print("When to inspect, for as long as nothing is found")
        print_table(header, rows)
        print()
    for remark in remarks(study.site, assessment, system):
        print(remark)
    for warning in assessment.warnings:
        print("Warning:", warning)
    print(wording.caveat)
