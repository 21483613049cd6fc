"""A sweep as curves or as a map of life."""

from collections.abc import Callable, Hashable, Sequence
from dataclasses import replace
from itertools import cycle

import numpy as np

from spanlife.explore.sweep import Sweep, SweepPoint
from spanlife.papers.catalogue import find_study
from spanlife.study.notice import Notice
from spanlife.study.scenario import Choice, Parameter
from spanlife.study.weight_limit import WEIGHT_LIMIT
from spanlife.support.quantities import tidy
from spanlife.support.units import System
from spanlife.surrogates.store import QUICK
from spanlife.views.charts.chart import BLUE, DASHES, RED, SERIES, Chart, Spec, axis, line
from spanlife.views.sentences.inputs import inputs_text, value_text
from spanlife.views.sentences.notices import with_keys, with_labels
from spanlife.views.sentences.numbers import life_text, limit_text

MOST_CURVES = 6
# Light throughout, so that dark contours and labels read on every cell in either theme
SHORT_TO_LONG = [[0, "#fdf3d0"], [0.35, "#b5dfd2"], [1, "#4a9fdc"]]
ON_CELLS = "#1c2833"
_NOT_ENOUGH = "A limit is not enough"


def curves(sweep: Sweep, units: System) -> Chart:
    """Life against the first parameter, with a curve for up to six values of the second."""
    first, *second = sweep.over
    rows = _rows(sweep)
    shown = np.unique(np.linspace(0, len(rows) - 1, MOST_CURVES).round().astype(int))
    styles = zip((BLUE, *SERIES), cycle(DASHES[:4]), strict=False)
    traces = []
    for index, (colour, dash) in zip(shown, styles, strict=False):
        row = rows[index]
        name = (
            value_text(_parameter(sweep, *second), row[0].values[second[0]], units)
            if second
            else "Life"
        )
        symbols = ["triangle-up-open" if _is_off_the_scale(p) else "circle" for p in row]
        traces.append(
            line(
                _positions(sweep, first, units),
                [_height(p, units) for p in row],
                name,
                colour,
                dash=dash,
            )
            | {"mode": "lines+markers", "marker": {"symbol": symbols, "size": 7}}
            | {
                "text": [point_text(p, units) for p in row],
                "hoverinfo": "x+name+text",
            }
        )
    layout = {
        "xaxis": _axis(sweep, first, units),
        "yaxis": axis(_quantity(sweep, units), rangemode="tozero"),
        "showlegend": bool(second),
    }
    return _chart(sweep, units, traces, layout)


def life_map(sweep: Sweep, units: System) -> Chart:
    """Life over both parameters. Each cell shows its own grid point, and contours join them.

    Life falls steeply to zero, so no contour is drawn towards a point that has none.
    """
    first, second = sweep.over
    rows = _rows(sweep)
    lives = [[_height(point, units) or None for point in row] for row in rows]
    cells: Spec = {
        "type": "heatmap",
        "x": _positions(sweep, first, units),
        "y": _positions(sweep, second, units),
        "text": [[point_text(point, units) for point in row] for row in rows],
        "hovertemplate": "%{x}, %{y}: %{text}<extra></extra>",
        "hoverongaps": False,
    }
    bar = {
        "title": {"text": _quantity(sweep, units), "side": "right"},
        "thickness": 14,
        "outlinewidth": 0,
    }
    missed = [[None if life else 0 for life in row] for row in lives]
    traces = [
        cells | {"z": lives, "colorscale": SHORT_TO_LONG, "colorbar": bar, "zmin": 0},
        cells
        | {"z": missed, "colorscale": [[0, RED], [1, RED]], "showscale": False}
        | {
            "name": _NOT_ENOUGH if sweep.points[0].advised else "Target missed already",
            "showlegend": any(0 in row for row in missed),
        },
    ]
    distinct = {life for row in lives for life in row if life}
    if len(distinct) > 1 and not any(_is_categorical(sweep, name) for name in sweep.over):
        labels = {"coloring": "none", "showlabels": True, "labelfont": {"color": ON_CELLS}}
        traces.append(
            {"type": "contour", "x": cells["x"], "y": cells["y"], "z": lives, "contours": labels}
            | {"line": {"color": ON_CELLS, "width": 1}, "ncontours": 10}
            | {"connectgaps": False, "hoverinfo": "skip", "showlegend": False}
        )
    layout = {
        "xaxis": _axis(sweep, first, units),
        "yaxis": _axis(sweep, second, units),
        "hovermode": "closest",
    }
    return _chart(sweep, units, traces, layout | {"showlegend": True})


