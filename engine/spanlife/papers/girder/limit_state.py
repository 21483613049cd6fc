"""The limit state Ψ(a0) − C·ΣS³ (Nie et al. 2022, eq. 17), with a0 and C lognormal.

An uncertain factor X on every stress multiplies ΣS³ by X³, so only the product C·X³ matters.
"""

import math

import numpy as np

from spanlife.fatigue.paris import crack_resistance
from spanlife.papers.girder.scenario import GirderScenario
from spanlife.reliability.lognormal import Lognormal
from spanlife.reliability.quadrature import marginal_beta
from spanlife.support.arrays import Array


def growth_rate(paris_c: Lognormal, stress_cov: float) -> Lognormal:
    """C·X³: how fast the crack grows under the calculated stresses."""
    # A lognormal's cube is lognormal, with three times the deviation of its logarithm.
    spread = 1 + stress_cov**2
    return paris_c.times(Lognormal(spread**3, math.sqrt(spread**9 - 1)))


class LimitState:
    def __init__(self, scenario: GirderScenario) -> None:
        self.depth_mm = Lognormal(scenario.crack, scenario.crack_cov)
        self.paris_c = Lognormal(scenario.paris_c, scenario.paris_cov)
        self.stress_factor = Lognormal(1.0, scenario.stress_cov)
        self.growth_rate = growth_rate(self.paris_c, scenario.stress_cov)
        self.resistance = crack_resistance(scenario.flange, scenario.half_width, scenario.aspect)

    def beta(self, damage: Array) -> Array:
        """β after each amount of damage ΣS³, in MPa³.

        Given C, the girder fails if the true depth is past the one that this damage takes through
        the flange. With no damage that is the flange's thickness, so Pf starts above zero.
        """

        def given_c(z: Array) -> Array:
            spent = damage[:, np.newaxis] * self.growth_rate.from_standard(z)
            return self.depth_mm.to_standard(self.resistance.depth_mm(spent))

        # Ψ falls at least as fast as 1/√a, so that depth falls at most as fast as 1/C².
        steepness = 2 * self.growth_rate.log_deviation / self.depth_mm.log_deviation
        return marginal_beta(given_c, steepness)

    def draw_capacity(self, count: int, rng: np.random.Generator) -> Array:
        """The damage in MPa³ that each of `count` random girders can take."""
        resistance = self.resistance.at(self.depth_mm.draw(count, rng))
        return resistance / self.paris_c.draw(count, rng) / self.stress_factor.draw(count, rng) ** 3
