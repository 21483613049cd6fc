"""The cable study's inputs."""

from dataclasses import dataclass, replace

import numpy as np

from spanlife.fatigue.cable import OLDEST_YEARS, strength_left
from spanlife.study.scenario import (
    WEIGHT_GROWTH,
    Conflict,
    Parameter,
    Scenario,
    horizon_parameter,
    target_parameter,
)
from spanlife.study.weight_limit import VIOLATION_RATE, WEIGHT_LIMIT, WithWeightLimit
from spanlife.support.arrays import Array

TRUCK_SHARE = 0.12  # Lu et al. (2020)
VEHICLES_A_DAY = 40_000  # Assumed, for a busy road of four lanes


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
        return strength_left(self.hanger_age(years), self.corrosion)

    def worst_strength(self, years: Array) -> Array:
        """The mid-span hanger's strength, as a share of a new cable's. It can fall to zero."""
        corrosion = self.corrosion * self.worst_hanger
        return np.maximum(strength_left(self.hanger_age(years), corrosion), 0)

    def weight(self, years: Array) -> Array:
        """Gross weights as multiples of today's. As in the other studies, the first year has 1."""
        return np.asarray(1 + np.maximum(years - 1, 0) * self.growth / 100)
