"""The weight limit for the details of an assessed site, cracked or not."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from typing import Any, Self

from spanlife.assessment.model import DetailModel, models_of
from spanlife.assessment.preparation import require_prepared
from spanlife.assessment.risk import DetailRisk
from spanlife.assessment.scenario import AssessmentScenario
from spanlife.assessment.site_risk import SiteDetail, can_be_judged
from spanlife.assessment.study import AssessmentStudy
from spanlife.assessment.timeline import past_is_assumed_lighter, require_complete, start_of
from spanlife.decisions.decision import Changes
from spanlife.decisions.inputs import LimitInputs
from spanlife.decisions.study import LimitStudy, advised_in
from spanlife.sites import needs
from spanlife.sites.site import Site
from spanlife.study.result import USED, Calculation
from spanlife.study.scenario import Parameter, Text, Value
from spanlife.support import clock
from spanlife.support.errors import InputError, quoted
from spanlife.support.workers import Workers
from spanlife.surrogates.model import Model

MORE_TRUCKS = 2.0  # assumed, in % a year


@dataclass(frozen=True, kw_only=True)
class DetailName(Text):
    def parse(self, name: str, given: object, values: Mapping[str, Any]) -> str:
        return str(given or "").strip()

    def allowed(self, values: Mapping[str, Any]) -> str:
        return "a detail's name, or nothing for all of them"


@dataclass(frozen=True, kw_only=True)
class SiteLimitScenario(LimitInputs):
    detail: str = DetailName(label="Detail", help="The one that the limit is for.").declare()
    past: str = AssessmentScenario.parameter("past").declare()
    code: str = AssessmentScenario.parameter("code").declare()
    aashto_life: str = AssessmentScenario.parameter("aashto_life").declare()
    crack_factor: float = Parameter(
        label="Factor on the crack's size",
        help="Multiplies every reading, to see how much the advice depends on them.",
        default=1.0,
        low=0.5,
        high=2.0,
        step=0.01,
        hidden=True,
    ).declare()

    def for_assessment(self) -> AssessmentScenario:
        return AssessmentScenario.from_values(
            {name: getattr(self, name) for name in AssessmentScenario.parameters()}
        )


@dataclass(frozen=True)
class SiteLimitStudy(LimitStudy[SiteLimitScenario]):
    own_site: Site | None = None

    name = "site_limit"
    scenario_type = SiteLimitScenario
    trials = 12

    @property
    def assessment(self) -> AssessmentStudy:
        return AssessmentStudy(self.own_site)

    @property
    def site(self) -> Site:
        return self.assessment.site

    @property
    def site_inputs(self) -> dict[str, Value]:
        return self.site.inputs(self.scenario_type)

    def on(self, site: Site) -> Self:
        return type(self)(site)

    def all_details(self, scenario: SiteLimitScenario) -> list[SiteDetail]:
        """Those that have the inputs for a life, in the site's order."""
        require_complete(self.site)
        require_prepared(self.site)
        assessed, factor = scenario.for_assessment(), scenario.crack_factor
        return [
            SiteDetail(
                _with_crack_times(factor, one), assessed, scenario.policy, scenario.stress_factor
            )
            for one in models_of(self.site)
            if can_be_judged(one, assessed.criterion(self.site))
        ]

    def details(self, scenario: SiteLimitScenario, model: Model | None = None) -> list[SiteDetail]:
        name, judged = scenario.detail, self.all_details(scenario)
        cracked = {one.name for one in self.site.details if one.is_cracked}
        if not name and cracked - {one.name for one in judged}:
            raise InputError(
                "a known crack lacks the inputs for a life, so no limit can be called safe. The "
                "site's assessment says what it lacks: have it assessed or repaired now"
            )
        if not judged:
            raise InputError(
                "no detail of the site has the inputs for a life by its code. Its assessment says "
                "what each lacks"
            )
        if chosen := [one for one in judged if name in ("", one.name)]:
            return chosen
        raise InputError(f"detail={quoted(name)}: the site has no detail of that name with a life")

    def start(self, scenario: SiteLimitScenario) -> date | None:
        """A crack that has a date counts from today, whatever the year of the assessment."""
        day = clock.as_day(start_of(self.site, scenario.day))
        is_dated = all(one.last_read_in for one in self.site.details)
        return None if day == scenario.day or (is_dated and day < scenario.day) else day

    def code(self, scenario: SiteLimitScenario) -> needs.Code | None:
        return scenario.for_assessment().criterion(self.site).code

    def steady_past(self, scenario: SiteLimitScenario) -> Changes:
        is_assumed = past_is_assumed_lighter(self.site, scenario.for_assessment())
        matters = not all(one.is_cracked for one in self.site.details)
        return {"past": "steady"} if is_assumed and matters else {}

    def what_ifs(self, scenario: SiteLimitScenario) -> dict[str, Changes]:
        """More trucks to come must not mean fewer in the past."""
        if scenario.volume_growth >= MORE_TRUCKS:
            return {"steady_past": self.steady_past(scenario)}
        past = "steady" if scenario.volume_growth >= 0 else scenario.past
        return {"more_trucks": {"volume_growth": MORE_TRUCKS, "past": past}}

    def influential(
        self, scenario: SiteLimitScenario, governing: DetailRisk
    ) -> tuple[Changes, Sequence[str]]:
        """For the governing detail alone."""
        names = ["vr", "adtt", "growth"] + ["target_beta"] * (not governing.criterion)
        names += ["volume_growth"] * (not self.steady_past(scenario))
        return {"detail": governing.name}, names + ["crack_factor"] * governing.is_cracked

    def simulate(
        self, scenario: SiteLimitScenario, seed: int, samples: int, workers: Workers
    ) -> Calculation:
        run = self.assessment.simulate(self._under_the_advice(scenario), seed, samples, workers)
        curves = {name: one for name, one in run.curves.items() if name == USED}
        own = {"study": self.name, "inputs": scenario.values(), "curves": curves}
        return run.model_copy(update=own | {"advised": advised_in(self.decision(scenario))})

    def trucks(self, scenario: SiteLimitScenario) -> int:
        return self.assessment.trucks(self._under_the_advice(scenario))

    def _under_the_advice(self, scenario: SiteLimitScenario) -> AssessmentScenario:
        """The assessment's simulation follows its weakest uncracked detail, with no split loads."""
        decision = self.decision(scenario)
        limited = scenario.for_assessment().replace(
            gvwl=None if math.isinf(decision.limit_kn) else decision.limit_kn
        )
        governing = decision.governing(decision.policy(decision.limit_kn))
        if (
            scenario.returning
            or scenario.stress_factor != 1
            or governing.is_cracked
            or self.site.details[self.assessment.weakest(limited)].name != governing.name
        ):
            raise InputError(
                "a full simulation can check the limit only for the weakest uncracked detail, with "
                "its own stresses and no split loads"
            )
        return limited


def _with_crack_times(factor: float, model: DetailModel) -> DetailModel:
    crack = model.detail.crack
    if crack is None or factor == 1:
        return model
    detail = model.detail.model_copy(update={"crack": crack.times(factor)})
    return model.remembered(("crack times", factor), lambda: DetailModel(model.site, detail))


SITE_LIMIT = SiteLimitStudy()


def is_assessed(site: Site) -> bool:
    """Whether its limit rests on its own details, and not on the girder study's crack.

    The girder study answers only for a site that holds no more than that study takes, and that
    either sets the study's own parameters or needs the example's values to stand in.
    """
    return bool(site.details) and bool(
        site.opened or site.code or any(map(_is_for_assessment, models_of(site)))
    )


def _is_for_assessment(model: DetailModel) -> bool:
    detail, crack = model.detail, model.detail.crack
    if model.aashto_category or model.eurocode_category or detail.record or detail.inspections:
        return True
    if crack is None:
        return False
    is_complete = not needs.for_method(model.site, detail, "crack")
    # A site that sets the paper's own parameters asks for the paper's model.
    return (is_complete and not detail.girder_study) or bool(
        crack.readings or crack.length_mm or crack.year
    )