def slice_text(sweep: Sweep, part: Sweep, units: System) -> str:
    """The values that one of a sweep's slices has for its third and fourth parameters."""
    further = {name: part.inputs[name] for name in list(sweep.over)[2:]}
    return inputs_text(find_study(sweep.study).scenario_type, further, units)


def slice_charts(sweep: Sweep, units: System) -> list[Chart]:
    """A map or a curve over the first two parameters, for each combination of the others."""
    charts = []
    for part in sweep.slices():
        chart = (life_map if len(part.over) == 2 else curves)(part, units)
        where = slice_text(sweep, part, units)
        charts.append(replace(chart, description=chart.description + f", at {where}" * bool(where)))
    return charts


def sweep_notes(sweep: Sweep, units: System) -> list[str]:
    """What a reader must know beside the lives."""
    kind = find_study(sweep.study).scenario_type
    changes = inputs_text(kind, kind.changes_in(sweep.inputs), units)
    source = {
        None: f"From a full simulation at each point, with seed {sweep.seed}.",
        QUICK: "From a quick simulation at each point.",
    }.get(sweep.model, f"From the surrogate {sweep.model}.")
    if sweep.other_models:
        every = (sweep.model, *sweep.other_models)
        names = ", ".join("a quick simulation" if one == QUICK else str(one) for one in every)
        source = f"From each structure's own model: {names}."
    notes = [
        source,
        f"With {changes}, and the rest as by default."
        if changes
        else "Other inputs are at their defaults.",
    ]
    if sweep.points[0].advised:
        notes.append(
            "Charts show the limit advised. Where none is needed they show the highest on offer, "
            "and where a limit is not enough, zero."
        )
    elif beyond := sum(point.life_years is None for point in sweep.points):
        notes.append(
            f"At {beyond} of {len(sweep.points)} points the target holds to the horizon, where "
            "charts show the horizon in place of a longer life."
        )
    return notes


def sweep_warnings(
    sweep: Sweep,
    units: System,
    written: Callable[[Sequence[Notice], System], Sequence[str]] = with_keys,
) -> list[str]:
    """Each kind of warning once, as it reads at the first point that has it.

    Two notices are of one kind if they differ only in their numbers. A sweep of an earlier release
    has only sentences, and each is a kind of its own.
    """
    kinds: dict[Hashable, list[tuple[SweepPoint, str]]] = {}
    for point in sweep.points:
        keys: Sequence[Hashable] = [_kind_of(one) for one in point.notices] or point.warnings
        for key, text in zip(keys, written(point.notices, units) or point.warnings, strict=True):
            kinds.setdefault(key, []).append((point, text))
    kind = find_study(sweep.study).scenario_type
    said = []
    for found in kinds.values():
        (first, warning), count = found[0], len({id(point) for point, _ in found})
        if count == len(sweep.points) and all(text == warning for _, text in found):
            said.append(warning)
        else:
            where = inputs_text(kind, first.values, units)
            said.append(f"At {count} of {len(sweep.points)} points, such as {where}: {warning}")
    return said


def _kind_of(notice: Notice) -> Hashable:
    words = [one for one in notice.quantities.values() if isinstance(one, str | tuple)]
    return notice.template, notice.details, *words


