"""The tables of β that either method makes, and a scenario's curves from them."""

from dataclasses import dataclass
from typing import Self

import numpy as np
from scipy.special import log_ndtr, logsumexp

from spanlife.papers.cable.equivalent import equivalent_weights
from spanlife.papers.cable.grid import LEAST_BETA, FirstOrder
from spanlife.papers.cable.members import Kind, Members
from spanlife.papers.cable.scenario import CableScenario
from spanlife.papers.cable.site import SuspensionBridge
from spanlife.papers.cable.worst_hanger import own_beta, with_worst_hanger
from spanlife.reliability.index import failure_probability
from spanlife.reliability.systems import beta_of_log
from spanlife.study.scenario import Conflict
from spanlife.study.study import Unserved
from spanlife.support.arrays import Array
from spanlife.support.caching import cached_property
from spanlife.surrogates.model import Model


@dataclass(frozen=True)
class Tables:
    first_order: FirstOrder
    system_beta: Array
    """The system's β when all hangers are alike, on the refined grid."""
    through_worst_beta: Array
    """The table that `with_worst_hanger` takes. It may be empty while the hangers are alike."""
    trained_on: SuspensionBridge | None = None
    """A model's bridge, whose usual traffic its tables hold for. A simulation's tables have none,
    since they are made for the scenario's own traffic."""

    @classmethod
    def of(cls, model: Model, site: SuspensionBridge) -> Self:
        """The tables in a model. Those of release 0.1.0 have none for the worst hanger."""
        through_worst = model.arrays.get("through_worst_beta", np.empty(0))
        first_order = FirstOrder.from_arrays(model.arrays)
        return cls(first_order, model.arrays["system_beta"], through_worst, site)

    def beta(self, scenario: CableScenario, years: Array) -> Array:
        """The system's β in each of these years."""
        return self._read(self.system_beta, scenario, years)

    def curves(self, members: Members, scenario: CableScenario) -> dict[str, Array]:
        """What a result holds beside the system's β."""
        found, years = self.first_order, np.arange(scenario.horizon + 1.0)
        low, high = self._read(found.bounds_beta, scenario, years)
        weights = self._weights(scenario, years)
        # Deflection's β is far from straight in the weight, so for lighter traffic it is a bound.
        deflecting = np.maximum(weights[Kind.DEFLECTION], found.weights[0])
        deflection = found.grid.read(found.deflection_beta, scenario.strength(years), deflecting)
        curves = {
            "beta_fatigue_alone": self.beta(scenario.replace(corrosion=0), years),
            "pf_ditlevsen_low": failure_probability(low),
            "pf_ditlevsen_high": failure_probability(high),
            "beta_deflection": np.maximum(deflection, LEAST_BETA),
        }
        if scenario.hangers_differ:
            curves["beta_like_hangers"] = self.beta(scenario.replace(worst_hanger=1), years)
            curves["beta_worst_hanger"] = own_beta(
                found, members, scenario, years, weights[Kind.HANGER]
            )
        return curves

    def _read(self, like_hangers: Array, scenario: CableScenario, years: Array) -> Array:
        """By [..., year], from a table by [weight, strength, ...]."""
        strength, weights = scenario.strength(years), self._weights(scenario, years)
        if self.trained_on and strength.min() < (weakest := self.first_order.strengths[0]) - 1e-9:
            raise Unserved(
                f"the hangers keep {strength.min():.0%} of their strength, and the model was "
                f"trained down to {weakest:.0%}. Use the simulation, or shorten the horizon"
            )
        beta = self.first_order.refined.read(like_hangers, strength, weights[Kind.HANGER]).T
        if self.trained_on and not scenario.has_usual_traffic:
            beta = self._with_main_cable(beta, like_hangers, strength, weights)
        beta = np.maximum(beta, LEAST_BETA)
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
        grid, weight = self.first_order.grid, weights[Kind.HANGER]
        return with_worst_hanger(beta, grid, self.through_worst_beta, scenario, years, weight)

    def _weights(self, scenario: CableScenario, years: Array) -> Array:
        """By [kind of member, year]: the weights at which to read the tables."""
        if self.trained_on:
            return equivalent_weights(self.trained_on, scenario, years)
        return np.array([scenario.weight(years)] * len(Kind))

    def _with_main_cable(self, beta: Array, table: Array, strength: Array, weights: Array) -> Array:
        """Correct a β that was read from the table at the hangers' equivalent weight.

        A hanger feels the few heaviest trucks, and the main cable the whole span's load. So the
        main cable's share of the risk moves with an equivalent weight of its own.
        """
        found = self.first_order
        held = found.grid.nearest_weight(weights[Kind.HANGER])
        system = log_ndtr(-found.refined.read(table, strength, held).T)
        cable, moved = (
            log_ndtr(-found.grid.read(self._main_cable_beta, strength, weight))
            for weight in (held, weights[Kind.CABLE])
        )
        log_share = np.minimum(cable - system, -1e-12)
        others = np.log(-np.expm1(log_share)) + log_ndtr(-beta)
        return beta_of_log(np.logaddexp(others, log_share + system + moved - cable))

    @cached_property
    def _main_cable_beta(self) -> Array:
        """The β of any of its segments breaking, by [weight, strength]."""
        assert self.trained_on
        segments = self.first_order.member_beta[..., -self.trained_on.structure.segments :]
        return beta_of_log(logsumexp(log_ndtr(-segments), axis=-1))
