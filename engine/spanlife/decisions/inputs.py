"""The inputs to any choice of weight limit, whatever the limit protects."""

from dataclasses import dataclass, replace
from typing import Self

from spanlife.assessment.scenario import AssessmentScenario
from spanlife.decisions.prices import Prices
from spanlife.study.dated import DatedScenario
from spanlife.study.scenario import (
    Choice,
    Parameter,
    Scenario,
    horizon_parameter,
    target_parameter,
)
from spanlife.study.weight_limit import VIOLATION_RATE, WEIGHT_LIMIT, WithWeightLimit
from spanlife.support.errors import InputError
from spanlife.support.units import KN_PER_TONNE
from spanlife.traffic.policy import Policy

_POSTED = replace(
    WEIGHT_LIMIT,
    label="Limit posted now",
    help="The present case. It is also the limit under which later measurements were taken.",
    default=None,
    switch="A limit is posted now",
    group="Traffic",
)


def in_traffic(kind: type[Scenario], name: str) -> Parameter:
    return replace(kind.parameter(name), group="Traffic")


@dataclass(frozen=True, kw_only=True)
class LimitInputs(Prices, WithWeightLimit, DatedScenario):
    years: float = replace(
        AssessmentScenario.parameter("years"),
        help="How long the bridge must stay within the target risk.",
        group="",
        first=True,
    ).declare()
    proposed: float | None = Parameter(
        label="Proposed limit",
        help="A limit that someone asks about. Its life stands beside that of the limit advised.",
        unit="kN",
        default=None,
        low=100.0,
        high=1200.0,
        step=10.0,
        switch="Try another limit",
        first=True,
    ).declare()
    returning: float = Parameter(
        label="Loads that are split",
        help="Trucks over the limit take a detour, or split their loads among legal trucks that "
        "still cross. This is the share that split. The paper has none.",
        percent=True,
        default=0.0,
        low=0.0,
        high=1.0,
        step=0.05,
    ).declare()
    freight: str = Choice(
        label="Freight that is turned away",
        help="`returns` sets `returning` to 1, unless that is given.",
        default="vanishes",
        options={"vanishes": "Takes a detour", "returns": "Is split"},
        hidden=True,
    ).declare()
    step: float = Parameter(
        label="Postable step",
        help="A sign shows a whole number of these.",
        unit="kN",
        default=KN_PER_TONNE,
        low=1.0,
        high=100.0,
        step=1.0,
        hidden=True,
    ).declare()
    inspection_cap: float = replace(
        AssessmentScenario.parameter("inspection_cap"),
        help="The next inspection is never further off than this, however long the life.",
    ).declare()
    gvwl: float | None = _POSTED.declare()
    vr: float = VIOLATION_RATE.declare()
    adtt: float = in_traffic(AssessmentScenario, "adtt").declare()
    growth: float = in_traffic(AssessmentScenario, "growth").declare()
    volume_growth: float = in_traffic(AssessmentScenario, "volume_growth").declare()
    stress_factor: float = Parameter(
        label="Factor on the stresses",
        help="Multiplies every live stress, to see how much the advice depends on them.",
        default=1.0,
        low=0.5,
        high=2.0,
        step=0.01,
        hidden=True,
    ).declare()
    target_beta: float = target_parameter(2.0, high=5.0).declare()
    horizon: int = horizon_parameter(100).declare()

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.freight == "returns" and not self.returning:
            object.__setattr__(self, "returning", 1.0)
        if self.years > self.horizon:
            raise InputError(f"years={self.years:g}: must be at most the horizon, {self.horizon}")

    def replace(self, **changes: object) -> Self:
        freight = {"freight": "vanishes"} if "returning" in changes else {}
        return super().replace(**freight | changes)

    @property
    def policy(self) -> Policy:
        """What stands now."""
        return Policy(self.limit_kn, self.vr, self.returning)
