"""Pinning named scenarios, and comparing them on one chart and in a table."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Generic, NamedTuple, TypeVar

import streamlit as st

from parts.frame.downloads import download_button
from parts.frame.text import literal
from parts.live import blocks
from parts.live.blocks import Block
from parts.live.page import Live
from parts.study.case import Case
from spanlife.study.pins import LARGEST_FILE, LONGEST_NAME, Pin, Pins
from spanlife.study.scenario import Scenario
from spanlife.support.errors import InputError, SpanlifeError
from spanlife.support.units import System
from spanlife.views.charts.chart import Chart, rows_as_csv
from spanlife.views.sentences.inputs import fault_text, value_text

S = TypeVar("S", bound=Scenario)
NOW = "The sliders now"


class Outcome(NamedTuple):
    cells: Mapping[str, str]
    """By heading"""
    warnings: Sequence[str]


@dataclass(frozen=True)
class Comparison(Generic[S]):
    """The pinned scenarios beside the one on the sliders. It does not call Streamlit."""

    pins: Pins
    outcome_of: Callable[[S], Outcome]
    chart_of: Callable[[Mapping[str, S]], Chart]
    units: System

    def answered(self, now: S) -> tuple[dict[str, S], dict[str, Outcome], list[str]]:
        """The scenarios that have an answer, those answers, and why the rest have none."""
        scenarios, outcomes, faults = {}, {}, []
        for pin in self.pins.scenarios:
            try:
                pinned = now.from_values(pin.inputs)
                scenarios[pin.name], outcomes[pin.name] = pinned, self.outcome_of(pinned)
            except SpanlifeError as error:
                why = fault_text(error, type(now), self.units)
                faults.append(f"{pin.name} has no answer: {why}")
        return scenarios | {NOW: now}, outcomes | {NOW: self.outcome_of(now)}, faults

    def chart(self, case: Case[S]) -> Chart | None:
        scenarios = self.answered(case.scenario)[0]
        return self.chart_of(scenarios) if len(scenarios) > 1 else None

    def rows(self, case: Case[S]) -> list[tuple[str, ...]]:
        return _rows(*self.answered(case.scenario)[:2], self.units)


def show_pins(
    live: Live[Case[S]],
    empty: Pins,
    outcome_of: Callable[[S], Outcome],
    chart_of: Callable[[Mapping[str, S]], Chart],
    *,
    presenting: bool = False,
) -> Comparison[S] | None:
    """`empty` says whose pins they are. Gives the comparison if any are pinned, in view or not."""
    icon, key = ":material/push_pin:", f"{empty.study}.pins.{empty.site}"
    panel = (
        st.popover("Pins", icon=icon, type="tertiary", key="pins-presented", on_change="rerun")
        if presenting
        else st.expander("Pin and compare scenarios", icon=icon, key="pins", on_change="rerun")
    )
    with panel:
        pins: Pins = st.session_state.get(key, empty)
        if panel.open:
            pins = _edited(key, pins, live.first.scenario, live.sliders.units)
        if not pins.scenarios:
            return None
        compared = Comparison(pins, outcome_of, chart_of, live.sliders.units)
        if panel.open:
            _show(live, compared, with_chart=not presenting)
    return compared


def _show(live: Live[Case[S]], compared: Comparison[S], *, with_chart: bool) -> None:
    for fault in compared.answered(live.first.scenario)[2]:
        st.warning(literal(fault))
    if with_chart:
        live.chart("pinned", lambda case: Block(chart=compared.chart(case)))
    live.show("pinned-table", lambda case: blocks.table(compared.rows(case)))
    with st.container(horizontal=True):
        name, pins = f"spanlife-{compared.pins.study}-scenarios", compared.pins
        download_button(
            "Save the scenarios", f"{name}.json", lambda: pins.model_dump_json(indent=2)
        )
        download_button(
            "The table as CSV", f"{name}.csv", lambda: rows_as_csv(compared.rows(live.now()))
        )


def _edited(key: str, before: Pins, scenario: Scenario, units: System) -> Pins:
    state, pins = st.session_state, before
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
            if name in ("", NOW):
                raise InputError("give the scenario a name of its own")
            pins = pins.with_pin(Pin(name=name, inputs=scenario.values()))
        if file and state.get(f"{key}.file") != file.file_id:
            pins = pins.with_file(file.getvalue(), file.name, type(scenario))
            state[f"{key}.file"] = file.file_id
        state[key] = pins
    except InputError as error:
        st.error(literal(fault_text(error, type(scenario), units)))
        pins = before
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


def _rows(
    scenarios: Mapping[str, Scenario], outcomes: Mapping[str, Outcome], units: System
) -> list[tuple[str, ...]]:
    """With a column for each input in which the scenarios differ."""
    inputs = {name: scenario.values() for name, scenario in scenarios.items()}
    differing = {
        key: parameter
        for key, parameter in scenarios[NOW].parameters().items()
        if len({values[key] for values in inputs.values()}) > 1
    }
    rows = [
        (
            name,
            *outcome.cells.values(),
            *(
                value_text(parameter, inputs[name][key], units)
                for key, parameter in differing.items()
            ),
            " ".join(outcome.warnings),
        )
        for name, outcome in outcomes.items()
    ]
    header = ("Scenario", *outcomes[NOW].cells, *(p.label for p in differing.values()), "Warnings")
    warned = any(outcome.warnings for outcome in outcomes.values())
    return [row if warned else row[:-1] for row in (header, *rows)]
