"""Measuring the crack at intervals, and repairing it once a reading reaches a set depth.

The girder fails if the crack goes through before that. Only the last inspection before failure is
trusted to catch it, which is the safe side: earlier ones might have, by their own errors.
"""

import math
from typing import NamedTuple

import numpy as np
from scipy.special import ndtr

from spanlife.decisions.limit.scenario import LimitScenario
from spanlife.fatigue.newman_raju import DEEPEST_VALID
from spanlife.papers.girder.limit_state import LimitState
from spanlife.reliability.lognormal import Lognormal
from spanlife.reliability.timeline import accumulated
from spanlife.support.arrays import Array

_QUARTER = 0.25
_WAYS_TO_THE_LIMIT = np.array([0.05, 0.1, 0.2, 0.3, 0.45, 0.6])
"""The depths for repair that are tried, as shares of the way to the deepest valid one."""
_STEPS_AN_INTERVAL = 4
_Z = np.arange(-4, 6.01, 0.2)
_WEIGHTS = np.exp(-(_Z**2) / 2) / np.exp(-(_Z**2) / 2).sum()


class Plan(NamedTuple):
    interval_years: float
    repair_depth_mm: float
    """The reading at which the crack is repaired."""


def intervals_within(longest_years: float) -> list[float]:
    """Those to try, the longest first, in whole quarters of a year."""
    quarters = {math.floor(longest_years / parts / _QUARTER) for parts in (1, 2, 4)}
    return [count * _QUARTER for count in sorted(quarters - {0}, reverse=True)]


class WatchedCrack:
    """`scenario.crack` is the latest reading, and `yearly_damage` each year's ΣS³ from then."""

    def __init__(self, scenario: LimitScenario, yearly_damage: Array) -> None:
        self._scenario, self._yearly, self._state = scenario, yearly_damage, LimitState(scenario)
        self._depth_mm = self._state.depth_mm.from_standard(_Z)[:, np.newaxis]
        self._resistance = self._state.resistance.at(self._depth_mm)

    @property
    def repair_depths_mm(self) -> Array:
        crack, flange = self._scenario.crack, self._scenario.flange
        depths = crack + _WAYS_TO_THE_LIMIT * (DEEPEST_VALID * flange - crack)
        return np.asarray(np.floor(10 * depths) / 10)

    def chance_of_failure(self, plan: Plan, until_years: float) -> tuple[Array, Array]:
        """Times from 0, and the chance that the crack has gone through unrepaired by each.

        Given its true depth, the time at which a crack goes through settles its growth rate. So the
        sum runs over depths and over steps of that time, each with its exact probability.
        """
        steps = np.arange(0, until_years, plan.interval_years / _STEPS_AN_INTERVAL)
        years = np.union1d(steps, [self._scenario.years, until_years])
        middles = (years[1:] + years[:-1]) / 2
        rate_to_fail = np.maximum(self._resistance, 1e-30) / np.maximum(self._damage(years), 1e-9)
        through = ndtr(-self._state.growth_rate.to_standard(rate_to_fail))
        last_look = middles // plan.interval_years * plan.interval_years
        left = self._resistance * (1 - self._damage(last_look) / self._damage(middles))
        missed = np.where(last_look > 0, 1 - self._reads_over(left, plan.repair_depth_mm), 1)
        by_step = np.append(_WEIGHTS @ through[:, 0], _WEIGHTS @ (np.diff(through) * missed))
        return years, np.cumsum(by_step)

    def chance_of_repair(self, plan: Plan) -> tuple[Array, Array]:
        """The times of the inspections within the years required, and the chance that the crack
        has been repaired by each."""
        count = math.ceil(round(self._scenario.years / plan.interval_years, 9)) - 1
        years = plan.interval_years * np.arange(1.0, count + 1)
        spent = np.multiply.outer(self._damage(years), self._state.growth_rate.from_standard(_Z))
        over = self._reads_over(self._resistance - spent[:, np.newaxis], plan.repair_depth_mm)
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
        part = own / self._state.depth_mm.log_deviation
        reading = np.log(self._scenario.crack * growth) + part * own * _Z[:, np.newaxis]
        return np.asarray(ndtr((reading - math.log(depth_mm)) / (own * math.sqrt(2 - part**2))))
