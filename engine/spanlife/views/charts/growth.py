"""The growth study's own pictures."""

import math

import numpy as np

from spanlife.papers.growth.mixture import StressMixture
from spanlife.papers.growth.scenario import SECTION, SPANS_M, GrowthScenario, bump_height
from spanlife.papers.growth.site import EXAMPLE_SITE, ConcreteBridge
from spanlife.papers.growth.study import GrowthStudy
from spanlife.papers.growth.surrogate import spectrum, stored_history, stress_surfaces
from spanlife.support.arrays import Array, Arrays
from spanlife.surrogates.mixture import mixture_density
from spanlife.surrogates.model import Model
from spanlife.traffic.weights import growth_factors
from spanlife.views.charts.chart import (
    BLUE,
    INK,
    MUTED,
    ORANGE,
    RED,
    Chart,
    axis,
    dot,
    line,
    translucent,
)
from spanlife.views.charts.drawing import STRUCTURE, truck

_MOST_MPA = 65  # Where today's spectrum ends on a good road
_LIMITS = (0.0, 10.0, 25.0, 50.0, 75.0, 100.0)


def overload_chart(study: GrowthStudy, model: Model | None, scenario: GrowthScenario) -> Chart:
    """β at the horizon against the overload limit (Yan et al. 2017, Fig. 14)."""

    def final_beta(limit: float | None) -> float:
        return study.final_beta(scenario.replace(overload=limit), model)

    limits = sorted({*_LIMITS, scenario.overload or 0.0})
    betas, unlimited, ends = [final_beta(limit) for limit in limits], final_beta(None), [0, 100]
    traces = [
        line(limits, betas, "With an overload limit", BLUE, width=3) | {"mode": "lines+markers"},
        line(ends, [unlimited] * 2, "With none", MUTED, dash="dot"),
        line(ends, [scenario.target_beta] * 2, "Target", RED, dash="dash", hoverinfo="skip"),
    ]
    if scenario.overload is not None:
        traces.append(
            dot(scenario.overload, betas[limits.index(scenario.overload)], "", "top right")
        )
    return Chart(
        name="overload",
        description=(
            f"Turning away every overloaded truck takes β in year {scenario.horizon} from "
            f"{unlimited:.2f} to {betas[0]:.2f}."
        ),
        traces=traces,
        layout={
            "xaxis": axis("Overload limit (%)", range=[-3, 103]),
            "yaxis": axis(f"β in year {scenario.horizon}", hoverformat=".2f"),
        },
        columns={"overload limit (%)": [*limits, "none"], "beta": [*betas, unlimited]},
        height=420,
    )


def spectrum_chart(
    site: ConcreteBridge, tables: Arrays, scenario: GrowthScenario, mixture: StressMixture | None
) -> Chart:
    """The stress ranges today and at the horizon, the paper's mixture, and FLM3 (Fig. 11)."""
    surfaces = stress_surfaces(site, tables, scenario)
    growth = growth_factors(scenario.growth, scenario.horizon)[-1]
    most_mpa = _MOST_MPA * growth * bump_height(scenario.road) ** 0.35
    if not site.flm3_range_knm:
        most_mpa *= _static_stress(site, scenario.span) / _static_stress(EXAMPLE_SITE, SPANS_M[-1])
    edges = np.linspace(0, most_mpa, 131)
    middles = (edges[1:] + edges[:-1]) / 2
    years = {"Today": 0} | ({f"Year {scenario.horizon}": -1} if growth > 1 else {})
    curves: dict[str, Array] = {
        name: 100 * spectrum(site, surfaces, scenario, year, edges) for name, year in years.items()
    }
    if mixture:
        curves["Mixture"] = 100 * mixture_density(mixture.components, middles)
    styles = {"Today": (BLUE, "solid"), "Mixture": (INK, "dot")}
    traces = []
    for name, density in curves.items():
        colour, dash = styles.get(name, (ORANGE, "solid"))
        shown = np.maximum(density, 1e-9).tolist()
        traces.append(line(middles.round(2).tolist(), shown, name, colour, dash=dash))
    traces[0] |= {"fill": "tozeroy", "fillcolor": translucent(BLUE, 0.25)}
    description = "The rare heavy trucks at the right do most of the damage."
    if site.flm3_range_knm:
        flm3 = site.flm3_range_mpa(scenario.span)
        traces.append(line([flm3] * 2, [1e-3, 100], "FLM3", RED, dash="dash", hoverinfo="skip"))
        description = f"Eurocode's FLM3 puts one range of {flm3:.1f} MPa in place of all these."
    return Chart(
        name="spectrum",
        description=description,
        traces=traces,
        layout={
            "xaxis": axis("Stress range (MPa)", range=[0, edges[-1]]),
            "yaxis": axis(
                "% of trucks per MPa",
                type="log",
                range=[-3, 1.5],
                dtick=1,
                tickformat="~g",
                hoverformat=".2r",
            ),
        },
        columns={"stress range (MPa)": middles.tolist()}
        | {f"{name} (% per MPa)": density.tolist() for name, density in curves.items()},
    )


