"""The doubts about a user's site, which go with every answer for it."""

from collections.abc import Iterator

from spanlife.papers.girder.scenario import GirderScenario
from spanlife.sites.cracked_girder import FLATTEST_ASPECT
from spanlife.sites.detail import Lines
from spanlife.sites.site import Site
from spanlife.study.notice import Notice, decisive, minor
from spanlife.support.arrays import Array
from spanlife.traffic.fleet import Fleet
from spanlife.traffic.weights import crossing_weights
from spanlife.views.sentences.doubts import line_doubts, weighing_doubts

_SHORT_M = 20.0
_FOLLOWING_MATTERS_M = 60.0


def site_notices(site: Site | None) -> list[Notice]:
    """For an answer that takes both the site's traffic and its bridge."""
    return [*traffic_notices(site), *_of_the_detail(site), *_of_the_bridge(site)] if site else []


def fleet_notices(site: Site) -> list[Notice]:
    return [*weighing_doubts(site), *about_an_unweighed_fleet(site)]


def about_an_unweighed_fleet(site: Site) -> Iterator[Notice]:
    if not site.has_own_fleet:
        yield decisive("fleet_assumed").says(
            "The site has no trucks of its own, so the Wisconsin fleet stands in."
        )
    elif not site.trucks_weighed:
        yield decisive("fleet_not_weighed").says(
            "The fleet was not weighed at this site, so real trucks may be heavier."
        )


def about_the_lanes(site: Site) -> Iterator[Notice]:
    if not site.lanes:
        yield minor("lanes_assumed").says(
            "The site gives no `lanes`, so every truck is put in the lane that loads a detail most."
        )


def about_a_limit(fleet: Fleet, limits_kn: Array, vr: float, horizon: int) -> Iterator[Notice]:
    """`limits_kn` are what the limit is to today's weights, now and at the horizon."""
    today, last = 1 - crossing_weights(fleet, limits_kn, vr).share
    if last > 0.5 or last - today > 0.1:
        yield turned_away(today, last, horizon)


def turned_away(today: float, later: float, year: int, ending: str = "") -> Notice:
    """The warning that a limit's gain rests on freight that vanishes."""
    grows = later - today >= 0.005
    return decisive("turned_away", today=today, later=later, year=year).says(
        "The limit turns away {today:chance} of trucks"
        + (" today and {later:chance} in year {year}." if grows else ".")
        + " The result assumes that their freight does not come back on lighter ones"
        + (", so faster growth can even look safer." if grows else ".")
        + ending
    )


def traffic_notices(site: Site) -> Iterator[Notice]:
    yield from fleet_notices(site)
    if site.adtt is None:
        yield decisive("count_assumed").says(
            "The site has no count of trucks a day, so the one in use is not measured."
        )
    elif site.adtt > (most := GirderScenario.parameter("adtt").high):
        yield decisive("count_capped", adtt=site.adtt, most=most, factor=site.adtt / most).says(
            "The site has {adtt:,.0f} trucks a day and the study takes {most:,g} at most, so the "
            "life is too long by a factor of {factor:.2f} or more."
        )


def _of_the_detail(site: Site) -> Iterator[Notice]:
    """How the girder study takes a site that holds more than one crack of a known shape."""
    detail = site.cracked_girder.detail
    if detail and (count := len(site.details)) > 1:
        yield decisive("one_detail", number=site.details.index(detail) + 1, count=count).says(
            "This study takes one detail, and it is number {number} of the site's {count}. The "
            "answer says nothing of the others."
        )
    crack, fastest = detail and detail.crack, GirderScenario.parameter("volume_growth").high
    if crack and crack.depth_mm is None:
        yield minor("depth_from_length").says(
            "The crack's depth is not known, so it is taken as half its length, on the safe side."
        )
    elif crack and 2 * (crack.depth_mm or 0) < FLATTEST_ASPECT * (crack.length_mm or 0):
        yield decisive("crack_too_flat").says(
            "The crack is over ten times as long as it is deep, which is past this study's range, "
            "so the life is too long."
        )
    read_in = detail.last_read_in if detail and crack else None
    if read_in and read_in <= site.assessed_year - 1:
        yield decisive("old_reading", year=int(read_in)).says(
            "The crack was last measured in {year}, and this study's years count from then, not "
            "from today. Measure it again."
        )
    if site.volume_growth > fastest:
        yield decisive("growth_capped", growth=site.volume_growth, most=fastest).says(
            "The site's count grows by {growth:g}% a year and the study takes {most:g}% at most, "
            "so the life is too long."
        )


def _of_the_bridge(site: Site) -> Iterator[Notice]:
    _, bridge, _, share = site.cracked_girder
    if site.known_fast_lane_share is None:
        shares = {"safe": site.safe_fast_lane_share}
        cause = "The fast lane's share of trucks is not known"
        if share is not None and "many_lanes" not in site.doubts:
            shares["given"] = share
            cause = "The site has {given:.0%} of its trucks outside the slow lane, which does not "
            cause += "fit the study's two lanes"
        yield minor("fast_lane_assumed", **shares).says(
            cause + ". Unless you set a share, it is {safe:.0%}, the safe side for this girder."
        )
    if bridge is None:
        lacking = "bridge of its own"
        if site.bridge:
            lacking = "detail with its place, section and lane shares"
        yield decisive("bridge_assumed").says(
            f"The site has no {lacking}, so the built-in example stands in."
        )
        return
    if isinstance(bridge, Lines):
        if len(bridge.lanes) == 1 and len(site.lanes) != 1:
            yield decisive("one_line").says(
                "One influence line serves both lanes. If the other lane loads the girder more, "
                "the life is too long."
            )
        yield from line_doubts(bridge)
    if bridge.bridge().length_m > _FOLLOWING_MATTERS_M:
        yield decisive("long_bridge").says(
            "Trucks in one lane are kept a bridge's length apart. On one this long they follow "
            "closer, which can shorten the life."
        )
    scattered = any(kind.scatter for kind in site.fleet.classes)
    if site.trucks_weighed and bridge.span_m < _SHORT_M and not scattered:
        yield decisive("no_axle_scatter").says(
            "Each class has one way of sharing its weight between axles. On a span this short "
            "real trucks' scatter adds damage, so the life may be a fifth too long."
        )
