"""A made-up county bridge, on which a limit, inspections and a repair each make a difference."""

from spanlife.sites.beam import Beam, Girders
from spanlife.sites.detail import Detail
from spanlife.sites.road import Lane
from spanlife.sites.site import Site, Steel
from spanlife.support.units import M_PER_FOOT, MM_PER_INCH
from spanlife.traffic.ready import READY_FLEETS

EXAMPLE_SITE = Site(
    name="Mill Road (example)",
    code="aashto",
    opened=1968,
    adtt=1200,
    first_adtt=200,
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
    steel=Steel(yield_mpa=250, t27j_c=0),
    lowest_c=-20,
    details=(
        Detail(
            name="Cover plate end, span 1",
            kind="cover_plate",
            at_m=12 * M_PER_FOOT,
            dead_load_mpa=40,
            girder="interior",
            gamma_mf=1.15,
        ),
        Detail(
            name="Cover plate end, span 2",
            kind="cover_plate",
            at_m=82 * M_PER_FOOT,
            dead_load_mpa=25,
            girder="interior",
            gamma_mf=1.15,
        ),
        Detail(
            name="Diaphragm plate, span 2",
            kind="stiffener",
            at_m=100 * M_PER_FOOT,
            dead_load_mpa=70,
            girder="exterior",
            gamma_mf=1.15,
        ),
    ),
)
