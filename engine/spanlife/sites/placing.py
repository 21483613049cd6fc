"""From a detail's place on the drawings to its section, its girder's shares and its stress."""

from collections.abc import Sequence
from functools import lru_cache
from typing import Literal, NamedTuple, TypeVar

import numpy as np

from spanlife.sites import needs
from spanlife.sites.beam import Beam, Girders, steel_section
from spanlife.sites.detail import Detail
from spanlife.structures import distribution
from spanlife.structures.continuous import moment_line
from spanlife.structures.distribution import Deck
from spanlife.structures.influence import InfluenceLine
from spanlife.structures.section import Rectangle, Section, SteelSection
from spanlife.structures.sign_factors import SignFactors
from spanlife.support.arrays import Array
from spanlife.traffic.ready import FATIGUE_TRUCK

Position = Literal["interior", "exterior"]
Rule = Literal["formula", "lever rule", "formula and lever rule", "rigid section", "equal part"]
T = TypeVar("T")


class Girder(NamedTuple):
    """What the drawings give at one place on one girder."""

    position: Position
    steel: SteelSection
    slab: Rectangle | None
    """The part that acts with the steel here, if any does."""
    section: Section
    """With that slab."""
    modulus_m3: float
    """At the flange's outer face. It is negative where sagging compresses that face."""
    hogging_modulus_m3: float
    """The same under a negative moment, where the steel may act alone."""
    deck: Deck
    lane_shares: tuple[float, ...]
    rule: Rule
    """What gave the largest share."""


class Placed(NamedTuple):
    """A detail on the beam, with what the user typed in place of what the drawings give."""

    moment: InfluenceLine
    """In kNm per kN."""
    sagging_modulus_m3: float
    hogging_modulus_m3: float
    """Both are signed, as a girder's."""
    lane_shares: tuple[float, ...]
    girder: Girder | None

    @property
    def has_two_sections(self) -> bool:
        return self.sagging_modulus_m3 != self.hogging_modulus_m3

    @property
    def stress_per_moment(self) -> tuple[float, ...]:
        """In MPa per kNm of a truck in each lane, before the `sign_factors`."""
        return tuple(share / self.hogging_modulus_m3 / 1000 for share in self.lane_shares)

    @property
    def sagging_factor(self) -> float:
        """The stress from a positive moment, over what it would be on the hogging section."""
        return self.hogging_modulus_m3 / self.sagging_modulus_m3

    @property
    def sign_factors(self) -> SignFactors:
        """They move the stress of a positive moment from the hogging section to its own."""
        if self.hogging_modulus_m3 > 0:
            return SignFactors(positive=self.sagging_factor)
        return SignFactors(negative=self.sagging_factor)

    @property
    def modulus_m3(self) -> float:
        """The one signed modulus that would give the fatigue truck its stress range."""
        if not self.has_two_sections:
            return self.hogging_modulus_m3
        moments, factors = fatigue_truck_effects(self.moment), SignFactors(1.0, self.sagging_factor)
        on_two = max(np.ptp(factors.applied_to(one)) for one in moments)
        return float(self.hogging_modulus_m3 * max(map(np.ptp, moments)) / on_two)


@lru_cache(maxsize=16)
def fatigue_truck_effects(line: InfluenceLine) -> list[Array]:
    """For each kN of the truck's weight, as it crosses from the left and from the right."""
    return line.both_ways(FATIGUE_TRUCK)


def place(beam: Beam | None, detail: Detail, traffic: Sequence[float]) -> Placed | None:
    """On the girder that one truck stresses most, or None if something is missing.

    `traffic` is each lane's share of the trucks.
    """
    return max(
        _candidates(beam, detail, traffic),
        key=lambda placed: max(placed.lane_shares) / abs(placed.modulus_m3),
        default=None,
    )


def most_damaged(beam: Beam | None, detail: Detail, traffic: Sequence[float]) -> Placed | None:
    """As `place`, but on the girder that the trucks of all lanes together damage most.

    The two differ where the most stressed girder lies beside a lane that few trucks use.
    """

    def damage(placed: Placed) -> float:
        lanes = zip(traffic, placed.lane_shares, strict=False)
        return sum(trucks * share**3 for trucks, share in lanes) / abs(placed.modulus_m3) ** 3

    return max(_candidates(beam, detail, traffic), key=damage, default=None)


def _candidates(beam: Beam | None, detail: Detail, traffic: Sequence[float]) -> list[Placed]:
    """The detail on each girder that it may be on."""
    if beam is None or detail.at_m is None or needs.for_beam(beam, detail):
        return []
    moment = moment_line(beam.spans_m, detail.at_m)
    typed_m3 = detail.modulus_m3 and detail.modulus_m3 * (1 if detail.flange == "bottom" else -1)
    typed_shares = detail.lane_shares and for_each_lane(detail.lane_shares, len(traffic))
    if typed_m3 and typed_shares:
        return [Placed(moment, typed_m3, typed_m3, typed_shares, None)]
    assert beam.girders
    positions: list[Position] = ["interior", "exterior"] if beam.girders.count > 2 else ["exterior"]
    girders = [
        girder_at(beam, detail, position, traffic)
        for position in ([detail.girder] if detail.girder in positions else positions)
    ]
    return [
        Placed(
            moment,
            typed_m3 or one.modulus_m3,
            typed_m3 or one.hogging_modulus_m3,
            typed_shares or one.lane_shares,
            one,
        )
        for one in girders
    ]


