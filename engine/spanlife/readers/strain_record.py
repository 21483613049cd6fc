"""A measured history of stress or strain, checked and counted into a spectrum."""

from collections import Counter
from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from spanlife.readers.records import health
from spanlife.readers.records.doubts import RecordDoubt, doubts_of
from spanlife.readers.records.faults import Fault, fault_warnings
from spanlife.readers.records.health import Finding, runs_of
from spanlife.readers.records.table import ROLES, RecordTable, Samples, unit_of
from spanlife.readers.tables.dates import DATE_ORDERS
from spanlife.readers.tables.numbers import DECIMAL_MARKS
from spanlife.readers.tables.preview import OnPreview, preview_of
from spanlife.readers.tables.readings import checked_with_columns
from spanlife.readers.tables.sheet import Sheet
from spanlife.readers.tables.source import Source
from spanlife.support.arrays import Array, Indices
from spanlife.support.errors import Ambiguous, quoted
from spanlife.support.storage import Record
from spanlife.support.units import MPA_PER_KSI

STEEL_MPA = 210_000.0
HIGHEST_RANGE_MPA = 700
MPA_PER_UNIT = {
    "MPa": 1.0,
    "ksi": MPA_PER_KSI,
    "psi": MPA_PER_KSI / 1000,
    "microstrain": STEEL_MPA / 1e6,
    "strain": STEEL_MPA,
}
READINGS = {
    "unit": tuple(MPA_PER_UNIT),
    "decimal": tuple(DECIMAL_MARKS),
    "dates": DATE_ORDERS,
    "faults": ("keep",),
    "drift": ("remove",),
}
TEMPLATE = "time (s),stress (MPa)\n"
_FEW_CYCLES = 3
_USUAL_RANGES_MPA = (2, 150)  # Of the largest under traffic, as assumed
_NO_RANGE_MPA = 0.01
_FAULTS_OF_A_KIND = 20
_TRACE_POINTS = 1500
_LONGER = 1.05  # A duration that a user gives may be rounded up by this much.
_PEAKS_MISSING = (
    "Values are missing at the peaks, as when a gauge runs out of range. The true ranges are "
    "larger, so the life is too long."
)
_CUT_SHORT = (
    "The file is cut short, so only the first part of the record was counted. Copy or export it "
    "again."
)
_IN_SECONDS = (
    "The times state no unit, and were read as seconds. If that is wrong, put the unit in their "
    "heading, or give the duration."
)


class CountedCycles(Record):
    column: str
    unit: str | None
    """Of the ranges, which are as in the file."""
    samples: int
    """Those that were counted."""
    hours: float | None
    ranges: tuple[float, ...]
    counts: tuple[float, ...]
    """What stays open at the end counts as half cycles."""
    warnings: tuple[str, ...]
    faults: tuple[Fault, ...] = ()
    """The first twenty of each kind."""
    samples_left_out: int = 0
    doubts: tuple[RecordDoubt, ...] = ()
    """The faults that bear on a life, as codes. A site keeps them with the cycles."""

    @property
    def ranges_mpa(self) -> Array | None:
        return None if self.unit is None else MPA_PER_UNIT[self.unit] * np.array(self.ranges)

    def lasting(self, hours: float) -> "CountedCycles":
        """With the duration that a user gives for the whole file, less the time left out."""
        hours *= self.samples / (self.samples + self.samples_left_out)
        if "time_unit_inferred" in self.doubts:
            kept = {
                "doubts": tuple(one for one in self.doubts if one != "time_unit_inferred"),
                "warnings": tuple(one for one in self.warnings if one != _IN_SECONDS),
            }
            return self.model_copy(update={"hours": hours, **kept})
        is_longer = self.hours is not None and hours > _LONGER * self.hours
        doubts = (*self.doubts, "duration_overruled") if is_longer else self.doubts
        return self.model_copy(update={"hours": hours, "doubts": doubts})


class Trace(NamedTuple):
    """The lowest and the highest counted value in each run of lines, for drawing."""

    lines: Indices
    values: Array


def count_record(source: Source, readings: Mapping[str, str]) -> CountedCycles:
    return examine_record(source, readings)[0]


