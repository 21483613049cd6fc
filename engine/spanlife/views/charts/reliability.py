"""Reliability over time against the target, for any study."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np

from spanlife.papers.catalogue import find_study
from spanlife.reliability.index import failure_probability, reliability_index, reliable_life
from spanlife.study.result import USED, Calculation
from spanlife.support.arrays import Array
from spanlife.views.charts.chart import (
    BLUE,
    DASHES,
    GREEN,
    MARGIN,
    MUTED,
    ORANGE,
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
from spanlife.views.charts.life_used import used_chart
from spanlife.views.sentences.numbers import chance_text, life_text, listed
from spanlife.views.sentences.studies import WORDINGS

Scale = Literal["pf", "beta"]
_SMALLEST_PF = 1e-300
_BESIDE = ((GREEN, "dashdot"), (PINK, "longdash"), (MUTED, "dot"))


def over_time(
    result: Calculation,
    scale: Scale,
    simulation: Calculation | None = None,
    *,
    beside: tuple[str, Calculation] | None = None,
    name: str = "",
    curves: Mapping[str, str] | None = None,
    steady: Sequence[str] = (),
) -> Chart:
    """One result's curve, the target, the year in which they meet, and a simulation as a check.

    `beside` is a label and another result to draw with this one. `curves` labels
    those of the result's further curves of β that are drawn too, and the `steady` ones never jump.
    """
    if USED in result.curves:
        used = {result.method_name.capitalize(): result.curves[USED]}
        used |= {"Simulation": simulation.curves[USED]} if simulation else {}
        said = f"The share of the code's life that is used. The life is {_life(result)}."
        return used_chart(result.years, used, result.life_years or 0, said)
    others = {label: with_beta(result, result.curves[key]) for key, label in (curves or {}).items()}
    columns = result.columns()
    if beside:
        label = beside[0]
        others[label] = beside[1]
        columns |= {f"pf, {label}": beside[1].pf, f"beta, {label}": beside[1].beta}
    frame = _Frame(scale, [result, *others.values()])
    name = name or result.method_name.capitalize()
    traces = [frame.curve(result, name, BLUE, width=3.5), frame.target()]
    for (label, other), (colour, dash) in zip(others.items(), _BESIDE, strict=False):
        jumping = label not in map((curves or {}).get, steady)
        traces.append(frame.curve(other, label, colour, width=2, dash=dash, jumping=jumping))
    if simulation:
        band, dots = frame.simulated(simulation)
        traces = [band, *traces, dots]
        columns |= {f"simulated {name}": values for name, values in simulation.columns().items()}
        del columns["simulated year"]
    if result.life_years:
        traces.append(frame.crossing(result.life_years))
    no_legend = {"showlegend": False, "margin": MARGIN | {"t": 8}}
    return Chart(
        name="reliability",
        description=f"Risk over time. Life within the target: {_life(result)}.",
        traces=traces,
        layout=frame.layout() | ({} if simulation or others else no_legend),
        columns=columns,
    )


def family(results: Mapping[str, Calculation], current: str, scale: Scale) -> Chart:
    """A curve for each labelled result. The one labelled `current` stands out."""
    frame = _Frame(scale, [results[current], *results.values()])
    styles = zip(SERIES, DASHES, strict=True)
    any_ends = any(result.life_years is not None for result in results.values())
    traces, colours = [], {}
    columns: dict[str, Sequence[float | None]] = {"year": range(frame.horizon + 1)}
    for label, result in results.items():
        colour, dash = (BLUE, "solid") if label == current else next(styles)
        name = plain(f"{label}: {_life(result)}" if any_ends else f"{label} ")
        colours[label] = colour
        width = 3.5 if label == current else 2
        traces.append(frame.curve(result, name, colour, width=width, dash=dash))
        beyond = [None] * (frame.horizon - result.years[-1])
        columns |= {
            f"pf at {label}": [*result.pf, *beyond],
            f"beta at {label}": [*result.beta, *beyond],
        }
    targets, layout = frame.targets(results, colours), frame.layout()
    if len(targets) > 1:
        layout["annotations"] = []  # The legend says whose each target is.
    return Chart(
        name="family",
        description="Risk over time at "
        + "; ".join(f"{k}: {_life(r)}" for k, r in results.items()),
        traces=[*traces, *targets],
        layout=layout,
        columns=columns,
        height=420,
    )


def with_jumps(result: Calculation, values: Sequence[float]) -> tuple[list[int], list[float]]:
    """Years and values, with an upright stroke to the next year's wherever the study jumps."""
    study = find_study(result.study)
    jumps = np.array(study.jumps(study.scenario_type.from_values(result.inputs)), np.intp)
    if not jumps.size:
        return list(result.years), list(values)
    after = np.array(values)[jumps + 1]
    years, strokes = np.insert(result.years, jumps + 1, jumps), np.insert(values, jumps + 1, after)
    return years.tolist(), strokes.tolist()


