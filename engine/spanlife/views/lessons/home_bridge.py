"""The home page's bridge: trucks cross, their stress traces out, and a limit buys years.

The SVG holds a whole procession and its whole trace. The page's style sheet only slides the groups
of the class `spanlife-slides` sideways: by `--by` in one loop, or to `--still` of that for a still.
"""

from functools import cache, lru_cache

import numpy as np

from spanlife.reliability.index import failure_probability
from spanlife.study.scenario import Parameter
from spanlife.support.units import System
from spanlife.traffic.weights import crossing_weights
from spanlife.views.charts.chart import BLUE, RED
from spanlife.views.lessons import sketch
from spanlife.views.lessons.example import SITE, SPAN_M, UNLIMITED, Truck, life_years
from spanlife.views.lessons.lesson import Explorable, Figure
from spanlife.views.lessons.sketch import DASHED, GREY, WIDTH, Axes, fill, label, stroke
from spanlife.views.sentences.numbers import chance_text, weight_text, years_text

_NEAR_KN = (330, 620, 110, 400, 900, 190, 280, 520, 750, 240)
"""The procession spans the fleet's weights, so that every limit turns some truck away."""
_HEADWAY_M = 58.0  # Enough for the longest truck to have the span to itself
_LOOP_M = _HEADWAY_M * len(_NEAR_KN)
_SCALE, _ROAD = 7.0, 54
_LEFT = (WIDTH - _SCALE * SPAN_M) / 2
_OBEYED = UNLIMITED.replace(vr=0)


@cache
def procession() -> list[Truck]:
    """Of a thousand trucks spread evenly over the fleet, the nearest to each chosen weight."""
    kinds, weights_kn = crossing_weights(SITE.fleet).quantiles((np.arange(1000) + 0.5) / 1000)
    picks = [np.abs(weights_kn - near).argmin() for near in _NEAR_KN]
    return [
        Truck(SITE.fleet.classes[kinds[pick]], float(weights_kn[pick]), place * _HEADWAY_M)
        for place, pick in enumerate(picks)
    ]


@lru_cache(maxsize=512)
def figure(limit_kn: float, units: System) -> Figure:
    trucks = procession()
    passages = [truck.passage() for truck in trucks]
    axes = Axes(_LOOP_M, 1.05 * max(stress.max() for _, stress in passages), top=124, bottom=218)
    crosses = [truck.weight_kn <= limit_kn for truck in trucks]
    trace = "".join(
        fill(axes.path(*passage), BLUE, 0.2) + stroke(axes.path(*passage), BLUE, 2)
        if allowed
        else stroke(axes.path(*passage), GREY, 1.2, DASHED)
        for passage, allowed in zip(passages, crosses, strict=True)
    )
    # The last truck is drawn before the first, and the first after the last, to close the loop.
    looped = [truck._replace(entry_m=truck.entry_m + shift) for truck, shift in _laps(trucks)]
    road = "".join(_truck(truck, truck.weight_kn <= limit_kn, units) for truck in looped)
    across, height = axes.right - axes.left, axes.bottom - axes.top
    pen = (
        f'<rect class="spanlife-ahead" x="{axes.left}" y="{axes.top - 2}" width="{WIDTH}" '
        f'height="{height + 1}"/>' + stroke(f"M{axes.left} {axes.top}v{height}", RED, 1.5)
    )
    life, unlimited = life_years(_OBEYED.replace(gvwl=limit_kn)), _life_with_no_limit()
    knots_m, stress = passages[0]
    picture = sketch.svg(
        f"Trucks cross a girder, and each raises its stress. The limit turns away "
        f"{crosses.count(False)} of the {len(trucks)} that are drawn.",
        244,
        f'<g style="--still:{knots_m[stress.argmax()] / _LOOP_M:.4f}">',
        sketch.span(_LEFT, WIDTH - _LEFT, _ROAD),
        _sliding(road, _SCALE * _LOOP_M),
        trace,
        _sliding(pen, across),
        axes.y_axis("Stress at the crack", units.stress),
        axes.x_axis("Time"),
        stroke(f"M{axes.left} 233h22", GREY, 1.2, DASHED),
        label(axes.left + 28, 237, "turned away by the limit", "start"),
        "</g>",
    )
    return Figure(
        picture,
        f"With a limit of {weight_text(limit_kn, units)}, this cracked girder stays within the "
        f"target risk for {years_text(life)}, against {years_text(unlimited)} with none.",
        {
            **units.weight.column("gross weight", (truck.weight_kn for truck in trucks)),
            **units.stress.column("peak stress", (stress.max() for _, stress in passages)),
            "crosses": [int(allowed) for allowed in crosses],
        },
    )


def cost_text(limit_kn: float) -> str:
    """What the years cost, and what they assume."""
    share = 1 - float(crossing_weights(SITE.fleet, limit_kn).share)
    cost = (
        f"The limit turns away {chance_text(share)} of trucks. This assumes that all obey it, and "
        "that their freight takes another route."
    )
    risk = chance_text(float(failure_probability(_OBEYED.target_beta)))
    return (
        f"{cost if share > 1e-9 else 'No truck is over this limit.'} The target risk is a {risk} "
        "chance that the crack is through the flange. The bridge is an example, and the picture "
        "has more than its share of heavy trucks."
    )


@cache
def _life_with_no_limit() -> float:
    return life_years(_OBEYED)


def _laps(trucks: list[Truck]) -> list[tuple[Truck, float]]:
    return [(trucks[-1], -_LOOP_M), *((truck, 0.0) for truck in trucks), (trucks[0], _LOOP_M)]


def _truck(truck: Truck, allowed: bool, units: System) -> str:
    x = _LEFT - _SCALE * truck.entry_m
    middle = x - _SCALE * truck.kind.axle_offsets_m[-1] / 2
    weight = f"{units.weight.of(truck.weight_kn):.0f} {units.weight.name}"
    if allowed:
        return sketch.truck(truck.kind, x, _ROAD, _SCALE) + label(middle, 18, weight, strong=True)
    ghost = f'<g opacity=".22">{sketch.truck(truck.kind, x, _ROAD, _SCALE, GREY)}</g>'
    return ghost + label(middle, 18, f"{weight}, turned away")


def _sliding(content: str, distance: float) -> str:
    return f'<g class="spanlife-slides" style="--by:{distance:.1f}px">{content}</g>'


HOME_BRIDGE = Explorable(
    name="home",
    key="gvwl",
    slider=Parameter(
        label="Weight limit",
        help=UNLIMITED.parameter("gvwl").help,
        unit="kN",
        default=450.0,
        low=200.0,
        high=SITE.fleet.heaviest_kn,
        step=10.0,
    ),
    figure=figure,
)
