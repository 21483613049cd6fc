"""An assessment's calculation report, which a second engineer can check by hand."""

from spanlife.assessment.methods import with_plans
from spanlife.assessment.model import models_of
from spanlife.assessment.scenario import AssessmentScenario
from spanlife.assessment.study import AssessmentStudy
from spanlife.study.result import Result
from spanlife.support.errors import printable
from spanlife.support.units import System
from spanlife.views.charts import assessment as charts
from spanlife.views.charts.cracks import charts_of
from spanlife.views.charts.cross_section import cross_section_drawing
from spanlife.views.html import rendered
from spanlife.views.sentences.assessment.answer import answer, remarks
from spanlife.views.sentences.assessment.crack_steps import CrackSteps
from spanlife.views.sentences.assessment.inputs import bridge_rows, detail_rows, traffic_rows
from spanlife.views.sentences.assessment.life_steps import LifeSteps
from spanlife.views.sentences.assessment.stress_steps import StressSteps
from spanlife.views.sentences.assessment.warnings import assessment_notices
from spanlife.views.sentences.assessment.wording import AssessmentWording
from spanlife.views.sentences.method import difference_text, source_text
from spanlife.views.sentences.notices import with_labels
from spanlife.views.sentences.survey import class_rows


def assessment_report(
    study: AssessmentStudy,
    scenario: AssessmentScenario,
    units: System,
    link: str,
    simulation: Result | None = None,
) -> str:
    """One HTML file. `link` is an address or a command that gives the same again."""
    site, wording = study.site, AssessmentWording(study, units)
    assessment = with_plans(site, study.assess(scenario))
    notices = assessment_notices(site, assessment)
    check = []
    if simulation:
        check = [source_text(simulation), difference_text(study.predict(scenario), simulation)]
        check += wording.remarks(scenario, simulation)
    details = [
        {
            "name": printable(found.name),
            "cracked": found.cracked,
            "tables": {"Inputs": detail_rows(model, units)}
            | StressSteps(model, units).tables()
            | LifeSteps(model, found, scenario, units).tables()
            | CrackSteps(model, found, scenario, units).tables(),
            "charts": charts_of(model, found, scenario, units),
        }
        for model, found in zip(models_of(site), assessment.details, strict=True)
    ]
    return rendered(
        "assessment.html",
        title=f"Fatigue assessment: {printable(site.name)}",
        answer=answer(site, assessment, units),
        remarks=remarks(site, assessment, units),
        warnings=with_labels([one for one in notices if one.decisive], units),
        minor=with_labels([one for one in notices if not one.decisive], units),
        caveat=wording.caveat,
        summaries=wording.summaries(scenario),
        reliability=None if assessment.criterion.is_a_count else charts.beta_chart(assessment),
        elevation=charts.elevation_chart(site, units, assessment.governing),
        drawing=cross_section_drawing(site, units),
        bridge=bridge_rows(site, units),
        traffic=traffic_rows(site, scenario, units),
        fleet=class_rows(site.fleet, units),
        details=details,
        about=wording.about,
        check=check,
        link=link,
        tag=site.tag,
    )
