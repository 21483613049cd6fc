"""The pictures of what the options cost, and of how far the advice could move."""

import math

import numpy as np

from spanlife.decisions.costs import quantities_for
from spanlife.decisions.decision import LimitDecision
from spanlife.decisions.options import under_limit
from spanlife.decisions.what_ifs import what_ifs
from spanlife.reliability.index import failure_probability
from spanlife.support.units import System
from spanlife.views.charts.chart import (
    BLUE,
    GREEN,
    INK,
    MARGIN,
    MUTED,
    ORANGE,
    PAPER,
    RED,
    Chart,
    Spec,
    axis,
    dot,
    line,
    plain,
)
from spanlife.views.charts.life_used import used_chart
from spanlife.views.sentences.limit.options import (
    WHAT_IF_TITLES,
    cost_text,
    limits_in_question,
    problem_text,
    range_text,
)
from spanlife.views.sentences.numbers import limit_text, money_text, years_text


def risk_chart(decision: LimitDecision, units: System) -> Chart:
    """The chance of failure or the code's life used, as things stand and under the advice."""
    scenario = decision.scenario
    years = np.linspace(0, min(1.5 * scenario.years, scenario.horizon), 41)
    target = 100 * float(failure_probability(scenario.target_beta))
    cases = {"As things stand": (scenario.limit_kn, BLUE)}
    if (advised := decision.advice.gvwl) and not decision.keeps_posted_limit:
        cases[f"With {limit_text(advised, units)}"] = advised, GREEN
    if decision.governing(scenario.policy).criterion:
        used = {name: decision.shares_used(limit, years) for name, (limit, _) in cases.items()}
        curves = {name: shares.tolist() for name, shares in used.items() if shares is not None}
        life = decision.life(scenario.limit_kn)
        return used_chart(years.tolist(), curves, life, problem_text(decision, units))
    percents = {
        name: (100 * decision.risks(limit, years)).round(4).tolist()
        for name, (limit, _) in cases.items()
    }
    traces = [
        line(years.tolist(), percents[name], name, colour, width=3.5, dash=dash)
        for (name, (_, colour)), dash in zip(cases.items(), ("solid", "dashdot"), strict=False)
    ]
    traces.append(line([0, years[-1]], [target] * 2, "Target", RED, dash="dash", hoverinfo="skip"))
    if 0 < (life := decision.life(scenario.limit_kn)) <= years[-1]:
        traces.append(
            dot(
                life,
                target,
                years_text(life),
                "top left" if life > years[-1] / 6 else "bottom right",
            )
        )
    top = min(max(5 * target, 1.3 * percents["As things stand"][0]), 100)
    return Chart(
        name="risk",
        description=problem_text(decision, units),
        traces=traces,
        layout={
            "xaxis": axis("Years", range=[0, years[-1]]),
            "yaxis": axis("Chance of failure", range=[0, top], ticksuffix="%", hoverformat=".2g"),
        },
        columns={"year": years.tolist()} | {f"{name} (%)": row for name, row in percents.items()},
    )


def money_chart(decision: LimitDecision, units: System) -> Chart:
    """The present cost of each limit, with the one in question marked."""
    scenario, unit = decision.scenario, units.weight
    limits = decision.trial_limits_kn
    costs = [
        one.total(scenario) + scenario.posting_cost
        for one in quantities_for(
            scenario, decision.traffic, [*map(decision.policy, limits.tolist())]
        )
    ]
    x = (limits / unit.size).round(2).tolist()
    traces = [line(x, costs, "Cost", BLUE, width=3.5, showlegend=False)]
    marked = limits_in_question(decision)
    for index, limit in enumerate(marked):
        cost = under_limit("limit", decision, limit).quantities.total(scenario)
        label = f"{limit_text(limit, units)}: {plain(money_text(cost, scenario.currency))}"
        if 0 < max(marked) - limit < limits[-1] / 4:
            label += "<br> "  # It then stands a line above the other's label.
        point = dot(unit.of(limit), cost, label, "top right")
        if index or not decision.advice.gvwl:
            point["marker"] |= {"color": ORANGE, "symbol": "diamond", "size": 17}
        traces.append(point)
    currency = f" ({plain(scenario.currency)})" if scenario.currency else ""
    return Chart(
        name="money",
        description=cost_text(decision, units),
        traces=traces,
        layout={
            "xaxis": axis(f"Weight limit ({unit.name})", range=[0, x[-1]]),
            "yaxis": axis(f"Present cost{currency}", rangemode="tozero", hoverformat=",.0f"),
            "margin": MARGIN | {"t": 8},
        },
        columns={f"limit ({unit.name})": x, "present cost": costs},
    )


def range_chart(decision: LimitDecision, units: System) -> Chart:
    """The limit that each other assumption would call for."""
    unit = units.weight
    cases = {"As entered": decision} | {
        WHAT_IF_TITLES[name]: case for name, case in what_ifs(decision).items()
    }
    limits = [case.limit_kn if case.outcome != "not_achievable" else 0 for case in cases.values()]
    top = unit.of(
        1.25 * max((w for w in limits if math.isfinite(w)), default=0) or decision.postable_kn[-1]
    )
    said = [
        "None needed" if math.isinf(w) else limit_text(w, units) if w else "A limit is not enough"
        for w in limits
    ]
    bars: Spec = {
        "type": "bar",
        "orientation": "h",
        "y": list(cases),
        "x": np.minimum(np.array(limits) / unit.size, top).tolist(),
        "text": said,
        "textposition": ["inside" if math.isinf(w) else "outside" for w in limits],
        "outsidetextfont": {"color": [INK if w else RED for w in limits]},
        "insidetextfont": {"color": PAPER},
        "marker": {"color": [BLUE, *[MUTED] * (len(cases) - 1)]},
        "cliponaxis": False,
        "hoverinfo": "skip",
    }
    return Chart(
        name="range",
        description=range_text(decision, units),
        traces=[bars],
        layout={
            "xaxis": axis(f"Limit advised ({unit.name})", range=[0, top]),
            "yaxis": axis("", autorange="reversed", automargin=True, showgrid=False),
            "margin": MARGIN | {"t": 8},
        },
        columns={"assumption": list(cases), "limit advised": said},
    )
