"""The views of what `run`, `train` and `validate` return."""

from collections.abc import Mapping, Sequence
from dataclasses import fields

from spanlife.study.claim import Claim, Claims
from spanlife.study.result import Result
from spanlife.support.display import view_of
from spanlife.surrogates.model import Errors, Trained
from spanlife.views.charts import training
from spanlife.views.charts.reliability import over_time
from spanlife.views.charts.validation import agreement_chart, agreement_text
from spanlife.views.notebook.view import Charts, Columns, StudyView, View
from spanlife.views.sentences.method import source_text
from spanlife.views.sentences.numbers import chance_text, span_text
from spanlife.views.sentences.studies import WORDINGS
from spanlife.views.sentences.wording import Rows

_YEARS_SHOWN = 5


@view_of.register(Result)
class ResultView(StudyView[Result]):
    def verdict(self) -> list[str]:
        result = self.shown
        if self.origin:
            about = self.origin.scenario, result
            return [self.wording.answer(*about), *self.wording.remarks(*about)]
        under = f", with the outcome '{result.advised.outcome}'" if result.advised else ""
        life = "used up" if result.life_years == 0 else span_text(result)
        return [f"In the study '{result.study}' the life is {life}{under}."]

    def tables(self) -> Mapping[str, Rows]:
        result, last = self.shown, self.shown.years[-1]
        years = sorted({*result.years[:: max(1, last // _YEARS_SHOWN)], last})
        rows = [(str(one), chance_text(result.pf[one]), f"{result.beta[one]:.2f}") for one in years]
        return {"": [("Year", WORDINGS[result.study].risk_label, "β"), *rows]}

    def notes(self) -> list[str]:
        return [source_text(self.shown)]

    def columns(self) -> Columns:
        return self.shown.columns()

    def charts(self) -> Charts:
        return {
            "beta": lambda: over_time(self.shown, "beta"),
            "pf": lambda: over_time(self.shown, "pf"),
        }


@view_of.register(Trained)
class TrainedView(View[Trained]):
    """Its origin is the model."""

    def verdict(self) -> list[str]:
        return [
            f"The model {self.shown.model} passed the accuracy test: {self.shown.card.held_out}.",
            "That measures the shortcut alone, and not how well the model fits a real bridge.",
        ]

    def tables(self) -> Mapping[str, Rows]:
        rows = [
            (name, *(f"{error:.2%}" for error in dict(errors).values()))
            for name, errors in self._errors.items()
        ]
        return {"Errors on held-out scenarios": [("", "Median", "95% within", "Worst"), *rows]}

    def columns(self) -> Columns:
        errors = self._errors
        return {"model": list(errors)} | {
            f"{name} error (%)": [100 * getattr(one, name) for one in errors.values()]
            for name in Errors.model_fields
        }

    def charts(self) -> Charts:
        return {
            "accuracy": lambda: training.predicted_against_true(self.required_origin()),
            "errors": lambda: training.held_out_errors(self.required_origin()),
            "training": lambda: training.training_curve(self.required_origin()),
        }

    @property
    def _errors(self) -> dict[str, Errors]:
        test = self.shown.card.held_out
        return {self.shown.model: test.errors, test.baseline: test.errors_untrained}


@view_of.register(Claims)
class ClaimsView(View[Claims]):
    def verdict(self) -> list[str]:
        held = [claim.holds for claim in self.shown if claim.role == "check"]
        said = f"Of {len(held)} checks against published values, {sum(map(bool, held))} hold."
        return [said, agreement_text(self.shown)]

    def warnings(self) -> Sequence[str]:
        return [
            f"{one.claim} is {one.computed_text} here, and {one.published} in the paper."
            for one in self.shown
            if one.holds is False
        ]

    def tables(self) -> Mapping[str, Rows]:
        holds = {True: "Yes", False: "No", None: ""}
        rows = [
            (one.study, one.claim, one.role, one.published, one.computed_text, holds[one.holds])
            for one in self.shown
        ]
        return {"": [("Study", "Value", "Role", "Published", "Ours", "Holds"), *rows]}

    def columns(self) -> Columns:
        columns = {one.name: [getattr(c, one.name) for c in self.shown] for one in fields(Claim)}
        shares = columns.pop("difference")
        return columns | {"difference (%)": [one and 100 * one for one in shares]}

    def charts(self) -> Charts:
        titles = {claim.study: WORDINGS[claim.study].title for claim in self.shown}
        return {"agreement": lambda: agreement_chart(self.shown, titles)}
