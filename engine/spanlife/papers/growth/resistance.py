"""The nominal damage that the bar can take: Yan et al. (2017), eq. 5 and Table 2.

Nominal damage is Miner's sum on the Eurocode curve at the mean daily count. The bar has failed
when that reaches Δ·K / (e·N), where K and N are factors on the curve's constant and on the count.
"""

from functools import lru_cache
from typing import NamedTuple, Self

import numpy as np
from scipy.special import log_ndtr

from spanlife.papers.growth import variables
from spanlife.papers.growth.scenario import GrowthScenario
from spanlife.reliability.products import Factor, standard_of_product
from spanlife.support.arrays import Array
from spanlife.surrogates.table import read_evenly

_LOG_DAMAGE = np.arange(-45, 15, 0.05)


class Resistance(NamedTuple):
    transverse: Factor
    daily_count: Factor
    miner_sum: Factor
    curve_constant: Factor

    @classmethod
    def of(cls, scenario: GrowthScenario) -> Self:
        return cls(
            Factor(variables.TRANSVERSE_FACTOR.of(scenario), -1),
            Factor(variables.DAILY_COUNT.of(scenario), -1),
            Factor(variables.MINER_SUM.of(scenario)),
            Factor(variables.CURVE_CONSTANT.of(scenario)),
        )

    def draw(self, count: int, rng: np.random.Generator) -> Array:
        return np.asarray(np.prod([factor.draw(count, rng) for factor in self], axis=0))

    def log_failure_probability(self, damage: Array) -> Array:
        return read_evenly(_LOG_DAMAGE, _table(self)[0], _log(damage))

    def beta_given(self, damage: Array) -> Array:
        """β after each amount of nominal damage."""
        return read_evenly(_LOG_DAMAGE, _table(self)[1], _log(damage))


def _log(damage: Array) -> Array:
    return np.log(np.maximum(damage, 1e-300))


@lru_cache(maxsize=64)
def _table(resistance: Resistance) -> tuple[Array, Array]:
    """ln Pf and β against ln damage."""
    z = standard_of_product(resistance, _LOG_DAMAGE)
    return log_ndtr(z), -z
