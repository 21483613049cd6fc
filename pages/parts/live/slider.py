"""A parameter as a slider in the visitor's units. The browser converts nothing."""

import math
import re
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from spanlife.study.scenario import Parameter, Value
from spanlife.support.errors import InputError, quoted
from spanlife.support.quantities import read_quantity, tidy, units_text
from spanlife.support.units import System, Unit
from spanlife.views.sentences.inputs import range_text

_DECIMAL_COMMA = re.compile(r"^(\s*-?\d+),(?=(?:\d\d?|\d{4,})(?![\d,.]))|^(\s*-?0),(?=\d)")
"""One that cannot be a separator of thousands. Many phones' number pads have no point."""


@dataclass(frozen=True)
class Slider:
    name: str
    parameter: Parameter
    units: System
    unit: Unit

    @classmethod
    def of(cls, name: str, parameter: Parameter, units: System) -> "Slider":
        return cls(name, parameter, units, parameter.unit_in(units))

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
            "low": tidy(low),
            "high": tidy(low + max(steps, 1) * step),
        }

    def labels(self) -> dict[str, Any]:
        parameter = self.parameter
        return {
            "key": self.key,
            "label": parameter.label,
            "help": parameter.help,
            "unit": self.unit.name,
            "step": self.step,
            # A phone's number pad has no letters for a weight's unit, and no minus sign.
            "keypad": "text" if parameter.unit == "kN" or parameter.low < 0 else "decimal",
        }

    def read(self, entry: float | str, values: Mapping[str, Value]) -> Value:
        """The checked value in the engine's units, of a place on the track or of typed text.

        An end of the track stands for that end of the range. Typed text does so only if it is the
        number that the field shows there, so no other is changed without a word.
        """
        low, highest = self.parameter.low, self.parameter.highest(values)
        if isinstance(entry, str):
            given = self.typed_number(entry)
            shown = {end: self.state(end, highest)["value"] for end in (low, highest)}
            if not low <= given <= highest:
                given = next(
                    (e for e in shown if math.isclose(shown[e], self.unit.of(given))), given
                )
        else:
            track = self.state(low, highest)
            ends = {track["low"]: low, track["high"]: highest}
            given = ends.get(entry, tidy(self.unit.to_engine(entry)))
        try:
            return self.parameter.parse(self.name, given, values)
        except InputError:
            raise _refusal(entry, range_text(self.parameter, highest, self.units)) from None

    def typed_number(self, text: str) -> float:
        """In the engine's unit. The text may have a unit of its own. Its range is not checked."""
        with suppress(ValueError):
            number = read_quantity(_DECIMAL_COMMA.sub(r"\1\2.", text), self.unit)
            if math.isfinite(number):
                return number
        units = f", alone or followed by {units_text(self.unit)}" if self.unit.name else ""
        raise _refusal(text, f"a number{units}")

    def _shown(self, value: float, digits: int = 12) -> float:
        return tidy(self.unit.of(value), digits)


def _refusal(entry: float | str, allowed: str) -> InputError:
    said = quoted(entry.strip()) if isinstance(entry, str) else f"{entry:,g}"
    return InputError(f"{said} was not used. The value must be {allowed}.")
