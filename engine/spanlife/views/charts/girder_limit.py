"""The pictures that only the girder paper's limit has: its readings, and life against depth."""

import math
from datetime import timedelta

import numpy as np

from spanlife.decisions.decision import LimitDecision
from spanlife.papers.girder.limit.capacity import capacity_of
from spanlife.papers.girder.limit.detail import GirderDetail
from spanlife.papers.girder.limit_state import LimitState
from spanlife.reliability.lognormal import Lognormal
from spanlife.reliability.timeline import years_to_use
from spanlife.study.dated import day_in
from spanlife.support.units import DAYS_A_CALENDAR_YEAR, System
from spanlife.views.charts.chart import (
    BLUE,
    DASHES,
    INK,
    MUTED,
    RED,
    SERIES,
    Chart,
    axis,
    dot,
    line,
)
from spanlife.views.charts.limit import (
    LIFE_AXIS,
    first_alone,
    known_lives,
    life_cells,
)
from spanlife.views.sentences.numbers import postable, years_text

_FIGURE_22_KN = (250.0, 350.0, 450.0, math.inf)


def readings_chart(girder: GirderDetail, units: System) -> Chart:
    scenario, size = girder.scenario, units.size
    first, state = day_in(scenario.found_on), LimitState(scenario)
    assert first
    last, through = scenario.history[-1][0], girder.trend_years
    years = np.linspace(0, last + min(through, max(2 * last, 5)), 80)
    damage = girder.yearly_damage_today * years
    mean_rate = scenario.paris_c * Lognormal(1.0, scenario.stress_cov).to_the(3).mean
    assumed_mm = state.resistance.depth_mm(
        state.resistance.at(np.array(scenario.crack)) - mean_rate * damage
    )
    since, fitted_mm = 0.0, np.full_like(years, max(scenario.depths_mm))
    if trend := girder.trend:
        since = scenario.history[trend.first - 1][0] if trend.first else 0.0
        fitted_mm *= trend.growth(girder.yearly_damage_today * (years - last))
    run = int(np.searchsorted(years, since))

    def days(years: list[float]) -> list[str]:
        return [str(first + timedelta(days=round(DAYS_A_CALENDAR_YEAR * since))) for since in years]

    def depths(millimetres: object) -> list[float]:
        return [*(np.asarray(millimetres) / size.size).round(4).tolist()]

    read_on, read = days([0, *(since for since, _ in scenario.history)]), depths(scenario.depths_mm)
    drawn_on, flange = days(years.tolist()), size.of(scenario.flange)
    scatter = {"type": "percent", "value": 100 * scenario.reading_cov, "color": MUTED}
    points = {"type": "scatter", "mode": "markers", "name": "Readings", "x": read_on, "y": read}
    traces = [
        points | {"marker": {"size": 10, "color": INK}, "error_y": scatter, "cliponaxis": False},
        line(drawn_on[run:], depths(fitted_mm[run:]), "Their fastest trend", BLUE, width=3),
        line(drawn_on, depths(assumed_mm), "Growth as assumed", MUTED, dash="dot"),
        line(drawn_on[:: len(drawn_on) - 1], [flange] * 2, "Through the flange", RED, dash="dash"),
    ]
    if through >= scenario.horizon:
        said = f"The trend does not take the crack through the flange in {scenario.horizon} years."
    else:
        said = (
            f"The trend takes the crack through the flange {years_text(through)} "
            "after the last reading, and the next is due within half of that."
        )
    return Chart(
        name="readings",
        description=f"{said} The bars are each reading's own scatter.",
        traces=traces,
        layout={
            "xaxis": axis("Date", type="date"),
            "yaxis": axis(f"Crack depth ({size.name})", range=[0, 1.06 * flange]),
            "hovermode": "closest",
        },
        columns={"date": read_on, f"depth ({size.name})": read},
    )


def crack_chart(decision: LimitDecision, girder: GirderDetail, units: System) -> Chart:
    """Life against the crack's depth, with a curve for each limit (Nie et al. 2022, Fig. 22)."""
    scenario, size, here = girder.scenario, units.size, decision.limit_in_view_kn
    depths = np.unique(
        np.append(np.geomspace(1, 0.8 * scenario.flange, 24).round(2), scenario.crack)
    )
    limits = np.array(sorted({here, *_FIGURE_22_KN}))
    damage = np.array(
        [girder.yearly_damage(girder.traffic.under(decision.policy(w))) for w in limits.tolist()]
    )
    lives = np.array([years_to_use(capacity_of(scenario, d), damage) for d in depths.tolist()]).T
    x, styles = (depths / size.size).round(4).tolist(), zip(SERIES, DASHES, strict=True)
    names = [
        "No limit" if math.isinf(w) else f"{postable(w, units.weight):g} {units.weight.name}"
        for w in limits.tolist()
    ]
    traces = []
    for limit, name, row in zip(limits, names, lives, strict=True):
        colour, dash = (BLUE, "solid") if limit == here else next(styles)
        traces.append(
            line(x, known_lives(row), name, colour, dash=dash, width=3.5 if limit == here else 2)
        )
    life = min(lives[limits == here, depths == scenario.crack][0], scenario.horizon)
    traces += [
        line([0, x[-1]], [scenario.years] * 2, "Required", RED, dash="dash", hoverinfo="skip"),
        dot(size.of(scenario.crack), life, "This crack", "top right"),
    ]
    top = min(max(2.5 * scenario.years, 1.3 * life), scenario.horizon)
    return Chart(
        name="crack",
        description="The deeper the crack, the less any limit buys." + first_alone(decision),
        traces=traces,
        layout={
            "xaxis": axis(f"Crack depth ({size.name})", range=[0, x[-1]]),
            "yaxis": axis(LIFE_AXIS, range=[0, 1.05 * top], hoverformat=".1f"),
        },
        columns={f"crack ({size.name})": x}
        | {n: life_cells(decision, row) for n, row in zip(names, lives, strict=True)},
        height=420,
    )
