"""The remaining life of each detail of a bridge, by AASHTO, Eurocode and the JCSS model."""

import streamlit as st

from parts.frame import charts
from parts.frame.page import answer_block, open_frame
from parts.live import blocks
from parts.live.blocks import Block
from parts.live.page import Live
from parts.own.answer import WORKING, side_by_side
from parts.own.assessed import Assessed, compared_chart, outcome_of, show_whose, start_on_own_site
from parts.own.crack_charts import show_cracks
from parts.study.case import Case
from parts.study.check import show_check
from parts.study.method import show_method
from parts.study.pins import show_pins
from parts.study.sweeps import show_sweeps
from spanlife.assessment.model import models_of
from spanlife.assessment.scenario import AssessmentScenario
from spanlife.assessment.study import AssessmentStudy
from spanlife.compute.results import predicted
from spanlife.study.pins import Pins
from spanlife.study.result import Result
from spanlife.surrogates.store import SHIPPED
from spanlife.views.assessment_report import assessment_report
from spanlife.views.charts import assessment as pictures
from spanlife.views.charts.chart import Chart
from spanlife.views.sentences.assessment import answer as words
from spanlife.views.sentences.assessment.wording import AssessmentWording
from spanlife.views.sentences.notices import with_labels
from spanlife.views.sentences.numbers import named

start_on_own_site("assessment", AssessmentScenario)
frame = open_frame("assessment", AssessmentScenario, presented=("adtt", "volume_growth", "gvwl"))
study, units = AssessmentStudy(frame.site), frame.sliders.units
site, wording = study.site, AssessmentWording(study, units)
simulation: Result | None = None


def by_verdict(case: Assessed) -> int:
    """How many warnings stand above the chart: the decisive ones, or on a slide their first."""
    count = sum(notice.decisive for notice in case.notices)
    return min(count, 1) if frame.presenting else count


def headline(case: Assessed) -> Block:
    warnings = with_labels(case.notices[: by_verdict(case)], units)
    sentence = words.answer(site, case.assessment, units)
    return answer_block(sentence, study, case.scenario, warnings, units)


def other_warnings(case: Assessed) -> Block:
    return blocks.warnings(with_labels(case.notices[by_verdict(case) :], units))


def section(question: str, chart: Chart | None) -> Block:
    return blocks.section(question, chart) if chart else Block()


def report() -> str:
    case = live.now()
    checked = simulation if case.scenario == live.first.scenario else None
    return assessment_report(study, case.scenario, units, frame.link(), checked)


with frame.top:
    show_whose(frame.site, quiet=frame.presenting)
    # The slow first answer is worked out here, so that it never holds up the sliders' channel.
    with st.container(), st.spinner(WORKING):
        live: Live[Assessed] = frame.follow(lambda scenario: Assessed.of(study, scenario))
    live.show("answer", headline, main=True)
    if frame.presenting:
        live.show("chart", lambda case: blocks.plot(case.lives_chart().enlarged()), main=True)
        live.show("warnings", other_warnings)
        st.caption(wording.caveat)
        st.stop()
    live.chart("chart", lambda case: blocks.plot(case.lives_chart()), main=True)
live.show("warnings", other_warnings)
st.caption(wording.caveat)
charts.download_button("Download the calculation report", "spanlife-assessment.html", report)

st.subheader("The methods side by side", anchor=False)
live.show("methods", lambda case: side_by_side(case.assessment, units))
reliability, elevation = st.columns(2, gap="large")

st.subheader("One detail, closely", anchor=False)
names = [detail.name for detail in site.details]
# The choice starts at the governing detail, and then stays where it is while the sliders move.
key = f"assessment.detail.{site.tag}"
st.session_state.setdefault(key, live.first.assessment.governing or names[0])
name = st.selectbox("Detail", names, key=key, label_visibility="collapsed", width=420)
index = names.index(name)
model = models_of(site)[index]


def four_lives(case: Assessed) -> Block:
    alone = case.assessment.model_copy(update={"details": (case.assessment.details[index],)})
    rows = [row[1:] for row in words.aashto_rows(alone, units)]
    caption = "AASHTO's check for infinite life, and its four lives."
    return blocks.caption(caption) + blocks.table(rows) if rows[1:] else Block()


def why_they_differ(case: Assessed) -> Block:
    reasons = words.remarks(site, case.assessment.model_copy(update={"governing": name}), units)
    question = "What does it mean?" if model.detail.is_cracked else "Why do the methods differ?"
    return sum(map(blocks.paragraph, reasons), blocks.heading(question)) if reasons else Block()


live.show("four-lives", four_lives)
differences, spectrum = st.columns(2, gap="large")
with differences:
    live.show("differences", why_they_differ)
with spectrum:
    live.chart(
        "spectrum",
        lambda case: section(
            "Which stresses do the damage?", pictures.spectrum_chart(model, case.scenario, units)
        ),
    )
show_cracks(live, site, index, units, lambda case: case.scenario)

has_curve = any(detail.reliability for detail in live.first.assessment.details)
with reliability:
    live.chart(
        "reliability",
        lambda case: section("How does reliability fall?", pictures.beta_chart(case.assessment)),
    )
    if has_curve:
        scenario = live.first.scenario
        checked = Case(scenario, predicted(study, scenario, None), 0)
        if simulation := show_check(study, checked, frame.sliders):
            weakest = named([names[study.weakest(scenario)]])
            said = wording.remarks(scenario, simulation)
            st.html(blocks.caption(f"The check is of {weakest}.", *said).above)
with elevation:
    drawn = section("Where are the details?", pictures.elevation_chart(site, units, name))
    live.chart("elevation", lambda case: drawn)

show_pins(
    live,  # type: ignore[arg-type]  # Pins take nothing from a case but its scenario.
    frame.inputs,
    Pins(study=study.name, site=study.site_tag),
    lambda scenario: outcome_of(Assessed.of(study, scenario)),
    lambda scenarios: compared_chart(study, scenarios),
)
if has_curve:
    show_sweeps(study, live.first.scenario, SHIPPED, frame.sliders)
show_method(wording, "")
