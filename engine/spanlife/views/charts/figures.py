"""A paper's figure for the inputs on the sliders, with the published values marked on it."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial
from typing import Any, NamedTuple, TypeVar

import numpy as np

from spanlife.explore.response import Response
from spanlife.papers.validation import shipped_claims
from spanlife.reliability.index import failure_probability, reliable_life
from spanlife.study.claim import Published, Role
from spanlife.study.figure import Curve, Figure, LifeAgainst, Mark, OverTime, Plot, Section
from spanlife.study.result import Calculation
from spanlife.study.scenario import Scenario
from spanlife.study.trained import TrainedStudy
from spanlife.support.errors import InputError
from spanlife.support.units import SYSTEMS, System
from spanlife.surrogates.model import Model
from spanlife.views.charts.chart import (
    BLUE,
    DASHES,
    INK,
    MARGIN,
    SERIES,
    Chart,
    Spec,
    axis,
    in_words,
    line,
)
from spanlife.views.charts.reliability import family, with_beta
from spanlife.views.sentences.inputs import inputs_text, value_text
from spanlife.views.sentences.numbers import listed

T = TypeVar("T")
SectionChart = Callable[[str, Scenario, int | None], Chart | None]
"""Gives a page's chart by its question, for a scenario and a year."""

_OWN = "Your inputs"
_TARGET_LABEL = {"pf": {"x": 1, "yanchor": "bottom"}, "beta": {"x": 0, "yanchor": "top"}}
"""Where the marks leave room for it."""
_BOUNDS: dict[tuple[str, str | None], str] = {
    ("x", "lower"): "triangle-right",
    ("x", "upper"): "triangle-left",
    ("y", "lower"): "triangle-up",
    ("y", "upper"): "triangle-down",
}


class Marked(NamedTuple):
    """A published value beside ours."""

    mark: Mark
    says: str
    role: Role
    published: Published
    ours: str


class Drawn(NamedTuple):
    chart: Chart
    values: Sequence[Marked]
    """There are none once the inputs have left the paper's case."""
    notices: Sequence[str]


