"""The model that serves this visitor."""

from typing import Any

import streamlit as st

from parts.text import sentence
from parts.visitor import visitor
from spanlife.errors import SpanlifeError
from spanlife.jobs.choices import choose_model, chosen_model
from spanlife.studies.study import Study
from spanlife.surrogates.model import Model
from spanlife.surrogates.store import SHIPPED


def visitors_model(study: Study[Any]) -> tuple[str, Model]:
    """The visitor's choice and its model. If that is not the shipped one, the page says so here."""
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
