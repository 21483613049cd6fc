"""The steel deck study's page."""

import streamlit as st

from parts.frame.page import Additions
from parts.study.case import Case
from parts.study.page import StudyPage
from parts.study.timeline import edit_timeline
from spanlife.papers.deck.beliefs import Belief, beliefs_of
from spanlife.papers.deck.scenario import DeckScenario
from spanlife.papers.deck.site import JOINTS
from spanlife.papers.deck.study import DECK
from spanlife.views.charts import deck as figures
from spanlife.views.charts.chart import Chart

presented = ("gvwl", "failed_share", "strength_gain")
page = StudyPage.open(DECK, presented, Additions(under_chart=edit_timeline))
site, model = DECK.built_for(page.live.first.scenario).site, page.trained


def joints_at_risk(case: Case[DeckScenario]) -> Chart:
    beta = DECK.inference(case.scenario, model).joint_beta(case.year)
    return figures.section_chart(site, beta, case.scenario.target_beta)


def beliefs(case: Case[DeckScenario]) -> list[Belief]:
    return list(beliefs_of(DECK.inference(case.scenario, model)))


page.top(
    lambda case, scale, check: figures.deck_chart(case.scenario, case.result, scale, check),
    lambda case: figures.deck_drawing(case.scenario, case.result),
)

with page.fold("A closer look at the joints, the welds and the traffic"):
    page.choose_year()
    page.section("Which joints are at risk in year {year}?", joints_at_risk)
    page.section(
        "How many segments will crack?",
        lambda case: figures.cracked_chart(case.scenario, case.result),
    )
    page.side_by_side(
        {
            "How strong are the welds?": lambda case: figures.strength_chart(case.shared(beliefs)),
            "How much traffic is there?": lambda case: figures.volume_chart(
                site, case.scenario, case.shared(beliefs)
            ),
        }
    )

    first = JOINTS.index("U12L")
    joint = st.selectbox(
        "Look at joint", JOINTS, first, key="deck.joint", persist_state="session", width=200
    )
    page.side_by_side(
        {
            "Where does a wheel hurt?": lambda case: figures.surface_chart(
                site, model, case.scenario, joint, page.units
            ),
            "Which stresses occur?": lambda case: figures.spectrum_chart(
                site, model, case.scenario, joint
            ),
        }
    )
page.family()
page.end()
