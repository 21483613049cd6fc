"""The weight limit's own controls: its folds, the sign's step and the currency."""

import math

import streamlit as st

from parts.frame.controls import Editor
from parts.frame.entries import set_control
from parts.frame.link import Inputs
from parts.frame.units import units_in_use
from parts.limit.measurements import edit_measurements
from spanlife.decisions.prices import LONGEST_CURRENCY
from spanlife.support.units import SYSTEMS
from spanlife.views.sentences.numbers import sign_unit

FOLDS: dict[str, list[str | Editor]] = {
    "Traffic": ["Traffic", "Allowances"],
    "Costs and repair": ["Costs", "Repair and enforcement"],
    "Target and inspection": ["Target and horizon", "Inspection"],
}
"""The groups of parameters in each of the sidebar's folds."""
BY_PAPER_FOLDS: dict[str, list[str | Editor]] = {
    "Crack and steel": [edit_measurements, "Flange and crack shape"],
    **FOLDS,
}
STEPS = (1, 2, 5)
"""In whole tonnes or US tons."""
_FIRST_PROPOSAL = 40


def adjust(inputs: Inputs) -> None:
    """Keep the step a whole number of the visitor's own tons, so that the sign's number is one."""
    ton_kn, values = sign_unit(units_in_use()).size, inputs.values
    inputs.implied["step"], inputs.names_units = ton_kn, True
    if tons := _whole_tons(inputs):
        values["step"] = tons * ton_kn
    if values["freight"] == "returns":
        values.update(freight="vanishes", returning=values["returning"] or 1.0)
    inputs.switched_off.setdefault("proposed", round(_FIRST_PROPOSAL * ton_kn, 9))


def show_step_and_currency(inputs: Inputs) -> None:
    state, unit = st.session_state, sign_unit(units_in_use())
    tons = set_control("limit.step", _whole_tons(inputs))
    step, currency = st.columns([3, 2], gap="xsmall")
    step.segmented_control(
        f"Sign's step ({unit.name})",
        STEPS,
        default=tons,
        required=tons is not None,
        key="limit.step",
        on_change=lambda: inputs.set("step", state["limit.step"] * unit.size),
        width="stretch",
    )
    currency.text_input(
        "Currency",
        set_control("limit.currency", inputs.values["currency"]),
        max_chars=LONGEST_CURRENCY,
        key="limit.currency",
        on_change=lambda: inputs.set("currency", state["limit.currency"].strip()),
    )


def _whole_tons(inputs: Inputs) -> int | None:
    """The step as one of `STEPS`, in any units' tons. A link may hold another, which stays."""
    step_kn = float(inputs.values["step"] or 0)
    sizes = (sign_unit(system).size for system in SYSTEMS.values())
    return next(
        (n for size in sizes for n in STEPS if math.isclose(step_kn, n * size, rel_tol=1e-5)), None
    )
