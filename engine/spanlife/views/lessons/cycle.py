"""A truck makes a stress cycle."""

import numpy as np

from spanlife.study.scenario import Parameter
from spanlife.support.units import System
from spanlife.views.charts.chart import BLUE, RED
from spanlife.views.lessons import sketch
from spanlife.views.lessons.example import FIVE_AXLES, SITE, SPAN_M, Truck, history, source
from spanlife.views.lessons.lesson import Figure, Lesson, Onward, Text
from spanlife.views.lessons.sketch import DASHED, GREY, Axes, dots, fill, label, stroke

_TRUCK = Truck(FIVE_AXLES, 350.0)
_END_M, _ROAD = 48.0, 52


def figure(position_m: float, units: System) -> Figure:
    knots_m, stress = history([_TRUCK])
    gone_m = np.append(knots_m[knots_m < position_m], position_m)
    traced = np.interp(gone_m, knots_m, stress)
    now, peak = float(traced[-1]), float(stress.max())
    axes = Axes(_END_M, 1.15 * peak, top=128, bottom=282, left=70)
    left, right, front = axes.x([0, SPAN_M, position_m]).tolist()
    axles_m = position_m - FIVE_AXLES.axle_offsets_m
    on_span = int(((axles_m > 0) & (axles_m < SPAN_M)).sum())
    reading = (
        f"With {on_span} of the {axles_m.size} axles on the span, the stress at mid-span is "
        f"{_stress_text(now, units)}."
    )
    cycle = ""
    if position_m >= knots_m[-1]:
        reading = (
            f"The truck has gone. It left a cycle with a range of {_stress_text(peak, units)}."
        )
        x, y = axes.at(knots_m[stress.argmax()], peak)
        cycle = stroke(f"M{x - 6:.1f} {y:.1f}h12m-6 0V{axes.bottom}", RED, 2)
        cycle += label(x + 8, (y + axes.bottom) / 2 + 20, "range", "start", strong=True)
    picture = sketch.svg(
        "A truck on a girder, and the stress at mid-span so far.",
        326,
        sketch.span(left, right, _ROAD),
        sketch.truck(FIVE_AXLES, front, _ROAD, (right - left) / SPAN_M),
        axes.y_axis("Stress at mid-span", units.stress),
        axes.x_axis("Position of the first axle", units.length),
        stroke(f"M{front:.1f} {_ROAD}V{axes.y(now):.1f}", GREY, 1, DASHED),
        fill(axes.area(gone_m, traced), BLUE, 0.15),
        stroke(axes.path(gone_m, traced), BLUE, 3),
        cycle,
        dots([axes.at(position_m, now)], RED),
    )
    columns = units.length.column("position", gone_m) | units.stress.column("stress", traced)
    return Figure(picture, reading, columns)


def text(units: System) -> Text:
    from spanlife.fatigue.rainflow import count_cycles

    ranges, counts = count_cycles(history([_TRUCK])[1])
    axles = len(FIVE_AXLES.axle_shares)
    groups = 1 + sum(spacing > 2 for spacing in FIVE_AXLES.axle_spacings_m)
    options = {
        1: "1, for the whole truck",
        groups: f"{groups}, one for each group of axles",
        axles: f"{axles}, one for each axle",
    }
    return Text(
        idea=(
            "A truck bends the girder under it, and stretches the steel of the bottom flange. "
            "When the truck has gone, the steel springs back.",
            "One rise and fall of the stress is a cycle, and its height is the stress range. "
            "A cycle does no harm that you could see, but millions of them grow a crack. "
            "That is fatigue.",
        ),
        question=f"This truck has {axles} axles and weighs {units.weight.text(_TRUCK.weight_kn)}. "
        "How many cycles does it cause at mid-span?",
        options=list(options.values()),
        right=list(options).index(round(counts.sum())),
        answer=(
            f"It causes {counts.sum():g} cycle, with a range of {_stress_text(ranges[-1], units)}. "
            f"The truck's axles cover {units.length.text(FIVE_AXLES.axle_offsets_m[-1])} of a span "
            f"of {units.length.text(SPAN_M)}, so their effects merge. Each corner in the trace is "
            "an axle that passes a support or mid-span.",
            "A short member, such as a rib of a steel deck, feels each axle by itself.",
        ),
        source=f"{source(units)} The stress includes {SITE.bridge.impact:.0%} for impact, and "
        "leaves out the bridge's own weight, which does not change the range.",
    )


def _stress_text(stress_mpa: float, units: System) -> str:
    return f"{units.stress.of(stress_mpa):.1f} {units.stress.name}"


LESSON = Lesson(
    name="cycle",
    title="A truck makes a stress cycle",
    summary="Drive one truck across, and watch what the steel feels.",
    key="position",
    slider=Parameter(
        label="Drive the truck",
        help="How far the first axle is past the left support.",
        unit="m",
        default=12.0,
        low=0.0,
        high=_END_M,
        step=0.2,
    ),
    preview=28,
    figure=figure,
    text=text,
    onward=Onward("Find the stresses in your own bridge", "your_bridge", {}),
)
