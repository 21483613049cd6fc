"""The weight limit for an assessed site as a study, whose curve is its governing detail's."""

import math
from dataclasses import dataclass
from typing import Self

import numpy as np

from spanlife.assessment.model import DetailModel, models_of
from spanlife.assessment.scenario import AssessmentScenario
from spanlife.assessment.study import AssessmentStudy
from spanlife.decisions.limit.site import SiteDecision, SiteLimitScenario, site_decision_for
from spanlife.reliability.index import bounded_beta
from spanlife.reliability.sn_model import FURTHEST_BETA
from spanlife.sites.placing import flange_at
from spanlife.sites.site_study import SiteStudy
from spanlife.sites.user_site import UserSite
from spanlife.study.result import Calculation, LimitAdvised
from spanlife.study.scenario import Value
from spanlife.support.errors import InputError
from spanlife.support.workers import Workers
from spanlife.surrogates.model import Model


@dataclass(frozen=True)
class SiteLimitStudy(SiteStudy[SiteLimitScenario]):
    own_site: UserSite | None = None

    name = "site_limit"
    scenario_type = SiteLimitScenario

    @property
    def assessment(self) -> AssessmentStudy:
        return AssessmentStudy(self.own_site)

    @property
    def site_inputs(self) -> dict[str, Value]:
        return self.assessment.site.inputs(self.scenario_type)

    def on(self, site: UserSite) -> Self:
        return type(self)(site)

    def decision(self, scenario: SiteLimitScenario, model: Model | None = None) -> SiteDecision:
        self.assessment.assess(scenario.for_assessment())  # It names any input that is missing.
        return site_decision_for(scenario, self.assessment.site, self.site_tag)

    def predict(self, scenario: SiteLimitScenario, model: Model | None = None) -> Calculation:
        decision = self.decision(scenario)
        advice, pf = (
            decision.advice,
            decision.risks(decision.limit_kn, np.arange(scenario.horizon + 1.0)),
        )
        return Calculation(
            study=self.name,
            inputs=scenario.values(),
            method="surrogate",
            years=tuple(range(scenario.horizon + 1)),
            pf=pf.tolist(),
            beta=bounded_beta(pf, FURTHEST_BETA).tolist(),
            life_years=advice.life_years,
            site=self.site_tag,
            advised=LimitAdvised(outcome=advice.outcome, gvwl=advice.gvwl),
        )

    def simulate(
        self, scenario: SiteLimitScenario, seed: int, samples: int, workers: Workers
    ) -> Calculation:
        run = self.assessment.simulate(self._under_the_advice(scenario), seed, samples, workers)
        advised = self.predict(scenario).advised
        return run.model_copy(
            update={
                "study": self.name,
                "inputs": scenario.values(),
                "advised": advised,
                "curves": {},
            }
        )

    def trucks(self, scenario: SiteLimitScenario) -> int:
        return self.assessment.trucks(self._under_the_advice(scenario))

    def _under_the_advice(self, scenario: SiteLimitScenario) -> AssessmentScenario:
        """The assessment's simulation follows its weakest uncracked detail, with no split loads."""
        decision = self.decision(scenario)
        limited = scenario.for_assessment().replace(
            gvwl=None if math.isinf(decision.limit_kn) else decision.limit_kn
        )
        governing, details = decision.governing(decision.limit_kn), self.assessment.site.details
        if (
            scenario.returning
            or governing.cracked
            or details[self.assessment.weakest(limited)].name != governing.name
        ):
            raise InputError(
                "a full simulation can check the limit only for the weakest uncracked detail, and "
                "with no split loads"
            )
        return limited


SITE_LIMIT = SiteLimitStudy()


def is_assessed(site: UserSite) -> bool:
    """Whether its limit rests on its own details, and not on the girder study's crack.

    The girder study answers only for a site that holds no more than that study takes, and that
    either sets the study's own parameters or needs the example's values to stand in.
    """
    return bool(site.details) and (
        site.opened is not None or any(map(_is_for_assessment, models_of(site)))
    )


def _is_for_assessment(model: DetailModel) -> bool:
    detail, crack = model.detail, model.detail.crack
    if model.aashto_category or model.eurocode_category or detail.record or detail.inspections:
        return True
    if crack is None:
        return False
    is_complete = bool(
        model.site.adtt and model.lines and all(flange_at(model.site.bridge, detail))
    )
    # A site that sets the paper's own parameters asks for the paper's model.
    return (is_complete and not detail.girder_study) or bool(
        crack.readings or crack.length_mm or crack.year
    )
