"""Every job on the server, with its inputs, state and downloads."""

import streamlit as st

from parts.compute import jobs
from parts.explore.matters import show_sensitivity
from parts.explore.solving import show_solution
from parts.explore.sweeps import show_sweep
from parts.frame.charts import download_button
from parts.frame.page import show_stored_warnings
from parts.frame.text import sentence
from parts.frame.units import units_in_use
from parts.frame.visitor import visitor
from parts.own.sites import site_badge
from parts.own.whose import link_to
from spanlife.compute.exploring import SensitivityRequest, SolveRequest, SweepRequest
from spanlife.compute.requests import (
    DynamicRequest,
    Outcome,
    PreparationRequest,
    QuickRequest,
    Trained,
    TrainingRequest,
    checked_again,
)
from spanlife.explore.sensitivity import Sensitivity
from spanlife.explore.solve import Solution
from spanlife.explore.sweep import Sweep
from spanlife.jobs.job import Job, now
from spanlife.papers.catalogue import find_study
from spanlife.study.result import Result
from spanlife.views.charts.chart import csv_text
from spanlife.views.sentences.inputs import inputs_text, value_text
from spanlife.views.sentences.method import source_text
from spanlife.views.sentences.notices import warnings_of
from spanlife.views.sentences.numbers import life_text, listed
from spanlife.views.sentences.studies import wording_of

_AT_FIRST = 10
_BADGES = {"done": "green", "running": "blue", "failed": "red", "interrupted": "orange"}


def show_jobs() -> None:
    visible = jobs.visible_jobs(visitor())
    for fault in jobs.queue().unreadable:
        st.warning(f"A stored job does not open. {sentence(fault)}")
    if not visible:
        st.markdown(
            "No jobs yet. On a study's page, choose **Check with full simulation** or run a sweep."
        )
        return
    me = visitor()
    if any(me not in job.owners for job in visible) and st.toggle("Only mine"):
        visible = [job for job in visible if me in job.owners]
    active = [job for job in reversed(visible) if job.active]
    finished = [job for job in visible if not job.active]
    shown = st.session_state.setdefault("jobs-shown", _AT_FIRST)
    for job in active + finished[:shown]:
        with st.container(border=True, key=f"job-{job.id}"):
            _job(job, mine=me in job.owners)
    if len(finished) > shown and st.button(f"Show older jobs ({len(finished) - shown})"):
        st.session_state["jobs-shown"] += 2 * _AT_FIRST
        st.rerun()
    st.caption(f"The newest {jobs.queue().settings.keep_mb} MB of results are kept.")


def _job(job: Job, *, mine: bool) -> None:
    study = find_study(job.request.study)
    badges = f":{_BADGES.get(job.state, 'gray')}-badge[{job.state.capitalize()}]"
    if mine:
        badges += " :gray-badge[Yours]"
    if job.request.site:
        badges += f" {site_badge(study, job.request.site)}"
    if not job.is_current:
        badges += " :gray-badge[From an earlier version]"
    st.markdown(f"**{wording_of(study).title}: {job.request.kind}** &nbsp; {badges}")
    took = f", and took {jobs.duration_text(job.seconds)}" if job.seconds else ""
    st.caption(f"{_inputs_text(job)} Asked for {_age_text(job)}{took}.")
    jobs.show_status(job)
    if outcome := jobs.outcome_of(job):
        _outcome(job, outcome)
    elif not (job.active or jobs.why_no_jobs()) and st.button("Run again", key=f"again-{job.id}"):
        jobs.start(lambda: checked_again(job.request), study.scenario_type)


def _inputs_text(job: Job) -> str:
    request, study = job.request, find_study(job.request.study)
    kind, units = study.scenario_type, units_in_use()
    if isinstance(request, QuickRequest):
        inputs = {"adtt": request.adtt, "vr": request.vr, "pfl": request.pfl}
        return f"{inputs_text(kind, inputs, units_in_use())}."
    if isinstance(request, DynamicRequest):
        return f"{inputs_text(kind, {'span': request.span, 'speed': request.speed}, units)}."
    if isinstance(request, PreparationRequest):
        return "Each detail's stresses, and the growth of its crack."
    if isinstance(request, TrainingRequest):
        kind_of = "user's table" if request.table else "design"
        unit = wording_of(study).design_unit
        return f"A {kind_of} of {request.design_size} {unit}, seed {request.seed}."
    changes = inputs_text(kind, kind.changes_in(request.inputs), units)
    text = f"{changes}; the rest as by default." if changes else "The default inputs."
    if isinstance(request, SolveRequest):
        return f"{kind.parameter(request.parameter).label} for {request.life:g} years. {text}"
    if isinstance(request, SensitivityRequest):
        labels = listed([kind.parameter(name).label for name in request.design.over])
        return f"Over {labels}, with {request.design.samples:,} base samples. {text}"
    if isinstance(request, SweepRequest):
        axes = []
        for name, values in request.over.items():
            parameter = kind.parameter(name)
            low, high = (value_text(parameter, values[end], units) for end in (0, -1))
            axes.append(f"{parameter.label} from {low} to {high} in {len(values)} points")
        text = f"{', and '.join(axes)}, by {request.method}. {text}"
    if request.samples:
        text += f" {request.samples:,} samples, seed {request.seed}."
    return text


def _age_text(job: Job) -> str:
    seconds = (now() - job.asked).total_seconds()
    if seconds < 5400:
        return f"{jobs.duration_text(seconds)} ago"
    return f"on {job.asked:%Y-%m-%d at %H:%M} UTC"


def _outcome(job: Job, outcome: Outcome) -> None:
    if isinstance(outcome, Result):
        life = life_text(outcome.life_years, outcome.years[-1])
        st.markdown(f"Life within the target: **{life}**.", help=source_text(outcome))
        show_stored_warnings(warnings_of(outcome, units_in_use()))
    elif isinstance(outcome, Trained):
        st.markdown(f"Kept as **{outcome.model}**: {outcome.card.held_out}.")

    name = f"spanlife-{job.request.study}-{job.request.kind}-{job.id[:6]}"
    with st.container(horizontal=True, vertical_alignment="center", gap="medium"):
        download_button("JSON", f"{name}.json", outcome.model_dump_json)
        if isinstance(outcome, Result | Sweep):
            download_button("CSV", f"{name}.csv", lambda: csv_text(outcome.columns()))
        if isinstance(outcome, Result):
            script, address = link_to(outcome.study, outcome.inputs, outcome.site)
            st.page_link(script, label="Open", icon=":material/show_chart:", query_params=address)
        has_chart = isinstance(outcome, Sweep | Sensitivity | Solution)
        if not (has_chart and st.toggle("Show the chart", key=f"draw-{job.id}")):
            return
    if isinstance(outcome, Sweep):
        show_sweep(outcome, f"sweep-{job.id[:6]}")
    elif isinstance(outcome, Sensitivity):
        show_sensitivity(outcome, f"-{job.id[:6]}")
    elif isinstance(outcome, Solution):
        show_solution(outcome, f"-{job.id[:6]}")