def examine_record(
    source: Source, readings: Mapping[str, str], on_preview: OnPreview | None = None
) -> tuple[CountedCycles, Trace]:
    sheet = Sheet.of(source, readings.get("sheet"))
    allowed = READINGS | dict.fromkeys(("sheet", "column", "gauge"))
    chosen = checked_with_columns(readings, allowed, len(sheet.headings), ROLES)
    table = RecordTable(sheet, chosen)
    units = {
        column: chosen.get("unit", unit_of(sheet.headings[column]))
        for column, role in enumerate(table.roles)
        if role == "record"
    }
    if on_preview:
        on_preview(preview_of(sheet, table.roles, units))
    name, unit = sheet.label(table.column), units[table.column]
    lines, values, seconds = _without_idle_rows(table.samples())
    if not np.isfinite(values).any():
        raise source.fault(f"has no number in '{quoted(name)}', from line {lines[0]}")
    if values.size > 2 and np.nanmin(values) == np.nanmax(values):
        raise source.fault(f"has one value all through '{quoted(name)}', as a dead gauge does")

    blank = runs_of(np.flatnonzero(np.isnan(values)))
    findings = [Finding("no_value", first, last, True) for first, last in blank]
    impossible = HIGHEST_RANGE_MPA / MPA_PER_UNIT[unit] if unit else np.inf
    mended, found = health.checked(
        values, _step_s(seconds), impossible, remove_drift="drift" in chosen
    )
    noticed: dict[RecordDoubt, str] = {}
    if sheet.is_cut_short:
        noticed["cut_short"] = _CUT_SHORT
    if health.lacks_peaks(mended, findings + found):
        noticed["peaks_missing"] = _PEAKS_MISSING
    keeps_faults = "faults" in chosen and any(
        one.kind in ("code", "spike", "shift") for one in found
    )
    if "faults" in chosen:
        findings += health.when_all_is_counted(found)
    else:
        values, findings = mended, findings + found
    counted = np.isfinite(values)
    hours, pauses = _duration(seconds, values)
    if hours and table.assumes_seconds:
        noticed["time_unit_inferred"] = _IN_SECONDS
    findings += [Finding("pause", place, place, True) for place in pauses.tolist()]
    faults = [
        Fault(
            kind=kind, first_line=int(lines[first]), last_line=int(lines[last]), left_out=left_out
        )
        for kind, first, last, left_out in findings
    ]
    ranges, counts = _cycles(values[counted])
    noticed |= _few_cycles_warning(ranges, counts)
    if unit and "unit" not in chosen and counted.sum() >= 100 and ranges.size:
        noticed |= _unit_warning(source, unit, ranges[-1])
    warnings = [*fault_warnings(faults), *noticed.values()]
    doubts = [*doubts_of(findings), *noticed]
    if keeps_faults:
        doubts.append("faults_kept")
    if unit_of(sheet.headings[table.column]) not in (None, unit):
        doubts.append("unit_overruled")
    spectrum = CountedCycles(
        column=name,
        unit=unit,
        samples=int(counted.sum()),
        hours=hours,
        ranges=ranges.tolist(),
        counts=counts.tolist(),
        warnings=(*warnings, *sheet.unused_note(table.unused())),
        faults=_first_of_each_kind(faults),
        samples_left_out=int((~counted).sum()),
        doubts=tuple(doubts),
    )
    return spectrum, _trace(lines, values)


def _without_idle_rows(samples: Samples) -> Samples:
    """A slow channel in a table of faster ones has a number only in every so-manyth row."""
    places = np.flatnonzero(np.isfinite(samples.values))
    if places.size < 10 or (every := int(np.median(np.diff(places)))) == 1:
        return samples
    rows = np.union1d(places, np.arange(places[0], samples.lines.size, every))
    if rows.size > 1.5 * places.size:  # They come at no steady rate.
        rows = places
    lines, values, seconds = samples
    return Samples(lines[rows], values[rows], None if seconds is None else seconds[rows])


