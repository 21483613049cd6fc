"""An assessment's charts: where the details are, how long each has, and what loads it."""

import textwrap

import numpy as np

from spanlife.assessment.model import DetailModel, models_of
from spanlife.assessment.profiles import bands_of, range_along
from spanlife.assessment.result import Assessment, DetailAssessment, MethodName
from spanlife.assessment.scenario import LEVELS, AssessmentScenario
from spanlife.assessment.timeline import Timeline
from spanlife.sites.site import Site
from spanlife.support.units import System
from spanlife.views.charts.chart import (
    BLUE,
    DASHES,
    GREEN,
    HIDDEN_AXIS,
    INK,
    MARGIN,
    MUTED,
    ORANGE,
    PAPER,
    PINK,
    RED,
    SERIES,
    Chart,
    Spec,
    axis,
    dot,
    line,
    plain,
    translucent,
)
from spanlife.views.sentences.assessment.answer import life_cell
from spanlife.views.sentences.assessment.names import METHODS, code_text
from spanlife.views.sentences.numbers import figure, named, quantity, years_text

_COLOURS: dict[MethodName, str] = {
    "aashto": BLUE,
    "aashto_measured": PINK,
    "eurocode": ORANGE,
    "reliability": GREEN,
    "crack": RED,
}
_MOST_CURVES = 5
_MOST_BARS = 10
_LONGEST_LABEL = 28


def elevation_chart(site: Site, units: System, chosen: str | None = None) -> Chart | None:
    """The spans with their numbered details, under the fatigue truck's range along the girder.

    The range is for the girder and flange of the detail named `chosen`, or else of the first that
    is on the beam. It is None for a site with no beam.
    """
    if (beam := site.bridge) is None:
        return None
    length, stress, models = units.length, units.stress, models_of(site)
    on_beam = [model for model in models if model.placed]
    model = next(
        (one for one in on_beam if one.detail.name == chosen), on_beam[0] if on_beam else None
    )
    supports = [length.of(at_m) for at_m in (0, *beam.piers_m, beam.length_m)]
    below: Spec = {"yaxis": "y2", "showlegend": False, "hoverinfo": "skip", "cliponaxis": False}
    support = {"symbol": "triangle-up", "size": 16, "color": MUTED}
    traces = [
        line([0, supports[-1]], [0, 0], "Girder", INK, width=6, **below),
        {
            "type": "scatter",
            "mode": "markers",
            "x": supports,
            "y": [-0.42] * len(supports),
            "marker": support,
        }
        | below,
    ]
    placed = [(n, one.detail) for n, one in enumerate(models, 1) if one.detail.at_m is not None]
    traces.append(
        {
            "type": "scatter",
            "mode": "markers+text",
            "x": [length.of(detail.at_m or 0) for _, detail in placed],
            "y": [0] * len(placed),
            "text": [str(number) for number, _ in placed],
            "hovertext": [plain(detail.name) for _, detail in placed],
            "textposition": "top center",
            "marker": {
                "size": 13,
                "color": [RED if detail.is_cracked else ORANGE for _, detail in placed],
                "symbol": ["x" if detail.is_cracked else "circle" for _, detail in placed],
                "line": {"color": PAPER, "width": 1.5},
            },
        }
        | below
        | {"hoverinfo": "text"}
    )
    description, columns = (
        "The spans, and the details by their numbers.",
        {f"support ({length.name})": supports},
    )
    if model and model.placed:
        places_m, ranges_mpa = range_along(model)
        x, y = (
            (places_m / length.size).round(3).tolist(),
            (ranges_mpa / stress.size).round(3).tolist(),
        )
        fill: Spec = {"fill": "tozeroy", "fillcolor": translucent(BLUE, 0.15), "showlegend": False}
        traces.insert(0, line(x, y, "Stress range", BLUE, width=2.5, **fill))
        girder = f"an {model.placed.girder.position}" if model.placed.girder else "the"
        description = (
            f"The fatigue truck's range in the {model.detail.flange} flange of {girder} girder "
            f"peaks at {quantity(ranges_mpa.max(), stress, 3)}, with the section of "
            f"{named([model.detail.name])} all along. The numbers mark the details."
        )
        girders = beam.girders
        continuous = girders and girders.composite and beam.piers_m
        if (
            girders
            and continuous
            and not (girders.composite_over_supports or model.detail.modulus_m3)
        ):
            description += " The slab acts under a positive moment, but not under a negative one."
        columns = {f"place ({length.name})": x, f"stress range ({stress.name})": y}
    return Chart(
        name="elevation",
        description=description,
        traces=traces,
        layout={
            "xaxis": axis(
                f"From the left end ({length.name})",
                anchor="y2",
                range=[-0.02 * supports[-1], 1.02 * supports[-1]],
                tickvals=supports,
                ticktext=[figure(at) for at in supports],
                hoverformat=".1f",
            ),
            "yaxis": axis(
                f"Range ({stress.name})", domain=[0.27, 1], rangemode="tozero", visible=bool(model)
            ),
            "yaxis2": HIDDEN_AXIS | {"domain": [0, 0.24 if model else 1], "range": [-0.9, 1.1]},
            "hovermode": "closest",
            "margin": MARGIN | {"t": 12},
        },
        columns=columns,
        height=340 if model else 140,
    )


