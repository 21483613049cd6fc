"""The girder study: its surrogate, its simulation and its training."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Self

from spanlife.papers.girder import surrogate
from spanlife.papers.girder.closed_form import QUICK_TRUCKS
from spanlife.papers.girder.limit_state import LimitState
from spanlife.papers.girder.scenario import GirderScenario
from spanlife.papers.girder.site import GirderBridge, example_site
from spanlife.papers.girder.variables import GIRDER_VARIABLES
from spanlife.reliability.timeline import accumulated
from spanlife.sites.site import Site
from spanlife.sites.site_study import SiteStudy
from spanlife.study.methods import simulated_result, surrogate_result
from spanlife.study.result import Calculation, QuickSource
from spanlife.study.trained import TrainedStudy
from spanlife.support.arrays import Array
from spanlife.support.workers import Workers
from spanlife.surrogates.model import Model


@dataclass(frozen=True)
class GirderStudy(TrainedStudy[GirderScenario], SiteStudy[GirderScenario]):
    site: GirderBridge
    own_site: Site | None = None

    name = "girder"
    training_library = "torch"
    design_sizes = (10, 500, 1000)
    variables = GIRDER_VARIABLES
    scenario_type = GirderScenario

    @property
    def fingerprint(self) -> str:
        return self.site.fingerprint

    def on(self, site: Site) -> Self:
        own = site.cracked_girder.bridge
        bridge = own.bridge() if own else self.site.bridge
        return type(self)(replace(self.site, fleet=site.nameless_fleet, bridge=bridge), site)

    def _predict(self, scenario: GirderScenario, model: Model | None) -> Calculation:
        damage = surrogate.yearly_damage(self.site, model, scenario)
        beta_after = LimitState(scenario).beta
        return surrogate_result(
            self.name,
            scenario,
            model or QuickSource(size=QUICK_TRUCKS, unit="trucks"),
            lambda years: beta_after(accumulated(damage, years)),
            site=self.site_tag,
        )

    def batch_outputs(
        self,
        scenario: GirderScenario,
        cases: Mapping[str, Array],
        model: Model | None,
        year: int | None,
    ) -> Array | None:
        from spanlife.papers.girder.batch import batch_outputs  # It imports scipy.optimize.

        if model is None or not scenario.is_all_lognormal:
            return None
        return batch_outputs(self.site, model, scenario, cases, year)

    def _quick(self, scenario: GirderScenario) -> Calculation:
        return self._predict(scenario, None)

    def simulate(
        self, scenario: GirderScenario, seed: int, samples: int, workers: Workers
    ) -> Calculation:
        from spanlife.papers.girder.simulation import simulate

        years = [(self.site, adtt) for adtt in scenario.trucks_a_day.tolist()]
        counts, trucks = simulate(
            years, scenario, LimitState(scenario).draw_capacity, seed, samples, workers
        )
        return simulated_result(self.name, scenario, counts, seed, trucks, site=self.site_tag)

    def trucks(self, scenario: GirderScenario) -> int:
        return scenario.arriving_trucks

    def _fit(self, design_size: int, seed: int, workers: Workers) -> Model:
        from spanlife.papers.girder.training import train

        return train(self.site, design_size, seed, workers)


GIRDER = GirderStudy(example_site())
