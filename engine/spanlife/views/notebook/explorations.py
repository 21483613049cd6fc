"""The views of what `sweep`, `solve` and `sensitivity` return."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial

from spanlife.explore.sensitivity import Sensitivity
from spanlife.explore.solve import Solution
from spanlife.explore.sweep import Sweep
from spanlife.papers.catalogue import find_study
from spanlife.study.scenario import Value, as_text
from spanlife.support.display import view_of
from spanlife.support.quantities import tidy
from spanlife.support.units import System
from spanlife.views.charts.chart import MARGIN, Chart, plain
from spanlife.views.charts.explore import indices_chart, shortfall_chart, solution_chart
from spanlife.views.charts.sweep import (
    point_text,
    slice_charts,
    slice_text,
    sweep_notes,
    sweep_warnings,
)
from spanlife.views.notebook.view import (
    Charts,
    Columns,
    StudyView,
    endless,
    horizon_in,
    life_columns,
    limit_column,
)
from spanlife.views.sentences import explore as words
from spanlife.views.sentences.inputs import inputs_text, value_text
from spanlife.views.sentences.notices import with_keys
from spanlife.views.sentences.numbers import life_text, limit_text, listed
from spanlife.views.sentences.wording import Rows

_MOST_ROWS = 12
_WITHOUT_A_LIMIT = {"not_achievable": "a limit is not enough", "no_limit_needed": "none is needed"}


@view_of.register(Sweep)
class SweepView(StudyView[Sweep]):
    assumptions_are = "each point's `warnings`"

    def verdict(self) -> list[str]:
        points, over = self.shown.points, listed(list(self.shown.over))
        what, rest = ("advice", self._limits) if points[0].advised else ("life", self._lives)
        return [f"The {what} at {len(points):,} points, over {over}.", *rest()]

    def _lives(self) -> Iterator[str]:
        points, kind = self.shown.points, find_study(self.shown.study).scenario_type
        ended = [point for point in points if point.life_years is not None]
        beyond = [point.horizon for point in points if point.life_years is None]
        ends = {"shortest": min} if beyond else {"shortest": min, "longest": max}
        for word, pick in ends.items() if ended else ():
            point = pick(ended, key=lambda one: one.life_years or 0)
            where = inputs_text(kind, point.values, self.units)
            yield f"The {word} is {point_text(point, self.units)}, at {where}."
        if beyond:
            yield f"At {len(beyond):,} of them it is {life_text(None, min(beyond))}."

    def _limits(self) -> Iterator[str]:
        advised = [point.advised for point in self.shown.points if point.advised]
        if limits := sorted({one.gvwl for one in advised if one.gvwl}):
            ends = dict.fromkeys(limit_text(one, self.units) for one in (limits[0], limits[-1]))
            yield f"The limit advised is {' to '.join(ends)}."
        for outcome, said in _WITHOUT_A_LIMIT.items():
            if count := sum(one.outcome == outcome for one in advised):
                yield f"At {count:,} of them {said}."

    def warnings(self) -> Sequence[str]:
        return sweep_warnings(self._keeping(decisive=True), self.units)

    def assumptions(self) -> Sequence[str]:
        return sweep_warnings(self._keeping(decisive=False), self.units)

    def tables(self) -> Mapping[str, Rows]:
        points, study = self.shown.points, find_study(self.shown.study)
        header = [*(study.parameter(name).label for name in self.shown.over), "Life"]
        rows = [
            [value_text(study.parameter(name), one, self.units) for name, one in p.values.items()]
            + [point_text(p, self.units)]
            for p in points[:_MOST_ROWS]
        ]
        part = f"The first {_MOST_ROWS} points; to_frame() gives them all"
        return {part if points[_MOST_ROWS:] else "": [header, *rows]}

    def notes(self) -> list[str]:
        return sweep_notes(self.shown, self.units)

    def columns(self) -> Columns:
        sweep, points = self.shown, self.shown.points
        columns: dict[str, Sequence[object]] = {}
        for name in sweep.over:
            columns |= _input_column(
                sweep.study, name, [p.values[name] for p in points], self.units
            )
        if advised := [point.advised for point in points if point.advised]:
            columns["outcome"] = [one.outcome for one in advised]
            columns |= limit_column([one.gvwl for one in advised], self.units)
        columns |= life_columns([p.life_years for p in points], [p.horizon for p in points])
        if sweep.seed is not None:
            columns["life_low (years)"] = endless(point.life_low for point in points)
            columns["life_high (years)"] = endless(point.life_high for point in points)
        curves = sweep.columns().items()
        columns |= {name: cells for name, cells in curves if name.startswith(("pf_", "beta_"))}
        said = [" ".join(with_keys(p.notices, self.units) or p.warnings) for p in points]
        return columns | {"warnings": said}

    def charts(self) -> Charts:
        """One for each value of a third and a fourth parameter, named as in "vr=0.1, adtt=900"."""
        further = list(self.shown.over)[2:]
        return {
            ", ".join(f"{name}={as_text(part.inputs[name])}" for name in further) or "life": (
                partial(self._chart, part)
            )
            for part in self.shown.slices()
        }

    def _chart(self, part: Sweep) -> Chart:
        (chart,) = slice_charts(part, self.units)
        if not (where := slice_text(self.shown, part, self.units)):
            return chart
        title = {"text": plain(f"At {where}"), "font": {"size": 15}, "y": 0.98}
        return replace(chart, layout=chart.layout | {"title": title, "margin": MARGIN | {"t": 64}})

    def _keeping(self, *, decisive: bool) -> Sweep:
        """With one kind of warning alone. A point that has only sentences counts as decisive."""
        points = [
            point.model_copy(
                update={
                    "notices": [one for one in point.notices if one.decisive == decisive],
                    "warnings": point.warnings if decisive and not point.notices else (),
                }
            )
            for point in self.shown.points
        ]
        return self.shown.model_copy(update={"points": points})


@view_of.register(Solution)
class SolutionView(StudyView[Solution]):
    def verdict(self) -> list[str]:
        return [words.solution_text(self.shown, self.units)]

    def columns(self) -> Columns:
        found = self.shown
        answers = {one.value for one in found.crossings}
        return {
            **_input_column(found.study, found.parameter, found.values, self.units),
            **life_columns(found.lives, horizon_in(found.inputs)),
            "answer": [value in answers for value in found.values],
        }

    def charts(self) -> Charts:
        return {"life": lambda: solution_chart(self.shown, self.units)}


@view_of.register(Sensitivity)
class SensitivityView(StudyView[Sensitivity]):
    def verdict(self) -> list[str]:
        return [words.sensitivity_text(self.shown), words.shortfall_text(self.shown, self.units)]

    def tables(self) -> Mapping[str, Rows]:
        return {"Shares of the variance": words.index_rows(self.shown, self.units)}

    def columns(self) -> Columns:
        found, names = self.shown, self.shown.ranked
        units = {
            name: find_study(found.study).parameter(name).unit_in(self.units) for name in names
        }
        columns: dict[str, Sequence[object]] = {
            "parameter": names,
            "from": [units[name].of(found.over[name][0]) for name in names],
            "to": [units[name].of(found.over[name][1]) for name in names],
            "unit": [units[name].name for name in names],
        }
        for kind, indices, intervals in (
            ("first_order", found.first_order, found.first_order_interval),
            ("total", found.total, found.total_interval),
        ):
            columns[kind] = [math.nan if indices[name] is None else indices[name] for name in names]
            ends = zip(*(intervals[name] or (math.nan, math.nan) for name in names), strict=True)
            columns[f"{kind}_low"], columns[f"{kind}_high"] = ends
        return columns

    def charts(self) -> Charts:
        return {
            "indices": lambda: indices_chart(self.shown),
            "shortfall": lambda: shortfall_chart(self.shown, self.units),
        }


def _input_column(study: str, name: str, values: Iterable[Value], units: System) -> Columns:
    """An input that is switched off, such as no weight limit, is "none". So a row is never lost
    when a table is grouped by it."""
    parameter = find_study(study).parameter(name)
    unit = parameter.unit_in(units)
    cells = [
        as_text(one) if one is None or isinstance(one, str) else tidy(unit.of(one), 12)
        for one in values
    ]
    return {f"{name} ({unit.name})" if unit.name else name: cells}
