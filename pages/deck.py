"""The steel deck study's page."""

import streamlit as st

from parts.charts import show_chart, show_drawing, show_section
from parts.check import show_check
from parts.controls import inputs_from_sidebar, scenario_of, stopping_on_bad_input
from parts.models import visitors_model
from parts.study_page import (
    choose_scale,
    choose_year,
    show_answer,
    show_family,
    show_remarks,
    show_source,
)
from parts.sweeps import show_sweeps
from parts.timeline import edit_timeline
from spanlife.figures import deck as figures
from spanlife.studies.deck.beliefs import beliefs_of
from spanlife.studies.deck.site import JOINTS
from spanlife.studies.deck.study import DECK

inputs = inputs_from_sidebar(DECK)
top = st.container()
edit_timeline(inputs)  # First, so that it is there to correct a row that stops the page.
with top:
    scenario = scenario_of(DECK, inputs)
    choice, model = visitors_model(DECK)
    with stopping_on_bad_input():
        result = DECK.predict(scenario, model)
    show_answer(DECK, scenario, result, model)
    curve, drawing = st.columns([7, 3], gap="medium")

show_remarks(DECK, scenario, result)
show_source(DECK, result)
simulation = show_check(DECK, scenario, result)
with curve:
    scale = choose_scale(DECK, "beta")
    show_chart(figures.deck_chart(scenario, result, scale, simulation))
with drawing:
    show_drawing("deck", figures.deck_drawing(scenario, result))

inference = DECK.inference(scenario, model)
year = choose_year(DECK, scenario, result)
section = figures.section_chart(DECK.site, inference.joint_beta(year), scenario.target_beta)
show_section(f"Which joints are at risk in year {year}?", section)
show_section("How many segments will crack?", figures.cracked_chart(scenario, result))

beliefs = list(beliefs_of(inference))
strength, volume = st.columns(2, gap="large")
with strength:
    show_section("How strong are the welds?", figures.strength_chart(beliefs))
with volume:
    show_section("How much traffic is there?", figures.volume_chart(DECK.site, scenario, beliefs))

joint = st.selectbox(
    "Look at joint",
    JOINTS,
    JOINTS.index("U12L"),
    key="deck.joint",
    persist_state="session",
    width=200,
)
surface, spectrum = st.columns(2, gap="large")
with surface:
    show_section(
        "Where does a wheel hurt?", figures.surface_chart(DECK.site, model, scenario, joint)
    )
with spectrum:
    show_section("Which stresses occur?", figures.spectrum_chart(DECK.site, model, scenario, joint))

family = st.expander(
    "What if one thing changed?",
    icon=":material/stacked_line_chart:",
    key="family",
    on_change="rerun",
)
if family.open:
    with family:
        show_family(DECK, scenario, model, scale, heading=False)
show_sweeps(DECK, scenario, choice)
