"""The first step: the bridge as its drawings give it."""

from contextlib import suppress

import streamlit as st

from parts.frame.charts import show_chart
from parts.own.crack import steel_fields
from parts.own.draft import SECTION
from parts.own.form import Form, show_questions
from spanlife.assessment.model import DetailModel
from spanlife.assessment.scenario import CODES, LEVELS, AssessmentScenario
from spanlife.fatigue.aashto import IMPACT
from spanlife.sites.beam import Girders
from spanlife.sites.detail import Detail
from spanlife.sites.site import Site
from spanlife.structures.rolled_shapes import shape_name
from spanlife.study.notice import Notice
from spanlife.support.errors import InputError
from spanlife.views.charts.assessment import elevation_chart
from spanlife.views.charts.cross_section import cross_section_drawing
from spanlife.views.sentences.assessment.questions import about_a_detail

_SECTIONS = {"shape": "Rolled shape", "plates": "Plate girder"}
_USUAL = {name: field.default for name, field in Girders.model_fields.items()}


def show_bridge(form: Form, site: Site) -> None:
    fields, pictures = st.columns([4, 3], gap="medium")
    with fields:
        _spans(form)
        _girders(form.at("bridge", "girders"), continuous=bool(site.bridge and site.bridge.piers_m))
        _code(form)
        _more(form)
    with pictures, form.pictures(("bridge",)):
        if elevation := elevation_chart(site.changed(details=()), form.units):
            show_chart(elevation)
        else:
            st.caption("Your spans and girders are drawn here to scale, as you type them.")
        show_cross_section(form, site)
        show_questions(_questions(site), form.units)


def _shape_field(form: Form) -> None:
    """The name is typed in full, because a list that is searched would offer other beams."""
    with st.container(gap="xxsmall"):
        form.text("shape", longest=40, hint="W36x150, W920x223, 36WF150 or HEB600")
        typed = form.get("shape") or ""
        with suppress(InputError):
            if (name := shape_name(typed)) != typed:
                st.caption(f"This is {name}.")


def section_fields(form: Form, *, usual: str = "") -> None:
    """A rolled shape or a plate girder. `usual` labels a third choice, which is neither."""
    held = (
        "plates" if form.get("plates") else "shape" if form.get("shape") or not usual else "usual"
    )
    options = ({"usual": usual} if usual else {}) | _SECTIONS
    with st.container(horizontal=True, gap="medium"):
        way = form.choice(SECTION, options, held, label="Steel section")
        if way == "shape":
            _shape_field(form)
    with st.container():
        if way != "plates":
            return
        plates = form.at("plates")
        for size, thickness in (
            ("web_depth_mm", "web_thickness_mm"),
            ("flange_width_mm", "flange_thickness_mm"),
            ("top_flange_width_mm", "top_flange_thickness_mm"),
        ):
            for cell, name in zip(st.columns(2), (size, thickness), strict=True):
                with cell:
                    plates.number(name, why="As the bottom flange" * name.startswith("top"))


def show_cross_section(form: Form, site: Site) -> None:
    if drawing := cross_section_drawing(site, form.units):
        st.markdown(f'<div class="spanlife-drawing">{drawing}</div>', unsafe_allow_html=True)


def _spans(form: Form) -> None:
    name, opened = st.columns([2, 1])
    with name:
        form.text("name", longest=80, hint="My bridge")
    with opened:
        form.number("opened", help="The trucks of every year since then count.")
    example = "60 80 60" if form.units.length.name == "ft" else "18 24 18"
    form.at("bridge").number(
        "spans_m",
        why=f"From left to right, such as {example}",
        help="Several spans are one continuous beam. For a row of simple spans, give one of them. "
        "Any length may be typed as on a drawing: 60'-6\" or 7 1/2.",
        several=True,
    )


def _girders(girders: Form, *, continuous: bool) -> None:
    count, spacing, kerb = st.columns(3)
    with count:
        girders.number("count")
    with spacing:
        girders.number("spacing_m")
    with kerb:
        girders.number(
            "kerb_m",
            _USUAL["kerb_m"],
            "the safe side",
            label="Web to kerb",
            help="From an exterior girder's web out to the kerb's face. It is negative if the kerb "
            "is inside the web. It sets that girder's share of a truck.",
        )
    section_fields(girders)
    with st.container(horizontal=True):
        with st.container(width=130):
            girders.number("slab_mm")
        composite = girders.choice(
            "composite",
            {True: "Composite", False: "Not composite"},
            help="Whether shear connectors make the slab act with the girders. If the drawings "
            "show none, choose Not composite.",
        )
        if composite and continuous:
            girders.choice(
                "composite_over_supports",
                {True: "Yes", False: "No"},
                False,
                label="Over piers",
                help="Whether it is composite there too, which needs connectors and slab bars.",
            )


def _code(form: Form) -> None:
    with st.container(horizontal=True):
        code = form.choice(
            "code",
            CODES,
            label="Code that decides",
            help="It sets the lives, the weight limit and the options, and the other two are given "
            "for comparison. A known crack is always judged by fracture mechanics. Until you "
            "choose, all three are given, and the JCSS model sets the limit.",
        )
        if code == "aashto":
            help_text = AssessmentScenario.parameter("aashto_life").help
            form.choice("aashto_life", LEVELS, "minimum", help=help_text)


def _more(form: Form) -> None:
    girders = form.at("bridge", "girders")
    with form.panel("Haunch, impact and year of assessment", "tune"):
        first, second = st.columns(2), st.columns(2)
        with first[0]:
            girders.number("haunch_mm", 0, "assumed", help="From the steel up to the slab.")
        with first[1]:
            girders.number("modular_ratio", _USUAL["modular_ratio"], "assumed")
        with second[0]:
            form.at("bridge").number("impact", IMPACT, "AASHTO's")
        with second[1]:
            form.number("year", Site().assessed_year, "this year", label="Year of assessment")
    with form.panel("Steel, for the life of a crack", "thermostat"):
        steel_fields(form)
    with form.panel("Sources, for the report", "description"):
        sources = form.at("sources")
        sources.text("bridge", "Of the spans and girders", hint="Such as: as-built sheets 3 and 4")
        sources.text("opened", "Of the year opened")
        sources.text("steel", "Of the steel")


def _questions(site: Site) -> list[Notice]:
    """What looks wrong in the middle of the longest span, before any detail is placed."""
    if not (beam := site.bridge) or not beam.girders:
        return []
    longest = beam.spans_m.index(max(beam.spans_m))
    at_m = sum(beam.spans_m[:longest]) + beam.spans_m[longest] / 2
    middle = Detail(name="Midspan", at_m=at_m, girder="interior")
    return list(about_a_detail(DetailModel(site, middle)))
