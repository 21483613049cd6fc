"""The limit state Ψ(a0) − C·ΣS³ (Nie et al. 2022, eq. 17), with a0 and C random.

An uncertain factor X on every stress multiplies ΣS³ by X³, so only the product C·X³ matters.
"""

import numpy as np

from spanlife.fatigue.paris import crack_resistance
from spanlife.papers.girder.scenario import GirderScenario
from spanlife.papers.girder.variables import CRACK_DEPTH, PARIS_C, STRESS_FACTOR
from spanlife.reliability.products import FURTHEST_Z, Factor, log_slopes, product
from spanlife.reliability.quadrature import marginal_beta
from spanlife.support.arrays import Array


class LimitState:
    def __init__(self, scenario: GirderScenario) -> None:
        self.depth_mm, self.paris_c = CRACK_DEPTH.of(scenario), PARIS_C.of(scenario)
        self._stress_cubed = Factor(STRESS_FACTOR.of(scenario), 3)
        self.growth_rate = self.paris_c
        """C·X³: how fast the crack grows under the calculated stresses."""
        if scenario.stress_cov:
            self.growth_rate = product(Factor(self.paris_c), self._stress_cubed)
        self.resistance = crack_resistance(scenario.flange, scenario.half_width, scenario.aspect)
        # Ψ falls at least as fast as 1/√a, so the depth that fails falls at most as fast as 1/C².
        self._steepness = 2 * log_slopes(self.growth_rate).max() / log_slopes(self.depth_mm).min()

    def beta(self, damage: Array) -> Array:
        """β after each amount of damage ΣS³, in MPa³.

        Given C, the girder fails if the true depth is past the one that this damage takes through
        the flange. With no damage that is the flange's thickness, so Pf starts above zero.
        """

        def given_c(z: Array) -> Array:
            spent = damage[:, np.newaxis] * self.growth_rate.from_standard(z)
            return np.minimum(
                self.depth_mm.to_standard(self.resistance.depth_mm(spent)), FURTHEST_Z
            )

        return marginal_beta(given_c, self._steepness)

    def draw_capacity(self, count: int, rng: np.random.Generator) -> Array:
        """The damage in MPa³ that each of `count` random girders can take."""
        resistance = self.resistance.at(Factor(self.depth_mm).draw(count, rng))
        return resistance / self.paris_c.draw(count, rng) / self._stress_cubed.draw(count, rng)
