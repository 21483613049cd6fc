"""A fleet on a bridge, and the built-in example."""

from dataclasses import dataclass

from spanlife.structures.influence import Bridge, InfluenceLine
from spanlife.structures.sign_factors import ONE_SECTION
from spanlife.support.caching import cached_property
from spanlife.support.storage import digest
from spanlife.traffic.fleet import Fleet
from spanlife.traffic.wisconsin import WISCONSIN

SPAN_M = 30.4  # Nie et al. 2022, §2.1
IMPACT = 0.15  # Nie et al. 2022, §3.2
FAST_LANE_EFFECT = 0.5  # assumed, as a share of the slow lane's
SPEED_M_S = 25.0  # assumed
STRESS_PER_MOMENT = 0.01588  # MPa/kNm, fitted: `spanlife calibrate girder` recomputes it


@dataclass(frozen=True)
class GirderBridge:
    fleet: Fleet
    bridge: Bridge
    speed_m_s: float

    def __hash__(self) -> int:
        """Caches look it up often, and its influence lines may have hundreds of points."""
        return hash(self.fingerprint)

    @property
    def name(self) -> str:
        return f"{self.fleet.name} trucks on {self.bridge.name}"

    @cached_property
    def fingerprint(self) -> str:
        """A digest of every number that the stresses depend on, and of no names.

        Stored models carry it, so its recipe must not change.
        """
        lanes = [(line.positions_m, line.ordinates) for line in self.bridge.lanes]
        signs = [] if self.bridge.sign_factors == ONE_SECTION else [self.bridge.sign_factors]
        return digest([*self.fleet.numbers(), lanes, self.bridge.impact, self.speed_m_s, *signs])


def example_site(stress_per_moment: float = STRESS_PER_MOMENT) -> GirderBridge:
    """The paper's bridge. Its influence lines are assumed to be the mid-span moment's triangle."""
    slow = InfluenceLine.midspan_moment(SPAN_M).scaled(stress_per_moment)
    bridge = Bridge(f"a {SPAN_M} m simple span", (slow, slow.scaled(FAST_LANE_EFFECT)), IMPACT)
    return GirderBridge(WISCONSIN, bridge, SPEED_M_S)
