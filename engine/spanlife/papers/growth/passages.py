"""The slow step: one sprung truck crosses the span on many roads, and its cycles are counted."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from spanlife.fatigue.rainflow import cycles_in
from spanlife.papers.growth.scenario import ROUGHNESS_M3, bump_height
from spanlife.papers.growth.site import ConcreteBridge
from spanlife.structures.interaction import midspan_moments
from spanlife.structures.road import POINTS, draw_profiles
from spanlife.support.arrays import Array
from spanlife.traffic.fleet import TruckClass

BATCH = 128  # Profiles at a time: few enough to stay in the processor's cache.
THINNING = 4  # Leaves 30 points to a vibration, which finds its peaks to within 0.5%.
_GOOD = ROUGHNESS_M3["good"]


class Passage(NamedTuple):
    truck: TruckClass
    weight_kn: float
    span: float
    speed_kmh: float


class Cycles(NamedTuple):
    range_knm: Array
    counts: Array
    """The mean number of cycles at each range in one passage."""

    @property
    def fifth_power(self) -> float:
        """Σ n·M⁵. Its fifth root is the one range that does a passage's damage on slope 5."""
        square = self.range_knm**2
        return float((self.counts * square * square * self.range_knm).sum())

    def spread(self, groups: int) -> Array:
        """Ranges that each stand for an equal share of `fifth_power`, over the equivalent range."""
        order = np.argsort(self.range_knm)
        ratio = self.range_knm[order] / self.fifth_power**0.2
        share_below = np.cumsum(self.counts[order] * ratio**5)
        return np.asarray(np.interp((np.arange(groups) + 0.5) / groups, share_below, ratio))


def batch_sizes(profiles: int) -> list[int]:
    return [min(BATCH, profiles - done) for done in range(0, profiles, BATCH)]


def good_roads(count: int, rng: np.random.Generator) -> Array:
    """Heights in m by [point, road], of a smooth road and then of `count` good ones."""
    return np.column_stack([np.zeros(POINTS), draw_profiles(_GOOD, count, rng)])


def smooth_and_bumps(
    site: ConcreteBridge, passage: Passage, profiles: Array
) -> tuple[Array, Array]:
    """The moment in kNm on a smooth road, and what each profile adds to it, by [profile, step].

    The model is linear, so a rougher road adds a multiple of the same.
    """
    truck = passage.truck
    axles = truck.axle_offsets_m, passage.weight_kn * np.array(truck.axle_shares)
    beam, speed = site.beam(passage.span), passage.speed_kmh / 3.6
    moments = midspan_moments(beam, site.suspension, *axles, speed, profiles)[::THINNING].T.copy()
    return moments[:1], moments[1:] - moments[:1]


def cycles_by_road(
    site: ConcreteBridge, passage: Passage, profiles: Array, roads: Sequence[str]
) -> list[Cycles]:
    """The cycles as the truck crosses on one good profile after another, scaled to each road."""
    smooth, bumps = smooth_and_bumps(site, passage, profiles)
    counted = (cycles_in((smooth + bump_height(road) * bumps).ravel()) for road in roads)
    return [Cycles(ranges, counts / len(bumps)) for ranges, counts in counted]


def equivalent_range(
    site: ConcreteBridge, passage: Passage, road: str, profiles: int, rng: np.random.Generator
) -> float:
    """The one range in kNm that does a passage's mean damage on slope 5 (Yan et al., eq. 4)."""
    total = sum(
        size * cycles_by_road(site, passage, good_roads(size, rng), [road])[0].fifth_power
        for size in batch_sizes(profiles)
    )
    return float((total / profiles) ** 0.2)
