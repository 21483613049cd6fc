"""The pictures for a meeting on a weight limit."""

import math
from collections.abc import Mapping, Sequence
from itertools import repeat

import numpy as np

from spanlife.decisions.decision import LimitDecision
from spanlife.decisions.sensitivity import CHANGE, responses
from spanlife.support.arrays import Array
from spanlife.support.units import System
from spanlife.views.charts.chart import (
    BLUE,
    DASHES,
    GREEN,
    HIDDEN_AXIS,
    MARGIN,
    MUTED,
    ORANGE,
    PAPER,
    RED,
    SERIES,
    Chart,
    Spec,
    axis,
    dot,
    line,
    plain,
)
from spanlife.views.charts.sweep import ON_CELLS, SHORT_TO_LONG
from spanlife.views.sentences.assessment.cracks import SOURCES, shares_text
from spanlife.views.sentences.numbers import life_text, postable

LIFE_AXIS = "Years of life left"
_INPUTS = {"gvwl": "Weight limit", "stress_factor": "Live stress", "crack_factor": "Crack size"}
"""Those whose parameters' own labels would mislead in a chart of sensitivity."""


def life_chart(decision: LimitDecision, units: System) -> Chart:
    """Life against the limit, with the years required."""
    scenario, advice, unit = decision.scenario, decision.advice, units.weight
    standing = decision.sign_kn
    limits, lives = _through(decision, [w for w in (standing, scenario.proposed) if w])
    x, ends = (limits / unit.size).round(2).tolist(), [0, unit.of(limits[-1])]
    traces = [
        line(x, known_lives(lives), "Life", BLUE, width=3.5),
        line(ends, [scenario.years] * 2, "Required", RED, dash="dash", hoverinfo="skip"),
        line(ends, [advice.life_without_limit] * 2, "With no limit", MUTED, dash="dot"),
    ]
    if standing:
        life, label = (
            min(decision.life(standing), scenario.horizon),
            f"{postable(standing, unit):g} {unit.name}",
        )
        traces.append(dot(unit.of(standing), life, label, "top right"))
    if proposed := scenario.proposed:
        life = min(decision.life(proposed), scenario.horizon)
        side = "top right"
        if standing:  # Its label is at the top right.
            side = "middle left" if proposed > standing else "bottom left"
        point = dot(unit.of(proposed), life, f"{postable(proposed, unit):g} {unit.name}", side)
        marker = point["marker"] | {"color": ORANGE, "symbol": "diamond", "size": 17}
        traces.append(point | {"marker": marker, "name": "Proposed", "showlegend": True})
    highest = min(max(lives.max(), scenario.years), 2.5 * scenario.years + 20, scenario.horizon)
    return Chart(
        name="limit",
        description=f"The life under each limit, at a violation rate of {scenario.vr:.0%}.",
        traces=traces,
        layout={
            "xaxis": axis(f"Weight limit ({unit.name})", range=ends),
            "yaxis": axis(LIFE_AXIS, range=[0, 1.08 * highest], hoverformat=".1f"),
        },
        columns={f"limit ({unit.name})": x, "life (years)": life_cells(decision, lives)},
    )


def _through(decision: LimitDecision, marked_kn: Sequence[float]) -> tuple[Array, Array]:
    """The curve of life with these limits among its points, so that their marks lie on it."""
    limits, lives = decision.life_curve
    points = dict(zip(limits.tolist(), lives.tolist(), strict=True))
    points |= {limit: decision.life(limit) for limit in marked_kn}
    limits, lives = np.array(sorted(points.items())).T
    return limits, lives


def pinned_chart(decisions: Mapping[str, LimitDecision], current: str, units: System) -> Chart:
    """Life against the limit for each named case, with the limit that each needs."""
    unit, styles = units.weight, zip(SERIES, DASHES, strict=True)
    traces: list[Spec] = []
    rows: list[tuple[float | str | None, ...]] = []
    for name, decision in decisions.items():
        limits, lives = decision.life_curve
        colour, dash = (BLUE, "solid") if name == current else next(styles)
        x, width = (limits / unit.size).round(2).tolist(), 3.5 if name == current else 2
        traces.append(line(x, known_lives(lives), plain(name), colour, dash=dash, width=width))
        rows += zip(repeat(name), x, life_cells(decision, lives))
        if limit := decision.advice.gvwl:
            life = min(decision.life(limit), decision.scenario.horizon)
            point = dot(unit.of(limit), life, "", "top right")
            traces.append(point | {"marker": point["marker"] | {"color": colour}})
    top = max(min(2.5 * m.scenario.years + 20, m.scenario.horizon) for m in decisions.values())
    headings = ("scenario", f"limit ({unit.name})", "life (years)")
    return Chart(
        name="pinned",
        description="The life under each limit. A dot marks the limit that a scenario needs.",
        traces=traces,
        layout={
            "xaxis": axis(f"Weight limit ({unit.name})", rangemode="tozero"),
            "yaxis": axis(LIFE_AXIS, range=[0, top], hoverformat=".1f"),
        },
        columns=dict(zip(headings, zip(*rows, strict=True), strict=True)),
        height=420,
    )


