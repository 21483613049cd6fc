"""What fracture mechanics says of one detail: its crack, or when to inspect it."""

from collections.abc import Callable
from typing import TypeVar

from parts.live import blocks
from parts.live.blocks import Block
from parts.live.page import Live
from spanlife.assessment.cracks.methods import crack_life, flaw_of, known_crack, planned
from spanlife.assessment.model import DetailModel, models_of
from spanlife.assessment.scenario import AssessmentScenario
from spanlife.assessment.timeline import start_of
from spanlife.sites.site import Site
from spanlife.support.units import System
from spanlife.views.charts import cracks as charts
from spanlife.views.charts.chart import Chart
from spanlife.views.sentences.assessment.cracks import plan_rows, routine_text

C = TypeVar("C")


def show_cracks(
    live: Live[C],
    site: Site,
    index: int,
    units: System,
    scenario_of: Callable[[C], AssessmentScenario],
) -> None:
    """For the detail at `index`. Where an input is missing it shows nothing, and the assessment's
    warnings say why."""
    model = models_of(site)[index]
    if known_crack(model):
        live.chart("crack", lambda case: _life(model, scenario_of(case)))
        live.chart("failure-assessment", lambda case: _diagram(model, scenario_of(case), units))
        live.chart("risk-shares", lambda case: _shares(model, scenario_of(case)))
    elif flaw_of(model):
        live.chart("inspection-plan", lambda case: _plans(model, scenario_of(case)))


def _life(model: DetailModel, scenario: AssessmentScenario) -> Block:
    crack = crack_life(model, scenario)
    chart = charts.crack_chart(model.detail.name, crack, scenario) if crack else None
    return _section("How long is the crack safe?", chart)


def _diagram(model: DetailModel, scenario: AssessmentScenario, units: System) -> Block:
    return _section("How near is it to fracture?", charts.diagram_chart(model, scenario, units))


def _shares(model: DetailModel, scenario: AssessmentScenario) -> Block:
    crack = crack_life(model, scenario)
    return _section(
        "Which measurement is worth making?", charts.shares_chart(crack) if crack else None
    )


def _plans(model: DetailModel, scenario: AssessmentScenario) -> Block:
    found = planned(model, scenario)
    assert found
    section = _section("When should it be inspected?", charts.plan_chart(model, scenario))
    if min(found.beta) >= scenario.target_beta and any(plan.inspect_at for plan in found.plans):
        section += blocks.paragraph(routine_text(scenario.inspection_cap))
    return section + blocks.table(plan_rows(found.plans, start_of(model.site, scenario.day)))


def _section(question: str, chart: Chart | None) -> Block:
    if chart is None:
        return blocks.heading(question) + blocks.caption("That cannot be told for these inputs.")
    return blocks.section(question, chart)
