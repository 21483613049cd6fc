"""The visitor's own site, and using it on a page."""

from typing import Any

import streamlit as st

from parts.frame.entries import set_control
from parts.frame.link import Inputs, read_address
from parts.frame.text import literal, sentence
from parts.frame.units import units_in_use
from parts.frame.visitor import visitor
from parts.own.draft import draft_of
from parts.own.faults import faults_of, sentences
from spanlife.assessment.scenario import AssessmentScenario
from spanlife.decisions.site_study import SiteLimitScenario
from spanlife.jobs.sites import other_sites, site_of
from spanlife.papers.girder.limit.scenario import LimitScenario
from spanlife.papers.girder.scenario import GirderScenario
from spanlife.papers.growth.scenario import GrowthScenario
from spanlife.sites.site import Site
from spanlife.sites.site_study import SiteStudy
from spanlife.study.scenario import Scenario
from spanlife.study.study import Study
from spanlife.support.errors import SpanlifeError
from spanlife.views.sentences.stand_ins import whose_text

PAGES_WITH_A_SITE: dict[str, type[Scenario]] = {
    "girder": GirderScenario,
    "limit": LimitScenario,
    "site_limit": SiteLimitScenario,
    "growth": GrowthScenario,
    "assessment": AssessmentScenario,
}


def visitors_site() -> Site | None:
    try:
        return site_of(visitor())
    except SpanlifeError as error:
        st.warning(f"Your site does not open. Load its file again. {sentence(error)}")
        return None


def start_pages_from(site: Site | None) -> None:
    """Start every page that takes a site from this one."""
    for page, kind in PAGES_WITH_A_SITE.items():
        inputs = st.session_state[f"{page}.inputs"] = read_address(kind, {})
        put_site(kind, inputs, site, on=site is not None)
    st.session_state.pop("edited", None)


def put_site(kind: type[Scenario], inputs: Inputs, site: Site | None, *, on: bool) -> None:
    """Take the site's inputs, or put their defaults back."""
    for name, value in site.inputs(kind).items() if site else ():
        inputs.set(name, value if on else kind.parameter(name).default)
    inputs.set_option("site", site.tag if site and on else None)


def site_switch(kind: type[Scenario], inputs: Inputs, site: Site | None) -> None:
    if site is None and "site" not in inputs.options:
        return
    state = st.session_state
    st.toggle(
        "Use my site's trucks" if kind is GrowthScenario else "Use my site",
        set_control("site.switch", "site" in inputs.options),
        key="site.switch",
        help="What you gave on the page Your bridge. The answer names what is still an example.",
        on_change=lambda: put_site(kind, inputs, site, on=state["site.switch"]),
    )


def site_badge(study: Study[Any], site: Site) -> str:
    """Markdown that says whose bridge and trucks answer. It is blue only if both are the user's."""
    own_bridge_counts = isinstance(study, SiteStudy) and study.own_bridge_counts
    text = whose_text(site, own_bridge_counts=own_bridge_counts)
    all_own = own_bridge_counts and site.cracked_girder.bridge and site.has_own_fleet
    return f":{'blue' if all_own else 'orange'}-badge[{text}]"


def site_in_use(inputs: Inputs, site: Site | None) -> Site | None:
    """The page stops if its link is for none of this visitor's sites."""
    if "site" not in inputs.options:
        return None
    if site and site.tag == inputs.options["site"]:
        _show_unsaved(site)
        return site
    others = {other.tag: other for other in other_sites(visitor()).values() if other}
    if inputs.options["site"] not in others:
        st.error(
            "This link is for a site that is not loaded in this browser, or that has been changed "
            "since, so there is no answer."
        )
        st.page_link("your_bridge.py", label="Load its file", icon=":material/upload:")
        st.stop()
    return others[inputs.options["site"]]


def _show_unsaved(site: Site) -> None:
    draft = draft_of(visitor(), site)
    if faults := faults_of(draft, units_in_use()):
        said = literal(" ".join(sentences(faults, draft)))
        st.error(f"This answer lacks your latest changes under Your bridge. {said}")
