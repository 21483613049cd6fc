"""The units in which quantities are shown. The engine itself works in kN, m, MPa and mm."""

from collections.abc import Iterable
from typing import NamedTuple

KN_PER_TONNE = 9.80665
KN_PER_US_TON = 0.90718474 * KN_PER_TONNE
MPA_PER_KSI = 6.894757
MM_PER_INCH = 25.4
M_PER_INCH = MM_PER_INCH / 1000
M_PER_FOOT = 0.3048
KM_PER_MILE = 1.609344
KN_PER_KIP = KN_PER_US_TON / 2
SECONDS_A_DAY = 86_400
DAYS_A_CALENDAR_YEAR = 365.25
"""For the time between two dates. A year of traffic has 365 days, as in the papers and codes."""


class Unit(NamedTuple):
    name: str
    size: float
    """In the engine's unit"""
    step: float = 0
    """Of a slider, if it is not the engine's own unit"""
    zero: float = 0
    """Its reading when the engine's unit reads zero, which only a temperature needs"""

    def of(self, value: float) -> float:
        """A value in the engine's unit, converted to this one."""
        return value / self.size + self.zero

    def to_engine(self, value: float) -> float:
        """A value in this unit, converted to the engine's."""
        return (value - self.zero) * self.size

    def text(self, value: float, digits: int = 3) -> str:
        rounded = float(f"{self.of(value):.{6 if self.size == 1 and digits > 2 else digits}g}")
        return f"{rounded:,g} {self.name}"

    def column(self, heading: str, values: Iterable[float]) -> dict[str, list[float]]:
        """A table's column of values in the engine's unit, converted and headed with this one."""
        return {f"{heading} ({self.name})": [float(self.of(value)) for value in values]}


PERCENT = Unit("%", 0.01)
"""For a share, which the engine holds as a fraction."""


class System(NamedTuple):
    """A unit for each kind of quantity. The defaults are the engine's own."""

    label: str
    weight: Unit
    """Of a whole truck"""
    size: Unit
    """Of cracks, plates and sections"""
    length: Unit = Unit("m", 1)
    """Of spans and spacings"""
    force: Unit = Unit("kN", 1)
    """Of an axle"""
    moment: Unit = Unit("kN·m", 1)
    stress: Unit = Unit("MPa", 1)
    area: Unit = Unit("m²", 1)
    modulus: Unit = Unit("m³", 1)
    inertia: Unit = Unit("m⁴", 1)
    speed: Unit = Unit("km/h", 1)
    distance: Unit = Unit("km", 1)
    per_distance: Unit = Unit("per km", 1)
    """Of a price"""
    temperature: Unit = Unit("°C", 1)

    @property
    def stress_cubed(self) -> Unit:
        return Unit(f"{self.stress.name}³", self.stress.size**3)

    def unit_for(self, engine_unit: str) -> Unit:
        """The unit for a parameter that is declared in `engine_unit`. There, kN is a weight."""
        units = {
            "kN": self.weight,
            "mm": self.size,
            "mm²": Unit(f"{self.size.name}²", self.size.size**2, self.size.step),
            "m": self.length,
            "MPa": self.stress,
            "km/h": self.speed,
            "km": self.distance,
            "per km": self.per_distance,
            "°C": self.temperature,
        }
        return units.get(engine_unit, Unit(engine_unit, 1))


SYSTEMS = {
    "kn": System("kN", Unit("kN", 1), Unit("mm", 1)),
    "tonnes": System("Tonnes", Unit("t", KN_PER_TONNE, 1), Unit("mm", 1)),
    "us": System(
        "US",
        weight=Unit("US tons", KN_PER_US_TON, 1),
        size=Unit("in", MM_PER_INCH, 0.005),
        length=Unit("ft", M_PER_FOOT, 1),
        force=Unit("kip", KN_PER_KIP, 1),
        moment=Unit("kip·ft", KN_PER_KIP * M_PER_FOOT, 1),
        stress=Unit("ksi", MPA_PER_KSI, 0.1),
        area=Unit("in²", M_PER_INCH**2, 0.1),
        modulus=Unit("in³", M_PER_INCH**3, 1),
        inertia=Unit("in⁴", M_PER_INCH**4, 10),
        distance=Unit("mi", KM_PER_MILE, 0.5),
        per_distance=Unit("per mi", 1 / KM_PER_MILE, 0.1),
        speed=Unit("mph", KM_PER_MILE, 1),
        temperature=Unit("°F", 5 / 9, 1, zero=32),
    ),
}
ENGINE_UNITS = SYSTEMS["kn"]
