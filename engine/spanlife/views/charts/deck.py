"""The deck study's own pictures."""

from collections.abc import Mapping, Sequence

import numpy as np

from spanlife.papers.deck import stored
from spanlife.papers.deck.basis import BASES, PUBLISHED, REBUILT, Basis
from spanlife.papers.deck.beliefs import Belief
from spanlife.papers.deck.choices import every_basis, final_beta
from spanlife.papers.deck.damage import LOG_STEP, RANGES_MPA, governing_details
from spanlife.papers.deck.inference import BAND, FURTHEST_BETA
from spanlife.papers.deck.scenario import DeckScenario
from spanlife.papers.deck.site import JOINTS, LANES, SteelDeck
from spanlife.structures.ribbed_deck import DETAILS
from spanlife.study.result import Calculation
from spanlife.support.arrays import Array
from spanlife.support.units import System
from spanlife.surrogates.model import Model
from spanlife.views.charts.beta_colours import beta_classes
from spanlife.views.charts.chart import (
    BLUE,
    DASHES,
    HIDDEN_AXIS,
    INK,
    MARGIN,
    MUTED,
    ORANGE,
    PAPER,
    RED,
    SERIES,
    Chart,
    Spec,
    axis,
    line,
    translucent,
)
from spanlife.views.charts.drawing import STRUCTURE
from spanlife.views.charts.reliability import Scale, over_time, with_jumps
from spanlife.views.sentences.numbers import beta_text

_WHEEL_KN = 60


def deck_chart(
    scenario: DeckScenario, result: Calculation, scale: Scale, simulation: Calculation | None
) -> Chart:
    """The deck's β before and after the evidence (Heng et al. 2019, Figs. 15 and 17)."""
    seen = scenario.epochs[-1].inspected
    correlated = scenario.segments > 1 and not BASES[scenario.basis].independent
    curves = {"beta_independent": "If segments were independent"} if correlated else {}
    if seen:
        curves["beta_prior"] = "Before the evidence"
    name = "After the evidence" if seen else "The deck"
    return over_time(result, scale, simulation, name=name, curves=curves, steady=["beta_prior"])


def choices_chart(site: SteelDeck, scenario: DeckScenario, model: Model) -> Chart:
    """β at the horizon, with each way of making the published basis's three choices."""
    inputs = scenario.for_inference()
    found = {basis: final_beta(site, inputs, model, basis) for basis in every_basis()}
    order = sorted(found, key=lambda basis: len(_choices_in(basis)))
    names = [_basis_name(basis) for basis in order]
    betas = [found[basis] for basis in order]
    texts = ["unknown" if beta is None else beta_text(beta, FURTHEST_BETA) for beta in betas]
    ends = [0, scenario.target_beta, *(beta for beta in betas if beta is not None)]
    room = 0.25 * (max(ends) - min(ends))
    bars = {
        "type": "bar",
        "orientation": "h",
        "x": [beta or 0 for beta in betas],
        "y": names,
        "text": texts,
        "textposition": "outside",
        "marker": {"color": [BLUE if b == BASES[scenario.basis] else MUTED for b in order]},
        "hoverinfo": "skip",
    }
    target = {"type": "line", "x0": scenario.target_beta, "x1": scenario.target_beta}
    target |= {"yref": "paper", "y0": 0, "y1": 1, "line": {"color": RED, "dash": "dash"}}
    label = {"x": scenario.target_beta, "yref": "paper", "y": 1, "yanchor": "bottom"}
    return Chart(
        name="choices",
        description=(
            "The basis As published makes three choices: two governing joint lines instead of "
            "four, a wider scatter of strength, and independent segments. In year "
            f"{scenario.horizon}, β is {texts[0]} with none of them and {texts[-1]} with all."
            f"{_best_of(found, 1)}{_best_of(found, 2)}"
        ),
        traces=[bars],
        layout={
            "xaxis": axis(
                f"β in year {scenario.horizon}", range=[min(ends) - room, max(ends) + room]
            ),
            "yaxis": {"autorange": "reversed", "automargin": True, "ticklabelstandoff": 5},
            "shapes": [target | {"layer": "below"}],
            "annotations": [label | {"text": "Target", "showarrow": False, "font": {"color": RED}}],
        },
        columns={"choices": [name.replace("<br>", " ") for name in names], "beta": betas},
        height=420,
    )


