"""The parts that every study's page has."""

from contextlib import suppress
from typing import Any

import streamlit as st

from parts.charts import show_chart
from spanlife.errors import InputError
from spanlife.figures import reliability
from spanlife.figures.reliability import Scale
from spanlife.studies.result import Result
from spanlife.studies.scenario import Scenario
from spanlife.studies.study import Study
from spanlife.studies.wording import source_text
from spanlife.surrogates.model import Model

_SCALES: dict[Scale, str] = {"pf": "Chance of failure", "beta": "Reliability index β"}


def show_answer(study: Study[Any], scenario: Scenario, result: Result, model: Model) -> None:
    with st.container(key="answer"):
        st.header(study.answer(scenario, result, model), anchor=False)
        changes = scenario.changes_in(scenario.values())
        folded = {name: value for name, value in changes.items() if scenario.parameter(name).group}
        if folded:
            st.markdown(f"Changed from the defaults: {scenario.describe(folded)}.")
        for warning in result.warnings:
            st.warning(warning, icon=":material/warning:")


def choose_scale(study: Study[Any], default: Scale) -> Scale:
    return st.segmented_control(
        "Show risk as",
        _SCALES,
        format_func=_SCALES.__getitem__,
        default=default,
        required=True,
        key=f"{study.name}.scale",
        persist_state="session",
        label_visibility="collapsed",
    )


def choose_year(study: Study[Any], scenario: Scenario, result: Result) -> int:
    """The year that the pictures below show. It follows the answer until the visitor moves it."""
    state, key = st.session_state, f"{study.name}.year"
    default = scenario.horizon if result.life_years is None else int(result.life_years)
    state[key] = min(state.get(f"{key}.chosen", default), scenario.horizon)
    return st.slider(
        "Look at year",
        0,
        scenario.horizon,
        key=key,
        on_change=lambda: state.update({f"{key}.chosen": state[key]}),
        width=560,
    )


def show_remarks(study: Study[Any], scenario: Scenario, result: Result) -> None:
    st.markdown(" ".join(study.remarks(scenario, result)))


def show_source(study: Study[Any], result: Result) -> None:
    st.caption(f"{source_text(result)} {study.caveat}")


def show_family(
    study: Study[Any], scenario: Scenario, model: Model, scale: Scale, *, heading: bool = True
) -> None:
    """Curves over the example values of one slider, with the others where they are."""
    parameters = {name: one for name, one in scenario.parameters().items() if one.examples}
    if heading:
        st.subheader("What if one thing changed?", anchor=False)
    name = st.selectbox(
        "Compare values of",
        parameters,
        format_func=lambda name: parameters[name].label,
        key=f"{study.name}.family",
        persist_state="session",
        label_visibility="collapsed",
    )
    show = parameters[name].show
    results = {}
    for variant in scenario.variants(name):
        with suppress(InputError):  # A deck's findings can rule a variant out.
            results[show(getattr(variant, name))] = study.predict(variant, model)
    show_chart(reliability.family(results, show(getattr(scenario, name)), scale))
