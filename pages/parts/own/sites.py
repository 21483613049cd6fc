"""The visitor's own site, and using it on a page."""

from collections.abc import Mapping
from typing import Any

import streamlit as st

from parts.frame.entries import set_control
from parts.frame.link import SITE_ID, Inputs, address_of, read_address
from parts.frame.text import literal
from parts.frame.units import units_in_use
from parts.own.faults import faults_of
from parts.own.lacking import show_lacking
from parts.own.tab import keeper, open_in_tab, saved_draft, tabs_draft
from spanlife.assessment.scenario import AssessmentScenario
from spanlife.decisions.site_study import SiteLimitScenario
from spanlife.jobs.sites import find_site, site_files
from spanlife.papers.catalogue import PAPERS
from spanlife.papers.girder.limit.scenario import LimitScenario
from spanlife.papers.girder.scenario import GirderScenario
from spanlife.papers.growth.scenario import GrowthScenario
from spanlife.sites.site import Site
from spanlife.sites.site_study import SiteStudy
from spanlife.study.scenario import Scenario
from spanlife.study.study import Study
from spanlife.views.sentences.stand_ins import whose_text

PAGES_WITH_A_SITE: dict[str, type[Scenario]] = {
    "girder": GirderScenario,
    "limit": LimitScenario,
    "site_limit": SiteLimitScenario,
    "growth": GrowthScenario,
    "assessment": AssessmentScenario,
}

LEFT_AT = "site.left_at"
"""The key of the addresses at which the visitor left each bridge for another."""
_STARTED, _RESTARTED = "site.started", "site.restarted"


def visitors_site() -> Site | None:
    """The site that this tab has open, with the latest changes from every tab."""
    site = saved_draft().saved
    st.session_state.setdefault(_STARTED, site)
    return site


def start_pages_from(site: Site | None, *, but: Inputs | None = None) -> None:
    """Have the pages start again now that the tab has this site, unless they have done so. A
    paper's study keeps its example, and follows only the site that it was asked to use."""
    state = st.session_state
    if state.get(_STARTED) == site and not but:
        return
    for page, kind in PAGES_WITH_A_SITE.items():
        inputs: Inputs | None = state.get(key := f"{page}.inputs")
        if inputs is None or inputs is but or (page in PAPERS and "site" not in inputs.options):
            continue
        del state[key]
        if site and page in PAPERS and inputs.options.get(SITE_ID) == tabs_draft().id:
            state[key] = read_address(kind, site_address(kind, site))
    state[_STARTED] = site
    state.pop(LEFT_AT, None)


def site_address(kind: type[Scenario], site: Site | None) -> dict[str, str]:
    """The address of a page for the tab's site, which is None if nothing has been entered."""
    if site is None:
        return {SITE_ID: "new"}
    return address_of(kind, site.inputs(kind)) | {"site": site.tag, SITE_ID: tabs_draft().id}


def put_site(kind: type[Scenario], inputs: Inputs, site: Site | None, *, on: bool) -> None:
    """Take the site's inputs, or put their defaults back."""
    for name, value in site.inputs(kind).items() if site else ():
        inputs.set(name, value if on else kind.parameter(name).default)
    inputs.set_option("site", site.tag if site and on else None)
    inputs.set_option(SITE_ID, tabs_draft().id if site and on else None)


def site_switch(kind: type[Scenario], inputs: Inputs, site: Site | None) -> None:
    if site is None and "site" not in inputs.options:
        return
    state = st.session_state
    st.toggle(
        "Use my site's trucks" if kind is GrowthScenario else "Use my site",
        set_control("site.switch", "site" in inputs.options),
        key="site.switch",
        help="What you gave under Your bridge. The answer names what is still an example.",
        on_change=lambda: put_site(kind, inputs, site, on=state["site.switch"]),
    )


def site_badge(study: Study[Any], site: Site) -> str:
    """Markdown that says whose bridge and trucks answer. It is blue only if both are the user's."""
    own_bridge_counts = isinstance(study, SiteStudy) and study.own_bridge_counts
    text = whose_text(site, own_bridge_counts=own_bridge_counts)
    all_own = own_bridge_counts and site.cracked_girder.bridge and site.has_own_fleet
    return f":{'blue' if all_own else 'orange'}-badge[{text}]"


def site_in_use(kind: type[Scenario], inputs: Inputs) -> Site | None:
    """The page stops if its link is for none of this visitor's sites, or for an unfinished one."""
    if (tag := inputs.options.get("site")) is None:
        return None
    state, before = st.session_state, tabs_draft()
    if linked := _linked_id(tag, inputs.options.get(SITE_ID)):
        (before if linked == before.id else open_in_tab(linked)).tags.add(tag)
    draft, started = tabs_draft(), state.get(_STARTED)
    is_another = draft is not before
    if (site := draft.saved) is None or tag not in draft.tags:
        st.error("This link is for a site that is not loaded in this browser, so it has no answer.")
        st.page_link("your_bridge.py", label="Load its file", icon=":material/upload:")
        st.stop()
    if (file := find_site(keeper(), draft.id)) and file.is_deleted:
        st.error(f"There is no answer, because {literal(site.name)} is deleted.")
        icon, address = ":material/history:", {SITE_ID: draft.id}
        st.page_link("your_bridge.py", label="Restore it", icon=icon, query_params=address)
        st.stop()
    is_edited = tag != site.tag or (
        not is_another and started and started.inputs(kind) != site.inputs(kind)
    )
    if is_edited:  # The link's values may be the site's old ones, such as a smaller crack.
        inputs.values.update(kind().values())
        put_site(kind, inputs, site, on=True)
        state[_RESTARTED] = True
    inputs.options[SITE_ID] = draft.id
    if is_edited or is_another:
        start_pages_from(site, but=inputs)
        state["edited"] = True
        st.rerun()
    if faults := faults_of(draft, units_in_use()):
        st.error(f"There is no answer while {literal(site.name)} has an unfinished entry.")
        show_lacking(draft, faults)
        st.stop()
    with st.container():
        if state.pop(_RESTARTED, False):
            st.info("The site has been edited, so the sliders start again from it as it is now.")
    return site


def linked_site(address: Mapping[str, str]) -> Site | None:
    """The site that `site_in_use` will find for this address."""
    draft, linked = tabs_draft(), _linked_id(address["site"], address.get(SITE_ID))
    if linked == draft.id:
        return draft.saved
    stored = file.stored() if linked and (file := find_site(keeper(), linked)) else None
    return stored.site if stored else None


def _linked_id(tag: str, site_id: str | None) -> str | None:
    """An old link has no id, and a colleague's has that of their own copy, so then it is a site
    that has this tag, or else one that had it."""
    draft = tabs_draft()
    if site_id and (site_id == draft.id or find_site(keeper(), site_id)):
        return site_id
    if tag in draft.tags:
        return draft.id
    sites = {file.id: stored for file in site_files(keeper()) if (stored := file.stored())}
    found = [one for one, stored in sites.items() if stored.site.tag == tag]
    found += [one for one, stored in sites.items() if tag in stored.earlier_tags]
    return found[0] if found else None