def _best_of(found: Mapping[Basis, float | None], count: int) -> str:
    """A sentence on which one choice, or which pair, gives the highest β."""
    known = {
        b: beta for b, beta in found.items() if beta is not None and len(_choices_in(b)) == count
    }
    if not known:
        return ""
    best = max(known, key=known.__getitem__)
    return (
        f" The most from {'one choice' if count == 1 else 'a pair'} is "
        f"{beta_text(known[best], FURTHEST_BETA)} ({' and '.join(_choices_in(best))})."
    )


def _choices_in(basis: Basis) -> list[str]:
    names = ("two lines", "wider scatter", "independent")
    return [name for name, a, b in zip(names, basis, REBUILT, strict=True) if a != b]


def _basis_name(basis: Basis) -> str:
    ends = {REBUILT: "None (rebuilt)", PUBLISHED: "All (as published)"}
    return ends.get(basis) or " and<br>".join(_choices_in(basis)).capitalize()


def cracked_chart(scenario: DeckScenario, result: Calculation) -> Chart:
    columns = {name: result.curves[f"cracked_{name}"] for name in ("mean", "low", "high")}
    (years, mean), (_, low), (_, high) = (with_jumps(result, each) for each in columns.values())
    band = line(
        [*years, *years[::-1]], [*low, *high[::-1]], f"{BAND[1] - BAND[0]:.0%} band", BLUE, width=0
    )
    limit = [scenario.failing_segments] * 2
    return Chart(
        name="cracked",
        description=(
            f"In year {scenario.horizon}, expect {mean[-1]:.{0 if mean[-1] >= 10 else 1}f} of "
            f"{scenario.segments} segments to have a crack, and likely {low[-1]:g} to {high[-1]:g}."
        ),
        traces=[
            band | {"fill": "toself", "fillcolor": translucent(BLUE, 0.2), "hoverinfo": "skip"},
            line(years, mean, "Expected", BLUE, width=3),
            line([0, scenario.horizon], limit, "Failure", RED, dash="dash", hoverinfo="skip"),
        ],
        layout={
            "xaxis": axis("Years in service", range=[0, scenario.horizon]),
            "yaxis": axis("Cracked segments", rangemode="tozero", hoverformat=".1f"),
        },
        columns={"year": result.years, **columns},
    )


def section_chart(site: SteelDeck, joint_beta: Array, target_beta: float) -> Chart:
    """The cross-section, with each joint coloured by the β of one that has not cracked so far."""
    deck, names = site.deck, np.array(JOINTS)
    corners = [(*rib.T.round(3).tolist(),) for rib in deck.rib_outlines_m()]
    across, up = ([at for rib in corners for at in (*rib[part], None)] for part in (0, 1))
    style: Spec = {"showlegend": False, "hoverinfo": "skip"}
    traces = [line([*across, 0, deck.width_m], [*up, 0, 0], "Deck", MUTED, **style)]
    said = np.array([f"over {b:g}" if b >= FURTHEST_BETA else f"{b:.2f}" for b in joint_beta])
    for size, (label, colour, within) in zip(
        (15, 13, 11, 8), beta_classes(joint_beta, target_beta, 1.5), strict=True
    ):
        places = deck.joints_m[within].tolist() or [None]
        texts = [f"{n}: β {b}" for n, b in zip(names[within], said[within], strict=True)]
        marker = {"color": colour, "size": size, "line": {"color": PAPER, "width": 1}}
        dots = line(places, [0] * len(places), label, colour, text=texts, hoverinfo="text")
        traces.append(dots | {"mode": "markers", "marker": marker})
    label_style = {"showarrow": False, "font": {"color": INK}, "y": 0.2}
    lanes = [
        label_style | {"text": name, "x": site.lane_centre_m(i)} for i, name in enumerate(LANES)
    ]
    worst = np.argsort(joint_beta.round(2), kind="stable")[:4]
    return Chart(
        name="section",
        description="The least safe joints: "
        + ", ".join(f"{names[i]} (β {said[i]})" for i in worst)
        + ".",
        traces=traces,
        layout={
            "xaxis": axis("Rib", showgrid=False, range=[0, deck.width_m], tickangle=0)
            | {"tickvals": deck.joints_m.reshape(-1, 2).mean(axis=1).tolist()}
            | {"ticktext": list(range(1, deck.ribs + 1))},
            "yaxis": HIDDEN_AXIS | {"range": [-0.33, 0.32]},
            "annotations": lanes,
            "hovermode": "closest",
            "margin": MARGIN | {"l": 8},
        },
        columns={"joint": JOINTS, "beta": joint_beta.tolist()},
        height=220,
    )


