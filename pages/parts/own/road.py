"""The second step: how many trucks there are, in which lanes, and what they weigh."""

from collections.abc import Callable, Sequence
from functools import partial

import streamlit as st

from parts.frame.charts import show_table
from parts.frame.entries import set_control
from parts.frame.text import literal
from parts.live import blocks
from parts.own.bridge import show_cross_section
from parts.own.form import Form, show_questions
from parts.own.traffic import show_weighings
from spanlife.assessment.timeline import FULL_LANE_ADTT
from spanlife.fatigue.aashto import IMPACT
from spanlife.readers.weighings.survey import Survey
from spanlife.sites.detail import MOST_LANES
from spanlife.sites.road import Lane, traffic_shares
from spanlife.sites.site import Site, ready_name
from spanlife.study.notice import Notice, decisive_first
from spanlife.support.errors import InputError
from spanlife.support.storage import Fields
from spanlife.traffic.ready import READY_FLEETS
from spanlife.views.sentences.assessment.codes import has_eurocodes_lorries
from spanlife.views.sentences.assessment.warnings import OVERFULL_LANE
from spanlife.views.sentences.site import about_the_lanes, fleet_notices
from spanlife.views.sentences.survey import class_rows

_FLEETS = {
    "Wisconsin": "Wisconsin highway trucks",
    "Sichuan": "Sichuan-like trucks",
    "FLM4-long": "Eurocode FLM4, long distance",
    "FLM4-medium": "Eurocode FLM4, medium distance",
    "FLM4-local": "Eurocode FLM4, local",
}
_WAYS = {1: "Lanes from left to right", -1: "Lanes from right to left"}
_OWN = "Your own weighed trucks"
_OF_A_FLEET = ("fleet", "trucks_weighed", "doubts", "spare_fleet")
_USUAL = Site()


def show_road(form: Form, site: Site) -> None:
    fields, pictures = st.columns([4, 3], gap="medium")
    with fields:
        _count(form, site)
        _lanes(form)
        _fleet(form, site)
        _more(form)
    with pictures, form.pictures(("bridge",), ("lanes",)):
        show_cross_section(form, site)
        show_questions(_questions(site), form.units)
    with form.panel("The fleet's trucks", "local_shipping"):
        show_table(class_rows(site.fleet, form.units))
    with form.panel("Use your own weighings", "upload_file"):
        show_weighings(form.key("weighings"), partial(_offer_survey, form, site))


def _count(form: Form, site: Site) -> None:
    (adtt, first_adtt), (growth, cap) = st.columns(2), st.columns(2)
    with adtt:
        form.number("adtt", help=f"The ADTT of all lanes and both ways, in {site.assessed_year}.")
    with first_adtt:
        form.number(
            "first_adtt",
            why="Worked back from the growth",
            help="An old count, or an estimate. It sets the damage done so far. Without it, the "
            "answer is also given for a past that had today's count.",
        )
    with growth:
        form.number(
            "volume_growth",
            0,
            "assumed",
            help="Of the trucks a day, compounded. It also runs back to the year of opening, "
            "unless you give that year's count.",
        )
    with cap:
        form.number("adtt_cap", why=f"{FULL_LANE_ADTT:,} in one lane")


def _lanes(form: Form) -> None:
    def going(way: int) -> list[Fields]:
        return [one for one in form.get("lanes") or [] if one.get("direction", 1) == way]

    def resize(way: int, key: str) -> None:
        count, ways = st.session_state[key], {one: going(one) for one in _WAYS}
        ways[way] = (ways[way] + [{"direction": way} for _ in range(count)])[:count]
        form.put("lanes", ways[1] + ways[-1])

    for cell, (way, label) in zip(st.columns(2), _WAYS.items(), strict=True):
        key = form.key(label)
        count = set_control(key, len(going(way)))
        cell.number_input(label, 0, MOST_LANES, count, key=key, on_change=resize, args=(way, key))
    lanes = form.get("lanes") or []
    usual = traffic_shares([Lane(direction=one.get("direction", 1)) for one in lanes])
    with st.container():
        for index in range(len(lanes) if lanes[1:] or any(o.get("share") for o in lanes) else 0):
            if index % 4 == 0:
                cells = st.columns(min(len(lanes), 4))
            with cells[index % 4]:
                label = f"Trucks in lane {index + 1}"
                form.at("lanes", index).number("share", usual[index], "assumed", label=label)
        form.show_faults("lanes")


def _fleet(form: Form, site: Site) -> None:
    """Weighed trucks stay on the list after another fleet is chosen, so that they are not lost."""
    ready, key = ready_name(site.fleet), form.key("fleet")
    fleets: dict[str, str | None] = {_OWN: None} if site.custom_fleet else {}
    fleets |= {_FLEETS.get(name, name): name for name in READY_FLEETS}
    chosen = set_control(key, _FLEETS.get(ready, ready) if ready else _OWN)
    st.selectbox(
        "Fleet",
        list(fleets),
        list(fleets).index(chosen),
        key=key,
        help="For Eurocode, the JCSS model and cracks. AASHTO needs it only to credit a limit.",
        on_change=lambda: _take(form, site.with_fleet(fleets[st.session_state[key]]), *_OF_A_FLEET),
    )
    with st.container():
        if site.spare_fleet:
            st.caption("Your own weighed trucks are kept in this list, and in the site's file.")
        if has_eurocodes_lorries(site):
            _impact(form, site)


