"""A chart: a Plotly figure as plain dictionaries, and the table behind it.

Dictionaries skip Plotly's Python classes, which take longer to build than a result takes to
compute. Colours that start with @ are filled in from the viewer's theme.
"""

import csv
import html
import io
import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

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
        return json.dumps({"data": self.traces, "layout": layout}, allow_nan=False)

    def html(self, notes: Sequence[str]) -> str:
        """A page of its own that opens offline, with notes under the chart."""
        import plotly.io

        figure = self.figure_json()
        for token, value in _ON_PAPER.items():
            figure = figure.replace(f'"{token}"', f'"{value}"')
        config = {"showSendToCloud": False, "displaylogo": False}
        plot = plotly.io.to_html(json.loads(figure), config, full_html=False, validate=False)
        title, text = html.escape(self.description), html.escape(" ".join(notes))
        return (
            f'<!doctype html><html lang="en"><meta charset="utf-8"><title>{title}</title>'
            '<body style="font-family: sans-serif; max-width: 60rem; margin: 2rem auto">'
            f"<h1>{title}</h1>{plot}<p>{text}</p></body></html>"
        )

    def csv(self) -> str:
        return csv_text(self.columns)


def csv_text(columns: Mapping[str, Sequence[float | str | None]]) -> str:
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows(
        [list(columns), *zip(*columns.values(), strict=True)]
    )
    return text.getvalue()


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
