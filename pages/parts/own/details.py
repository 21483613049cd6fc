"""The third step: the details, where they are on the spans, and their categories."""

from copy import deepcopy
from dataclasses import replace
from itertools import count

import streamlit as st

from parts.frame.charts import show_chart
from parts.frame.page import WORKING
from parts.frame.text import literal
from parts.own.bridge import section_fields
from parts.own.crack import crack_fields
from parts.own.form import Form, show_questions
from parts.own.merging import ID
from parts.own.stress import code_fields, stress_fields
from spanlife.assessment.model import DetailModel
from spanlife.fatigue.aashto import CATEGORIES
from spanlife.sites.categories import Kind
from spanlife.sites.detail import Detail
from spanlife.sites.site import MOST_DETAILS, Site
from spanlife.support.storage import Fields
from spanlife.views.charts.assessment import elevation_chart
from spanlife.views.charts.detail_drawings import detail_drawing
from spanlife.views.sentences.assessment.names import KINDS
from spanlife.views.sentences.assessment.warnings import detail_notices
from spanlife.views.sentences.numbers import quantity

_SHORT: dict[Kind, str] = {
    "cover_plate": "Cover plate end",
    "stiffener": "Stiffener",
    "butt_weld": "Butt weld",
    "ground_butt_weld": "Ground butt weld",
    "attachment": "Attachment",
    "rivets": "Rivets",
    "stud": "Shear stud",
    "web_weld": "Web weld",
    "bolted_splice": "Bolted splice",
    "plain": "Plain steel",
}


def show_details(form: Form, site: Site) -> None:
    draft, details = form.draft, form.get("details") or []
    ids = [*(detail[ID] for detail in details), ""]
    index = ids.index(draft.detail) if draft.detail in ids else 0
    is_new = index == len(details)
    _chooser(form, details, index)
    if is_new:
        st.subheader("Which detail is it?" if details else "Pick the first detail", anchor=False)
        st.caption("Welds are orange, and the red line is where a fatigue crack would start.")
        _kinds(form, None)
        return
    own = form.at("details", index)
    draft.detail = ids[index]
    model = DetailModel(site, site.details[index] if site.details[index:] else Detail(name="New"))
    fields, pictures = st.columns([4, 3], gap="medium")
    with fields:
        _place(own, site)
        _derived(own, model)
    with pictures, form.pictures(("bridge",), ("lanes",), own.path):
        _picture(own, model)
    is_placed = model.lines or model.detail.record or model.detail.truck_range_mpa
    with st.container(), st.spinner(WORKING):
        questions = detail_notices(model) if is_placed else ()
    show_questions(questions, form.units)
    with own.panel("Change the kind of detail", "category"):
        _kinds(form, own)
    with own.panel("Another section here", "view_column", in_use=own.get("plates")):
        st.caption("Where the steel at this detail differs, as it does at a change of flange.")
        section_fields(own, usual="As the girders")
    other = own.get("lines") or own.get("record") or own.get("truck_range_mpa")
    with own.panel("Stress from another program or a gauge", "upload_file", in_use=other):
        stress_fields(own, model)
    with own.panel("Crack and inspections", "search", in_use=own.get("crack")):
        crack_fields(own, model)
    with own.panel("Code values and source", "tune"):
        code_fields(own, model)


def _chooser(form: Form, details: list[Fields], chosen: int) -> None:
    draft = form.draft
    with st.container(horizontal=True, gap="xsmall"):
        for index, detail in enumerate(details):
            at_fault = any(fault.detail == index for fault in form.faults)
            st.button(
                literal(f"{index + 1}. {detail.get('name') or 'No name'}"),
                form.key(f"choose-{detail[ID]}"),
                on_click=setattr,
                args=(draft, "detail", detail[ID]),
                type="primary" if index == chosen else "secondary",
                icon=":material/error:" if at_fault else None,
            )
        if details:
            st.button(
                "Add a detail",
                on_click=setattr,
                args=(draft, "detail", ""),
                type="primary" if chosen == len(details) else "secondary",
                icon=":material/add:",
                disabled=len(details) >= MOST_DETAILS,
            )


def _kinds(form: Form, own: Form | None) -> None:
    """A card for each kind. It changes the kind of `own`, or else starts a new detail."""

    def pick(kind: Kind | None) -> None:
        if own:
            own.put("kind", kind)
        else:
            _add(form, {"name": _SHORT[kind] if kind else "Detail", "kind": kind})

    with st.container(horizontal=True, key="kinds"):
        for kind, label in _SHORT.items():
            with st.container(border=True, key=f"kind-{kind}", gap="xsmall"):
                st.markdown(detail_drawing(kind), unsafe_allow_html=True)
                chosen = own and own.get("kind") == kind
                st.button(
                    label,
                    f"pick-{kind}-{(own or form).key('kind')}",
                    on_click=pick,
                    args=(kind,),
                    type="primary" if chosen else "tertiary",
                    width="stretch",
                )
    st.button(
        "None of these: I will give its category", on_click=pick, args=(None,), type="tertiary"
    )


