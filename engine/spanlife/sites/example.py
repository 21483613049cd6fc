"""A made-up county bridge, as a worked example to start from."""

from spanlife.sites.beam import Beam, Girders
from spanlife.sites.detail import Detail
from spanlife.sites.road import Lane
from spanlife.sites.site import Site
from spanlife.support.units import M_PER_FOOT, MM_PER_INCH
from spanlife.traffic.ready import READY_FLEETS

EXAMPLE_SITE = Site(
    name="Mill Road (example)",
    opened=1968,
    year=2026,
    adtt=1200,
    volume_growth=2,
    fleet=READY_FLEETS["Wisconsin"],
    lanes=(Lane(direction=1), Lane(direction=-1)),
    bridge=Beam(
        spans_m=(60 * M_PER_FOOT, 80 * M_PER_FOOT, 60 * M_PER_FOOT),
        girders=Girders(
            count=5,
            spacing_m=7.5 * M_PER_FOOT,
            shape="W36x150",
            slab_mm=7.5 * MM_PER_INCH,
            composite=True,
            kerb_m=0,
        ),
    ),
    details=(
        Detail(
            name="Cover plate end, span 1",
            kind="cover_plate",
            at_m=12 * M_PER_FOOT,
            girder="interior",
            gamma_mf=1.15,
        ),
        Detail(
            name="Cover plate end, span 2",
            kind="cover_plate",
            at_m=82 * M_PER_FOOT,
            girder="interior",
            gamma_mf=1.15,
        ),
        Detail(
            name="Diaphragm plate, span 2",
            kind="stiffener",
            at_m=100 * M_PER_FOOT,
            girder="exterior",
            gamma_mf=1.15,
        ),
    ),
)
