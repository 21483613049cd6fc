"""What the parts of the Explore section work on, and how they show a job's result."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

import streamlit as st

from parts.compute import jobs
from parts.frame.link import Inputs
from parts.live.page import Live
from spanlife.compute.requests import Outcome
from spanlife.explore.response import Response
from spanlife.jobs.job import Job
from spanlife.study.scenario import Scenario, Value
from spanlife.study.study import Study
from spanlife.support.units import System
from spanlife.surrogates.model import Model
from spanlife.surrogates.store import QUICK
from spanlife.views.sentences.explore import label_of
from spanlife.views.sentences.inputs import inputs_text


@dataclass(frozen=True)
class Subject:
    study: Study[Any]
    live: Live[Any]
    """Its cases have a `scenario`."""
    inputs: Inputs
    choice: str
    """The visitor's name for the model."""
    model: Model | None

    @property
    def scenario(self) -> Scenario:
        scenario: Scenario = self.live.first.scenario
        return scenario

    @property
    def units(self) -> System:
        return self.live.sliders.units

    def key(self, name: str) -> str:
        return f"{self.study.name}.explore.{name}"

    def label(self, name: str) -> str:
        return label_of(name, self.study.parameter(name))

    def in_order(self, names: Iterable[str]) -> list[str]:
        """Those that have a control, as the sidebar has them, so that the first matter most."""
        shown = {name: one for name in names if not (one := self.study.parameter(name)).hidden}
        return sorted(shown, key=lambda name: (bool(shown[name].group), not shown[name].first))

    def response(self, scenario: Scenario, year: int | None) -> Response:
        return Response.of(self.study, scenario, self.model, year=year)

    def latest(self, kind: str) -> tuple[Job | None, Outcome | None]:
        """The visitor's last job of a kind, and its outcome. Its progress is shown here."""
        job = jobs.my_latest(kind, self.study)
        with st.container():
            if job:
                jobs.show_status(job)
            return job, jobs.outcome_of(job)

    def say_if_stale(self, job: Job, inputs: Mapping[str, Value], model: str | None) -> None:
        """Say if a result with these inputs is not for the sliders as they are."""

        def moved(scenario: Scenario) -> dict[str, Value]:
            now = scenario.values()
            # A limit that a result holds fixed is none of the visitor's doing.
            compared = {n: v for n, v in inputs.items() if n != "proposed" or now[n] is not None}
            return {name: value for name, value in compared.items() if value != now[name]}

        since, used = moved(self.scenario), self.study.model_for(self.scenario, self.model)
        self.live.sliders.rerun_when(lambda other: moved(other) != since)
        with st.container():
            if since:
                then = inputs_text(type(self.scenario), since, self.units)
                st.info(f"The sliders have moved since this was run at {then}.")
            elif not job.is_current or model not in (None, used.name if used else QUICK):
                st.info("This is from another model or an earlier version.")
