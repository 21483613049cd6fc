"""A study's surrogates: the card of the one in use, the choice among them, and retraining."""

from functools import partial
from typing import Any

import streamlit as st

from parts.compute import jobs
from parts.frame.charts import download_button, show_chart
from parts.frame.entries import set_control
from parts.frame.units import units_in_use
from parts.frame.visitor import visitor
from parts.study.models import chosen_for_the_example
from spanlife.compute.requests import LARGEST_TRAINING_TABLE, TrainingRequest
from spanlife.jobs.choices import choose_model
from spanlife.readers.tables.source import MB, Source
from spanlife.study.trained import TableStudy, TrainedStudy
from spanlife.surrogates import store
from spanlife.surrogates.model import Errors, Model
from spanlife.views.charts import training
from spanlife.views.charts.chart import csv_text
from spanlife.views.sentences.inputs import inputs_text, value_text
from spanlife.views.sentences.studies import wording_of


def show_surrogate(study: TrainedStudy[Any]) -> None:
    name, model = chosen_for_the_example(study)
    card, actions = st.columns([3, 2], gap="large")
    with card:
        _card(study, model)
    with actions:
        _picker(study, name)
        _retrain(study)
        _my_models(study)
    charts = {
        "Training curve": training.training_curve,
        "Predicted against true": training.predicted_against_true,
        "Held-out errors": training.held_out_errors,
    }
    for column, (title, chart) in zip(st.columns(3, gap="medium"), charts.items(), strict=True):
        with column:
            st.markdown(f"**{title}**")
            show_chart(chart(model))


def _card(study: TrainedStudy[Any], model: Model) -> None:
    card, test, unit = model.card, model.card.held_out, wording_of(study).design_unit
    ranges = "; ".join(_range_text(study, name, *ends) for name, ends in card.inputs.items())
    st.markdown(
        f"{card.description}\n"
        f"- **Learns:** {card.output}\n"
        f"- **Trained on:** {card.design_size} {unit}, with seed {card.seed}\n"
        + (f"- **Over:** {ranges}\n" if ranges else "")
        + f"- **Valid for:** {card.site} (fingerprint `{card.fingerprint}`)"
    )

    def row(label: str, errors: Errors) -> str:
        return f"| {label} | {errors.median:.2%} | {errors.p95:.2%} | {errors.worst:.2%} |\n"

    st.markdown(
        f"| Error in {test.scenarios} held-out scenarios | Median | 95% within | Worst |\n"
        "|---|--:|--:|--:|\n"
        + row(f"**{model.name}**", test.errors)
        + row(test.baseline, test.errors_untrained)
        + f"| Required | | {test.allowed_p95:.2%} | {test.allowed_worst:.2%} |"
    )


def _range_text(study: TrainedStudy[Any], name: str, low: float, high: float) -> str:
    if parameter := study.scenario_type.parameters().get(name):
        ends = (value_text(parameter, end, units_in_use()) for end in (low, high))
        return f"{parameter.label} {' to '.join(ends)}"
    return f"{name} {low:,g} to {high:,g}"


def _picker(study: TrainedStudy[Any], current: str) -> None:
    labels, key = {store.SHIPPED: "Shipped"}, f"{study.name}.model"
    for one in store.retrained(study.name):
        if one.fingerprint in (study.fingerprint, *study.earlier_fingerprints):
            labels[one.name] = f"{one.name} (design {one.design_size}, seed {one.seed})"
    set_control(key, current)
    st.selectbox(
        "The model that serves you",
        labels,
        list(labels).index(current) if current in labels else 0,
        format_func=labels.__getitem__,
        key=key,
        help="Your choice affects nobody else.",
        on_change=lambda: choose_model(visitor(), study.name, st.session_state[key]),
    )


def _my_models(study: TrainedStudy[Any]) -> None:
    """Those for the visitor's sites are here too."""
    if jobs.why_no_jobs():
        return
    queue = jobs.queue()
    mine = {name: job for name, job in queue.trainings() if visitor() in job.owners}
    for name, job in mine.items():
        if job.request.study != study.name:
            continue
        with st.container(horizontal=True, vertical_alignment="center"):
            whose = "your site" if job.request.site else "the example"
            if isinstance(job.request, TrainingRequest) and (inputs := job.request.inputs):
                whose += f" with {inputs_text(study.scenario_type, inputs, units_in_use())}"
            st.markdown(f"You trained **{name}** for {whose}.", width="stretch")
            with st.popover("Delete", icon=":material/delete:", type="tertiary"):
                st.button(
                    f"Delete {name} for good",
                    type="primary",
                    on_click=queue.delete_model,
                    args=(name, visitor()),
                )


def _retrain(study: TrainedStudy[Any]) -> None:
    if refusal := jobs.why_no_jobs():
        st.caption(refusal)
        return
    job = jobs.my_latest("training", study)
    (least, usual, most), unit = study.design_sizes, wording_of(study).design_unit
    with st.form(f"{study.name}.retrain"):
        size, seed = st.columns(2)
        note = f"The number of {unit} to train on, from {least} to {most}."
        design_size = size.number_input("Design size", value=usual, step=10, help=note)
        with seed:
            chosen_seed = jobs.seed_input(f"{study.name}.training-seed")
        st.caption("A new model is kept, and serves you, only if it passes the accuracy test.")
        pressed = st.form_submit_button(
            "Retrain", type="primary", disabled=bool(job and job.active)
        )
    if pressed:
        jobs.start(lambda: TrainingRequest.of(study, design_size, chosen_seed), study.scenario_type)
    if isinstance(study, TableStudy):
        _own_table(study, design_size, chosen_seed)
    if job:
        jobs.show_status(job)


def _own_table(study: TableStudy[Any], design_size: int, seed: int) -> None:
    with st.expander("Train on your own results"):
        st.markdown(
            "Fill in the design's empty columns, and upload it. Anyone here can use the model."
        )
        least, _, most = study.design_sizes
        design = partial(study.design, min(max(design_size, least), most), seed)
        download_button(
            "The design", f"spanlife-{study.name}-design.csv", lambda: csv_text(design())
        )
        file = st.file_uploader("Your table", max_upload_size=LARGEST_TRAINING_TABLE // MB)
        marks = {None: "As found", "point": "Point", "comma": "Comma"}
        decimal = st.radio("Decimal mark", marks, format_func=marks.__getitem__, horizontal=True)
        sheet = st.text_input("Its sheet's number, if it has several").strip()
        readings = {name: said for name, said in (("decimal", decimal), ("sheet", sheet)) if said}
        if st.button("Train on this table", disabled=file is None) and file:
            source = partial(Source.of, file.getvalue(), "your table", LARGEST_TRAINING_TABLE)
            jobs.start(
                lambda: TrainingRequest.on_table(study.name, source(), readings, seed),
                study.scenario_type,
            )
