"""What matters: a tornado that follows the sliders, and Sobol's indices over ranges."""

from dataclasses import replace
from typing import Any, cast

import streamlit as st

from parts.compute import jobs
from parts.explore.ranges import range_fields, usual_range
from parts.explore.subject import Subject
from parts.frame.charts import show_section, show_table
from parts.frame.page import show_stored_warnings
from parts.frame.units import units_in_use
from parts.frame.verdict import Warnings
from parts.live import blocks
from parts.live.blocks import Block
from parts.live.slider import Slider
from parts.study.python import show_python_of
from spanlife.compute.exploring import SensitivityRequest
from spanlife.explore.response import variables
from spanlife.explore.sensitivity import MOST_PARAMETERS, SAMPLES, USUAL_YEARS, Sensitivity
from spanlife.views.charts.explore import indices_chart, shortfall_chart, tornado_chart
from spanlife.views.sentences.explore import index_rows

_FIRST_SAMPLES, _FIRST_PARAMETERS = 256, 3


def show_tornado(subject: Subject) -> None:
    year = _output(subject)

    def block(case: Any) -> Block:
        within = None if year is None else min(year, case.scenario.horizon)
        chart = tornado_chart(subject.response(case.scenario, within), subject.units)
        return blocks.paragraph(chart.description) + blocks.plot(chart)

    subject.live.chart("tornado", block)


def show_indices(subject: Subject) -> None:
    _form(subject)
    job, found = subject.latest("sensitivity")
    if job and isinstance(found, Sensitivity):
        subject.say_if_stale(job, found.inputs, found.model)
        show_sensitivity(found, "")
        show_python_of(cast(SensitivityRequest, job.request), subject.key("indices-python"))


def show_sensitivity(found: Sensitivity, key: str) -> None:
    units = units_in_use()
    warnings = Warnings.of(found.notices, units)
    show_stored_warnings(warnings.decisive)
    show_section("What matters?", replace(indices_chart(found), name=f"indices{key}"))
    show_table(index_rows(found, units))
    chart = replace(shortfall_chart(found, units), name=f"shortfall{key}")
    show_section("Where does it fall short?", chart)
    if assumptions := warnings.folded().above:
        st.html(assumptions)


def _output(subject: Subject) -> int | None:
    """The year of β, or None for the life."""
    with st.container(horizontal=True, vertical_alignment="bottom"):
        output = st.segmented_control(
            "Output",
            ["The life", "β in a year"],
            default="The life",
            required=True,
            key=subject.key("output"),
            persist_state="session",
        )
        if output == "The life":
            return None
        return min(_years_input(subject, "Year"), subject.scenario.horizon)


def _years_input(subject: Subject, label: str) -> int:
    scenario = subject.scenario
    usual = round(getattr(scenario, "years", min(USUAL_YEARS, scenario.horizon)))
    most = int(scenario.parameter("horizon").high)
    return st.number_input(
        label, 0, most, usual, key=subject.key(label), width=200, persist_state="session"
    )


def _form(subject: Subject) -> None:
    if refusal := jobs.why_no_jobs():
        st.caption(refusal)
        return
    scenario = subject.scenario
    names = subject.in_order(variables(type(scenario)))
    chosen = st.multiselect(
        "Vary these together, each evenly over its range",
        names,
        [name for name in names if subject.study.parameter(name).examples][:_FIRST_PARAMETERS],
        format_func=subject.label,
        max_selections=MOST_PARAMETERS,
        key=subject.key("varied"),
        persist_state="session",
    )
    ranges = {}
    with st.container():
        for name in chosen:
            slider = Slider.of(name, scenario.parameter(name), subject.units)
            ends, key = usual_range(slider, scenario), subject.key(f"range.{name}")
            ranges[name] = range_fields(st.columns(2), slider, ends, key, subject.label(name))
    with st.container(horizontal=True, vertical_alignment="bottom"):
        year = _output(subject)
        years = _years_input(subject, "Falls short under (years)") if year is None else None
        samples = st.selectbox(
            "Base samples",
            SAMPLES,
            SAMPLES.index(_FIRST_SAMPLES),
            key=subject.key("samples"),
            help="Each takes two more cases than there are ranges. More give narrower intervals.",
            width=140,
            persist_state="session",
        )
        pressed = st.button("Rank them", type="primary")

    def request() -> SensitivityRequest:
        over = {name: ends() for name, ends in ranges.items()}
        return SensitivityRequest.of(
            subject.study,
            scenario.values(),
            over,
            model=subject.choice,
            samples=samples,
            year=year,
            years=years,
        )

    if pressed:
        jobs.start(request, type(scenario))
