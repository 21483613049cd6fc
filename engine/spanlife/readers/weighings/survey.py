"""Reading weigh-in-motion files from end to end: a report on their quality, and a fleet."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from spanlife.readers.tables.preview import OnPreview
from spanlife.readers.tables.source import Source
from spanlife.readers.weighings.doubts import DOUBTS, Doubt
from spanlife.readers.weighings.files import checked, opened
from spanlife.readers.weighings.screening import CAR, ELSEWHERE, REPEAT, Tally
from spanlife.readers.weighings.table import VehicleTable
from spanlife.readers.weighings.timing import Coverage, Gap, coverage
from spanlife.support.arrays import Array
from spanlife.support.display import DisplayedRecord
from spanlife.support.errors import InputError, quoted
from spanlife.support.storage import Record
from spanlife.traffic.fitting import fitted_fleet, truck_classes
from spanlife.traffic.fleet import Fleet

BIN_KN = 10.0
FEW_TRUCKS = 2000
_A_WEEK_DAYS = 6.9
_GAPS_LISTED = 20
_HEAVIER = 1.03  # In the mean weight cubed, with which the damage goes


class Column(Record):
    number: int
    heading: str
    role: str
    unit: str | None


class Dropped(Record):
    reason: str
    rows: int
    lines: tuple[int, ...]
    """The first twenty."""
    file: str | None = None
    """Its name, if there are several."""


class Survey(DisplayedRecord):
    format: str
    columns: tuple[Column, ...]
    """Those of a table that were used. With several files, these two are the first file's."""
    rows_read: int
    vehicles_read: int
    mean_gvw_kn: float
    max_gvw_kn: float
    mean_axles: float | None
    trucks_kept: int
    dropped: tuple[Dropped, ...]
    gaps: tuple[Gap, ...]
    """The twenty longest."""
    days: float | None
    adtt: float | None
    fast_lane_share: float | None
    """The share of trucks outside the busier of two lanes. It is 0 for more than two, since it is
    not known which of them load the girder."""
    fleet: Fleet
    doubts: tuple[Doubt, ...]
    """The warnings that bear on a life, by name. A site keeps them."""
    warnings: tuple[str, ...]
    files: int = 1
    stations: tuple[str, ...] = ()
    """All that the files hold, whichever were chosen. Likewise the directions and lanes."""
    directions: tuple[str, ...] = ()
    lanes: tuple[str, ...] = ()
    second_lane_share: float | None = None
    """The share of trucks in the second of two lanes, by the lanes' numbers. It is None if the
    files do not number two lanes."""


class Surveyed(NamedTuple):
    survey: Survey
    histograms: dict[str, Array]
    """Each class's trucks in bins of `BIN_KN`."""


def survey(
    sources: Sequence[Source], readings: Mapping[str, str], on_preview: OnPreview | None = None
) -> Surveyed:
    """One survey from all the files. `on_preview` gets the first rows of the first file, or of the
    one that raises a question."""
    tally, notes = Tally(checked(readings)), _archive_notes(sources)
    doubts: list[Doubt] = []
    described: tuple[str, tuple[Column, ...]] | None = None
    for source in sources:
        try:
            reader, table = opened(source, tally.readings, None if described else on_preview)
        except InputError:
            if described and on_preview:
                opened(source, tally.readings, on_preview)
            raise
        tally.add_file(source.name, reader)
        notes += reader.notes + (table.sheet.unused_note(table.unused()) if table else [])
        doubts += reader.doubts
        described = described or (reader.format, _columns(table) if table else ())
    assert described
    _require_trucks(tally, quoted(sources[0].name) if len(sources) == 1 else "these files")

    covered = Coverage(None, [], "it has no column of dates")
    if tally.has_dates:
        times, lanes = _joined(tally.times), _joined(tally.lane_numbers)
        quiet, missing = _joined(tally.quiet_hours), _joined(tally.missing_hours)
        covered = coverage(times, lanes, quiet, missing, trusted="clock" in tally.readings)
    classes, kept = truck_classes(tally.kinds), tally.rows - tally.dropped.total()
    doubts = list(dict.fromkeys([*doubts, *covered.doubts, *_doubts(tally, covered, kept)]))
    notes = [*_warnings(tally, covered, kept), *dict.fromkeys(notes)]
    found = Survey(
        format=described[0],
        columns=described[1],
        rows_read=tally.rows,
        vehicles_read=tally.vehicles,
        mean_gvw_kn=tally.total_kn / tally.vehicles,
        max_gvw_kn=tally.heaviest_kn,
        mean_axles=tally.axles / tally.vehicles_with_axles if tally.vehicles_with_axles else None,
        trucks_kept=kept,
        dropped=tuple(
            Dropped(
                reason=reason,
                rows=rows,
                lines=tuple(tally.lines[file, reason]),
                file=file if len(sources) > 1 else None,
            )
            for (file, reason), rows in tally.dropped.most_common()
        ),
        gaps=tuple(sorted(covered.gaps, key=lambda gap: -gap.hours)[:_GAPS_LISTED]),
        days=covered.days,
        adtt=tally.trucks_seen / covered.days if covered.days else None,
        fast_lane_share=_fast_lane_share(tally.lane_trucks),
        second_lane_share=_second_lane_share(tally),
        fleet=fitted_fleet(classes),
        doubts=tuple(doubts),
        warnings=(*notes, *(DOUBTS[doubt] for doubt in doubts)),
        files=len(sources),
        stations=tally.places.found("station"),
        directions=tally.places.found("direction"),
        lanes=tally.places.found("lanes"),
    )
    histograms = {
        name: np.bincount((np.concatenate(trucks.weights_kn) / BIN_KN).astype(np.intp)).astype(
            np.float64
        )
        for name, (_, trucks) in classes.items()
    }
    return Surveyed(found, histograms)


