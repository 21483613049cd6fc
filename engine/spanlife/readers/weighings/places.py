"""The stations, directions and lanes in a survey, and the user's choice among them."""

from collections import Counter
from collections.abc import Mapping
from functools import reduce

import numpy as np

from spanlife.readers.weighings.vehicles import Labels, Vehicles, label
from spanlife.support.arrays import Flags
from spanlife.support.errors import Ambiguous, InputError, quoted

PLACE_READINGS = {"station": "stations", "direction": "directions", "lanes": "lanes"}
"""The field of `Vehicles` that each reading chooses by."""
_MOST_LISTED = 50


class Places:
    def __init__(self, readings: Mapping[str, str]) -> None:
        self._readings = readings
        self._chosen = {
            reading: {label(readings[reading]), *map(label, readings[reading].split(","))}
            for reading in PLACE_READINGS
            if readings.get(reading, "all").lower() != "all"
        }
        self._rows: dict[str, Counter[str]] = {reading: Counter() for reading in PLACE_READINGS}

    def note(self, batch: Vehicles) -> None:
        for reading, field in PLACE_READINGS.items():
            if (labels := getattr(batch, field)) and len(self._rows[reading]) <= _MOST_LISTED:
                for name, rows in labels.counts(~batch.unreadable):
                    self._rows[reading][name] += rows

    def chosen(self, batch: Vehicles) -> Flags:
        rows = np.ones(batch.lines.size, dtype=np.bool_)
        for reading, names in self._chosen.items():
            if labels := getattr(batch, PLACE_READINGS[reading]):
                rows &= labels.among(names)
        return rows

    def found(self, reading: str) -> tuple[str, ...]:
        """All that the files hold, chosen or not."""
        return tuple(sorted(filter(None, self._rows[reading]))[:_MOST_LISTED])

    def mixes(self, reading: str) -> bool:
        found = set(self.found(reading))
        return len(found & self._chosen.get(reading, found)) > 1

    def require_settled(self, files: str) -> None:
        for reading, names in self._chosen.items():
            found, given = self.found(reading), self._readings[reading]
            if not found:
                raise InputError(f"{reading}={quoted(given)}: no column of {files} gives that")
            if (
                label(given) not in found and not names - {label(given)} <= set(found)
            ) or not names & set(found):
                allowed = ", ".join(map(quoted, found))
                raise InputError(f"{reading}={quoted(given)}: must be all, or among {allowed}")
        if self.mixes("station") and "station" not in self._readings:
            stations = self.found("station")
            doubt = f"there are {len(stations)} stations in {files}"
            raise Ambiguous(doubt, "station", (*map(quoted, stations), "all"))


def traffic_lanes(batch: Vehicles) -> Labels | None:
    """Lane 1 of one direction is not lane 1 of the other."""
    parts = [labels for labels in (batch.directions, batch.lanes) if labels]
    return reduce(Labels.joined, parts) if parts else None
