"""What stands around every page of sliders: the sidebar, or the presentation view."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Generic, TypeVar

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from parts.frame import controls
from parts.frame.link import Inputs, Link
from parts.frame.presentation import Presented, presentation_controls
from parts.frame.text import literal
from parts.frame.units import units_in_use, units_switch
from parts.live import blocks
from parts.live.blocks import Block
from parts.live.page import Live, Sliders
from parts.own.sites import PAGES_WITH_A_SITE, site_in_use, visitors_site
from spanlife.sites.site import Site
from spanlife.study.scenario import Scenario
from spanlife.study.study import Study
from spanlife.support.units import System
from spanlife.views.sentences.inputs import inputs_text

C = TypeVar("C")
S = TypeVar("S", bound=Scenario)
Editor = Callable[[Inputs], None]

_HERE = Path(__file__).parent


@dataclass(frozen=True)
class Frame(Generic[S]):
    inputs: Inputs
    sliders: Sliders[S]
    site: Site | None
    presenting: bool
    view: str
    """The title of the presentation's view, if it has several."""
    link: Callable[[], str]
    """Gives the address of the page with the sliders as they are when it is called."""
    top: DeltaGenerator
    """For the answer and the main chart. It stands above the page's own editor."""
    bar: DeltaGenerator | None
    """The presentation's row of buttons."""

    def follow(self, prepare: Callable[[S], C]) -> Live[C]:
        """As `Sliders.follow`. The page stops here if its inputs have no answer."""
        with st.container(), controls.stopping_on_bad_input(self.sliders.run.kind):
            return self.sliders.follow(prepare)


def open_frame(
    page: str,
    kind: type[S],
    presented: Presented,
    *,
    in_sidebar: Editor | None = None,
    under_chart: Editor | None = None,
    adjust: Editor | None = None,
) -> Frame[S]:
    """Draw the controls. They come first, so that they are there to correct what stops the page.

    `adjust` may change the inputs before anything reads them.
    """
    inputs = controls.visitors_inputs(page, kind)
    if adjust:
        adjust(inputs)
    link = Link.of(kind, inputs)
    sliders = Sliders.open(page, kind, inputs.values, units_in_use(), link.for_browser)
    presenting, view, bar = inputs.options.get("view") == "present", "", None
    st.html(_HERE / ("presentation.css" if presenting else "phone.css"))
    top = st.container(key="presentation" if presenting else "top")
    with top:
        site = visitors_site() if page in PAGES_WITH_A_SITE else None
    if presenting:
        view, bar = presentation_controls(page, presented, inputs, sliders)
    else:
        with st.sidebar:
            controls.show_controls(page, inputs, sliders, site)
            if in_sidebar:
                in_sidebar(inputs)
            units_switch()
            with st.container(horizontal=True):
                args = (page, kind, inputs, site)
                st.button(
                    "Reset", on_click=controls.reset, args=args, icon=":material/restart_alt:"
                )
                icon = ":material/present_to_all:"
                st.button(
                    "Present", on_click=inputs.set_option, args=("view", "present"), icon=icon
                )
        if under_chart:
            under_chart(inputs)
    link.write()
    with top:
        site = site_in_use(kind, inputs)
        controls.show_link_faults(inputs, sliders)
    return Frame(inputs, sliders, site, presenting, view, link.full, top, bar)


def answer_block(
    answer: str, study: Study[S], scenario: S, warnings: Sequence[str], units: System
) -> Block:
    """The sentence, with the changed inputs that are folded out of sight, and the warnings."""
    of_site = study.site_inputs
    folded = {
        name: getattr(scenario, name)
        for name, one in scenario.parameters().items()
        if one.group and getattr(scenario, name) != of_site.get(name, one.default)
    }
    usual = "the site and the defaults" if of_site else "the defaults"
    changed = f"Changed from {usual}: {inputs_text(type(scenario), folded, units)}."
    return (
        blocks.headline(answer)
        + blocks.paragraph(changed if folded else "")
        + blocks.warnings(warnings)
    )


def show_warnings(warnings: Sequence[str]) -> None:
    """In one box, so that many of them do not push the chart off the screen."""
    if warnings:
        listed = "\n".join(f"- {warning}" for warning in warnings)
        st.warning(listed if len(warnings) > 1 else warnings[0], icon=":material/warning:")


def show_stored_warnings(warnings: Sequence[str]) -> None:
    """Those of a job's result, which may hold a visitor's text."""
    show_warnings([literal(warning) for warning in warnings])
