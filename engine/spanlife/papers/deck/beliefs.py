"""The distributions of strength and of traffic, before the evidence and after each inspection."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from spanlife.papers.deck.damage import JointDamage
from spanlife.papers.deck.inference import Inference
from spanlife.papers.deck.nodes import Nodes
from spanlife.reliability.quadrature import normal_weights
from spanlife.support.arrays import Array

_TOO_LIGHT_TO_SEE = 1e-9
_OWN = np.arange(-6.0, 7.0)  # A joint's own standard normal strengths, for a mean over them


class Belief(NamedTuple):
    """The distributions of strength and traffic at one time (Heng et al. 2019, Figs. 16 and 18)."""

    inspected: int
    """The year of the last inspection, or 0."""
    damage: JointDamage
    nodes: Nodes

    def strength_density(self, mpa: Array) -> Array:
        """The probability density per MPa of the strength of an uninspected joint of this deck."""
        strength, heavy = self.damage.strength, self.nodes.weight > _TOO_LIGHT_TO_SEE
        standard = strength.to_standard(np.log(mpa))
        z = strength.own_limit(standard[:, np.newaxis], self.nodes.strength[heavy])
        given = np.exp(-0.5 * z**2) @ self.nodes.weight[heavy]
        slope = np.gradient(standard, mpa, edge_order=2)
        return np.asarray(given * slope / (strength.own * math.sqrt(2 * math.pi)))

    def volume_density(self, volumes: Array) -> Array:
        """The probability density of the daily count, per multiple of its mean.

        Its logarithm is smooth, so a polynomial interpolates it between the grid's columns.
        """
        known, z = self.nodes.counts, self.damage.volume.to_standard(volumes)
        mass = np.bincount(self.nodes.column, self.nodes.weight, known.size)
        fit = np.polynomial.Polynomial.fit(known, np.log(mass + 1e-300), 4, w=mass**0.25)
        inside = (z >= known[mass > 1e-6].min()) & (z <= known[mass > 1e-6].max())
        density = np.exp(np.where(inside, fit(z), -np.inf)) / (known[1] - known[0])
        return np.asarray(density * np.gradient(z, volumes))

    @property
    def mean_strength_mpa(self) -> float:
        each = self.damage.strength.log_mpa(self.nodes.strength[:, np.newaxis], _OWN)
        return float(self.nodes.weight @ np.exp(each) @ normal_weights(_OWN))

    @property
    def mean_volume(self) -> float:
        return float(self.nodes.volumes[self.nodes.column] @ self.nodes.weight)


def beliefs_of(inference: Inference) -> Iterator[Belief]:
    for epoch, nodes in zip(inference.scenario.epochs, inference.beliefs, strict=True):
        if epoch.event is None or epoch.event.kind == "inspection":
            yield Belief(epoch.inspected, inference.damage, nodes)
