"""The server's one job queue, and the controls that any page uses to start and follow a job."""

import threading
from collections.abc import Callable
from typing import Any

import streamlit as st

from parts.frame.text import literal, sentence
from parts.frame.units import units_in_use
from parts.frame.visitor import visitor
from spanlife.compute.requests import Outcome, Request
from spanlife.jobs.job import Job
from spanlife.jobs.queue import JobQueue
from spanlife.papers.catalogue import find_study
from spanlife.study.scenario import Scenario
from spanlife.study.study import MOST_SEED, Study
from spanlife.support import paths
from spanlife.support.errors import SpanlifeError
from spanlife.support.settings import Settings
from spanlife.views.sentences.inputs import fault_text, message_text

_opening = threading.Lock()
_queue: JobQueue | None = None


def queue() -> JobQueue:
    """Opened on first use, and tried again after a failure, which may have passed."""
    global _queue
    with _opening:
        _queue = _queue or JobQueue(paths.home() / "jobs", Settings.from_environment())
        return _queue


def close_queue() -> None:
    if _queue:
        _queue.close()


def why_no_jobs() -> str | None:
    try:
        return None if queue().settings.compute else "Jobs are turned off on this server."
    except SpanlifeError as error:
        return f"Jobs cannot run: {error}."


def visible_jobs(me: str) -> list[Job]:
    return [job for job in queue().jobs() if job.is_open_to(me)]


def latest(wanted: Callable[[Job], bool], me: str) -> Job | None:
    try:
        return next(filter(wanted, visible_jobs(me)), None)
    except SpanlifeError:
        return None  # `why_no_jobs` tells the visitor.


def my_latest(kind: str, study: Study[Any]) -> Job | None:
    me = visitor()
    return latest(
        lambda job: me in job.owners and job.request.kind == kind and is_for(job, study), me
    )


def is_for(job: Job, study: Study[Any]) -> bool:
    site = job.request.site
    return (job.request.study, site and site.tag) == (study.name, study.site_tag)


def start(make_request: Callable[[], Request], kind: type[Scenario]) -> None:
    """Submit a request and redraw the page, or say here why it is refused.

    `kind` is the scenario whose inputs a refusal may name.
    """
    try:
        queue().submit(make_request(), visitor())
    except SpanlifeError as error:
        st.error(f"Not started: {literal(fault_text(error, kind, units_in_use()))}")
    else:
        st.rerun()


def outcome_of(job: Job | None) -> Outcome | None:
    """A finished job's outcome. If its file is damaged, the page says so here."""
    if job is None or job.state != "done":
        return None
    try:
        return queue().outcome(job)
    except SpanlifeError as error:
        st.error(f"The stored result does not open, so run it again. {sentence(error)}")
        return None


def seed_input(key: str, default: int = 0) -> int:
    note = "The same seed gives the same result."
    return st.number_input(
        "Seed", 0, MOST_SEED, default, key=key, help=note, persist_state="session"
    )


def show_status(job: Job) -> None:
    """The progress of a job that is under way, or why it did not finish."""
    if job.active:
        _follow(job.id)
    elif job.state == "failed":
        kind = find_study(job.request.study).scenario_type
        st.error(f"The job failed. {literal(message_text(job.message, kind, units_in_use()))}")
    elif job.state == "interrupted":
        st.warning(f"The job was interrupted. {sentence(job.message)}")


def duration_text(seconds: float) -> str:
    return f"{max(seconds, 1):.0f} s" if seconds < 90 else f"{seconds / 60:.0f} min"


@st.fragment(run_every=1)
def _follow(job_id: str) -> None:
    job = queue().job(job_id)
    if job is None or not job.active:
        st.rerun()
    progress = queue().progress(job)
    text = progress.stage
    if progress.share:
        text += f": {progress.share:.0%}"
    if progress.seconds_left is not None:
        text += f", about {duration_text(progress.seconds_left)} left"
    with st.container(horizontal=True, vertical_alignment="bottom", wrap=False):
        st.progress(min(progress.share, 1.0), text)
        if visitor() in job.owners and st.button("Cancel", key=f"cancel-{job.id}"):
            queue().cancel(job.id, visitor())
            st.rerun()