def _chart(sweep: Sweep, units: System, traces: list[Spec], layout: Spec) -> Chart:
    labels = " and ".join(_parameter(sweep, name).label for name in sweep.over)
    layout |= {"uirevision": f"{sweep.over} {traces[0]['type']}"}
    return Chart(
        "sweep",
        f"{'Limit' if sweep.points[0].advised else 'Life'} over {labels}",
        traces,
        layout,
        sweep_columns(sweep, units),
        height=460,
    )


def sweep_columns(sweep: Sweep, units: System) -> dict[str, Sequence[float | str | None]]:
    """The sweep's table in the reader's units, which the headings name."""
    unit_of = {name: _parameter(sweep, name).unit_in(units) for name in sweep.over}
    unit_of["advised_gvwl"] = units.weight
    columns: dict[str, Sequence[float | str | None]] = {}
    for name, cells in sweep.columns().items():
        if (unit := unit_of.get(name)) and unit.name:
            columns[f"{name} ({unit.name})"] = [
                tidy(unit.of(cell), 9) if isinstance(cell, float) else cell for cell in cells
            ]
        else:
            columns[name] = cells
    columns["warnings"] = [
        " ".join(with_labels(point.notices, units) or point.warnings) for point in sweep.points
    ]
    return columns


def _rows(sweep: Sweep) -> list[tuple[SweepPoint, ...]]:
    """The points along the first parameter, for each value of the second."""
    count = len(sweep.points) // len(next(iter(sweep.over.values())))
    return [sweep.points[index::count] for index in range(count)]


def point_text(point: SweepPoint, units: System) -> str:
    life = life_text(point.life_years, point.horizon)
    if point.advised is None:
        return life
    if point.advised.gvwl:
        return f"{life} with a limit of {limit_text(point.advised.gvwl, units)}"
    needless = point.advised.outcome == "no_limit_needed"
    return f"{life} with no limit" if needless else f"{life} at best: a limit is not enough"


def _quantity(sweep: Sweep, units: System) -> str:
    """It says what is drawn at the top of the scale, since a figure travels without its notes."""
    title, note = "Life (years)", "A life past the horizon is drawn at the horizon"
    if sweep.points[0].advised:
        title, note = f"Limit advised ({units.weight.name})", "No limit needed is drawn at the top"
    return f"{title}<br><sub>{note}</sub>" if any(map(_is_off_the_scale, sweep.points)) else title


def _height(point: SweepPoint, units: System) -> float:
    if point.advised is None:
        return point.horizon if point.life_years is None else point.life_years
    off_the_scale = WEIGHT_LIMIT.high if _is_off_the_scale(point) else 0
    return units.weight.of(point.advised.gvwl or off_the_scale)


def _is_off_the_scale(point: SweepPoint) -> bool:
    return point.advised.outcome == "no_limit_needed" if point.advised else point.life_years is None


def _parameter(sweep: Sweep, name: str) -> Parameter:
    return find_study(sweep.study).parameter(name)


def _positions(sweep: Sweep, name: str, units: System) -> list[float | str]:
    values = sweep.over[name]
    if _is_categorical(sweep, name):
        return [value_text(_parameter(sweep, name), value, units) for value in values]
    return [units.unit_for(_parameter(sweep, name).unit).of(float(value or 0)) for value in values]


def _is_categorical(sweep: Sweep, name: str) -> bool:
    return None in sweep.over[name] or isinstance(_parameter(sweep, name), Choice)


def _axis(sweep: Sweep, name: str, units: System) -> Spec:
    parameter = _parameter(sweep, name)
    unit = units.unit_for(parameter.unit).name
    title = f"{parameter.label}, {unit}" if unit else parameter.label
    if _is_categorical(sweep, name):
        return axis(title, type="category")
    return axis(title, tickformat="~%" if parameter.percent else ",~g")
