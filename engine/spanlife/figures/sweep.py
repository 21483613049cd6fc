"""A sweep as curves or as a map of life."""

from itertools import cycle

import numpy as np

from spanlife.compute.sweep import Sweep, SweepPoint
from spanlife.figures.chart import BLUE, DASHES, SERIES, Chart, Spec, axis, line
from spanlife.studies import find_study
from spanlife.studies.scenario import Parameter, Scenario, as_text
from spanlife.studies.wording import life_text

MOST_CURVES = 6
_LIFE = "Life within the target (years)"


def curves(sweep: Sweep) -> Chart:
    """Life against the first parameter, with a curve for up to six values of the second."""
    first, *second = sweep.over
    rows = _rows(sweep)
    shown = np.unique(np.linspace(0, len(rows) - 1, MOST_CURVES).round().astype(int))
    styles = zip((BLUE, *SERIES), cycle(DASHES[:4]), strict=False)
    traces = []
    for index, (colour, dash) in zip(shown, styles, strict=False):
        row = rows[index]
        name = _parameter(sweep, *second).show(row[0].values[second[0]]) if second else "Life"
        symbols = ["triangle-up-open" if p.life_years is None else "circle" for p in row]
        traces.append(
            line(_positions(sweep, first), [_capped(p) for p in row], name, colour, dash=dash)
            | {"mode": "lines+markers", "marker": {"symbol": symbols, "size": 7}}
            | {
                "text": [life_text(p.life_years, p.horizon) for p in row],
                "hoverinfo": "x+name+text",
            }
        )
    layout = {
        "xaxis": _axis(sweep, first),
        "yaxis": axis(_LIFE, rangemode="tozero"),
        "showlegend": bool(second),
    }
    return _chart(sweep, traces, layout)


def life_map(sweep: Sweep) -> Chart:
    """Contours of life over both parameters."""
    first, second = sweep.over
    rows = _rows(sweep)
    lives = [[_capped(point) for point in row] for row in rows]
    contours = {
        "type": "contour" if np.ptp(lives) else "heatmap",  # Equal values have no contours.
        "x": _positions(sweep, first),
        "y": _positions(sweep, second),
        "z": lives,
        "text": [[life_text(point.life_years, point.horizon) for point in row] for row in rows],
        "hovertemplate": "%{x}, %{y}: %{text}<extra></extra>",
        "colorscale": "Cividis",
        "colorbar": {"title": {"text": _LIFE, "side": "right"}, "thickness": 14, "outlinewidth": 0},
        "line": {"color": "white", "width": 0.7},
        "contours": {
            "showlabels": True,
            "labelfont": {"color": "white", "shadow": "0 0 3px black"},
        },
    }
    layout = {"xaxis": _axis(sweep, first), "yaxis": _axis(sweep, second), "hovermode": "closest"}
    return _chart(sweep, [contours], layout)


def sweep_notes(sweep: Sweep) -> list[str]:
    """What a reader must know beside the lives."""
    notes = [
        f"From the surrogate {sweep.model}."
        if sweep.model
        else f"From a full simulation at each point, with seed {sweep.seed}."
    ]
    notes.append("Charts interpolate between the grid's points.")
    total = len(sweep.points)
    if beyond := sum(point.life_years is None for point in sweep.points):
        notes.append(
            f"At {beyond} of {total} points the target holds to the horizon, where charts show "
            "the horizon in place of a longer life."
        )
    if warned := sum(bool(point.warnings) for point in sweep.points):
        notes.append(f"There are warnings at {warned} of {total} points, which the CSV lists.")
    return notes


def _chart(sweep: Sweep, traces: list[Spec], layout: Spec) -> Chart:
    labels = " and ".join(_parameter(sweep, name).label for name in sweep.over)
    layout |= {"uirevision": f"{sweep.over} {traces[0]['type']}"}
    return Chart("sweep", f"Life over {labels}", traces, layout, sweep.columns(), height=460)


def _rows(sweep: Sweep) -> list[tuple[SweepPoint, ...]]:
    """The points along the first parameter, for each value of the second."""
    count = len(sweep.points) // len(next(iter(sweep.over.values())))
    return [sweep.points[index::count] for index in range(count)]


def _capped(point: SweepPoint) -> float:
    return point.horizon if point.life_years is None else point.life_years


def _parameter(sweep: Sweep, name: str) -> Parameter:
    kind: type[Scenario] = find_study(sweep.study).scenario_type
    return kind.parameter(name)


def _positions(sweep: Sweep, name: str) -> list[float | str]:
    values = sweep.over[name]
    return [as_text(value) if value is None or None in values else value for value in values]


def _axis(sweep: Sweep, name: str) -> Spec:
    parameter = _parameter(sweep, name)
    title = f"{parameter.label}, {parameter.unit}" if parameter.unit else parameter.label
    if None in sweep.over[name]:
        return axis(title, type="category")
    return axis(title, tickformat="~%" if parameter.percent else ",~g")
