"""The cable study's own pictures."""

import math
from dataclasses import replace
from itertools import count

import numpy as np

from spanlife.fatigue.cable import OLDEST_YEARS, TESTED_YEARS, strength_left
from spanlife.papers.cable.members import Kind
from spanlife.papers.cable.scenario import CableScenario
from spanlife.papers.cable.site import SuspensionBridge
from spanlife.papers.cable.tree import Snapshot
from spanlife.reliability.beta_bound import ALL_BUT_CERTAIN, Path
from spanlife.study.result import Calculation
from spanlife.support.arrays import Array
from spanlife.support.units import ENGINE_UNITS, Unit
from spanlife.views.charts.beta_colours import beta_classes
from spanlife.views.charts.chart import (
    BLUE,
    DASHES,
    HIDDEN_AXIS,
    INK,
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
    translucent,
)
from spanlife.views.charts.drawing import STRUCTURE
from spanlife.views.charts.reliability import Scale, over_time
from spanlife.views.sentences.numbers import years_text

_KINDS = {Kind.HANGER: "hanger", Kind.CABLE: "main cable", Kind.GIRDER: "girder"}


def system_chart(
    scenario: CableScenario, result: Calculation, scale: Scale, simulation: Calculation | None
) -> Chart:
    """β over time (Lu et al. 2020, Fig. 16), shaded where the hangers' age is extrapolated."""
    curves = {"beta_like_hangers": "All hangers alike"} if scenario.hangers_differ else {}
    if scenario.corrosion:
        curves["beta_fatigue_alone"] = "Fatigue alone"
    chart = over_time(
        result,
        scale,
        simulation,
        name="With corrosion" if scenario.corrosion else "Fatigue alone",
        curves=curves,
    )
    every = scenario.replace_every or scenario.horizon
    spans = [(new + TESTED_YEARS, new + every) for new in range(0, scenario.horizon, every)]
    shade = {"type": "rect", "yref": "paper", "y0": 0, "y1": 1, "layer": "below"}
    shade |= {"fillcolor": translucent(ORANGE, 0.13), "line": {"width": 0}, "name": "Extrapolated"}
    shapes = [
        shade | {"x0": start, "x1": end, "showlegend": index == 0}
        for index, (start, end) in enumerate(spans)
        if start < min(end, scenario.horizon)
    ]
    return replace(
        chart, layout=chart.layout | {"shapes": shapes, "showlegend": True, "margin": MARGIN}
    )


def elevation_chart(site: SuspensionBridge, snapshot: Snapshot, target_beta: float) -> Chart:
    """Every member, coloured by its own β while the bridge is whole (Fig. 13)."""
    x, top = site.structure.stations_m, site.structure.cable_height_m
    inner, half, level = x[1:-1], (x[1] - x[0]) / 2, np.zeros(x.size - 2)
    ends = {  # Of each member: x, x, y, y
        Kind.HANGER: (inner, inner, level, top[1:-1]),
        Kind.CABLE: (x[:-1], x[1:], top[:-1], top[1:]),
        Kind.GIRDER: (inner - half, inner + half, level, level),
    }
    towers = [-70, 0, 0, None, x[-1], x[-1], x[-1] + 70]
    heights = [top[0] - 30, top[0], -22, None, -22, top[0], top[0] - 30]
    traces = [line(towers, heights, "Towers", MUTED, width=3, showlegend=False, hoverinfo="skip")]
    table: dict[str, list[float | str | None]] = {"member": [], "beta": []}
    for kind, (x0, x1, y0, y1) in ends.items():
        beta = snapshot.betas(kind)
        names = np.array([site.members.name(member) for member in site.members.of(kind).tolist()])
        table["member"] += names.tolist()
        table["beta"] += beta.tolist()
        for label, colour, within in beta_classes(beta, target_beta, 2):
            pairs = zip(names[within].tolist(), beta[within].tolist(), strict=True)
            texts = [f"{name}: β = {value:.2f}" for name, value in pairs]
            along, up = (_strokes(a[within], b[within]) for a, b in ((x0, x1), (y0, y1)))
            style: Spec = {"legendgroup": label, "showlegend": kind == Kind.HANGER}
            style |= {"text": [text for text in texts for _ in range(4)], "hoverinfo": "text"}
            width = 2 if kind == Kind.HANGER else 4
            traces.append(line(along, up, label, colour, width=width, **style))
    if snapshot.hangers_differ:
        middle = site.members.middle_hanger
        label = f"The worst hanger: β {snapshot.member_beta[middle]:.1f}".replace("-", "−")
        traces.append(dot(x[middle], top[middle], label, "top center") | {"textfont": {"size": 13}})
    least = ", ".join(f"{name} {snapshot.betas(kind).min():.1f}" for kind, name in _KINDS.items())
    return Chart(
        name="elevation",
        description=f"The least β of each kind of member, while the bridge is whole: {least}.",
        traces=traces,
        layout={
            "xaxis": axis("Metres from the left tower", showgrid=False),
            "yaxis": HIDDEN_AXIS,
            "hovermode": "closest",
            "margin": MARGIN | {"l": 8},
        },
        columns=table,
        height=280,
    )


