"""The growth study: its surrogate, its simulation and its training."""

from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Self

import numpy as np

from spanlife.papers.growth import surrogate
from spanlife.papers.growth.scenario import GrowthScenario
from spanlife.papers.growth.site import EXAMPLE_SITE, ConcreteBridge
from spanlife.papers.growth.structure import with_span
from spanlife.papers.growth.surrogate import YearlyDamage
from spanlife.papers.growth.variables import GROWTH_VARIABLES
from spanlife.sites.site import Site
from spanlife.sites.site_study import SiteStudy
from spanlife.study.methods import simulated_result, surrogate_result
from spanlife.study.result import Calculation, QuickSource
from spanlife.study.trained import TrainedStudy
from spanlife.support.arrays import Arrays
from spanlife.support.workers import Workers
from spanlife.surrogates.model import Model
from spanlife.traffic.sichuan import LEGAL_KN


@dataclass(frozen=True)
class GrowthStudy(TrainedStudy[GrowthScenario], SiteStudy[GrowthScenario]):
    site: ConcreteBridge
    own_site: Site | None = None

    name = "growth"
    training_library = "sklearn"
    design_sizes = (256, 1280, 4096)
    own_bridge_counts = False
    variables = GROWTH_VARIABLES
    scenario_type = GrowthScenario

    @property
    def fingerprint(self) -> str:
        return self.site.fingerprint

    def simulate(
        self, scenario: GrowthScenario, seed: int, samples: int, workers: Workers
    ) -> Calculation:
        from spanlife.papers.growth.simulation import simulate

        counts, trucks = simulate(self.built_for(scenario).site, scenario, seed, samples, workers)
        return simulated_result(self.name, scenario, counts, seed, trucks, site=self.site_tag)

    def trucks(self, scenario: GrowthScenario) -> int:
        return round(scenario.trucks_a_year * scenario.horizon)

    def on(self, site: Site) -> Self:
        fleet = site.nameless_fleet
        legal = tuple(LEGAL_KN[min(len(kind.axle_shares), 6) - 1] for kind in fleet.classes)
        return type(self)(replace(self.site, fleet=fleet, legal_kn=legal), site)

    def _built(self, scenario: GrowthScenario) -> Self:
        return replace(self, site=with_span(self.site, scenario.span, scenario.depth, scenario.web))

    def tables(self, scenario: GrowthScenario, model: Model | None) -> Arrays:
        """Those for the scenario's own structure, from a model or else a quick simulation."""
        return self.built_for(scenario)._tables(scenario, self.model_for(scenario, model))

    def _tables(self, scenario: GrowthScenario, model: Model | None) -> Arrays:
        if model:
            return model.arrays
        from spanlife.papers.growth.quick import quick_tables

        section = {name: getattr(scenario, name) for name in scenario.training_inputs}
        section.pop("span", None)
        return quick_tables(self.site, scenario.span, scenario.speed, **section)

    def final_beta(self, scenario: GrowthScenario, model: Model | None) -> float:
        """β at the horizon alone, which is far less work than the curve."""
        damage = self.built_for(scenario)._damage(scenario, self.model_for(scenario, model))
        return float(damage.beta(np.array([scenario.horizon]))[0])

    def _damage(self, scenario: GrowthScenario, model: Model | None) -> YearlyDamage:
        if model:
            heaviest = zip(
                self.site.fleet.classes, self.site.heaviest_grown_kn(scenario), strict=True
            )
            model.require_trained_on(
                {"speed": scenario.speed} | {f"{kind.name} in kN": kn for kind, kn in heaviest}
            )
        usual = scenario.with_defaults("adtt", "vr", "target_beta", "horizon")
        damage, policy = _usual_damage(self, usual, model), scenario.policy
        if policy.restricts:
            ignoring = _usual_damage(self, usual.replace(gvwl=None), model)
            damage = damage.mixed_with(ignoring, policy.violation_rate)
        return damage.times(scenario.adtt / usual.adtt)

    def _predict(self, scenario: GrowthScenario, model: Model | None) -> Calculation:
        return surrogate_result(
            self.name,
            scenario,
            model or QuickSource(size=surrogate.QUICK_PROFILES, unit="road profiles"),
            self._damage(scenario, model).beta,
            site=self.site_tag,
        )

    def _quick(self, scenario: GrowthScenario) -> Calculation:
        return self._predict(scenario, None)

    def _fit(self, design_size: int, seed: int, workers: Workers) -> Model:
        from spanlife.papers.growth.training import train

        return train(self.site, design_size, seed, workers)


@lru_cache(maxsize=128)
def _usual_damage(
    study: GrowthStudy, scenario: GrowthScenario, model: Model | None
) -> YearlyDamage:
    """That of a stream which obeys the limits. It is cached, as the count and the violation rate
    only scale it, and the target and horizon leave it as it is."""
    trucks = surrogate.trucks_by_year(study.site, study._tables(scenario, model), scenario)
    return YearlyDamage.of(trucks, scenario)


GROWTH = GrowthStudy(EXAMPLE_SITE)
