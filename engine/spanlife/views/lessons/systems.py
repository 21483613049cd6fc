"""A system of many joints is weaker than any one of them."""

import math
from functools import cache

import numpy as np
from scipy.special import log_ndtr

from spanlife.reliability.index import failure_probability, reliability_index
from spanlife.reliability.quadrature import marginal_beta
from spanlife.reliability.systems import beta_of_log
from spanlife.study.scenario import Parameter
from spanlife.support.arrays import Array
from spanlife.support.units import PERCENT, System
from spanlife.support.workers import generator
from spanlife.views.charts.chart import BLUE, GREEN, RED
from spanlife.views.lessons import sketch
from spanlife.views.lessons.lesson import Figure, Lesson, Onward, Text
from spanlife.views.lessons.sketch import DASHED, Axes, dots, fill, label, stroke
from spanlife.views.sentences.numbers import beta_text, chance_text

JOINT_BETA, CORRELATION = 3.0, 0.5
_ASKED, _MOST, _DECKS, _ROW = 1000, 2000, 100, 20


def any_cracks(joints: Array, correlation: float = 0.0) -> Array:
    """The chance that at least one of so many like joints cracks.

    Given what they share, which is one standard normal variable, the joints are independent.
    """
    shared, own = math.sqrt(correlation), math.sqrt(1 - correlation)

    def given_shared(z: Array) -> Array:
        return -beta_of_log(joints[:, np.newaxis] * log_ndtr((JOINT_BETA - shared * z) / own))

    # The weakest of many joints scatters less than one joint does, by up to four times.
    return failure_probability(marginal_beta(given_shared, 4 * shared / own))


@cache
def _luck() -> Array:
    """A deck has a crack once the chance of one passes its number. They are evenly spread."""
    return np.asarray((generator(0).permutation(_DECKS) + 0.5) / _DECKS)


def figure(joints: float, units: System) -> Figure:
    counts = 1 + (joints - 1) * np.linspace(0, 1, 30) ** 2
    apart, alike = any_cracks(counts), any_cracks(counts, CORRELATION)
    cracked = _luck() < apart[-1]
    axes = Axes(_MOST, 1, top=150, bottom=292)

    def decks(which: Array) -> str:
        rows, columns = np.divmod(np.flatnonzero(which), _ROW)
        corners = zip((8 + 25.4 * columns).tolist(), (26 + 18 * rows).tolist(), strict=True)
        return "z".join(f"M{x:.1f} {y}h21v13h-21" for x, y in corners) or "M0 0"

    picture = sketch.svg(
        f"Of {_DECKS} decks, {cracked.sum()} have a crack. Under them is the chance of a crack "
        "against the number of joints.",
        336,
        label(8, 16, f"{cracked.sum()} of {_DECKS} such decks would have a crack", "start"),
        fill(decks(~cracked), BLUE, 0.3),
        fill(decks(cracked), RED),
        axes.y_axis("Chance of a crack", PERCENT),
        axes.x_axis("Joints", sketch.NUMBER),
        stroke(axes.path(counts, apart), RED, 3),
        stroke(axes.path(counts, alike), GREEN, 2, DASHED),
        dots([axes.at(joints, apart[-1])], RED),
        stroke("M300 214h22", RED, 3) + label(328, 218, "independent joints", "start"),
        stroke("M300 233h22", GREEN, 2, DASHED) + label(328, 237, "correlated joints", "start"),
    )
    return Figure(
        picture,
        f"With {joints:,.0f} independent joint{'' if joints == 1 else 's'}, the chance of a crack "
        f"is {chance_text(apart[-1])}, which is β = "
        f"{beta_text(float(reliability_index(apart[-1])), 9)}.",
        {"joints": counts.tolist(), "independent": apart.tolist(), "correlated": alike.tolist()},
    )


def text(units: System) -> Text:
    one, many = any_cracks(np.array([1.0, _ASKED])).tolist()
    alike = float(any_cracks(np.array([float(_ASKED)]), CORRELATION)[0])
    return Text(
        idea=(
            "So far there was one crack in one girder. A steel deck has thousands of welded "
            "joints, and any of them can be the first to crack.",
            f"Give every joint β = {JOINT_BETA:g}, which is one chance in {1 / one:,.0f} of a "
            "crack in its life. Let each joint's luck be independent of the others'.",
        ),
        question=f"A deck has {_ASKED:,} such joints. What is the chance that at least one cracks?",
        options=[chance_text(chance) for chance in (one, many / 10, many)],
        right=2,
        answer=(
            f"It is {chance_text(many)}. Like a chain, the deck is only as good as its weakest "
            "joint, and the more joints there are, the weaker the weakest is.",
            "Real joints share their trucks and their welder, so they tend to crack together or "
            f"not at all. With a correlation of {CORRELATION:g} the chance is "
            f"{chance_text(alike)}. Either way, a large deck is planned around finding cracks.",
        ),
        source="The joints form a series system. Their β and their correlation are assumed for "
        "this lesson, and the Steel deck page works from real stresses.",
    )


LESSON = Lesson(
    name="systems",
    title="Many joints make a system",
    summary="Build a deck from very safe joints, and keep adding more.",
    key="joints",
    slider=Parameter(
        label="Joints in the deck",
        help="Every joint has the same chance of a crack.",
        default=30,
        low=1,
        high=_MOST,
        step=1,
        whole=True,
    ),
    preview=400,
    figure=figure,
    text=text,
    onward=Onward("Find the first crack in a steel deck", "deck", {"failed_share": "0"}),
)
