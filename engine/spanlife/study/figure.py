"""A paper's result figure: its inputs, its curves, and the published values on it."""

import re
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal

from spanlife.study.claim import Published, Role
from spanlife.study.scenario import Scenario, Value
from spanlife.support.arrays import Array

Inputs = Mapping[str, Value]
_VIEW = ("target_beta", "horizon")
"""These inputs change how much of a curve is seen and how it is judged, but do not move it."""


@dataclass(frozen=True)
class Curve:
    inputs: Inputs = field(default_factory=dict)
    """The inputs in which it differs from the figure's other curves."""
    label: str = ""
    """By default, its inputs' values or its year."""
    heights: str | Callable[[Any, Any, Any], Array] = ""
    """Where they are not the result's own β: the name of one of the result's further curves, or a
    function of the study, the scenario and the model that gives them along the chart's x axis."""
    year: int | None = None
    """The year that is shown, on a chart of a single year."""


@dataclass(frozen=True)
class Mark:
    """A published value on a figure.

    Of `x` and `y`, the one that is left out is the published value. Over time they are the year
    and β. A value with neither has no place on the chart, and is only listed.
    """

    claim: str | Published
    """The name of the study's claim that holds the value, or the value if no claim does."""
    curve: Curve | None = None
    x: float | None = None
    y: float | str | None = None
    unit: str = ""
    says: str = ""
    """What the value is. By default, the claim's name."""
    when: Inputs = field(default_factory=dict)
    """The inputs with which this claim is the one to show, where the study has several."""
    role: Role | None = None
    """The value's role with those inputs, if that is not the claim's."""


@dataclass(frozen=True)
class OverTime:
    """Risk over time, as the chance of failure or as β."""

    scale: Literal["pf", "beta"] = "beta"


@dataclass(frozen=True)
class LifeAgainst:
    """The life against one input."""

    name: str
    values: Sequence[float]


@dataclass(frozen=True)
class Plot:
    """Any other quantity, which each curve's `heights` gives at these values of x."""

    x_title: str
    x: Sequence[float]
    y_title: str


@dataclass(frozen=True)
class Section:
    """A chart that the study's page has already, by the question that it answers there.

    If the figure has curves, each is this chart's line number `trace` for that curve's inputs.
    """

    question: str
    year: int | None = None
    trace: int = 0


@dataclass(frozen=True)
class Figure:
    number: str
    shows: str
    chart: OverTime | LifeAgainst | Plot | Section = field(default_factory=OverTime)
    curves: Sequence[Curve] = ()
    marks: Sequence[Mark] = ()
    inputs: Inputs = field(default_factory=dict)
    """The paper's case, as far as it differs from the study's defaults."""
    free: Collection[str] = ()
    """Inputs that can change without leaving the paper's case, besides those of the curves."""
    note: str = ""
    """What a reader must know of ours, or of how it differs from the paper's."""

    @property
    def key(self) -> str:
        """Its name in an address."""
        return "-".join(re.findall(r"\w+", self.number.lower()))

    @property
    def varied(self) -> set[str]:
        """The inputs that the curves set, whatever the sliders say."""
        return {name for curve in self.curves for name in curve.inputs}

    def scenario_of(self, curve: Curve, scenario: Scenario) -> Scenario:
        """The curve's own inputs, with the rest as they are in the scenario."""
        case = scenario.from_values(self.inputs).values() | dict(curve.inputs)
        return scenario.replace(**{name: case[name] for name in self.varied})

    def departures(self, scenario: Scenario) -> dict[str, Value]:
        """The inputs that take the curves away from the paper's case."""
        case, free = scenario.from_values(self.inputs).values(), {*self.varied, *self.free, *_VIEW}
        values = scenario.values().items()
        return {name: value for name, value in values if name not in free and value != case[name]}


@dataclass(frozen=True)
class NotDrawn:
    """A result figure that Spanlife does not reproduce."""

    number: str
    shows: str
    reason: str


def curves_over(name: str, *values: Value) -> list[Curve]:
    return [Curve({name: value}) for value in values]
