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

    show_cracks(live, site, index, units, lambda case: case.scenario)
    left, right = st.columns(2, gap="large")
    with left:
        live.chart("elevation", lambda case: _section("Where is it?", drawn))
    with right:
        live.chart("spectrum", stresses)


def _section(question: str, chart: Chart | None) -> Block:
    return blocks.section(question, chart) if chart else Block()
