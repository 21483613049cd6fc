"""The page for a meeting on a weight limit, for the cracked girder."""

import streamlit as st

from parts.frame.link import Inputs
from parts.limit.inputs import adjust, show_step_and_currency
from parts.limit.measurements import edit_measurements
from parts.limit.page import LimitPage, presented
from parts.live import blocks
from parts.study.page import StudyPage
from spanlife.decisions.site_study import is_assessed
from spanlife.papers.girder.limit.scenario import LimitScenario
from spanlife.papers.girder.limit.study import LIMIT, PAPERS_OWN
from spanlife.sites.user_site import UserSite
from spanlife.views.charts import limit as figures
from spanlife.views.charts.readings import readings_chart
from spanlife.views.sentences.limit_tables import policy_rows
from spanlife.views.sentences.stand_ins import stand_ins, with_stand_ins


def in_sidebar(inputs: Inputs) -> None:
    edit_measurements(inputs)
    show_step_and_currency(inputs)


def has_papers_inputs(site: UserSite) -> bool:
    """Whether the link or a control gives the paper's own parameters other values than the site."""
    of_site, scenario = LIMIT.on(site).scenario({}), page.live.first.scenario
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

study = LIMIT.on(site) if site else LIMIT
limit = LimitPage(
    page,
    lambda scenario: study.decision(scenario, page.model),
    lambda sentence, scenario: with_stand_ins(sentence, stand_ins(site, scenario)),
)
limit.top()
if page.live.first.scenario.history:
    page.section("How fast is the crack growing?", limit.of_case(readings_chart))
limit.tabs(
    {
        "The cost": {"How much traffic does it turn away?": figures.cost_chart},
        "How sure?": {
            "Which input moves the life?": figures.sensitivity_chart,
            "Which uncertainty drives the risk?": figures.uncertainty_chart,
        },
        "Enforcement": {"Enforce it, or tighten it?": figures.enforcement_chart},
        "The crack": {"What if the crack were deeper?": figures.crack_chart},
    },
    under_cost=lambda decision, units: blocks.table(policy_rows(decision, units)),
)
limit.end()
