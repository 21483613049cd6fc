"""The advice on a weight limit for an assessed site, in words."""

import math

from spanlife.decisions.limit.site import SiteDecision, SiteLimitScenario
from spanlife.decisions.options import options_for
from spanlife.decisions.site_study import SiteLimitStudy
from spanlife.decisions.limit.site_study import SiteLimitStudy
from spanlife.study.notice import Notice
from spanlife.study.result import Calculation
from spanlife.support.units import System
from spanlife.views.sentences import limit
from spanlife.views.sentences.assessment.wording import AssessmentWording
from spanlife.views.sentences.limit_options import advised_label, option_rows, subject_text
from spanlife.views.sentences.limit_warnings import limit_notices
from spanlife.views.sentences.numbers import life_text, limit_text
from spanlife.views.sentences.wording import Rows, Wording

METHODS = (
    "A known crack's life is by fracture mechanics, and any other detail's by the JCSS S-N model. "
    "The assessment's lives by AASHTO or Eurocode can be shorter."
)


class SiteLimitWording(Wording[SiteLimitStudy, SiteLimitScenario]):
    title = "Your bridge's limit"
    about = AssessmentWording.about

    @property
    def subject(self) -> str:
        return AssessmentWording(self.study.assessment, self.units).subject

    @property
    def caveat(self) -> str:
        return AssessmentWording(self.study.assessment, self.units).caveat

    def answer(self, scenario: SiteLimitScenario, result: Calculation) -> str:
        decision = self.study.decision(scenario)
        if result.simulation:
            subject = subject_text(decision, decision.limit_kn)
            return limit.simulated_text(subject, scenario.years, result, self.units)
        return limit.advice_text(decision, self.units)

    def remarks(self, scenario: SiteLimitScenario, result: Calculation) -> list[str]:
        if result.simulation:
            return [limit.STRENGTH_RATING]
        return [*limit.all_remarks(self.study.decision(scenario), self.units), METHODS]

    def notices(self, scenario: SiteLimitScenario, result: Calculation) -> tuple[Notice, ...]:
        return limit_notices(self.study.decision(scenario))

    def tables(self, scenario: SiteLimitScenario, result: Calculation) -> dict[str, Rows]:
        decision = self.study.decision(scenario)
        return {
            "Each detail's life": detail_rows(decision, self.units),
            "The options": option_rows(options_for(decision), self.units),
        }

    def brief(self, scenario: SiteLimitScenario, result: Calculation) -> dict[str, str]:
        return {} if result.simulation else limit.brief(self.study.decision(scenario), self.units)


def detail_rows(decision: SiteDecision, units: System) -> Rows:
    """Every detail under each limit in question, the governing one first."""
    scenario = decision.scenario
    limits = {"No limit": math.inf}
    for name, limit_kn in (
        ("Posted", scenario.gvwl),
        (advised_label(decision), decision.advice.gvwl),
        ("Proposed", scenario.proposed),
    ):
        if limit_kn:
            limits[f"{name}: {limit_text(limit_kn, units)}"] = limit_kn
    rows = [("Detail", "Crack", *limits)]
    for detail in sorted(
        decision.all_details, key=lambda one: decision.life_of(one, decision.limit_kn)
    ):
        lives = (decision.risk_of(detail, limit_kn).life_years for limit_kn in limits.values())
        rows.append(
            (
                detail.name,
                "Known" if detail.cracked else "None known",
                *(life_text(life, scenario.horizon) for life in lives),
            )
        )
    return rows
