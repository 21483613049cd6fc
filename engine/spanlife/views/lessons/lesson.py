"""What a lesson is made of."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, fields, make_dataclass
from functools import cache
from typing import NamedTuple

from spanlife.study.scenario import Parameter, Scenario
from spanlife.support.caching import cached_property
from spanlife.support.units import ENGINE_UNITS, System


class Figure(NamedTuple):
    """A picture at one position of its slider."""

    svg: str
    reading: str
    """What the picture shows, in a sentence or two."""
    columns: Mapping[str, Sequence[float]]
    """The data that is drawn, in the reader's units."""


class Text(NamedTuple):
    """A lesson's words. Their numbers come from the same functions as its figure."""

    idea: Sequence[str]
    question: str
    options: Sequence[str]
    right: int
    """The place of the right answer among the options."""
    answer: Sequence[str]
    source: str
    """What the figure was computed from, and what it assumes."""


class Onward(NamedTuple):
    """The page on which to try a lesson's idea in full."""

    label: str
    page: str
    inputs: Mapping[str, str]


class _OneSlider(Scenario):
    @classmethod
    @cache
    def parameters(cls) -> Mapping[str, Parameter]:
        """Without the target and the horizon that a study has."""
        return {one.name: one.metadata["parameter"] for one in fields(cls)[len(fields(Scenario)) :]}


@dataclass(frozen=True, kw_only=True)
class Explorable:
    """A figure that follows one slider."""

    name: str
    key: str
    """The slider's name in the page's address."""
    slider: Parameter
    figure: Callable[[float, System], Figure]

    @cached_property
    def scenario_type(self) -> type[Scenario]:
        declared = [(self.key, float, self.slider.declare())]
        return make_dataclass(self.name, declared, bases=(_OneSlider,), frozen=True, kw_only=True)


@dataclass(frozen=True, kw_only=True)
class Lesson(Explorable):
    title: str
    summary: str
    """One line for the list of lessons, which does not give the answer away."""
    preview: float
    """The slider's position for the small picture in that list."""
    text: Callable[[System], Text]
    onward: Onward

    @cached_property
    def small_picture(self) -> str:
        return self.figure(self.preview, ENGINE_UNITS).svg
