"""The welded joint study's own pictures."""

import numpy as np

from spanlife.papers.joint.processes import Processes, shielding
from spanlife.papers.joint.scenario import JointScenario
from spanlife.papers.joint.site import BOTH_WITHIN, CRACKS, WeldedJoint
from spanlife.papers.joint.state import LONGEST_REMAINING, JointCracks
from spanlife.reliability.weighted import histogram, quantiles
from spanlife.study.result import Calculation
from spanlife.support.arrays import Array
from spanlife.support.units import System
from spanlife.views.charts.chart import (
    BLUE,
    DASHES,
    GREEN,
    HIDDEN_AXIS,
    MARGIN,
    MUTED,
    PINK,
    SERIES,
    Chart,
    Spec,
    axis,
    line,
    translucent,
)
from spanlife.views.charts.drawing import STRUCTURE
from spanlife.views.charts.reliability import Scale, over_time

_STYLES = {"toe": (GREEN, "dashdot"), "root": (PINK, "longdash")}  # As on the main chart
_LARGE = 0.95
_UNLABELLED: Spec = {"rangemode": "tozero", "showticklabels": False, "hoverformat": ".2g"}


def joint_chart(result: Calculation, scale: Scale, simulation: Calculation | None) -> Chart:
    """β over time for the joint, each crack and the S-N approach (Heng et al. 2022, Fig. 22)."""
    curves = {"beta_toe": "Toe", "beta_root": "Root", "beta_sn": "S-N approach"}
    return over_time(result, scale, simulation, name="The joint", curves=curves)


def modes_chart(result: Calculation) -> Chart:
    """The share of joints that fail at the root, at the toe or at both (Fig. 21)."""
    shares = result.mode_shares or {}
    names, percents = [name.capitalize() for name in shares], [100 * s for s in shares.values()]
    bars = {
        "type": "bar",
        "orientation": "h",
        "x": percents,
        "y": names,
        "text": [f"{percent:.0f}%" for percent in percents],
        "textposition": "outside",
        "marker": {"color": [_STYLES.get(name, (MUTED,))[0] for name in shares]},
        "hoverinfo": "skip",
    }
    return Chart(
        name="modes",
        description=(
            f"The root fails first in {shares['root']:.0%} of joints and the toe in "
            f"{shares['toe']:.0%}. In the rest, their lives are within {BOTH_WITHIN:.0%}."
        ),
        traces=[bars],
        layout={
            "xaxis": axis("Share of joints (%)", range=[0, 112]),
            "yaxis": axis("", autorange="reversed"),
            "margin": MARGIN | {"l": 56},
        },
        columns={"mode": names, "share (%)": percents},
        height=320,
    )


def shielding_chart(processes: Processes, units: System) -> Chart:
    """How much a toe crack lowers the root crack's stress intensity (Fig. 18)."""
    depths, ratios = np.arange(1, 10.1, 0.25), np.array([0.25, 0.5, 0.75, 1])
    curves = dict(zip(ratios, 100 * shielding(processes, 1, depths, ratios).T, strict=True))
    depths, unit = depths / units.size.size, units.size.name
    traces = [
        line(depths.tolist(), left.round(2).tolist(), f"{ratio:.0%} of its size", colour, dash=dash)
        for (ratio, left), colour, dash in zip(
            curves.items(), (*SERIES[1:4], BLUE), DASHES[3::-1], strict=True
        )
    ]
    return Chart(
        name="shielding",
        description=(
            f"A toe crack of the same size takes at most {100 - curves[1].min():.0f}% off the "
            "stress intensity at the root's deepest point."
        ),
        traces=traces,
        layout={"xaxis": axis(f"Root crack's depth ({unit})"), "yaxis": axis("Intensity left (%)")},
        columns={f"depth ({unit})": depths.tolist()} | {t["name"]: t["y"] for t in traces},
        height=320,
    )


def fronts_chart(site: WeldedJoint, cracks: JointCracks, units: System) -> Chart:
    """Both crack fronts to scale, in a cut along the weld."""
    angle, plate = np.linspace(0, np.pi, 61), units.size.of(site.section.plate_mm)
    unit = units.size
    sizes = {
        name: cracks.typical_and_large(index, _LARGE) / unit.size
        for index, name in enumerate(CRACKS)
    }
    traces = []
    for name, pair in sizes.items():
        colour, dash = _STYLES[name]
        for (depth, length), large in zip(pair, (False, True), strict=True):
            x, y = (
                (length * np.cos(angle)).round(4).tolist(),
                (depth * np.sin(angle)).round(4).tolist(),
            )
            label = f"{name.capitalize()}, {'worst 5%' if large else 'median'}"
            filled: Spec = (
                {} if large else {"fill": "toself", "fillcolor": translucent(colour, 0.3)}
            )
            traces.append(line(x, y, label, colour, dash=dash if large else "solid", **filled))
    reach = max(1.15 * max(pair[1, 1] for pair in sizes.values()), 1.5 * plate)
    steel = {"type": "rect", "x0": -reach, "x1": reach, "y0": 0, "y1": plate, "layer": "below"}
    steel |= {"fillcolor": "rgba(128,128,128,0.16)", "line": {"color": MUTED, "width": 1}}
    toe, root = (f"{pair[0, 0]:.2g} {unit.name}" for pair in sizes.values())
    return Chart(
        name="fronts",
        description=(
            f"In a joint that is still sound, the median crack is {root} deep at the root and "
            f"{toe} at the toe. The plate is {plate:.2g} {unit.name} thick, with the road on top."
        ),
        traces=traces,
        layout={
            "xaxis": axis(
                f"Along the weld ({unit.name})",
                range=[-reach, reach],
                showgrid=False,
                constrain="domain",
            ),
            "yaxis": HIDDEN_AXIS
            | {"range": [-0.3, plate + 0.3], "scaleanchor": "x", "constrain": "domain"},
            "shapes": [steel],
            "hovermode": "closest",
            "margin": MARGIN | {"l": 8},
        },
        columns={
            "crack": [trace["name"] for trace in traces],
            f"depth ({unit.name})": [float(row[0]) for pair in sizes.values() for row in pair],
            f"half length ({unit.name})": [
                float(row[1]) for pair in sizes.values() for row in pair
            ],
        },
        height=300,
    )


