"""The cable study: its surrogate, its simulation and its training."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache, partial
from typing import Self

import numpy as np

from spanlife.papers.cable.grid import Grid
from spanlife.papers.cable.scenario import CableScenario
from spanlife.papers.cable.site import EXAMPLE_SITE, FIRST_EXAMPLE, SuspensionBridge, bridge_of
from spanlife.papers.cable.tables import Tables
from spanlife.papers.cable.variables import VARIABLES
from spanlife.reliability.timeline import counting_times, refined_life
from spanlife.study.methods import banded_result, surrogate_result
from spanlife.study.result import Calculation
from spanlife.study.trained import TrainedStudy
from spanlife.support.workers import Workers
from spanlife.surrogates.model import Model

_LEAST_SAMPLES = 400


@dataclass(frozen=True)
class CableStudy(TrainedStudy[CableScenario]):
    site: SuspensionBridge
    earlier_sites: tuple[SuspensionBridge, ...] = ()
    """The examples of earlier releases. A model trained on one still answers for it."""

    name = "cable"
    training_library = "torch"
    design_sizes = (200, 1500, 5000)
    usual_samples = 2000
    most_samples = 20_000
    variables = VARIABLES
    scenario_type = CableScenario

    @property
    def fingerprint(self) -> str:
        return self.site.fingerprint

    @property
    def earlier_fingerprints(self) -> Sequence[str]:
        return [site.fingerprint for site in self.earlier_sites]

    def _built(self, scenario: CableScenario) -> Self:
        return type(self)(bridge_of(scenario))

    def site_of(self, model: Model) -> SuspensionBridge:
        """The bridge that a model was trained on."""
        earlier = {site.fingerprint: site for site in self.earlier_sites}
        return earlier.get(model.card.fingerprint, self.site)

    def simulate(
        self, scenario: CableScenario, seed: int, samples: int, workers: Workers
    ) -> Calculation:
        from spanlife.papers.cable.simulation import simulate

        grid, differ = Grid.covering(scenario), scenario.hangers_differ
        site = self.built_for(scenario).site.with_trucks(scenario.truck_share)
        band = simulate(
            site, grid, seed, samples, workers, hangers_differ=differ, policy=scenario.policy
        ).tables()
        vehicles = samples * site.traffic.vehicles_a_day
        return banded_result(
            self.name,
            scenario,
            [tables.beta(scenario, counting_times(scenario.horizon)) for tables in band],
            {"seed": seed, "samples": samples, "trucks": vehicles, "counted": False},
            curves=band[0].curves(self.site.members, scenario),
        )

    def jumps(self, scenario: CableScenario) -> Sequence[int]:
        every = scenario.replace_every or scenario.horizon
        return range(every, scenario.horizon, every)

    def trucks(self, scenario: CableScenario) -> int:
        return self.usual_samples * self.site.traffic.vehicles_a_day

    def sample_counts(self, scenario: CableScenario) -> tuple[int, int]:
        return _LEAST_SAMPLES, self.usual_samples

    def output(
        self, scenario: CableScenario, model: Model | None, year: int | None = None
    ) -> float:
        """It leaves out the curves that a whole result holds beside the system's β."""
        if (model := self.model_for(scenario, model)) is None:
            return super().output(scenario, model, year)
        beta_at = partial(_tables(model, self.built_for(scenario).site_of(model)).beta, scenario)
        beta = beta_at(np.arange(scenario.horizon + 1.0))
        if year is not None:
            return float(beta[year])
        life = refined_life(beta, beta_at, scenario.target_beta)
        return math.inf if life is None else life

    def _predict(self, scenario: CableScenario, model: Model) -> Calculation:
        tables = _tables(model, self.site_of(model))
        return surrogate_result(
            self.name,
            scenario,
            model,
            partial(tables.beta, scenario),
            evidence={"earlier_example": self.site_of(model) != self.site},
            curves=tables.curves(self.site.members, scenario),
        )

    def _fit(self, design_size: int, seed: int, workers: Workers) -> Model:
        from spanlife.papers.cable.training import train

        return train(self.site, design_size, seed, workers)


_tables = lru_cache(maxsize=8)(Tables.of)

CABLE = CableStudy(EXAMPLE_SITE, earlier_sites=(FIRST_EXAMPLE,))
