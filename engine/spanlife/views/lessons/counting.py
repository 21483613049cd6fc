"""Cycles are counted: rainflow, one step at a time."""

from functools import cache
from typing import NamedTuple

import numpy as np

from spanlife.structures.influence import turning_points
from spanlife.study.scenario import Parameter
from spanlife.support.arrays import Array
from spanlife.support.units import System
from spanlife.views.charts.chart import BLUE, ORANGE
from spanlife.views.lessons import sketch
from spanlife.views.lessons.example import CLASSES, Truck, history, source
from spanlife.views.lessons.lesson import Figure, Lesson, Onward, Text
from spanlife.views.lessons.sketch import GREY, INK, Axes, dots, fill, label, stroke

CONVOY = (
    Truck(CLASSES["Class 6"], 190, 0),
    Truck(CLASSES["Class 7"], 340, 27),
    Truck(CLASSES["Class 6"], 240, 49),
    Truck(CLASSES["Class 7"], 260, 78),
    Truck(CLASSES["Class 5"], 130, 102),
)


class Cycle(NamedTuple):
    range_mpa: float
    turns: tuple[int, int]
    """The knots of its two reversals."""
    loop: tuple[Array, Array]
    """The stretch of the trace that it takes out, which starts and ends on one level."""
    left: tuple[Array, Array]
    """The trace without this cycle and those before it."""


@cache
def cycles() -> list[Cycle]:
    """In the order in which the engine's counter closes them."""
    from spanlife.fatigue.rainflow import RainflowCounter

    knots_m, stress = left = history(CONVOY)
    counter, found = RainflowCounter(), []
    still_open: list[int] = []
    for knot in turning_points(stress).tolist():
        for range_mpa in counter.feed(stress[knot : knot + 1]).tolist():
            second, first = still_open.pop(), still_open.pop()
            loop, left = _take_out(*left, knots_m[first], knots_m[second])
            found.append(Cycle(range_mpa, (first, second), loop, left))
        still_open.append(knot)
    # The rise from an empty bridge and the fall back to it are two halves of one cycle.
    start, top, _ = still_open
    level = left[0], np.zeros_like(left[1])
    return [*found, Cycle(float(counter.half_cycles()[0]), (start, top), left, level)]


def _take_out(
    x: Array, y: Array, first_m: float, second_m: float
) -> tuple[tuple[Array, Array], tuple[Array, Array]]:
    """The loop from its first reversal until the trace is back at that level, and what is left."""
    first, second = np.searchsorted(x, [first_m, second_m])
    level = y[first]
    back = second + np.argmax((y[second:] - level) * (y[second] - level) <= 0)
    share = (level - y[back - 1]) / (y[back] - y[back - 1])
    end_m = x[back - 1] + share * (x[back] - x[back - 1])
    loop = np.append(x[first:back], end_m), np.append(y[first:back], level)
    return loop, (np.r_[x[: first + 1], end_m, x[back:]], np.r_[y[: first + 1], level, y[back:]])


def figure(step: float, units: System) -> Figure:
    knots_m, stress = history(CONVOY)
    counted = cycles()[: int(step)]
    axes = Axes(knots_m[-1], 1.1 * stress.max(), top=28, bottom=296, right=370)
    tally = Axes(len(CONVOY), axes.y_end, axes.top, axes.bottom, left=386, right=516)
    parts = [stroke(axes.path(knots_m, stress), GREY, 1.2)]
    for place, cycle in enumerate(counted):
        colour, opacity = (ORANGE, 0.55) if cycle is counted[-1] else (GREY, 0.25)
        x, y = tally.at(place + 0.5, cycle.range_mpa)
        parts += [
            fill(axes.path(*cycle.loop), colour, opacity),
            fill(f"M{x - 9:.1f} {tally.bottom}V{y:.1f}h18V{tally.bottom}", colour, opacity + 0.3),
            label(x, y - 6, f"{units.stress.of(cycle.range_mpa):.2g}", strong=True),
        ]
    parts.append(stroke(axes.path(*(counted[-1].left if counted else (knots_m, stress))), BLUE, 3))
    reading = "Nothing is counted yet. Each step takes one cycle out of the blue trace."
    if counted:
        turns = [axes.at(knots_m[knot], stress[knot]) for knot in counted[-1].turns]
        parts.append(dots(turns, INK, 9))
        size = units.stress.text(counted[-1].range_mpa, 2)
        reading = (
            f"The swing between the dots is no larger than those on either side, so it is a cycle "
            f"of {size}. It is taken out, and the trace closes over it."
            if len(counted) < len(cycles())
            else f"What is left is one rise and one fall: the last cycle, of {size}."
        )
    picture = sketch.svg(
        f"A stress trace, with {len(counted)} of its cycles marked and set side by side.",
        322,
        axes.y_axis("Stress", units.stress),
        axes.x_axis("Time"),
        tally.x_axis("Ranges counted"),
        *parts,
    )
    return Figure(
        picture, reading, units.stress.column("range", (one.range_mpa for one in counted))
    )


def text(units: System) -> Text:
    stress = history(CONVOY)[1]
    swings = np.diff(stress[turning_points(stress)])
    rises, ranges = swings[swings > 0], np.array([cycle.range_mpa for cycle in cycles()])
    longest, whole, total = (
        units.stress.text(size, 2) for size in (rises.max(), np.ptp(stress), rises.sum())
    )
    return Text(
        idea=(
            "When trucks follow closely, the stress has no time to return to zero. Small cycles "
            "ride on large ones, and it is no longer plain where each begins.",
            "Rainflow counting sorts them out. Find a swing that is no larger than those on "
            "either side, count it as a cycle, and take it out. Then look again.",
        ),
        question=f"Here {len(CONVOY)} trucks cross nose to tail. What is the largest range that "
        "will be counted?",
        options=(
            f"{longest}, the longest unbroken rise",
            f"{whole}, from the lowest point to the highest",
            f"{total}, all the rises together",
        ),
        right=1,
        answer=(
            f"The largest is {units.stress.text(ranges.max(), 2)}, though the stress never rises "
            "that far in one go. A small dip interrupts a large cycle, but does not end it.",
            "Counting each rise as a cycle would miss that, and would find only "
            f"{(rises**3).sum() / (ranges**3).sum():.0%} of the damage. The next lesson shows why "
            "the large cycles matter so much.",
        ),
        source=f"{source(units)} The counting follows ASTM E1049. The convoy is made up.",
    )


LESSON = Lesson(
    name="counting",
    title="Cycles are counted",
    summary="Take a tangled trace apart, one cycle at a time.",
    key="step",
    slider=Parameter(
        label="Cycles counted",
        help="Each step counts one more cycle, and takes it out of the trace.",
        default=0,
        low=0,
        high=len(CONVOY),
        step=1,
        whole=True,
    ),
    preview=3,
    figure=figure,
    text=text,
    onward=Onward("Count a strain record of your own", "your_bridge", {}),
)
