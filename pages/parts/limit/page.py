"""What the two pages on a weight limit share: the advice, its cost, the options and Present."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, TypeVar, cast

import streamlit as st

from parts.frame.page import answer_block
from parts.frame.presentation import Views
from parts.limit.views import VIEWS, View, costs
from parts.live import blocks
from parts.live.blocks import Block
from parts.study.case import Case
from parts.study.page import StudyPage
from parts.study.pins import Outcome
from spanlife.decisions.decision import LimitDecision
from spanlife.decisions.options import options_for
from spanlife.study.pins import NOW
from spanlife.study.scenario import Scenario
from spanlife.support.units import System
from spanlife.views.charts import limit as figures
from spanlife.views.charts.chart import Chart
from spanlife.views.charts.limit_options import money_chart, range_chart
from spanlife.views.charts.reliability import over_time
from spanlife.views.charts.road_sign import road_sign
from spanlife.views.sentences.limit import advice as sentences
from spanlife.views.sentences.limit import options as words
from spanlife.views.sentences.limit.tables import outcome_cells, policy_rows
from spanlife.views.sentences.limit.wording import LimitWording
from spanlife.views.sentences.notices import with_labels

T = TypeVar("T")
ChartOf = Callable[[Case[Any]], Chart | None]
_COST = "What does it cost?"
_BESIDE_THE_SIGN = 2
"""Number of further warnings that Present shows above the sign. The rest follow it."""


def presented(kind: type[Scenario]) -> Views:
    """Each view with those of its sliders that the scenario has."""
    sliders = {
        title: [name for name in view.sliders if name in kind.parameters()]
        for title, view in VIEWS.items()
    }
    return Views(sliders, first="The limit")


@dataclass(frozen=True)
class LimitPage:
    page: StudyPage[Any]

    @property
    def wording(self) -> LimitWording[Any, Any]:
        return cast(LimitWording[Any, Any], self.page.wording)

    def of_case(self, part: Callable[[LimitDecision, System], T]) -> Callable[[Case[Any]], T]:
        return lambda case: part(self.wording.decision(case.scenario), self.page.units)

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

    def tabs(self, more: Mapping[str, Mapping[str, ChartOf]]) -> None:
        """`more` has the page's own charts, by their tab and their question."""
        page, of_case = self.page, self.of_case
        charts: dict[str, Mapping[str, ChartOf]] = {
            "The cost": {
                _COST: of_case(money_chart),
                "How much traffic does it turn away?": of_case(figures.cost_chart),
            },
            "The options": {},
            "How sure?": {
                "How sure is the advice?": of_case(range_chart),
                "Which uncertainty drives the risk?": of_case(figures.uncertainty_chart),
            },
            "Enforcement": {"Enforce it, or tighten it?": of_case(figures.enforcement_chart)},
            **more,
        }
        for tab_charts in charts.values():
            page.in_report(tab_charts)
        tabs = st.tabs(list(charts), key=f"{page.study.name}.tab", on_change="rerun")
        tab, name = next(pair for pair in zip(tabs, charts, strict=True) if pair[0].open)
        with tab:
            if name == "The options":
                page.live.show("options", self.of_case(_options))
            for question, chart in charts[name].items():
                page.section(question, chart)
                if question == _COST:
                    page.live.show("costs", self.of_case(_priced))
            if name == "The cost":
                page.live.show("policies", of_case(lambda *case: blocks.table(policy_rows(*case))))

    def end(self) -> None:
        units = self.page.units

        def outcome_of(pinned: Any) -> Outcome:
            cells = outcome_cells(self.wording.decision(pinned), units)
            return Outcome(cells, with_labels(self.wording.notices(pinned), units))

        def chart_of(pinned: Mapping[str, Any]) -> Chart:
            decisions = {name: self.wording.decision(one) for name, one in pinned.items()}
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
        """Those that could change the decision, and the rest."""
        notices, units = case.result.notices, self.page.units
        decisive, minor = (
            [one for one in notices if one.decisive == kind] for kind in (True, False)
        )
        return with_labels(decisive, units), with_labels(minor, units)

    def _present(self, view: View) -> None:
        live = self.page.live

        def headline(case: Case[Any]) -> Block:
            said = self.wording.qualified(self.of_case(view.headline)(case), case.scenario)
            return blocks.headline(said) + blocks.warnings(self._warnings(case)[0][:1])

        def beside(case: Case[Any]) -> Block:
            decisive, minor = self._warnings(case)
            first, rest = decisive[1:][:_BESIDE_THE_SIGN], decisive[1:][_BESIDE_THE_SIGN:] + minor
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
        + blocks.paragraph(words.choice_text(found), *words.choice_remarks(found, units))
        + blocks.table(words.option_rows(found, units))
        + blocks.caption(words.prices_text(decision.scenario))
    )


def _priced(decision: LimitDecision, units: System) -> Block:
    return costs(decision, units) + blocks.caption(words.prices_text(decision.scenario))


def _next_steps(decision: LimitDecision, units: System) -> Block:
    return blocks.paragraph(sentences.inspection(decision), words.target_text(decision))
