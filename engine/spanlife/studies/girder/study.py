"""The girder study, put together."""

from dataclasses import dataclass

from spanlife.reliability.timeline import accumulated
from spanlife.studies.girder import surrogate, wording
from spanlife.studies.girder.limit_state import LimitState
from spanlife.studies.girder.scenario import GirderScenario
from spanlife.studies.girder.site import STRESS_PER_MOMENT, Site, example_site
from spanlife.studies.methods import simulated_result, surrogate_result
from spanlife.studies.result import Result
from spanlife.studies.study import Claim, Study
from spanlife.surrogates.model import Model
from spanlife.workers import Workers


@dataclass(frozen=True)
class GirderStudy(Study[GirderScenario]):
    site: Site

    name = "girder"
    title = "Cracked girder"
    caveat = (
        "The bridge is an example, calibrated to Nie et al. (2022). "
        "The result does not replace an engineer's assessment."
    )
    training_library = "torch"
    design_unit = "simulated traffic scenarios"
    design_sizes = (10, 500, 1000)
    scenario_type = GirderScenario

    @property
    def fingerprint(self) -> str:
        return self.site.fingerprint

    def _predict(self, scenario: GirderScenario, model: Model) -> Result:
        damage = surrogate.yearly_damage(self.site.fleet, model, scenario)
        beta_after = LimitState(scenario).beta
        return surrogate_result(
            self.name,
            scenario,
            model,
            lambda years: beta_after(accumulated(damage, years)),
            wording.warnings(self.site.fleet, scenario),
        )

    def simulate(
        self, scenario: GirderScenario, seed: int, samples: int, workers: Workers
    ) -> Result:
        from spanlife.studies.girder.simulation import simulate

        counts, trucks = simulate(self.site, scenario, seed, samples, workers)
        warnings = wording.warnings(self.site.fleet, scenario)
        return simulated_result(self.name, scenario, counts, seed, trucks, warnings)

    def answer(self, scenario: GirderScenario, result: Result, model: Model | None = None) -> str:
        if model is None or scenario.gvwl is None:
            return wording.answer(scenario, result, None)
        return wording.answer(scenario, result, self.predict(scenario.replace(gvwl=None), model))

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
