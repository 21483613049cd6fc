"""The model that serves this visitor."""

from typing import Any

import streamlit as st

from parts.compute import jobs
from parts.frame.text import sentence
from parts.frame.visitor import visitor
from parts.own.sites import site_badge
from spanlife.compute.requests import TrainingRequest
from spanlife.jobs.choices import choose_model, chosen_model
from spanlife.sites.site_study import own_site_of
from spanlife.study.trained import TrainedStudy
from spanlife.support.errors import SpanlifeError
from spanlife.surrogates.model import Model
from spanlife.surrogates.store import SHIPPED


def visitors_model(study: TrainedStudy[Any], *, quiet: bool = False) -> tuple[str, Model | None]:
    """The visitor's choice and its model, which a site may lack. If that is not the shipped one,
    the page says so here."""
    if (site := own_site_of(study)) is None:
        return chosen_for_the_example(study)
    model = study.find_model()
    with st.container(key="sites-model"):
        said = "Its own surrogate answers." if model else "A quick simulation answers."
        with st.container(horizontal=True, vertical_alignment="center"):
            st.markdown(f"{site_badge(study, site)} {said}", width="content")
            if model or quiet or jobs.why_no_jobs():
                return SHIPPED, model
            job = jobs.my_latest("training", study)
            note = (
                "It takes a minute or two, and far longer for long, detailed influence lines. "
                "The curves are then instant, and their error is known."
            )
            pressed = st.button("Train a surrogate", help=note, disabled=bool(job and job.active))
        if pressed:
            last = job.request.seed if job and isinstance(job.request, TrainingRequest) else -1
            jobs.start(lambda: TrainingRequest.of(study, None, last + 1), study.scenario_type)
        if job:
            jobs.show_status(job)
    return SHIPPED, model


def chosen_for_the_example(study: TrainedStudy[Any]) -> tuple[str, Model]:
    with st.container():
        try:
            name = chosen_model(visitor(), study.name)
            if name == SHIPPED:
                return SHIPPED, study.load_model()
            model = study.load_model(name)
        except SpanlifeError as error:
            name, model = SHIPPED, study.load_model()
            st.warning(f"Your model does not open, so the shipped one answers. {sentence(error)}")
        with st.container(horizontal=True, vertical_alignment="center"):
            if name != SHIPPED:
                st.markdown(
                    f":blue-badge[Retrained] You are using the model {name}.", width="content"
                )
            st.button(
                "Back to the shipped model",
                key=f"{study.name}.back",
                on_click=choose_model,
                args=(visitor(), study.name, SHIPPED),
            )
    return name, model
