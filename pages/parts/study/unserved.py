"""What a study's page offers for inputs that its fast method cannot take."""

from typing import Any

import streamlit as st

from parts.compute import jobs
from parts.frame.charts import show_chart
from parts.frame.page import Frame
from parts.frame.text import literal
from parts.frame.verdict import Warnings
from parts.frame.visitor import visitor
from parts.live import blocks
from parts.study.check import matching_job
from spanlife.compute.requests import SimulationRequest, TrainingRequest
from spanlife.papers.catalogue import find_paper
from spanlife.study.result import Result
from spanlife.study.scenario import Scenario
from spanlife.study.study import Study, Unserved
from spanlife.study.trained import NeedsTraining
from spanlife.views.charts.reliability import over_time
from spanlife.views.sentences.inputs import fault_text, inputs_text
from spanlife.views.sentences.method import source_text
from spanlife.views.sentences.studies import wording_of


def show_unserved(study: Study[Any], frame: Frame[Any], error: Unserved) -> None:
    """The reason, the jobs that can answer, and the simulation's answer once there is one."""
    kind, units = study.scenario_type, frame.sliders.units
    scenario = kind.from_values(frame.inputs.values)
    job = matching_job(study, scenario, visitor())
    if isinstance(result := jobs.outcome_of(job), Result):
        warnings = Warnings.of(result.notices, units)
        said = blocks.headline(wording_of(study, units).answer(scenario, result))
        with st.container(key="answer"):
            st.html((said + blocks.warnings(warnings.decisive) + warnings.folded()).above)
        show_chart(over_time(result, "beta"))
        st.caption(f"{source_text(result)} {wording_of(study).caveat}")
    if isinstance(error, NeedsTraining):
        wanted = inputs_text(kind, scenario.training_inputs, units)
        st.info(f"No model is trained for {wanted} yet. With one, the sliders are instant again.")
    else:
        st.info(f"There is no instant answer. {literal(fault_text(error, kind, units))}")
    if refusal := jobs.why_no_jobs():
        st.caption(refusal)
        return
    if isinstance(error, NeedsTraining):
        _offer_training(study, frame, scenario)
    if job:
        jobs.show_status(job)
    is_wanted = not (result or (job and job.active))
    if is_wanted and st.button("Run the full simulation", icon=":material/fact_check:"):
        jobs.start(lambda: SimulationRequest.of(study, scenario, 0, None), kind)


def _offer_training(study: Study[Any], frame: Frame[Any], scenario: Scenario) -> None:
    paper, inputs = find_paper(study.name, frame.site), scenario.training_inputs
    job = jobs.my_latest("training", study)
    last = job.request if job and isinstance(job.request, TrainingRequest) else None
    is_for_these = last is not None and last.inputs == inputs
    if job and is_for_these:
        jobs.show_status(job)
    if not (job and is_for_these and job.active) and st.button("Train a model", type="primary"):
        seed = last.seed + 1 if last and is_for_these else 0  # The last one failed its test.
        jobs.start(lambda: TrainingRequest.of(paper, None, seed, inputs), type(scenario))
