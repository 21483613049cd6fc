"""The parts that every study's page has."""

import math
import re
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any, Generic, TypeVar

import streamlit as st

from parts.frame import charts
from parts.frame.page import Editor, Frame, answer_block, open_frame
from parts.frame.presentation import Presented
from parts.live import blocks
from parts.live.blocks import Block
from parts.live.page import Live
from parts.study.case import Case
from parts.study.check import show_check
from parts.study.method import show_method
from parts.study.models import visitors_model
from parts.study.pins import Comparison, Outcome, show_pins
from parts.study.sweeps import show_sweeps
from spanlife.compute.results import predicted
from spanlife.papers.catalogue import PAPERS, find_paper, find_study
from spanlife.study.long_work import NeedsJob
from spanlife.study.pins import NOW, Pins
from spanlife.study.result import Result
from spanlife.study.scenario import Parameter, Scenario, Value
from spanlife.study.study import Study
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
    """A page script opens one, shows its `top`, adds its own `section`s, and shows its `end`.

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
    _for_report: dict[str, ChartOf[S]] = field(default_factory=dict)

    @classmethod
    def open(
        cls,
        study: Study[S],
        presented: Presented,
        editor: Editor | None = None,
        *,
        in_sidebar: Editor | None = None,
        adjust: Editor | None = None,
        model_of: str = "",
    ) -> "StudyPage[S]":
        """`model_of` names the study whose surrogate answers, if that is another."""
        frame = open_frame(
            study.name,
            study.scenario_type,
            presented,
            under_chart=editor,
            in_sidebar=in_sidebar,
            adjust=adjust,
        )
        study = find_study(study.name, frame.site)
        chosen = st.session_state.setdefault(f"{study.name}.chosen", {})
        with frame.top:
            choice, model = SHIPPED, None
            if (model_of or study.name) in PAPERS:
                paper = find_paper(model_of or study.name, frame.site)
                choice, model = visitors_model(paper, quiet=frame.presenting)
            wording = wording_of(study, frame.sliders.units, model)
            live = frame.follow(lambda scenario: Case.of(wording, scenario, chosen.get("year")))
        return cls(frame, live, study, choice, model, wording, chosen)

    @property
    def units(self) -> System:
        return self.wording.units

    @property
    def trained(self) -> Model:
        """For a study that takes no site, and so always has a model."""
        assert self.model
        return self.model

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

        with self.frame.top:
            self.answer()
            if self.frame.presenting:
                self.scale = scale
                live.show("chart", lambda case: blocks.plot(main_chart(case).enlarged()), main=True)
                st.caption(wording.caveat)
                self.end()
            curve, beside = st.columns([7, 3], gap="medium")
        live.show("remarks", remarks, main=True)
        self.check(drawing)
        with curve:
            self.scale = self._choose_scale(scale)
            live.chart("chart", lambda case: blocks.plot(main_chart(case)), main=True)
            self.in_report({"Risk over time": main_chart})
        with beside:
            live.show("drawing", lambda case: blocks.drawing(drawing(case)), main=True)

    def answer(self) -> None:
        """The sentence and its warnings."""

        def block(case: Case[S]) -> Block:
            sentence = self.wording.answer(case.scenario, case.result)
            warnings = warnings_of(case.result, self.units)
            return answer_block(sentence, self.study, case.scenario, warnings, self.units)

        self.live.show("answer", block, main=True)

    def check(self, drawing: Callable[[Case[S]], str]) -> None:
        """Where the answer comes from, and its check by simulation. The report gets the drawing."""
        first = self.live.first
        st.caption(f"{method_text(first.result)} {self.wording.caveat}")
        self._simulation = show_check(self.study, first, self.frame.sliders)
        self._drawing = drawing

    def simulation(self, case: Case[S]) -> Result | None:
        """The finished check, while the sliders are where they were for it."""
        return self._simulation if case.scenario == self.live.first.scenario else None

    def in_report(self, charts: Mapping[str, ChartOf[S]]) -> None:
        """Charts for the report, by their questions. Each section is there already."""
        self._for_report |= charts

    def section(
        self, question: str, chart: ChartOf[S], note: Callable[[Case[S]], str] | None = None
    ) -> None:
        """A question, its chart and a note. `{year}` in the question is filled in."""

        def block(case: Case[S]) -> Block:
            drawn = chart(case)
            return blocks.section(_asked(question, case), drawn) if drawn else Block()

        name = "-".join(re.findall(r"\w+", question.lower()))
        self.in_report({question: chart})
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
        with st.container(width=560):
            put = partial(self._chosen.__setitem__, "year")
            self.live.slider("year", _YEAR, put, lambda case: (case.year, case.scenario.horizon))

    def family(self, *, folded: bool = False) -> None:
        """Curves over the example values of one slider, with the others where they are."""
        if not folded:
            st.subheader(_FAMILY, anchor=False)
            self._family()
            return
        icon = ":material/stacked_line_chart:"
        if (panel := st.expander(_FAMILY, icon=icon, key="family", on_change="rerun")).open:
            with panel:
                self._family()

    def end(
        self,
        outcome_of: Callable[[S], Outcome] | None = None,
        chart_of: Callable[[Mapping[str, S]], Chart] | None = None,
    ) -> None:
        """Pins, sweeps, the method and the report. The arguments are for a page that compares its
        pinned scenarios in a way of its own. A presentation has the pins alone, and stops."""
        first, empty = self.live.first, Pins(study=self.study.name, site=self.study.site_tag)
        outcome_of, chart_of = outcome_of or self._outcome, chart_of or self._compared
        if self.frame.bar:
            with self.frame.bar:
                show_pins(
                    self.live, self.frame.inputs, empty, outcome_of, chart_of, presenting=True
                )
            st.stop()
        self._pinned = show_pins(self.live, self.frame.inputs, empty, outcome_of, chart_of)
        if self._pinned:
            self.in_report({"Pinned scenarios": self._pinned.chart})
        show_sweeps(self.study, first.scenario, self.choice, self.frame.sliders)
        show_method(self.wording, source_text(first.result))
        charts.report_button(self.study.name, self._report)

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
        return st.segmented_control(
            "Show risk as",
            _SCALES,
            format_func=_SCALES.__getitem__,
            default=default,
            required=True,
            key=f"{self.study.name}.scale",
            persist_state="session",
            label_visibility="collapsed",
        )

    def _family(self) -> None:
        every = self.study.scenario_type.parameters()
        parameters = {name: one for name, one in every.items() if one.examples}
        name = st.selectbox(
            "Compare values of",
            parameters,
            format_func=lambda name: parameters[name].label,
            key=f"{self.study.name}.family",
            persist_state="session",
            label_visibility="collapsed",
        )
        show = partial(value_text, parameters[name], units=self.units)

        def chart(case: Case[S]) -> Chart:
            results = {}
            for variant in case.scenario.variants(name):
                with suppress(InputError):  # A deck's findings can rule a variant out.
                    results[show(getattr(variant, name))] = self.study.predict(variant, self.model)
            now = show(getattr(case.scenario, name))
            results[now] = case.result  # An example may round to the same label.
            return reliability.family(results, now, self.scale)

        self.in_report({f"Other values of: {parameters[name].label}": chart})
        self.live.chart("family", lambda case: blocks.plot(chart(case)))


def _asked(question: str, case: Case[Any]) -> str:
    return question.replace("{year}", str(case.year)) if "{year}" in question else question
