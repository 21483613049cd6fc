"""The cable study's inputs."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from spanlife.fatigue.cable import OLDEST_YEARS, strength_left
from spanlife.study.scenario import (
    STRUCTURE,
    WEIGHT_GROWTH,
    Conflict,
    Parameter,
    Scenario,
    horizon_parameter,
    target_parameter,
)
from spanlife.study.variable import cov_parameter, family_parameter, mean_parameter
from spanlife.study.weight_limit import VIOLATION_RATE, WEIGHT_LIMIT, WithWeightLimit
from spanlife.support.arrays import Array

TRUCK_SHARE = 0.12  # Lu et al. (2020)
VEHICLES_A_DAY = 40_000  # Assumed, for a busy road of four lanes


def _size(label: str, help: str, unit: str, default: float, low: float, high: float) -> Any:
    return Parameter(
        label=label,
        help=help,
        unit=unit,
        default=default,
        low=low,
        high=high,
        step=1.0,
        group=STRUCTURE,
        typed=True,
        trained=True,
    ).declare()


def _mean(of: str, default: float, low: float, high: float, unit: str) -> Any:
    return mean_parameter(of, default, low, high, unit, trained=True).declare()


def _cov(of: str, default: float, low: float, high: float) -> Any:
    return cov_parameter(of, default, low, high, trained=True).declare()


@dataclass(frozen=True, kw_only=True)
class CableScenario(WithWeightLimit, Scenario):
    corrosion: float = Parameter(
        label="Corrosion",
        help="0 is fatigue alone, and 1 is the corrosion measured on 20-year-old wires.",
        default=1.0,
        low=0.0,
        high=1.5,
        step=0.05,
        examples=(0.0, 0.5, 1.0, 1.25, 1.5),
    ).declare()
    replace_every: int | None = Parameter(
        label="Replacement interval",
        help="All hangers are renewed this often. The horizon can then run to 100 years.",
        unit="years",
        default=None,
        low=5,
        high=OLDEST_YEARS,
        step=1,
        whole=True,
        switch="Replace the hangers regularly",
        examples=(10, 15, 20, 25, None),
    ).declare()
    adtt: float = Parameter(
        label="Trucks per day (ADTT)",
        help=f"Of {VEHICLES_A_DAY:,} vehicles a day, before any is turned away. The queues are "
        "always full, so the count sets the share of trucks in them. The default is the paper's "
        f"{TRUCK_SHARE:.0%}.",
        default=TRUCK_SHARE * VEHICLES_A_DAY,
        low=400.0,
        high=20_000.0,
        step=100.0,
        examples=(1200.0, 2400.0, 4800.0, 9600.0, 20_000.0),
    ).declare()
    gvwl: float | None = replace(WEIGHT_LIMIT, default=None).declare()
    vr: float = VIOLATION_RATE.declare()
    growth: float = WEIGHT_GROWTH.declare()
    worst_hanger: float = Parameter(
        label="Worst hanger's corrosion factor",
        help="Real hangers do not weaken alike. The one at mid-span corrodes this many times as "
        "fast as the others.",
        default=1.0,
        low=1.0,
        high=3.0,
        step=0.1,
        group="One bad hanger",
        examples=(1.0, 1.5, 2.0, 3.0),
    ).declare()
    span: float = _size(
        "Span",
        "It keeps its 64 panels, its girder and its main cable's section. So a longer one loads "
        "every hanger and the main cable more.",
        "m",
        820.0,
        700.0,
        950.0,
    )
    sag: float = _size(
        "Sag",
        "Of the main cable, under dead load. A flatter cable pulls harder.",
        "m",
        82.0,
        70.0,
        105.0,
    )
    # Its default and that of `hanger_strength_cov` are fitted, by `spanlife calibrate cable`.
    hanger_area: float = _size(
        "Hangers' area",
        "Of all the ropes at one station, on both sides of the deck.",
        "mm²",
        6420.0,
        4500.0,
        9000.0,
    )
    hanger_strength_mean: float = replace(
        mean_parameter("the model factor on a hanger's strength", 1.0, 0.7, 1.0),
        help="Under 1, the hangers are weaker than their wires promise. For stronger hangers, give "
        "them more area.",
    ).declare()
    hanger_strength_cov: float = _cov("a hanger's strength", 0.139, 0.05, 0.2)
    wire_strength_mean: float = _mean("a wire's strength", 1766.0, 1570.0, 2100.0, "MPa")
    model_factor_cov: float = _cov("the main cable's and girder's model factor", 0.05, 0.02, 0.1)
    girder_yield_mean: float = _mean("the girder's yield strength", 345.0, 275.0, 500.0, "MPa")
    girder_yield_cov: float = _cov("the girder's yield strength", 0.08, 0.04, 0.12)
    cable_modulus_cov: float = _cov("the main cable's modulus", 0.1, 0.01, 0.15)
    hanger_modulus_cov: float = _cov("the hangers' modulus", 0.1, 0.01, 0.15)
    girder_modulus_cov: float = _cov("the girder's modulus", 0.1, 0.01, 0.15)
    cable_area_cov: float = _cov("the main cable's area", 0.05, 0.01, 0.08)
    hanger_area_cov: float = _cov("the hangers' area", 0.05, 0.01, 0.08)
    girder_area_cov: float = _cov("the girder's area", 0.05, 0.01, 0.08)
    steel_weight_cov: float = _cov("steel's unit weight", 0.05, 0.01, 0.08)
    steel_weight_distribution: str = family_parameter(
        "steel's unit weight", "normal", "lognormal", trained=True
    ).declare()
    surfacing_mean: float = _mean("the surfacing's weight", 55.0, 30.0, 80.0, "kN/m")
    surfacing_cov: float = _cov("the surfacing's weight", 0.05, 0.01, 0.15)
    surfacing_distribution: str = family_parameter(
        "the surfacing's weight", "normal", "lognormal", "gumbel", trained=True
    ).declare()
    target_beta: float = target_parameter(5.2, high=9.0).declare()
    horizon: int = horizon_parameter(OLDEST_YEARS).declare()

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.oldest_hanger > OLDEST_YEARS:
            raise Conflict(
                f"horizon={self.horizon}: the degradation curves give no number for hangers over "
                f"{OLDEST_YEARS} years old, so it must be at most {OLDEST_YEARS} unless they are "
                "replaced (replace_every)",
                "horizon",
                "must be at most {bound} unless the hangers are replaced regularly. The "
                f"degradation curves give no number for hangers over {OLDEST_YEARS} years old",
                OLDEST_YEARS,
            )

    @property
    def truck_share(self) -> float:
        """The share of the vehicles in the queues that are trucks, before any is turned away."""
        return self.adtt / VEHICLES_A_DAY

    @property
    def has_usual_traffic(self) -> bool:
        """Whether the queues are those that models are trained on, but for their growth."""
        return self.truck_share == TRUCK_SHARE and not self.policy.restricts

    @property
    def oldest_hanger(self) -> int:
        """The greatest age in years that a hanger reaches within the horizon."""
        return min(self.horizon, self.replace_every or self.horizon)

    @property
    def hangers_differ(self) -> bool:
        return self.worst_hanger > 1 and self.corrosion > 0

    def hanger_age(self, years: Array) -> Array:
        """The hangers' age in each year. In a year of replacement it is that of the old ones."""
        if self.replace_every is None:
            return years
        replacements: Array = np.maximum(np.ceil(years / self.replace_every) - 1, 0)
        return years - self.replace_every * replacements

    def strength(self, years: Array) -> Array:
        """The hangers' strength, as a share of a new cable's."""
        return self.hanger_strength_mean * strength_left(self.hanger_age(years), self.corrosion)

    def worst_strength(self, years: Array) -> Array:
        """The mid-span hanger's strength, as a share of a new cable's. It can fall to zero."""
        corrosion = self.corrosion * self.worst_hanger
        left = strength_left(self.hanger_age(years), corrosion)
        return self.hanger_strength_mean * np.maximum(left, 0)

    def weight(self, years: Array) -> Array:
        """Gross weights as multiples of today's. As in the other studies, the first year has 1."""
        return np.asarray(1 + np.maximum(years - 1, 0) * self.growth / 100)
