"""Scenarios: a study's inputs, each declared once with its label, unit, range and help."""

import math
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field, fields
from functools import cache
from numbers import Real
from operator import attrgetter
from typing import Any, Self

from spanlife.support.errors import InputError, quoted, unknown
from spanlife.support.quantities import read_quantity, split_quantity, units_text
from spanlife.support.units import ENGINE_UNITS, PERCENT, System, Unit

Value = float | str | None
NONE = "none"
VARIABLES, STRUCTURE = "Random variables", "The structure"
"""The groups of the parameters that set a study's random variables, and its main sizes."""


@dataclass(frozen=True, kw_only=True)
class Parameter:
    """One input of a study, with all that a control, a link or a command needs to know of it."""

    label: str
    help: str
    default: Value
    low: float
    high: float
    step: float
    """The slider's step. Values between steps are allowed, unless the parameter is `whole`."""
    unit: str = ""
    percent: bool = False
    """Whether the value is a fraction that people read as a percentage."""
    whole: bool = False
    switch: str = ""
    """The label of the switch that turns the parameter on, if `none` is allowed."""
    at_most: str = ""
    """The name of an earlier parameter that caps this one."""
    group: str = ""
    """The heading that it is folded under. The main sliders have none."""
    typed: bool = False
    """Whether it is typed in from a drawing or a data sheet, and so gets a field, not a slider."""
    hidden: bool = False
    """Whether its page sets it in a way of its own, so that it gets no control."""
    first: bool = False
    """Whether its control stands above those that were declared before it."""
    trained: bool = False
    """Whether a surrogate holds for one value of it, so that another value needs another model."""
    examples: tuple[Value, ...] = ()
    """The values for a family of curves."""

    def declare(self) -> Any:
        """The dataclass field that carries this parameter."""
        return field(default=self.default, metadata={"parameter": self})

    @property
    def is_number(self) -> bool:
        """Whether it has a range, unlike a choice or a text."""
        return self.low < self.high

    def highest(self, values: Mapping[str, Any]) -> float:
        return float(min(self.high, values[self.at_most])) if self.at_most else self.high

    def unit_in(self, units: System) -> Unit:
        """The unit in which people read and type it."""
        return PERCENT if self.percent else units.unit_for(self.unit)

    def parse(self, name: str, given: object, values: Mapping[str, Any]) -> Value:
        """A checked value from a number or from text. `values` holds the earlier parameters."""
        number = math.nan
        if type(given) is float:  # The usual case, and a slider's move checks hundreds.
            number = given
        elif self.switch and str(given).strip().lower() == NONE:
            return None
        elif isinstance(given, str):
            number = self.number_in(name, given)
        elif isinstance(given, Real) and not isinstance(given, bool):
            with suppress(OverflowError):
                number = float(given)
        if not self.low <= number <= self.highest(values) or (self.whole and number % 1):
            raise OutOfRange(name, given, self, values)
        return int(number) if self.whole else number + 0.0  # Adding zero turns -0.0 into 0.0.

    def number_in(self, name: str, text: str) -> float:
        """Text such as 350 or 80000lb in the engine's unit, or NaN. Its range is not checked."""
        with suppress(ValueError):
            return float(text)
        unit = self.unit_in(ENGINE_UNITS)
        if not (unit.name and split_quantity(text)[1]):
            return math.nan
        try:
            return read_quantity(text, unit)
        except ValueError:
            raise InputError(
                f"{name}={quoted(text)}: must be a number, alone or followed by {units_text(unit)}"
            ) from None

    def allowed(self, values: Mapping[str, Any]) -> str:
        kind = "a whole number" if self.whole else "a number"
        text = f"{kind} from {self.low:g} to {self.highest(values):g} {self.unit}".rstrip()
        if self.at_most:
            text += f" (the value of {self.at_most})"
        return f"{text}, or {NONE}" if self.switch else text

    def rank(self, value: Value) -> float:
        """The key that sorts values, with no limit as the highest."""
        return math.inf if value is None else float(value)


class OutOfRange(InputError):
    """A value outside its parameter's range.

    The message has the command line's names and units. A page words it in the visitor's.
    """

    def __init__(
        self, name: str, given: object, parameter: Parameter, values: Mapping[str, Any]
    ) -> None:
        super().__init__(f"{name}={quoted(given)}: must be {parameter.allowed(values)}")
        self.name, self.given, self.parameter, self.values = name, given, parameter, dict(values)

    def __reduce__(self) -> tuple[Any, ...]:
        """Let it be pickled, so that it can come back from a worker process."""
        return type(self), (self.name, self.given, self.parameter, self.values)


class Conflict(InputError):
    """A value that is within its range, but does not fit the other inputs or the model.

    The message has the command line's names and units. A page shows the label of the parameter
    `name` and then the `rule`, in which `{bound}` stands for `bound` in the visitor's units.
    """

    def __init__(self, message: str, name: str, rule: str, bound: float) -> None:
        super().__init__(message)
        self.name, self.rule, self.bound = name, rule, bound

    def __reduce__(self) -> tuple[Any, ...]:
        """Let it be pickled, so that it can come back from a worker process."""
        return type(self), (str(self), self.name, self.rule, self.bound)


