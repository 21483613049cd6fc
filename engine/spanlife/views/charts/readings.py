"""A crack's readings over time, with their trend."""

from datetime import timedelta

import numpy as np

from spanlife.papers.girder.limit.detail import GirderDecision
from spanlife.papers.girder.limit_state import LimitState
from spanlife.study.dated import day_in
from spanlife.support.units import DAYS_A_CALENDAR_YEAR, System
from spanlife.views.charts.chart import BLUE, INK, MUTED, RED, Chart, axis, line
from spanlife.views.sentences.numbers import years_text


def readings_chart(decision: GirderDecision, units: System) -> Chart:
    scenario, size = decision.scenario, units.size
    first, state = day_in(scenario.found_on), LimitState(scenario)
    assert first
    last, through = scenario.history[-1][0], decision.trend_years
    years = np.linspace(0, last + min(through, max(2 * last, 5)), 80)
    damage = decision.yearly_damage_today * years
    assumed_mm = state.resistance.depth_mm(
        state.resistance.at(np.array(scenario.crack)) - state.growth_rate.mean * damage
    )
    since, fitted_mm = 0.0, np.full_like(years, max(scenario.depths_mm))
    if trend := decision.trend:
        since = scenario.history[trend.first - 1][0] if trend.first else 0.0
        fitted_mm *= trend.growth(decision.yearly_damage_today * (years - last))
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
