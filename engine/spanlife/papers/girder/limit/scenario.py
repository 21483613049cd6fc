"""The inputs to a choice of weight limit for the girder study's crack."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date
from itertools import accumulate
from typing import Any

from spanlife.assessment.scenario import INSPECTION
from spanlife.decisions.inputs import LimitInputs, in_traffic
from spanlife.papers.girder.limit.measurements import Measurements, measurements_in
from spanlife.papers.girder.scenario import GirderScenario
from spanlife.reliability.lognormal import Lognormal
from spanlife.study.dated import Day, day_in
from spanlife.study.scenario import Choice, Parameter
from spanlife.support.caching import cached_property
from spanlife.support.errors import InputError
from spanlife.support.units import DAYS_A_CALENDAR_YEAR

_IMPOSSIBLE_FALL = 7.0  # in standard deviations of the difference between two readings


class _OnlyLognormal(Choice):
    def allowed(self, values: Mapping[str, Any]) -> str:
        return "lognormal, which the limit's readings and inspections assume"


def _lognormal(name: str) -> Parameter:
    return _OnlyLognormal(
        label=GirderScenario.parameter(name).label,
        help="Only the girder study takes another distribution.",
        default="lognormal",
        options={"lognormal": "Lognormal"},
        hidden=True,
    )


@dataclass(frozen=True, kw_only=True)
class LimitScenario(LimitInputs, GirderScenario):
    found_on: str = Day(label="First measured on", help="When the crack depth was taken.").declare()
    measured: str = Measurements(label="Later measurements", help="Of the same crack.").declare()
    reading_cov: float = Parameter(
        label="Scatter between readings (CoV)",
        help="The part of the sizing error that is new at each reading. Readings of one crack "
        "share the rest. The default is assumed.",
        default=0.05,
        low=0.02,
        high=0.6,
        step=0.01,
        group=INSPECTION,
        typed=True,
    ).declare()
    adtt: float = in_traffic(GirderScenario, "adtt").declare()
    volume_growth: float = GirderScenario.parameter("volume_growth").declare()
    pfl: float = in_traffic(GirderScenario, "pfl").declare()
    crack_distribution: str = _lognormal("crack_distribution").declare()
    paris_distribution: str = _lognormal("paris_distribution").declare()
    stress_distribution: str = _lognormal("stress_distribution").declare()

    def __post_init__(self) -> None:
        super().__post_init__()
        deviation = math.sqrt(2) * Lognormal(1.0, self.crack_cov).log_deviation
        for deepest, depth in zip(accumulate(self.depths_mm, max), self.depths_mm, strict=True):
            if math.log(deepest / depth) > _IMPOSSIBLE_FALL * deviation:
                raise InputError(
                    f"measured: no growth that the model allows takes a crack from {deepest:g} mm "
                    f"to {depth:g} mm. Check the depths, their dates and crack_cov"
                )

    @property
    def own_cov(self) -> float:
        """The error that a reading shares with no other, which is no more than its whole error."""
        return min(self.reading_cov, self.crack_cov)

    @property
    def depths_mm(self) -> list[float]:
        """Every reading in order of time, from the first."""
        return [self.crack, *(depth for _, depth in self.history)]

    @cached_property
    def history(self) -> list[tuple[float, float]]:
        """The years since the first measurement and the depth in mm, for each later one in turn."""
        first, found = day_in(self.found_on), []
        for row, (day, depth) in enumerate(measurements_in(self.measured), start=1):
            if first is None:
                raise InputError("found_on: later measurements need the date of the first")
            if day <= first:
                raise InputError(f"measured, row {row}: {day} must be after found_on, {first}")
            if depth >= self.flange:
                raise InputError(f"measured, row {row}: {depth:g} mm is through the flange")
            found.append(((day - first).days / DAYS_A_CALENDAR_YEAR, depth))
        return sorted(found)

    @property
    def last_day(self) -> date | None:
        """Lives count from it, if the crack's depth has a date."""
        later = (one.day for one in measurements_in(self.measured))
        return max(later, default=day_in(self.found_on))

    @property
    def years_since_read(self) -> float:
        return max((self.day - (self.last_day or self.day)).days, 0) / DAYS_A_CALENDAR_YEAR
