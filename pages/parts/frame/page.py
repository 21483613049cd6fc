"""What stands around every page of sliders: the title, and the sidebar or the presentation view."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from html import escape
from pathlib import Path
from typing import Any, Generic, TypeVar

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from parts.frame import controls
from parts.frame.controls import Editor
from parts.frame.link import Inputs, Link
from parts.frame.presentation import Presented, presentation_controls
from parts.frame.text import literal
from parts.frame.units import units_in_use, units_switch
from parts.live.page import Live, Sliders
from parts.own.sites import PAGES_WITH_A_SITE, site_in_use, site_switch, visitors_site
from spanlife.papers.catalogue import PAPERS
from spanlife.sites.site import Site
from spanlife.study.scenario import Scenario
from spanlife.support.errors import InputError
from spanlife.views.sentences.studies import WORDINGS

C = TypeVar("C")
S = TypeVar("S", bound=Scenario)

WORKING = "Sending the trucks across. The first time after installing takes up to a minute."
_HERE = Path(__file__).parent


def _nothing(*given: object) -> None:
    pass


@dataclass(frozen=True)
class Additions:
    """What a page adds to the frame."""

    title: str = ""
    """For a page that is not one study's."""
    adjust: Editor = _nothing
    """It may change the inputs before anything reads them."""
    beside_title: Editor = _nothing
    require: Callable[[Inputs, Site | None], None] = _nothing
    """It stops the page if the site in use can have no answer there."""
    folds: Mapping[str, Sequence[str | Editor]] = field(default_factory=dict)
    """The sidebar's folds, as `show_controls` takes them."""
    beside_units: Editor = _nothing
    under_chart: Editor = _nothing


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
    buttons: DeltaGenerator
    """For the page's own buttons: beside Present, or in the presentation's row of them."""

    def follow(
        self, prepare: Callable[[S], C], instead: Callable[[InputError], None] | None = None
    ) -> Live[C]:
        """As `Sliders.follow`. The page stops here if its inputs have no answer, and then
        shows why, or else what `instead` does."""
        kind = self.sliders.run.kind
        with st.container(), controls.stopping_on_bad_input(kind, instead), st.spinner(WORKING):
            return self.sliders.follow(prepare)


def open_frame(page: str, kind: type[S], presented: Presented, additions: Additions) -> Frame[S]:
    """Draw the controls. They come before the answer, so that they are there to correct an input
    that stops the page."""
    inputs = controls.visitors_inputs(page, kind)
    additions.adjust(inputs)
    link = Link.of(kind, inputs)
    link.write()
    sliders = Sliders.open(page, kind, inputs.values, units_in_use(), link.for_browser)
    presenting, view = inputs.options.get("view") == "present", ""
    top = st.container(key="presentation" if presenting else "top")
    with top:
        header = st.container(key="header", horizontal=True, vertical_alignment="center")
        visitors = visitors_site() if page in PAGES_WITH_A_SITE else None
    if presenting:
        view, buttons = presentation_controls(
            page, presented, inputs, sliders, additions.beside_units
        )
    else:
        with header:
            _show_title(page, additions.title or WORDINGS[page].title, kind, inputs, visitors)
            additions.beside_title(inputs)
    with top:
        site = site_in_use(kind, inputs)
        additions.require(inputs, site)
        controls.show_link_faults(inputs, sliders)
    if not presenting:
        buttons = header.container(key="buttons", horizontal=True, width="content", gap="small")
        icon, args = ":material/present_to_all:", ("view", "present")
        buttons.button("Present", on_click=inputs.set_option, args=args, icon=icon, type="tertiary")
        _show_sidebar(page, inputs, sliders, site, additions)
        additions.under_chart(inputs)
    return Frame(inputs, sliders, site, presenting, view, link.full, top, buttons)


def _show_title(
    page: str, title: str, kind: type[Scenario], inputs: Inputs, site: Site | None
) -> None:
    is_example = page in PAPERS and "site" not in inputs.options
    source = f"<p>The example of {escape(WORDINGS[page].about.paper)}</p>" if is_example else ""
    heading = f'<hgroup class="spanlife-title"><h1>{escape(title)}</h1>{source}</hgroup>'
    st.html(heading, width="content")
    if page in PAPERS and page in PAGES_WITH_A_SITE:
        site_switch(kind, inputs, site)


def _show_sidebar(
    page: str, inputs: Inputs, sliders: Sliders[Any], site: Site | None, additions: Additions
) -> None:
    st.html(_HERE / "phone.css")
    with st.sidebar:
        controls.show_controls(page, inputs, sliders, additions.folds)
        additions.beside_units(inputs)
        units_switch()
        args = (page, sliders.run.kind, inputs, site)
        st.button("Reset", on_click=controls.reset, args=args, icon=":material/restart_alt:")


def show_warnings(warnings: Sequence[str]) -> None:
    """In one box, so that many of them do not push the chart off the screen."""
    if warnings:
        listed = "\n".join(f"- {warning}" for warning in warnings)
        st.warning(listed if len(warnings) > 1 else warnings[0], icon=":material/warning:")


def show_stored_warnings(warnings: Sequence[str]) -> None:
    """Those of a job's result, which may hold a visitor's text."""
    show_warnings([literal(warning) for warning in warnings])
