"""Pinning named scenarios, and comparing them on one chart and in a table."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Generic, NamedTuple, TypeVar

import streamlit as st

from parts.frame.downloads import download_button
from parts.frame.link import Inputs
from parts.frame.text import literal
from parts.live import blocks
from parts.live.blocks import Block
from parts.live.page import Live
from parts.own.tab import tabs_draft
from parts.study.case import Case
from spanlife.study.pins import LARGEST_FILE, LONGEST_NAME, NOW, Pin, Pins
from spanlife.study.scenario import Scenario, Value
from spanlife.support.errors import InputError, SpanlifeError
from spanlife.support.storage import digest
from spanlife.support.units import System
from spanlife.views.charts.chart import Chart, rows_as_csv
from spanlife.views.sentences.growth import PERHAPS_SAVED_BEFORE_REFIT, may_be_pins_before_refit
from spanlife.views.sentences.inputs import fault_text, value_text

S = TypeVar("S", bound=Scenario)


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
    inputs: Inputs,
    empty: Pins,
    outcome_of: Callable[[S], Outcome],
    chart_of: Callable[[Mapping[str, S]], Chart],
    *,
    presenting: bool = False,
) -> Comparison[S] | None:
    """`empty` says whose pins they are. Gives the comparison if any are pinned, in view or not."""
    icon, key = ":material/push_pin:", f"{empty.study}.pins.{empty.site and tabs_draft().id}"
    panel = (
        st.popover("Pins", icon=icon, type="tertiary", key="pins-presented", on_change="rerun")
        if presenting
        else st.expander("Pin and compare scenarios", icon=icon, key="pins", on_change="rerun")
    )
    with panel:
        kept: _Kept = st.session_state.setdefault(key, _Kept(empty))
        kept.pins = kept.pins.model_copy(update={"site": empty.site})  # An edit changes the tag.
        if panel.open:
            _Editor(key, kept, inputs, live.first.scenario, live.sliders.units).show()
        pins = kept.pins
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


@dataclass
class _Kept:
    """One visitor's pins for a study and a site, and what the visitor is doing with them."""

    pins: Pins
    name_to_pin: str | None = None
    """The name that was sent with "Pin it", until a run of the page has dealt with it."""
    clash: Pin | None = None
    """A new pin whose name is in use, until the visitor says what to do with it."""
    is_name_used_up: bool = False
    refusal: str = ""
    file_id: str = ""
    file_refusal: str = ""
    file_note: str = ""
    file_warning: str = ""
    displaced: dict[str, Value] | None = None
    """The unpinned values that the sliders had when a pin was put on them."""


