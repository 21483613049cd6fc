"""The five studies' lives side by side, under one set of sliders."""

from typing import NamedTuple

import streamlit as st

from parts.frame.link import address_of
from parts.frame.page import Additions, open_frame
from parts.frame.slide import Footer, show_slide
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

    def warnings(self) -> Block:
        found = Warnings.of(words.notices(self.lives, units), units)
        return blocks.warnings(found.decisive) + found.folded()


presented = ("gvwl", "vr", "count", "growth")
frame = open_frame("studies", SharedInputs, presented, Additions(title=words.TITLE))
units = frame.sliders.units

with frame.top:
    live = frame.follow(lambda shared: Case(shared, side_by_side(shared)))
    if frame.presenting:
        footer = Footer(None, words.CAVEAT)
        show_slide(live, footer, Case.answer, lambda case: blocks.plot(case.chart().enlarged()))
        live.show("warnings", Case.warnings)
        st.stop()
    live.show("answer", Case.answer, main=True)
    live.chart("chart", lambda case: blocks.plot(case.chart()), main=True)
    live.show("warnings", Case.warnings)

st.caption(words.CAVEAT)
live.show("table", lambda case: blocks.table(words.table(case.lives)))
with st.container(horizontal=True, vertical_alignment="center"):
    st.markdown("Open a study with these inputs:", width="content")
    for one in live.first.lives:
        if st.button(words.title_of(one)):
            address = address_of(type(one.scenario), one.scenario.values())
            st.switch_page(f"{one.study.name}.py", query_params=address)
