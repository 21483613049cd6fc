"""A parameter as a slider in the visitor's units. The browser converts nothing."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from spanlife.study.scenario import Parameter, Value
from spanlife.support.errors import InputError
from spanlife.support.units import System, Unit


@dataclass(frozen=True)
class Slider:
    name: str
    parameter: Parameter
    unit: Unit

    @classmethod
    def of(cls, name: str, parameter: Parameter, units: System) -> "Slider":
        if parameter.percent:
            return cls(name, parameter, Unit("%", 0.01))
        return cls(name, parameter, units.unit_for(parameter.unit))

    @property
    def key(self) -> str:
        """It names the unit too, so that a move is never read in units chosen after it."""
        return f"{self.name} {self.unit.name}".strip()

    @property
    def step(self) -> float:
        return self.unit.step or self._shown(self.parameter.step)

    def state(self, value: float, highest: float) -> dict[str, float]:
        """The value and the ends of the track. The ends are whole steps, and so may lie just
        outside the range."""
        low, step = self._shown(self.parameter.low), self.step
        if self.unit.step:
            low = math.floor(round(low / step, 6)) * step
        # A value past its cap stays on the track, where the page can say what is wrong with it.
        steps = math.ceil(round((self._shown(max(highest, value)) - low) / step, 6))
        return {
            "value": self._shown(value, digits=4 if self.unit.step else 12),
            "low": _tidy(low),
            "high": _tidy(low + max(steps, 1) * step),
        }

    def labels(self) -> dict[str, Any]:
        parameter = self.parameter
        return {
            "key": self.key,
            "label": parameter.label,
            "help": parameter.help,
            "unit": self.unit.name,
            "step": self.step,
        }

    def read(self, shown: float, values: Mapping[str, Value]) -> Value:
        """The checked value in the engine's units. An end of the track stands for that end of the
        range."""
        low, highest = self.parameter.low, self.parameter.highest(values)
        track = self.state(low, highest)
        ends = {track["low"]: low, track["high"]: highest}
        try:
            given = ends.get(shown, _tidy(self.unit.to_engine(shown)))
            return self.parameter.parse(self.name, given, values)
        except InputError:
            kind = "a whole number " if self.parameter.whole else ""
            unit = f" {self.unit.name}".replace(" %", "%").rstrip()
            allowed = f"{kind}from {self._shown(low, 4):,g} to {self._shown(highest, 4):,g}{unit}"
            raise InputError(f"{shown:,g} was not used. The value must be {allowed}.") from None

    def _shown(self, value: float, digits: int = 12) -> float:
        return _tidy(self.unit.of(value), digits)


def _tidy(number: float, digits: int = 12) -> float:
    """Without the last digits' noise from a change of units."""
    return float(f"{number:.{digits}g}")
