"""Charts of a known crack, and of an uncracked detail's inspection plans."""

import math
from collections.abc import Sequence

import numpy as np

from spanlife.assessment.cracks.known import FURTHEST_BETA, Track, track
from spanlife.assessment.cracks.methods import crack_case, planned
from spanlife.assessment.cracks.model import Z
from spanlife.assessment.cracks.result import CrackLife
from spanlife.assessment.model import DetailModel
from spanlife.assessment.result import DetailAssessment
from spanlife.assessment.scenario import AssessmentScenario
from spanlife.assessment.timeline import start_of
from spanlife.support.units import System
from spanlife.views.charts.chart import (
    BLUE,
    GREEN,
    MARGIN,
    MUTED,
    ORANGE,
    RED,
    Chart,
    Spec,
    axis,
    dot,
    line,
)
from spanlife.views.sentences.assessment.cracks import (
    INSPECTIONS,
    SOURCES,
    crack_outcome,
    plans_text,
    shares_text,
)
from spanlife.views.sentences.numbers import named, quantity, years_text

_BETA_AXIS = axis("Reliability index (β)", hoverformat=".2f")
_QUARTER_CIRCLE = np.linspace(0, math.pi / 2, 46)


def charts_of(
    model: DetailModel, found: DetailAssessment, scenario: AssessmentScenario, units: System
) -> dict[str, Chart]:
    """All of one detail's, by their titles, for a report."""
    charts = {
        "The crack's reliability over time": found.crack
        and crack_chart(found.name, found.crack, scenario),
        "The failure assessment diagram": diagram_chart(model, scenario, units),
        "What drives the risk": found.crack and shares_chart(found.crack),
        "The inspection plans": plan_chart(model, scenario),
    }
    return {title: chart for title, chart in charts.items() if chart}


def crack_chart(name: str, crack: CrackLife, scenario: AssessmentScenario) -> Chart:
    """β over time, for about three times the life."""
    life, target = crack.life_years, scenario.target_beta
    last = scenario.horizon if life is None else min(max(math.ceil(3 * life), 5), scenario.horizon)
    count = int(np.searchsorted(crack.years, last, side="right"))
    beta = np.round(crack.beta[:count], 3).tolist()
    style: Spec = {"dash": "dot", "width": 2} if crack.grows_too_fast else {"width": 3.5}
    label = "By the model, which the readings refute" if crack.grows_too_fast else "The crack"
    traces = [line(crack.years[:count], beta, label, BLUE, **style), _target(0, last, target)]
    if life:
        traces.append(dot(life, target, years_text(life), "top right"))
    span = [min(*beta, target) - 0.5, max(*beta, target) + 0.5]
    return Chart(
        name="crack",
        description=f"{named([name])}: {crack_outcome(crack, scenario.horizon, scenario.day)}",
        traces=traces,
        layout={"xaxis": axis("Years from now"), "yaxis": _BETA_AXIS | {"range": span}},
        columns={"years from now": crack.years, "beta": crack.beta},
    )


def diagram_chart(model: DetailModel, scenario: AssessmentScenario, units: System) -> Chart | None:
    """The paths of the median crack and of the mean of those that fail first, each to its line."""
    if (case := crack_case(model, scenario)) is None:
        return None
    forecast, peak_mpa = case.forecast, case.load.past.peak_mpa
    cases = {"Typical": (np.zeros(len(Z)), BLUE)}
    if (design := forecast.design_point(scenario.target_beta)) is not None:
        cases["Unfavourable"] = design, ORANGE
    tracks = {name: track(forecast.series, z, peak_mpa) for name, (z, _) in cases.items()}
    traces = [
        trace
        for name, one in tracks.items()
        for trace in _on_diagram(name, one, cases[name][1], units)
    ]
    reach = 1.06 * max(max(one.radius, one.kr.max(), one.lr.max()) for one in tracks.values())
    said = [f"The {name.lower()} crack {_fate(one, units)}." for name, one in tracks.items()]
    size = units.size
    return Chart(
        name="failure-assessment",
        description=" ".join([*said, "Neither size is a safe one." if said[1:] else ""]).strip(),
        traces=traces,
        layout={
            "xaxis": axis("Toward plastic collapse (Lr)", range=[0, min(reach, 4)]),
            "yaxis": axis("Toward fracture (Kr)", range=[0, min(reach, 4)]),
            "hovermode": "closest",
        },
        columns={
            "crack": [name for name, one in tracks.items() for _ in one.kr],
            f"depth ({size.name})": [size.of(mm) for one in tracks.values() for mm in one.depth_mm],
            f"length ({size.name})": [
                size.of(mm) for one in tracks.values() for mm in one.length_mm
            ],
            "Lr": [lr for one in tracks.values() for lr in one.lr],
            "Kr": [kr for one in tracks.values() for kr in one.kr],
            "R": [one.radius for one in tracks.values() for _ in one.kr],
        },
        height=440,
    )


