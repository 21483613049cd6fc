"""What an inspection that finds nothing is worth."""

from functools import cache
from typing import NamedTuple

import numpy as np

from spanlife.reliability.index import failure_probability
from spanlife.study.scenario import Parameter
from spanlife.support.arrays import Array, Flags
from spanlife.support.units import System
from spanlife.support.workers import generator
from spanlife.views.charts.chart import BLUE, GREEN, ORANGE
from spanlife.views.lessons import sketch
from spanlife.views.lessons.example import UNLIMITED, ExampleCracks, source
from spanlife.views.lessons.lesson import Figure, Lesson, Onward, Text
from spanlife.views.lessons.sketch import GREY, Axes, fill, label, stroke
from spanlife.views.sentences.numbers import years_text

GIRDER = UNLIMITED.replace(crack=1, crack_cov=0.5, adtt=10_000)
YEAR = 20
_FINE_MM, _COARSE_MM = 2.0, 15.0
_SAMPLES, _DRAWN, _LAST_YEAR = 100_000, 60, 70


class Sample(NamedTuple):
    """Girders in the order of their lives."""

    lives: Array
    depths_mm: Array
    """At the inspection. It is the flange's thickness for those that have failed."""
    curves: list[str]
    """Of the few that are drawn."""


_AXES = Axes(_LAST_YEAR, GIRDER.flange, top=28, bottom=226)
_PICKS = (np.arange(_DRAWN) * 2 + 1) * _SAMPLES // (2 * _DRAWN)


@cache
def _sample() -> Sample:
    cracks, rng = ExampleCracks(GIRDER), generator(0)
    first_mm = cracks.state.depth_mm.draw(_SAMPLES, rng)
    paris_c = cracks.state.paris_c.draw(_SAMPLES, rng)
    lives = cracks.years_left(first_mm, paris_c)
    order = np.argsort(lives)
    lives, paris_c = lives[order], paris_c[order]
    curves = []
    for life, rate in zip(lives[_PICKS], paris_c[_PICKS], strict=True):
        years = min(life, _LAST_YEAR) * np.sin(np.linspace(0, np.pi / 2, 16))
        curves.append(_AXES.path(years, cracks.depth_mm(life - years, rate)))
    return Sample(lives, cracks.depth_mm(lives - YEAR, paris_c), curves)


def _safe_life(rising_lives: Array) -> float:
    return float(rising_lives[int(rising_lives.size * failure_probability(GIRDER.target_beta))])


def life_after(smallest_mm: float) -> float:
    """The year in which the target is reached, given that no crack of this depth was there."""
    sample = _sample()
    return _safe_life(sample.lives[sample.depths_mm < smallest_mm])


def figure(smallest_mm: float, units: System) -> Figure:
    sample, axes = _sample(), _AXES
    found = sample.depths_mm[_PICKS] >= smallest_mm
    before, after = _safe_life(sample.lives), life_after(smallest_mm)
    x, y = axes.at(YEAR, smallest_mm)
    start, end = axes.x([before, after]).tolist()

    def curves(which: Flags) -> str:
        return "".join(sample.curves[at] for at in np.flatnonzero(which))

    picture = sketch.svg(
        f"{_DRAWN} possible cracks over time. The inspection rules out {found.sum()} of them.",
        326,
        axes.y_axis("Crack depth", units.size),
        axes.x_axis("Time", sketch.YEARS),
        stroke(curves(found), GREY, 1, 'opacity=".55" stroke-dasharray="3 3"'),
        stroke(curves(~found), BLUE, 1.2, 'opacity=".8"'),
        stroke(f"M{x:.1f} {axes.top}V{y:.1f}m-7 0h14", ORANGE, 4),
        label(x + 10, axes.top - 8, "inspection", "start", strong=True),
        label(axes.left, 294, f"Within the target risk until year {int(after)}", "start"),
        fill(f"M{axes.left} 302H{start:.1f}v18H{axes.left}", BLUE),
        fill(f"M{start:.1f} 302H{end:.1f}v18H{start:.1f}", GREEN),
        label(axes.right, 294, f"{years_text(after - before)} gained", "end", strong=True),
    )
    return Figure(
        picture,
        f"An inspection that would find any crack over {units.size.text(smallest_mm, 2)} rules out "
        f"{np.mean(sample.depths_mm >= smallest_mm):.0%} of the possible girders, and gains "
        f"{years_text(after - before)}.",
        {
            "life (years)": sample.lives[_PICKS].tolist(),
            **units.size.column("depth at the inspection", sample.depths_mm[_PICKS]),
            "ruled out": found.astype(int).tolist(),
        },
    )


def text(units: System) -> Text:
    before = _safe_life(_sample().lives)
    fine, coarse = (units.size.text(mm, 2) for mm in (_FINE_MM, _COARSE_MM))
    gains = [years_text(life_after(mm) - before) for mm in (_FINE_MM, _COARSE_MM)]
    return Text(
        idea=(
            "Each curve is a crack that your girder might have, growing from a flaw too small to "
            f"see. The fastest few bring the risk to its target after {years_text(before)}.",
            f"In year {YEAR} you inspect, and find nothing. Any curve that passes through the "
            "orange bar would have been found, so it cannot be yours.",
        ),
        question=f"Nothing is repaired. What does an inspection gain that would find any crack "
        f"over {fine}?",
        options=("Nothing, because the steel is unchanged", *(f"About {g}" for g in gains[::-1])),
        right=2,
        answer=(
            f"It gains {gains[0]}. The girder is no stronger, but you now know that it is not one "
            "of the worst, and the worst set the safe life.",
            f"An inspection that finds only cracks over {coarse} gains {gains[1]}, little more "
            "than you learn from the girder still standing. A clean report is worth "
            "only as much as the smallest crack that it could have found.",
        ),
        source=f"{source(units)} Its flaw is assumed to average {units.size.text(GIRDER.crack, 2)}"
        f", under {GIRDER.adtt:,.0f} trucks a day. This inspection never misses a crack over its "
        "threshold. Real ones do, and so gain less.",
    )


LESSON = Lesson(
    name="inspection",
    title="What an inspection is worth",
    summary="Look for a crack, find none, and see what you have learnt.",
    key="smallest",
    slider=Parameter(
        label="Smallest crack that it would find",
        help="The inspection finds every crack deeper than this, and none that is shallower.",
        unit="mm",
        default=10.0,
        low=1.0,
        high=20.0,
        step=0.1,
    ),
    preview=3,
    figure=figure,
    text=text,
    onward=Onward("Inspect a steel deck", "deck", {"timeline": "30 inspection"}),
)
