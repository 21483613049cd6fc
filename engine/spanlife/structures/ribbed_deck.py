"""An orthotropic steel deck between two floor beams: a plate on closed ribs."""

from dataclasses import dataclass
from itertools import pairwise
from typing import TYPE_CHECKING

import numpy as np

from spanlife.support.arrays import Array

if TYPE_CHECKING:
    from spanlife.structures.finite_strip import InfluenceSurfaces

DETAILS = ("toe", "root")
"""Where a joint's weld meets the deck: outside the rib, and inside it."""


@dataclass(frozen=True)
class RibbedDeck:
    span_m: float
    plate_mm: float
    ribs: int
    rib_spacing_mm: float
    rib_top_mm: float
    rib_bottom_mm: float
    rib_depth_mm: float
    rib_wall_mm: float
    weld_mm: float
    """The weld's width from toe to root, which is centred on the rib's wall."""

    @property
    def width_m(self) -> float:
        """The width between the two webs, each of which is one spacing beyond the outer rib."""
        return (self.ribs + 1) * self.rib_spacing_mm / 1000

    @property
    def joint_names(self) -> tuple[str, ...]:
        return tuple(f"U{rib + 1}{side}" for rib in range(self.ribs) for side in "LR")

    def rib_outlines_m(self) -> Array:
        """Each rib's corners from its left joint to its right, by [rib, corner, across or up]."""
        top, bottom, depth = self.rib_top_mm / 2, self.rib_bottom_mm / 2, self.rib_depth_mm
        corners = np.array([[-top, 0], [-bottom, -depth], [bottom, -depth], [top, 0]])
        centres = np.outer(np.arange(1, self.ribs + 1), [self.rib_spacing_mm, 0])
        return np.asarray((centres[:, np.newaxis] + corners) / 1000)

    @property
    def joints_m(self) -> Array:
        return self.rib_outlines_m()[:, [0, -1], 0].ravel()

    def surfaces(
        self, strip_mm: float = 25.0, terms: int = 60, from_weld_mm: float = 0.0
    ) -> "InfluenceSurfaces":
        """The influence surfaces for each joint and detail, in that order.

        Stress is read `from_weld_mm` away from the toe or the root. Joints must fall on the lines
        between strips.
        """
        from spanlife.structures.finite_strip import FoldedPlate, Probe, influence_surfaces

        step = strip_mm / 1000
        count = round(self.width_m / step) + 1
        lines = [np.array([index * step, 0.0]) for index in range(count)]
        strips, probes = list(pairwise(range(count))), []
        pieces = round(self.rib_depth_mm / strip_mm / 2)
        aside = (self.weld_mm / 2 + from_weld_mm) / strip_mm
        for outline in self.rib_outlines_m():
            left, right = (round(outline[corner, 0] / step) for corner in (0, -1))
            walls = [np.linspace(a, b, pieces, endpoint=False) for a, b in pairwise(outline)]
            inner = np.concatenate(walls)[1:]
            strips += pairwise([left, *range(len(lines), len(lines) + len(inner)), right])
            lines += list(inner)
            places = (left - aside, left + aside, right + aside, right - aside)
            probes += [Probe(int(place), place % 1) for place in places]
        thickness_mm = np.where(np.arange(len(strips)) < count - 1, self.plate_mm, self.rib_wall_mm)
        plate = FoldedPlate(
            self.span_m, np.array(lines), np.array(strips), thickness_mm / 1000, count
        )
        return influence_surfaces(plate, probes, terms)