def _strokes(starts: Array, ends: Array) -> list[float | None]:
    """Separate lines with a point in the middle to hover on. With none, the legend still shows."""
    pairs = zip(starts.round(1).tolist(), ends.round(1).tolist(), strict=True)
    return [value for a, b in pairs for value in (a, round((a + b) / 2, 2), b, None)] or [None]


def tree_chart(snapshot: Snapshot) -> Chart:
    """The two likeliest failures at each step, and the likeliest first of each kind (Fig. 14)."""
    members, rows = snapshot.members, count()
    places: dict[Path, float] = {}

    leading = snapshot.leading

    def after(path: Path) -> list[Path]:
        """Like hangers are nearly tied, so the leading sequence is put first."""
        return sorted(snapshot.after(path), key=lambda longer: leading[: len(longer)] != longer)

    def place(path: Path) -> float:
        below = [place(longer) for longer in after(path)[:2]]
        places[path] = sum(below) / len(below) if below else next(rows)
        return places[path]

    firsts = after(())
    of_each_kind = {members.kind(path[0]): path for path in reversed(firsts)}
    for path in firsts:
        if path in (*firsts[:2], *of_each_kind.values()):
            place(path)

    links = [(len(p) - 1, places[p[:-1]], places[p]) for p in places if len(p) > 1]
    x = [at for level, _, _ in links for at in (level, level + 0.5, level + 0.5, level + 1, None)]
    y = [at for _, start, end in links for at in (start, start, end, end, None)]
    names = [" → ".join(path) for path in snapshot.sequences.names]
    return Chart(
        name="tree",
        description=(
            f"The likeliest sequence is {', '.join(map(members.name, leading))}, with β = "
            f"{snapshot.path_beta[leading]:.2f}. Each box has the β of its failure, given those "
            "before it. H is a hanger, C a main cable's segment and G a section of the girder."
            + (
                " The tree is drawn for hangers that are all alike."
                if snapshot.hangers_differ
                else ""
            )
        ),
        traces=[line(x, y, "Then", MUTED, width=1.5, hoverinfo="skip")],
        layout={
            "xaxis": axis("", range=[0.5, 3.5], tickvals=[1, 2, 3], side="top", showgrid=False)
            | {"ticktext": ["First", "Second", "Third"], "fixedrange": True},
            "yaxis": HIDDEN_AXIS | {"range": [max(places.values()) + 0.6, -0.6]},
            "annotations": [_box(snapshot, path, row) for path, row in places.items()],
            "showlegend": False,
            "margin": MARGIN | {"l": 0, "r": 0, "b": 36},
        },
        columns={
            "path": names,
            "beta": list(snapshot.path_beta.values()),
            "conditional beta": list(snapshot.conditional_beta.values()),
        },
    )


def _box(snapshot: Snapshot, path: Path, row: float) -> Spec:
    beta = snapshot.conditional_beta[path]
    said = "near certain" if beta <= ALL_BUT_CERTAIN else f"β {beta:.2f}".replace("-", "−")
    leads = snapshot.leading[: len(path)] == path
    return {
        "text": f"<b>{snapshot.members.name(path[-1])}</b> {said}",
        "x": len(path),
        "y": row,
        "showarrow": False,
        "bgcolor": PAPER,
        "bordercolor": RED if leads else MUTED,
        "borderwidth": 2 if leads else 1,
        "borderpad": 4,
        "font": {"color": INK, "size": 13},
    }