def _impact(form: Form, site: Site) -> None:
    """The beam's allowance. Influence lines have their own, which is asked for with them."""
    if site.code == "aashto":
        st.caption("The impact allowance is also the fatigue truck's, so AASHTO needs it kept.")
        return
    with st.container(border=True):
        st.markdown(
            "**Add impact to these lorries?** Their weights are taken to include it for a good "
            f"pavement, and AASHTO's {IMPACT:.0%} on top can cut a life to a quarter."
        )
        if not site.bridge:
            st.caption("Set it with the spans, or with each detail's influence lines.")
            return
        options = {0.0: "None, they include it", IMPACT: f"Add {IMPACT:.0%}"}
        if site.bridge.impact not in options:
            options[site.bridge.impact] = f"Add {site.bridge.impact:.1%}"
        form.at("bridge").choice("impact", options, label="Impact on Eurocode's lorries")


def _more(form: Form) -> None:
    with form.panel("Speed and gaps", "tune"):
        speed, gap = st.columns(2)
        with speed:
            form.number("speed_kmh", _USUAL.speed_kmh, "assumed")
        with gap:
            form.number("least_gap_m", _USUAL.least_gap_m, "assumed")
    with form.panel("Sources of the traffic, for the report", "description"):
        sources = form.at("sources")
        sources.text("adtt", "Of the trucks a day", hint="Such as: county count, May 2025")
        sources.text("volume_growth", "Of the growth")
        sources.text("lanes", "Of the lanes")
        sources.text("fleet", "Of the fleet")


def _questions(site: Site) -> tuple[Notice, ...]:
    overfull = [OVERFULL_LANE] * ((site.adtt or 0) * max(site.traffic_shares) > FULL_LANE_ADTT)
    return decisive_first([*fleet_notices(site), *about_the_lanes(site), *overfull])


def _offer_survey(
    form: Form, site: Site, survey: Survey, typed_adtt: float | None, close: Callable[[], None]
) -> None:
    """Show what the weighings would change, and ask."""
    try:
        whole = site.with_traffic(survey)
        whole = whole.changed(adtt=typed_adtt) if typed_adtt else whole
        unused = dict.fromkeys(("adtt", "fast_lane_share", "second_lane_share"))
        fleet_only = site.with_traffic(survey.model_copy(update=unused))
    except InputError as error:
        st.error(f"These trucks cannot be used: {literal(str(error))}")
        return
    # The form is compared, not the site, because an entry that is refused would be replaced too.
    changes = {}
    if (survey.adtt or typed_adtt) and whole.adtt != form.get("adtt"):
        changes["adtt"] = ("Trucks a day", _count_text(form.get("adtt")), _count_text(whole.adtt))
    if whole.lanes != site.lanes:
        now = _shares_text([lane.get("share") for lane in form.get("lanes") or []])
        changes["lanes"] = ("Trucks by lane", now, _shares_text([o.share for o in whole.lanes]))

    def use(changed: Site, *names: str) -> None:
        _take(form, changed, *_OF_A_FLEET, "weighed", *names)
        close()

    with st.container(border=True, key="weighings-offer"):
        st.markdown("**Make these changes to your site?**")
        fleet = ("Fleet", _fleet_text(site), _fleet_text(whole))
        st.html(blocks.table([("Input", "Now", "After"), *changes.values(), fleet]).above)
        if site.custom_fleet:
            st.warning(
                "These trucks replace your earlier weighed ones. To join several files into one "
                "fleet, upload them together."
            )
        with st.container(horizontal=True):
            st.button("Make the changes", type="primary", on_click=use, args=(whole, *changes))
            if changes:
                st.button("Change only the fleet", on_click=use, args=(fleet_only,))
            st.button("Cancel", type="tertiary", on_click=close)


def _take(form: Form, site: Site, *names: str) -> None:
    """Replace these entries of the form by the site's."""
    fields = site.model_dump(mode="json", include=set(names))
    for name in names:
        form.put(name, fields.get(name))


def _count_text(adtt: object) -> str:
    if isinstance(adtt, int | float):
        return f"{adtt:,.0f}" if adtt >= 10 else f"{adtt:.2g}"
    return str(adtt or "Not given")


def _shares_text(shares: Sequence[object]) -> str:
    texts = (f"{o:.1%}" if isinstance(o, int | float) else str(o or "assumed") for o in shares)
    return "Not given" if all(one is None for one in shares) else ", ".join(texts)


def _fleet_text(site: Site) -> str:
    if ready := ready_name(site.fleet):
        return _FLEETS.get(ready, ready)
    return f"{site.trucks_weighed:,} weighed trucks" if site.trucks_weighed else site.fleet.name
