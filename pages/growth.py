"""The traffic growth study's page."""

import streamlit as st

from parts.charts import show_chart, show_drawing, show_section
from parts.check import show_check
from parts.controls import scenario_from_sidebar
from parts.models import visitors_model
from parts.study_page import choose_scale, show_answer, show_family, show_source
from parts.sweeps import show_sweeps
from spanlife.figures.growth import history_chart, overload_chart, span_drawing, spectrum_chart
from spanlife.figures.reliability import over_time
from spanlife.studies.growth import wording
from spanlife.studies.growth.mixture import stress_mixture
from spanlife.studies.growth.study import GROWTH

scenario = scenario_from_sidebar(GROWTH)
choice, model = visitors_model(GROWTH)
result = GROWTH.predict(scenario, model)
other = GROWTH.predict(scenario.sampled_the_other_way(), model)

show_answer(GROWTH, scenario, result, model)
curve, drawing = st.columns([7, 3], gap="medium")
st.markdown(wording.samplings(result, other))
show_source(GROWTH, result)
simulation = show_check(GROWTH, scenario, result)
with curve:
    scale = choose_scale(GROWTH, "beta")
    show_chart(over_time(result, scale, simulation, beside=("sampling", other)))
with drawing:
    show_drawing("span", span_drawing(scenario))

family, overload = st.columns(2, gap="large")
with family:
    show_family(GROWTH, scenario, model, scale)
with overload:
    show_section("What does an overload limit buy?", overload_chart(GROWTH, model, scenario))

spectrum, history = st.columns(2, gap="large")
with spectrum:
    mixture = stress_mixture(GROWTH.site, model, scenario.span, scenario.road)
    show_section("Which stresses occur?", spectrum_chart(GROWTH.site, model, scenario, mixture))
    st.caption(wording.mixture_note(mixture, GROWTH.predict(mixture.scenario, model)))
with history:
    show_section("What does a rough road add?", history_chart(GROWTH.site, model, scenario))

show_sweeps(GROWTH, scenario, choice)
