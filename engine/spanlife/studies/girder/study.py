"""The girder study, put together."""

from dataclasses import dataclass

import numpy as np

from spanlife.reliability.index import reliability_index, reliable_life
from spanlife.reliability.monte_carlo import CONFIDENCE, FailureCounts, samples_to_resolve
from spanlife.studies.girder import surrogate, wording
from spanlife.studies.girder.scenario import GirderScenario
from spanlife.studies.girder.site import STRESS_PER_MOMENT, Site, example_site
from spanlife.studies.result import Result, SimulationSource, SurrogateSource
from spanlife.studies.study import Claim, Study
from spanlife.studies.wording import bound_warnings
from spanlife.surrogates.model import Model
from spanlife.workers import Workers

_SAMPLES = 1_000_000  # Nie et al. 2022, §7


@dataclass(frozen=True)
class GirderStudy(Study[GirderScenario]):
    site: Site

    name = "girder"
    title = "Cracked girder"
    caveat = (
        "The bridge is an example, calibrated to Nie et al. (2022). "
        "The result does not replace an engineer's assessment."
    )
    design_sizes = (10, 500, 1000)
    scenario_type = GirderScenario

    @property
    def fingerprint(self) -> str:
        return self.site.fingerprint

    def _predict(self, scenario: GirderScenario, model: Model) -> Result:
        damage = surrogate.yearly_damage(self.site.fleet, model, scenario)
        beta, life = surrogate.reliability(scenario, damage)
        source = SurrogateSource(model=model.name, held_out=model.card.held_out)
        warnings = wording.warnings(self.site.fleet, scenario)
        return Result.of(self.name, scenario, beta, life, source, warnings)

    def simulate(
        self, scenario: GirderScenario, seed: int, samples: int, workers: Workers
    ) -> Result:
        from spanlife.studies.girder.simulation import STEPS_A_YEAR, simulate

        counts, trucks = simulate(self.site, scenario, seed, samples, workers)
        yearly = FailureCounts(counts.failures[::STEPS_A_YEAR], samples)
        times = np.arange(counts.failures.size) / STEPS_A_YEAR
        life, life_high, life_low = (
            reliable_life(times, reliability_index(pf), scenario.target_beta)
            for pf in (counts.pf, *counts.band())
        )
        pf_low, pf_high = yearly.band()
        source = SimulationSource(
            seed=seed,
            samples=samples,
            trucks=trucks,
            confidence=CONFIDENCE,
            pf_low=pf_low.tolist(),
            pf_high=pf_high.tolist(),
            life_low=life_low,
            life_high=life_high,
        )
        warnings = wording.warnings(self.site.fleet, scenario) + bound_warnings(yearly)
        return Result.of(self.name, scenario, reliability_index(yearly.pf), life, source, warnings)

    def answer(self, scenario: GirderScenario, result: Result, model: Model | None = None) -> str:
        if model is None or scenario.gvwl is None:
            return wording.answer(scenario, result, None)
        return wording.answer(scenario, result, self.predict(scenario.replace(gvwl=None), model))

    def sample_counts(self, scenario: GirderScenario) -> tuple[int, int]:
        least = samples_to_resolve(scenario.target_beta)
        return least, max(least, _SAMPLES)

    def trucks(self, scenario: GirderScenario) -> int:
        return scenario.arriving_trucks

    def claims(self, model: Model, workers: Workers) -> list[Claim]:
        from spanlife.studies.girder.published import claims

        return claims(self, self.site, model, workers)

    def calibrate(self, workers: Workers) -> dict[str, tuple[float, float]]:
        from spanlife.studies.girder.published import fit_stress_per_moment

        return {
            "stress per unit moment (MPa/kNm)": (STRESS_PER_MOMENT, fit_stress_per_moment(workers))
        }

    def _fit(self, design_size: int, seed: int, workers: Workers) -> Model:
        from spanlife.studies.girder.training import train

        return train(self.site, design_size, seed, workers)


GIRDER = GirderStudy(example_site())