@dataclass(frozen=True)
class LiveFigure:
    figure: Figure
    study: TrainedStudy[Any]
    model: Model | None
    units: System
    """Those of the notices. The curves keep the paper's units, as its values do."""
    section: SectionChart

    def drawn(self, scenario: Scenario) -> Drawn:
        """The figure's curves with the scenario's other inputs."""
        kind, (cases, current) = self.figure.chart, self._cases(scenario)
        results: dict[str, Calculation] = {}
        charts: dict[str, Chart] = {}
        if isinstance(kind, OverTime):
            results = _those_that_answer(cases, self._result)
            chart = family(results, current, kind.scale)
        elif isinstance(kind, Section) and not cases:
            chart = self.section(kind.question, scenario, kind.year) or _no_chart()
        else:
            charts = _those_that_answer(cases, partial(self._alone, kind))
            chart = _overlaid(charts, current, kind.trace if isinstance(kind, Section) else 0)
        notices = [left] if (left := self._why_no_marks(scenario)) else []
        values = [] if left else list(self._values(scenario, chart, results))
        labels = map(self._label, self.figure.curves)
        missing = [label for label in labels if label not in {*results, *charts}]
        if missing and chart.traces:
            notices.append(f"With these inputs there is no curve for {listed(missing)}.")
        name = f"{self.study.name}-figure-{self.figure.key}"
        return Drawn(
            replace(self._with_marks(chart, values, list(results)), name=name), values, notices
        )

    def _cases(self, scenario: Scenario) -> tuple[dict[str, tuple[Curve, Scenario]], str]:
        """Each curve and its scenario by label, and the label of the one that the sliders give.
        If none does, one is added."""
        cases = {}
        for curve in self.figure.curves:
            with suppress(InputError):
                cases[self._label(curve)] = curve, self.figure.scenario_of(curve, scenario)
        current = next((label for label, (_, case) in cases.items() if case == scenario), _OWN)
        if self.figure.curves and current == _OWN:
            cases[_OWN] = self.figure.curves[0], scenario
        return cases, current

    def _label(self, curve: Curve) -> str:
        if curve.label or curve.year is not None:
            return curve.label or f"Year {curve.year}"
        ((name, value),) = curve.inputs.items()
        return value_text(self.study.parameter(name), value, SYSTEMS["kn"])

    def _result(self, curve: Curve, scenario: Scenario) -> Calculation:
        result = self.study.predict(scenario, self.model)
        if callable(curve.heights):
            return with_beta(result, self._heights(curve, scenario))
        return with_beta(result, result.curves[curve.heights]) if curve.heights else result

    def _heights(self, curve: Curve, scenario: Scenario) -> list[float]:
        assert callable(curve.heights)
        study, model = self.study.built_for(scenario), self.study.model_for(scenario, self.model)
        return list(curve.heights(study, scenario, model).tolist())

    def _alone(
        self, kind: LifeAgainst | Plot | Section, curve: Curve, scenario: Scenario
    ) -> Chart | None:
        """A chart of this curve alone."""
        if isinstance(kind, LifeAgainst):
            return self._lives(kind, scenario)
        if isinstance(kind, Plot):
            heights = self._heights(curve, scenario)
            return _one_line(list(kind.x), heights, kind.x_title, kind.y_title)
        is_too_late = (curve.year or 0) > scenario.horizon
        return None if is_too_late else self.section(kind.question, scenario, curve.year)

    def _lives(self, kind: LifeAgainst, scenario: Scenario) -> Chart:
        parameter = self.study.parameter(kind.name)
        values = np.array([x for x in kind.values if x <= parameter.highest(scenario.values())])
        lives = Response(self.study, scenario, self.model).over({kind.name: values})
        x_title = f"{parameter.label} ({parameter.unit})"
        y = [life if math.isfinite(life) else None for life in lives.tolist()]
        return _one_line(values.tolist(), y, x_title, "Years within the target")

    def _why_no_marks(self, scenario: Scenario) -> str:
        then = ", so the published values no longer apply" if self.figure.marks else ""
        if self.study.site_tag:
            return f"This is your own site and not the paper's case{then}."
        if departures := self.figure.departures(scenario):
            changed = inputs_text(type(scenario), departures, self.units)
            return f"The inputs have left the paper's case{then}: {changed}."
        return ""

    def _values(
        self, scenario: Scenario, chart: Chart, results: Mapping[str, Calculation]
    ) -> Iterator[Marked]:
        """Ours is read off the chart where it can be, and is else the claim's."""
        claims = {claim.claim: claim for claim in shipped_claims(self.study.name)}
        for mark in self.figure.marks:
            if not mark.when.items() <= scenario.values().items():
                continue
            if isinstance(mark.claim, Published):
                value = Marked(mark, mark.says, "compare", mark.claim, "-")
            else:
                claim = claims[mark.claim]
                says, published = mark.says or claim.claim, Published.read(claim.published)
                value = Marked(mark, says, mark.role or claim.role, published, claim.computed_text)
            if mark.curve:
                value = value._replace(ours=_on_curve(results.get(self._label(mark.curve)), mark))
            elif isinstance(mark.y, str):
                bars = chart.traces[0]
                value = value._replace(ours=f"{bars['x'][bars['y'].index(mark.y)]:.1f}")
            yield value

    def _with_marks(self, chart: Chart, values: Sequence[Marked], labels: Sequence[str]) -> Chart:
        """`labels` are those of the chart's first traces, whose colours their marks take."""
        placed = [value for value in values if (value.mark.x, value.mark.y) != (None, None)]
        if not (placed and chart.traces):
            return chart
        lines = zip(labels, chart.traces, strict=False)
        marks = self._marks(placed, {label: trace["line"]["color"] for label, trace in lines})
        keys = map(_key, sorted({value.role == "fitted" for value in placed}))
        layout = chart.layout | {"margin": chart.layout.get("margin", MARGIN) | {"r": 28}}
        if self.figure.chart == OverTime("beta"):
            low, high = layout["yaxis"]["range"]
            shown = [min(low, min(marks["y"]) - 0.4), max(high, max(marks["y"]) + 0.6)]
            layout["yaxis"] = layout["yaxis"] | {"range": shown}
        if isinstance(kind := self.figure.chart, OverTime):
            layout["annotations"] = [
                one | _TARGET_LABEL[kind.scale] for one in layout["annotations"]
            ]
        bare = {
            "showlegend": False,
            "textposition": "none",
        }  # A bar's label would lie under a mark.
        own = [trace | bare if trace["type"] == "bar" else trace for trace in chart.traces]
        return replace(chart, traces=[*own, *keys, marks], layout=layout)

    def _marks(self, values: Sequence[Marked], colours: Mapping[str, str]) -> Spec:
        """A bound is a triangle that points to the side on which the paper's value lies. A fitted
        value's mark is open."""
        x, y = zip(*map(self._place, values), strict=True)
        symbols = [
            _BOUNDS.get(("x" if value.mark.x is None else "y", value.published.bound), "diamond")
            + ("-open" if value.role == "fitted" else "")
            for value in values
        ]
        curves = [self._label(value.mark.curve) if value.mark.curve else "" for value in values]
        texts = [f"{value.published.text} {value.mark.unit}".rstrip() for value in values]
        return {
            "type": "scatter",
            "mode": "markers+text",
            "x": list(x),
            "y": list(y),
            "text": [f"<b>{text}</b>" for text in texts],
            "textposition": [
                self._text_position(value.mark, is_first=at == min(x))
                for value, at in zip(values, x, strict=True)
            ],
            "marker": {
                "symbol": symbols,
                "size": 13,
                "color": [colours.get(curve, INK) for curve in curves],
                "line": {"color": INK, "width": [2.5 if "open" in one else 1 for one in symbols]},
            },
            "cliponaxis": False,
            "showlegend": False,
            "hoverinfo": "skip",
        }

    def _place(self, value: Marked) -> tuple[float, float | str]:
        mark, kind = value.mark, self.figure.chart
        x = value.published.value if mark.x is None else mark.x
        y = value.published.value if mark.y is None else mark.y
        return x, float(failure_probability(float(y))) if kind == OverTime("pf") else y

    def _text_position(self, mark: Mark, *, is_first: bool) -> str:
        """The corner that the curves leave free."""
        if self.figure.chart == OverTime("pf"):
            return "top left" if is_first else "bottom right"
        if isinstance(self.figure.chart, LifeAgainst):
            return "middle left"
        if isinstance(mark.y, str):
            return "middle right"
        return "top left" if mark.x else "top right"


