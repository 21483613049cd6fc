"""Keeping the sound records of trucks, and tallying why the others are dropped."""

from collections import Counter, defaultdict
from collections.abc import Mapping

import numpy as np

from spanlife.readers.tables.dates import settled
from spanlife.readers.weighings.places import Places, traffic_lanes
from spanlife.readers.weighings.repeats import Repeats
from spanlife.readers.weighings.vehicles import Labels, Reader, Vehicles
from spanlife.support.arrays import Array, Flags, Indices
from spanlife.traffic.sorting import (
    LIGHTEST_KN,
    MOST_AXLES,
    TruckKind,
    WeighedTrucks,
    Weighings,
    sorted_by_kind,
)
from spanlife.traffic.usual_axles import usual_axle_count

HEAVIEST_KN = 2500.0
LINES_LISTED = 20
CAR, UNREADABLE = "lighter than 3.5 t, so a car", "not readable as numbers in the right columns"
ELSEWHERE, REPEAT = "of another station, direction or lane", "a repeat of an earlier row"
_HEAVIEST_AXLE_KN = 400.0
_SPACINGS_M = (0.3, 25.0)
_MOST_LABELS = 50


class Tally:
    """Running totals over all of a survey's files."""

    def __init__(self, readings: Mapping[str, str]) -> None:
        self.readings, self.places = readings, Places(readings)
        self.rows = self.vehicles = 0
        self.total_kn = self.heaviest_kn = self.axles = 0.0
        self.vehicles_with_axles = 0
        self.lacks_axles = False
        # These two include trucks whose record is faulty, since they crossed too.
        self.trucks_seen, self.cubes_seen = 0, 0.0
        self.repeats_kept = 0
        self.dropped: Counter[tuple[str, str]] = Counter()
        """By the file's name and the reason."""
        self.lines: defaultdict[tuple[str, str], list[int]] = defaultdict(list)
        self.lane_trucks: Counter[str] = Counter()
        self.kinds: defaultdict[TruckKind, WeighedTrucks] = defaultdict(WeighedTrucks)
        self.times: list[Array] = []
        self.lane_numbers: list[Indices] = []
        """Beside `times`."""
        self.quiet_hours: list[Array] = [np.empty(0)]
        self.missing_hours: list[Array] = [np.empty(0)]
        self.has_dates = False
        self._repeats = Repeats()
        self._lane_places: dict[str, int] = {}

    def dropped_as(self, *reasons: str) -> int:
        return sum(rows for (_, reason), rows in self.dropped.items() if reason in reasons)

    def add_file(self, name: str, reader: Reader) -> None:
        times = []
        for rows in reader.batches():
            batch = self._chosen_once(name, rows)
            read = ~batch.unreadable
            self._count(batch, read)
            self._screen(name, batch)
            self.has_dates |= batch.times is not None
            undated = batch.times is None
            times.append(np.full((1, read.sum()), np.nan) if undated else batch.times[:, read])  # type: ignore[index]
        if times:
            self.times.append(settled(times, self.readings.get("dates"), reader.date_example, name))

    def _chosen_once(self, name: str, batch: Vehicles) -> Vehicles:
        """Without the rows of other places, and without repeats."""
        self.rows += batch.lines.size
        self.places.note(batch)
        marked = ((batch.quiet_hours, self.quiet_hours), (batch.missing_hours, self.missing_hours))
        for marks, hours in marked:
            if marks and marks.times is not None:
                hours.append(marks.times[0, self.places.chosen(marks)])
        batch = self._without(name, batch, ~self.places.chosen(batch), ELSEWHERE)
        repeated, proven = self._repeats.among(batch)
        if self.readings.get("repeats", "drop" if proven else "keep") == "drop":
            return self._without(name, batch, repeated, REPEAT)
        self.repeats_kept += int(repeated.sum())
        return batch

    def _without(self, name: str, batch: Vehicles, rows: Flags, reason: str) -> Vehicles:
        self._drop(name, reason, batch.lines[rows])
        return batch.only(~rows)

    def _drop(self, name: str, reason: str, lines: Indices) -> None:
        if lines.size:
            self.dropped[name, reason] += lines.size
            listed = self.lines[name, reason]
            listed += lines[: LINES_LISTED - len(listed)].tolist()

    def _count(self, batch: Vehicles, read: Flags) -> None:
        gross = batch.gross_kn
        self.vehicles += int(read.sum())
        self.total_kn += float(gross[read].sum())
        self.heaviest_kn = max(self.heaviest_kn, float(gross[read].max(initial=0)))
        trucks = gross[(gross >= LIGHTEST_KN) & (gross <= HEAVIEST_KN)]
        self.trucks_seen += trucks.size
        self.cubes_seen += float((trucks**3).sum())
        self.lacks_axles |= batch.axles_kn is None or batch.spacings_m is None
        if batch.axle_count is not None:
            self.axles += float(np.nansum(batch.axle_count[read]))
            self.vehicles_with_axles += int(read.sum())

    def _screen(self, name: str, batch: Vehicles) -> None:
        count = usual_axle_count(batch.gross_kn) if batch.axle_count is None else batch.axle_count
        kept = np.ones(count.size, dtype=np.bool_)
        for reason, faulty in _faults(batch, count).items():
            self._drop(name, reason, batch.lines[kept & faulty])
            kept &= ~faulty
        unnamed = Labels([""], np.zeros_like(batch.lines))
        lanes = traffic_lanes(batch)
        self.lane_numbers.append(self._numbered(lanes or unnamed)[~batch.unreadable])
        for lane, trucks in lanes.counts(kept) if lanes else ():
            if lane in self._lane_places:
                self.lane_trucks[lane] += trucks
        classes = batch.classes
        if classes is None or len(classes.names) > _MOST_LABELS:
            classes = unnamed
        sound = Weighings(
            batch.gross_kn[kept],
            count[kept].astype(np.intp),
            None if batch.axles_kn is None else batch.axles_kn[kept],
            None if batch.spacings_m is None else batch.spacings_m[kept],
            classes.rows[kept],
            [name[:24] for name in classes.names],
        )
        for kind, weighed in sorted_by_kind(sound):
            self.kinds[kind].merge(weighed)

    def _numbered(self, lanes: Labels) -> Indices:
        """Each row's lane, by a number that is the same in every batch."""
        for name in lanes.names:
            if len(self._lane_places) < _MOST_LABELS:
                self._lane_places.setdefault(name, len(self._lane_places))
        numbers = [self._lane_places.get(name, -1) for name in lanes.names]
        return np.asarray(np.array(numbers, np.int8)[lanes.rows])