def _joined(parts: list[Any]) -> Any:
    """The list is emptied, so that ten million times are not held twice."""
    whole = np.concatenate(parts)
    parts.clear()
    return whole


def _require_trucks(tally: Tally, files: str) -> None:
    tally.places.require_settled(files)
    if not tally.kinds:
        common = tally.dropped.most_common(3)
        reasons = "; ".join(f"{rows:,} {reason}" for (_, reason), rows in common)
        raise InputError(
            f"there is no truck that can be used in {files}. Of {tally.rows:,} rows: {reasons}. "
            "If a unit is wrong, give it with --read gross_unit, load_unit or spacing_unit"
        )


def _columns(table: VehicleTable) -> tuple[Column, ...]:
    return tuple(
        Column(number=number, heading=column.heading, role=column.role, unit=column.unit)
        for number, column in enumerate(table.preview(), start=1)
        if column.role != "ignore"
    )


def _archive_notes(sources: Sequence[Source]) -> list[str]:
    names = list(dict.fromkeys(name for source in sources for name in source.left_out))
    return (
        [f"These documents were not read: {', '.join(map(quoted, names[:10]))}."] if names else []
    )


def _fast_lane_share(trucks: Counter[str]) -> float | None:
    if not trucks:
        return None
    return 1 - max(trucks.values()) / trucks.total() if len(trucks) == 2 else 0.0


def _second_lane_share(tally: Tally) -> float | None:
    trucks = tally.lane_trucks
    numbered = {
        int(found[0]): n for lane, n in trucks.items() if (found := re.search(r"\d+$", lane))
    }
    if not (tally.places.found("lanes") and len(trucks) == len(numbered) == 2):
        return None
    return numbered[max(numbered)] / trucks.total()


def _doubts(tally: Tally, covered: Coverage, kept: int) -> list[Doubt]:
    faulty = tally.dropped.total() - tally.dropped_as(CAR, ELSEWHERE, REPEAT)
    cubes_kept = sum(trucks.cubes for trucks in tally.kinds.values())
    holds: dict[Doubt, bool] = {
        "heavy_dropped": tally.cubes_seen / tally.trucks_seen > _HEAVIER * cubes_kept / kept,
        "many_dropped": faulty > 0.05 * (faulty + kept),
        "short_count": covered.days is not None and covered.days < _A_WEEK_DAYS,
        "gaps": bool(covered.days and covered.gaps),
        "repeats_dropped": tally.dropped_as(REPEAT) > 0,
        "repeats_kept": bool(covered.days)
        and "dates_only" not in covered.doubts
        and tally.repeats_kept > 0.2 * tally.trucks_seen,
        "mixed_stations": tally.places.mixes("station"),
        "both_directions": tally.places.mixes("direction"),
        "many_lanes": len(tally.lane_trucks) > 2,
        "second_lane_busier": (_second_lane_share(tally) or 0) > 0.5,
        "stand_in_axles": tally.lacks_axles,
    }
    return [doubt for doubt, true in holds.items() if true]


def _warnings(tally: Tally, covered: Coverage, kept: int) -> list[str]:
    found = []
    if covered.days is None:
        found.append(f"The file gives no count of trucks a day: {covered.why_not}.")
    if kept < FEW_TRUCKS:
        found.append(
            f"Only {kept:,} trucks were kept. The few heaviest do most of the damage, so a life "
            "from this fleet is uncertain and may be too long."
        )
    return found
