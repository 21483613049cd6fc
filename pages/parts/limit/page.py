"""The parts of the weight limit's page: the advice, the options, the cost and Present."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, TypeVar, cast

from parts.frame.presentation import Views
from parts.frame.slide import IN_THEIR_VIEW, WARNINGS, Footer, show_slide, show_warnings_slide
from parts.limit.views import VIEWS, choice, costs
from parts.live import blocks
from parts.live.blocks import Block
from parts.study.case import Case
from parts.study.page import StudyPage
from parts.study.pins import Outcome
from spanlife.decisions.decision import LimitDecision
from spanlife.decisions.options import options_for
from spanlife.decisions.site_study import SiteLimitStudy
from spanlife.explore.response import Response
from spanlife.study.pins import NOW
from spanlife.study.scenario import Scenario
from spanlife.support.units import System
from spanlife.views.charts import limit as figures
from spanlife.views.charts.chart import Chart
from spanlife.views.charts.explore import tornado_chart
from spanlife.views.charts.limit_options import money_chart, range_chart
from spanlife.views.charts.reliability import over_time
from spanlife.views.charts.road_sign import road_sign
from spanlife.views.sentences.limit import advice as sentences
from spanlife.views.sentences.limit import options as words
from spanlife.views.sentences.limit.tables import outcome_cells, policy_rows
from spanlife.views.sentences.limit.wording import LimitWording
from spanlife.views.sentences.notices import with_labels

T = TypeVar("T")
_Charts = dict[str, Callable[[LimitDecision, System], Chart | None]]
_COST_CHARTS: _Charts = {
    "What does it cost?": money_chart,
    "How much traffic does it turn away?": figures.cost_chart,
    "Enforce it, or tighten it?": figures.enforcement_chart,
}
_SURENESS_CHARTS: _Charts = {
    "How sure is the advice?": range_chart,
    "Which uncertainty drives the risk?": figures.uncertainty_chart,
}
_CHARTS = _COST_CHARTS | _SURENESS_CHARTS


def presented(kind: type[Scenario]) -> Views:
    """Each view with those of its sliders that the scenario has."""
    sliders = {
        title: [name for name in view.sliders if name in kind.parameters()]
        for title, view in VIEWS.items()
    }
    return Views(sliders | {WARNINGS: sliders["The limit"]}, first="The limit")


@dataclass(frozen=True)
class LimitPage:
    page: StudyPage[Any]

    @property
    def wording(self) -> LimitWording[Any, Any]:
        return cast(LimitWording[Any, Any], self.page.wording)

    def of_case(self, part: Callable[[LimitDecision, System], T]) -> Callable[[Case[Any]], T]:
        return lambda case: part(self.wording.decision(case.scenario), self.page.units)

    def top(self) -> None:
        """The advice with the cheapest option, the life under each limit, and the sign. A
        presentation ends here."""
        page, of_case = self.page, self.of_case
        life_chart, sign = of_case(figures.life_chart), of_case(road_sign)
        page.in_report({"What does each limit give?": life_chart}, sign)
        if page.frame.presenting:
            page.in_report({question: of_case(chart) for question, chart in _CHARTS.items()})
            with page.frame.top:
                self._present(page.frame.view)
            self.end()
        with page.first_screen(sign, of_case(choice)):
            page.live.chart("chart", lambda case: blocks.plot(life_chart(case)), main=True)
        page.live.show("remarks", of_case(_remarks), main=True)
        page.check()
        if page.simulation(page.live.first):
            page.section(
                "How does the risk rise under it?",
                lambda case: over_time(case.result, "pf", page.simulation(case)),
            )

    def options(self) -> None:
        self.page.live.show("options", self.of_case(_options))

    def cost(self) -> None:
        page, of_case = self.page, self.of_case
        with page.fold(
            "What would a limit cost, and is it better enforced?", "payments"
        ) as is_open:
            for question, chart in _COST_CHARTS.items():
                page.section(question, of_case(chart))
                if is_open and chart is money_chart:
                    page.live.show("costs", of_case(_priced))
            if is_open:
                page.live.show("policies", of_case(lambda *case: blocks.table(policy_rows(*case))))

    def sureness(self) -> None:
        def tornado(case: Case[Any]) -> Chart:
            response = Response.of(self.page.study, case.scenario, self.page.model)
            return tornado_chart(response, self.page.units)

        self.page.in_report({"Which input moves the life?": tornado})
        with self.page.fold("How sure is it?"):
            for question, chart in _SURENESS_CHARTS.items():
                self.page.section(question, self.of_case(chart))

    def end(self) -> None:
        units = self.page.units

        def outcome_of(pinned: Any) -> Outcome:
            cells = outcome_cells(self.wording.decision(pinned), units)
            return Outcome(cells, with_labels(self.wording.notices(pinned), units))

        def chart_of(pinned: Mapping[str, Any]) -> Chart:
            decisions = {name: self.wording.decision(one) for name, one in pinned.items()}
            return figures.pinned_chart(decisions, NOW, units)

        self.page.end(outcome_of, chart_of)

    def _present(self, title: str) -> None:
        page, of_case = self.page, self.of_case
        site = page.study.site if isinstance(page.study, SiteLimitStudy) else page.frame.site
        footer = Footer(site, page.wording.caveat)
        if title == WARNINGS:
            show_warnings_slide(page.live, footer, page.warnings)
            return
        view = VIEWS[title]

        def headline(case: Case[Any]) -> Block:
            said = self.wording.qualified(of_case(view.headline)(case), case.scenario)
            lead = blocks.lead(of_case(view.lead)(case) if view.lead else "")
            return blocks.headline(said) + lead + page.warnings(case).by_verdict(IN_THEIR_VIEW)

        beside = of_case(view.beside) if view.beside else None
        show_slide(page.live, footer, headline, of_case(view.picture), beside)


def _remarks(decision: LimitDecision, units: System) -> Block:
    said = [*sentences.remarks(decision, units), *sentences.learnt(decision, units)]
    return (
        blocks.paragraph(*said)
        + blocks.paragraph(words.proposal_text(decision, units))
        + blocks.paragraph(*sentences.allowances(decision, units))
        + blocks.paragraph(sentences.inspection(decision), words.target_text(decision))
    )


def _options(decision: LimitDecision, units: System) -> Block:
    found = options_for(decision)
    return (
        blocks.heading("What are the options?")
        + blocks.table(words.option_rows(found, units))
        + blocks.paragraph(*words.choice_remarks(found, units))
        + blocks.caption(words.prices_text(decision.scenario))
    )


def _priced(decision: LimitDecision, units: System) -> Block:
    return costs(decision, units) + blocks.caption(words.prices_text(decision.scenario))