def _cycles(history: Array) -> tuple[Array, Array]:
    from spanlife.fatigue.rainflow import cycles_in

    each, counts = cycles_in(history)
    # Rounding joins ranges that differ only by the dust of subtraction.
    digits = 11 - int(np.log10(each.max(initial=1e-30)))
    ranges, which = np.unique(each.round(digits), return_inverse=True)
    return ranges, np.bincount(which, counts).astype(np.float64)


def _few_cycles_warning(ranges: Array, counts: Array) -> dict[RecordDoubt, str]:
    damage = float(counts @ ranges**3)
    largest = np.diff(np.minimum(np.cumsum(counts[::-1]), _FEW_CYCLES), prepend=0)
    if not damage or (share := largest @ ranges[::-1] ** 3 / damage) <= 0.5:
        return {}
    warning = (
        f"The {_FEW_CYCLES} largest cycles make {share:.0%} of the damage, so the life rests on "
        "them. Check that they are trucks."
    )
    return {"few_cycles": warning}


def _unit_warning(source: Source, unit: str, largest: float) -> dict[RecordDoubt, str]:
    """A heading's unit is doubted if trucks would hardly cause such a range."""
    mpa, (low, high) = largest * MPA_PER_UNIT[unit], _USUAL_RANGES_MPA
    if mpa < _NO_RANGE_MPA:
        doubt = f"in {quoted(source.name)}, the largest range is only {mpa:.2g} MPa if in {unit}"
        raise Ambiguous(doubt, "unit", tuple(MPA_PER_UNIT))
    if low <= mpa <= high:
        return {}
    warning = (
        f"The largest range is {mpa:.3g} MPa, which is {'less' if mpa < low else 'more'} than "
        f"trucks usually cause. If the record is not in {unit}, give its unit with --read unit."
    )
    return {"small_ranges" if mpa < low else "large_ranges": warning}


def _step_s(seconds: Array | None) -> float | None:
    """The usual time between samples. A clock may be coarser than that, and repeat itself."""
    steps = np.diff(seconds) if seconds is not None else np.empty(0)
    if not (forward := steps[steps > 0]).size:
        return None
    return max(float(np.median(forward) * forward.size / (steps >= 0).sum()), 1e-9)


def _duration(seconds: Array | None, values: Array) -> tuple[float | None, Indices]:
    """The hours between counted samples, and the places before which the clock pauses."""
    unknown = None, np.empty(0, np.intp)
    if seconds is None:
        return unknown
    places = np.flatnonzero(np.isfinite(seconds))
    steps = np.diff(seconds[places])
    if steps.size < 0.9 * seconds.size - 1 or not (steps > 0).any() or (steps < 0).mean() > 0.01:
        return unknown
    forward = steps[steps > 0]
    usual = np.median(forward)
    # A list of peaks has no steady step, so only a long pause in it is a gap.
    steady = np.mean(abs(forward - usual) < 0.5 * usual) > 0.9
    longest = max(1, 10 * usual) if steady else max(600, 100 * usual)
    counted = np.isfinite(values)
    if not steady and usual < health.SLOW_S and not health.are_peaks(values[counted]):
        # A clock that only jitters has few long steps, and a logger that waits for trucks has many.
        longest = 10 if np.sum(steps > 10) <= 3 else longest
    paused = (steps < 0) | (steps > longest)
    measured = steps[~paused & counted[places[:-1]] & counted[places[1:]]].sum()
    return (float(measured / 3600), places[1:][paused]) if measured else unknown


def _first_of_each_kind(faults: list[Fault]) -> tuple[Fault, ...]:
    seen: Counter[str] = Counter()
    listed = []
    for fault in faults:
        seen[fault.kind] += 1
        if seen[fault.kind] <= _FAULTS_OF_A_KIND:
            listed.append(fault)
    return tuple(listed)


def _trace(lines: Indices, values: Array) -> Trace:
    if values.size <= 2 * _TRACE_POINTS:
        return Trace(lines, values)
    starts = np.linspace(0, values.size, _TRACE_POINTS, endpoint=False).astype(np.intp)
    extremes = np.fmin.reduceat(values, starts), np.fmax.reduceat(values, starts)
    return Trace(np.repeat(lines[starts], 2), np.column_stack(extremes).ravel())
