"""The nominal damage that the bar can take: Yan et al. (2017), eq. 5 and Table 2.

Nominal damage is Miner's sum on the Eurocode curve at the mean daily count. The bar has failed
when that reaches Δ·K / (e·N), where K and N scatter about 1.
"""

import math
from functools import cache

import numpy as np
from scipy.special import log_ndtr, logsumexp, ndtri_exp

from spanlife.reliability.lognormal import Lognormal
from spanlife.support.arrays import Array
from spanlife.surrogates.table import read_evenly

MINER_SUM = Lognormal(1.0, 0.3)
CURVE_CONSTANT = Lognormal(1.0, 0.034)
TRANSVERSE_MEAN, TRANSVERSE_COV = 0.78, 0.1  # Normal. It multiplies damage, not stress.
DAILY_COUNT_COV = 0.1  # Normal; assumed
STRESS_MODEL = Lognormal(1.0, 0.1)  # For the spectrum only (JCSS model code)

_LOG_DAMAGE = np.arange(-45, 15, 0.05)


def draw_capacity(count: int, rng: np.random.Generator) -> Array:
    transverse = TRANSVERSE_MEAN * rng.normal(1, TRANSVERSE_COV, count)
    load = transverse * rng.normal(1, DAILY_COUNT_COV, count)
    return MINER_SUM.draw(count, rng) * CURVE_CONSTANT.draw(count, rng) / load


def log_failure_probability(damage: Array) -> Array:
    return read_evenly(_LOG_DAMAGE, _table()[0], _log(damage))


def beta_given(damage: Array) -> Array:
    """β after each amount of nominal damage."""
    return read_evenly(_LOG_DAMAGE, _table()[1], _log(damage))


def _log(damage: Array) -> Array:
    return np.log(np.maximum(damage, 1e-300))


@cache
def _table() -> tuple[Array, Array]:
    """ln Pf and β against ln damage. Δ·K is lognormal, and the two normal factors are summed."""
    z = np.arange(-9.0, 20.0)
    log_weight = np.add.outer(-0.5 * z**2, -0.5 * z**2).ravel() - math.log(2 * math.pi)
    load = np.outer(TRANSVERSE_MEAN * (1 + TRANSVERSE_COV * z), 1 + DAILY_COUNT_COV * z).ravel()
    margin = MINER_SUM.log_mean + CURVE_CONSTANT.log_mean - np.log(load) - _LOG_DAMAGE[:, None]
    given = margin / math.hypot(MINER_SUM.log_deviation, CURVE_CONSTANT.log_deviation)
    safe = _LOG_DAMAGE < 0
    sign = np.where(safe, 1.0, -1.0)
    beta = -sign * ndtri_exp(logsumexp(log_weight + log_ndtr(-sign[:, None] * given), axis=1))
    return log_ndtr(-beta), beta
