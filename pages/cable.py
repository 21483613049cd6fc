"""The cable corrosion study's page."""

import streamlit as st

from parts.charts import show_chart, show_drawing, show_section
from parts.check import show_check
from parts.controls import scenario_from_sidebar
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
from spanlife.figures import cable as figures
from spanlife.studies.cable.study import CABLE
from spanlife.studies.cable.tree import Snapshot

scenario = scenario_from_sidebar(CABLE)
choice, model = visitors_model(CABLE)
result = CABLE.predict(scenario, model)

show_answer(CABLE, scenario, result, model)
curve, drawing = st.columns([7, 3], gap="medium")
show_remarks(CABLE, scenario, result)
show_source(CABLE, result)
simulation = show_check(CABLE, scenario, result)
with curve:
    scale = choose_scale(CABLE, "beta")
    show_chart(figures.system_chart(scenario, result, scale, simulation))
with drawing:
    show_drawing("hanger", figures.hanger_drawing(scenario))

year = choose_year(CABLE, scenario, result)
snapshot = Snapshot.in_year(CABLE.site.members, model, scenario, year)
elevation = figures.elevation_chart(CABLE.site, snapshot, scenario.target_beta)
show_section(f"Which members are at risk in year {year}?", elevation)

tree, strength = st.columns(2, gap="large")
with tree:
    show_section("How would it fail?", figures.tree_chart(snapshot))
with strength:
    show_section("How does a hanger weaken?", figures.strength_chart(CABLE.site, scenario, year))

show_family(CABLE, scenario, model, scale)
show_sweeps(CABLE, scenario, choice)
