"""The load Σ C·S³ that traffic puts on the cracks, year by year."""

import math
from dataclasses import dataclass

import numpy as np
from scipy.special import ndtr

from spanlife.fatigue.sn_curve import EurocodeCurve
from spanlife.papers.deck.damage import LOG_STRENGTHS, RANGES_MPA
from spanlife.papers.joint.scatter import LoadScatter, median
from spanlife.papers.joint.scenario import JointScenario
from spanlife.papers.joint.site import WeldedJoint
from spanlife.papers.joint.spectrum import RootSpectrum
from spanlife.papers.joint.variables import PARIS, STRENGTH
from spanlife.reliability.quadrature import normal_weights
from spanlife.reliability.timeline import accumulated
from spanlife.support.arrays import Array
from spanlife.support.caching import cached_property
from spanlife.traffic.fleet import DAYS_A_YEAR
from spanlife.traffic.weights import growth_factors

LONGEST_YEARS = 1200


@dataclass(frozen=True)
class JointLoading:
    site: WeldedJoint
    spectrum: RootSpectrum
    scenario: JointScenario

    def by(self, years: Array) -> Array:
        """The load Σ C·S³ by each of these years, at the median C and the mean daily count."""
        return accumulated(self._yearly, years)

    @property
    def share_left_today(self) -> float:
        """The share of the first year's load that the weight limit leaves."""
        return float(self._crossing(np.ones(1))[0] @ self.spectrum.legal_cubes)

    @cached_property
    def pf_by_sn_curve(self) -> Array:
        """Pf in each whole year by the deck study's S-N approach, for the worse detail."""
        scenario, z = self.scenario, np.arange(-8, 8.01, 0.1)
        growth = growth_factors(scenario.growth, scenario.horizon)
        tables = np.log(np.maximum(self._crossing(growth) @ self._legal_damage(), 1e-100))
        strengths = np.log(STRENGTH.of(scenario).from_standard(z) / growth[:, np.newaxis])
        damage = [
            np.interp(at, LOG_STRENGTHS, row) for at, row in zip(strengths, tables, strict=True)
        ]
        total = scenario.adtt * DAYS_A_YEAR * np.cumsum(np.exp(damage), axis=0)
        # No daily count is a hundred times its mean.
        given = ndtr(-LoadScatter.of(scenario).volume.to_standard(np.minimum(1 / total, 100)))
        return np.append(0.0, given @ normal_weights(z))

    @cached_property
    def _yearly(self) -> Array:
        """Each year's load at the median C: the mean over vehicles of the sum in eq. 8."""
        scenario = self.scenario
        cube = self.spectrum.cycles @ (self.site.stress_scale * RANGES_MPA) ** 3
        growth = growth_factors(scenario.growth, LONGEST_YEARS)
        today = median(PARIS.of(scenario)) * cube * scenario.adtt * DAYS_A_YEAR
        if not scenario.policy.restricts:
            return np.asarray(today * growth**3)
        return np.asarray(today * growth**3 * (self._crossing(growth) @ self.spectrum.legal_cubes))

    def _crossing(self, growth: Array) -> Array:
        """By [year, tabulated limit]. Weights grown by f under a limit W are today's under W/f."""
        policy = self.scenario.policy
        return self.spectrum.legal_damage.weights(policy.gross_kn / growth, policy.violation_rate)

    def _legal_damage(self) -> Array:
        """Miner's sum for each vehicle that arrives, by [tabulated limit, strength]."""
        log_strengths = LOG_STRENGTHS - math.log(self.site.stress_scale * self.site.stresses.max())
        every = EurocodeCurve(1.0).spectrum_damage(
            RANGES_MPA[None], self.spectrum.cycles[None], np.exp(-log_strengths)
        )
        return np.asarray(every * self.spectrum.legal_damage.at(log_strengths)[:, 0])
