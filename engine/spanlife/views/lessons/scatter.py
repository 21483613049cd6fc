"""Scatter and β: many girders that look alike, and their lives."""

from functools import cache

import numpy as np

from spanlife.reliability.index import failure_probability
from spanlife.study.scenario import Parameter
from spanlife.support.arrays import Array
from spanlife.support.units import System
from spanlife.support.workers import generator
from spanlife.views.charts.chart import BLUE, RED
from spanlife.views.lessons import sketch
from spanlife.views.lessons.example import UNLIMITED, ExampleCracks, life_years, source
from spanlife.views.lessons.lesson import Figure, Lesson, Onward, Text
from spanlife.views.lessons.sketch import INK, Axes, dots, label, stroke
from spanlife.views.sentences.numbers import beta_text, chance_text, years_text

_GIRDERS, _DRAWS_A_GIRDER = 500, 400
_LAST_YEAR, _COLUMN_YEARS = 120, 2


@cache
def _sampled() -> tuple[ExampleCracks, Array]:
    """Rising lives, at even steps through a far larger sample so that the tail has its due."""
    cracks = ExampleCracks(UNLIMITED)
    capacity = np.sort(cracks.state.draw_capacity(_GIRDERS * _DRAWS_A_GIRDER, generator(0)))
    return cracks, capacity[_DRAWS_A_GIRDER // 2 :: _DRAWS_A_GIRDER] / cracks.damage_a_year


def figure(year: float, units: System) -> Figure:
    cracks, lives = _sampled()
    drawn = lives[lives < _LAST_YEAR]
    column = drawn // _COLUMN_YEARS
    height = np.arange(drawn.size) - np.searchsorted(column, column) + 0.6
    axes = Axes(_LAST_YEAR, height.max() + 1, top=62, bottom=262, left=16)
    across, down = axes.x((column + 0.5) * _COLUMN_YEARS).tolist(), axes.y(height).tolist()
    places = list(zip(across, down, strict=True))
    failed = int((lives <= year).sum())
    beta = float(cracks.state.beta(np.array([year * cracks.damage_a_year]))[0])
    now = float(axes.x(year))
    picture = sketch.svg(
        f"The lives of {lives.size} girders as stacks of dots, of which {failed} have failed.",
        306,
        axes.x_axis("Life until the crack is through", sketch.YEARS),
        dots(places[:failed], RED, 7.4),
        dots(places[failed:], BLUE, 6),
        stroke(f"M{now:.1f} 8V{axes.bottom}", INK, 1.5),
        label(now + 8, 22, f"Year {year:g}: β = {beta_text(beta, 9)}", "start", strong=True),
        label(now + 8, 42, f"{failed} failed", "start"),
        label(axes.right, axes.bottom - 44, f"{lives.size - drawn.size} last longer →", "end"),
    )
    return Figure(
        picture,
        f"By year {year:g}, {failed} of these {lives.size} girders "
        f"{'has' if failed == 1 else 'have'} failed. The chance of failure is "
        f"{chance_text(float(failure_probability(beta)))}, which is β = {beta_text(beta, 9)}.",
        {"life (years)": lives.tolist(), "failed": (lives <= year).astype(int).tolist()},
    )


def text(units: System) -> Text:
    median, life = float(np.median(_sampled()[1])), life_years(UNLIMITED)
    target = UNLIMITED.target_beta
    stricter = life_years(UNLIMITED.replace(target_beta=target + 1))
    risk, smaller_risk = failure_probability([target, target + 1]).tolist()
    return Text(
        idea=(
            f"Each dot is a girder with a crack that was measured at "
            f"{units.size.text(UNLIMITED.crack)}, under the same trucks. But no measurement is "
            "exact and no two steels are alike, so their lives differ. Yours is one of them, and "
            "you do not know which.",
            "The reliability index β states the chance of failure in standard deviations of a "
            f"normal distribution. Higher is safer: β = {target:g} is one chance in "
            f"{1 / risk:,.0f}, and β = {target + 1:g} is one in {1 / smaller_risk:,.0f}.",
        ),
        question=f"Half of these girders last over {years_text(median)}. For how long does yours "
        f"keep β above {target:g}?",
        options=[years_text(years) for years in (life, (life + median) / 2, median)],
        right=0,
        answer=(
            f"It does so for {years_text(life)}. By then {chance_text(risk)} of the girders have "
            "failed. The few worst decide the safe life, and the typical girder does not.",
            f"Ask for β = {target + 1:g}, and the same girder has {years_text(stricter)}. A life "
            "means nothing without its target.",
        ),
        source=f"{source(units)} The dots are sampled, and β is integrated over the same scatter "
        "of the crack's depth and of the Paris constant.",
    )


LESSON = Lesson(
    name="scatter",
    title="Lives scatter, and β measures the risk",
    summary="Watch hundreds of girders that look alike fail one by one.",
    key="year",
    slider=Parameter(
        label="Year",
        help="The girders to the left of this year have failed.",
        default=20.0,
        low=0.0,
        high=70.0,
        step=0.5,
    ),
    preview=20,
    figure=figure,
    text=text,
    onward=Onward("Set the girder's target yourself", "girder", {"target_beta": "3"}),
)
