"""The tables of β that either method makes, and a scenario's curves from them."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from spanlife.papers.cable.grid import FirstOrder
from spanlife.papers.cable.members import Members
from spanlife.papers.cable.scenario import CableScenario
from spanlife.papers.cable.worst_hanger import own_beta, with_worst_hanger
from spanlife.reliability.index import failure_probability
from spanlife.study.scenario import Conflict
from spanlife.support.arrays import Array
from spanlife.surrogates.model import Model


@dataclass(frozen=True)
class Tables:
    first_order: FirstOrder
    system_beta: Array
    """The system's β when all hangers are alike, on the refined grid."""
    through_worst_beta: Array
    """The table that `with_worst_hanger` takes. It may be empty while the hangers are alike."""

    @classmethod
    def of(cls, model: Model) -> Self:
        """The tables in a model. Those of release 0.1.0 have none for the worst hanger."""
        through_worst = model.arrays.get("through_worst_beta", np.empty(0))
        return cls(FirstOrder.from_arrays(model.arrays), model.arrays["system_beta"], through_worst)

    def beta(self, scenario: CableScenario, years: Array) -> Array:
        """The system's β in each of these years."""
        return self._read(self.system_beta, scenario, years)

    def curves(self, members: Members, scenario: CableScenario) -> dict[str, Array]:
        """What a result holds beside the system's β."""
        found, years = self.first_order, np.arange(scenario.horizon + 1.0)
        low, high = self._read(found.bounds_beta, scenario, years)
        curves = {
            "beta_fatigue_alone": self.beta(scenario.replace(corrosion=0), years),
            "pf_ditlevsen_low": failure_probability(low),
            "pf_ditlevsen_high": failure_probability(high),
            "beta_deflection": found.members_at(found.deflection_beta, scenario, years),
        }
        if scenario.hangers_differ:
            curves["beta_like_hangers"] = self.beta(scenario.replace(worst_hanger=1), years)
            curves["beta_worst_hanger"] = own_beta(found, members, scenario, years)
        return curves

    def _read(self, like_hangers: Array, scenario: CableScenario, years: Array) -> Array:
        """By [..., year], from a table by [weight, strength, ...]."""
        beta = self.first_order.system_at(like_hangers, scenario, years).T
        if not scenario.hangers_differ:
            return beta
        if self.through_worst_beta.size == 0:
            raise Conflict(
                f"worst_hanger={scenario.worst_hanger:g}: this model was trained with all hangers "
                "alike, so it must be 1. Use the shipped model, or train a new one",
                "worst_hanger",
                "must be {bound}, because this model was trained with all hangers alike. Use the "
                "shipped model, or train a new one",
                1,
            )
        grid = self.first_order.grid
        return with_worst_hanger(beta, grid, self.through_worst_beta, scenario, years)