def remaining_chart(years: Array, lasting: Array) -> Chart:
    """The distribution of the remaining life of joints that are still sound (Fig. 23)."""
    middles, density = (years[1:] + years[:-1]) / 2, -np.diff(lasting) / np.diff(years)
    low, median, far = np.interp([0.05, 0.5, 0.97], 1 - lasting, years)
    half, most = (f"{y:.0f}" if y < LONGEST_REMAINING else f"over {y:,.0f}" for y in (median, low))
    return Chart(
        name="remaining",
        description=f"Half of the sound joints last {half} more years, and 95% last {most}.",
        traces=[line(middles.round(2).tolist(), density.tolist(), "Joints", BLUE, width=3)],
        layout={
            "xaxis": axis("Years left", range=[0, far]),
            "yaxis": axis("Density", **_UNLABELLED),
            "margin": MARGIN | {"l": 40},
        },
        columns={"years left": years.tolist(), "share that lasts": lasting.tolist()},
        height=320,
    )


def depth_chart(cracks: JointCracks, units: System) -> Chart:
    """The distribution of crack depths in joints that are still sound (Fig. 24)."""
    deep = max(quantiles(mm, cracks.weights, [_LARGE])[0] for mm in cracks.sizes_mm[..., 0].T)
    said = f"The deepest 5% of cracks are over {units.size.text(deep, 2)}."
    unit = units.size
    edges, depths = np.log(np.geomspace(0.005, 16, 41) / unit.size), cracks.sizes_mm[..., 0]
    return _spread_chart(
        "depth", said, f"Crack depth ({unit.name})", cracks, depths / unit.size, edges
    )


def aspect_chart(cracks: JointCracks) -> Chart:
    """The distribution of those cracks' depth over half length (Fig. 25)."""
    aspects = cracks.sizes_mm[..., 0] / cracks.sizes_mm[..., 1]
    said = f"The mean of depth over half length is {cracks.weights @ aspects.mean(axis=1):.2f}."
    edges = np.linspace(np.log(0.05), np.log(2.5), 41)
    return _spread_chart("aspect", said, "Aspect ratio (a/c)", cracks, aspects, edges)


def _spread_chart(
    name: str, said: str, title: str, cracks: JointCracks, values: Array, edges: Array
) -> Chart:
    middles = np.exp((edges[1:] + edges[:-1]) / 2)
    traces = []
    for crack, of_crack in zip(CRACKS, np.log(values).T, strict=True):
        shares = 100 * histogram(of_crack, cracks.weights, edges)
        smooth = np.convolve(shares, [0.25, 0.5, 0.25], "same").round(2).tolist()
        colour, dash = _STYLES[crack]
        traces.append(
            line(middles.tolist(), smooth, crack.capitalize(), colour, dash=dash, width=2.5)
        )
    ticks = [0.001, 0.01, 0.1, 1, 10] if name == "depth" else [0.1, 0.2, 0.5, 1, 2]
    return Chart(
        name=name,
        description=said,
        traces=traces,
        layout={
            "xaxis": axis(title, type="log", tickvals=ticks, ticktext=ticks, hoverformat=".2r"),
            "yaxis": axis("Density", **_UNLABELLED),
            "margin": MARGIN | {"l": 40},
        },
        columns={title: middles.tolist()} | {f"{t['name']} (%)": t["y"] for t in traces},
        height=320,
    )


def joint_drawing(scenario: JointScenario, units: System) -> str:
    """An SVG of a cut across the weld. The flaws are drawn far larger than they are."""
    toe_mm = scenario.flaw * scenario.toe_flaw
    toe, root = 8 + 40 * toe_mm, 8 + 40 * scenario.flaw
    size = units.size.text
    label = "A cut across a rib-to-deck weld, with a flaw at its toe and one at its root"
    return f"""
<svg viewBox="0 0 300 260" role="img" aria-label="{label}" fill="currentColor" font-size="14">
  <g {STRUCTURE}>
    <path d="M10 40h280v80H10z"/>
    <path d="M120 120h55l-23 26l-22 104h-40z"/>
  </g>
  <path d="M175 120v-{toe:.0f}" stroke="{GREEN}" stroke-width="5"/>
  <path d="M120 120v-{root:.0f}" stroke="{PINK}" stroke-width="5"/>
  <text x="150" y="30" text-anchor="middle" opacity=".75">deck plate, {size(16, 2)}</text>
  <text x="182" y="142">toe, {size(toe_mm, 2)}</text>
  <text x="108" y="142" text-anchor="end">root, {size(scenario.flaw, 2)}</text>
  <text x="146" y="222" opacity=".75">rib</text>
</svg>"""
