"""The girder study's source, assumptions and limits."""

from spanlife.sites.cracked_girder import CrackedBeam
from spanlife.sites.site import Site
from spanlife.views.sentences.about import About

_AXLES = "The example's axle spacings and each axle's share of the weight."
_TRIANGLE = (
    "The example's influence line is the mid-span moment's triangle, and half of that for the "
    "fast lane."
)
_ARRIVALS = "Trucks arrive at random at 25 m/s, and those in one lane keep a bridge's length apart."

ABOUT = About(
    paper="Nie, Wang, Deng and He (2022)",
    method=(
        "Random trucks cross two lanes, and their stress history is rainflow-counted. The cycles "
        "grow a surface crack by Paris' law, until it is through the flange. The crack's true "
        "depth and the steel's constant are random, and lognormal in the paper."
    ),
    assumed=(_AXLES, _TRIANGLE, _ARRIVALS),
    left_out=(
        "Uncertainty in the traffic. Stresses are exact and the count is steady, unless you set "
        "the allowances for them.",
        "Brittle fracture before the crack is through, corrosion, and any threshold for growth.",
        "A change in the crack's shape as it grows.",
    ),
    misprints=(
        "C's CoV is 0.62 in the text and 0.63 in Table 2. Spanlife uses the table's.",
        "Eq. 1 needs B/0.305, not 0.305·B.",
    ),
)


def assumed_on(site: Site) -> tuple[str, ...]:
    """An assumption of the example's stays only where the example stands in."""
    axles = "All trucks of a class have the same axle spacings and shares of the weight."
    if site.cracked_girder.bridge is None:
        bridge = _TRIANGLE
    elif isinstance(site.cracked_girder.bridge, CrackedBeam):
        bridge = (
            "The beam is elastic, with one section throughout and rigid supports. The girder's "
            "share of a truck is the same all along it."
        )
    else:
        bridge = "The influence lines are straight between their points, and zero beyond them."
    steel = "Inputs marked as default are the example's, and were not measured on this girder."
    return axles if site.has_own_fleet else _AXLES, bridge, _ARRIVALS, steel
