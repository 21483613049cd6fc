"""The parts that every study's page has."""

import math
import re
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any, Generic, TypeVar

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from parts.explore.section import show_explore
from parts.explore.subject import Subject
from parts.frame import charts
from parts.frame.controls import show_refusal
from parts.frame.link import FIGURE
from parts.frame.page import Additions, Frame, open_frame
from parts.frame.presentation import Presented
from parts.frame.slide import Footer, show_slide
from parts.frame.verdict import Warnings, changed_inputs, show_verdict
from parts.live import blocks
from parts.live.blocks import Block
from parts.live.page import Live
from parts.study.case import Case
from parts.study.check import show_check
from parts.study.figures import show_figure
from parts.study.method import show_method
from parts.study.models import visitors_model
from parts.study.pins import Comparison, Outcome, show_pins
from parts.study.python import show_python
from parts.study.unserved import show_unserved
from parts.study.variables import show_variables
from spanlife.compute.results import predicted
from spanlife.papers.catalogue import PAPERS, find_paper, find_study
from spanlife.study.long_work import NeedsJob
from spanlife.study.pins import NOW, Pins
from spanlife.study.result import Result
from spanlife.study.scenario import Parameter, Scenario, Value
from spanlife.study.study import Study, Unserved
from spanlife.support.errors import InputError
from spanlife.support.units import System
from spanlife.surrogates.model import Model
from spanlife.surrogates.store import SHIPPED
from spanlife.views.charts import reliability
from spanlife.views.charts.chart import Chart
from spanlife.views.charts.reliability import Scale
from spanlife.views.pictures import Pictures
from spanlife.views.report import study_report
from spanlife.views.sentences.inputs import value_text
from spanlife.views.sentences.method import method_text, source_text
from spanlife.views.sentences.notices import warnings_of
from spanlife.views.sentences.numbers import life_text
from spanlife.views.sentences.studies import wording_of
from spanlife.views.sentences.wording import Wording

S = TypeVar("S", bound=Scenario)
ChartOf = Callable[[Case[S]], Chart | None]
"""It gives None for a case that has no such chart."""

_SCALES: dict[Scale, str] = {"pf": "Chance of failure", "beta": "Reliability index β"}
_FAMILY = "What if one thing changed?"
_YEAR = Parameter(
    label="Look at year",
    help="The year that the pictures below show. It follows the answer until you move it.",
    default=0,
    low=0,
    high=math.inf,
    at_most="horizon",
    step=1,
    whole=True,
)