def _static_stress(site: ConcreteBridge, span: float) -> float:
    """The bar's stress in MPa under a point load of 1 kN at mid-span."""
    return site.stress_factor(span) * span / 4


def history_chart(site: ConcreteBridge, tables: Arrays, scenario: GrowthScenario) -> Chart:
    """The heaviest legal truck on a smooth road, and on one profile of the chosen road."""
    speed, seconds, smooth, rough = stored_history(site, tables, scenario)
    name = f"{scenario.road.capitalize()} road"
    times = seconds.round(3).tolist()
    return Chart(
        name="history",
        description=(
            f"A legal truck of {len(site.fleet.classes[-1].axle_shares)} axles at {speed:g} km/h "
            f"gives a range of {np.ptp(rough):.1f} MPa on "
            f"a typical stretch of {scenario.road} road, and {np.ptp(smooth):.1f} on a smooth one."
        ),
        traces=[
            line(times, rough.round(2).tolist(), name, ORANGE),
            line(times, smooth.round(2).tolist(), "Smooth road", BLUE, width=3),
        ],
        layout={"xaxis": axis("Seconds"), "yaxis": axis("Stress in the bar (MPa)")},
        columns={
            "seconds": times,
            "smooth (MPa)": smooth.tolist(),
            f"{name} (MPa)": rough.tolist(),
        },
    )


def span_drawing(scenario: GrowthScenario) -> str:
    """An SVG of a truck whose load grows, on the span, and of the bar in a cut through a beam."""
    growth = float(growth_factors(scenario.growth, scenario.horizon)[-1])
    half = 5 * round(10 + 0.38 * scenario.span)  # Not to scale, so that the truck always fits
    bump, load = 1.2 * bump_height(scenario.road), 25 * growth
    left, right = 150 - half, 150 + half
    waves = f"q5 {-bump} 10 0" + "t10 0" * (round(half / 5) - 1)
    gain = f"+{growth - 1:.0%} by year {scenario.horizon}" if growth > 1 else "today's weights"
    label = f"A truck on a {scenario.span:g} m span with a {scenario.road} road"
    web, taller = (
        7 * scenario.web / SECTION.web,
        40 * math.log((scenario.depth or SECTION.depth) / SECTION.depth),
    )
    outline = (
        f"M80 170h140v12L{150 + web:.1f} 190V{242 + taller:.1f}L172 {252 + taller:.1f}v22h-44v-22"
        f"L{150 - web:.1f} {242 + taller:.1f}V190L80 182z"
    )
    bars = "".join(f'<circle cx="{x}" cy="{265 + taller:.1f}" r="4"/>' for x in (138, 150, 162))
    return f"""
<svg viewBox="0 0 300 300" role="img" aria-label="{label}" fill="currentColor" font-size="14">
  <path d="M72 {76 - load:.1f}h62V76h-62z" fill="{ORANGE}"/>
  {truck(86)}
  <g {STRUCTURE}>
    <path d="M{left} 87{waves}V104H{left}z"/>
    <path d="M{left + 8} 104l-8 13h16zM{right - 8} 104l-8 13h16z"/>
    <path d="M150 113v50" stroke-dasharray="2 4"/>
    <path d="{outline}"/>
  </g>
  <g fill="{RED}">
    <circle cx="150" cy="104" r="6"/>
    {bars}
  </g>
  <text x="142" y="42">{gain}</text>
  <text x="{right}" y="76" text-anchor="end">{scenario.span:g} m span</text>
  <text x="158" y="146" opacity=".75">cut at mid-span</text>
  <text x="126" y="{222 + taller / 2:.1f}" text-anchor="end" opacity=".75">T-beam</text>
  <text x="180" y="{270 + taller:.1f}">bottom bars</text>
</svg>"""