def strength_chart(beliefs: Sequence[Belief]) -> Chart:
    strength = beliefs[0].damage.strength
    mpa = np.exp(strength.log_median + strength.log_deviation * np.linspace(-5, 3.7, 121))
    means = [belief.mean_strength_mpa for belief in beliefs]
    densities = [belief.strength_density(mpa) for belief in beliefs]
    said = f"A joint's mean strength is {means[0]:.0f} MPa{_after(means, '.0f')}."
    return _belief_chart(
        "strength", said, "Strength at 2 million cycles (MPa)", mpa, beliefs, densities
    )


def volume_chart(site: SteelDeck, scenario: DeckScenario, beliefs: Sequence[Belief]) -> Chart:
    volumes = beliefs[0].damage.volume.from_standard(np.linspace(-4, 5, 181))
    volumes = volumes[volumes > 0]
    count = scenario.volume * site.traffic[scenario.last_traffic].vehicles_a_day
    means = [count * belief.mean_volume for belief in beliefs]
    densities = [belief.volume_density(volumes) for belief in beliefs]
    said = (
        f"The {scenario.last_traffic} model has {count:,.0f} vehicles a day{_after(means, ',.0f')}."
    )
    return _belief_chart(
        "volume", said, "Vehicles a day (ADT)", count * volumes, beliefs, densities
    )


def _after(means: Sequence[float], style: str) -> str:
    return f" beforehand, and {means[-1]:{style}} after the inspections" if means[1:] else ""


def _belief_chart(
    name: str,
    said: str,
    title: str,
    x: Array,
    beliefs: Sequence[Belief],
    densities: Sequence[Array],
) -> Chart:
    """The prior, and the last three posteriors."""
    drawn = sorted({0, *range(len(beliefs))[-3:]})
    styles = [(MUTED, "dot"), *zip(SERIES[2::-2], DASHES[1:], strict=False)][: len(drawn) - 1]
    traces = []
    for index, (colour, dash) in zip(drawn, [*styles, (BLUE, "solid")], strict=True):
        label = f"After year {beliefs[index].inspected}" if index else "Prior"
        per_unit = densities[index] / np.trapezoid(densities[index], x)
        width = 3 if colour == BLUE else 2
        traces.append(
            line(x.round(1).tolist(), per_unit.tolist(), label, colour, dash=dash, width=width)
        )
    y_axis = axis("Density", rangemode="tozero", showticklabels=False, hoverformat=".2g")
    return Chart(
        name=name,
        description=said,
        traces=traces,
        layout={"xaxis": axis(title), "yaxis": y_axis, "margin": MARGIN | {"l": 40}},
        columns={title: x.tolist()} | {trace["name"]: trace["y"] for trace in traces},
        height=320,
    )


def surface_chart(
    site: SteelDeck, model: Model, scenario: DeckScenario, joint: str, units: System
) -> Chart:
    """Stress at the joint's governing detail, wherever a twin tyre stands (Fig. 8)."""
    index = JOINTS.index(joint)
    detail = governing_details(stored.spectra_in(site, model)[scenario.traffic])[index]
    half = model.arrays["surfaces"][index, detail].astype(np.float64)
    stress = _WHEEL_KN * np.hstack([half[:, :0:-1], half])
    across = stored.ACROSS_M.round(2)
    along = np.append(-stored.ALONG_M[:0:-1], stored.ALONG_M).round(2)
    peak = float(abs(stress).max())
    cells = {
        "type": "heatmap",
        "x": across.tolist(),
        "y": along.tolist(),
        "z": stress.T.round(1).tolist(),
        "zmin": -peak,
        "zmax": peak,
        "zsmooth": "best",
        "colorscale": [[0, "#0b5a94"], [0.5, "#f4f4f0"], [1, RED]],
        "colorbar": {"title": {"text": "MPa", "side": "right"}, "thickness": 12, "outlinewidth": 0},
        "hovertemplate": "%{x} m, %{y} m: %{z} MPa<extra></extra>",
    }
    places = np.meshgrid(across, along, indexing="ij")
    return Chart(
        name="surface",
        description=(
            f"A twin tyre with {units.weight.text(_WHEEL_KN)} gives from {stress.min():.0f} to "
            f"{stress.max():.0f} MPa at {joint}'s {DETAILS[detail]}, by where it stands. Results "
            f"take {site.stress_factors[scenario.traffic]:.0%} of that, which is fitted."
        ).replace("from -", "from −"),
        traces=[cells],
        layout={
            "xaxis": axis("Across the deck (m)"),
            "yaxis": axis("Along the deck (m)"),
            "hovermode": "closest",
        },
        columns={
            name: values.ravel().tolist()
            for name, values in zip(
                ("across (m)", "along (m)", "MPa"), (*places, stress), strict=True
            )
        },
    )


