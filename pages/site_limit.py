"""The page for a meeting on a weight limit, for the details of an assessed bridge."""

import streamlit as st

from parts.frame.entries import set_control
from parts.frame.link import Inputs
from parts.limit.inputs import adjust, show_step_and_currency
from parts.limit.page import LimitPage, presented
from parts.live import blocks
from parts.own.assessed import show_whose, start_on_own_site
from parts.study.page import StudyPage
from spanlife.decisions.site_study import SITE_LIMIT, SiteLimitScenario
from spanlife.views.sentences.limit.site import SiteLimitWording


def choose_detail() -> None:
    inputs: Inputs = st.session_state["site_limit.inputs"]
    names = ["", *(detail.name for detail in study.all_details(page.live.first.scenario))]
    set_control("site_limit.detail", inputs.values["detail"])
    st.selectbox(
        "Find the limit for",
        names,
        format_func=lambda name: name or "All details",
        key="site_limit.detail",
        on_change=lambda: inputs.set("detail", st.session_state["site_limit.detail"]),
        width=420,
        persist_state="page",
    )


start_on_own_site("site_limit", SiteLimitScenario)
page = StudyPage.open(
    SITE_LIMIT, presented(SiteLimitScenario), in_sidebar=show_step_and_currency, adjust=adjust
)
study = SITE_LIMIT.on(page.frame.site) if page.frame.site else SITE_LIMIT
limit = LimitPage(page)
with page.frame.top:
    show_whose(page.frame.site, quiet=page.frame.presenting)
limit.top()
st.subheader("Which detail governs?", anchor=False)
wording = SiteLimitWording(study, page.units)
page.live.show("details", lambda case: blocks.table(wording.detail_rows(case.scenario)))
st.caption(wording.methods_text(page.live.first.scenario))
choose_detail()
limit.tabs({})
limit.end()
