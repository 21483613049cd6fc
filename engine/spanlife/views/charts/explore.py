"""An exploration's charts: the answer on its curve, what matters, and where it falls short."""

import math

from spanlife.explore.response import Response
from spanlife.explore.sensitivity import Sensitivity
from spanlife.explore.solve import Solution
from spanlife.explore.tornado import CHANGE, tornado
from spanlife.papers.catalogue import find_study
from spanlife.study.scenario import Parameter
from spanlife.support.quantities import tidy
from spanlife.support.units import System
from spanlife.views.charts.chart import (
    BLUE,
    INK,
    ORANGE,
    RED,
    Chart,
    Spec,
    axis,
    dot,
    in_words,
    line,
    translucent,
)
from spanlife.views.sentences.explore import (
    label_of,
    output_text,
    sensitivity_text,
    shortfall_text,
    solution_text,
)
from spanlife.views.sentences.inputs import value_text
from spanlife.views.sentences.numbers import life_text, limit_text, listed

_LIFE = "Life (years)"
_ROWS: Spec = {"autorange": "reversed", "automargin": True, "showgrid": False}


def solution_chart(found: Solution, units: System) -> Chart:
    """The life over the parameter's range. A life past the horizon is an open triangle on it."""
    parameter = find_study(found.study).parameter(found.parameter)
    unit, horizon = parameter.unit_in(units), int(found.inputs["horizon"] or 0)
    x = [tidy(unit.of(value), 6) for value in found.values]
    traces = [
        line(x, found.lives, "Life", BLUE, width=3),
        line([x[0], x[-1]], [found.life] * 2, "Asked for", RED, dash="dash", hoverinfo="skip"),
    ]
    if beyond := [at for at, life in zip(x, found.lives, strict=True) if life is None]:
        marks = {
            "mode": "markers",
            "marker": {"symbol": "triangle-up-open", "size": 9, "color": BLUE},
        }
        traces.append(line(beyond, [horizon] * len(beyond), f"Over {horizon} years", BLUE) | marks)
    for one in found.crossings:
        label = value_text(parameter, tidy(one.value, 4), units)
        side = "top left" if one.rises else "top right"
        traces.append(dot(unit.of(one.value), found.life, label, side))
    title, is_wide = _title(found.parameter, parameter, units), 0 < 1000 * x[0] < x[-1]
    return Chart(
        name="solution",
        description=solution_text(found, units),
        traces=traces,
        layout={
            "xaxis": axis(
                title, exponentformat="power", minexponent=6, type="log" if is_wide else "linear"
            ),
            "yaxis": axis(_LIFE, rangemode="tozero", hoverformat=".1f"),
            "uirevision": found.parameter,
        },
        columns={title: x, _LIFE: [_cell(life, horizon) for life in found.lives]},
        height=320,
    )


def tornado_chart(response: Response, units: System) -> Chart:
    """Each input a tenth lower and higher. A bar that passes the horizon says so."""
    centre, swings, left_out = tornado(response)
    scenario, year = response.scenario, response.year
    most = scenario.horizon if year is None else math.inf
    labels = [label_of(name, scenario.parameter(name)) for name, *_ in swings]
    sides = {
        f"{CHANGE:.0%} lower": (BLUE, [one.lower for one in swings]),
        f"{CHANGE:.0%} higher": (ORANGE, [one.higher for one in swings]),
    }
    columns: dict[str, list[float | str | None]] = {"input": list(labels)}
    for name, (_, ends) in sides.items():
        columns[name] = [f">{most}" if end == math.inf else end for end in ends]
    now = (
        f"{centre:.2f}" if year is not None else life_text(None if centre > most else centre, most)
    )
    what = output_text(year).replace("the life", "The life")
    if limit_kn := getattr(scenario, "proposed", None):
        now += f" under a limit of {limit_text(limit_kn, units)}"
    if not swings:
        said = f"{what} is {now}, and no change of {CHANGE:.0%} in one input moves it."
        return in_words("tornado", said, columns)
    first = " and then ".join(f"“{label}”" for label in labels[:2])
    said = f"{what} is {now}, and responds most to {first}."
    if unmoved := [f"“{label_of(name, scenario.parameter(name))}”" for name in left_out]:
        said += f" An input that is zero or off is left out: {listed(unmoved)}."
    base = min(centre, most)
    traces = [
        {"type": "bar", "orientation": "h", "name": name, "y": labels, "base": base}
        | {"x": [None if end is None else min(end, most) - base for end in ends]}
        | {"text": [f"over {most}" * (end == math.inf and base < most) for end in ends]}
        | {"marker": {"color": colour}, "hovertemplate": "%{x:.3g}"}
        for name, (colour, ends) in sides.items()
    ]
    return Chart(
        name="tornado",
        description=said,
        traces=traces,
        layout={
            "xaxis": axis(_LIFE if year is None else f"β in year {year}"),
            "yaxis": axis("", **_ROWS),
            "barmode": "overlay",
            "hovermode": "y unified",
        },
        columns=columns,
        height=130 + 28 * len(labels),
    )