def cost_chart(decision: LimitDecision, units: System) -> Chart:
    """Years gained, against the trucks and against the tonnage that are turned away."""
    advice, unit = decision.advice, units.weight
    limits, lives = decision.life_curve
    horizon = decision.scenario.horizon
    base = min(decision.life(math.inf), horizon)
    marked = {"Formula B": decision.formula_b}
    marked |= {"Advised": decision.policy(advice.gvwl)} if advice.gvwl else {}
    marks = {
        name: (decision.turned_away([one]), round(min(decision.life_under(one), horizon) - base, 3))
        for name, one in marked.items()
    }
    trucks, tonnage, added = decision.turned_away([decision.policy(one) for one in limits.tolist()])
    labels = [unit.text(limit) for limit in limits.round(1)]
    traces = []
    for part, (x_axis, scale) in enumerate((("x", 1), ("x2", 100))):
        style: Spec = {"xaxis": x_axis, "showlegend": not part}
        curve = line(
            (scale * (trucks, tonnage)[part]).round(1).tolist(),
            known_lives((lives - base).round(3)),
            "A limit",
            BLUE,
            width=3,
        )
        traces.append(
            curve
            | style
            | {"text": labels, "hovertemplate": "%{text}: %{y:.1f} years<extra></extra>"}
        )
        for name, (cost, gain) in marks.items():
            point: Spec = dot(round(scale * cost[part][0], 1), gain, "", "top left")
            point |= style | {"name": name}
            if name != "Advised":
                point["marker"] |= {"color": ORANGE, "symbol": "diamond", "size": 20}
            traces.append(point)
    return Chart(
        name="cost",
        description="The years that each limit gains over none, against what it turns away today."
        if decision.scenario.vr < 1
        else "While every truck ignores it, a limit turns nothing away and gains nothing.",
        traces=traces,
        layout={
            "xaxis": axis(
                "Trucks a day turned away", domain=[0, 0.47], rangemode="tozero", tickangle=0
            ),
            "xaxis2": axis("% of tonnage", domain=[0.53, 1], rangemode="tozero", anchor="y"),
            "yaxis": axis("Years gained", rangemode="tozero"),
            "hovermode": "closest",
        },
        columns={
            f"limit ({unit.name})": (limits / unit.size).tolist(),
            "life (years)": life_cells(decision, lives),
            "trucks a day turned away": trucks.tolist(),
            "% of tonnage turned away": (100 * tonnage).tolist(),
            "trucks a day added": added.tolist(),
        },
    )


def enforcement_chart(decision: LimitDecision, units: System) -> Chart:
    """Life over the limit and the violation rate."""
    scenario, unit = decision.scenario, units.weight
    across, down = (33, 11) if decision.subject.trials > 33 else (9, 6)  # For a slow model
    limits = np.linspace(decision.postable_kn[0], max(decision.postable_kn[-1] * 0.75, 200), across)
    rates = np.linspace(0, 0.5 if scenario.vr <= 0.45 else 1, down)
    lives = np.array([decision.lives(limits, rate) for rate in rates.tolist()])
    here = limit_in_view(decision)
    x, y = (limits / unit.size).round(2).tolist(), (100 * rates).round().tolist()
    columns = {f"limit ({unit.name})": x} | {
        f"life at {rate:g}% (years)": life_cells(decision, row)
        for rate, row in zip(y, lives, strict=True)
    }
    if not np.ptp(np.minimum(lives, scenario.horizon)):
        same = life_text(known_lives(lives[0])[0], scenario.horizon)
        said = f"Neither changes the life, which is {same} under every limit tried."
        return _in_words("enforcement", said, columns)
    grid: Spec = {
        "type": "contour",
        "x": x,
        "y": y,
        "z": np.minimum(lives, scenario.horizon).round(2).tolist(),
    }
    top = min(2.5 * scenario.years, scenario.horizon)
    labels = {"showlabels": True, "labelfont": {"color": ON_CELLS}}
    required = {"coloring": "none", "start": scenario.years, "end": scenario.years, "size": 1}
    traces = [
        grid
        | {
            "colorscale": SHORT_TO_LONG,
            "showscale": False,
            "line": {"color": ON_CELLS, "width": 0.5},
        }
        | {
            "contours": labels
            | {"start": 0, "end": top, "size": 10 if top > 60 else 5 if top > 20 else 1}
        }
        | {"hovertemplate": "%{x}, %{y}%: %{z:.1f} years<extra></extra>"},
        grid
        | {"contours": required, "line": {"color": RED, "width": 3}, "hoverinfo": "skip"}
        | {"name": f"{scenario.years:g} years", "showlegend": True, "showscale": False},
    ]
    said = "Years of life. Where the lines lie flat, enforcing gains more than tightening does."
    if here <= limits[-1]:
        point: Spec = dot(unit.of(here), 100 * scenario.vr, "", "top right") | {
            "name": "This case",
            "showlegend": True,
        }
        traces.append(point | {"marker": point["marker"] | {"color": ON_CELLS}})
        halved, tighter = (
            life_text(known_lives(np.array([life]))[0], scenario.horizon)
            for life in (decision.life(here, scenario.vr / 2), decision.life(0.9 * here))
        )
        said += f" Here, half the violators gives {halved}, and a limit a tenth lower {tighter}."
    return Chart(
        name="enforcement",
        description=said,
        traces=traces,
        layout={
            "xaxis": axis(f"Weight limit ({unit.name})", range=[x[0], x[-1]]),
            "yaxis": axis("Violation rate (%)", range=[0, y[-1]]),
            "hovermode": "closest",
        },
        columns=columns,
        height=420,
    )


