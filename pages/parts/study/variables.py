"""A study's random variables, as a folded table to edit."""

from typing import Any

import streamlit as st

from parts.frame import charts
from parts.frame.controls import control
from parts.frame.page import Frame
from spanlife.study.scenario import VARIABLES
from spanlife.study.study import Study
from spanlife.study.variable import Variable
from spanlife.views.sentences.numbers import figure

_PARTS = {"mean": "Mean", "cov": "CoV", "distribution": "Distribution"}
_WIDTHS = [4, 2, 2, 2]


def show_variables(study: Study[Any], frame: Frame[Any]) -> None:
    """It reads the inputs alone, so it is also there to correct one that has no answer."""
    if not study.variables or frame.presenting:
        return
    if not (fold := charts.fold("The random variables", "casino")).open:
        return
    with fold, st.container(key="variables", gap="xsmall"):
        st.caption("Each source is that of the default values.")
        for cell, heading in zip(st.columns(_WIDTHS), ("Variable", *_PARTS.values()), strict=True):
            cell.markdown(f"**{heading}**")
        for one in study.variables:
            first, *cells = st.columns(_WIDTHS, vertical_alignment="center")
            unit = frame.sliders.units.unit_for(one.unit).name
            first.markdown(f"{one.label}{f' ({unit})' * bool(unit)}  \n:small[:gray[{one.source}]]")
            for cell, part in zip(cells, _PARTS, strict=True):
                with cell:
                    _show_part(study, frame, one, part)


def _show_part(study: Study[Any], frame: Frame[Any], variable: Variable, part: str) -> None:
    """A field, or else the slider that sets it, or else its fixed value."""
    kind = study.scenario_type
    name = variable.parameters(kind).get(part)
    if name and kind.parameter(name).group == VARIABLES:
        control(f"{study.name}.{name}", name, frame.inputs, frame.sliders, bare=True)
    elif name:
        st.caption(f"Set by “{kind.parameter(name).label}”")
    elif part == "distribution":
        st.markdown(variable.family.capitalize())
    elif part == "mean":
        st.markdown(figure(frame.sliders.units.unit_for(variable.unit).of(float(variable.mean))))
    else:
        st.markdown(figure(float(variable.cov)))
