"""The joint. Heng et al. (2022) give its sizes, and the weld's profile is assumed."""

from dataclasses import astuple, dataclass

import numpy as np

from spanlife.papers.deck import site as deck
from spanlife.papers.deck.site import TrafficModel
from spanlife.structures.cracked_section import WeldedSection
from spanlife.support.arrays import Array
from spanlife.support.caching import cached_property
from spanlife.support.storage import digest

STRESS_SCALE = 0.625  # Fitted, like the next: `spanlife calibrate joint` recomputes them
TOE_OVER_ROOT = 0.972

CRACKS = ("toe", "root")
JOINT, LANE = "U12L", 2
SPECTRUM_VEHICLES = 1_000_000  # Of each class
BOTH_WITHIN = 0.01
"""Both cracks fail "at once" if their lives differ by less than this share."""


@dataclass(frozen=True, eq=False)
class WeldedJoint:
    """One rib-to-deck weld, with the deck that loads it and the two fitted factors on stress."""

    section: WeldedSection
    half_width_mm: float
    critical_half_length_mm: float
    deck: deck.SteelDeck
    stress_scale: float
    """The fitted factor on the root's nominal stress from the deck's model."""
    toe_over_root: float
    """The fitted ratio of the toe's stress to the root's."""

    @property
    def name(self) -> str:
        return f"Joint {JOINT} of a {self.section.plate_mm:g} mm deck, under the slow lane"

    @cached_property
    def fingerprint(self) -> str:
        """A digest of every number that a model depends on. Its recipe must not change."""
        sizes = [self.half_width_mm, self.critical_half_length_mm, self.toe_over_root]
        return digest([astuple(self.section), *sizes, self.deck.fingerprint])

    @property
    def nominal_distance_mm(self) -> float:
        """How far from the weld the nominal stress is read (Heng et al. 2022, §3.3)."""
        return 1.5 * self.section.plate_mm

    @property
    def lane_traffic(self) -> TrafficModel:
        """The deck's observed traffic, in the joint's lane alone."""
        traffic = self.deck.traffic["observed"]
        return traffic._replace(lane_shares=tuple((row[LANE],) for row in traffic.lane_shares))

    @property
    def critical_mm(self) -> Array:
        """The depth and the half length at either of which a crack has failed."""
        return np.array([self.section.plate_mm, self.critical_half_length_mm])

    @property
    def stresses(self) -> Array:
        """The stress at each of the `CRACKS`, as a multiple of the root's."""
        return np.array([self.toe_over_root, 1.0])


EXAMPLE_SITE = WeldedJoint(
    section=WeldedSection(plate_mm=16.0, weld_mm=11.0, leg_mm=4.6),
    half_width_mm=250.0,
    critical_half_length_mm=200.0,
    deck=deck.EXAMPLE_SITE,
    stress_scale=STRESS_SCALE,
    toe_over_root=TOE_OVER_ROOT,
)
