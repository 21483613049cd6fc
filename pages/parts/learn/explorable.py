"""A figure that follows one slider, for the home page and the lessons."""

from functools import partial
from pathlib import Path
from typing import NamedTuple

import streamlit as st

from parts.frame import controls
from parts.frame.link import Link
from parts.frame.units import units_in_use, units_switch
from parts.live import blocks
from parts.live.components import mount_block
from parts.live.page import Live, Sliders
from spanlife.study.scenario import Scenario
from spanlife.views.lessons.lesson import Explorable, Figure

STYLE = Path(__file__).with_suffix(".css")


class Shown(NamedTuple):
    value: float
    figure: Figure


def title_with_units(title: str) -> None:
    """These pages have no sidebar, so the choice of units stands by the title."""
    with st.container(horizontal=True, vertical_alignment="center"):
        st.title(title, anchor=False)
        with st.popover("Units", type="tertiary"):
            units_switch()


def open_slider(explorable: Explorable) -> Live[Shown]:
    """Draw the slider, and keep its value in the page's address."""
    page, kind, key = f"explore-{explorable.name}", explorable.scenario_type, explorable.key
    inputs, units = controls.visitors_inputs(page, kind), units_in_use()
    link = Link.of(kind, inputs)
    sliders = Sliders.open(page, kind, inputs.values, units, link.for_browser)
    sliders.slider(key, partial(inputs.move, key), when_off=0)
    link.write()
    if inputs.faults:
        controls.show_link_faults(inputs, sliders)

    def shown(scenario: Scenario) -> Shown:
        value = getattr(scenario, key)
        return Shown(value, explorable.figure(value, units))

    return sliders.follow(shown)


def show_drawing(name: str, svg: str) -> None:
    """One that follows no slider. `st.html` would strip it."""
    mount_block(f"drawing-{name}", {"content": blocks.drawing(svg).message()})
