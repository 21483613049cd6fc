"""From each earlier layout of a site's file to the next."""

from spanlife.support.storage import Fields

FIRST_DETAIL = "Cracked flange"
"""The name of the one detail that a version 1 site had."""


def to_version_2(site: Fields) -> Fields:
    """Version 1 was one cracked girder under two lanes, with the crack's place in its bridge."""
    site = dict(site)
    share = site.pop("fast_lane_share", None)
    if share is not None:
        site["lanes"] = [{"share": 1 - float(share)}, {"share": share}]
    site["bridge"], stress = split_bridge(site.get("bridge"))
    detail = stress | flange_and_crack(site.get("details", {}))
    site["details"] = [{"name": FIRST_DETAIL} | detail] if detail else []
    return site


def split_bridge(bridge: Fields | None) -> tuple[Fields | None, Fields]:
    """A version 1 bridge, as what belongs to the beam and what to the detail."""
    if bridge is None or bridge["kind"] == "lines":
        return None, {"lines": bridge} if bridge else {}
    beam = dict(bridge)
    renamed = {"section_m": "at_m", "modulus_m3": "modulus_m3", "lane_shares": "lane_shares"}
    return beam, {new: beam.pop(old) for old, new in renamed.items()}


def flange_and_crack(inputs: Fields) -> Fields:
    """The girder study's inputs, as a detail's."""
    others, detail = dict(inputs), {}
    if "flange" in others:
        detail["thickness_mm"] = others.pop("flange")
    if "half_width" in others:
        detail["width_mm"] = 2 * float(others.pop("half_width"))
    if "crack" in others:
        detail["crack"] = {"depth_mm": others.pop("crack")}
    return detail | ({"girder_study": others} if others else {})
