"""The weight limit as a study, whose curve is the girder's under the advice.

That gives it sweeps, jobs, reports and the check by full simulation.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from typing import Self

import numpy as np

from spanlife.decisions.limit.freight import with_returning_trucks
from spanlife.decisions.limit.girder import GirderDecision, decision_for
from spanlife.decisions.limit.scenario import LimitScenario
from spanlife.decisions.limit.site import SiteLimitScenario
from spanlife.papers.girder.study import GIRDER, GirderStudy
from spanlife.reliability.timeline import accumulated
from spanlife.sites.site_study import SiteStudy
from spanlife.sites.user_site import UserSite
from spanlife.study.methods import simulated_result, surrogate_result
from spanlife.study.result import Calculation, LimitAdvised
from spanlife.support.arrays import Array
from spanlife.support.workers import Workers
from spanlife.surrogates.model import Model
from spanlife.surrogates.store import SHIPPED
from spanlife.traffic.weights import growth_factors

PAPERS_OWN = frozenset(LimitScenario.parameters().keys() - SiteLimitScenario.parameters().keys())
"""The parameters that only the girder paper's model has."""


@dataclass(frozen=True)
class LimitStudy(SiteStudy[LimitScenario]):
    girder: GirderStudy
    own_site: UserSite | None = None

    name = "limit"
    scenario_type = LimitScenario

    def on(self, site: UserSite) -> Self:
        return type(self)(self.girder.on(site), site)

    def find_model(self, name: str = SHIPPED) -> Model | None:
        return self.girder.find_model(name)

    def decision(self, scenario: LimitScenario, model: Model | None) -> GirderDecision:
        return decision_for(scenario, self.girder, model)

    def predict(self, scenario: LimitScenario, model: Model | None) -> Calculation:
        decision = self.decision(scenario, model)
        advice, beta_after = decision.advice, decision.girder.beta
        source = model or advice.quick
        assert source
        years = np.arange(scenario.horizon + 1.0)
        beta = beta_after(decision.damage_by(decision.limit_kn, years))
        # The life is the advice's own, so β between whole years need not be worked out.
        result = surrogate_result(
            self.name,
            scenario,
            source,
            lambda times: np.interp(times, years, beta),
            beta,
            site=self.site_tag,
            advised=LimitAdvised(outcome=advice.outcome, gvwl=advice.gvwl),
        )
        return result.model_copy(update={"life_years": advice.life_years})

    def simulate(
        self, scenario: LimitScenario, seed: int, samples: int, workers: Workers
    ) -> Calculation:
        """The usual model proposes the limit, and the simulation gives the life under it."""
        from spanlife.papers.girder.simulation import simulate

        decision, site = self.decision(scenario, self.find_model()), self.girder.site
        limit_kn, advice = decision.limit_kn, decision.advice
        limits_today_kn = limit_kn / growth_factors(scenario.growth, scenario.horizon)
        returning = decision.diversions.returning_by_year(limit_kn)
        years = [
            (
                replace(site, fleet=with_returning_trucks(site.fleet, added, limit)),
                count * (1 + added.sum()),
            )
            for added, limit, count in zip(
                returning, limits_today_kn, scenario.trucks_a_day, strict=True
            )
        ]
        under_advice = scenario.replace(gvwl=None if math.isinf(limit_kn) else limit_kn)
        # The simulation has the limit from the last reading on, but it can act only from today.
        waited = np.array([min(scenario.years_since_read, scenario.horizon)])
        (yearly,) = decision.traffic.yearly_damage(np.array([limit_kn]), scenario.vr)
        extra = float((decision.damage_by(limit_kn, waited) - accumulated(yearly, waited))[0])
        draw = partial(_capacity_less, decision.girder.draw_capacity, max(extra, 0))
        counts, trucks = simulate(years, under_advice, draw, seed, samples, workers)
        advised = LimitAdvised(outcome=advice.outcome, gvwl=advice.gvwl)
        return simulated_result(
            self.name, scenario, counts, seed, trucks, site=self.site_tag, advised=advised
        )

    def trucks(self, scenario: LimitScenario) -> int:
        return scenario.arriving_trucks


def _capacity_less(
    draw: Callable[[int, np.random.Generator], Array],
    damage: float,
    count: int,
    rng: np.random.Generator,
) -> Array:
    return np.maximum(draw(count, rng) - damage, 0)


LIMIT = LimitStudy(GIRDER)
