"""Each column's role. A heading proposes it, the values decide, and a user's word is final."""

import re
from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from spanlife.readers.tables.dates import looks_like_a_date
from spanlife.readers.weighings.assignment import Assignment, listed
from spanlife.readers.weighings.evidence import Evidence, Series
from spanlife.readers.weighings.load_roles import settle_weights
from spanlife.support.errors import Ambiguous

_MOST_LABELS = 50  # Of lanes, directions or stations
_CLOCK = r"\d\d?:\d\d(:\d\d([.,]\d+)?)?( ?[AaPp][Mm])?"


class Roles(NamedTuple):
    of_columns: list[str]
    notes: list[str]
    question: Ambiguous | None
    """What the user must settle before these roles can be trusted."""


def roles_in(evidence: Evidence, corrections: Mapping[int, str]) -> Roles:
    found = Assignment(evidence, corrections)
    settle_weights(found)
    _settle_count(found)
    _settle_spacings(found)
    _settle_times(found)
    _settle_labels(found)
    return Roles([role or "ignore" for role in found.roles], found.notes, found.question)


def _settle_count(found: Assignment) -> None:
    if (axles := found.axles()) is None:
        return
    width, values = len(found.having("axle") or found.having("left")), found.evidence.values
    rows = axles > 0

    def agreement(column: int) -> float:
        return float(np.mean(np.minimum(values[rows, column], width) == axles[rows]))

    # Loads that no sum has proved are no reason to doubt a count.
    if not rows.any() or found.chosen("count") or (found.having("count") and not found.is_proven):
        return
    counts = [column for column in found.having("count") if agreement(column) > 0.5]
    if not counts and np.ptp(axles[rows]) and values[rows].max(initial=0):
        unnamed = [c for c in found.unsettled(found.having("")) if values[:, c].max() <= width]
        counts = [column for column in unnamed if agreement(column) > 0.95]
    found.assign(("count",), {"count": counts[:1]})


def _settle_spacings(found: Assignment) -> None:
    evidence, axles = found.evidence, found.axles()
    if axles is None and (counts := found.having("count")):
        axles = evidence.values[:, counts[0]]
    if axles is None or found.chosen("spacing"):
        return

    def fits(series: Series) -> bool:
        gaps = series if evidence.values[:, series[0]].any() else series[1:]
        return bool(gaps) and evidence.counts_up_to(gaps, axles - 1)

    named = found.having("spacing")
    families = evidence.named_series(named)
    for series in sorted(families, key=evidence.rises_along) if len(families) > 1 else [named]:
        if series and fits(series) and len(series) >= np.quantile(axles, 0.9) - 1:
            found.assign(("spacing",), {"spacing": series})
            return
    if named:
        if len(named) > 1 and evidence.counts_up_to(named, axles) and _is_overhang(found, named):
            found.ask(named[0], "spacing", "is too short to lie between the first two axles")
        return
    free = found.unsettled(found.having(""))
    candidates = evidence.named_series(free)
    if not candidates and np.ptp(axles[axles > 0] if axles.any() else axles):
        candidates = evidence.ragged_series(free)
    wide = [series for series in candidates if axles.max() - 1 <= len(series)]
    proven = [series for series in wide if fits(series) and found.has_lengths(series)]
    if len({series[0] for series in proven}) == 1:
        most = len(found.having("axle") or found.having("left") or proven[-1])
        series = max((one for one in proven if len(one) <= most), key=len, default=proven[0])
        found.assign(("spacing",), {"spacing": series})
        found.notes.append(
            f"{listed(series)} gave the spacings, because each vehicle has one fewer "
            "there than it has axles."
        )


def _settle_times(found: Assignment) -> None:
    """A date is known by its form. Of several, those that advance are the vehicles' own."""
    columns = found.unsettled(found.having("", "time", "day"))
    dates = [column for column in columns if looks_like_a_date(found.sheet.example(column))]
    clocks = [c for c in columns if re.fullmatch(_CLOCK, found.sheet.example(c))]
    if found.chosen("time"):
        found.assign(("time",), {"time": [c for c in found.having("time") if c in dates + clocks]})
        return
    distinct = {column: len(set(found.sheet.sampled(column))) for column in dates + clocks}
    for alike in (dates, clocks):
        alike.sort(key=lambda c: (distinct[c] == 1, not found.roles[c], -distinct[c]))
        for column in alike:
            found.roles[column] = "time" if column == alike[0] else "ignore"
    if dates or found.having("day"):
        for column in found.unsettled(found.having("time")):
            if column not in dates + clocks:  # `Hora` may be a whole time, or only its hour.
                hours = found.evidence.values[:, column]
                is_hour = 1 <= hours.max() <= 24 and not (hours % 1).any()
                if is_hour and not (clocks or found.having("hour")):
                    found.roles[column] = "hour"
                elif dates and hours.max() >= 1:
                    found.roles[column] = "ignore"
    if dates and any(_has_clock(cell) for cell in found.sheet.sampled(dates[0])[:200]):
        found.assign(("year", "month", "day", "hour", "minute", "second"), {})


def _settle_labels(found: Assignment) -> None:
    for column in found.unsettled(found.having("lane", "direction", "station")):
        distinct = len(set(found.sheet.sampled(column)))
        if distinct > _MOST_LABELS or distinct == len(found.sheet.sample) > 10:
            found.roles[column] = "ignore"
    found.assign(("station",), {"station": found.having("station")[:1]})


def _is_overhang(found: Assignment, series: Series) -> bool:
    first, second = (found.evidence.positive([column]) for column in series[:2])
    return bool(first.size and second.size and np.median(first) < 0.55 * np.median(second))


def _has_clock(cell: str) -> bool:
    return bool(re.search(r"\d:\d\d", cell)) and not re.search(r"[T ](0?0|12):00(:00)?\b", cell)