def lives_chart(assessment: Assessment, most: int = _MOST_BARS) -> Chart:
    """The years left by the site's code, or else by each method, for the most urgent details."""
    horizon = int(assessment.inputs["horizon"] or 0)
    judged = [one for one in assessment.details if one.cracked or one.lives()]
    details = sorted(judged, key=lambda detail: detail.urgency)[:most]
    lives: list[dict[MethodName, float | None]] = [
        {"crack": one.crack.life_years} if one.crack else one.lives() for one in details
    ]
    traces: list[Spec] = []
    for method, name in METHODS.items():
        if rows := [row for row, each in enumerate(lives) if method in each]:
            years = [lives[row][method] for row in rows]
            traces.append(
                {
                    "type": "bar",
                    "orientation": "h",
                    "name": name,
                    "y": rows,
                    # Plotly leaves out the label of a bar with no length.
                    "x": [horizon if y is None else round(max(y, horizon / 400), 4) for y in years],
                    "text": [
                        _bar_text(details[row], method, life, horizon)
                        for row, life in zip(rows, years, strict=True)
                    ],
                    "textposition": [
                        "inside" if life is None or life > horizon / 2 else "outside"
                        for life in years
                    ],
                    "textfont": {"size": 12},
                    "constraintext": "none",
                    "marker": {"color": _COLOURS[method]},
                    "hoverinfo": "name+text",
                }
            )
    cracked: Spec = {"x": 0, "xanchor": "left", "showarrow": False, "font": {"color": RED}}
    shown = f"the {most} most urgent details" if len(judged) > most else "each detail"
    by = code_text(assessment.criterion)
    if not assessment.code:
        by = f"each method. AASHTO's is its {LEVELS[assessment.aashto_life].lower()} life"
    return Chart(
        name="lives",
        description=f"The years left for {shown}, by {by}.",
        traces=traces,
        layout={
            "xaxis": axis(f"Years left after {assessment.year}", range=[0, horizon]),
            "yaxis": {
                "tickvals": list(range(len(details))),
                "ticktext": [_wrapped(detail.name) for detail in details],
                "range": [len(details) - 0.5, -0.5],
                "automargin": True,
                "fixedrange": True,
                "showgrid": False,
                "zeroline": False,
                "ticklabelstandoff": 6,
            },
            "annotations": [
                cracked | {"y": row, "text": "Cracked, with no known life"}
                for row, detail in enumerate(details)
                if detail.cracked and not detail.crack
            ],
            "hovermode": "closest",
            "bargap": 0.25,
            "showlegend": True,
        },
        columns={
            "detail": [detail.name for detail in details],
            **{
                f"{name} (years)": [_csv_life(each, method, horizon) for each in lives]
                for method, name in METHODS.items()
                if any(method in each for each in lives)
            },
        },
        height=110 + len(details) * 24 * max(len(traces), 2),
    )


def _bar_text(
    detail: DetailAssessment, method: MethodName, life: float | None, horizon: int
) -> str:
    """A life that is used up has no bar whose colour would name its method."""
    if detail.has_infinite_life:
        return "Infinite"
    if life == 0 and method == "eurocode" and detail.eurocode:
        return f"Used up (Eurocode's sum is {figure(detail.eurocode.damage_so_far, 2)})"
    return life_cell(life, horizon) + f" ({METHODS[method]})" * (life == 0)


