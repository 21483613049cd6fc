"""The five studies' lives side by side, under one set of sliders."""

from typing import NamedTuple

import streamlit as st

from parts.frame.link import address_of
from parts.frame.page import Additions, open_frame
from parts.frame.presentation import Views
from parts.frame.slide import IN_THEIR_VIEW, WARNINGS, Footer, show_slide, show_warnings_slide
from parts.frame.verdict import Warnings
from parts.live import blocks
from parts.live.blocks import Block
from spanlife.explore.side_by_side import Lives, SharedInputs, side_by_side
from spanlife.views.charts.chart import Chart
from spanlife.views.charts.side_by_side import lives_chart
from spanlife.views.sentences import side_by_side as words


class Case(NamedTuple):
    shared: SharedInputs
    lives: list[Lives]

    def chart(self) -> Chart:
        return lives_chart(self.lives, limited=self.shared.gvwl is not None)

    def answer(self) -> Block:
        return blocks.headline(words.answer(self.shared, self.lives, units))

    def warnings(self) -> Warnings:
        return Warnings.of(words.notices(self.lives, units), units)


def warnings_block(case: Case) -> Block:
    found = case.warnings()
    return blocks.warnings(found.decisive) + found.folded()


def show_presentation() -> None:
    """Ten bars need the whole screen, so the warnings have a view of their own."""
    footer = Footer(None, f"{words.CAVEAT} What could change it is {IN_THEIR_VIEW}.")
    if frame.view == WARNINGS:
        show_warnings_slide(live, footer, Case.warnings)
    else:
        show_slide(live, footer, Case.answer, lambda case: blocks.plot(case.chart().enlarged()))


LIVES, SLIDERS = "The lives", ("gvwl", "vr", "count", "growth")
presented = Views(dict.fromkeys((LIVES, WARNINGS), SLIDERS), LIVES)
frame = open_frame("studies", SharedInputs, presented, Additions(title=words.TITLE))
units = frame.sliders.units

with frame.top:
    live = frame.follow(lambda shared: Case(shared, side_by_side(shared)))
    if frame.presenting:
        show_presentation()
        st.stop()
    live.show("answer", Case.answer, main=True)
    with st.container():
        live.chart("chart", lambda case: blocks.plot(case.chart()), main=True)
    live.show("warnings", warnings_block)

st.caption(words.CAVEAT)
live.show("table", lambda case: blocks.table(words.table(case.lives)))
with st.container(horizontal=True, vertical_alignment="center"):
    st.markdown("Open a study with these inputs:", width="content")
    for one in live.first.lives:
        if st.button(words.title_of(one)):
            address = address_of(type(one.scenario), one.scenario.values())
            st.switch_page(f"{one.study.name}.py", query_params=address)
