"""The growth study, put together."""

from dataclasses import dataclass

from spanlife.studies.growth import surrogate, wording
from spanlife.studies.growth.scenario import GrowthScenario
from spanlife.studies.growth.site import EXAMPLE_SITE, Site
from spanlife.studies.methods import simulated_result, surrogate_result
from spanlife.studies.result import Result
from spanlife.studies.study import Claim, Study
from spanlife.surrogates.model import Model
from spanlife.workers import Workers


@dataclass(frozen=True)
class GrowthStudy(Study[GrowthScenario]):
    site: Site

    name = "growth"
    title = "Heavier trucks"
    caveat = (
        "The bridge and its trucks are an example, calibrated to Yan et al. (2017). "
        "The result does not replace an engineer's assessment."
    )
    training_library = "sklearn"
    design_unit = "road profiles"
    design_sizes = (256, 1280, 4096)
    scenario_type = GrowthScenario

    @property
    def fingerprint(self) -> str:
        return self.site.fingerprint

    def simulate(
        self, scenario: GrowthScenario, seed: int, samples: int, workers: Workers
    ) -> Result:
        from spanlife.studies.growth.simulation import simulate

        counts, trucks = simulate(self.site, scenario, seed, samples, workers)
        return simulated_result(
            self.name, scenario, counts, seed, trucks, wording.warnings(self.site, scenario)
        )

    def answer(self, scenario: GrowthScenario, result: Result, model: Model | None = None) -> str:
        return wording.answer(scenario, result)

    def trucks(self, scenario: GrowthScenario) -> int:
        return round(scenario.trucks_a_year * scenario.horizon)

    def claims(self, model: Model, workers: Workers) -> list[Claim]:
        from spanlife.studies.growth.published import claims

        return claims(self.site, model)

    def calibrate(self, workers: Workers) -> dict[str, tuple[float, float]]:
        from spanlife.studies.growth.published import fitted_constants

        return fitted_constants(self.site, self.load_model())

    def _predict(self, scenario: GrowthScenario, model: Model) -> Result:
        heaviest = zip(self.site.fleet.classes, self.site.heaviest_grown_kn(scenario), strict=True)
        model.require_trained_on(
            {"speed": scenario.speed} | {f"{c.name} in kN": w for c, w in heaviest}
        )
        trucks = surrogate.trucks_by_year(self.site, model, scenario)
        beta_at = surrogate.beta_over_time(trucks, scenario.sampling)
        return surrogate_result(
            self.name, scenario, model, beta_at, wording.warnings(self.site, scenario)
        )

    def _fit(self, design_size: int, seed: int, workers: Workers) -> Model:
        from spanlife.studies.growth.training import train

        return train(self.site, design_size, seed, workers)


GROWTH = GrowthStudy(EXAMPLE_SITE)
