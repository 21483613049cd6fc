"""The last step: the answer in short, and the ways on from it."""

from collections.abc import Sequence
from functools import partial

import streamlit as st

from parts.frame.charts import download_button, show_chart
from parts.frame.link import SITE_ID, address_of
from parts.frame.text import literal
from parts.frame.units import visitors_units
from parts.live import blocks
from parts.live.blocks import Block
from parts.own.faults import STEPS, Fault, sentences
from parts.own.form import Form, show_questions
from parts.own.merging import ID
from parts.own.record import show_record
from parts.own.sites import PAGES_WITH_A_SITE
from parts.own.tab import tabs_draft
from parts.study.long_work import as_a_job_if_long
from spanlife.assessment.result import Assessment
from spanlife.assessment.study import AssessmentStudy
from spanlife.compute.results import predicted
from spanlife.decisions.site_study import is_assessed
from spanlife.jobs.sites import file_name
from spanlife.papers.girder.scenario import GirderScenario
from spanlife.papers.girder.study import GIRDER
from spanlife.sites.needs import for_site
from spanlife.sites.site import Site
from spanlife.support.errors import InputError
from spanlife.support.units import System
from spanlife.views.assessment_report import assessment_report
from spanlife.views.charts.assessment import lives_chart
from spanlife.views.sentences.assessment.answer import (
    CAVEAT,
    answer,
    steady_past_rows,
    summary_rows,
)
from spanlife.views.sentences.assessment.cracks import crack_rows
from spanlife.views.sentences.assessment.warnings import assessment_notices
from spanlife.views.sentences.inputs import fault_text, value_text
from spanlife.views.sentences.method import method_text
from spanlife.views.sentences.notices import refusal_text
from spanlife.views.sentences.studies import wording_of

WORKING = "Sending the trucks across. The first time after installing takes up to a minute."


def show_answer(form: Form, site: Site, needs: Sequence[Fault]) -> None:
    """There is none while a field is at fault, since it would not be for what is on the screen."""
    assessable = can_be_assessed(site)
    cracked, examples = site.cracked_girder.detail, False
    if not form.faults and assessable:
        with st.container(), as_a_job_if_long():
            _assessment(site, form.units)
    elif not form.faults and cracked and cracked.crack and not is_assessed(site):
        with st.container(), as_a_job_if_long():
            _cracked_girder(form, site)
    elif not form.faults and (site.has_own_fleet or site.cracked_girder.bridge):
        examples = True
    if form.faults or needs:
        _what_is_lacking(form, [*form.faults, *needs])
    if examples and not is_assessed(site):
        st.subheader("Until then, the studies' examples can take what you gave", anchor=False)
        _girder_links(site)
    if not form.faults and assessable and cracked and cracked.is_cracked:
        st.subheader("The crack by the cracked girder study", anchor=False)
        _girder_links(site)


def can_be_assessed(site: Site) -> bool:
    return not for_site(site) and is_assessed(site)


def side_by_side(assessment: Assessment, units: System) -> Block:
    """Every detail's life by every method, and under it the known cracks."""
    tables = summary_rows(assessment, units), steady_past_rows(assessment), crack_rows(assessment)
    return sum((blocks.table(rows) for rows in tables if rows[1:]), Block())


def _what_is_lacking(form: Form, faults: list[Fault]) -> None:
    def go_to(fault: Fault) -> None:
        st.session_state["step"] = fault.step
        form.draft.detail = form.draft.get(("details", fault.detail or 0, ID))

    st.subheader("What the assessment still needs", anchor=False)
    for step in STEPS:
        if own := [fault for fault in faults if fault.step == step]:
            with st.container(horizontal=True, vertical_alignment="center"):
                st.button(f"Go to {step[3:]}", on_click=go_to, args=(own[0],), width=130)
                st.html(blocks.paragraph(*sentences(own, form.draft)).above)


def _assessment(site: Site, units: System) -> None:
    study = AssessmentStudy(site)
    try:
        with st.spinner(WORKING):
            scenario = study.scenario({})
            assessment = study.assess(scenario)
            notices = assessment_notices(site, assessment)
    except InputError as error:
        st.error(f"There is no answer: {literal(refusal_text(error, units))}")
        return
    with st.container(key="answer"):
        st.html(blocks.headline(answer(site, assessment, units)).above)
    with st.container(horizontal=True, vertical_alignment="center", key="onward"):
        _link("assessment", site, "Open the assessment, with sliders")
        _link("site_limit", site, "Find its weight limit")
        command = f"spanlife assess {file_name(site)} --units {visitors_units()}"
        report = partial(assessment_report, study, scenario, units, command)
        download_button("Download the calculation report", file_name(site, ".html"), report)
    show_questions(notices, units)
    if assessment.governing:
        show_chart(lives_chart(assessment))
        st.html(side_by_side(assessment, units).above)
    st.caption(CAVEAT)


def _cracked_girder(form: Form, site: Site) -> None:
    """The answer for a crack that can be judged only with the example's values standing in."""
    study, units = GIRDER.on(site), form.units
    try:
        scenario = study.scenario({"gvwl": None})
        result, wording = predicted(study, scenario, study.find_model()), wording_of(study, units)
    except InputError as error:
        fault = literal(fault_text(error, GirderScenario, units))
        st.error(f"The cracked girder study has no answer: {fault}")
        return
    with st.container(key="answer"):
        st.header(wording.answer(scenario, result), anchor=False)
    show_questions(result.notices, units)
    adtt, pfl, crack = (
        value_text(scenario.parameter(name), getattr(scenario, name), units)
        for name in ("adtt", "pfl", "crack")
    )
    used = f"For {adtt} trucks a day, {pfl} of them in the fast lane, and a crack of {crack}."
    st.caption(f"{used} {method_text(result)} {wording.caveat}")
    _girder_links(site)
    with form.panel("The crack's life under a measured record", "monitor_heart"):
        show_record(site)


def _girder_links(site: Site) -> None:
    """Each says whose bridge it leads to."""
    whose = "its" if site.cracked_girder.bridge else "the example girder's"
    with st.container(horizontal=True):
        _link("girder", site, f"See {whose} curves")
        if not can_be_assessed(site):
            _link("limit", site, f"Find {whose} weight limit")
        if site.has_own_fleet:
            _link("growth", site, "Try your trucks on an example concrete span")


def _link(page: str, site: Site, label: str) -> None:
    kind = PAGES_WITH_A_SITE[page]
    inputs = site.inputs(kind) | ({"gvwl": None} if page == "girder" else {})
    address = address_of(kind, inputs) | {"site": site.tag, SITE_ID: tabs_draft().id}
    st.page_link(f"{page}.py", label=label, icon=":material/arrow_forward:", query_params=address)