def strength_chart(site: SuspensionBridge, scenario: CableScenario, year: int) -> Chart:
    """A hanger's strength at several ages (Fig. 3), with the model factor that results use."""
    now = int(scenario.hanger_age(np.array(float(year))))
    mpa = np.arange(100.0, 1.415 * site.wire.mean_mpa, 10)
    styles = zip(SERIES, DASHES, strict=True)
    traces, means = [], {}
    for age in sorted({*range(0, OLDEST_YEARS + 1, 10), now}):
        left = scenario.hanger_strength_mean * float(
            strength_left(np.array(age), scenario.corrosion)
        )
        centre, spread = (part[site.members.of(Kind.HANGER)[0]] for part in site.log_limits(left))
        density = np.exp(-0.5 * ((np.log(mpa) - centre) / spread) ** 2) / (mpa * spread)
        density *= 100 / math.sqrt(2 * math.pi)
        means[age] = math.exp(centre + spread**2 / 2)
        colour, dash = (BLUE, "solid") if age == now else next(styles)
        name, width = years_text(age) if age else "New", 3.5 if age == now else 2
        traces.append(
            line(mpa.tolist(), density.round(4).tolist(), name, colour, width=width, dash=dash)
        )
    dead = site.structure.hanger_dead_stress_mpa
    mark = {"type": "line", "x0": dead, "x1": dead, "yref": "paper", "y0": 0, "y1": 1}
    mark |= {"line": {"color": RED, "dash": "dash", "width": 2}}
    mark |= {"label": {"text": "Dead load", "textposition": "end", "xanchor": "right"}}
    return Chart(
        name="strength",
        description=(
            f"A {now}-year-old hanger's mean strength is {means[now]:,.0f} MPa, against "
            f"{means[0]:,.0f} MPa when new. The deck's own weight takes {dead:.0f} MPa."
        ),
        traces=traces,
        layout={
            "xaxis": axis("Strength (MPa)"),
            "yaxis": axis("Hangers (% per MPa)", rangemode="tozero"),
            "shapes": [mark],
        },
        columns={"MPa": mpa.tolist()} | {f"{t['name']} (% per MPa)": t["y"] for t in traces},
    )


def hanger_drawing(scenario: CableScenario, length: Unit = ENGINE_UNITS.length) -> str:
    """An SVG of the bridge, and of a hanger's wires rusted by the share of strength lost."""
    age = scenario.oldest_hanger
    left = float(strength_left(np.array(age), scenario.corrosion))
    grid = [(q + r / 2, r * 0.866) for q in range(-4, 5) for r in range(-4, 5) if abs(q + r) < 5]
    grid.sort(key=lambda at: -math.hypot(at[0], at[1] + 0.8))
    wires = "".join(
        f'<circle cx="{150 + 12 * x:.1f}" cy="{208 + 12 * y:.1f}" r="5.5" '
        f'fill="{RED if index < round((1 - left) * len(grid)) else BLUE}"/>'
        for index, (x, y) in enumerate(grid)
    )
    hangers = "".join(f"M{x} {84 - (x - 150) ** 2 / 200:.1f}V94" for x in range(60, 241, 10))
    label = f"A suspension bridge, and a hanger with {left:.0%} of its strength left"
    return f"""
<svg viewBox="0 0 300 300" role="img" aria-label="{label}" fill="currentColor" font-size="14">
  <g {STRUCTURE}>
    <path d="M4 94h292v6H4zM47 32h6v88h-6zM247 32h6v88h-6z"/>
    <path d="M4 90L50 34Q150 134 250 34L296 90" fill="none" stroke-width="2.5"/>
    <path d="M100 102l18 56" stroke-dasharray="2 4"/>
  </g>
  <path d="{hangers}" stroke="{RED}" stroke-width="1.5"/>
  {wires}
  <text x="150" y="44" text-anchor="middle">{length.text(scenario.span)} span</text>
  <text x="124" y="144" opacity=".75">cut through a hanger</text>
  <text x="150" y="282" text-anchor="middle">{left:.0%} of its strength at {years_text(age)}</text>
</svg>"""