def _key(is_fitted: bool) -> Spec:
    """The legend's entry for one kind of mark."""
    name, symbol = (
        ("Published, and fitted", "diamond-open") if is_fitted else ("Published", "diamond")
    )
    marker = {"symbol": symbol, "size": 11, "color": INK, "line": {"color": INK, "width": 2}}
    return line([None], [None], name, INK, mode="markers", marker=marker)


def _those_that_answer(
    cases: Mapping[str, tuple[Curve, Scenario]], work: Callable[[Curve, Scenario], T | None]
) -> dict[str, T]:
    """A curve's own inputs may not go with the others, as findings may not with a strength."""
    found = {}
    for label, case in cases.items():
        with suppress(InputError):
            found[label] = work(*case)
    return {label: answer for label, answer in found.items() if answer}


def _on_curve(result: Calculation | None, mark: Mark) -> str:
    """Our curve's β in the mark's year, or the year in which it falls to the mark's β."""
    if result is None:
        return "-"
    horizon = result.years[-1]
    if mark.x is not None:
        return f"{result.beta[int(mark.x)]:.2f}".replace("-", "−") if mark.x <= horizon else "-"
    year = reliable_life(np.array(result.years), np.array(result.beta), float(mark.y or 0))
    return f"over {horizon}" if year is None else f"{year:.1f}"


def _one_line(x: Sequence[float], y: Sequence[float | None], x_title: str, y_title: str) -> Chart:
    layout = {
        "xaxis": axis(x_title, range=[x[0], x[-1]]),
        "yaxis": axis(y_title, rangemode="tozero", hoverformat=".1f"),
    }
    return Chart("line", "", [line(x, y, "", BLUE)], layout, {})


def _overlaid(charts: Mapping[str, Chart], current: str, index: int) -> Chart:
    """One line of each chart, on the axes of the first and with its target."""
    if not charts:
        return _no_chart()
    first, styles = next(iter(charts.values())), zip(SERIES, DASHES, strict=True)
    lines = []
    for label, chart in charts.items():
        colour, dash = (BLUE, "solid") if label == current else next(styles)
        trace, width = chart.traces[index], 3.5 if label == current else 2
        lines.append(line(trace["x"], trace["y"], label, colour, width=width, dash=dash))
    x_title, y_title = (first.layout[name]["title"]["text"] for name in ("xaxis", "yaxis"))
    return replace(
        first,
        description=f"{y_title} against {x_title}, for {listed(list(charts))}.",
        traces=[*lines, *(trace for trace in first.traces if trace.get("name") == "Target")],
        columns={
            "curve": [one["name"] for one in lines for _ in one["x"]],
            x_title: [x for one in lines for x in one["x"]],
            y_title: [y for one in lines for y in one["y"]],
        },
        height=420,
    )


def _no_chart() -> Chart:
    return in_words("figure", "These inputs leave nothing to draw.", {})
