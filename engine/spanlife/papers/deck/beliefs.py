"""The distributions of strength and of traffic, before the evidence and after each inspection."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from spanlife.papers.deck.damage import JointDamage
from spanlife.papers.deck.inference import Inference
from spanlife.papers.deck.nodes import Nodes
from spanlife.support.arrays import Array

_TOO_LIGHT_TO_SEE = 1e-9


class Belief(NamedTuple):
    """The distributions of strength and traffic at one time (Heng et al. 2019, Figs. 16 and 18)."""

    inspected: int
    """The year of the last inspection, or 0."""
    damage: JointDamage
    nodes: Nodes

    def strength_density(self, mpa: Array) -> Array:
        """The probability density per MPa of the strength of an uninspected joint of this deck."""
        heavy = self.nodes.weight > _TOO_LIGHT_TO_SEE
        z = (np.log(mpa)[:, np.newaxis] - self._log_strengths[heavy]) / self.damage.basis.own_spread
        given = np.exp(-0.5 * z**2) @ self.nodes.weight[heavy]
        return np.asarray(given / (mpa * self.damage.basis.own_spread * math.sqrt(2 * math.pi)))

    def volume_density(self, volumes: Array) -> Array:
        """The probability density of the daily count, per multiple of its mean.

        Its logarithm is smooth, so a polynomial interpolates it between the grid's columns.
        """
        known = self.nodes.volumes
        mass = np.bincount(self.nodes.column, self.nodes.weight, known.size)
        fit = np.polynomial.Polynomial.fit(known, np.log(mass + 1e-300), 4, w=mass**0.25)
        inside = (volumes >= known[mass > 1e-6].min()) & (volumes <= known[mass > 1e-6].max())
        return np.asarray(np.exp(np.where(inside, fit(volumes), -np.inf)) / (known[1] - known[0]))

    @property
    def mean_strength_mpa(self) -> float:
        return float(
            np.exp(self._log_strengths + self.damage.basis.own_spread**2 / 2) @ self.nodes.weight
        )

    @property
    def mean_volume(self) -> float:
        return float(self.nodes.volumes[self.nodes.column] @ self.nodes.weight)

    @property
    def _log_strengths(self) -> Array:
        return self.damage.shared_log_strength(self.nodes.strength)


def beliefs_of(inference: Inference) -> Iterator[Belief]:
    for epoch, nodes in zip(inference.scenario.epochs, inference.beliefs, strict=True):
        if epoch.event is None or epoch.event.kind == "inspection":
            yield Belief(epoch.inspected, inference.damage, nodes)