def shares_chart(crack: CrackLife) -> Chart | None:
    if not crack.shares:
        return None
    sources = sorted(crack.shares, key=crack.shares.__getitem__)
    labels = [SOURCES[source] for source in sources]
    percents = [round(100 * crack.shares[source], 1) for source in sources]
    bars: Spec = {
        "type": "bar",
        "orientation": "h",
        "y": labels,
        "x": percents,
        "text": [f"{percent:.0f}%" for percent in percents],
        "textposition": "outside",
        "cliponaxis": False,
        "marker": {"color": [MUTED if one == "fracture_model" else BLUE for one in sources]},
        "hoverinfo": "skip",
    }
    return Chart(
        name="risk-shares",
        description=shares_text(crack.shares),
        traces=[bars],
        layout={
            "xaxis": axis("Share of the risk (%)", range=[0, 1.2 * max(percents)]),
            "yaxis": {"automargin": True, "fixedrange": True, "ticklabelstandoff": 6},
            "margin": MARGIN | {"t": 8},
        },
        columns={"uncertainty": labels, "share (%)": percents},
        height=280,
    )


def plan_chart(model: DetailModel, scenario: AssessmentScenario) -> Chart | None:
    """β over the years required, under each method's plan and with no further inspection."""
    if (found := planned(model, scenario)) is None:
        return None
    year, (plans, years, beta) = round(start_of(model.site, scenario.day), 2), found
    curves = {f"{INSPECTIONS[plan.method]} inspections": (plan.years, plan.beta) for plan in plans}
    traces = []
    for (name, (at, values)), colour in zip(curves.items(), (BLUE, GREEN), strict=True):
        traces.append(_curve(year, at, values, name, colour, width=2.5))
        after = [index for index in range(1, len(at)) if at[index] == at[index - 1]]
        visits = _curve(year, [at[i] for i in after], [values[i] for i in after], name, colour)
        marks = {"mode": "markers", "marker": {"color": colour, "size": 8}, "cliponaxis": False}
        traces.append(visits | marks | {"showlegend": False, "hoverinfo": "skip"})
    curves["No further inspection"] = years, beta
    traces.append(_curve(year, years, beta, "No further inspection", MUTED, dash="dash"))
    traces.append(_target(year, year + years[-1], scenario.target_beta))
    return Chart(
        name="inspection-plan",
        description=plans_text(plans),
        traces=traces,
        layout={"xaxis": axis("Year", hoverformat=".2f"), "yaxis": _BETA_AXIS},
        columns={
            "plan": [name for name, (at, _) in curves.items() for _ in at],
            "years from now": [one for at, _ in curves.values() for one in at],
            "beta": [one for _, values in curves.values() for one in values],
        },
    )


def _curve(
    year: float,
    years: Sequence[float],
    beta: Sequence[float],
    name: str,
    colour: str,
    width: float = 2,
    dash: str = "solid",
) -> Spec:
    shown = np.minimum(beta, 2 * FURTHEST_BETA).round(3).tolist()
    return line([year + one for one in years], shown, name, colour, width=width, dash=dash)


def _target(start: float, end: float, beta: float) -> Spec:
    return line([start, end], [beta, beta], f"Target, {beta:g}", RED, width=1.5, hoverinfo="skip")


def _on_diagram(name: str, path: Track, colour: str, units: System) -> list[Spec]:
    arc = (path.radius * np.array([np.cos(_QUARTER_CIRCLE), np.sin(_QUARTER_CIRCLE)])).round(3)
    arc_lr, arc_kr = arc.tolist()
    sizes = [
        f"{quantity(depth, units.size, 3)} deep, {quantity(length, units.size, 3)} long"
        for depth, length in zip(path.depth_mm.tolist(), path.length_mm.tolist(), strict=True)
    ]
    lr, kr = path.lr.round(3).tolist(), path.kr.round(3).tolist()
    start = {"mode": "markers+text", "marker": {"color": colour, "size": 11}, "showlegend": False}
    start |= {
        "text": ["As read" * (colour == BLUE)],
        "textposition": "middle right",
        "hovertext": sizes[:1],
    }
    return [
        line(lr, kr, f"{name} crack", colour, width=3.5, hovertext=sizes, hoverinfo="text"),
        line(arc_lr, arc_kr, "Its failure line", colour, width=1.5, dash="dash", hoverinfo="skip"),
        line(lr[:1], kr[:1], name, colour, hoverinfo="text") | start,
    ]


def _fate(path: Track, units: System) -> str:
    if path.kr.size == 1:
        return "would fail at the size that was read"
    depth, length = (
        quantity(float(mm[-1]), units.size, 2) for mm in (path.depth_mm, path.length_mm)
    )
    return f"fails at {depth} deep and {length} long"
