"""Influence lines from a visitor's file."""

from collections.abc import Callable

import streamlit as st

from parts.frame.text import literal
from parts.frame.units import units_in_use
from parts.own.columns import show_columns, show_notes
from parts.own.uploads import upload
from spanlife.fatigue.aashto import IMPACT
from spanlife.readers.influence_lines import (
    ORDINATE_UNITS,
    READINGS,
    TEMPLATE,
    StressLines,
    read_lines,
)
from spanlife.readers.line_columns import ROLES
from spanlife.views.charts.examples import influence_example
from spanlife.views.charts.uploaded_lines import lines_chart

_UNITS = {"position": ("position_unit", READINGS["position_unit"])}


def show_lines(use: Callable[[StressLines], None], name: str = "influence") -> None:
    """The upload, and a button that calls `use` once the lines are complete."""
    lines = upload_lines(name)
    if st.button("Use these lines", f"{name}.use", type="primary", disabled=not lines) and lines:
        use(lines)


def upload_lines(name: str = "influence") -> StressLines | None:
    """The lines as they are on the screen. It is None until the file can be read, and the visitor
    has given what it lacks."""
    label = "A table of positions and each lane's line, or a BTLS file"
    if not (file := upload(name, label, lambda: TEMPLATE, influence_example)):
        return None
    found, units = file.read(read_lines), units_in_use()
    show_columns(file, ROLES, _UNITS, lines_chart(found, units) if found else None)
    if found and found.choices:
        with st.container(width=220):
            file.choose("The fast lane's line", "fast", found.choices, found="As the slow lane's")
    file.show_start_again()
    if not found:
        return None
    show_notes(found.warnings)
    if len(found.lines) == 2 and st.toggle("Swap the lanes", key=f"{file.key}.swap"):
        found = found.swapped()
    found = found.in_lane_order()
    slow, fast = (literal(name[:40]) for name in (found.names[0], found.names[-1]))
    st.markdown(f"The slow lane is {slow}, and the fast lane is {fast}.")
    unit = st.segmented_control(
        "Its values are this girder's moments or stresses, in",
        ORDINATE_UNITS,
        default=found.unit,
        key=f"{file.key}.unit",
    )
    if found.stated and unit != (found.unit or ""):
        stated = literal(found.stated[:40])
        st.warning(
            f"The headings say {stated}. If that is none of these, convert the values first."
        )
    modulus, needs_modulus = None, bool(unit and ORDINATE_UNITS[unit].is_moment)
    with st.container(horizontal=True):
        if needs_modulus:
            modulus = st.number_input(
                f"Section modulus ({units.modulus.name})",
                units.modulus.of(1e-4),
                units.modulus.of(10),
                None,
                units.modulus.step * 1.0 or 0.001,
                "%g",
                key=f"{file.key}.modulus.{units.modulus.name}",
                help="Of this one girder, at the detail. 25 × 10⁶ mm³ is 0.025 m³.",
                width=260,
            )
        impact = st.number_input(
            "Impact allowance",
            0.0,
            1.0,
            IMPACT,
            0.05,
            "%g",
            key=f"{file.key}.impact",
            width=260,
        )
    if unit is None or (needs_modulus and modulus is None):
        return None
    return found.as_stresses(unit, modulus and units.modulus.to_engine(modulus), impact)
