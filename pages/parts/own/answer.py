"""What the answer page shows for a site that cannot be assessed yet, and its links onward."""

import streamlit as st

from parts.frame.link import Inputs
from parts.frame.text import literal
from parts.frame.units import units_in_use
from parts.frame.verdict import Warnings
from parts.live import blocks
from parts.live.components import mount_block
from parts.own.lacking import can_be_assessed, show_lacking
from parts.own.record import show_record
from parts.own.sites import PAGES_WITH_A_SITE, site_address
from parts.own.tab import tabs_draft
from parts.study.long_work import as_a_job_if_long
from spanlife.compute.results import predicted
from spanlife.decisions.site_study import is_assessed
from spanlife.papers.girder.scenario import GirderScenario
from spanlife.papers.girder.study import GIRDER
from spanlife.sites.site import Site
from spanlife.support.errors import InputError
from spanlife.views.sentences.inputs import fault_text, value_text
from spanlife.views.sentences.method import method_text
from spanlife.views.sentences.studies import wording_of


def require_assessable(inputs: Inputs, site: Site | None) -> None:
    """Stop the page if the visitor's bridge cannot be assessed, with all that can be said of it."""
    if "example" in inputs.options or (site and can_be_assessed(site)):
        return
    with st.container():
        by_studies = site if site and not is_assessed(site) and suits_girder_study(site) else None
        if by_studies and has_girders_crack(by_studies):
            with st.container(), as_a_job_if_long():
                _cracked_girder(by_studies)
        show_lacking(tabs_draft())
        if by_studies and not has_girders_crack(by_studies):
            st.subheader("Until then, the studies' examples can take what you gave", anchor=False)
            girder_links(by_studies)
    st.stop()


def has_girders_crack(site: Site) -> bool:
    """Whether the site has a crack that the girder study can take."""
    return bool(site.cracked_girder.detail and site.cracked_girder.detail.crack)


def suits_girder_study(site: Site) -> bool:
    """Whether the girder study can take anything of the site's in place of its example's."""
    return bool(has_girders_crack(site) or site.has_own_fleet or site.cracked_girder.bridge)


def girder_links(site: Site) -> None:
    """Each says whose bridge it leads to."""
    whose = "its" if site.cracked_girder.bridge else "the example girder's"
    with st.container(horizontal=True):
        _link("girder", site, f"See {whose} curves", gvwl="none")
        if not can_be_assessed(site):
            _link("limit", site, f"Find {whose} weight limit")
        if site.has_own_fleet:
            _link("growth", site, "Try your trucks on an example concrete span")


def _cracked_girder(site: Site) -> None:
    """The answer for a crack that can be judged only with the example's values standing in."""
    study, units = GIRDER.on(site), units_in_use()
    try:
        scenario = study.scenario({"gvwl": None})
        result, wording = predicted(study, scenario, study.find_model()), wording_of(study, units)
    except InputError as error:
        fault = literal(fault_text(error, GirderScenario, units))
        st.error(f"The cracked girder study has no answer: {fault}")
        return
    warnings = Warnings.of(result.notices, units)
    with st.container(key="answer"):
        said = blocks.headline(wording.answer(scenario, result))
        said += blocks.warnings(warnings.decisive) + warnings.folded()
        mount_block("girder-answer", {"content": said.message()})
    adtt, pfl, crack = (
        value_text(scenario.parameter(name), getattr(scenario, name), units)
        for name in ("adtt", "pfl", "crack")
    )
    used = f"For {adtt} trucks a day, {pfl} of them in the fast lane, and a crack of {crack}."
    st.caption(f"{used} {method_text(result)} {wording.caveat}")
    girder_links(site)
    with st.expander("The crack's life under a measured record", icon=":material/monitor_heart:"):
        show_record(site)


def _link(page: str, site: Site, label: str, **inputs: str) -> None:
    address = site_address(PAGES_WITH_A_SITE[page], site) | inputs
    st.page_link(f"{page}.py", label=label, icon=":material/arrow_forward:", query_params=address)
