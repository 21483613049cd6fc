"""The girder's crack under a schedule of readings, by quadrature over its true depth."""

import math
from typing import Final

import numpy as np
from scipy.special import ndtr

from spanlife.assessment.watching import Schedule
from spanlife.fatigue.newman_raju import DEEPEST_VALID
from spanlife.papers.girder.limit.scenario import LimitScenario
from spanlife.papers.girder.limit_state import LimitState
from spanlife.reliability.lognormal import Lognormal
from spanlife.reliability.timeline import accumulated
from spanlife.support.arrays import Array

_STEPS_AN_INTERVAL = 4
_Z = np.arange(-4, 6.01, 0.2)
_WEIGHTS = np.exp(-(_Z**2) / 2) / np.exp(-(_Z**2) / 2).sum()


class WatchedGirder:
    """`scenario.crack` is the latest reading, and `yearly_damage` each year's ΣS³ from then."""

    measure: Final = "depth"

    def __init__(self, scenario: LimitScenario, yearly_damage: Array) -> None:
        self._scenario, self._yearly, self._state = scenario, yearly_damage, LimitState(scenario)
        self._depth_mm = self._state.depth_mm.from_standard(_Z)[:, np.newaxis]
        self._resistance = self._state.resistance.at(self._depth_mm)

    @property
    def sizes_mm(self) -> tuple[float, float]:
        return self._scenario.crack, DEEPEST_VALID * self._scenario.flange

    def chance_of_failure(self, schedule: Schedule, until_years: float) -> tuple[Array, Array]:
        """Given its true depth, the time at which a crack goes through settles its growth rate. So
        the sum runs over depths and over steps of that time, each with its exact probability."""
        steps = np.arange(0, until_years, schedule.interval_years / _STEPS_AN_INTERVAL)
        years = np.union1d(steps, [self._scenario.years, until_years])
        middles = (years[1:] + years[:-1]) / 2
        rate_to_fail = np.maximum(self._resistance, 1e-30) / np.maximum(self._damage(years), 1e-9)
        through = ndtr(-self._state.growth_rate.to_standard(rate_to_fail))
        last_look = middles // schedule.interval_years * schedule.interval_years
        left = self._resistance * (1 - self._damage(last_look) / self._damage(middles))
        missed = np.where(last_look > 0, 1 - self._reads_over(left, schedule.repair_mm), 1)
        by_step = np.append(_WEIGHTS @ through[:, 0], _WEIGHTS @ (np.diff(through) * missed))
        return years, np.cumsum(by_step)

    def chance_of_repair(self, schedule: Schedule) -> tuple[Array, Array]:
        count = math.ceil(round(self._scenario.years / schedule.interval_years, 9)) - 1
        years = schedule.interval_years * np.arange(1.0, count + 1)
        spent = np.multiply.outer(self._damage(years), self._state.growth_rate.from_standard(_Z))
        over = self._reads_over(self._resistance - spent[:, np.newaxis], schedule.repair_mm)
        return years, _WEIGHTS @ over @ _WEIGHTS

    def _damage(self, years: Array) -> Array:
        return accumulated(self._yearly, years)

    def _reads_over(self, resistance_left: Array, depth_mm: float) -> Array:
        """The chance of a reading this deep, with today's true depth on the last axis but one.

        Readings share most of their error, so a later one is today's times the crack's growth. What
        is left is its own error and today's, part of which is known from the true depth.
        """
        growth = self._state.resistance.any_depth_mm(resistance_left) / self._depth_mm
        own = Lognormal(1.0, self._scenario.own_cov).log_deviation
        part = own / Lognormal(1.0, self._scenario.crack_cov).log_deviation
        reading = np.log(self._scenario.crack * growth) + part * own * _Z[:, np.newaxis]
        return np.asarray(ndtr((reading - math.log(depth_mm)) / (own * math.sqrt(2 - part**2))))
