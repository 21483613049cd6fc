"""What every result's view shares. A subclass gives its sentences, tables, columns and charts."""

import math
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, ClassVar, Generic, NamedTuple, TypeVar

from spanlife.study.notice import Notice
from spanlife.study.study import Study
from spanlife.support.display import origin_of
from spanlife.support.errors import SpanlifeError, printable, unknown
from spanlife.support.units import System
from spanlife.surrogates.model import Model
from spanlife.views.charts.chart import Chart
from spanlife.views.html import rendered
from spanlife.views.sentences.notices import with_keys
from spanlife.views.sentences.studies import wording_of
from spanlife.views.sentences.wording import Rows, Wording

if TYPE_CHECKING:
    from pandas import DataFrame
    from plotly.graph_objects import Figure

T = TypeVar("T")
Columns = Mapping[str, Sequence[object]]
Charts = Mapping[str, Callable[[], Chart | None]]
"""By name, with the main one first."""


class Asked(NamedTuple):
    """The origin of a study's result, which itself holds only the tag of its site."""

    study: Study[Any]
    scenario: Any = None
    model: Model | None = None


@dataclass(frozen=True)
class View(ABC, Generic[T]):
    shown: T
    units: System

    assumptions_are: ClassVar[str] = "`warnings`"
    """Where a reader of the short text finds the warnings that it only counts."""

    @abstractmethod
    def verdict(self) -> list[str]:
        """The answer, and then whatever must be read with it."""

    def warnings(self) -> Sequence[str]:
        """Those that could change the decision. Without notices to tell by, that is all."""
        if not (notices := self._notices):
            return getattr(self.shown, "warnings", ())
        return with_keys([one for one in notices if one.decisive], self.units)

    def assumptions(self) -> Sequence[str]:
        return with_keys([one for one in self._notices if not one.decisive], self.units)

    def tables(self) -> Mapping[str, Rows]:
        """For the HTML view, by their titles."""
        return {}

    def notes(self) -> list[str]:
        """The small print of the HTML view."""
        return []

    def caveat(self) -> str:
        """What stands beside every answer."""
        return ""

    def columns(self) -> Columns:
        return {}

    def charts(self) -> Charts:
        return {}

    def text(self) -> str:
        answer, *rest = self.verdict()
        lines = [f"{type(self.shown).__name__}: {answer}", *rest]
        lines += [f"Warning: {one}" for one in self.warnings()]
        if self.assumptions():
            lines.append(f"This rests on {self._further}, in {self.assumptions_are}.")
        return "\n  ".join(map(printable, filter(None, [*lines, self.caveat()])))

    def html(self) -> str:
        answer, *rest = self.verdict()
        return rendered(
            "notebook.html",
            answer=answer,
            remarks=rest,
            warnings=self.warnings(),
            assumptions=self.assumptions(),
            further=self._further,
            tables={title: rows for title, rows in self.tables().items() if rows[1:]},
            notes=[*filter(None, [*self.notes(), self.caveat()])],
        )

    def frame(self) -> "DataFrame":
        from pandas import DataFrame

        frame = DataFrame({name: list(cells) for name, cells in self.columns().items()})
        frame.attrs["warnings"] = [*self.warnings(), *self.assumptions()]
        return frame

    def figure(self, name: str | None) -> "Figure":
        from plotly.graph_objects import Figure

        charts = self.charts()
        if (name := name or next(iter(charts))) not in charts:
            raise unknown("chart", name, charts)
        if (chart := charts[name]()) is None:
            raise SpanlifeError(f"this result has nothing to draw in the chart '{name}'")
        figure = Figure(chart.paper_figure())
        figure.update_layout(template="none", paper_bgcolor="white", plot_bgcolor="white")
        if not chart.traces:
            figure.update_layout(height=120).add_annotation(text=chart.description, showarrow=False)
        return figure

    @property
    def origin(self) -> Any:
        return origin_of(self.shown)

    def required_origin(self) -> Any:
        if self.origin is None:
            raise SpanlifeError(
                "this chart needs the result as its function returned it, and not a copy of it"
            )
        return self.origin

    @property
    def _notices(self) -> Sequence[Notice]:
        return getattr(self.shown, "notices", ())

    @property
    def _further(self) -> str:
        count = len(self.assumptions())
        return f"{count} further assumption{'s' * (count != 1)}"


class StudyView(View[T]):
    """For a result whose origin is an `Asked`."""

    @property
    def wording(self) -> Wording[Any, Any]:
        asked: Asked = self.required_origin()
        return wording_of(asked.study, self.units, asked.model)

    def caveat(self) -> str:
        return self.wording.caveat if self.origin else ""


def life_columns(lives: Iterable[float | None], horizon: int | Sequence[int]) -> Columns:
    """A life past the horizon is infinite, so that it sorts and compares as the longest."""
    years = endless(lives)
    return {
        "life (years)": years,
        "past horizon": [life == math.inf for life in years],
        "horizon (years)": [horizon] * len(years) if isinstance(horizon, int) else horizon,
    }


def endless(lives: Iterable[float | None]) -> list[float]:
    return [math.inf if life is None else life for life in lives]


def limit_column(limits_kn: Iterable[float | None], units: System) -> Columns:
    """Where there is no limit, the cell is empty."""
    return units.weight.column("limit", (math.nan if one is None else one for one in limits_kn))


def horizon_in(inputs: Mapping[str, Any]) -> int:
    return int(inputs["horizon"])
