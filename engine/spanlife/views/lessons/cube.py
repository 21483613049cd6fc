"""Damage goes with the cube of the stress range."""

import math

import numpy as np

from spanlife.papers.girder.closed_form import class_damage
from spanlife.papers.girder.surrogate import lone_damage
from spanlife.study.scenario import Parameter
from spanlife.support.units import System
from spanlife.views.charts.chart import BLUE, ORANGE
from spanlife.views.charts.weights import heavy_trucks_text
from spanlife.views.lessons import sketch
from spanlife.views.lessons.example import (
    FIVE_AXLES,
    SITE,
    UNLIMITED,
    Truck,
    history,
    model,
    source,
)
from spanlife.views.lessons.lesson import Figure, Lesson, Onward, Text
from spanlife.views.lessons.sketch import INK, Axes, fill, label, stroke

_REFERENCE_KN, _HEAVIEST_KN = 200.0, 800.0
_FLOOR, _EDGE = 270, 40
_SLANT = 0.3


def damage(weight_kn: float) -> float:
    """ΣS³ of one passage, in MPa³."""
    from spanlife.fatigue.rainflow import sum_of_cubed_ranges

    return sum_of_cubed_ranges([history([Truck(FIVE_AXLES, weight_kn)])[1]])


def figure(weight_kn: float, units: System) -> Figure:
    weights = (_REFERENCE_KN, weight_kn)
    light, heavy = (history([Truck(FIVE_AXLES, weight)]) for weight in weights)
    damages = [damage(weight) for weight in weights]
    times, harm = weight_kn / _REFERENCE_KN, damages[1] / damages[0]
    # The stress is scaled so that each peak is as high as its cube's edge.
    axes = Axes(light[0][-1], 5.5 * light[1].max(), _FLOOR - 5.5 * _EDGE, _FLOOR, right=200)
    reference = units.weight.text(_REFERENCE_KN)
    picture = sketch.svg(
        "Two trucks' stress cycles, and their damage as two cubes.",
        300,
        axes.y_axis("Stress", units.stress),
        axes.x_axis("Time"),
        fill(axes.path(*heavy), ORANGE, 0.2),
        stroke(axes.path(*heavy), ORANGE, 3),
        stroke(axes.path(*light), BLUE, 3),
        label(224, axes.top - 12, "Damage, as a volume", "start"),
        _cube(224, 1, BLUE),
        _cube(300, math.cbrt(harm), ORANGE),
        label(244, _FLOOR + 19, "1", strong=True),
        label(300 + _EDGE * times / 2, _FLOOR + 19, f"{harm:.3g}", strong=True),
    )
    return Figure(
        picture,
        f"Against the blue truck of {reference}, this one has {times:.3g} times the stress range "
        f"and does {harm:.3g} times the damage.",
        {
            **units.weight.column("gross weight", weights),
            **units.stress.column("range", (light[1].max(), heavy[1].max())),
            **units.stress_cubed.column("damage", damages),
        },
    )


def _cube(left: float, edges: float, colour: str) -> str:
    """Ruled into cubes that each stand for the reference truck's damage."""
    side = _EDGE * edges
    deep, top = _SLANT * side, _FLOOR - side
    back, forth = f"l{deep:.1f} {-deep:.1f}", f"l{-deep:.1f} {deep:.1f}"
    rules = "".join(
        f"M{left + at:.1f} {_FLOOR}V{top:.1f}{back}M{left} {_FLOOR - at:.1f}h{side:.1f}{back}"
        f"M{left + _SLANT * at:.1f} {top - _SLANT * at:.1f}h{side:.1f}v{side:.1f}"
        for at in [*np.arange(0, side - 0.01, _EDGE).tolist(), side]
    )
    return (
        fill(f"M{left} {_FLOOR}V{top:.1f}h{side:.1f}V{_FLOOR}", colour, 0.75)
        + fill(f"M{left} {top:.1f}{back}h{side:.1f}{forth}", colour, 0.45)
        + fill(f"M{left + side:.1f} {top:.1f}{back}v{side:.1f}{forth}", colour)
        + stroke(rules, INK, 1, 'opacity=".55"')
    )


def text(units: System) -> Text:
    doubled = damage(2 * _REFERENCE_KN) / damage(_REFERENCE_KN)
    per_class = class_damage(lone_damage(SITE, model()), UNLIMITED.pfl)
    options = [2**power for power in (1, 2, 3)]
    return Text(
        idea=(
            "A heavier truck bends the girder further, and the stress range rises in step with "
            "its weight.",
            "Each cycle uses up a little of the steel's life, and that little is called its "
            "damage. Tests on welded steel show that damage does not rise in step with the range.",
        ),
        question="A truck is loaded to twice its weight. How much damage does it now do?",
        options=[f"{times} times as much" for times in options],
        right=options.index(round(doubled)),
        answer=(
            f"It does {doubled:.3g} times as much, because damage goes with the cube of the "
            f"stress range. Two trucks of the first weight together do only "
            f"{2 / doubled:.0%} of that damage.",
            "So a few heavy trucks matter far more than their number suggests. "
            + heavy_trucks_text(SITE.fleet, per_class, UNLIMITED.adtt, math.inf, 0, units),
        ),
        source=f"{source(units)} Its trucks were weighed in Wisconsin. Every cycle counts here, "
        "however small.",
    )


LESSON = Lesson(
    name="cube",
    title="Why heavy trucks matter",
    summary="Load a truck, and see what its extra weight costs the steel.",
    key="weight",
    slider=Parameter(
        label="Gross weight of the orange truck",
        help="Both trucks have the same axles.",
        unit="kN",
        default=240.0,
        low=100.0,
        high=_HEAVIEST_KN,
        step=10.0,
    ),
    preview=600,
    figure=figure,
    text=text,
    onward=Onward("See which trucks damage the girder", "girder", {"gvwl": "none"}),
)
