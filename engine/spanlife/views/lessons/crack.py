"""A crack grows, slowly and then fast."""

import math
from functools import cache

import numpy as np

from spanlife.fatigue.newman_raju import DEEPEST_VALID
from spanlife.study.scenario import Parameter
from spanlife.support.arrays import Array
from spanlife.support.units import System
from spanlife.views.charts.chart import RED
from spanlife.views.charts.drawing import STRUCTURE
from spanlife.views.lessons import sketch
from spanlife.views.lessons.example import UNLIMITED, ExampleCracks, source
from spanlife.views.lessons.lesson import Figure, Lesson, Onward, Text
from spanlife.views.lessons.sketch import DASHED, GREY, INK, WIDTH, Axes, dots, fill, label, stroke
from spanlife.views.sentences.numbers import years_text

GIRDER = UNLIMITED.replace(crack=1, adtt=10_000)
_LAST_YEAR, _RING_YEARS = 75, 10
_SCALE, _FACE = 4.2, 8


@cache
def _growth() -> tuple[ExampleCracks, float]:
    cracks = ExampleCracks(GIRDER)
    return cracks, float(cracks.years_left(GIRDER.crack, GIRDER.paris_c))


def _depth_mm(years: Array | float) -> Array:
    cracks, life = _growth()
    return cracks.depth_mm(life - years, GIRDER.paris_c)


def figure(year: float, units: System) -> Figure:
    life = _growth()[1]
    years = min(year, life) * np.sin(np.linspace(0, math.pi / 2, 50))  # Closest at the steep end
    depths = _depth_mm(years)
    depth, size = float(depths[-1]), units.size
    axes = Axes(_LAST_YEAR, GIRDER.flange, top=146, bottom=292)
    rings = "".join(map(_front, _depth_mm(np.arange(0, years[-1], _RING_YEARS)).tolist()))
    bottom = _FACE + _SCALE * GIRDER.flange
    picture = sketch.svg(
        "A cut through a flange with a crack in it, and the crack's depth over the years.",
        336,
        f'<path d="M8 {_FACE}H{WIDTH - 8}V{bottom:.1f}H8z" {STRUCTURE}/>',
        fill(_front(depth), RED, 0.85),
        stroke(rings, INK, 0.8, 'opacity=".6"'),
        label(14, bottom - 8, "Flange", "start"),
        label(WIDTH - 8, bottom + 18, f"a ring every {_RING_YEARS} years", "end"),
        axes.y_axis("Crack depth", size),
        axes.x_axis("Time", sketch.YEARS),
        stroke(axes.path([0, _LAST_YEAR], [GIRDER.flange] * 2), GREY, 1.2, DASHED),
        label(WIDTH / 2, axes.top - 5, "through"),
        stroke(axes.path(years, depths), RED, 3),
        dots([axes.at(years[-1], depth)], RED),
    )
    if year >= life:
        reading = f"The crack went through the flange after {years_text(life)}."
    else:
        gain = size.text(float(_depth_mm(year + 1)) - depth, 2)
        reading = (
            f"In year {year:g} the crack is {size.text(depth, 2)} deep. In the next twelve months "
            + ("it goes through." if year + 1 >= life else f"it gains {gain}.")
        )
    return Figure(picture, reading, {"year": years.tolist(), **size.column("depth", depths)})


def _front(depth_mm: float) -> str:
    deep = _SCALE * depth_mm
    half = deep / GIRDER.aspect
    return f"M{WIDTH / 2 - half:.1f} {_FACE}a{half:.1f} {deep:.1f} 0 0 0 {2 * half:.1f} 0"


def text(units: System) -> Text:
    (cracks, life), size = _growth(), units.size
    depth, steady = float(_depth_mm(life / 2)), (GIRDER.crack + GIRDER.flange) / 2
    last_half = float(cracks.years_left(GIRDER.flange / 2, GIRDER.paris_c))
    return Text(
        idea=(
            "Damage is a crack that grows. It starts from a small flaw at a weld, and every cycle "
            "moves its front on a little.",
            f"This one starts {size.text(GIRDER.crack, 2)} deep, in a flange "
            f"{size.text(GIRDER.flange)} thick. Under {GIRDER.adtt:,.0f} trucks a day it is "
            f"through after {years_text(life)}.",
        ),
        question="How deep is the crack when half of that time has gone?",
        options=[f"About {size.text(mm, 2)}" for mm in (depth, (depth + steady) / 2, steady)],
        right=0,
        answer=(
            f"It is only {size.text(depth, 2)} deep. The deeper a crack is, the more the stress "
            "crowds at its tip, and the faster it grows. That is Paris' law.",
            f"The second half of the flange lasts {years_text(last_half)}, which is "
            f"{last_half / life:.0%} of the life. By the time that a crack is easy to see, most of "
            "its life has gone.",
        ),
        source=f"{source(units)} The steel has the mean Paris constant. Past {DEEPEST_VALID:.0%} "
        "of the flange, the stress intensity formula is extrapolated.",
    )


LESSON = Lesson(
    name="crack",
    title="A crack grows",
    summary="Let the years pass, and follow a flaw through the flange.",
    key="year",
    slider=Parameter(
        label="Year",
        help="The traffic is the same in every year.",
        default=10.0,
        low=0.0,
        high=_LAST_YEAR,
        step=0.5,
    ),
    preview=69,
    figure=figure,
    text=text,
    onward=Onward("See what a deeper crack does to the girder", "girder", {"crack": "12"}),
)