def indices_chart(found: Sensitivity) -> Chart:
    study, names = find_study(found.study), found.ranked
    labels = [label_of(name, study.parameter(name)) for name in names]
    kinds = {
        "Alone (first order)": (BLUE, found.first_order, found.first_order_interval),
        "With the others (total)": (ORANGE, found.total, found.total_interval),
    }
    traces: list[Spec] = []
    columns: dict[str, list[float | str | None]] = {"input": list(labels)}
    for title, (colour, indices, intervals) in kinds.items():
        rows = [(indices[name] or 0, *(intervals[name] or (0, 0))) for name in names]
        errors = {
            "array": [hi - at for at, _, hi in rows],
            "arrayminus": [at - lo for at, lo, _ in rows],
        }
        traces.append(
            {"type": "bar", "orientation": "h", "name": title, "y": labels}
            | {"x": [row[0] for row in rows], "marker": {"color": colour}}
            | {"error_x": errors | {"type": "data", "color": INK, "thickness": 1.2}}
        )
        for at, ending in enumerate(("", ", lower limit", ", upper limit")):
            columns[title + ending] = [row[at] for row in rows]
    if not any(found.total.values()):
        return in_words("indices", sensitivity_text(found), {"input": labels})
    return Chart(
        name="indices",
        description=sensitivity_text(found),
        traces=traces,
        layout={
            "xaxis": axis("Share of the variance (Sobol's index)", tickformat=".0%"),
            "yaxis": axis("", **_ROWS),
            "hovermode": "y unified",
        },
        columns=columns,
        height=130 + 44 * len(names),
    )


def shortfall_chart(found: Sensitivity, units: System) -> Chart:
    """The cases over the rule's inputs, or else the most influential, with the rule shaded."""
    study, rule, horizon = find_study(found.study), found.shortfall.rule, found.inputs["horizon"]
    conditions = rule.conditions if rule else ()
    names = list(dict.fromkeys([*(one.parameter for one in conditions), *found.ranked]))[:2]
    shown = {
        _title(name, study.parameter(name), units): [
            tidy(study.parameter(name).unit_in(units).of(value), 5) for value in found.cases[name]
        ]
        for name in dict.fromkeys([*names, *found.over])
    }
    output = _LIFE if found.year is None else f"β in year {found.year}"
    (x_title, x), (y_title, y), *_ = [*shown.items(), (output, found.outputs)]
    traces: list[Spec] = [
        {"type": "scatter", "mode": "markers", "name": name, "hoverinfo": "x+y+name"}
        | {"x": [one for one, short in zip(x, found.falls_short, strict=True) if short == kind]}
        | {"y": [one for one, short in zip(y, found.falls_short, strict=True) if short == kind]}
        | {"marker": {"color": colour, "symbol": symbol, "size": 6}}
        for name, kind, colour, symbol in (
            ("Lasts", False, BLUE, "circle-open"),
            ("Falls short", True, RED, "x"),
        )
    ]
    box = {name: list(found.over[name]) for name in names}
    for one in conditions:
        box[one.parameter][one.side == "under"] = one.value
    shape: Spec = {"type": "rect", "layer": "below", "yref": "paper", "y0": 0, "y1": 1}
    shape |= {"fillcolor": translucent(RED, 0.12), "line": {"color": RED, "width": 1.5}}
    for letter, name in zip("xy", names, strict=False):
        low, high = map(study.parameter(name).unit_in(units).of, box[name])
        shape |= {f"{letter}ref": letter, f"{letter}0": low, f"{letter}1": high}
    return Chart(
        name="shortfall",
        description=shortfall_text(found, units),
        traces=traces,
        layout={
            "xaxis": axis(x_title, exponentformat="power", minexponent=6),
            "yaxis": axis(y_title, exponentformat="power", minexponent=6),
            "shapes": [shape | {"name": "The rule", "showlegend": True}] if rule else [],
            "hovermode": "closest",
            "showlegend": True,
        },
        columns={
            **shown,
            output: [_cell(one, horizon) for one in found.outputs],
            "falls short": ["yes" if short else "no" for short in found.falls_short],
        },
        height=420,
    )


def _title(name: str, parameter: Parameter, units: System) -> str:
    unit = parameter.unit_in(units).name
    return label_of(name, parameter) + f" ({unit})" * bool(unit)


def _cell(life: float | None, horizon: object) -> float | str:
    return f">{horizon}" if life is None else life
