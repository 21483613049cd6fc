"""The welded joint study's page."""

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
from spanlife.figures import joint as figures
from spanlife.studies.joint.lives import StoredLives
from spanlife.studies.joint.processes import Processes
from spanlife.studies.joint.state import Cracks, remaining_life
from spanlife.studies.joint.study import JOINT

scenario = scenario_from_sidebar(JOINT)
choice, model = visitors_model(JOINT)
result = JOINT.predict(scenario, model)

show_answer(JOINT, scenario, result, model)
curve, drawing = st.columns([7, 3], gap="medium")
show_remarks(JOINT, scenario, result)
show_source(JOINT, result)
simulation = show_check(JOINT, scenario, result)
with curve:
    scale = choose_scale(JOINT, "beta")
    show_chart(figures.joint_chart(result, scale, simulation))
with drawing:
    show_drawing("joint", figures.joint_drawing(scenario))

modes, shielding = st.columns(2, gap="large")
with modes:
    show_section("Which crack wins?", figures.modes_chart(result))
with shielding:
    processes = Processes.from_arrays(JOINT.site, model.arrays)
    show_section("Does one shield the other?", figures.shielding_chart(processes))

year = choose_year(JOINT, scenario, result)
lives, loading = StoredLives.of(model, scenario), JOINT.loading(scenario, model)
with st.container():
    if result.pf[year] > 0.95:
        st.info(
            f"By year {year} too few joints are still sound to describe. Look at an earlier one."
        )
    else:
        cracks = Cracks.in_year(lives, loading, year)
        show_section(
            f"How large are the cracks in year {year}?", figures.fronts_chart(JOINT.site, cracks)
        )
        charts = {
            "How long is left?": figures.remaining_chart(*remaining_life(lives, loading, year)),
            "How deep?": figures.depth_chart(cracks),
            "What shape?": figures.aspect_chart(cracks),
        }
        for column, (question, chart) in zip(
            st.columns(3, gap="medium"), charts.items(), strict=True
        ):
            with column:
                show_section(question, chart)

show_family(JOINT, scenario, model, scale)
show_sweeps(JOINT, scenario, choice)
