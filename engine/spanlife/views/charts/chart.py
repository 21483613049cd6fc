"""A chart: a Plotly figure as plain dictionaries, and the table behind it.

Dictionaries skip Plotly's Python classes, which take longer to build than a result takes to
compute. Colours that start with @ are filled in from the viewer's theme.
"""

import csv
import html
import io
import json
import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from importlib.metadata import distribution
from pathlib import Path
from typing import Any

import numpy as np
from pydantic_core import to_json

Spec = dict[str, Any]

INK, MUTED, GRID, PAPER = "@ink", "@muted", "@grid", "@paper"
# Okabe and Ito's palette for colour-blind readers, with the blue lightened for dark themes
BLUE, ORANGE, GREEN, RED, PINK, SKY = (
    "#1a7fc1",
    "#e69f00",
    "#009e73",
    "#d55e00",
    "#cc79a7",
    "#56b4e9",
)
SERIES = (GREEN, SKY, ORANGE, PINK, MUTED)
DASHES = ("solid", "dash", "dashdot", "longdash", "dot")
_ON_PAPER = {INK: "#222", MUTED: "#777", GRID: "#ddd", PAPER: "#fff", "@font": "sans-serif"}
MARGIN = {"l": 84, "r": 12, "t": 36, "b": 52}
HIDDEN_AXIS: Spec = {"visible": False, "fixedrange": True}
_DIGITS, _FEW_POINTS = 7, 20


@dataclass(frozen=True)
class Chart:
    name: str
    description: str
    """What the chart shows, for people who cannot see it."""
    traces: Sequence[Spec]
    layout: Spec
    columns: Mapping[str, Sequence[float | str | None]]
    height: int = 360

    def figure_json(self) -> str:
        layout = _LAYOUT | {"height": self.height} | self.layout
        figure = {"data": [_shortened(trace) for trace in self.traces], "layout": layout}
        # Pydantic writes numbers several times as fast as `json`, but cannot refuse a NaN.
        text = to_json(figure).decode()
        doubtful = "NaN" in text or "Infinity" in text
        return json.dumps(figure, allow_nan=False) if doubtful else text

    def enlarged(self) -> "Chart":
        """With type that reads from the back of a room."""

        def grown(part: Any, name: str = "") -> Any:
            if isinstance(part, dict):
                bigger = {key: grown(value, key) for key, value in part.items()}
                return bigger | (
                    {"size": 1.5 * part["size"]} if name.endswith("font") and "size" in part else {}
                )
            return [grown(each) for each in part] if name in ("annotations", "data") else part

        figure = grown({"data": self.traces, "layout": _LAYOUT | self.layout})
        layout = figure["layout"] | {"margin": {"l": 120, "r": 20, "t": 48, "b": 72}}
        return replace(self, traces=figure["data"], layout=layout)

    def paper_figure(self) -> Spec:
        """The figure in dark ink, for a white page."""
        figure = self.figure_json()
        for token, value in _ON_PAPER.items():
            figure = figure.replace(f'"{token}"', f'"{value}"')
        return dict(json.loads(figure))

    def on_paper(self, width: int | None = None) -> str:
        """HTML in dark ink on white, for a page that has `plotly_script`."""
        drawn = self.paper_figure() | {"config": {"showSendToCloud": False, "displaylogo": False}}
        drawn["layout"] |= {"width": width} if width else {}
        # With every < written as an escape, no text in the figure can end its script.
        data = json.dumps(drawn).replace("<", "\\u003c")
        place = "document.currentScript.previousElementSibling"
        return f"<div></div><script>Plotly.newPlot({place}, {data})</script>"

    def csv(self) -> str:
        return csv_text(self.columns)


def charts_html(charts: Sequence[Chart], notes: Sequence[str]) -> str:
    """A page of its own that opens offline, with notes under the charts."""
    title, text = html.escape(charts[0].description), html.escape(" ".join(notes))
    figures = "".join(f"<h2>{html.escape(one.description)}</h2>{one.on_paper()}" for one in charts)
    return (
        f'<!doctype html><html lang="en"><meta charset="utf-8"><title>{title}</title>'
        f"{plotly_script()}"
        '<body style="font-family: sans-serif; max-width: 60rem; margin: 2rem auto">'
        f"{figures}<p>{text}</p></body></html>"
    )


