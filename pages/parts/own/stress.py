"""A detail's other sources of stress, and the codes' values that a user may override."""

from collections.abc import Iterable
from functools import partial

import numpy as np
import streamlit as st

from parts.frame.text import literal
from parts.own.form import Form
from parts.own.lines import show_lines
from parts.own.record import upload_record
from spanlife.assessment.model import DetailModel
from spanlife.fatigue.aashto import CATEGORIES
from spanlife.papers.girder.measured import sampling_step_s
from spanlife.readers.influence_lines import StressLines
from spanlife.readers.records.health import SLOW_S
from spanlife.readers.strain_record import CountedCycles
from spanlife.sites.detail import CodeValues, Lines, StressRecord
from spanlife.study.notice import Notice
from spanlife.support.errors import InputError
from spanlife.support.storage import validated
from spanlife.views.sentences.doubts import line_doubts, record_doubts
from spanlife.views.sentences.notices import with_labels
from spanlife.views.sentences.numbers import figure, quantity


def stress_fields(own: Form, model: DetailModel) -> None:
    lines, record, typed = st.tabs(["Influence lines", "Strain record", "A stress range"])
    with lines:
        _lines(own)
    with record:
        _record(own)
    with typed:
        first, second = st.columns(2)
        with first:
            own.number(
                "truck_range_mpa",
                why="From the beam or the lines",
                help="With impact and no load factor. It serves AASHTO alone.",
            )
        with second:
            own.number("span_m", model.span_m, "this span" if model.span_m else "")


def code_fields(own: Form, model: DetailModel) -> None:
    own.text("source", hint="Such as: as-built sheet 7")
    usual = dict(CodeValues())
    if model.aashto_category:
        listed = CATEGORIES[model.aashto_category]
        usual["constant_mpa3"], usual["threshold_mpa"] = listed.constant_mpa3, listed.threshold_mpa
        usual["resistance_factors"] = listed.factors
    usual["cycles_per_truck"] = model.cycles_per_truck
    for index, (name, value) in enumerate(usual.items()):
        if index % 3 == 0:
            cells = st.columns(3)
        with cells[index % 3]:
            why = "By the code" if value is None else ""
            own.at("code_values").number(name, value, why, several=name == "resistance_factors")


def _lines(own: Form) -> None:
    def use(found: StressLines) -> None:
        fields = {"lanes": found.lanes, "impact": found.impact, "doubts": found.doubts}
        try:
            own.put("lines", validated(Lines, fields))
        except InputError as error:
            st.error(f"These lines cannot be used: {literal(str(error))}")
        else:
            st.rerun()

    lines = own.get("lines")
    _in_use(
        own,
        "lines",
        lines
        and f"Your influence lines are in use, in place of the beam. They are "
        f"{quantity(lines.span_m, own.units.length)} long, and take {lines.impact:.0%} for impact.",
        line_doubts(lines) if lines else [],
    )
    show_lines(use, own.key("lines"))


def _record(own: Form) -> None:
    record = own.get("record")
    _in_use(
        own,
        "record",
        record
        and f"Your record of {figure(record.hours, 3)} h is in use, in place of the fleet. Its "
        f"largest range is {quantity(max(record.ranges_mpa), own.units.stress, 3)}.",
        record_doubts(record) if record else [],
    )
    if not (spectrum := upload_record(own.key("record"))):
        return
    if st.button("Use this record", type="primary"):
        try:
            own.put("record", _counted(spectrum))
        except InputError as error:
            st.error(f"This record cannot be used: {literal(str(error))}")
        else:
            st.rerun()


def _counted(spectrum: CountedCycles) -> StressRecord:
    if spectrum.ranges_mpa is None:
        raise InputError("choose the unit of its column first")
    if spectrum.hours is None:
        raise InputError("give its duration first")
    if (step_s := sampling_step_s(spectrum, spectrum.hours)) > SLOW_S:
        raise InputError(
            f"it has a sample every {step_s:.3g} s, which misses the trucks' peaks and would give "
            "too long a life"
        )
    counts = np.array(spectrum.counts)
    return StressRecord.of(spectrum.ranges_mpa, counts, spectrum.hours, spectrum.doubts)


def _in_use(own: Form, name: str, text: str | None, doubts: Iterable[Notice]) -> None:
    """Data with a doubt that could change the decision get no green tick."""
    decisive = with_labels([doubt for doubt in doubts if doubt.decisive], own.units)
    with st.container(horizontal=True, vertical_alignment="center"):
        if text:
            if decisive:
                st.warning("\n\n".join([text, *decisive]), icon=":material/warning:")
            else:
                st.success(text, icon=":material/check:")
            st.button("Stop using it", own.key(f"no-{name}"), on_click=partial(own.put, name, None))
