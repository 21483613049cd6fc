"""What the parts of the Assessment page are functions of."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from parts.frame.verdict import Warnings
from parts.study.pins import Outcome
from spanlife.assessment.result import Assessment
from spanlife.assessment.scenario import AssessmentScenario
from spanlife.assessment.study import AssessmentStudy
from spanlife.decisions.decision import within_horizon
from spanlife.study.notice import Notice
from spanlife.support.units import System
from spanlife.views.charts.assessment import lives_chart
from spanlife.views.charts.chart import Chart
from spanlife.views.sentences.assessment.answer import life_cell
from spanlife.views.sentences.assessment.names import METHODS
from spanlife.views.sentences.assessment.warnings import assessment_notices


@dataclass(frozen=True)
class Assessed:
    """The sliders at one moment, and the assessment for them."""

    scenario: AssessmentScenario
    assessment: Assessment
    notices: tuple[Notice, ...]

    @classmethod
    def of(cls, study: AssessmentStudy, scenario: AssessmentScenario) -> "Assessed":
        assessment = study.assess(scenario)
        return cls(scenario, assessment, assessment_notices(study.site, assessment))

    @property
    def crack_governs(self) -> bool:
        return bool((detail := self.assessment.governing_detail) and detail.cracked)


def outcome_of(case: Assessed, units: System) -> Outcome:
    """A pinned scenario's row: the governing detail, and its life by each method."""
    detail = case.assessment.governing_detail
    lives = detail.lives() if detail else {}
    used = {method for one in case.assessment.details for method in one.lives()}
    cells = {
        label: life_cell(lives[method], case.scenario.horizon) if method in lives else "–"
        for method, label in METHODS.items()
        if method in used
    }
    if detail and detail.cracked:
        cells = {METHODS["crack"]: life_cell(within_horizon(detail.life), case.scenario.horizon)}
    warnings = Warnings.of(case.notices, units).decisive
    return Outcome({"Governs": case.assessment.governing or "–"} | cells, warnings)


def compared_chart(study: AssessmentStudy, scenarios: Mapping[str, AssessmentScenario]) -> Chart:
    """The lives of each scenario's governing detail, over the shortest of their horizons."""
    horizon = min(scenario.horizon for scenario in scenarios.values())
    found = {name: study.assess(replace(one, horizon=horizon)) for name, one in scenarios.items()}
    rows = tuple(
        detail.model_copy(update={"name": name})
        for name, assessment in found.items()
        if (detail := assessment.governing_detail)
    )
    chart = lives_chart(next(iter(found.values())).model_copy(update={"details": rows}))
    description = "The years left for the governing detail in each scenario, by each method."
    return replace(chart, name="pinned", description=description)