def _add(form: Form, detail: Fields) -> None:
    details, stem = form.get("details") or [], (detail.get("name") or "Detail")[:76]
    taken = {one.get("name") for one in details}
    names = (stem if number == 1 else f"{stem} {number}" for number in count(1))
    name = next(name for name in names if name not in taken)
    form.draft.detail = form.draft.add_row(("details",), detail | {"name": name})


def _place(own: Form, site: Site) -> None:
    name, place = st.columns(2)
    with name:
        own.text("name", longest=80)
    with place:
        length = site.bridge and quantity(site.bridge.length_m, own.units.length)
        own.number("at_m", why=f"Between 0 and {length}" if length else "")
    girder, flange = st.columns([5, 3])
    with girder:
        own.choice(
            "girder",
            {"": "The worse", "interior": "Interior", "exterior": "Exterior"},
            "",
            help="The worse is the one with the larger stress.",
        )
    with flange:
        own.choice("flange", {"bottom": "Bottom", "top": "Top"}, "bottom")
    with st.container():
        if own.get("kind") == "attachment":
            length_cell, thickness = st.columns(2)
            with length_cell:
                own.number("attachment_mm", why="Long, the safe side", help="Along the girder.")
            with thickness:
                own.number("attachment_thickness_mm", why="Thick, the safe side")


def _derived(own: Form, model: DetailModel) -> None:
    """Each empty field shows the value that the drawings give."""
    overrides = dict.fromkeys(("modulus_m3", "lane_shares", "aashto", "eurocode"))
    derived = DetailModel(model.site, model.detail.model_copy(update=overrides))
    placed, proposed = derived.placed, derived.aashto_category
    st.markdown("**Worked out for you.** Type over a value to use your own.")
    first, second = st.columns(2), st.columns(3)
    with first[0]:
        own.number(
            "modulus_m3",
            placed and abs(placed.modulus_m3),
            "from the section" if placed else "",
            help="Of this one girder, at the flange's outer face.",
        )
    with first[1]:
        own.number(
            "lane_shares",
            placed and placed.lane_shares,
            f"by the {placed.girder.rule}" if placed and placed.girder else "",
            help="The part of a whole truck's moment that this girder carries, for a truck in each "
            "lane in turn, with spaces between. It is without multiple presence.",
            several=True,
        )
    with second[0]:
        own.select("aashto", list(CATEGORIES), f"{proposed}, proposed" if proposed else "Choose")
    with second[1]:
        own.number(
            "eurocode",
            model.proposed_eurocode,
            "proposed" if model.proposed_eurocode else "",
            help="In MPa, as EN 1993-1-9 names its categories.",
        )
    with second[2]:
        own.number(
            "gamma_mf",
            Detail.model_fields["gamma_mf"].default,
            "the safe side",
            help="Eurocode's. Damage tolerant: 1.00, or 1.15 if failure has high consequence. "
            "Safe life: 1.15, or 1.35.",
        )
    form = Form(own.draft, own.units, own.faults)
    details, detail = form.get("details"), own.draft.get(own.route)
    with st.container(horizontal=True):
        found = ("crack", "inspections", "record", "lines", "at_m")  # These belong to one place.
        st.button(
            "Add one like it",
            own.key("copy"),
            on_click=lambda: _add(form, deepcopy(detail | dict.fromkeys(found))),
            type="tertiary",
            icon=":material/content_copy:",
            disabled=len(details) >= MOST_DETAILS,
        )
        with st.popover(
            "Remove", type="tertiary", icon=":material/delete:", key=own.key(f"{len(details)}")
        ):
            st.markdown(f"Remove {literal(detail.get('name') or 'No name')} and all its entries?")
            args = (("details",), detail[ID])
            st.button("Remove this detail", own.key("remove"), None, own.draft.remove_row, args)


def _picture(own: Form, model: DetailModel) -> None:
    with st.container(horizontal=True, vertical_alignment="center", wrap=False):
        facts = []
        if kind := own.get("kind"):
            st.markdown(detail_drawing(kind), unsafe_allow_html=True, width=130)
            facts.append(f"**{KINDS[kind]}**")
        if model.aashto_category:
            facts.append(f"AASHTO category {model.aashto_category}")
        if stresses := model.truck_stresses_mpa:
            range_text = quantity(stresses[1] - stresses[0], own.units.stress, 3)
            facts.append(f"Fatigue truck's range {range_text}")
        st.markdown("  \n".join(facts))
    if elevation := elevation_chart(model.site, own.units, model.detail.name):
        show_chart(replace(elevation, height=min(elevation.height, 290)))
