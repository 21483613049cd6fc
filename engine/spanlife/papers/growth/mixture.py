"""The paper's Gaussian mixture of stress ranges, which is shown but not used for results."""

from typing import NamedTuple

import numpy as np

from spanlife.papers.growth.scenario import ROUGHNESS_M3, GrowthScenario
from spanlife.papers.growth.site import ConcreteBridge
from spanlife.papers.growth.surrogate import Trucks, YearlyDamage
from spanlife.support.arrays import Array
from spanlife.surrogates.mixture import mixture_density
from spanlife.surrogates.model import Model


class StressMixture(NamedTuple):
    scenario: GrowthScenario
    """The scenario that the mixture was fitted to, which is the default on one span and road."""
    components: Array
    """A row for each component, with its share, and its mean and standard deviation in MPa."""
    by_aic: int
    """The number of components that Akaike's criterion would have chosen."""

    def final_beta(self) -> float:
        """β at the horizon by eq. 5, with the stress range from this mixture."""
        _, mean, deviation = self.components.T
        ranges = np.linspace(0, (mean + 8 * deviation).max(), 500)[1:]
        density = mixture_density(self.components, ranges)
        cycles = np.full((1, 1, 1), self.scenario.trucks_a_year)
        trucks = Trucks(density / density.sum(), ranges.reshape(1, 1, -1), cycles)
        return float(
            YearlyDamage.of(trucks, self.scenario).beta(np.array([self.scenario.horizon]))[0]
        )


def stress_mixture(site: ConcreteBridge, model: Model, span: float, road: str) -> StressMixture:
    place = site.spans_m.index(span), list(ROUGHNESS_M3).index(road)
    stored, factor = model.arrays["mixtures"][place], site.stress_factor(span)
    components = stored[stored[:, 0] > 0] * [1, factor, factor]
    by_aic = int(model.arrays["components_by_aic"][place])
    scenario = GrowthScenario.from_values({**model.card.trained_for, "span": span, "road": road})
    return StressMixture(scenario, components, by_aic)