@dataclass(frozen=True)
class _Editor:
    key: str
    kept: _Kept
    inputs: Inputs
    scenario: Scenario
    units: System

    def show(self) -> None:
        adding, loading = st.columns(2, gap="large")
        with adding:
            self._show_naming()
        with loading:
            self._show_loading()
        with st.container(gap="xsmall"):
            for number, pin in enumerate(self.kept.pins.scenarios):
                self._show_pin(number, pin)
            if self.kept.displaced:
                label = "Put the sliders back as they were"
                st.button(label, on_click=self._undo, type="tertiary", icon=":material/undo:")

    def _show_naming(self) -> None:
        """A name stays in its field until it is pinned, so a refusal does not wipe it out."""
        state, kept, field = st.session_state, self.kept, f"{self.key}.name"
        if kept.name_to_pin is not None:
            self._pin(" ".join(kept.name_to_pin.split()))
            kept.name_to_pin = None
        if kept.is_name_used_up:
            state[field], kept.is_name_used_up = "", False
        with st.form("pin", border=False):
            st.text_input("Name this scenario", key=field, max_chars=LONGEST_NAME)
            st.form_submit_button(
                "Pin it", on_click=lambda: setattr(kept, "name_to_pin", state[field])
            )
        if kept.refusal:
            st.error(literal(kept.refusal))
        if clash := kept.clash:
            st.warning(f"Another scenario is already pinned as {literal(clash.name)}.")
            with st.container(horizontal=True):
                st.button("Keep both", on_click=self._add, args=(clash,))
                st.button("Replace it", on_click=partial(self._add, clash, replacing=True))
                st.button("Cancel", type="tertiary", on_click=self._end_question)

    def _pin(self, name: str) -> None:
        self._end_question()
        if name in ("", NOW):
            self.kept.refusal = "give the scenario a name of its own"
            return
        pin, holder = Pin(name=name, inputs=self.scenario.values()), self.kept.pins.named(name)
        if holder and holder != pin:
            self.kept.clash = pin
        else:
            self._add(pin)

    def _add(self, pin: Pin, *, replacing: bool = False) -> None:
        kept = self.kept
        try:
            kept.pins = (kept.pins.without(pin.name) if replacing else kept.pins).with_pin(pin)
        except InputError as error:
            kept.refusal = str(error)
        else:
            kept.is_name_used_up = True
            self._end_question()

    def _end_question(self) -> None:
        self.kept.clash, self.kept.refusal = None, ""

    def _show_loading(self) -> None:
        kept, kind = self.kept, type(self.scenario)
        label = "Or load saved scenarios"
        if not (file := st.file_uploader(label, max_upload_size=LARGEST_FILE // 1_000_000)):
            return
        if kept.file_id != file.file_id:
            kept.file_id = file.file_id
            kept.file_refusal = kept.file_note = kept.file_warning = ""
            try:
                before = kept.pins
                stored = tabs_draft().stored if before.site else None
                earlier_tags = stored.earlier_tags if stored else ()
                kept.pins = before.with_file(file.getvalue(), file.name, kind, earlier_tags)
            except InputError as error:
                kept.file_refusal = fault_text(error, kind, self.units)
            else:
                added = kept.pins.scenarios[len(before.scenarios) :]
                names = ", ".join(literal(pin.name) for pin in added)
                kept.file_note = f"Added {names}." if added else "The file has no new scenario."
                if added and before.scenarios:
                    kept.file_note += " No pin was replaced: a name in use gets a number."
                if may_be_pins_before_refit(before.model_copy(update={"scenarios": added})):
                    kept.file_warning = PERHAPS_SAVED_BEFORE_REFIT
        if kept.file_refusal:
            st.error(literal(kept.file_refusal))
        else:
            st.caption(kept.file_note)
        if kept.file_warning:
            st.warning(kept.file_warning)

    def _show_pin(self, number: int, pin: Pin) -> None:
        with st.container(horizontal=True, vertical_alignment="center", key=f"pin-{number}"):
            st.text(pin.name, width=220)
            # The keys hold the name, so that a late click never reaches the pin that moved up.
            key = f"pin-{digest([pin.name])}"
            st.button(
                "Put on the sliders",
                f"{key}-put",
                on_click=self._put_on_sliders,
                args=(pin,),
                icon=":material/tune:",
            )
            st.button(
                "Remove",
                f"{key}-remove",
                on_click=self._remove,
                args=(pin,),
                type="tertiary",
                icon=":material/close:",
            )

    def _remove(self, pin: Pin) -> None:
        self.kept.pins, self.kept.refusal = self.kept.pins.without(pin.name), ""

    def _put_on_sliders(self, pin: Pin) -> None:
        now = dict(self.inputs.values)
        if now not in map(self._values_of, self.kept.pins.scenarios):
            self.kept.displaced = now
        self._set_sliders(self._values_of(pin))

    def _undo(self) -> None:
        self._set_sliders(self.kept.displaced or {})
        self.kept.displaced = None

    def _values_of(self, pin: Pin) -> dict[str, Value]:
        """A pin from an earlier release lacks the newer inputs, which take their defaults."""
        return self.scenario.from_values(pin.inputs).values()

    def _set_sliders(self, values: Mapping[str, Value]) -> None:
        for name, value in values.items():
            self.inputs.set(name, value)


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
