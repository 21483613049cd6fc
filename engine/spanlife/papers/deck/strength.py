"""The joints' fatigue strength, as a part that all of them share and a part that is their own."""

import math
from dataclasses import dataclass
from typing import Self

import numpy as np

from spanlife.papers.deck.basis import REBUILT, Basis
from spanlife.papers.deck.scenario import DeckScenario
from spanlife.papers.deck.site import STRENGTH_CORRELATION
from spanlife.papers.deck.variables import FATIGUE_STRENGTH
from spanlife.reliability.distributions import Distribution, distribution
from spanlife.support.arrays import Array


@dataclass(frozen=True)
class Strength:
    """A joint's standard normal strength is `shared` times the deck's plus `own` times its own."""

    stated: Distribution
    log_median: float
    widening: float
    """The basis's factor on the scatter of ln(strength) about its median."""
    log_deviation: float
    """That of a lognormal strength with the same CoV, once it is widened."""

    @classmethod
    def of(cls, scenario: DeckScenario, basis: Basis) -> Self:
        mean, cov, family = FATIGUE_STRENGTH.values(scenario).values()
        stated = distribution(family, mean * (1 + scenario.strength_gain / 100), cov)
        widening = basis.log_deviation / REBUILT.log_deviation
        log_median = math.log(stated.from_standard(np.zeros(1))[0])
        return cls(stated, log_median, widening, widening * math.sqrt(math.log1p(cov**2)))

    @property
    def shared(self) -> float:
        """From the correlation between two joints' strengths (Heng et al. 2019, eq. 6)."""
        variance = self.log_deviation**2
        return math.sqrt(math.log1p(STRENGTH_CORRELATION * math.expm1(variance)) / variance)

    @property
    def shared_spread(self) -> float:
        """The deviation of the shared part of ln(strength)."""
        return self.shared * self.log_deviation

    @property
    def own(self) -> float:
        return math.sqrt(1 - self.shared**2)

    def to_standard(self, log_mpa: Array) -> Array:
        unwidened = self.log_median + (log_mpa - self.log_median) / self.widening
        return self.stated.to_standard(np.exp(unwidened))

    def log_mpa(self, shared: Array, own: Array) -> Array:
        """A joint's ln(strength), given the deck's standard normal strength and its own."""
        unwidened = np.log(self.stated.from_standard(self.shared * shared + self.own * own))
        return np.asarray(self.log_median + self.widening * (unwidened - self.log_median))

    def own_limit(self, standard: Array, shared: Array) -> Array:
        """A joint's own standard normal strength that gives it this `standard` one in all."""
        return (standard - self.shared * shared) / self.own
