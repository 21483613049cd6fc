"""Running a site's quick simulation as a job, where it would take too long within a page."""

from collections.abc import Iterator
from contextlib import contextmanager

import streamlit as st

from parts.compute import jobs
from parts.frame.units import units_in_use
from parts.frame.visitor import visitor
from parts.own.sites import visitors_site
from spanlife.compute.requests import DynamicRequest, DynamicRuns, MultiplePresence, QuickRequest
from spanlife.jobs.job import Job
from spanlife.papers.catalogue import find_study
from spanlife.papers.growth.scenario import GrowthScenario
from spanlife.study import long_work
from spanlife.study.long_work import Ladder, NeedsJob, Work
from spanlife.views.sentences.inputs import value_text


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
    request, why = _request_for(needed.work)
    job = jobs.queue().job(Job.new(request, visitor()).id)
    if isinstance(outcome := jobs.outcome_of(job), MultiplePresence | DynamicRuns):
        long_work.keep(needed.work._replace(fingerprint=outcome.fingerprint), *outcome.tables)
        st.rerun()
    st.info(f"{why} A trained surrogate needs no such wait.")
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


def _request_for(work: Work) -> tuple[QuickRequest | DynamicRequest, str]:
    """The job's request, and the reason for it."""
    site = visitors_site()
    if isinstance(work, Ladder):
        return QuickRequest(study="girder", site=site, adtt=work.adtt, vr=work.vr, pfl=work.pfl), (
            f"The influence lines are long and detailed, so {work.adtt:,.0f} trucks a day with "
            f"{work.vr:.0%} violations take a simulation of their own. Its result serves every "
            "limit and crack."
        )
    speed = value_text(GrowthScenario.parameter("speed"), work.speed, units_in_use())
    return DynamicRequest(study="growth", site=site, span=work.span, speed=work.speed), (
        f"Your fleet has many classes or long trucks, so driving them over this span at {speed} "
        "takes a simulation of its own. Its result serves every other input."
    )
