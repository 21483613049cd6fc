"""The girder's possible cracks after later readings, and the damage that each can still take."""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple, Self

import numpy as np

from spanlife.assessment.cracks.readings import Reading, never_healing
from spanlife.assessment.cracks.updating import Update, rates_of, trends_in
from spanlife.papers.girder.limit.scenario import LimitScenario
from spanlife.papers.girder.limit_state import LimitState
from spanlife.reliability.index import bounded_beta
from spanlife.reliability.points import Points, along
from spanlife.support.arrays import Array

_RATE, _DEPTH, _DRIFT = range(3)
_FURTHEST_BETA = 5.5
_NODES = np.linspace(0, 1, 9)[:, np.newaxis] ** 2
"""Shares of the way from a crack's depth to the far face, in its logarithm."""


@lru_cache(maxsize=1)
def _points() -> Points:
    """They reach toward fast growth, and toward a crack that is through already."""
    toward_both, toward_depth = np.array([1, 0.8, 0.15]), np.array([0.0, 1, 0])
    return along([(toward_both, (0, 0, 2, 2, 2, 4)), (toward_depth, (2, 4))], 2048)


class GirderAfterReadings(NamedTuple):
    """The damage ΣS³ from the last reading on that takes the girder to each falling β."""

    betas: Array
    capacities: Array
    update: Update

    @classmethod
    def of(cls, scenario: LimitScenario, damage: Sequence[float]) -> Self:
        """`damage` is the ΣS³ done between the first reading and each later one."""
        dated = [(0.0, scenario.crack), *scenario.history]
        readings = never_healing([Reading(years, (depth, None)) for years, depth in dated])
        trends = trends_in(readings, np.array([0.0, *damage]), scenario.own_cov)

        state = LimitState(scenario.replace(crack=max(scenario.depths_mm), measured=""))
        z, weights = _points()
        true_mm = state.depth_mm.from_standard(z[_DEPTH])
        first = np.log(np.minimum(true_mm, 0.9999 * scenario.flange))
        log_depths = first + _NODES * (np.log(scenario.flange) - first)
        resistance = state.resistance.at(np.exp(log_depths))
        by_law = (resistance[0] - resistance) / state.growth_rate.from_standard(z[_RATE])
        log_sizes = log_depths[np.newaxis]
        update = Update.of(trends, rates_of(by_law, log_sizes), weights, z[_DRIFT])

        capacities = update.damage(by_law, log_sizes)[-1] * (true_mm < scenario.flange)
        order = np.argsort(capacities)
        pf = np.cumsum(weights[order]) - weights[order] / 2
        return cls(bounded_beta(pf, _FURTHEST_BETA), capacities[order], update)

    def capacity_at(self, beta: float) -> float:
        if self.update.grows_too_fast:
            return 0.0
        return float(np.interp(-beta, -self.betas, self.capacities))

    def beta(self, damage: Array) -> Array:
        return np.asarray(np.interp(damage, self.capacities, self.betas))

    def draw_capacity(self, count: int, rng: np.random.Generator) -> Array:
        return np.asarray(np.interp(rng.standard_normal(count), -self.betas, self.capacities))
