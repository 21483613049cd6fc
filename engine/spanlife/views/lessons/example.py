"""The example girder and its trucks, which the lessons share."""

from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

import numpy as np

from spanlife.papers.girder.limit_state import LimitState
from spanlife.papers.girder.scenario import GirderScenario
from spanlife.papers.girder.study import GIRDER
from spanlife.papers.girder.surrogate import yearly_damage
from spanlife.support.arrays import Array
from spanlife.support.units import System
from spanlife.surrogates.model import Model
from spanlife.traffic.fleet import TruckClass

SITE = GIRDER.site
SPAN_M = SITE.bridge.length_m
UNLIMITED = GirderScenario(gvwl=None, horizon=100)
CLASSES = {kind.name: kind for kind in SITE.fleet.classes}
FIVE_AXLES = CLASSES["Class 9"]

_passage_of = cache(SITE.bridge.lanes[0].passage)


class Truck(NamedTuple):
    kind: TruckClass
    weight_kn: float
    entry_m: float = 0.0
    """How far the traffic has moved when its first axle reaches the bridge."""

    def passage(self) -> tuple[Array, Array]:
        """How far the traffic has moved in m, and the stress at mid-span in MPa, at each knot."""
        knots_m, per_kn = _passage_of(self.kind)
        return self.entry_m + knots_m, self.weight_kn * (1 + SITE.bridge.impact) * per_kn


def history(trucks: Sequence[Truck]) -> tuple[Array, Array]:
    """The sum of the trucks' passages. Rounding keeps a level stretch free of false reversals."""
    passages = [truck.passage() for truck in trucks]
    knots_m = np.unique(np.concatenate([knots for knots, _ in passages]))
    return knots_m, np.sum([np.interp(knots_m, *one) for one in passages], axis=0).round(9)


@cache
def model() -> Model:
    return GIRDER.load_model()


def life_years(scenario: GirderScenario) -> float:
    """Within the target risk, as on the girder's page, and at most the horizon."""
    life = GIRDER.predict(scenario, model()).life_years
    return scenario.horizon if life is None else life


class ExampleCracks:
    """Cracks that grow by Paris' law in a scenario's flange, under its first year's traffic."""

    def __init__(self, scenario: GirderScenario) -> None:
        self.state = LimitState(scenario)
        self.damage_a_year = float(yearly_damage(SITE, model(), scenario)[0])

    def years_left(self, depth_mm: Array | float, paris_c: Array | float) -> Array:
        """Until a crack of this depth is through the flange."""
        return self.state.resistance.at(np.asarray(depth_mm)) / paris_c / self.damage_a_year

    def depth_mm(self, years_left: Array | float, paris_c: Array | float) -> Array:
        """The inverse of `years_left`."""
        return self.state.resistance.depth_mm(np.asarray(years_left * paris_c * self.damage_a_year))


def source(units: System) -> str:
    return (
        f"The bridge is the example of the Cracked girder page: a simple span of "
        f"{units.length.text(SPAN_M)}, calibrated to Nie et al. (2022)."
    )
