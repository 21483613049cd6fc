"""The scatter of the load Σ C·S³, which comes from the steel's C and the daily count of trucks."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from scipy.special import ndtr, ndtri

from spanlife.papers.joint.scenario import JointScenario
from spanlife.papers.joint.variables import DAILY_COUNT, PARIS
from spanlife.reliability.distributions import Distribution, distribution
from spanlife.reliability.quadrature import normal_weights
from spanlife.support.arrays import Array
from spanlife.support.caching import cached_property

_Z = np.arange(-4.975, 8, 0.05)
_LOG_FACTORS = np.arange(-12, 7, 0.02)


def median(variable: Distribution) -> float:
    return float(variable.from_standard(np.zeros(())))


@dataclass(frozen=True)
class LoadScatter:
    """A joint's *factor* is its C over the median, times its daily count over the mean."""

    paris: Distribution
    volume: Distribution
    """Both have a mean of 1."""

    @staticmethod
    def of(scenario: JointScenario) -> "LoadScatter":
        shapes = (variable.values(scenario) for variable in (PARIS, DAILY_COUNT))
        return _scatter(*(distribution(one["distribution"], 1.0, one["cov"]) for one in shapes))

    def factors(self, paris_z: Array, volume_z: Array) -> Array:
        """The factors for these standard normal values."""
        return self.paris.from_standard(paris_z) / median(self.paris) * self._counts(volume_z)

    def chance_over(self, log_factor: Array) -> Array:
        """The chance that the factor's logarithm exceeds this value."""
        return np.asarray(ndtr(-np.interp(log_factor, _LOG_FACTORS, self._rarity)))

    def quantiles(self, count: int) -> Array:
        """Factors that each stand for an equal share of the joints."""
        z = ndtri((np.arange(count) + 0.5) / count)
        return np.asarray(np.exp(np.interp(z, self._rarity, _LOG_FACTORS)))

    def _counts(self, z: Array) -> Array:
        """A normal count can be negative, which is taken as no traffic."""
        return np.maximum(self.volume.from_standard(z), 1e-9)

    @cached_property
    def _rarity(self) -> Array:
        """The standard normal value that is as rare as each of `_LOG_FACTORS`."""
        needed = median(self.paris) * np.exp(_LOG_FACTORS)[:, np.newaxis] / self._counts(_Z)
        over = ndtr(-self.paris.to_standard(needed)) @ normal_weights(_Z)
        return np.asarray(-ndtri(over.clip(1e-300, 1 - 1e-15)))


_scatter = lru_cache(maxsize=32)(LoadScatter)