def in_words(name: str, said: str, columns: Mapping[str, Sequence[float | str | None]]) -> Chart:
    """In place of a chart that would be blank."""
    layout = {"xaxis": HIDDEN_AXIS, "yaxis": HIDDEN_AXIS, "margin": dict.fromkeys("lrtb", 0)}
    return Chart(name, said, [], layout, columns, height=10)


def _shortened(trace: Spec) -> Spec:
    """With its curve to `_DIGITS` significant digits, which halves what a browser is sent."""
    short = {}
    for name in ("x", "y"):
        if len(given := trace.get(name, ())) > _FEW_POINTS and isinstance(given[-1], float):
            values = np.array(given)
            if values.dtype == np.float64 and np.isfinite(values).all():
                size = np.floor(np.log10(np.maximum(abs(values), 1e-300)))
                scale = 10 ** (_DIGITS - 1 - size)
                short[name] = (np.rint(values * scale) / scale).tolist()
    return trace | short


def csv_text(columns: Mapping[str, Sequence[float | str | None]]) -> str:
    return rows_as_csv([list(columns), *zip(*columns.values(), strict=True)])


def rows_as_csv(rows: Iterable[Iterable[float | str | None]]) -> str:
    """A text that a spreadsheet would take for a formula gets an apostrophe before it."""

    def inert(cell: float | str | None) -> float | str | None:
        formula = isinstance(cell, str) and re.match(r"\s*[=+@]|\s*-(?![\d.]+$)|[\t\r]", cell)
        return f"'{cell}" if formula else cell

    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows(map(inert, row) for row in rows)
    return text.getvalue()


def plotly_file() -> Path:
    """Plotly's script comes from its Python package, so no page needs the internet."""
    return Path(str(distribution("plotly").locate_file("plotly/package_data/plotly.min.js")))


def plotly_script() -> str:
    return f"<script>{plotly_file().read_text(encoding='utf-8')}</script>"


def plain(text: str) -> str:
    """A user's text for a chart, where Plotly would otherwise read tags in it."""
    return html.escape(text, quote=False)


def axis(title: str, **options: Any) -> Spec:
    label = {"text": title, "font": {"size": 15}}
    return {"title": label, "gridcolor": GRID, "zeroline": False, "ticklabelstandoff": 5} | options


def line(
    x: Sequence[float | str | None],
    y: Sequence[float | None],
    name: str,
    colour: str,
    *,
    width: float = 2,
    dash: str = "solid",
    **options: Any,
) -> Spec:
    style = {"color": colour, "width": width, "dash": dash}
    return {
        "type": "scatter",
        "mode": "lines",
        "x": x,
        "y": y,
        "name": name,
        "line": style,
    } | options


def dot(x: float, y: float, label: str, position: str) -> Spec:
    """The point that a chart is about."""
    return {
        "type": "scatter",
        "mode": "markers+text",
        "x": [x],
        "y": [y],
        "text": [f"<b>{label}</b>"],
        "textposition": position,
        "textfont": {"size": 16},
        "marker": {"size": 13, "color": INK, "line": {"color": PAPER, "width": 2}},
        "cliponaxis": False,
        "showlegend": False,
        "hoverinfo": "skip",
    }


def translucent(colour: str, opacity: float) -> str:
    red, green, blue = bytes.fromhex(colour[1:])
    return f"rgba({red},{green},{blue},{opacity})"


_LAYOUT: Spec = {
    "font": {"color": INK, "family": "@font", "size": 14},
    "paper_bgcolor": "rgba(0,0,0,0)",
    "plot_bgcolor": "rgba(0,0,0,0)",
    "margin": MARGIN,
    "legend": {"orientation": "h", "x": 0, "y": 1.02, "yanchor": "bottom"},
    "hovermode": "x unified",
    "hoverlabel": {"bgcolor": PAPER, "bordercolor": GRID, "font": {"color": INK}, "namelength": -1},
    "modebar": {"bgcolor": "rgba(0,0,0,0)", "color": MUTED, "activecolor": INK, "orientation": "v"},
    "uirevision": "kept",
}
