"""Traffic over time, as periods that each have one fleet and one policy."""

from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from spanlife.support.arrays import Array
from spanlife.support.caching import cached_property
from spanlife.traffic.fleet import Fleet
from spanlife.traffic.policy import NO_LIMIT, Policy


@dataclass(frozen=True, eq=False)
class Period:
    """Whole years. The arrays have a value for each."""

    fleet: Fleet
    adtt: Array
    """The trucks a day that arrive, before the policy turns any away."""
    weight_factor: Array
    """Every truck's weight, over the fleet's."""
    policy: Policy = NO_LIMIT

    @classmethod
    def one_year(cls, fleet: Fleet, adtt: float, policy: Policy = NO_LIMIT) -> Self:
        return cls(fleet, np.array([float(adtt)]), np.ones(1), policy)

    @property
    def years(self) -> int:
        return self.adtt.size

    @property
    def limit_kn(self) -> float:
        """The highest limit of any class."""
        return self.policy.highest_kn(self.fleet)

    @property
    def violation_rate(self) -> float:
        return self.policy.violation_rate

    def part(self, start: int, end: int | None = None) -> Self:
        return replace(self, adtt=self.adtt[start:end], weight_factor=self.weight_factor[start:end])


@dataclass(frozen=True, eq=False)
class Traffic:
    """The periods to come, in order from today. So no policy can change the past."""

    periods: tuple[Period, ...]

    @cached_property
    def adtt(self) -> Array:
        return np.concatenate([period.adtt for period in self.periods])

    @cached_property
    def weight_factor(self) -> Array:
        return np.concatenate([period.weight_factor for period in self.periods])

    def under(self, policy: Policy) -> Self:
        """With this policy from the year in which it takes effect."""
        periods, before = [], policy.after_years
        for period in self.periods:
            if before > 0:
                periods.append(period.part(0, before))
            if before < period.years:
                later = period.part(before) if before > 0 else period
                periods.append(Period(later.fleet, later.adtt, later.weight_factor, policy))
            before -= period.years
        return type(self)(tuple(periods))
