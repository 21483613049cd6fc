"""The panel that shows the Python which makes the result on the screen."""

from collections.abc import Mapping
from typing import Any

import streamlit as st

from parts.frame.charts import download_button, fold
from parts.live import blocks
from parts.live.page import Live
from spanlife.api import limit_on
from spanlife.assessment.study import AssessmentStudy
from spanlife.compute.exploring import SensitivityRequest, SolveRequest, SweepRequest
from spanlife.decisions.site_study import SiteLimitStudy
from spanlife.decisions.study import LimitStudy
from spanlife.sites.site_study import own_site_of
from spanlife.study.scenario import Scenario, Value
from spanlife.study.study import Study
from spanlife.surrogates.model import Model
from spanlife.surrogates.store import SHIPPED
from spanlife.views.python import SITE_FILE, keywords_for, python_source

Exploring = SolveRequest | SensitivityRequest | SweepRequest


def show_python(study: Study[Any], live: Live[Any], model: Model | None = None) -> None:
    """The lines follow the sliders. Each of `live`'s cases must have a `scenario`."""
    if not (panel := fold("Show the Python", "code")).open:
        return
    study = _as_called(study)
    with panel:
        live.show("python", lambda case: blocks.code(source_of(study, case.scenario, model)))
        _show_notes(study, "python")


def show_python_of(request: Exploring, key: str) -> None:
    """The lines that make an exploration again."""
    if (panel := st.popover("Its Python", icon=":material/code:", key=key, on_change="rerun")).open:
        with panel:
            st.html(blocks.code(source_of_request(request)).above)
            _show_notes(_as_called(request.chosen()), key)


def _as_called(study: Study[Any]) -> Study[Any]:
    """In Python the worked example is a site like any other."""
    return study.on(study.site) if isinstance(study, AssessmentStudy | SiteLimitStudy) else study


def _show_notes(study: Study[Any], key: str) -> None:
    st.caption(
        "Inputs are in kN, m, mm and years. `result.to_frame()` gives a table, and "
        "`result.plot()` a figure."
    )
    if site := own_site_of(study):
        label = f"{SITE_FILE}, which these lines read"
        download_button(label, SITE_FILE, lambda: site.model_dump_json(indent=2), key=f"{key}.site")


def source_of_request(request: Exploring) -> str:
    study = _as_called(request.chosen())
    model = study.find_model(request.model or SHIPPED)

    def keywords(first: Mapping[str, Value], **options: object) -> dict[str, object]:
        """`first` holds a valid value of each input that the call varies."""
        scenario = study.scenario_type.from_values({**request.inputs, **first})
        given = {name: value for name, value in options.items() if value}
        return {**given, **keywords_for(study, scenario, model, without=first)}

    if isinstance(request, SolveRequest):
        return python_source("solve", study.name, request.parameter, request.life, **keywords({}))
    if isinstance(request, SweepRequest):
        first = {name: values[0] for name, values in request.over.items()}
        method = request.method if request.method == "simulation" else None
        options = {"seed": request.seed, "samples": request.samples, "curves": request.curves}
        return python_source(
            "sweep", study.name, request.over, **keywords(first, method=method, **options)
        )
    design = request.design
    given = keywords({name: request.inputs[name] for name in design.over}, seed=design.seed)
    output = {"years": design.years} if request.year is None else {"year": request.year}
    return python_source(
        "sensitivity", study.name, design.over, **output, samples=design.samples, **given
    )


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
