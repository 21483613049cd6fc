"""The page for a meeting on a weight limit, for the cracked girder."""

import streamlit as st

from parts.frame.link import Inputs
from parts.limit.inputs import adjust, show_step_and_currency
from parts.limit.measurements import edit_measurements
from parts.limit.page import LimitPage, presented
from parts.study.case import Case
from parts.study.page import StudyPage
from spanlife.decisions.site_study import is_assessed
from spanlife.papers.girder.limit.scenario import LimitScenario
from spanlife.papers.girder.limit.study import LIMIT, PAPERS_OWN
from spanlife.sites.site import Site
from spanlife.views.charts.chart import Chart
from spanlife.views.charts.girder_limit import crack_chart, readings_chart


def in_sidebar(inputs: Inputs) -> None:
    edit_measurements(inputs)
    show_step_and_currency(inputs)


def has_papers_inputs(site: Site) -> bool:
    """Whether the link or a control gives the paper's own parameters other values than the site."""
    of_site = LIMIT.on(site).scenario(site.inputs(LimitScenario))
    scenario = page.live.first.scenario
    return any(getattr(scenario, name) != getattr(of_site, name) for name in PAPERS_OWN)


page = StudyPage.open(
    LIMIT, presented(LimitScenario), in_sidebar=in_sidebar, adjust=adjust, model_of="girder"
)
site = page.frame.site
if site and is_assessed(site) and (site.opened or not has_papers_inputs(site)):
    with page.frame.top:
        st.header("Your site's limit rests on all its details", anchor=False)
        st.markdown("This page knows one crack. Switch off **Use my site** to see its example.")
        st.page_link(
            "site_limit.py", label="Find your bridge's limit", icon=":material/arrow_forward:"
        )
    st.stop()

study, limit = LIMIT.on(site) if site else LIMIT, LimitPage(page)


def readings(case: Case[LimitScenario]) -> Chart:
    return readings_chart(study.details(case.scenario, page.model)[0], page.units)


def deeper(case: Case[LimitScenario]) -> Chart:
    (girder,) = study.details(case.scenario, page.model)
    return crack_chart(study.decision(case.scenario, page.model), girder, page.units)


limit.top()
if page.live.first.scenario.history:
    page.section("How fast is the crack growing?", readings)
limit.tabs({"The crack": {"What if the crack were deeper?": deeper}})
limit.end()
