"""The panel that shows the Python which makes the result on the screen."""

from typing import Any

import streamlit as st

from parts.frame.charts import download_button, fold
from parts.live import blocks
from parts.live.page import Live
from spanlife.api import limit_on
from spanlife.assessment.study import AssessmentStudy
from spanlife.decisions.site_study import SiteLimitStudy
from spanlife.decisions.study import LimitStudy
from spanlife.sites.site_study import own_site_of
from spanlife.study.scenario import Scenario
from spanlife.study.study import Study
from spanlife.surrogates.model import Model
from spanlife.surrogates.store import SHIPPED
from spanlife.views.python import SITE_FILE, keywords_for, python_source


def show_python(study: Study[Any], live: Live[Any], model: Model | None = None) -> None:
    """The lines follow the sliders. Each of `live`'s cases must have a `scenario`."""
    if not (panel := fold("Show the Python", "code")).open:
        return
    if isinstance(study, AssessmentStudy | SiteLimitStudy):
        study = study.on(study.site)  # In Python the worked example is a site like any other.
    with panel:
        live.show("python", lambda case: blocks.code(source_of(study, case.scenario, model)))
        st.caption(
            "Inputs are in kN, m, mm and years. `result.to_frame()` gives a table, and "
            "`result.plot()` a figure."
        )
        if site := own_site_of(study):
            label = f"{SITE_FILE}, which these lines read"
            download_button(label, SITE_FILE, lambda: site.model_dump_json(indent=2))


def source_of(study: Study[Any], scenario: Scenario, model: Model | None) -> str:
    """A call of `assess` or `limit` where that answers by this study, and else one of `run`."""
    keywords = keywords_for(study, scenario, model)
    if isinstance(study, AssessmentStudy):
        return python_source("assess", keywords.pop("site"), **keywords)
    if isinstance(study, LimitStudy):
        answering = limit_on(own_site_of(study), keywords, str(keywords.get("model", SHIPPED)))
        if answering.name == study.name:
            keywords.pop("years", None)
            return python_source("limit", scenario.values()["years"], **keywords)
    return python_source("run", study.name, **keywords)
