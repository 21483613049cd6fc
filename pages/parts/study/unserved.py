"""What a study's page offers for inputs that its fast method cannot take."""

from typing import Any

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from parts.compute import jobs
from parts.frame.charts import show_chart
from parts.frame.link import Inputs
from parts.frame.page import Frame
from parts.frame.text import sentence
from parts.frame.verdict import Warnings, changed_inputs
from parts.frame.visitor import visitor
from parts.live import blocks
from parts.live.components import mount_block
from parts.study.check import matching_job
from spanlife.compute.requests import SimulationRequest, TrainingRequest
from spanlife.jobs.job import Job
from spanlife.papers.catalogue import find_paper
from spanlife.study.result import Result
from spanlife.study.scenario import Scenario
from spanlife.study.study import Study, Unserved
from spanlife.study.trained import NeedsTraining
from spanlife.support.units import System
from spanlife.views.charts.reliability import over_time
from spanlife.views.sentences.inputs import fault_text, inputs_text
from spanlife.views.sentences.method import source_text
from spanlife.views.sentences.studies import wording_of


def show_unserved(study: Study[Any], frame: Frame[Any], error: Unserved) -> None:
    """The simulation's answer once there is one, and the jobs that can give an answer."""
    kind, units = study.scenario_type, frame.sliders.units
    scenario = kind.from_values(frame.inputs.values)
    job = matching_job(study, scenario, visitor())
    if isinstance(result := jobs.outcome_of(job), Result):
        _show_simulated(study, scenario, result, units)
    with st.container(border=True, key="unserved"):
        if isinstance(error, NeedsTraining):
            st.subheader("These inputs need a model of their own", anchor=False)
            st.markdown(
                f"None is trained yet for: {inputs_text(kind, scenario.training_inputs, units)}. "
                "Training is one job, after which the sliders are instant again. The full "
                "simulation needs no model, but answers only for the sliders as they are now."
            )
        else:
            st.subheader("These inputs have no instant answer", anchor=False)
            st.markdown(sentence(fault_text(error, kind, units)))
        buttons = st.container(horizontal=True, vertical_alignment="center")
        if refusal := jobs.why_no_jobs():
            st.caption(refusal)
        else:
            if isinstance(error, NeedsTraining):
                _offer_training(study, frame, scenario, buttons)
            if result is None:
                _offer_simulation(study, scenario, job, buttons)
        if isinstance(error, NeedsTraining):
            buttons.button(
                "Back to the example's values",
                on_click=_put_back,
                args=(scenario, frame.inputs),
                type="tertiary",
                icon=":material/undo:",
            )


def _show_simulated(study: Study[Any], scenario: Scenario, result: Result, units: System) -> None:
    wording, warnings = wording_of(study, units), Warnings.of(result.notices, units)
    said = blocks.headline(wording.answer(scenario, result))
    said += changed_inputs(study, scenario, units)
    said += blocks.warnings(warnings.decisive) + warnings.folded()
    mount_block("answer", {"content": said.message()})
    show_chart(over_time(result, "beta"))
    st.caption(f"{source_text(result)} {wording.caveat}")


def _offer_training(
    study: Study[Any], frame: Frame[Any], scenario: Scenario, buttons: DeltaGenerator
) -> None:
    paper, inputs, seed = find_paper(study.name, frame.site), scenario.training_inputs, 0
    job = jobs.my_latest("training", study)
    if job and isinstance(job.request, TrainingRequest) and job.request.inputs == inputs:
        jobs.show_status(job)
        if job.active:
            return
        seed = job.request.seed + (job.state == "failed")  # The same seed would fail again.
    if buttons.button("Train a model", type="primary", icon=":material/model_training:"):
        jobs.start(lambda: TrainingRequest.of(paper, None, seed, inputs), type(scenario))


def _offer_simulation(
    study: Study[Any], scenario: Scenario, job: Job | None, buttons: DeltaGenerator
) -> None:
    if job:
        jobs.show_status(job)
        if job.active:
            return
    if buttons.button("Run the full simulation", icon=":material/fact_check:"):
        jobs.start(lambda: SimulationRequest.of(study, scenario, 0, None), type(scenario))


def _put_back(scenario: Scenario, inputs: Inputs) -> None:
    for name in scenario.training_inputs:
        inputs.set(name, scenario.parameter(name).default)