@dataclass
class StudyPage(Generic[S]):
    """A page script opens one, shows its `top`, adds `section`s in a `fold`, and shows its `end`.

    Each of those takes functions of the `Case`, which are called again for every slider move. They
    must not call Streamlit.
    """

    frame: Frame[S]
    live: Live[Case[S]]
    study: Study[S]
    choice: str
    model: Model | None
    wording: Wording[Any, Any]
    _chosen: dict[str, Value]
    scale: Scale = "beta"
    _drawing: Callable[[Case[S]], str] = lambda case: ""
    _simulation: Result | None = None
    _pinned: Comparison[S] | None = None
    _figure_place: DeltaGenerator | None = None
    _is_folded: bool = False
    _for_report: dict[str, ChartOf[S]] = field(default_factory=dict)

    @classmethod
    def open(
        cls,
        study: Study[S],
        presented: Presented,
        additions: Additions | None = None,
        *,
        model_of: str = "",
    ) -> "StudyPage[S]":
        """`model_of` names the study whose surrogate answers, if that is another."""
        frame = open_frame(study.name, study.scenario_type, presented, additions or Additions())
        study = find_study(study.name, frame.site)
        chosen = st.session_state.setdefault(f"{study.name}.chosen", {})

        def instead(error: InputError) -> None:
            if isinstance(error, Unserved):
                show_unserved(study, frame, error)
            else:
                show_refusal(study.scenario_type, error)
            show_variables(study, frame)

        with frame.top:
            choice, model = SHIPPED, None
            if (model_of or study.name) in PAPERS:
                paper = find_paper(model_of or study.name, frame.site)
                choice, model = visitors_model(paper, quiet=frame.presenting)
            wording = wording_of(study, frame.sliders.units, model)
            live = frame.follow(
                lambda scenario: Case.of(wording, scenario, chosen.get("year")), instead
            )
        return cls(frame, live, study, choice, model, wording, chosen)

    @property
    def units(self) -> System:
        return self.wording.units

    @property
    def trained(self) -> Model:
        """The model that answers, for a paper's study that takes no site and so always has one.
        It is another than `model` where the structure is changed."""
        model = find_paper(self.study.name).model_for(self.live.first.scenario, self.model)
        assert model
        return model

    def top(
        self,
        chart: Callable[[Case[S], Scale, Result | None], Chart],
        drawing: Callable[[Case[S]], str],
        scale: Scale = "beta",
        remark: Callable[[Case[S]], str] = lambda case: "",
    ) -> None:
        """The answer, the main chart and where they come from. A presentation ends here."""
        live, wording = self.live, self.wording

        def main_chart(case: Case[S]) -> Chart:
            return chart(case, self.scale, self.simulation(case))

        def remarks(case: Case[S]) -> Block:
            return blocks.paragraph(remark(case), *wording.remarks(case.scenario, case.result))

        self.in_report({"Risk over time": main_chart}, drawing)
        if self.frame.presenting:
            self.scale = scale
            with self.frame.top:
                show_slide(
                    live,
                    Footer(self.frame.site, wording.caveat),
                    lambda case: (
                        self._verdict(case) + blocks.warnings(self.warnings(case).decisive)
                    ),
                    lambda case: blocks.plot(main_chart(case).enlarged()),
                )
            self.end()
        curve = self.first_screen(drawing)
        live.show("remarks", remarks, main=True)
        self.check()
        with curve:
            self.scale = self._choose_scale(scale)
            live.chart("chart", lambda case: blocks.plot(main_chart(case)), main=True)

    def first_screen(
        self, drawing: Callable[[Case[S]], str], lead: Callable[[Case[S]], str] = lambda case: ""
    ) -> DeltaGenerator:
        """The verdict with a sentence that may `lead` on from it, the warnings and the drawing.
        Gives the place for the main chart."""
        with self.frame.top:
            place = show_verdict(
                self.live, lambda case: self._verdict(case, lead(case)), self.warnings
            )
        if FIGURE in self.frame.inputs.options and self.study.name in PAPERS:
            self._figure_place = place.container()
        curve, beside = place.columns([7, 3], gap="medium", vertical_alignment="center")
        with beside:
            self.live.show("drawing", lambda case: blocks.drawing(drawing(case)), main=True)
        return curve

    def warnings(self, case: Case[S]) -> Warnings:
        return Warnings.of(case.result.notices, self.units)

    def check(self) -> None:
        """Where the answer comes from, and its check by simulation."""
        result = self.live.first.result
        st.caption(f"{method_text(result)} {self.wording.caveat}")
        self._simulation = show_check(self.study, self.live, result)

    def simulation(self, case: Case[S]) -> Result | None:
        """The finished check, while the sliders are where they were for it."""
        return self._simulation if case.scenario == self.live.first.scenario else None

    def in_report(
        self, charts: Mapping[str, ChartOf[S]], drawing: Callable[[Case[S]], str] | None = None
    ) -> None:
        """Charts for the report by their questions, and its drawing. Sections are there already."""
        self._for_report |= charts
        self._drawing = drawing or self._drawing

    @contextmanager
    def fold(self, title: str, icon: str = "query_stats") -> Iterator[bool]:
        """Gives whether it is open. While it is not, its sections go into the report alone."""
        panel = charts.fold(title, icon)
        self._is_folded = not panel.open
        with panel:
            yield not self._is_folded
        self._is_folded = False

    def section(
        self, question: str, chart: ChartOf[S], note: Callable[[Case[S]], str] | None = None
    ) -> None:
        """A question, its chart and a note. `{year}` in the question is filled in."""

        def block(case: Case[S]) -> Block:
            drawn = chart(case)
            return blocks.section(_asked(question, case), drawn) if drawn else Block()

        name = "-".join(re.findall(r"\w+", question.lower()))
        self.in_report({question: chart})
        if self._is_folded:
            return
        self.live.chart(name, block)
        if note:
            self.live.show(f"{name}-note", lambda case: blocks.caption(note(case)))

    def side_by_side(self, sections: Mapping[str, ChartOf[S]]) -> None:
        for column, section in zip(
            st.columns(len(sections), gap="large"), sections.items(), strict=True
        ):
            with column:
                self.section(*section)

    def choose_year(self) -> None:
        """The slider that sets `Case.year`."""
        if self._is_folded:
            return
        with st.container(width=560):
            put = partial(self._chosen.__setitem__, "year")
            self.live.slider("year", _YEAR, put, lambda case: (case.year, case.scenario.horizon))

    def family(self) -> None:
        """Curves over the example values of one slider, with the others where they are."""
        every, key = self.study.scenario_type.parameters(), f"{self.study.name}.family"
        labels = {name: one.label for name, one in every.items() if one.examples}
        with self.fold(_FAMILY, "stacked_line_chart") as is_open:
            name = st.selectbox(
                "Compare values of",
                labels,
                format_func=labels.__getitem__,
                key=key,
                persist_state="session",
                width=420,
            )
            chart = partial(self._family, name)
            self.in_report({f"Other values of: {labels[name]}": chart})
            if is_open:
                self.live.chart("family", lambda case: blocks.plot(chart(case)))

    def end(
        self,
        outcome_of: Callable[[S], Outcome] | None = None,
        chart_of: Callable[[Mapping[str, S]], Chart] | None = None,
    ) -> None:
        """Pins, Explore, the method and the report. The arguments are for a page that compares its
        pinned scenarios in a way of its own. A presentation stops at the pins."""
        first, empty = self.live.first, Pins(study=self.study.name, site=self.study.site_tag)
        outcome_of, chart_of = outcome_of or self._outcome, chart_of or self._compared
        presenting = self.frame.presenting
        if self._figure_place:  # It is filled last, since it may show any of the page's sections.
            with self._figure_place:
                self.in_report(show_figure(self.frame, self.live, self.wording, self._for_report))
        with self.frame.buttons:
            charts.report_button(self.study.name, self._report)
        with self.frame.buttons if presenting else st.container():
            self._pinned = show_pins(
                self.live, self.frame.inputs, empty, outcome_of, chart_of, presenting=presenting
            )
        if self._pinned:
            self.in_report({"Pinned scenarios": self._pinned.chart})
        if presenting:
            st.stop()
        show_variables(self.study, self.frame)
        show_explore(Subject(self.study, self.live, self.frame.inputs, self.choice, self.model))
        show_method(self.wording, source_text(first.result))
        show_python(self.study, self.live, self.model)

    def _verdict(self, case: Case[S], lead: str = "") -> Block:
        said = blocks.headline(self.wording.answer(case.scenario, case.result)) + blocks.lead(lead)
        return said + changed_inputs(self.study, case.scenario, self.units)

    def _outcome(self, scenario: S) -> Outcome:
        result = predicted(self.study, scenario, self.model)
        life = life_text(result.life_years, result.years[-1])
        cells = {"Life": life, "β at the horizon": f"{result.beta[-1]:.2f}"}
        return Outcome(cells, warnings_of(result, self.units))

    def _compared(self, scenarios: Mapping[str, S]) -> Chart:
        results = {name: self.study.predict(one, self.model) for name, one in scenarios.items()}
        return replace(reliability.family(results, NOW, self.scale), name="pinned")

    def _report(self) -> str:
        case = self.live.now()
        drawn = {}
        for question, chart in self._for_report.items():
            with suppress(NeedsJob):
                drawn[_asked(question, case)] = chart(case)
        tables = {"The pinned scenarios": self._pinned.rows(case)} if self._pinned else {}
        pictures = Pictures(
            {q: chart for q, chart in drawn.items() if chart}, self._drawing(case), tables
        )
        return study_report(
            self.wording, case.result, pictures, self.frame.link(), self.simulation(case)
        )

    def _choose_scale(self, default: Scale) -> Scale:
        return st.container(key="scale").segmented_control(
            "Show risk as",
            _SCALES,
            format_func=_SCALES.__getitem__,
            default=default,
            required=True,
            key=f"{self.study.name}.scale",
            persist_state="session",
            label_visibility="collapsed",
        )

    def _family(self, name: str, case: Case[S]) -> Chart:
        show, results = partial(value_text, self.study.parameter(name), units=self.units), {}
        for variant in case.scenario.variants(name):
            with suppress(InputError):  # A deck's findings can rule a variant out.
                results[show(getattr(variant, name))] = self.study.predict(variant, self.model)
        now = show(getattr(case.scenario, name))
        results[now] = case.result  # An example may round to the same label.
        return reliability.family(results, now, self.scale)


def _asked(question: str, case: Case[Any]) -> str:
    return question.replace("{year}", str(case.year)) if "{year}" in question else question
