"""When to distrust a surrogate: a quadratic that is asked outside the range that it learnt."""

from functools import cache

import numpy as np

from spanlife.study.scenario import Parameter
from spanlife.support.arrays import Array
from spanlife.support.units import System
from spanlife.surrogates.response_surface import quadratic
from spanlife.views.charts.chart import BLUE, GREEN, ORANGE, RED
from spanlife.views.lessons import sketch
from spanlife.views.lessons.example import UNLIMITED, life_years, source
from spanlife.views.lessons.lesson import Figure, Lesson, Onward, Text
from spanlife.views.lessons.sketch import DASHED, Axes, dots, fill, label, stroke
from spanlife.views.sentences.numbers import life_text

TRAINED_MM = np.linspace(4, 8, 5)
_SHALLOWEST_MM, _DEEPEST_MM, _ASKED_MM = 3.0, 16.0, 13.0


def _life(depth_mm: float) -> float:
    return life_years(UNLIMITED.replace(crack=depth_mm))


@cache
def _fitted() -> tuple[Array, Array, Array]:
    """The quadratic's coefficients, and the model's own lives over a grid of depths."""
    depths_mm = np.arange(_SHALLOWEST_MM, _DEEPEST_MM + 0.01, 0.5)
    lives = np.array([_life(depth) for depth in depths_mm.tolist()])
    trained = np.interp(TRAINED_MM, depths_mm, lives)
    return np.polynomial.polynomial.polyfit(TRAINED_MM, trained, 2), depths_mm, lives


def _guess(depth_mm: float) -> float:
    return float(quadratic(_fitted()[0], np.array(depth_mm)))


def _years(life: float) -> str:
    return life_text(life, UNLIMITED.horizon) if life else "no time at all"


def figure(depth_mm: float, units: System) -> Figure:
    coefficients, grid_mm, grid_lives = _fitted()
    life, guess = _life(depth_mm), _guess(depth_mm)
    low, high = TRAINED_MM[[0, -1]].tolist()
    # The curves run only as far as the slider, so that they do not give the answer away.
    seen = grid_mm < max(depth_mm, high)
    depths_mm = np.append(grid_mm[seen], max(depth_mm, high))
    lives = np.append(grid_lives[seen], life if depth_mm > high else _life(high))
    guesses = quadratic(coefficients, depths_mm)
    axes = Axes(_DEEPEST_MM, 40, top=28, bottom=280, x_start=_SHALLOWEST_MM)
    left, right = axes.x([low, high]).tolist()
    trained = [axes.at(at, float(np.interp(at, grid_mm, grid_lives))) for at in TRAINED_MM]
    picture = sketch.svg(
        "The girder's life against its crack's depth, by the model and by a surrogate.",
        324,
        fill(f"M{left:.1f} {axes.top}H{right:.1f}V{axes.bottom}H{left:.1f}", GREEN, 0.13),
        label((left + right) / 2, axes.top + 20, "trained here"),
        axes.y_axis("Life within the target risk", sketch.YEARS),
        axes.x_axis("Crack depth", units.size),
        stroke(axes.path(depths_mm, lives), BLUE, 3),
        stroke(axes.path(depths_mm, guesses), ORANGE, 3, DASHED),
        dots(trained, GREEN, 8),
        stroke(axes.path([depth_mm] * 2, [life, guess]), RED, 1.5),
        dots([axes.at(depth_mm, life)], BLUE),
        dots([axes.at(depth_mm, guess)], ORANGE),
        stroke("M270 44h22", BLUE, 3) + label(298, 48, "model", "start"),
        stroke("M270 64h22", ORANGE, 3, DASHED) + label(298, 68, "surrogate", "start"),
    )
    where = "inside" if low <= depth_mm <= high else "outside"
    return Figure(
        picture,
        f"At {units.size.text(depth_mm)}, {where} its trained range, the surrogate gives "
        f"{_years(guess)}. The model gives {_years(life)}.",
        {
            **units.size.column("depth", depths_mm),
            "model (years)": lives.tolist(),
            "surrogate (years)": guesses.tolist(),
        },
    )


def text(units: System) -> Text:
    coefficients, depths_mm, lives = _fitted()
    low, high = TRAINED_MM[[0, -1]].tolist()
    inside = (depths_mm >= low) & (depths_mm <= high)
    error = np.abs(quadratic(coefficients, depths_mm[inside]) / lives[inside] - 1).max()
    life, guess, size = _life(_ASKED_MM), _guess(_ASKED_MM), units.size.text
    return Text(
        idea=(
            "A full simulation is too slow to follow a slider. A surrogate is a fast formula that "
            "is fitted to some of its results, and then answers in its place.",
            f"This one is a parabola fitted to the girder's life at {TRAINED_MM.size} depths, from "
            f"{size(low)} to {size(high)}. In that range it is within {error:.1%} of the model.",
        ),
        question=f"How far off is it for a crack of {size(_ASKED_MM)}?",
        options=(
            f"Still within {error:.1%}",
            f"About {10 * error:.0%} too long",
            f"About {guess / life:.0f} times too long",
        ),
        right=2,
        answer=(
            f"It promises {_years(guess)} where the model gives {_years(life)}, and it even says "
            "that a deeper crack is safer. A measured error holds only where it was measured, so "
            "the girder's own surrogate refuses inputs outside its trained range.",
            "Inside that range, a surrogate is only as right as the simulation that it copies. "
            "If the bridge or the trucks were described wrongly, the two agree and both are wrong.",
        ),
        source=f"{source(units)} The parabola is made for this lesson, and no other page uses it.",
    )


LESSON = Lesson(
    name="surrogate",
    title="When to distrust a surrogate",
    summary="Fit a fast copy of the model, and then ask it something new.",
    key="crack",
    slider=Parameter(
        label="Crack depth",
        help=UNLIMITED.parameter("crack").help,
        unit="mm",
        default=6.5,
        low=_SHALLOWEST_MM,
        high=_DEEPEST_MM,
        step=0.1,
    ),
    preview=11,
    figure=figure,
    text=text,
    onward=Onward("See each surrogate's range and error", "compute", {}),
)
