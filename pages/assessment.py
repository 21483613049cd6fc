"""The answer for the visitor's own bridge or the worked example: each detail's remaining life."""

from collections.abc import Mapping
from dataclasses import replace

import streamlit as st

from parts.explore.section import show_explore
from parts.explore.subject import Subject
from parts.frame import charts
from parts.frame.link import SITE_ID
from parts.frame.page import Additions, open_frame
from parts.frame.presentation import Views
from parts.frame.slide import IN_THEIR_VIEW, WARNINGS, Footer, show_slide, show_warnings_slide
from parts.frame.verdict import Warnings, changed_inputs, show_verdict
from parts.live import blocks
from parts.live.blocks import Block
from parts.live.page import Live
from parts.own.answer import girder_links, require_assessable
from parts.own.assessed import Assessed, compared_chart, outcome_of
from parts.own.one_detail import meaning, show_one_detail
from parts.own.whose import Bridges, link_to
from parts.study.check import show_check
from parts.study.method import show_method
from parts.study.pins import show_pins
from parts.study.python import show_python
from spanlife.assessment.scenario import AssessmentScenario
from spanlife.assessment.study import ASSESSMENT, AssessmentStudy
from spanlife.compute.results import predicted
from spanlife.decisions.site_study import SiteLimitScenario
from spanlife.study.pins import Pins
from spanlife.study.result import Result
from spanlife.surrogates.store import SHIPPED
from spanlife.views.assessment_report import assessment_report
from spanlife.views.charts.assessment import beta_chart, lives_chart
from spanlife.views.charts.chart import Chart
from spanlife.views.sentences.assessment import answer as words
from spanlife.views.sentences.assessment.wording import AssessmentWording
from spanlife.views.sentences.numbers import named
from spanlife.views.sentences.wording import Rows

BRIDGES = Bridges((ASSESSMENT,), lambda site, address: ASSESSMENT, opens_on=lambda site: True)
PRESENTED = ("adtt", "volume_growth", "gvwl")

BRIDGES.open()
frame = open_frame(
    "assessment",
    AssessmentScenario,
    Views({"The answer": PRESENTED, WARNINGS: PRESENTED}, first="The answer"),
    Additions(beside_title=BRIDGES.show_switch, require=require_assessable),
)
study, units = AssessmentStudy(frame.site), frame.sliders.units
site, wording = study.site, AssessmentWording(study, units)
simulation: Result | None = None


def verdict(case: Assessed) -> Block:
    said = blocks.headline(words.answer(site, case.assessment, units))
    return said + changed_inputs(study, case.scenario, units)


def warnings(case: Assessed) -> Warnings:
    return Warnings.of(case.notices, units)


def most_urgent(case: Assessed, most: int) -> Chart:
    """The lives of as many details as the screen has room for. Its axis says if there are more."""
    chart, count = lives_chart(case.assessment, most), len(case.assessment.details)
    if count <= most:
        return chart
    axis = chart.layout["xaxis"]
    title = axis["title"] | {"text": f"{axis['title']['text']} (the worst {most} of {count})"}
    return replace(chart, layout=chart.layout | {"xaxis": axis | {"title": title}})


def tables(titled: Mapping[str, Rows]) -> Block:
    return sum((blocks.heading(one) + blocks.table(rows) for one, rows in titled.items()), Block())


def lives(case: Assessed) -> Block:
    """Those that decide, and what a governing crack's life means."""
    found = tables(words.verdict_tables(site, case.assessment, units))
    return found + (meaning(site, case, units) if case.crack_governs else Block())


def comparison(case: Assessed) -> Block:
    found = tables(words.comparison_tables(site, case.assessment, units))
    return found + (Block() if case.crack_governs else meaning(site, case, units))


def reliability(case: Assessed) -> Block:
    chart = beta_chart(case.assessment)
    return blocks.section("How does reliability fall?", chart) if chart else Block()


def about_the_check(checked: Result) -> list[str]:
    weakest = named([site.details[study.weakest(first)].name])
    return [f"The check is of {weakest}.", *wording.remarks(first, checked)]


def report() -> str:
    scenario = live.now().scenario
    checked = simulation if scenario == first else None
    return assessment_report(study, scenario, units, frame.link(), checked)


# The slow first answer is worked out here, so that it never holds up the sliders' channel.
with frame.top:
    live: Live[Assessed] = frame.follow(lambda scenario: Assessed.of(study, scenario))
first = live.first.scenario
with frame.buttons:
    charts.report_button("assessment", report)

if frame.presenting:
    with frame.top:
        if frame.view == WARNINGS:
            show_warnings_slide(live, Footer(site, wording.caveat), warnings)
        else:
            show_slide(
                live,
                Footer(site, wording.caveat),
                lambda case: verdict(case) + warnings(case).by_verdict(IN_THEIR_VIEW),
                lambda case: blocks.plot(most_urgent(case, 4).enlarged()),
            )
    st.stop()

with frame.top, show_verdict(live, verdict, warnings), st.container(key="lives"):
    live.chart("chart", lambda case: blocks.plot(most_urgent(case, 6)), main=True)

with st.container(horizontal=True):
    values = site.inputs(SiteLimitScenario)
    script, address = link_to("site_limit", values, site.tag if frame.site else None)
    address |= {SITE_ID: frame.inputs.options[SITE_ID]} if frame.site else {}
    icon = ":material/arrow_forward:"
    st.page_link(script, label="**Find its weight limit**", icon=icon, query_params=address)
    if frame.site and (cracked := site.cracked_girder.detail) and cracked.is_cracked:
        girder_links(site)
live.show("lives", lives)
st.caption(wording.caveat)

has_curve = any(detail.reliability for detail in live.first.assessment.details)
if by_jcss := live.first.assessment.code == "jcss":
    live.chart("reliability", reliability)
if has_curve:
    simulation = show_check(study, live, predicted(study, first, None), about_the_check)
if (fold := charts.fold("How do the codes compare?", "balance")).open:
    with fold:
        live.show("comparison", comparison)
        if not by_jcss:
            live.chart("reliability", reliability)
if (fold := charts.fold("A closer look at one detail", "query_stats")).open:
    with fold:
        show_one_detail(live, site, units)
show_pins(
    live,  # type: ignore[arg-type]  # Pins take nothing from a case but its scenario.
    frame.inputs,
    Pins(study=study.name, site=study.site_tag),
    lambda scenario: outcome_of(Assessed.of(study, scenario), units),
    lambda scenarios: compared_chart(study, scenarios),
)
if live.first.assessment.governing:
    show_explore(Subject(study, live, frame.inputs, SHIPPED, None))
show_method(wording, "")
show_python(study, live)
