"""A single-span suspension bridge in elevation. Both cable planes count as one."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from spanlife.support.arrays import Array


class Properties(NamedTuple):
    """What varies from one bridge to the next."""

    cable_modulus_mpa: float
    hanger_modulus_mpa: float
    girder_modulus_mpa: float
    cable_area_m2: float
    hanger_area_m2: float
    girder_area_m2: float
    steel_kn_m3: float
    surfacing_kn_m: float
    """The weight of surfacing, barriers and services, per metre of span."""


@dataclass(frozen=True)
class SuspensionStructure:
    """The girder rests on bearings at the towers, and floats lengthwise on its hangers."""

    span_m: float
    sag_m: float
    segments: int
    shortest_hanger_m: float
    backstay_m: float
    """The length of a level cable as flexible as each backstay. The towers' tops give freely."""
    gyration_m: float
    """The girder's radius of gyration."""
    fibre_m: float
    """The distance from the girder's neutral axis to its furthest fibre."""
    framing: float
    """The girder's weight with diaphragms and stiffeners, divided by that of its section alone."""
    mean: Properties

    @property
    def stations_m(self) -> Array:
        """Where the towers and the hangers stand."""
        return np.linspace(0, self.span_m, self.segments + 1)

    @property
    def cable_height_m(self) -> Array:
        """The main cable's height above the girder at each station, under dead load."""
        return self.shortest_hanger_m + self.sag_m * (2 * self.stations_m / self.span_m - 1) ** 2

    def dead_loads_kn_m(self, properties: Array) -> tuple[Array, Array]:
        """The dead loads of the deck and of the main cable, for each row of properties."""
        named = Properties(*properties.T)
        length_ratio = 1 + 8 / 3 * (self.sag_m / self.span_m) ** 2
        deck = self.framing * named.girder_area_m2 * named.steel_kn_m3 + named.surfacing_kn_m
        return np.asarray(deck), np.asarray(length_ratio * named.cable_area_m2 * named.steel_kn_m3)

    @property
    def dead_pull_kn(self) -> float:
        """The main cable's horizontal force under dead load, H = wL²/8f."""
        weight = sum(self.dead_loads_kn_m(np.array(self.mean)))
        return float(weight * self.span_m**2 / (8 * self.sag_m))

    @property
    def hanger_dead_stress_mpa(self) -> float:
        deck, _ = self.dead_loads_kn_m(np.array(self.mean))
        return float(deck * self.span_m / self.segments / self.mean.hanger_area_m2 / 1000)