def _in_words(name: str, said: str, columns: Mapping[str, Sequence[float | str | None]]) -> Chart:
    """In place of a chart that would be blank."""
    layout = {"xaxis": HIDDEN_AXIS, "yaxis": HIDDEN_AXIS, "margin": dict.fromkeys("lrtb", 0)}
    return Chart(name, said, [], layout, columns, height=10)


def sensitivity_chart(decision: LimitDecision, units: System) -> Chart:
    life, found = responses(decision, limit_in_view(decision))
    labels = [
        _INPUTS.get(name) or decision.scenario.parameter(name).label.partition(" (")[0]
        for name, *_ in found
    ]
    most = [f"“{label}”" for label in labels[:2]]
    sides = {f"{CHANGE:.0%} lower": (BLUE, 1), f"{CHANGE:.0%} higher": (ORANGE, 2)}
    lives = {name: [response[field] for response in found] for name, (_, field) in sides.items()}
    traces = [
        {"type": "bar", "orientation": "h", "name": name, "y": labels, "base": life}
        | {"x": [None if other is None else float(other) - life for other in lives[name]]}
        | {"marker": {"color": colour}, "hovertemplate": "%{x:.1f} years"}
        for name, (colour, _) in sides.items()
    ]
    said = f"The life of {life:.1f} years responds most to {' and then '.join(most)}."
    if life >= decision.scenario.horizon:
        said = "The life passes the horizon, so only changes that bring it within show."
    elif life == 0:
        said = "No life is left, so only changes that give some show."
    if not any(response.swing(life) for response in found):
        said = f"No change of {CHANGE:.0%} in one input moves the life."
        return _in_words("sensitivity", said, {"input": labels, **lives})
    return Chart(
        name="sensitivity",
        description=said + first_alone(decision),
        traces=traces,
        layout={
            "xaxis": axis(LIFE_AXIS),
            "yaxis": axis("", autorange="reversed", automargin=True, showgrid=False),
            "barmode": "overlay",
            "hovermode": "y unified",
        },
        columns={"input": labels, **lives},
        height=420,
    )


def uncertainty_chart(decision: LimitDecision, units: System) -> Chart | None:
    """For the detail that governs with no limit, unless hardly any of its cases fail, or all."""
    if not (shares := decision.details[0].risk_shares()):
        return None
    ranked = sorted(shares, key=shares.__getitem__)
    percents = [100 * shares[name] for name in ranked]
    names = [SOURCES[name] for name in ranked]
    colours = [*[MUTED] * (len(ranked) - 1), GREEN]
    bars = {"type": "bar", "orientation": "h", "x": percents, "y": names, "hoverinfo": "skip"}
    return Chart(
        name="uncertainty",
        description=shares_text(shares) + first_alone(decision),
        traces=[
            bars
            | {
                "insidetextfont": {"color": PAPER},
                "marker": {"color": colours},
                "text": [f"{p:.0f}%" for p in percents],
            }
        ],
        layout={
            "xaxis": axis("Share of the risk, α² (%)", range=[0, 100]),
            "yaxis": axis("", automargin=True),
            "margin": MARGIN | {"t": 8},
        },
        columns={"uncertainty": names, "share (%)": percents},
        height=90 + 50 * len(names),
    )


def limit_in_view(decision: LimitDecision) -> float:
    """The one advised, or else the one posted, or else the one that does most."""
    advice = decision.advice
    best = (
        decision.best_kn(decision.scenario.vr) if advice.outcome == "not_achievable" else math.inf
    )
    return advice.gvwl or decision.scenario.gvwl or best


def first_alone(decision: LimitDecision) -> str:
    return " This is for the first measurement alone." if decision.details[0].learnt else ""


def known_lives(lives: Array) -> list[float | None]:
    return [None if math.isinf(life) else life for life in lives.tolist()]


def life_cells(decision: LimitDecision, lives: Array) -> list[float | str | None]:
    return [
        f">{decision.scenario.horizon}" if life is None else life for life in known_lives(lives)
    ]
