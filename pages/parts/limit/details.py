"""The fold on what a weight limit protects: a site's details, or the paper's crack."""

from typing import Any, cast

import streamlit as st

from parts.frame.entries import set_control
from parts.live import blocks
from parts.live.blocks import Block
from parts.study.case import Case
from parts.study.page import StudyPage
from spanlife.papers.girder.limit.study import GirderLimitStudy
from spanlife.views.charts.chart import Chart
from spanlife.views.charts.girder_limit import crack_chart, readings_chart
from spanlife.views.sentences.limit.site import SiteLimitWording


def show_details(page: StudyPage[Any]) -> None:
    wording, inputs = cast(SiteLimitWording, page.wording), page.frame.inputs

    def lives(case: Case[Any]) -> Block:
        rows = wording.detail_rows(case.scenario)
        return blocks.table(rows) + blocks.caption(wording.methods_text(case.scenario))

    with page.fold("Which detail governs?", "construction") as is_open:
        if not is_open:
            return
        page.live.show("details", lives)
        details = wording.study.all_details(page.live.first.scenario)
        set_control("site_limit.detail", inputs.values["detail"])
        st.selectbox(
            "Find the limit for",
            ["", *(detail.name for detail in details)],
            format_func=lambda name: name or "All details",
            key="site_limit.detail",
            on_change=lambda: inputs.set("detail", st.session_state["site_limit.detail"]),
            width=420,
            persist_state="page",
        )


def show_crack(page: StudyPage[Any]) -> None:
    study = cast(GirderLimitStudy, page.study)

    def readings(case: Case[Any]) -> Chart:
        return readings_chart(study.details(case.scenario, page.model)[0], page.units)

    def deeper(case: Case[Any]) -> Chart:
        (girder,) = study.details(case.scenario, page.model)
        return crack_chart(study.decision(case.scenario, page.model), girder, page.units)

    with page.fold("How much does the crack matter?", "construction"):
        if page.live.first.scenario.history:
            page.section("How fast is the crack growing?", readings)
        page.section("What if the crack were deeper?", deeper)
