"""The keys that a site still lacks for each method. The engine and the form both ask here.

Only the presence of a value is tested, so the form can ask about a draft that is not yet valid.
"""

from typing import TYPE_CHECKING, Literal

from spanlife.sites.beam import Beam
from spanlife.sites.detail import Detail

if TYPE_CHECKING:
    from spanlife.sites.site import Site

MethodName = Literal["aashto", "aashto_measured", "eurocode", "reliability", "crack"]
Code = Literal["aashto", "eurocode", "jcss"]

METHODS_OF: dict[Code, tuple[MethodName, ...]] = {
    "aashto": ("aashto", "aashto_measured"),
    "eurocode": ("eurocode",),
    "jcss": ("reliability",),
}


def for_site(site: "Site") -> list[str]:
    """The keys without which nothing is assessed. A known crack needs no year of opening."""
    has_crack = any(detail.is_cracked for detail in site.details)
    return _absent(site, *["opened"] * (not has_crack), "adtt", "details")


def for_method(site: "Site", detail: Detail, method: MethodName) -> list[str]:
    """The keys, of the site or the detail, that a method lacks. Others may serve in their place."""
    if method == "crack":
        own = _absent(detail, "crack") + for_plate(site.bridge, detail)
        return _absent(site, "adtt") + for_stress(site.bridge, detail, method) + own
    weighed = ["trucks_weighed"] * (method == "aashto_measured" and not detail.record)
    own = for_stress(site.bridge, detail, method) + for_category(detail, method)
    return _absent(site, "opened", "adtt", *weighed) + own


def for_any_life(site: "Site", detail: Detail) -> list[str]:
    """The fewest keys that would give the detail a life, by the site's code if it names one."""
    codes: list[Code] = [site.code] if site.code else ["aashto", "jcss"]
    return min((for_code(site, detail, code) for code in codes), key=len)


def for_code(site: "Site", detail: Detail, code: Code) -> list[str]:
    """The fewest keys that would give it a life by this code, or by its crack if it has one."""
    methods: tuple[MethodName, ...] = ("crack",) if detail.is_cracked else METHODS_OF[code]
    return min((for_method(site, detail, method) for method in methods), key=len)


def for_beam(beam: Beam | None, detail: Detail) -> list[str]:
    """The keys that a detail needs before the beam can give its stress."""
    wanted = ["at_m"] + ([] if beam and beam.girders else ["modulus_m3", "lane_shares"])
    return ([] if beam else ["bridge"]) + _absent(detail, *wanted)


def for_stress(beam: Beam | None, detail: Detail, method: MethodName) -> list[str]:
    """A typed range serves AASHTO's fatigue truck alone, and a record every other method."""
    given = detail.truck_range_mpa if method == "aashto" else detail.record
    return [] if given or detail.lines else for_beam(beam, detail)


def for_category(detail: Detail, method: MethodName) -> list[str]:
    """The detail's kind gives both categories, and the JCSS model takes either."""
    if detail.kind or (method == "reliability" and detail.eurocode):
        return []
    return _absent(detail, "eurocode" if method == "eurocode" else "aashto")


def for_plate(beam: Beam | None, detail: Detail) -> list[str]:
    """The sizes of the plate that would crack, where no section gives them."""
    has_section = detail.shape or detail.plates or (beam and beam.girders)
    return [] if has_section else _absent(detail, "thickness_mm", "width_mm")


def _absent(record: object, *keys: str) -> list[str]:
    return [key for key in keys if getattr(record, key) in (None, ())]
