"""The assessment as a study, which gives it sweeps, jobs and the check by full simulation."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from spanlife.assessment.methods import assess_site
from spanlife.assessment.model import DetailModel, models_of
from spanlife.assessment.result import Assessment
from spanlife.assessment.scenario import AssessmentScenario
from spanlife.assessment.timeline import Timeline, damage_to
from spanlife.reliability.index import failure_probability
from spanlife.sites.example import EXAMPLE_SITE
from spanlife.sites.site import Site
from spanlife.sites.site_study import SiteStudy
from spanlife.study.methods import simulated_result
from spanlife.study.result import Calculation
from spanlife.study.scenario import Value
from spanlife.support.errors import InputError
from spanlife.support.workers import Workers
from spanlife.surrogates.model import Model
from spanlife.traffic.fleet import DAYS_A_YEAR

MOST_TRUCKS_A_YEAR = 20_000
"""A simulation sends this many across in each year, and scales their damage up to the year's."""


@dataclass(frozen=True)
class AssessmentStudy(SiteStudy[AssessmentScenario]):
    """Its curve is the JCSS model's, for the uncracked detail that reaches the target first."""

    own_site: Site | None = None

    name = "assessment"
    scenario_type = AssessmentScenario

    @property
    def site(self) -> Site:
        return self.own_site or EXAMPLE_SITE

    @property
    def site_inputs(self) -> dict[str, Value]:
        return self.site.inputs(self.scenario_type)

    def on(self, site: Site) -> Self:
        return type(self)(site)

    def assess(self, scenario: AssessmentScenario) -> Assessment:
        """Every detail by every method, with no warnings yet."""
        return assess_site(self.site, scenario)

    def weakest(self, scenario: AssessmentScenario) -> int:
        """The index of the detail whose curve this study gives."""
        ranks = {
            index: (np.inf if one.life_years is None else one.life_years, one.beta[-1])
            for index, detail in enumerate(self.assess(scenario).details)
            if (one := detail.reliability)
        }
        if not ranks:
            raise InputError(
                "no detail has a reliability over time: that needs a detail with no known crack, a "
                "category, and a place on the beam, influence lines or a strain record"
            )
        return min(ranks, key=ranks.__getitem__)

    def predict(self, scenario: AssessmentScenario, model: Model | None = None) -> Calculation:
        detail = self.assess(scenario).details[self.weakest(scenario)]
        assert detail.reliability
        return Calculation(
            study=self.name,
            inputs=scenario.values(),
            method="surrogate",
            years=detail.reliability.years,
            pf=failure_probability(detail.reliability.beta).tolist(),
            beta=detail.reliability.beta,
            life_years=detail.reliability.life_years,
            site=self.site_tag,
            curves={"eurocode_damage": detail.eurocode.damage} if detail.eurocode else {},
        )

    def simulate(
        self, scenario: AssessmentScenario, seed: int, samples: int, workers: Workers
    ) -> Calculation:
        from spanlife.assessment.simulation import failed_details, simulate_damage

        model, timeline = self._weakest_model(scenario), Timeline.of(self.site, scenario)
        if model.detail.record:  # It was measured, so there are no trucks to send across.
            cubes, eurocode = damage_to(model, timeline)
            variance, trucks = None, 0
        else:
            cubes, eurocode, variance, trucks = simulate_damage(
                model, timeline, MOST_TRUCKS_A_YEAR, seed, workers
            )
        assert model.sn_model
        counts = failed_details(model.sn_model, cubes, variance, seed, samples, workers)
        curves = {"eurocode_damage": eurocode.totals} if model.eurocode_category else {}
        return simulated_result(
            self.name, scenario, counts, seed, trucks, site=self.site_tag, curves=curves
        )

    def trucks(self, scenario: AssessmentScenario) -> int:
        timeline = Timeline.of(self.site, scenario)
        yearly = DAYS_A_YEAR * np.append(timeline.past.adtt, timeline.future.adtt)
        return round(float(np.minimum(yearly, MOST_TRUCKS_A_YEAR).sum()))

    def _weakest_model(self, scenario: AssessmentScenario) -> DetailModel:
        return models_of(self.site)[self.weakest(scenario)]


ASSESSMENT = AssessmentStudy()
