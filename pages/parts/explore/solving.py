"""Solving for the value that gives a life, and moving its slider there."""

from dataclasses import replace

import streamlit as st

from parts.compute import jobs
from parts.explore.subject import Subject
from parts.frame.charts import show_chart
from parts.frame.page import show_stored_warnings
from parts.frame.text import literal
from parts.frame.units import units_in_use
from parts.frame.verdict import Warnings
from parts.live import blocks
from parts.study.python import show_python_of
from spanlife.compute.exploring import SolveRequest
from spanlife.explore.response import variables
from spanlife.explore.solve import Solution
from spanlife.study.scenario import Scenario, Value
from spanlife.support.errors import InputError
from spanlife.support.workers import Workers
from spanlife.views.charts.explore import solution_chart
from spanlife.views.sentences.inputs import fault_text

_FIRST_LIFE = 30


def show_solving(subject: Subject) -> None:
    state, scenario = st.session_state, subject.scenario
    solved, awaited = (subject.key(f"{one}.{subject.study.site_tag}") for one in ("solved", "job"))
    with st.container(horizontal=True, vertical_alignment="bottom"):
        name = st.selectbox(
            "Find the value of",
            subject.in_order(name for name in variables(type(scenario)) if name != "years"),
            format_func=subject.label,
            key=subject.key("solve-for"),
            width=320,
            persist_state="session",
        )
        life = st.number_input(
            "that gives a life of (years)",
            value=float(min(_FIRST_LIFE, scenario.horizon * 5 // 6 or 1)),
            step=1.0,
            format="%g",
            key=subject.key("life"),
            width=200,
            persist_state="session",
        )
        pressed = st.button("Solve", type="primary")
    found = None
    with st.container():
        try:
            if pressed:
                state.pop(solved, None)
                request = SolveRequest.of(
                    subject.study, scenario.values(), name, life, subject.choice
                )
                state[awaited] = request.is_long
                if request.is_long:
                    jobs.start(lambda: request, type(scenario))
                else:
                    found = request.run(Workers())
        except InputError as error:
            st.error(
                f"There is no answer: {literal(fault_text(error, type(scenario), subject.units))}"
            )
        if state.get(awaited) and isinstance(outcome := subject.latest("solving")[1], Solution):
            found, state[awaited] = outcome, False
    if found:
        state[solved] = found
        for moved, value in _sliders_for(found).items():
            subject.inputs.set(moved, value)
        st.rerun()
    if (last := state.get(solved)) and _is_for(last, scenario):
        subject.live.sliders.rerun_when(lambda other: not _is_for(last, other))
        show_solution(last, "")
        asked = SolveRequest.of(
            subject.study, last.inputs, last.parameter, last.life, subject.choice
        )
        show_python_of(asked, subject.key("solve-python"))


def show_solution(found: Solution, key: str) -> None:
    chart = replace(solution_chart(found, units_in_use()), name=f"solution{key}")
    warnings = Warnings.of(found.notices, units_in_use()).decisive
    st.html(blocks.lead(chart.description).above)
    show_stored_warnings(warnings)
    show_chart(chart)


def _sliders_for(found: Solution) -> dict[str, Value]:
    """With the horizon that reaches the life, and any limit that was held fixed."""
    return {} if found.value is None else {**found.inputs, found.parameter: found.value}


def _is_for(found: Solution, scenario: Scenario) -> bool:
    """Whether the other sliders are still where they were for it."""
    free = {found.parameter, *(("horizon", "proposed") if found.value is None else ())}
    return all(
        one == getattr(scenario, name) for name, one in found.inputs.items() if name not in free
    )