def spectrum_chart(site: SteelDeck, model: Model, scenario: DeckScenario, joint: str) -> Chart:
    """Cycles a day at the joint's toe and root, in bins of 2 MPa (Fig. 10)."""
    traffic = scenario.traffic
    count = scenario.volume * site.traffic[traffic].vehicles_a_day
    daily = count * stored.spectra_in(site, model)[traffic]
    cycles, ranges = daily[JOINTS.index(joint)], site.stress_factors[traffic] * RANGES_MPA
    over = np.cumsum(cycles[:, ::-1], axis=1)[:, ::-1]
    edges = np.arange(2, ranges[over.max(axis=0) > 1e-3].max() + 4, 2)
    lower_ends = ranges * np.exp(-LOG_STEP / 2)
    binned = {
        d: -np.diff(np.interp(edges, lower_ends, row)) for d, row in zip(DETAILS, over, strict=True)
    }
    middles = (edges[:-1] + 1).tolist()
    traces = [
        line(
            middles,
            [count or None for count in counts.tolist()],
            name.capitalize(),
            colour,
            dash=dash,
            width=2.5,
        )
        for (name, counts), colour, dash in zip(
            binned.items(), (BLUE, ORANGE), DASHES, strict=False
        )
    ]
    daily_once = ranges[over.max(axis=0) >= 1].max(initial=0)
    before = ", before any limit or growth" if scenario.gvwl or scenario.growth else ""
    most = max(float(counts.max()) for counts in binned.values())
    return Chart(
        name="spectrum",
        description=f"About once a day, a range at {joint} reaches {daily_once:.0f} MPa{before}.",
        traces=traces,
        layout={
            "xaxis": axis("Stress range (MPa)"),
            "yaxis": axis("Cycles a day, per 2 MPa", type="log", dtick=1, tickformat=",~g")
            | {"range": [-3, np.log10(most) + 0.3]},
        },
        columns={"MPa": middles}
        | {f"{name} (cycles a day)": c.tolist() for name, c in binned.items()},
    )


def deck_drawing(scenario: DeckScenario, result: Calculation) -> str:
    """An SVG of a wheel over two ribs, and of the segments with the expected cracks marked."""
    cracked, cells_drawn = result.curves["cracked_mean"][-1], min(scenario.segments, 112)
    marked = set(
        np.random.default_rng(0)
        .permutation(cells_drawn)[: round(cracked / scenario.segments * cells_drawn)]
        .tolist()
    )
    cells = "".join(
        f'<rect x="{22 + 16 * (i % 16)}" y="{156 + 15 * (i // 16)}" width="14" height="13" rx="2" '
        + (f'fill="{RED}"/>' if i in marked else 'opacity=".2"/>')
        for i in range(cells_drawn)
    )
    joints = "".join(f'<circle cx="{x}" cy="78" r="5"/>' for x in (50, 120, 180, 250))
    label = f"Expect {cracked:.0f} of {scenario.segments} cracked by year {scenario.horizon}"
    return f"""
<svg viewBox="0 0 300 300" role="img" aria-label="{label}" fill="currentColor" font-size="14">
  <g fill="{BLUE}"><rect x="104" y="10" width="42" height="60" rx="9"/>
    <rect x="152" y="10" width="42" height="60" rx="9"/></g>
  <g {STRUCTURE}>
    <path d="M14 70h272v7H14z"/>
    <path d="M50 77l14 56h42l14-56M180 77l14 56h42l14-56" fill="none" stroke-width="3"/>
  </g>
  <g fill="{RED}">{joints}</g>
  <text x="14" y="58" opacity=".75">welded joints</text>
  {cells}
  <text x="150" y="{176 + 15 * -(-cells_drawn // 16)}" text-anchor="middle">{label}</text>
</svg>"""
