"""The units in which weights and crack sizes are shown. The engine itself works in kN and mm."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import NamedTuple

KN_PER_TONNE = 9.80665
KN_PER_US_TON = 0.90718474 * KN_PER_TONNE
MPA_PER_KSI = 6.894757
MM_PER_INCH = 25.4


class Unit(NamedTuple):
    name: str
    size: float
    """In the engine's unit"""
    step: float = 0
    """Of a slider, if it is not the engine's own unit"""

    def of(self, value: float) -> float:
        return value / self.size

    def text(self, value: float, digits: int = 3) -> str:
        rounded = float(f"{self.of(value):.{6 if self.size == 1 and digits > 2 else digits}g}")
        return f"{rounded:,g} {self.name}"


class System(NamedTuple):
    label: str
    weight: Unit
    size: Unit


SYSTEMS = {
    "kn": System("kN", Unit("kN", 1), Unit("mm", 1)),
    "tonnes": System("Tonnes", Unit("t", KN_PER_TONNE, 1), Unit("mm", 1)),
    "us": System("US", Unit("US tons", KN_PER_US_TON, 1), Unit("in", MM_PER_INCH, 0.005)),
}
_shown = ContextVar("units", default=SYSTEMS["kn"])


def shown() -> System:
    return _shown.get()


def shown_for(engine_unit: str) -> Unit:
    return {"kN": shown().weight, "mm": shown().size}.get(engine_unit, Unit(engine_unit, 1))


@contextmanager
def showing(system: str) -> Iterator[None]:
    """For this thread alone, so each visitor has their own. No stored result depends on it."""
    token = _shown.set(SYSTEMS[system])
    try:
        yield
    finally:
        _shown.reset(token)
