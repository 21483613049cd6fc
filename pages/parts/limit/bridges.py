"""The bridges that the weight limit's page can show, and the model that answers for each."""

from typing import Any

import streamlit as st

from parts.frame.link import Inputs, read_address
from parts.own.answer import has_girders_crack, suits_girder_study
from parts.own.lacking import can_be_assessed, show_lacking
from parts.own.tab import tabs_draft
from parts.own.whose import Address, Bridges
from spanlife.decisions.site_study import SITE_LIMIT, is_assessed
from spanlife.papers.girder.limit.scenario import LimitScenario
from spanlife.papers.girder.limit.study import LIMIT, PAPERS_OWN
from spanlife.sites.site import Site
from spanlife.study.study import Study


def require_a_life(inputs: Inputs, site: Site | None) -> None:
    """Stop the page if the visitor's bridge lacks what every life needs."""
    if "example" not in inputs.options and not (site and can_be_assessed(site)):
        st.info("Your bridge cannot be assessed yet, so it has no weight limit.")
        show_lacking(tabs_draft())
        st.stop()


def take_readings(inputs: Inputs, site: Site | None) -> None:
    """The paper's model gets a site's dated readings, unless the page has a crack of its own."""
    values = inputs.values
    if site and not (values["found_on"] or values["measured"]):
        study = LIMIT.on(site)
        if values["crack"] == study.site_inputs.get("crack"):
            values.update(study.site_readings)


def _study_for(site: Site | None, address: Address) -> Study[Any]:
    """The girder paper's model answers only for a site that holds no more than that model takes, or
    for one with no year of opening whose address changes the model's own parameters."""
    given = PAPERS_OWN & address.keys()
    if site is None or not is_assessed(site):
        return LIMIT if site and (given or suits_girder_study(site)) else SITE_LIMIT
    if site.opened or not given:
        return SITE_LIMIT
    of_site = LimitScenario().values() | site.inputs(LimitScenario)
    asked = read_address(LimitScenario, address).values
    return LIMIT if any(asked[name] != of_site[name] for name in PAPERS_OWN) else SITE_LIMIT


def _opens_on(site: Site) -> bool:
    return bool(site.unfinished) or is_assessed(site) or has_girders_crack(site)


BRIDGES = Bridges((SITE_LIMIT, LIMIT), _study_for, _opens_on)