def with_beta(result: Calculation, beta: Sequence[float]) -> Calculation:
    """The result with another β in each year, and the chance of failure and life that follow."""
    life = reliable_life(np.array(result.years), np.array(beta), _target_of(result))
    pf = failure_probability(beta).tolist()
    return result.model_copy(update={"beta": beta, "pf": pf, "life_years": life})


def _target_of(result: Calculation) -> float:
    return float(result.inputs["target_beta"] or 0)


def _life(result: Calculation) -> str:
    return life_text(result.life_years, result.years[-1])


@dataclass(frozen=True)
class _Frame:
    """The axes that some results share, as failure probability or as β."""

    scale: Scale
    results: Sequence[Calculation]

    @property
    def target_beta(self) -> float:
        """The first result's. Only pinned scenarios can have others."""
        return _target_of(self.results[0])

    @property
    def target_pf(self) -> float:
        return float(failure_probability(self.target_beta))

    @property
    def level(self) -> float:
        return self.target_pf if self.scale == "pf" else self.target_beta

    @property
    def horizon(self) -> int:
        return max(result.years[-1] for result in self.results)

    def curve(
        self,
        result: Calculation,
        name: str,
        colour: str,
        *,
        width: float,
        dash: str = "solid",
        jumping: bool = True,
    ) -> Spec:
        heights = self._heights(result).tolist()
        x, y = with_jumps(result, heights) if jumping else (list(result.years), heights)
        return line(x, y, name, colour, width=width, dash=dash)

    def _heights(self, result: Calculation) -> Array:
        return np.maximum(result.pf, _SMALLEST_PF) if self.scale == "pf" else np.array(result.beta)

    def simulated(self, result: Calculation) -> list[Spec]:
        """A simulation's band, and its estimates. A year that has only a bound gets no dot."""
        run = result.simulation
        assert run
        edge = np.clip([*run.pf_low, *reversed(run.pf_high)], _SMALLEST_PF, 1 - 1e-16)
        outline = edge if self.scale == "pf" else reliability_index(edge)
        years = [*result.years, *reversed(result.years)]
        band = line(years, outline.tolist(), f"{run.confidence:.0%} band", ORANGE, width=1)
        dots = line(result.years, self._heights(result).tolist(), "Simulation", ORANGE, width=1)
        bound = run.least_pf * 1.001
        estimates = zip(dots["y"], result.pf, strict=True)
        dots["y"] = [y if bound < pf < 1 - bound else None for y, pf in estimates]
        apart = math.ceil(self.horizon / 25)  # Any closer, and they would hide the curve.
        dots["x"], dots["y"] = dots["x"][::apart], dots["y"][::apart]
        return [
            band
            | {
                "legendrank": 2000,
                "fill": "toself",
                "fillcolor": translucent(ORANGE, 0.25),
                "hoverinfo": "skip",
            },
            dots
            | {
                "mode": "markers",
                "marker": {
                    "color": ORANGE,
                    "size": 8,
                    "symbol": "circle-open",
                    "line": {"width": 2},
                },
            },
        ]

    def target(self) -> Spec:
        style: Spec = {"dash": "dash", "showlegend": False, "hoverinfo": "skip"}
        return line([0, self.horizon], [self.level] * 2, "Target", RED, **style)

    def targets(self, results: Mapping[str, Calculation], colours: Mapping[str, str]) -> list[Spec]:
        """The one target, or else a line for each, in the colour of the first curve that has it."""
        labels: dict[float, list[str]] = {}
        for label, result in results.items():
            labels.setdefault(_target_of(result), []).append(label)
        if len(labels) == 1:
            return [self.target()]
        lines = []
        for whose in labels.values():
            own = _Frame(self.scale, [results[whose[0]]])
            name = plain(f"{own.target_text()}, for {listed(whose)}")
            ends = [0, self.horizon]
            lines.append(
                line(ends, [own.level] * 2, name, colours[whose[0]], width=1.5, dash="dot")
                | {"hoverinfo": "skip"}
            )
        return lines

    def target_text(self) -> str:
        if self.scale == "beta":
            return f"Target: β = {self.target_beta:g}"
        if self.target_pf < 1e-6:
            return f"Target: 1 in {float(f'{1 / self.target_pf:.2g}'):,.0f}"
        return f"Target: {chance_text(self.target_pf)}"

    def _target_label(self) -> Spec:
        """On the side of the target line that the curves leave free."""
        pf = self.scale == "pf"
        ends_safe = all(result.beta[-1] > self.target_beta for result in self.results)
        late = any((result.life_years or 0) > 0.7 * self.horizon for result in self.results)
        late |= (self.results[0].life_years or 0) > 0.4 * self.horizon
        late |= any((np.diff(result.beta) > 1).any() for result in self.results)  # A sawtooth
        return {
            "text": self.target_text(),
            "font": {"color": RED},
            "showarrow": False,
            "xref": "paper",
            "x": 0 if late else 1,
            "y": math.log10(self.level) if pf else self.level,
            "yanchor": "bottom" if pf == (ends_safe or late) else "top",
        }

    def crossing(self, life: float) -> Spec:
        # The label goes in a corner that the curve leaves free, and clear of the target's own.
        early = life < 0.6 * self.horizon
        below = early == (self.scale == "pf")
        position = f"{'bottom' if below else 'top'} {'right' if early else 'left'}"
        return dot(life, self.level, life_text(life, self.horizon), position)

    def layout(self) -> Spec:
        return {
            "xaxis": axis(WORDINGS[self.results[0].study].time_label, range=[0, self.horizon]),
            "yaxis": self._pf_axis() if self.scale == "pf" else self._beta_axis(),
            "annotations": [self._target_label()],
            "uirevision": self.scale,
        }

    def _beta_axis(self) -> Spec:
        # A safe start can lie far above the target. Show the ends and the target in any case.
        targets = [_target_of(result) for result in self.results]
        ends = [*targets, *(min(result.beta) for result in self.results)]
        highest = max(max(result.beta) for result in self.results)
        if all(result.beta[0] == result.beta[1] for result in self.results):
            highest -= 0.5  # The level start is only a bound, so it stays out of view.
        top = min(highest, max(max(ends) + 3.5, 2 * self.target_beta))
        shown = [min(ends) - 0.4, max(top, *targets) + 0.4]
        return axis("Reliability index β", range=shown, hoverformat=".2f")

    def _pf_axis(self) -> Spec:
        target_pf = float(failure_probability(max(map(_target_of, self.results))))
        least_end = min(target_pf, *(max(result.pf) for result in self.results))
        least_start = min(target_pf / 3, *(result.pf[0] for result in self.results))
        low = math.floor(math.log10(max(least_start, least_end / 300, _SMALLEST_PF / 10)))
        powers = range(0, low - 1, -math.ceil(-low / 7))
        return axis(
            WORDINGS[self.results[0].study].risk_label,
            type="log",
            range=[low, -0.02 * low],
            tickvals=[10.0**power for power in powers],
            ticktext=[
                f"{100 * 10.0**p:g}%" if p > -6 else f"10<sup>{p + 2}</sup>%" for p in powers
            ],
            hoverformat=".2p",
        )
