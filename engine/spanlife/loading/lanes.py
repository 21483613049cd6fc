"""The traffic on one detail, as the spectrum and the full simulation both take it."""

from dataclasses import dataclass
from functools import lru_cache
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from spanlife.structures.influence import InfluenceLine
from spanlife.structures.sign_factors import ONE_SECTION, SignFactors
from spanlife.support.arrays import Array
from spanlife.support.units import SECONDS_A_DAY
from spanlife.traffic.fleet import Fleet, Variant

if TYPE_CHECKING:
    from spanlife.structures.convoy import Histories


@lru_cache(maxsize=16)
def variants_of(fleet: Fleet) -> list[tuple[int, Variant]]:
    """Every layout of axles in the fleet, with the index of its class."""
    return [(index, one) for index, kind in enumerate(fleet.classes) for one in kind.variants()]


class LoadedLane(NamedTuple):
    share: float
    """Of all trucks."""
    line: InfluenceLine
    """From the end at which this lane's trucks enter."""
    scale: float
    """Turns the line into MPa per kN, with impact."""


@dataclass(frozen=True)
class Loading:
    """Trucks arrive at random and move at one speed. One that comes too close hangs back."""

    fleet: Fleet
    lanes: tuple[LoadedLane, ...]
    speed_m_s: float
    least_gap_m: float
    """From one truck's last axle to the first of the next in its lane."""
    sign_factors: SignFactors = ONE_SECTION
    """They apply to the summed stress of all trucks on the bridge."""

    @property
    def road_m_a_day(self) -> float:
        return SECONDS_A_DAY * self.speed_m_s

    @property
    def headways_m(self) -> Array:
        """The least distance from each kind's first axle to the next truck's."""
        lengths = [sum(truck.axle_spacings_m) for truck in self.fleet.classes]
        of_variants = np.array(lengths)[[index for index, _ in variants_of(self.fleet)]]
        return np.asarray(np.tile(of_variants, len(self.lanes)) + self.least_gap_m)

    def histories(self, tolerance: float, negligible: float) -> "Histories":
        """For each lane in turn, each variant's history.

        It is kept to the share `tolerance` of its range, on lines whose ends are cut off where
        they stay under the share `negligible` of their peak.
        """
        from spanlife.structures.convoy import Histories, passages

        trucks = [variant.truck for _, variant in variants_of(self.fleet)]
        over = {
            line: passages(line.trimmed(negligible), trucks, tolerance)
            for line in {lane.line for lane in self.lanes}
        }
        return Histories.of(
            [
                (knot_m, lane.scale * effect)
                for lane in self.lanes
                for knot_m, effect in over[lane.line]
            ],
            self.sign_factors,
        )
