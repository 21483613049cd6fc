"""The cracked girder's page."""

import streamlit as st

from parts.charts import show_chart, show_drawing, show_section
from parts.check import show_check
from parts.controls import scenario_from_sidebar
from parts.models import visitors_model
from parts.study_page import choose_scale, show_answer, show_family, show_source
from parts.sweeps import show_sweeps
from spanlife.figures.girder import crack_drawing, weights_chart
from spanlife.figures.reliability import over_time
from spanlife.studies.girder.study import GIRDER

scenario = scenario_from_sidebar(GIRDER)
choice, model = visitors_model(GIRDER)
result = GIRDER.predict(scenario, model)

show_answer(GIRDER, scenario, result, model)
curve, drawing = st.columns([7, 3], gap="medium")
show_source(GIRDER, result)
simulation = show_check(GIRDER, scenario, result)
with curve:
    scale = choose_scale(GIRDER, "pf")
    show_chart(over_time(result, scale, simulation))
with drawing:
    show_drawing("crack", crack_drawing(GIRDER.site, scenario))

family, weights = st.columns(2, gap="large")
with family:
    show_family(GIRDER, scenario, model, scale)
with weights:
    show_section("Which trucks do the damage?", weights_chart(GIRDER.site, model, scenario))
    st.caption("At today's weights, per 10 kN. The damage is a share of that with no limit.")

show_sweeps(GIRDER, scenario, choice)