def for_each_lane(values: Sequence[T], lanes: int) -> tuple[T, ...]:
    """The last value serves any further lanes."""
    return (*values, *[values[-1]] * (lanes - len(values)))


def flange_at(beam: Beam | None, detail: Detail) -> tuple[float | None, float | None]:
    """The thickness and width in mm of the plate that would crack, as far as they are known."""
    steel = steel_section(detail.shape, detail.plates)
    if steel is None and beam and beam.girders:
        steel = beam.girders.section()
    if steel is None:
        return detail.thickness_mm, detail.width_mm
    width_m, thickness_m = steel.top_flange if detail.flange == "top" else steel.bottom_flange
    return (
        detail.thickness_mm or round(1000 * thickness_m, 6),
        detail.width_mm or round(1000 * width_m, 6),
    )


def girder_at(beam: Beam, detail: Detail, position: Position, traffic: Sequence[float]) -> Girder:
    """The section and the shares at a detail that has `at_m`, on a beam that has girders."""
    girders, at_m = beam.girders, detail.at_m
    assert girders
    assert at_m is not None
    steel = steel_section(detail.shape, detail.plates) or girders.section()
    slab_m, haunch_m = girders.slab_mm / 1000, girders.haunch_mm / 1000
    ordinates = moment_line(beam.spans_m, at_m).ordinates
    sags, hogs = max(ordinates) > 0, min(ordinates) < 0
    height_m = 0 if detail.flange == "bottom" else steel.depth_m

    slab, section = None, Section(steel.area_m2, steel.centroid_m, steel.inertia_m4)
    if girders.composite and (girders.composite_over_supports or sags):
        outer_m = girders.spacing_m / 2 + max(girders.kerb_m, 0)
        slab = Rectangle(girders.spacing_m if position == "interior" else outer_m, slab_m)
        section = steel.with_slab(slab, haunch_m, girders.modular_ratio)
    modulus_m3 = hogging_m3 = section.modulus_m3(height_m)
    if hogs and not girders.composite_over_supports:
        hogging_m3 = steel.modulus_m3(height_m)

    span_m = beam.span_for_share(at_m)
    stiffness_m4 = steel.stiffness_m4(slab_m, haunch_m, girders.modular_ratio)
    deck = Deck(girders.count, girders.spacing_m, span_m, slab_m, stiffness_m4)
    shares, rule = (
        _interior_shares(deck, traffic)
        if position == "interior"
        else _exterior_shares(girders, traffic)
    )
    return Girder(position, steel, slab, section, modulus_m3, hogging_m3, deck, shares, rule)


def _interior_shares(deck: Deck, traffic: Sequence[float]) -> tuple[tuple[float, ...], Rule]:
    """The girder is taken to lie under the busiest lane.

    The code gives no share for the other lanes. A lane beside it gets what a second truck adds in
    the code's formula for two, and those beyond no more than an equal part for every girder.
    Near and past the formulas' limits, each share rises to the lever rule's.
    """
    held, weight = deck.held_to_range(), deck.lever_rule_weight
    lever = distribution.lever_rule_interior(deck.spacing_m)
    near = held.one_lane() if deck.girders > 3 else lever
    beside = min(max(held.two_lanes() - held.one_lane(), 0), near)
    by_distance = (near, beside, min(beside, 1 / deck.girders))
    busiest, shares = int(np.argmax(traffic)), []
    for lane in range(len(traffic)):
        away = abs(lane - busiest)
        share = by_distance[min(away, 2)]
        bound = distribution.lever_rule_interior(deck.spacing_m, away)
        shares.append(share + weight * max(bound - share, 0))
    rule: Rule = "formula"
    if deck.girders <= 3 or (weight == 1 and lever > near):
        rule = "lever rule"
    elif weight and lever > near:
        rule = "formula and lever rule"
    return tuple(shares), rule


def _exterior_shares(girders: Girders, traffic: Sequence[float]) -> tuple[tuple[float, ...], Rule]:
    """The girder is taken to lie beside the busier of the two outer lanes."""
    shares = [
        distribution.rigid_section_exterior(girders.count, girders.spacing_m, girders.kerb_m, lane)
        for lane in range(len(traffic))
    ]
    lever = distribution.lever_rule_exterior(girders.spacing_m, girders.kerb_m)
    rule: Rule = "lever rule" if lever >= shares[0] - 1e-9 else "rigid section"
    shares[0] = max(shares[0], lever)
    if shares[0] < 1 / girders.count:  # A kerb far inside the girder does not free it of the truck.
        shares[0], rule = 1 / girders.count, "equal part"
    return tuple(shares if traffic[0] >= traffic[-1] else shares[::-1]), rule
