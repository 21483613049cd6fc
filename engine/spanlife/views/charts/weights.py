"""Where trucks and their damage lie on the scale of gross weight, and what a limit removes."""

import math

import numpy as np

from spanlife.support.arrays import Array
from spanlife.support.units import System
from spanlife.traffic.fleet import Fleet
from spanlife.traffic.weights import crossing_weights
from spanlife.views.charts.chart import BLUE, INK, ORANGE, Chart, Spec, axis, line, translucent
from spanlife.views.sentences.numbers import chance_text

_BAND_KN = 10
_GREY = "#8a8f98"


def weights_and_damage(
    fleet: Fleet,
    class_damage: Array,
    adtt: float,
    limit_kn: float,
    violation_rate: float,
    units: System,
) -> Chart:
    """`class_damage` is each class's damage per kN³. Shares are of the damage with no limit."""
    limit, unit = min(limit_kn, fleet.heaviest_kn), units.weight
    grid = np.arange(fleet.lightest_kn, fleet.heaviest_kn + 1, 5)
    legal, over = np.append(grid[grid < limit], limit), np.append(limit, grid[grid > limit])
    weight = np.append(legal, over)
    arriving = crossing_weights(fleet)
    density = _BAND_KN * arriving.density(np.maximum(weight, fleet.lightest_kn + 1e-9))
    trucks = adtt * density.sum(axis=1)
    damage = (
        100 * weight**3 * (density @ class_damage) / (arriving.class_moments(3)[3] @ class_damage)
    )
    crosses = np.repeat([1, violation_rate], [legal.size, over.size])

    def panel(values: Array, y_axis: str) -> list[Spec]:
        areas = [("Within the limit", BLUE, 0.6, legal, values[: legal.size])]
        if over.size > 1:
            beyond = values[legal.size :]
            areas += [
                ("Turned away", _GREY, 0.25, over, beyond),
                ("Violators", ORANGE, 0.8, over, beyond * violation_rate),
            ]
        return [
            line(
                (x / unit.size).tolist(), y.round(4).tolist(), name, colour, width=1.5, yaxis=y_axis
            )
            | {"fill": "tozeroy", "fillcolor": translucent(colour, opacity)}
            | {"legendgroup": name, "showlegend": y_axis == "y"}
            for name, colour, opacity, x, y in areas
        ]

    marker = {
        "type": "line",
        "x0": unit.of(limit),
        "x1": unit.of(limit),
        "y0": 0,
        "y1": 1,
        "yref": "paper",
    }
    return Chart(
        name="weights",
        description=heavy_trucks_text(fleet, class_damage, adtt, limit_kn, violation_rate, units),
        traces=panel(trucks, "y") + panel(damage, "y2"),
        layout={
            "xaxis": axis(
                f"Gross weight ({unit.name})", range=[0, unit.of(fleet.heaviest_kn)], anchor="y2"
            ),
            "yaxis": _panel_axis("Trucks a day", (0.54, 1), trucks),
            "yaxis2": _panel_axis("% of damage", (0, 0.46), damage),
            "shapes": [marker | {"line": {"color": INK, "width": 1.5}}] if over.size > 1 else [],
            "showlegend": over.size > 1,
        },
        columns={
            **unit.column("gross weight", weight),
            f"trucks arriving a day per {_BAND_KN} kN": trucks.tolist(),
            f"trucks crossing a day per {_BAND_KN} kN": (trucks * crosses).tolist(),
            f"% of unlimited damage per {_BAND_KN} kN, arriving": damage.tolist(),
            f"% of unlimited damage per {_BAND_KN} kN, crossing": (damage * crosses).tolist(),
        },
        height=420,
    )


def heavy_trucks_text(
    fleet: Fleet,
    class_damage: Array,
    adtt: float,
    limit_kn: float,
    violation_rate: float,
    units: System,
) -> str:
    """How few trucks do how much of the damage. With no limit, those over half the top weight."""
    threshold = fleet.heaviest_kn / 2 if math.isinf(limit_kn) else limit_kn
    lighter, every = (
        crossing_weights(fleet, np.array([threshold, math.inf])).class_moments(3).swapaxes(0, 1)
    )
    trucks = 1 - lighter[0].sum() / every[0].sum()
    damage = 1 - (lighter[3] @ class_damage) / (every[3] @ class_damage)
    weight = units.weight.text(threshold)
    if trucks <= 0:
        return f"No truck is over {weight} today, so the limit turns none away."
    text = f"The {chance_text(trucks)} of trucks over {weight}"
    if math.isinf(limit_kn):
        return f"{text} do {damage:.0%} of the damage."
    turned_away = adtt * trucks * (1 - violation_rate)
    return (
        f"{text} would do {damage:.0%} of the damage. "
        f"The limit turns away {turned_away:,.0f} a day."
    )


def _panel_axis(title: str, domain: tuple[float, float], values: Array) -> Spec:
    return axis(title, domain=domain, range=[0, 1.08 * values.max()], hoverformat=".3r", nticks=5)