def _faults(batch: Vehicles, count: Array) -> dict[str, Flags]:
    """A row is dropped for the first of these that it has."""
    gross = batch.gross_kn
    faults = {
        UNREADABLE: batch.unreadable,
        "no weight": ~(gross > 0),
        CAR: gross < LIGHTEST_KN,
        f"heavier than {HEAVIEST_KN:,g} kN": gross > HEAVIEST_KN,
        f"not 2 to {MOST_AXLES} axles": ~np.isin(count, range(2, MOST_AXLES + 1)),
    }
    if (axles := batch.axles_kn) is not None:
        faults["an axle's load is missing or zero"] = _any_bad(axles > 0, count)
        counted = np.where(np.arange(axles.shape[1]) < count[:, np.newaxis], axles, 0)
        faults["the axles miss the gross weight by over 10%"] = (
            abs(counted.sum(axis=1) - gross) > 0.1 * gross
        )
        faults[f"an axle over {_HEAVIEST_AXLE_KN:g} kN"] = counted.max(axis=1) > _HEAVIEST_AXLE_KN
    if (spacings := batch.spacings_m) is not None:
        sound = (spacings >= _SPACINGS_M[0]) & (spacings <= _SPACINGS_M[1])
        faults["a spacing is missing or not {:g} to {:g} m".format(*_SPACINGS_M)] = _any_bad(
            sound, count - 1
        )
    return faults


def _any_bad(sound: Flags, needed: Array) -> Flags:
    return np.asarray(np.cumprod(sound, axis=1).sum(axis=1) < needed)
