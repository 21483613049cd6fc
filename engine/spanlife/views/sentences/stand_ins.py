"""What an example supplies where a user's site gives nothing, and how an answer says so."""

from collections.abc import Sequence

from spanlife.assessment.model import models_of
from spanlife.sites import needs
from spanlife.sites.site import Site
from spanlife.study.scenario import Scenario
from spanlife.views.sentences.numbers import listed


def stand_ins(site: Site | None, scenario: Scenario) -> list[str]:
    """Those of the girder study's bridge, trucks, count, flange and crack that are the example's.

    With no site there are none, because the whole answer is then known to be an example.
    """
    if site is None:
        return []
    bridge = [] if site.cracked_girder.bridge else ["bridge"]
    return bridge + traffic_stand_ins(site, scenario) + detail_stand_ins(site, scenario)


def traffic_stand_ins(site: Site, scenario: Scenario) -> list[str]:
    trucks = [] if site.has_own_fleet else ["Wisconsin trucks"]
    return trucks + (["daily count"] if _is_the_examples("adtt", site, scenario) else [])


def detail_stand_ins(site: Site, scenario: Scenario) -> list[str]:
    """For an answer that takes nothing else from the site, as a measured record's does."""
    thickness, width, crack = (
        _is_the_examples(name, site, scenario) for name in ("flange", "half_width", "crack")
    )
    named = {
        "flange": thickness and width,
        "flange thickness": thickness and not width,
        "flange width": width and not thickness,
        "crack": crack,
    }
    return [name for name, stands_in in named.items() if stands_in]


def _is_the_examples(name: str, site: Site, scenario: Scenario) -> bool:
    """Neither the site nor the user has given this input."""
    return (
        name not in site.inputs(type(scenario))
        and scenario.values()[name] == scenario.parameter(name).default
    )


def with_stand_ins(sentence: str, parts: Sequence[str]) -> str:
    """A headline that names what in it is not the user's. With no parts it is unchanged."""
    if not parts:
        return sentence
    return f"{sentence.removesuffix('.')}, using the example's {listed(parts)} in place of yours."


def assumed_fleet_text(site: Site) -> str:
    """A clause for the first sentence of an answer from a site's details, or else nothing.

    A saved site always names a fleet, so the default one counts as assumed unless it was weighed.
    """
    if site.has_own_fleet or site.trucks_weighed:
        return ""
    details = (model.detail for model in models_of(site) if model.lines)
    is_used = any(not (one.record or needs.for_any_life(site, one)) for one in details)
    return ", assuming Wisconsin's trucks" if is_used else ""


def whose_text(site: Site, *, own_bridge_counts: bool) -> str:
    """For a badge: whose bridge and trucks an answer is for."""
    own_bridge = own_bridge_counts and site.cracked_girder.bridge is not None
    if site.has_own_fleet:
        return "Your site" if own_bridge else "Your trucks, example bridge"
    return "Your bridge, example trucks" if own_bridge else "Example bridge and trucks"
