"""What the two pages on a weight limit share: the advice, its cost, the options and Present."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

import streamlit as st

from parts.frame.page import answer_block
from parts.frame.presentation import Views
from parts.limit.views import VIEWS, View, costs
from parts.live import blocks
from parts.live.blocks import Block
from parts.study.case import Case
from parts.study.page import StudyPage
from parts.study.pins import NOW, Outcome
from spanlife.decisions.decision import LimitDecision
from spanlife.decisions.options import options_for
from spanlife.study.scenario import Scenario
from spanlife.support.units import System
from spanlife.views.charts import limit as figures
from spanlife.views.charts.chart import Chart
from spanlife.views.charts.limit_options import money_chart, range_chart
from spanlife.views.charts.reliability import over_time
from spanlife.views.charts.road_sign import road_sign
from spanlife.views.sentences import limit as sentences
from spanlife.views.sentences import limit_options as words
from spanlife.views.sentences.limit_tables import outcome_cells
from spanlife.views.sentences.limit_warnings import limit_notices
from spanlife.views.sentences.notices import with_labels

D = TypeVar("D", bound=LimitDecision)
T = TypeVar("T")
_GRAVEST = 2
"""A site has many warnings. So many stand first, and the rest follow the chart and the sign."""


def presented(kind: type[Scenario]) -> Views:
    """Each view with those of its sliders that the scenario has."""
    sliders = {
        title: [name for name in view.sliders if name in kind.parameters()]
        for title, view in VIEWS.items()
    }
    return Views(sliders, first="The limit")


@dataclass(frozen=True)
class LimitPage(Generic[D]):
    page: StudyPage[Any]
    decision_of: Callable[[Any], D]
    """From a scenario."""
    headline: Callable[[str, Any], str] = lambda sentence, scenario: sentence

    def of_case(self, part: Callable[[D, System], T]) -> Callable[[Case[Any]], T]:
        return lambda case: part(self.decision_of(case.scenario), self.page.units)

    def top(self) -> None:
        """The advice, the life under each limit and the sign. A presentation ends here."""
        page, live, frame = self.page, self.page.live, self.page.frame
        if frame.presenting:
            with frame.top:
                self._present(VIEWS[frame.view])
            self.end()
        life_chart = self.of_case(figures.life_chart)
        sign = self.of_case(road_sign)
        with frame.top:
            live.show("answer", self._answer, main=True)
            curve, beside = st.columns([7, 3], gap="medium", vertical_alignment="center")
            with curve:
                live.chart("chart", lambda case: blocks.plot(life_chart(case)), main=True)
            with beside:
                live.show("sign", lambda case: blocks.drawing(sign(case)), main=True)
        live.show("inspection", self._under_chart, main=True)
        page.check(sign)
        page.in_report({"What does each limit give?": life_chart})
        if page.simulation(live.first):
            page.section(
                "How does the risk rise under it?",
                lambda case: over_time(case.result, "pf", page.simulation(case)),
            )

    def tabs(
        self,
        more: Mapping[str, Mapping[str, Callable[[D, System], Chart]]],
        under_cost: Callable[[D, System], Block] | None = None,
    ) -> None:
        """`more` has the page's own charts, by their tab and their question."""
        page = self.page
        charts: dict[str, dict[str, Callable[[D, System], Chart]]] = {
            "The cost": {"What does it cost?": money_chart},
            "The options": {},
            "How sure?": {"How sure is the advice?": range_chart},
        }
        for name, own in more.items():
            charts[name] = {**charts.get(name, {}), **own}
        page.in_report(
            {q: self.of_case(chart) for tab in charts.values() for q, chart in tab.items()}
        )
        tabs = st.tabs(list(charts), key=f"{page.study.name}.tab", on_change="rerun")
        tab, name = next(pair for pair in zip(tabs, charts, strict=True) if pair[0].open)
        with tab:
            if name == "The options":
                page.live.show("options", self.of_case(_options))
            for question, chart in charts[name].items():
                page.section(question, self.of_case(chart))
                if chart is money_chart:
                    page.live.show("costs", self.of_case(_priced))
            if name == "The cost" and under_cost:
                page.live.show("policies", self.of_case(under_cost))

    def end(self) -> None:
        units = self.page.units

        def outcome_of(pinned: Any) -> Outcome:
            decision = self.decision_of(pinned)
            return Outcome(outcome_cells(decision, units), _warnings(decision, units))

        def chart_of(pinned: Mapping[str, Any]) -> Chart:
            decisions = {name: self.decision_of(one) for name, one in pinned.items()}
            return figures.pinned_chart(decisions, NOW, units)

        self.page.end(outcome_of, chart_of)

    def _answer(self, case: Case[Any]) -> Block:
        sentence = self.page.wording.answer(case.scenario, case.result)
        said = answer_block(
            sentence, self.page.study, case.scenario, self._warnings(case)[0], self.page.units
        )
        return said + self.of_case(_remarks)(case)

    def _under_chart(self, case: Case[Any]) -> Block:
        return self.of_case(_next_steps)(case) + blocks.warnings(self._warnings(case)[1])

    def _warnings(self, case: Case[Any]) -> tuple[list[str], list[str]]:
        """Those that stand first, and the rest."""
        found = self.of_case(_warnings)(case)
        if len(found) <= _GRAVEST + 1:
            return found, []
        rest = found[_GRAVEST:]
        return [*found[:_GRAVEST], f"{len(rest)} more warnings follow below."], rest

    def _present(self, view: View) -> None:
        live = self.page.live

        def headline(case: Case[Any]) -> Block:
            said = self.headline(self.of_case(view.headline)(case), case.scenario)
            return blocks.headline(said) + blocks.warnings(self.of_case(_warnings)(case)[:1])

        def beside(case: Case[Any]) -> Block:
            further = self.of_case(_warnings)(case)[1:]
            first, rest = further[:_GRAVEST], further[_GRAVEST:]
            return blocks.warnings(first) + self.of_case(view.beside)(case) + blocks.warnings(rest)

        live.show("answer", headline, main=True)
        with st.container(key="slide"):
            left, right = (
                (st.container(), st.container()) if view.wide else st.columns([13, 7], gap="medium")
            )
            with left:
                live.show("chart", self.of_case(view.picture), main=True)
            with right:
                live.show("beside", beside, main=True)
        st.caption(self.page.wording.caveat)


def _warnings(decision: LimitDecision, units: System) -> list[str]:
    return with_labels(limit_notices(decision), units)


def _remarks(decision: LimitDecision, units: System) -> Block:
    said = [*sentences.remarks(decision, units), *sentences.learnt(decision, units)]
    return (
        blocks.paragraph(*said)
        + blocks.paragraph(words.proposal_text(decision, units))
        + blocks.paragraph(*sentences.allowances(decision, units))
    )


def _options(decision: LimitDecision, units: System) -> Block:
    found = options_for(decision)
    return (
        blocks.heading("Why not repair it?")
        + blocks.paragraph(words.choice_text(found), *words.choice_remarks(found))
        + blocks.table(words.option_rows(found, units))
        + blocks.caption(words.prices_text(decision.scenario))
    )


def _priced(decision: LimitDecision, units: System) -> Block:
    return costs(decision, units) + blocks.caption(words.prices_text(decision.scenario))


def _next_steps(decision: LimitDecision, units: System) -> Block:
    return blocks.paragraph(sentences.inspection(decision), words.target_text(decision.scenario))
