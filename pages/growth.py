"""The traffic growth study's page."""

import streamlit as st

from parts.study.case import Case
from parts.study.page import StudyPage
from spanlife.papers.growth.mixture import StressMixture, stress_mixture
from spanlife.papers.growth.scenario import GrowthScenario
from spanlife.papers.growth.site import ConcreteBridge
from spanlife.papers.growth.study import GROWTH
from spanlife.study.result import Calculation, Result
from spanlife.views.charts import growth as figures
from spanlife.views.charts.chart import Chart
from spanlife.views.charts.reliability import Scale, over_time
from spanlife.views.sentences import growth as wording
from spanlife.views.sentences.inputs import value_text

GrowthCase = Case[GrowthScenario]

page = StudyPage.open(GROWTH, presented=("growth", "overload", "road"))
study, model = GROWTH.on(page.frame.site) if page.frame.site else GROWTH, page.model


def bridge(case: GrowthCase) -> ConcreteBridge:
    return study.built_for(case.scenario).site


def other_sampling(case: GrowthCase) -> Calculation:
    return study.predict(case.scenario.sampled_the_other_way(), model)


def both_samplings(case: GrowthCase, scale: Scale, simulation: Result | None) -> Chart:
    sampling, other = study.parameter("sampling"), other_sampling(case)
    names = [value_text(sampling, x.inputs["sampling"], page.units) for x in (case.result, other)]
    return over_time(case.result, scale, simulation, name=names[0], beside=(names[1], other))


def mixture(case: GrowthCase) -> StressMixture | None:
    scenario, trained = case.scenario, study.model_for(case.scenario, model)
    return stress_mixture(bridge(case), trained, scenario.span, scenario.road) if trained else None


def spectrum(case: GrowthCase) -> Chart:
    tables = study.tables(case.scenario, model)
    return figures.spectrum_chart(bridge(case), tables, case.scenario, case.shared(mixture))


def mixture_note(case: GrowthCase) -> str:
    fitted = case.shared(mixture)
    return wording.mixture_note(fitted, study.predict(fitted.scenario, model)) if fitted else ""


def history(case: GrowthCase) -> Chart:
    return figures.history_chart(bridge(case), study.tables(case.scenario, model), case.scenario)


page.top(
    both_samplings,
    lambda case: figures.span_drawing(case.scenario),
    remark=lambda case: wording.samplings(case.result, other_sampling(case)),
)

with page.fold("A closer look at the overloads, the stresses and the road"):
    page.section(
        "What does an overload limit buy?",
        lambda case: figures.overload_chart(study, model, case.scenario),
    )
    left, right = st.columns(2, gap="large")
    with left:
        page.section("Which stresses occur?", spectrum, mixture_note)
    with right:
        page.section("What does a rough road add?", history)
page.family()
page.end()
