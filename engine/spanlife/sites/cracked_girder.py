"""A site as the study of Nie et al. (2022) sees it: one cracked girder under two lanes."""

from collections.abc import Sequence
from typing import Literal, NamedTuple, Self, TypeVar

from pydantic import Field

from spanlife.sites import needs
from spanlife.sites.beam import Beam
from spanlife.sites.detail import Detail, Lines
from spanlife.sites.lanes import line_range
from spanlife.sites.placing import flange_at, place
from spanlife.sites.road import Lane, traffic_shares
from spanlife.structures.continuous import moment_line
from spanlife.structures.influence import Bridge
from spanlife.structures.sign_factors import SignFactors
from spanlife.support.storage import Record

FLATTEST_ASPECT = 0.2
"""The lowest depth over half length that the study takes."""

T = TypeVar("T")


class CrackedBeam(Record):
    """The tags in stored links rest on these fields and their order."""

    kind: Literal["beam"] = "beam"
    spans_m: tuple[float, ...]
    section_m: float
    """From the left end to the crack."""
    modulus_m3: float
    lane_shares: tuple[float, float]
    """Of a truck in the slow and in the fast lane, that this girder carries."""
    impact: float
    sagging_factor: float = Field(default=1.0, exclude_if=lambda factor: factor == 1)
    """On the stress from a positive moment, where the slab acts under that sign alone. Then
    `modulus_m3` is the steel's. A factor of 1 is left out of the tag."""

    @property
    def span_m(self) -> float:
        """Of the span with the crack."""
        return Beam(spans_m=self.spans_m).span_at(self.section_m)

    def bridge(self) -> Bridge:
        line = moment_line(self.spans_m, self.section_m)
        lanes = tuple(line.scaled(share / self.modulus_m3 / 1000) for share in self.lane_shares)
        return Bridge("a user's beam", lanes, self.impact, SignFactors(1.0, self.sagging_factor))


class CrackedGirder(NamedTuple):
    detail: Detail | None
    bridge: CrackedBeam | Lines | None
    """None if the site does not give the detail's stress lines."""
    sizes: dict[str, float]
    """The study's inputs for the flange, the crack and the steel."""
    fast_lane_share: float | None

    @classmethod
    def of(cls, beam: Beam | None, lanes: Sequence[Lane], details: Sequence[Detail]) -> Self:
        """It is the first detail with a crack, or else the first whose stress lines are known."""
        traffic = traffic_shares(lanes) if lanes else (1.0, 0.0)
        share = None
        if len(lanes) == 1 or (len(lanes) == 2 and lanes[1].share is not None):
            share = lanes[1].share if lanes[1:] else 0.0
        if not details:
            return cls(None, None, {}, share)
        detail = min(
            details,
            key=lambda d: (not d.is_cracked, not d.lines and bool(needs.for_beam(beam, d))),
        )

        bridge: CrackedBeam | Lines | None = None
        kept = True
        if lines := detail.lines:
            two, kept = _two_lanes(lines.lanes, [line_range(line) for line in lines.lanes])
            bridge = lines.model_copy(update={"lanes": two})
        elif beam and (placed := place(beam, detail, traffic)):
            shares, kept = _two_lanes(placed.lane_shares, placed.lane_shares)
            bridge = CrackedBeam(
                spans_m=beam.spans_m,
                section_m=detail.at_m or 0,
                modulus_m3=abs(placed.hogging_modulus_m3),
                lane_shares=(shares[0], shares[-1]),
                impact=beam.impact,
                sagging_factor=placed.sagging_factor,
            )
        return cls(detail, bridge, _sizes(beam, detail), share if kept else None)


def _two_lanes(lanes: Sequence[T], effects: Sequence[float]) -> tuple[tuple[T, ...], bool]:
    """The slow and the fast lane, and whether they are the site's own first two.

    Otherwise they are the two that load the girder most.
    """
    if len(lanes) <= 2 and effects[0]:
        return tuple(lanes), True
    order = sorted(range(len(lanes)), key=lambda lane: -effects[lane])
    return tuple(lanes[lane] for lane in order[:2]), False


def _sizes(beam: Beam | None, detail: Detail) -> dict[str, float]:
    sizes: dict[str, float] = {str(name): value for name, value in detail.girder_study.items()}
    thickness_mm, width_mm = flange_at(beam, detail)
    if thickness_mm:
        sizes["flange"] = thickness_mm
    if width_mm:
        sizes["half_width"] = width_mm / 2
    if crack := detail.crack:
        # With a length alone, the deepest crack that it allows is the safe side.
        half_length_mm = (crack.longest_mm or 0) / 2
        sizes["crack"] = crack.deepest_mm or min(half_length_mm, thickness_mm or half_length_mm)
        if half_length_mm:
            aspect = sizes["crack"] / half_length_mm
            sizes["aspect"] = round(min(max(aspect, FLATTEST_ASPECT), 1), 4)
    return sizes