def beta_chart(assessment: Assessment) -> Chart | None:
    """β over time for the least reliable details, or None if no detail has one."""
    curves = sorted(
        ((detail.name, detail.reliability) for detail in assessment.details if detail.reliability),
        key=lambda curve: curve[1].beta[-1],
    )
    if not curves:
        return None
    target, (name, weakest) = float(assessment.inputs["target_beta"] or 0), curves[0]
    years = [assessment.year + year for year in weakest.years]
    traces = [
        line(
            years,
            np.round(one.beta, 3).tolist(),
            _label(label),
            colour,
            width=3 if one is weakest else 2,
            dash=dash,
        )
        for (label, one), colour, dash in zip(
            curves[:_MOST_CURVES], (BLUE, *SERIES), DASHES, strict=False
        )
    ]
    traces.append(
        line(
            [years[0], years[-1]],
            [target] * 2,
            f"Target, {target:g}",
            RED,
            width=1.5,
            hoverinfo="skip",
        )
    )
    life = weakest.life_years
    outcome = f"stays above the target for all {years_text(weakest.years[-1])}"
    if life is not None:
        outcome = (
            f"falls to the target in {years_text(life)}" if life else "is below the target already"
        )
    if life:
        side = "top right" if life < 0.8 * weakest.years[-1] else "bottom left"
        traces.append(dot(assessment.year + life, target, years_text(life), side))
    return Chart(
        name="reliability",
        description=f"By the JCSS model, the reliability of {named([name])} {outcome}.",
        traces=traces,
        layout={
            "xaxis": axis("Year", tickformat="d"),
            "yaxis": axis("Reliability index (β)", hoverformat=".2f"),
        },
        columns={"year": years, **{f"β of {label}": one.beta for label, one in curves}},
    )


def spectrum_chart(model: DetailModel, scenario: AssessmentScenario, units: System) -> Chart | None:
    """Which stress ranges occur, and which do the damage. None for a detail with no spectrum."""
    if model.spectrum is None:
        return None
    stress, bands = units.stress, bands_of(model, Timeline.of(model.site, scenario), 36)
    middles_mpa = (bands.edges_mpa[1:] + bands.edges_mpa[:-1]) / 2
    x = (middles_mpa / stress.size).round(4).tolist()
    shares = {"Cycles": bands.cycles, "Damage (range cubed)": bands.cubes_mpa3}
    traces = [
        {
            "type": "bar",
            "x": x,
            "y": (100 * y / max(y.sum(), 1e-300)).round(2).tolist(),
            "name": name,
            "marker": {"color": colour},
        }
        for (name, y), colour in zip(shares.items(), (BLUE, ORANGE), strict=True)
    ]
    median_mpa = middles_mpa[np.argmax(np.cumsum(bands.cubes_mpa3) >= bands.cubes_mpa3.sum() / 2)]
    description = (
        f"At {named([model.detail.name])}, half the damage comes from ranges over "
        f"{quantity(median_mpa, stress, 2)}."
    )
    title = f"Stress range ({stress.name})"
    return Chart(
        name="spectrum",
        description=description if bands.cubes_mpa3.any() else "The limit turns every truck away.",
        traces=traces,
        layout={
            "xaxis": axis(title, hoverformat=".3g"),
            "yaxis": axis("Share (%)", hoverformat=".1f"),
        },
        columns={
            title: x,
            "cycles a year": bands.cycles.tolist(),
            "share of damage (%)": traces[1]["y"],
        },
        height=320,
    )


def _label(name: str) -> str:
    return plain(name if len(name) <= _LONGEST_LABEL else name[: _LONGEST_LABEL - 1] + "…")


def _wrapped(name: str) -> str:
    """On two short lines, which leaves a phone room for the bars."""
    return "<br>".join(map(plain, textwrap.wrap(name, 18, max_lines=2, placeholder="…")))


def _csv_life(
    lives: dict[MethodName, float | None], method: MethodName, horizon: int
) -> float | str:
    life = lives.get(method, "")
    return f">{horizon}" if life is None else life
