"""The load Σ C·S³ that traffic puts on the cracks, and the chance that it passes a given one."""

import math
from dataclasses import dataclass

import numpy as np
from scipy.special import ndtr, ndtri

from spanlife.fatigue.sn_curve import EurocodeCurve
from spanlife.papers.deck.damage import LOG_STRENGTHS, RANGES_MPA
from spanlife.papers.deck.site import STRENGTH, VOLUME_COV
from spanlife.papers.joint.scenario import JointScenario
from spanlife.papers.joint.site import PARIS_MEDIAN, PARIS_SPREAD, WeldedJoint
from spanlife.reliability.quadrature import normal_weights
from spanlife.reliability.timeline import accumulated
from spanlife.support.arrays import Array
from spanlife.support.caching import cached_property
from spanlife.traffic.fleet import DAYS_A_YEAR
from spanlife.traffic.weights import growth_factors

LONGEST_YEARS = 1200

# The logarithm of C times the daily count, each over its median, and how rare each value is
_Z = np.arange(-4.975, 8, 0.05)
_DENSITY = normal_weights(_Z)
_LOG_FACTORS = np.arange(-8, 4.5, 0.02)
_OVER = ndtr((np.log1p(VOLUME_COV * _Z) - _LOG_FACTORS[:, np.newaxis]) / PARIS_SPREAD) @ _DENSITY
_RARITY = -ndtri(_OVER.clip(1e-300, 1 - 1e-15))


def chance_over(log_factor: Array) -> Array:
    """The chance that C times the daily count exceeds a multiple of its value at the medians.

    `log_factor` is the logarithm of that multiple.
    """
    return np.asarray(ndtr(-np.interp(log_factor, _LOG_FACTORS, _RARITY)))


def log_factor_quantiles(count: int) -> Array:
    return np.asarray(np.interp(ndtri((np.arange(count) + 0.5) / count), _RARITY, _LOG_FACTORS))


@dataclass(frozen=True)
class JointLoading:
    site: WeldedJoint
    spectrum: Array
    """Cycles at the root for the mean vehicle in the slow lane, at each of the deck's ranges."""
    scenario: JointScenario

    @cached_property
    def _yearly(self) -> Array:
        """Each year's load at the median C: the mean over vehicles of the sum in eq. 8."""
        cube = self.spectrum @ (self.site.stress_scale * RANGES_MPA) ** 3
        growth = growth_factors(self.scenario.growth, LONGEST_YEARS)
        return np.asarray(PARIS_MEDIAN * cube * self.scenario.adtt * DAYS_A_YEAR * growth**3)

    def by(self, years: Array) -> Array:
        """The load Σ C·S³ by each of these years, at the medians of C and of the daily count."""
        return accumulated(self._yearly, years)

    @cached_property
    def pf_by_sn_curve(self) -> Array:
        """Pf in each whole year by the deck study's S-N approach, for the worse detail."""
        factors = self.site.stress_scale * self.site.stresses.max() / np.exp(LOG_STRENGTHS)
        (table,) = EurocodeCurve(1.0).spectrum_damage(
            RANGES_MPA[None], self.spectrum[None], factors
        )
        growth = growth_factors(self.scenario.growth, self.scenario.horizon)[:, np.newaxis]
        z = np.arange(-8, 8.01, 0.1)
        at = np.log(STRENGTH.from_standard(z) / growth)
        yearly = (
            self.scenario.adtt * DAYS_A_YEAR * np.exp(np.interp(at, LOG_STRENGTHS, np.log(table)))
        )
        given = ndtr((1 - 1 / np.cumsum(yearly, axis=0)) / VOLUME_COV)
        return np.append(0.0, given @ np.exp(-0.5 * z**2) * 0.1 / math.sqrt(2 * math.pi))
