"""Running a site's slow step as a job, where it would take too long within a page."""

from collections.abc import Iterator
from contextlib import contextmanager

import streamlit as st

from parts.compute import jobs
from parts.frame.units import units_in_use
from parts.frame.visitor import visitor
from parts.own.sites import visitors_site
from spanlife.compute.requests import (
    DynamicRequest,
    DynamicRuns,
    LongRequest,
    MultiplePresence,
    Prepared,
    QuickRequest,
    request_for,
)
from spanlife.jobs.job import Job
from spanlife.papers.catalogue import find_study
from spanlife.papers.growth.scenario import GrowthScenario
from spanlife.study import long_work
from spanlife.study.long_work import NeedsJob
from spanlife.views.sentences.inputs import value_text

_NO_WAIT = "A trained surrogate needs no such wait."


@contextmanager
def as_a_job_if_long() -> Iterator[None]:
    """For an answer outside a block. If it needs a job, the job's progress takes its place."""
    try:
        yield
    except NeedsJob as needed:
        run_as_job(needed, "answer", at_once=True)


def run_as_job(needed: NeedsJob, key: str, *, at_once: bool) -> None:
    """Start the job, or offer to, and show its progress. The page runs again when it is done."""
    if refusal := jobs.why_no_jobs():
        st.error(f"This site's simulation is too long to run within a page. {refusal}")
        return
    request = request_for(needed.work, visitors_site())
    job = jobs.queue().job(Job.new(request, visitor()).id)
    outcome = jobs.outcome_of(job)
    if isinstance(outcome, MultiplePresence | DynamicRuns):
        long_work.keep(needed.work._replace(fingerprint=outcome.fingerprint), *outcome.tables)
        st.rerun()
    if isinstance(outcome, Prepared):
        if outcome.is_stored:
            long_work.keep(needed.work)
            st.rerun()
        job = None  # Its files have made room for newer ones, so it runs again.
    st.info(_reason(request))
    if job:
        jobs.show_status(job)
    if job and job.active:
        return
    # One job at a time starts by itself, so that moving a slider cannot fill the queue.
    me = visitor()
    busy = jobs.latest(lambda one: one.active and me in one.owners and one.is_quick, me)
    if (at_once and not job and not busy) or st.button("Simulate it", key=f"long-work-{key}"):
        jobs.start(lambda: request, find_study(request.study).scenario_type)
    elif at_once and busy:
        st.caption("Your simulation of other inputs is still under way.")
        jobs.show_status(busy)


def _reason(request: LongRequest) -> str:
    if isinstance(request, QuickRequest):
        return (
            f"The influence lines are long and detailed, so {request.adtt:,.0f} trucks a day with "
            f"{request.vr:.0%} violations take a simulation of their own. Its result serves every "
            f"limit and crack. {_NO_WAIT}"
        )
    if isinstance(request, DynamicRequest):
        speed = value_text(GrowthScenario.parameter("speed"), request.speed, units_in_use())
        return (
            f"Your fleet has many classes or long trucks, so driving them over this span at "
            f"{speed} takes a simulation of its own. Its result serves every other input. "
            f"{_NO_WAIT}"
        )
    return (
        "This bridge has many details, so their stresses and cracks are worked out as a job first. "
        "Its result serves every slider, and the answer appears here when it is done."
    )
