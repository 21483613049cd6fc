"""Pinning named scenarios, and comparing them on one chart and in a table."""

from dataclasses import replace
from typing import Any

import streamlit as st

from parts.charts import download_button, show_chart, show_table
from parts.text import literal
from spanlife.errors import InputError
from spanlife.figures.chart import Chart, rows_as_csv
from spanlife.figures.reliability import Scale, family
from spanlife.studies.pins import LARGEST_FILE, LONGEST_NAME, Pin, Pins
from spanlife.studies.result import Result
from spanlife.studies.scenario import Scenario
from spanlife.studies.study import Study
from spanlife.studies.wording import life_text
from spanlife.surrogates.model import Model

_NOW = "The sliders now"


def show_pins(
    study: Study[Any], scenario: Scenario, model: Model | None, scale: Scale
) -> Chart | None:
    """Gives the chart, if it is in view."""
    panel = st.expander(
        "Pin and compare scenarios", icon=":material/push_pin:", key="pins", on_change="rerun"
    )
    if not panel.open:
        return None
    with panel:
        pins = _edited(study, scenario)
        results = {}
        for pin in pins.scenarios:
            try:
                results[pin.name] = study.predict(scenario.from_values(pin.inputs), model)
            except InputError as error:
                st.warning(f"{literal(pin.name)} has no answer: {literal(str(error))}")
        if not results:
            return None
        results[_NOW] = study.predict(scenario, model)
        chart, rows = replace(family(results, _NOW, scale), name="pinned"), _rows(scenario, results)
        show_chart(chart)
        show_table(rows)
        with st.container(horizontal=True):
            name = f"spanlife-{study.name}-scenarios"
            download_button(
                "Save the scenarios", f"{name}.json", lambda: pins.model_dump_json(indent=2)
            )
            download_button("The table as CSV", f"{name}.csv", lambda: rows_as_csv(rows))
    return chart


def _edited(study: Study[Any], scenario: Scenario) -> Pins:
    state, key = st.session_state, f"{study.name}.pins.{study.site_tag}"
    pins: Pins = state.get(key) or Pins(study=study.name, site=study.site_tag)
    adding, loading = st.columns(2, gap="large")
    try:
        with adding, st.form("pin", border=False, clear_on_submit=True):
            name = " ".join(st.text_input("Name this scenario", max_chars=LONGEST_NAME).split())
            pressed = st.form_submit_button("Pin it")
        with loading:
            file = st.file_uploader(
                "Or load saved scenarios", max_upload_size=LARGEST_FILE // 1_000_000
            )
        if pressed:
            if name in ("", _NOW):
                raise InputError("give the scenario a name of its own")
            pins = pins.with_pin(Pin(name=name, inputs=scenario.values()))
        if file and state.get(f"{key}.file") != file.file_id:
            for pin in Pins.parse(file.getvalue(), file.name, study).scenarios:
                pins = pins.with_pin(pin)
            state[f"{key}.file"] = file.file_id
        state[key] = pins
    except InputError as error:
        st.error(literal(str(error)))
        pins = state.get(key) or Pins(study=study.name, site=study.site_tag)
    with st.container(horizontal=True):
        for number, pin in enumerate(pins.scenarios):
            without = {key: pins.without(pin.name)}
            st.button(
                literal(pin.name),
                key=f"unpin-{number}",
                icon=":material/close:",
                help="Remove it",
                on_click=state.update,
                args=(without,),
            )
    return pins


def _rows(scenario: Scenario, results: dict[str, Result]) -> list[tuple[str, ...]]:
    """With a column for each input in which the scenarios differ."""
    parameters = scenario.parameters()
    inputs = [scenario.from_values(result.inputs).values() for result in results.values()]
    differing = [name for name in parameters if len({values[name] for values in inputs}) > 1]
    rows = [
        (
            name,
            life_text(result.life_years, result.years[-1]),
            f"{result.beta[-1]:.2f}",
            *(parameters[one].show(values[one]) for one in differing),
            " ".join(result.warnings),
        )
        for (name, result), values in zip(results.items(), inputs, strict=True)
    ]
    header = (
        "Scenario",
        "Life",
        "β at the horizon",
        *(parameters[one].label for one in differing),
        "Warnings",
    )
    return [
        row if any(r.warnings for r in results.values()) else row[:-1] for row in (header, *rows)
    ]
