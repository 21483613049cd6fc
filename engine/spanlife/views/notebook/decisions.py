"""The views of what `assess` and `limit` return."""

import math
from collections.abc import Mapping

from spanlife.assessment.result import Assessment, DetailAssessment, MethodName
from spanlife.decisions.advice import Advice
from spanlife.decisions.decision import LimitDecision, within_horizon
from spanlife.study.result import Calculation
from spanlife.support.display import view_of
from spanlife.views.charts.assessment import beta_chart, lives_chart
from spanlife.views.charts.limit import life_chart
from spanlife.views.charts.limit_options import money_chart, range_chart, risk_chart
from spanlife.views.notebook.view import (
    Charts,
    Columns,
    StudyView,
    horizon_in,
    life_columns,
    limit_column,
)
from spanlife.views.sentences.assessment import answer
from spanlife.views.sentences.assessment.names import METHODS
from spanlife.views.sentences.method import fast_source_text
from spanlife.views.sentences.numbers import life_text, limit_text, named
from spanlife.views.sentences.wording import Rows


@view_of.register(Assessment)
class AssessmentView(StudyView[Assessment]):
    def verdict(self) -> list[str]:
        if self.origin:
            return [answer.answer(self.origin.study.site, self.shown, self.units)]
        if (detail := self.shown.governing_detail) is None:
            return ["No detail can be assessed yet."]
        life = life_text(within_horizon(detail.life), horizon_in(self.shown.inputs))
        return [f"{named([detail.name])} governs, with a life of {life}."]

    def tables(self) -> Mapping[str, Rows]:
        if not self.origin:
            return {}
        return answer.verdict_tables(self.origin.study.site, self.shown, self.units)

    def notes(self) -> list[str]:
        if not self.origin:
            return []
        return answer.remarks(self.origin.study.site, self.shown, self.units)

    def columns(self) -> Columns:
        """A row for each life that counts. A detail with none has one row, with no method."""
        rows = [
            (detail.name, METHODS[method] if method else "Not assessed", life)
            for detail in self.shown.details
            for method, life in _lives_of(detail)
        ]
        return {
            "detail": [name for name, _, _ in rows],
            "method": [method for _, method, _ in rows],
            **life_columns([life for *_, life in rows], horizon_in(self.shown.inputs)),
            "governing detail": [name == self.shown.governing for name, _, _ in rows],
        }

    def charts(self) -> Charts:
        found = self.shown
        return {
            "lives": lambda: lives_chart(found, len(found.details)) if found.governing else None,
            "beta": lambda: beta_chart(found),
        }


def _lives_of(detail: DetailAssessment) -> list[tuple[MethodName | None, float | None]]:
    if detail.crack:
        return [("crack", detail.crack.life_years)]
    return [*detail.lives().items()] or [(None, math.nan)]


@view_of.register(Advice)
class AdviceView(StudyView[Advice]):
    def verdict(self) -> list[str]:
        if self.origin:
            about = self.origin.scenario, self._result
            return [self.wording.answer(*about), *self.wording.remarks(*about)]
        advice = self.shown
        limit = f", at {limit_text(advice.gvwl, self.units)}" if advice.gvwl else ""
        life = life_text(advice.life_years, horizon_in(advice.inputs))
        said = f"The outcome is '{advice.outcome}'{limit}, with a life of {life}."
        return [f"Act now. {said}" if advice.act_now else said]

    def tables(self) -> Mapping[str, Rows]:
        return self.wording.tables(self.origin.scenario, self._result) if self.origin else {}

    def notes(self) -> list[str]:
        return [fast_source_text(self.shown.surrogate or self.shown.quick)]

    def columns(self) -> Columns:
        options, inputs = self.shown.options, self.shown.inputs
        return {
            "option": [one.name for one in options],
            **limit_column([one.gvwl for one in options], self.units),
            **life_columns([one.life_years for one in options], horizon_in(inputs)),
            "meets target": [one.meets_target for one in options],
            "risk": [math.nan if one.risk is None else one.risk for one in options],
            f"present cost ({inputs['currency'] or 'as the prices'})": [
                one.cost for one in options
            ],
            "cheapest": [one.name == self.shown.cheapest for one in options],
        }

    def charts(self) -> Charts:
        return {
            "life": lambda: life_chart(self._decision, self.units),
            "risk": lambda: risk_chart(self._decision, self.units),
            "cost": lambda: money_chart(self._decision, self.units),
            "range": lambda: range_chart(self._decision, self.units),
        }

    @property
    def _result(self) -> Calculation:
        study, scenario, model = self.origin
        result: Calculation = study.predict(scenario, model)
        return result

    @property
    def _decision(self) -> LimitDecision:
        study, scenario, model = self.required_origin()
        decision: LimitDecision = study.decision(scenario, model)
        return decision
