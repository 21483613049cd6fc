"""The assessment's closer look at one detail: where it is, its stresses and its crack."""

import streamlit as st

from parts.live import blocks
from parts.live.blocks import Block
from parts.live.page import Live
from parts.own.assessed import Assessed
from parts.own.crack_charts import show_cracks
from spanlife.assessment.model import models_of
from spanlife.sites.site import Site
from spanlife.support.units import System
from spanlife.views.charts.assessment import elevation_chart, spectrum_chart
from spanlife.views.charts.chart import Chart
from spanlife.views.sentences.assessment.answer import remarks


def show_one_detail(live: Live[Assessed], site: Site, units: System) -> None:
    names = [detail.name for detail in site.details]
    # The choice starts at the governing detail, and then stays where it is while the sliders move.
    key = f"assessment.detail.{site.tag}"
    st.session_state.setdefault(key, live.first.assessment.governing or names[0])
    name = st.selectbox("Detail", names, key=key, width=420)
    index = names.index(name)
    model, drawn = models_of(site)[index], elevation_chart(site, units, name)

    def stresses(case: Assessed) -> Block:
        chart = spectrum_chart(model, case.scenario, units)
        return _section("Which stresses do the damage?", chart)

    def unless_it_governs(case: Assessed) -> Block:
        return Block() if name == case.assessment.governing else meaning(site, case, units, name)

    live.show("meaning", unless_it_governs)
    show_cracks(live, site, index, units, lambda case: case.scenario)
    left, right = st.columns(2, gap="large")
    with left:
        live.chart("elevation", lambda case: _section("Where is it?", drawn))
    with right:
        live.chart("spectrum", stresses)


def meaning(site: Site, case: Assessed, units: System, name: str | None = None) -> Block:
    """What a crack's life means, or why the methods differ. With no name, for what governs."""
    assessment = case.assessment.model_copy(update={"governing": name} if name else {})
    detail, reasons = assessment.governing_detail, remarks(site, assessment, units)
    question = "What does it mean?" if detail and detail.cracked else "Why do the methods differ?"
    return sum(map(blocks.paragraph, reasons), blocks.heading(question)) if reasons else Block()


def _section(question: str, chart: Chart | None) -> Block:
    return blocks.section(question, chart) if chart else Block()
