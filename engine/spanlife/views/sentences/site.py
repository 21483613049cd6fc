"""The doubts about a user's site, which go with every answer for it."""

from spanlife.papers.girder.scenario import GirderScenario
from spanlife.sites.cracked_girder import FLATTEST_ASPECT
from spanlife.sites.detail import Lines
from spanlife.sites.user_site import UserSite
from spanlife.views.sentences.doubts import line_doubts, weighing_doubts

_SHORT_M = 20.0
_FOLLOWING_MATTERS_M = 60.0


def site_warnings(site: UserSite | None) -> list[str]:
    """For an answer that takes both the site's traffic and its bridge."""
    return traffic_warnings(site) + _detail_warnings(site) + _bridge_warnings(site) if site else []


def fleet_warnings(site: UserSite) -> list[str]:
    return [doubt.sentence for doubt in weighing_doubts(site)] + unweighed_warnings(site)


def unweighed_warnings(site: UserSite) -> list[str]:
    """For a fleet that was not fitted to the site's own weighings."""
    if not site.has_own_fleet:
        return ["The site has no trucks of its own, so the Wisconsin fleet stands in."]
    if not site.trucks_weighed:
        return ["The fleet was not weighed at this site, so real trucks may be heavier."]
    return []


def traffic_warnings(site: UserSite) -> list[str]:
    found, most = fleet_warnings(site), GirderScenario.parameter("adtt").high
    if site.adtt is None:
        found.append("The site has no count of trucks a day, so the one in use is not measured.")
    elif site.adtt > most:
        found.append(
            f"The site has {site.adtt:,.0f} trucks a day and the study takes {most:,g} at "
            f"most, so the life is too long by a factor of {site.adtt / most:.2f} or more."
        )
    return found


def _detail_warnings(site: UserSite) -> list[str]:
    """How the girder study takes a site that holds more than one crack of a known shape."""
    found, detail = [], site.cracked_girder.detail
    if detail and site.details[1:]:
        found.append(
            f"This study takes one detail, and it is number {site.details.index(detail) + 1} of "
            f"the site's {len(site.details)}. The answer says nothing of the others."
        )
    crack, fastest = detail and detail.crack, GirderScenario.parameter("volume_growth").high
    if crack and crack.depth_mm is None:
        found.append(
            "The crack's depth is not known, so it is taken as half its length, on the safe side."
        )
    elif crack and 2 * (crack.depth_mm or 0) < FLATTEST_ASPECT * (crack.length_mm or 0):
        found.append(
            "The crack is over ten times as long as it is deep, which is past this study's range, "
            "so the life is too long."
        )
    read_in = detail.last_read_in if detail and crack else None
    if read_in and read_in <= site.assessed_year - 1:
        found.append(
            f"The crack was last measured in {int(read_in)}, and this study's years count from "
            "then, not from today. Measure it again."
        )
    if site.volume_growth > fastest:
        found.append(
            f"The site's count grows by {site.volume_growth:g}% a year and the study takes "
            f"{fastest:g}% at most, so the life is too long."
        )
    return found


def _bridge_warnings(site: UserSite) -> list[str]:
    found, (_, bridge, _, share) = [], site.cracked_girder
    if site.known_fast_lane_share is None:
        cause = (
            "The fast lane's share of trucks is not known"
            if share is None or "many_lanes" in site.doubts
            else f"The site has {share:.0%} of its trucks outside the slow "
            "lane, which does not fit the study's two lanes"
        )
        found.append(
            f"{cause}. Unless you set a share, it is {site.safe_fast_lane_share:.0%}, the safe "
            "side for this girder."
        )
    if bridge is None:
        lacking = "bridge of its own"
        if site.bridge:
            lacking = "detail with its place, section and lane shares"
        return [*found, f"The site has no {lacking}, so the built-in example stands in."]
    if isinstance(bridge, Lines):
        if len(bridge.lanes) == 1 and len(site.lanes) != 1:
            found.append(
                "One influence line serves both lanes. If the other lane loads the girder more, "
                "the life is too long."
            )
        found += [doubt.sentence for doubt in line_doubts(bridge)]
    if bridge.bridge().length_m > _FOLLOWING_MATTERS_M:
        found.append(
            "Trucks in one lane are kept a bridge's length apart. On one this long they follow "
            "closer, which can shorten the life."
        )
    scattered = any(kind.scatter for kind in site.fleet.classes)
    if site.trucks_weighed and bridge.span_m < _SHORT_M and not scattered:
        found.append(
            "Each class has one way of sharing its weight between axles. On a span this short "
            "real trucks' scatter adds damage, so the life may be a fifth too long."
        )
    return found
