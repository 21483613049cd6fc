"""Checking a surrogate's curve with the full simulation."""

from collections.abc import Callable, Sequence
from typing import Any

import streamlit as st

from parts.compute import jobs
from parts.frame.visitor import visitor
from parts.live import blocks
from parts.live.blocks import Block
from parts.live.page import Live
from spanlife.compute.requests import SimulationRequest
from spanlife.jobs.job import Job
from spanlife.study.result import Result
from spanlife.study.scenario import Scenario
from spanlife.study.study import MOST_SEED, Study
from spanlife.views.sentences.method import difference_text, source_text
from spanlife.views.sentences.notices import warnings_of


def show_check(
    study: Study[Any],
    live: Live[Any],
    result: Result,
    remarks: Callable[[Result], Sequence[str]] = lambda simulation: (),
) -> Result | None:
    """The button, its progress or its verdict on the first case's `result`. Gives the simulation of
    exactly these inputs."""
    scenario, sliders, me = live.first.scenario, live.sliders, visitor()
    job = matching_job(study, scenario, me)
    sliders.rerun_when(lambda moved: matching_job(study, moved, me) is not job)
    with st.container(key="still-check" if job else "check"):
        outcome = jobs.outcome_of(job)
        simulation = outcome if isinstance(outcome, Result) else None
        if simulation:
            said = warnings_of(result, sliders.units)
            notes = [note for note in warnings_of(simulation, sliders.units) if note not in said]
            verdict = blocks.lead(difference_text(result, simulation))
            verdict += blocks.caption(source_text(simulation), *notes, *remarks(simulation))
            live.show(
                "simulated", lambda now: verdict if now.scenario == scenario else Block(), main=True
            )
        elif job:
            jobs.show_status(job)
        if not (job and job.active):
            _offer(study, scenario, simulation)
            mine = jobs.my_latest("simulation", study)
            if mine and mine.active:
                st.caption("Your check of other inputs is still under way.")
                jobs.show_status(mine)
    return simulation


def matching_job(study: Study[Any], scenario: Scenario, me: str) -> Job | None:
    """This visitor's last simulation of these inputs, or else anyone's finished one."""
    wanted = scenario.values()

    def matches(job: Job) -> bool:
        request = job.request
        return (
            isinstance(request, SimulationRequest)
            and request.inputs == wanted
            and jobs.is_for(job, study)
            and job.is_current
            and job.state != "cancelled"
        )

    return jobs.latest(lambda job: me in job.owners and matches(job), me) or jobs.latest(
        lambda job: job.state == "done" and matches(job), me
    )


def _offer(study: Study[Any], scenario: Scenario, shown: Result | None) -> None:
    if refusal := jobs.why_no_jobs():
        st.caption(refusal)
        return
    state, again = st.session_state, shown is not None
    new_seed = (shown.simulation.seed + 1) % (MOST_SEED + 1) if shown and shown.simulation else 0
    seed_key = f"check-seed-{new_seed}"
    with st.container(horizontal=True, vertical_alignment="center"):
        pressed = not again and st.button(
            "Check with full simulation", icon=":material/fact_check:"
        )
        label = "Run it with another seed" if again else "Options"
        options = st.popover(label, type="tertiary", key="check-options", on_change="rerun")
        if options.open:
            usual_samples = study.sample_counts(scenario)[1]
            with options:
                jobs.seed_input(seed_key, new_seed)
                st.number_input(
                    "Samples",
                    value=None,
                    step=usual_samples,
                    placeholder=f"{usual_samples:,}",
                    help="More samples narrow the band, and resolve smaller risks.",
                    key="check-samples",
                    persist_state="session",
                )
                st.button("Run", type="primary", on_click=_close_options)
    if pressed or state.pop("check-run", False):
        seed, samples = state.get(seed_key, new_seed), state.get("check-samples")
        jobs.start(lambda: SimulationRequest.of(study, scenario, seed, samples), type(scenario))


def _close_options() -> None:
    st.session_state.update({"check-options": False, "check-run": True})
