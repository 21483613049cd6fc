"""The assessment as a study, in words."""

from collections.abc import Iterable

from spanlife.assessment.scenario import AssessmentScenario
from spanlife.assessment.study import AssessmentStudy
from spanlife.study.notice import Notice, decisive
from spanlife.study.result import USED, Calculation
from spanlife.views.sentences.about.assessment import ABOUT
from spanlife.views.sentences.assessment.answer import (
    CAVEAT,
    answer,
    comparison_tables,
    verdict_tables,
)
from spanlife.views.sentences.assessment.codes import BETA_COMPARES, JCSS_STANDS_IN
from spanlife.views.sentences.assessment.names import code_text
from spanlife.views.sentences.assessment.warnings import assessment_notices
from spanlife.views.sentences.numbers import chance_text, figure, named, span_text
from spanlife.views.sentences.stand_ins import assumed_fleet_text
from spanlife.views.sentences.wording import Rows, Wording


class AssessmentWording(Wording[AssessmentStudy, AssessmentScenario]):
    title = "Assessment"
    about = ABOUT
    risk_label = "Chance of a crack since opening"

    @property
    def subject(self) -> str:
        if self.study.own_site:
            return "It is for your site as you described it."
        return "The bridge is a made-up example."

    @property
    def caveat(self) -> str:
        return f"{self.subject} {CAVEAT}"

    def answer(self, scenario: AssessmentScenario, result: Calculation) -> str:
        details = self.study.site.details
        name = named([details[self.study.weakest(scenario)].name])
        criterion = scenario.criterion(self.study.site)
        if criterion.is_a_count:
            outcome = "has no life left" if result.life_years == 0 else f"lasts {span_text(result)}"
        elif result.life_years == 0:
            outcome = f"has reached the target risk already, at {chance_text(result.pf[0])}"
        else:
            outcome = f"stays within the target risk for {span_text(result)}"
        outcome += assumed_fleet_text(self.study.site)
        if cracked := [detail.name for detail in details if detail.is_cracked]:
            return (
                f"A crack is known at {named(cracked)}, and this curve is not for it. Of the "
                f"other details, by {code_text(criterion)}, {name} {outcome}."
            )
        return f"By {code_text(criterion)}, {name} {outcome}."

    def remarks(self, scenario: AssessmentScenario, result: Calculation) -> list[str]:
        if not result.simulation:
            said = answer(self.study.site, self.study.assess(scenario), self.units)
            return [said, *[BETA_COMPARES.template] * (USED in result.curves)]
        found = []
        if (
            USED not in result.curves
            and self.study.site.details[self.study.weakest(scenario)].inspections
        ):
            found.append("The simulation gives inspections no credit, so its life can be shorter.")
        simulated, fast = (
            one.curves.get("eurocode_damage") for one in (result, self.study.predict(scenario))
        )
        if not (simulated and fast and result.simulation.trucks):
            return found
        return [
            *found,
            f"Eurocode's damage sum by the horizon is {figure(simulated[-1], 3)} by simulation, "
            f"and {figure(fast[-1], 3)} by the spectrum.",
        ]

    def notices(self, scenario: AssessmentScenario, result: Calculation) -> Iterable[Notice]:
        site = self.study.site
        if cracked := tuple(detail.name for detail in site.details if detail.is_cracked):
            yield decisive("crack_left_out", names=cracked).says(
                "This life is for the details with no known crack, and leaves out {names:named}."
            )
        yield from assessment_notices(site, self.study.assess(scenario))

    def output_notices(self, scenario: AssessmentScenario, *, of_beta: bool) -> Iterable[Notice]:
        assessment = self.study.assess(scenario)
        if of_beta and assessment.criterion.is_a_count:
            yield BETA_COMPARES
        if not (of_beta or assessment.code) and any(one.lives() for one in assessment.details):
            yield JCSS_STANDS_IN
        yield from assessment_notices(self.study.site, assessment)

    def tables(self, scenario: AssessmentScenario, result: Calculation) -> dict[str, Rows]:
        return self.summaries(scenario)

    def summaries(self, scenario: AssessmentScenario) -> dict[str, Rows]:
        """Every detail's lives, in tables by their titles."""
        assessment = self.study.assess(scenario)
        about = self.study.site, assessment, self.units
        start = "For comparison: " if assessment.code else ""
        compared = {start + title: rows for title, rows in comparison_tables(*about).items()}
        return verdict_tables(*about) | compared
