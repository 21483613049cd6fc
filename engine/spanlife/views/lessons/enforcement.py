"""A strict limit against a limit that is obeyed."""

from functools import cache

import numpy as np

from spanlife.study.scenario import Parameter
from spanlife.support.arrays import Array
from spanlife.support.units import ENGINE_UNITS, System
from spanlife.views.charts.chart import BLUE, GREEN, ORANGE
from spanlife.views.charts.girder import weights_chart
from spanlife.views.lessons import sketch
from spanlife.views.lessons.example import SITE, UNLIMITED, life_years, model, source
from spanlife.views.lessons.lesson import Figure, Lesson, Onward, Text
from spanlife.views.lessons.sketch import GREY, INK, Axes, fill, label, stroke
from spanlife.views.sentences.numbers import years_text

STRICT = UNLIMITED.replace(gvwl=200, vr=0.5)
MILD = UNLIMITED.replace(gvwl=350, vr=0)


@cache
def _arriving() -> tuple[Array, Array, int]:
    """Gross weights, the damage by each if all crossed, and how many are within the limit."""
    columns = weights_chart(SITE, model(), STRICT, ENGINE_UNITS).columns
    weights_kn, _, _, damage, _ = (np.array(column) for column in columns.values())
    return weights_kn, damage, int(np.searchsorted(weights_kn, STRICT.limit_kn)) + 1


def _violators_share(violation_rate: float) -> float:
    weights_kn, damage, legal = _arriving()
    within = np.trapezoid(damage[:legal], weights_kn[:legal])
    over = violation_rate * np.trapezoid(damage[legal:], weights_kn[legal:])
    return float(over / (within + over))


@cache
def _mild_life() -> float:
    return life_years(MILD)


def figure(violation_rate: float, units: System) -> Figure:
    weights_kn, damage, legal = _arriving()
    life = life_years(STRICT.replace(vr=violation_rate))
    axes = Axes(weights_kn[-1], damage.max(), top=28, bottom=170, left=40)
    bars = Axes(STRICT.horizon, 1, 0, 0, left=8, right=440)
    strict, mild = (units.weight.text(one.limit_kn) for one in (STRICT, MILD))
    edge = float(axes.x(STRICT.limit_kn))

    def bar(y: float, years: float, colour: str, name: str) -> str:
        end = float(bars.x(years))
        return (
            label(bars.left, y, name, "start")
            + fill(f"M{bars.left} {y + 7}H{end:.1f}v18H{bars.left}", colour)
            + label(end + 6, y + 21, years_text(years), "start", strong=True)
        )

    keys = (
        (BLUE, 0.8, "within the limit"),
        (ORANGE, 0.9, "violators"),
        (GREY, 0.25, "turned away"),
    )
    picture = sketch.svg(
        "The damage by trucks of each weight, and the girder's life under two limits.",
        326,
        axes.y_axis("Damage"),
        axes.x_axis("Gross weight", units.weight),
        fill(axes.area(weights_kn[:legal], damage[:legal]), *keys[0][:2]),
        fill(axes.area(weights_kn[legal:], damage[legal:]), *keys[2][:2]),
        fill(axes.area(weights_kn[legal:], violation_rate * damage[legal:]), *keys[1][:2]),
        stroke(f"M{edge:.1f} {axes.top}V{axes.bottom}", INK, 1.5),
        label(edge - 5, axes.top + 14, "limit", "end"),
        *(
            fill(f"M360 {20 + 21 * row}h14v14h-14", colour, opacity)
            + label(380, 32 + 21 * row, name, "start")
            for row, (colour, opacity, name) in enumerate(keys)
        ),
        bar(240, life, ORANGE, f"Life with {strict}, ignored by {violation_rate:.0%}"),
        bar(292, _mild_life(), GREEN, f"Life with {mild}, obeyed by all"),
    )
    crossing = np.append(damage[:legal], violation_rate * damage[legal:])
    return Figure(
        picture,
        f"If {violation_rate:.0%} of the trucks over {strict} cross anyway, they do "
        f"{_violators_share(violation_rate):.0%} of the damage, and the girder has "
        f"{years_text(life)}.",
        {
            **units.weight.column("gross weight", weights_kn),
            "damage by those that cross": crossing.tolist(),
        },
    )


@cache
def break_even() -> float:
    """The violation rate at which the strict limit is no better than the mild one."""
    rates = np.linspace(0, 1, 11)
    per_year = [1 / life_years(STRICT.replace(vr=rate)) for rate in rates.tolist()]
    return float(np.interp(1 / _mild_life(), per_year, rates))


def text(units: System) -> Text:
    strict, mild = (units.weight.text(one.limit_kn) for one in (STRICT, MILD))
    life = life_years(STRICT)
    return Text(
        idea=(
            "A weight limit turns away the trucks that do the most damage, but only if their "
            "drivers obey it. The violation rate is the share of over-limit trucks that cross "
            "anyway.",
            "The picture shows how much damage comes from trucks of each weight, and for how long "
            "the cracked girder then stays within the target risk.",
        ),
        question="Which gives the girder more years?",
        options=(
            f"A strict limit of {strict} that {STRICT.vr:.0%} ignore",
            f"A mild limit of {mild} that all obey",
        ),
        right=int(_mild_life() > life),
        answer=(
            f"The mild limit gives {years_text(_mild_life())}, and the strict one "
            f"{years_text(life)}. Every violator is heavier than every legal truck, so the "
            f"violators do {_violators_share(STRICT.vr):.0%} of the damage that is left.",
            f"The strict limit wins only while fewer than {break_even():.0%} ignore it. A lower "
            "number on the sign buys little without enforcement.",
        ),
        source=f"{source(units)} This assumes that trucks which are turned away use another "
        "route, and that violators are no lighter than other trucks over the limit.",
    )


LESSON = Lesson(
    name="enforcement",
    title="Limits and enforcement",
    summary="Post a strict limit, and let some drivers ignore it.",
    key="vr",
    slider=Parameter(
        label="Violation rate under the strict limit",
        help=STRICT.parameter("vr").help,
        percent=True,
        default=0.1,
        low=0.0,
        high=1.0,
        step=0.01,
    ),
    preview=0.3,
    figure=figure,
    text=text,
    onward=Onward("Choose a weight limit", "limit", {}),
)
