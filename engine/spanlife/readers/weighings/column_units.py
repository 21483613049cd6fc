"""The units of a table's weights and spacings: as stated if the values agree, or else asked."""

from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np

from spanlife.readers.tables.headings import LENGTHS_M, WEIGHTS_KN, has_unclear_multiplier, unit_in
from spanlife.readers.weighings.columns import LOADS
from spanlife.readers.weighings.evidence import Evidence
from spanlife.support.errors import Ambiguous, quoted

Unit = tuple[str, float]
"""Its name, and its size in kN or m."""

UNIT_READINGS = {"gross_unit": WEIGHTS_KN, "load_unit": WEIGHTS_KN, "spacing_unit": LENGTHS_M}
READING_OF_ROLE = {"gross": "gross_unit", "spacing": "spacing_unit"} | dict.fromkeys(
    LOADS, "load_unit"
)
WHEELS = ("one-side", "both-sides")
_MEDIANS_KN = {"gross_unit": (8, 900), "load_unit": (2, 160)}
_LONG_TRUCKS_KN = (80, 1500)  # The median gross weight of those with five axles or more
_STEERING_KN = (30, 100)  # Their median first axle, which is near 50 kN whatever the cargo
_SELDOM_USED = ("daN", "dm")  # These are never inferred.


@dataclass
class ColumnUnits:
    evidence: Evidence
    columns: Mapping[str, list[int]]
    """Those of each role, in the axles' order."""
    readings: Mapping[str, str]
    found: dict[int, Unit] = field(default_factory=dict)
    inferred: list[str] = field(default_factory=list)
    """A note on each unit that rests on the values alone."""

    def settle(self) -> None:
        for reading in UNIT_READINGS:
            self._take_stated(reading)
        for reading in ("gross_unit", "load_unit", "spacing_unit"):
            if lacking := [column for column in self._of(reading) if column not in self.found]:
                unit = self._by_the_sum(reading) or self._only_possible(reading, lacking)
                self.found |= dict.fromkeys(lacking, unit)
        self._require_agreement()
        self._require_usual_steering()

    def wheels(self) -> str:
        """Whether unmarked wheels are one to an axle, or two."""
        if chosen := self.readings.get("wheels"):
            return chosen
        if self.columns["gross"]:
            found = self.evidence.sum_in(self.columns["gross"][0], self.columns["wheel"])
            if found.near > 0.5:
                return "one-side" if found.is_doubled else "both-sides"
        name = quoted(self.evidence.sheet.source.name)
        raise Ambiguous(f"in {name}, the wheels may be one side's or both sides'", "wheels", WHEELS)

    def _of(self, reading: str) -> list[int]:
        roles = [role for role, its in READING_OF_ROLE.items() if its == reading]
        return [column for role in roles for column in self.columns[role]]

    def _take_stated(self, reading: str) -> None:
        sheet, units, columns = self.evidence.sheet, UNIT_READINGS[reading], self._of(reading)
        if chosen := self.readings.get(reading):
            self.found |= dict.fromkeys(columns, (chosen, units[chosen]))
            return
        for heading in filter(has_unclear_multiplier, map(sheet.label, columns)):
            raise sheet.source.fault(
                f"has the heading '{quoted(heading)}', whose multiplier can be read two ways: "
                "write the unit as in (10 kg) or (0.1 kg)"
            )
        stated = {c: unit for c in columns if (unit := unit_in(sheet.headings[c], units))}
        if len(set(stated.values())) == 1:  # Often only the first of a series says it.
            stated = dict.fromkeys(columns, next(iter(stated.values())))
            name, size = stated[columns[0]]
            if self.evidence.positive(columns).size >= 20 and not self._is_credible(reading, size):
                raise self._question(reading, f"says {name}, which makes no sense of")
        self.found |= stated

    def _is_credible(self, reading: str, size: float) -> bool:
        """A stated unit is doubted only if it is far out."""
        median, loads = size * self._median(reading), self.columns["axle"] or self.columns["left"]
        if reading == "spacing_unit":
            return 0.7 <= median <= 9 or self.evidence.rises_along(self.columns["spacing"])
        if reading == "load_unit":
            return 1 <= median <= 300
        gross = self.evidence.values[:, self.columns["gross"][0]]
        axles = np.zeros(gross.size)
        if loads:
            axles = self.evidence.lengths(loads)
        elif self.columns["count"]:
            axles = self.evidence.values[:, self.columns["count"][0]]
        long = gross[(axles >= 5) & (gross > 0)]
        if long.size >= 10:
            return bool(_LONG_TRUCKS_KN[0] <= size * np.median(long) <= _LONG_TRUCKS_KN[1])
        return 4 <= median <= 2500

    def _load_over_gross(self) -> float | None:
        """The size of the loads' unit over that of the gross weight's, if the sums tell."""
        gross, loads = self.columns["gross"], self._of("load_unit")
        if not (gross and loads) or (found := self.evidence.sum_in(gross[0], loads)).near <= 0.5:
            return None
        return found.ratio / (2 if self.columns["wheel"] and self.wheels() == "one-side" else 1)

    def _by_the_sum(self, reading: str) -> Unit | None:
        other = self._of("load_unit" if reading == "gross_unit" else "gross_unit")
        if reading == "spacing_unit" or not other or other[0] not in self.found:
            return None
        if (ratio := self._load_over_gross()) is None:
            return None
        name, size = self.found[other[0]]
        wanted = size / ratio if reading == "gross_unit" else size * ratio
        if abs(wanted / size - 1) < 0.05:
            return name, size
        multiples = {f"{ten:g} {name}": ten * size for ten in (0.01, 0.1, 10, 100)}
        nearest = min((WEIGHTS_KN | multiples).items(), key=lambda unit: abs(unit[1] / wanted - 1))
        return nearest if abs(nearest[1] / wanted - 1) < 0.05 else None

    def _only_possible(self, reading: str, columns: list[int]) -> Unit:
        if len(possible := self._possible(reading)) != 1:
            raise self._question(reading, "gives no unit for")
        self.inferred.append(
            f"Column {columns[0] + 1} gives no unit. It was read as {possible[0]}, the only one "
            "that makes sense of its values."
        )
        return possible[0], UNIT_READINGS[reading][possible[0]]

    def _require_agreement(self) -> None:
        gross, loads, ratio = self._of("gross_unit"), self._of("load_unit"), self._load_over_gross()
        if ratio is None or {"gross_unit", "load_unit"} <= self.readings.keys():
            return
        sizes = {self.found[column][1] for column in loads}
        if len(sizes) == 1 and abs(sizes.pop() / self.found[gross[0]][1] / ratio - 1) > 0.1:
            reading = "gross_unit" if "load_unit" in self.readings else "load_unit"
            name = quoted(self.evidence.sheet.source.name)
            doubt = f"in {name}, the loads do not add up to the gross weight in the units given"
            raise Ambiguous(doubt, reading, tuple(WEIGHTS_KN))

    def _require_usual_steering(self) -> None:
        """Only the first axle varies little enough to tell kg from lb, or tonnes from kips."""
        loads = self.columns["axle"] or self.columns["left"]
        if not loads or {"gross_unit", "load_unit"} & self.readings.keys():
            return
        first = self.evidence.values[self.evidence.lengths(loads) >= 5, loads[0]]
        if first.size < 20 or not np.ptp(first):
            return
        (name, size), (low, high) = self.found[loads[0]], _STEERING_KN
        median = float(np.median(first)) * (1 if self.columns["axle"] else 2)
        other = {"kg": "lb", "lb": "kg", "t": "kip", "kip": "t"}.get(name)
        if other and not low <= size * median <= high and low <= WEIGHTS_KN[other] * median <= high:
            doubt = (
                f"in {quoted(self.evidence.sheet.source.name)}, long trucks' first axles weigh "
                f"about {size * median:.0f} kN if the unit is {name}, where 40 to 75 kN is usual"
            )
            reading = "gross_unit" if self.columns["gross"] else "load_unit"
            raise Ambiguous(doubt, reading, (other, name))

    def _median(self, reading: str) -> float:
        values = self.evidence.positive(self._of(reading))
        return float(np.median(values)) if values.size else 0.0

    def _possible(self, reading: str) -> list[str]:
        if reading == "spacing_unit":
            series = self.columns["spacing"]
            if self.evidence.rises_along(series):
                series = [column for column in series if self.evidence.positive([column]).size][:1]
            names = self.evidence.spacing_units(series)
        else:
            (low, high), median = _MEDIANS_KN[reading], self._median(reading)
            names = [name for name, size in WEIGHTS_KN.items() if low <= size * median <= high]
        return [name for name in names if name not in _SELDOM_USED]

    def _question(self, reading: str, fault: str) -> Ambiguous:
        sheet, column = self.evidence.sheet, self._of(reading)[0]
        label = sheet.label(column)
        which = f"the heading '{quoted(label)}'" if sheet.headings[column] else label
        doubt = (
            f"in {quoted(sheet.source.name)}, {which} {fault} values near {self._median(reading):g}"
        )
        return Ambiguous(doubt, reading, tuple(self._possible(reading) or UNIT_READINGS[reading]))