@dataclass(frozen=True, kw_only=True)
class Choice(Parameter):
    """One of a few values, each with its label."""

    options: Mapping[float | str, str]
    low: float = 0
    high: float = 0
    step: float = 0

    def parse(self, name: str, given: object, values: Mapping[str, Any]) -> Value:
        text = str(given).strip().lower().removesuffix(".0")
        for option in self.options:
            if text == str(option).lower():
                return option
        raise InputError(f"{name}={quoted(given)}: must be {self.allowed(values)}")

    def allowed(self, values: Mapping[str, Any]) -> str:
        return f"one of {', '.join(map(str, self.options))}"

    def rank(self, value: Value) -> float:
        return list(self.options).index(value or "")


@dataclass(frozen=True, kw_only=True)
class Text(Parameter):
    """Text that a subclass parses. Its study's page has an editor for it, and it is never swept."""

    default: Value = ""
    low: float = 0
    high: float = 0
    step: float = 0
    kept_when_wrong: bool = False
    """Whether its editor shows text that does not parse, so that the rest of it is not lost."""


def as_text(value: Value) -> str:
    """A value as it stands in a link or after `--set`. Parsing gives the same value back."""
    return NONE if value is None else str(value).removesuffix(".0")


@dataclass(frozen=True, kw_only=True)
class Scenario:
    """A study's inputs, which are checked when it is made and cannot change afterwards.

    Each study's subclass adds its parameters.
    """

    target_beta: float = 2.0
    horizon: int = 100

    def __post_init__(self) -> None:
        values = vars(self)
        for name, parameter in self.parameters().items():
            values[name] = parameter.parse(name, values[name], values)

    @classmethod
    @cache
    def parameters(cls) -> Mapping[str, Parameter]:
        """The study's own parameters in the order declared, then the two that all studies have."""
        every, shared = fields(cls), len(fields(Scenario))
        return {
            one.name: one.metadata["parameter"]
            for one in every[shared:] + every[:shared]
            if one.init and one.metadata
        }

    @classmethod
    def parameter(cls, name: str) -> Parameter:
        if name not in cls.parameters():
            raise unknown("parameter", name, cls.parameters())
        return cls.parameters()[name]

    @classmethod
    def from_values(cls, values: Mapping[str, Any]) -> Self:
        """The scenario with these values, and with the defaults for the rest."""
        if not values.keys() <= cls.parameters().keys():
            for name in values:
                cls.parameter(name)
        return cls(**values)

    def replace(self, **changes: object) -> Self:
        return self.from_values(self.values() | changes)

    def with_defaults(self, *names: str) -> Self:
        """With these inputs at their defaults: the key to a cached step that they do not move."""
        return self.replace(**{name: self.parameter(name).default for name in names})

    def values(self) -> dict[str, Value]:
        return {name: getattr(self, name) for name in self.parameters()}

    @classmethod
    def changes_in(cls, values: Mapping[str, Value]) -> dict[str, Value]:
        """Those of the values that differ from the defaults."""
        return {
            name: value for name, value in values.items() if value != cls.parameter(name).default
        }

    def changes(self, wanted: Callable[[Parameter], bool]) -> dict[str, Value]:
        """The values of the wanted parameters that differ from their defaults."""
        return {
            name: value
            for name, one in self.parameters().items()
            if wanted(one) and (value := getattr(self, name)) != one.default
        }

    @property
    def training_inputs(self) -> dict[str, Value]:
        """Those that the shipped model was not trained for."""
        return self.changes(attrgetter("trained"))

    def variants(self, name: str) -> list[Self]:
        """This scenario and those of a parameter's examples that fit it, in order."""
        values = {getattr(self, name), *self.parameter(name).examples}
        found = []
        for value in sorted(values, key=self.parameter(name).rank):
            with suppress(InputError):
                found.append(self.replace(**{name: value}))
        return found


def target_parameter(default: float, high: float) -> Parameter:
    return Parameter(
        label="Target reliability (β)",
        help="The lowest acceptable index. 2.0 is a 2.3% chance of failure, and 3.5 is 0.023%.",
        default=default,
        low=0.5,
        high=high,
        step=0.1,
        group="Target and horizon",
    )


def horizon_parameter(default: int) -> Parameter:
    return Parameter(
        label="Horizon",
        help="How far ahead the curves run.",
        unit="years",
        default=default,
        low=1,
        high=100,
        step=1,
        whole=True,
        group="Target and horizon",
    )


WEIGHT_GROWTH = Parameter(
    label="Weight growth",
    help="Every truck gets heavier by this share of today's weight each year.",
    unit="% a year",
    default=0.0,
    low=0.0,
    high=1.0,
    step=0.05,
    examples=(0.0, 0.2, 0.4, 0.6, 1.0),
)
