"""The parameters of a weight limit, for any scenario that has one."""

import math

from spanlife.study.scenario import Parameter
from spanlife.traffic.policy import Policy

WEIGHT_LIMIT = Parameter(
    label="Weight limit (GVWL)",
    help="The highest gross weight allowed. It can be typed in any unit, as 40 t or 80,000 lb.",
    unit="kN",
    default=600.0,
    low=100.0,
    high=1200.0,
    step=10.0,
    switch="Post a weight limit",
    examples=(300.0, 350.0, 450.0, 600.0, None),
)
VIOLATION_RATE = Parameter(
    label="Violation rate (VR)",
    help="The share of over-limit trucks that cross anyway.",
    percent=True,
    default=0.1,
    low=0.0,
    high=1.0,
    step=0.01,
    examples=(0.0, 0.1, 0.2, 0.3, 0.5),
)


class WithWeightLimit:
    gvwl: float | None
    vr: float

    @property
    def limit_kn(self) -> float:
        """`gvwl` as a number, which is infinite where there is no limit."""
        return math.inf if self.gvwl is None else self.gvwl

    @property
    def policy(self) -> Policy:
        return Policy(self.limit_kn, self.vr)
