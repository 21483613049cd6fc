"""The deck, its two traffic models and its random variables (Heng et al. 2019, Tables 4 and 5).

The ribs, the vehicles' weights and axles, the track and the wander are assumed. The plate and the
floor beams' spacing are from Heng et al. (2022).
"""

from collections.abc import Mapping
from dataclasses import astuple, dataclass, replace
from typing import NamedTuple

import numpy as np

from spanlife.reliability.lognormal import Lognormal
from spanlife.structures.ribbed_deck import RibbedDeck
from spanlife.support.arrays import Array
from spanlife.support.caching import cached_property
from spanlife.support.storage import digest
from spanlife.traffic.diverted import Diverted
from spanlife.traffic.eurocode import FLM3, FLM3_KN
from spanlife.traffic.fleet import Fleet, TruckClass
from spanlife.traffic.policy import Policy
from spanlife.traffic.sichuan import SICHUAN

STRESS_FACTORS = {"standard": 0.653, "observed": 0.519}  # Fitted: `spanlife calibrate deck`
LANES = ("Fast lane", "Middle lane", "Slow lane")

STRENGTH = Lognormal(135.0, 19.3 / 135)  # MPa at two million cycles
STRENGTH_CORRELATION = 0.16  # Between any two joints
VOLUME_COV = 0.2


class TrafficModel(NamedTuple):
    vehicles_a_day: float
    classes: tuple[TruckClass, ...]
    lane_shares: tuple[tuple[float, ...], ...]
    """The shares of all vehicles, by [class, lane]."""
    cut_kn: tuple[float, float]
    """The lightest and the heaviest gross weight."""
    track_m: float
    footprints_m: tuple[tuple[float, float], tuple[float, float]]
    """The width and length of a front wheel's contact patch, and of the other wheels'."""
    impact: float

    def fleet_of(self, kind: TruckClass) -> Fleet:
        return Fleet(kind.name, (replace(kind, share=1.0),), *self.cut_kn)

    @property
    def class_shares(self) -> Array:
        by_class = np.sum(self.lane_shares, axis=1)
        return np.asarray(by_class / by_class.sum())

    def turned_away(self, policy: Policy, growths: Array) -> Array:
        """The share of the vehicles that do not cross, for each factor on their weights."""
        each = [Diverted.of(self.fleet_of(kind), [policy], growths) for kind in self.classes]
        return np.asarray(self.class_shares @ [one.turned_away[0, 0] for one in each])


@dataclass(frozen=True, eq=False)
class SteelDeck:
    """The ribbed deck, with its traffic models and the fitted factor on the stress of each."""

    deck: RibbedDeck
    traffic: Mapping[str, TrafficModel]
    wander_m: float
    """The standard deviation of a vehicle's transverse position in its lane."""
    stress_factors: Mapping[str, float]

    @property
    def name(self) -> str:
        sizes = f"{self.deck.plate_mm:g} mm deck with ribs at {self.deck.rib_spacing_mm:g} mm"
        return f"Standard and observed traffic on a {sizes}"

    @cached_property
    def fingerprint(self) -> str:
        """A digest of every number that a model depends on. Its recipe must not change."""
        models = [
            [[model.fleet_of(kind).numbers() for kind in model.classes], *model[2:]]
            for model in self.traffic.values()
        ]
        return digest([astuple(self.deck), models, self.wander_m])

    @property
    def lane_width_m(self) -> float:
        return self.deck.ribs * self.deck.rib_spacing_mm / 1000 / len(LANES)

    def lane_centre_m(self, lane: int) -> float:
        return self.deck.width_m / 2 + (lane - 1) * self.lane_width_m


def _observed() -> TrafficModel:
    """Two axles are V1 and V2 in their proportions, and both three-axle types are V3."""
    cars, light, *_ = SICHUAN.classes
    two_axles, both = (41.23, 25.74, 9.70), cars.share + light.share
    percents = [
        *([kind.share / both * percent for percent in two_axles] for kind in (cars, light)),
        (0.03 + 0.10, 0.26 + 0.87, 0.36 + 0.60),
        (0.04, 0.67, 0.92),
        (0.06, 1.17, 1.31),
        (0.57, 7.94, 8.43),
    ]
    return TrafficModel(
        vehicles_a_day=10_605,
        classes=SICHUAN.classes,
        lane_shares=tuple(tuple(percent / 100 for percent in row) for row in percents),
        cut_kn=(SICHUAN.lightest_kn, SICHUAN.heaviest_kn),
        track_m=1.8,
        footprints_m=((0.3, 0.2), (0.6, 0.2)),
        impact=1.15,
    )


EXAMPLE_SITE = SteelDeck(
    deck=RibbedDeck(
        span_m=3.5,
        plate_mm=16.0,
        ribs=15,
        rib_spacing_mm=700.0,
        rib_top_mm=300.0,
        rib_bottom_mm=180.0,
        rib_depth_mm=280.0,
        rib_wall_mm=8.0,
        weld_mm=11.0,
    ),
    traffic={
        "standard": TrafficModel(
            vehicles_a_day=1631,
            classes=(FLM3,),
            lane_shares=((1 / 12, 1 / 12, 10 / 12),),
            cut_kn=(FLM3_KN - 5, FLM3_KN + 5),
            track_m=2.0,
            footprints_m=((0.4, 0.4), (0.4, 0.4)),
            impact=1.0,  # The standard truck's loads include it.
        ),
        "observed": _observed(),
    },
    wander_m=0.1,
    stress_factors=STRESS_FACTORS,
)
JOINTS = EXAMPLE_SITE.deck.joint_names
