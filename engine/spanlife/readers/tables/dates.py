"""Dates and times as people write them, in seconds since 1970."""

import re
from collections.abc import Sequence
from typing import Any

import numpy as np

from spanlife.support.arrays import Array
from spanlife.support.errors import Ambiguous, quoted
from spanlife.support.units import SECONDS_A_DAY

DATE_ORDERS = ("day-first", "month-first", "year-first")
MIDNIGHT = r"[T ](0?0:00(:00(\.0+)?)?|12:00(:00)? ?[Aa][Mm])$"

_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
_CLOCK = (
    r"(?:[t\s,_-]*(?P<hour>\d\d?)[:h.时時](?P<minute>\d\d)"
    r"(?:[:.分](?P<second>\d\d(?:[.,]\d+)?)(?::\d{3})?)?[分秒]?"
    r"\s*(?P<half>[ap])?\.?m?\.?\s*(?:z|utc|gmt|[a-z]{1,2}[sd]t|[cew]et)?"
    r"(?P<zone>[+-]\d\d(?::?\d\d)?)?)?$"
)
_DATES = (
    r"(?P<year>\d{4})[-/.年](?P<month>\d\d?)[-/.月](?P<day>\d\d?)日?" + _CLOCK,
    r"(?P<either>\d\d?)[-/](?P<other>\d\d?)[-/](?P<year>\d{4}|\d\d)" + _CLOCK,
    r"(?P<day>\d\d?)\. ?(?P<month>\d\d?)\. ?(?P<year>\d{4}|\d\d)" + _CLOCK,
    r"(?P<day>\d\d?)(?:st|nd|rd|th|\.)?[- ]?(?P<name>[a-z]{3})[a-z]*\.?,?[- ]?(?P<year>\d{4}|\d\d)"
    + _CLOCK,
    r"(?P<name>[a-z]{3})[a-z]*\.? (?P<day>\d\d?)(?:st|nd|rd|th)?,? (?P<year>\d{4})" + _CLOCK,
    r"(?P<year>(?:19|20)\d\d)(?P<month>\d\d)(?P<day>\d\d)"
    r"(?:[t _]?(?P<hour>\d\d):?(?P<minute>\d\d):?(?P<second>\d\d(?:\.\d+)?)?z?)?$",
)
_WEEKDAY = r"^(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? )?"
_SPREADSHEET_EPOCH = 25_569  # The day number of 1970-01-01


def seconds_at(year: Array, month: Array, day: Array, clock_s: Array | float) -> Array:
    """NaN where there is no such date. A year of two digits is taken to be from 1970 to 2069."""
    year = np.where(year < 70, year + 2000, np.where(year < 100, year + 1900, year))
    valid = (year >= 1900) & (year < 2200) & (month >= 1) & (month <= 12) & (day >= 1)
    months = np.where(valid, (year - 1970) * 12 + month - 1, 0).astype("datetime64[M]")
    first, after = (
        start.astype("datetime64[D]").astype(np.float64) for start in (months, months + 1)
    )
    return np.where(
        valid & (day <= after - first), (first + day - 1) * SECONDS_A_DAY + clock_s, np.nan
    )


def clock_seconds(hour: Array, minute: Array, second: Array) -> Array:
    valid = (hour >= 0) & (hour <= 24) & (minute < 60) & (second < 61)
    return np.where(valid, hour * 3600 + minute * 60 + second, np.nan)


def parse_times(columns: Sequence[Sequence[str]]) -> Array:
    """By [one of `DATE_ORDERS`, row], from the columns that hold the date and the time. Where the
    orders all agree, there is only one."""
    import pyarrow as pa
    import pyarrow.compute as pc

    parts = [pc.utf8_trim_whitespace(pa.array(cells, pa.string())) for cells in columns]
    # A spreadsheet's date has a midnight of its own, before the time's column.
    parts[:-1] = [pc.replace_substring_regex(part, MIDNIGHT, "") for part in parts[:-1]]
    text = pc.utf8_lower(pc.binary_join_element_wise(*parts, " "))
    found = np.full((len(DATE_ORDERS), len(text)), np.nan)
    for pattern in _DATES:
        if (rows := np.flatnonzero(np.isnan(found).all(axis=0))).size == 0:
            break
        matches = pc.extract_regex(text.take(rows), _WEEKDAY + pattern)
        matched = matches.is_valid().to_numpy(zero_copy_only=False)
        if matched.any():
            found[:, rows[matched]] = _from_fields(matches.drop_null())
    agree = all(np.array_equal(found[0], other, equal_nan=True) for other in found[1:])
    return found[:1].copy() if agree else found


def numbers_as_times(values: Array) -> Array:
    """A spreadsheet's day numbers, or a Unix clock's seconds or milliseconds. Others are NaN."""
    return np.select(
        [(values > 25_000) & (values < 80_000), (values > 3e8) & (values < 5e9), values > 3e11],
        [np.round((values - _SPREADSHEET_EPOCH) * SECONDS_A_DAY, 3), values, values / 1000],
        np.nan,
    )


def settled(parts: Sequence[Array], chosen: str | None, example: str, file_name: str) -> Array:
    """The one order of `parse_times` that a file's pieces all allow, unless the user has chosen."""
    orders = max(map(len, parts))
    times = np.hstack([np.broadcast_to(part, (orders, part.shape[1])) for part in parts])
    if chosen or orders == 1:
        return np.asarray(times[DATE_ORDERS.index(chosen) if chosen and orders > 1 else 0])
    read = np.isfinite(times).sum(axis=1)
    possible = np.flatnonzero(read == read.max())
    dated = times[possible][:, np.isfinite(times[possible]).all(axis=0)]
    if dated.size:
        # If a day is taken for a year, each midnight becomes a jump of a year.
        spans = np.ptp(dated, axis=1)
        likely = spans < max(350 * SECONDS_A_DAY, 5 * spans.min())
        possible, dated = possible[likely], dated[likely]
        if (
            np.ptp(dated - dated[0], axis=1).max() > 1
        ):  # Within one date, the order changes nothing.
            doubt = f"in {quoted(file_name)}, dates like {quoted(example)} have no clear order"
            raise Ambiguous(doubt, "dates", tuple(DATE_ORDERS[order] for order in possible))
    return np.asarray(times[possible[0]])


def looks_like_a_date(cell: str) -> bool:
    return any(re.match(_WEEKDAY + pattern, cell.strip().lower()) for pattern in _DATES[:-1])


def _from_fields(matches: Any) -> Array:
    import pyarrow as pa
    import pyarrow.compute as pc

    fields = {field.name: matches.field(field.name) for field in matches.type}

    def number(name: str) -> Array:
        if name not in fields:
            return np.zeros(len(matches))
        text = pc.replace_substring(fields[name], *((",", ".") if name == "second" else (":", "")))
        return np.asarray(pc.cast(pc.if_else(pc.equal(text, ""), "0", text), pa.float64()))

    def place_among(name: str, words: Sequence[str]) -> Array:
        found = pc.index_in(fields[name], pa.array(words)).fill_null(-1) if name in fields else -1
        return np.asarray(found, dtype=np.float64)

    half, hour, zone = place_among("half", ["a", "p"]), number("hour"), number("zone")
    hour = np.where(half < 0, hour, hour % 12 + 12 * half)
    clock = clock_seconds(hour, number("minute"), number("second"))
    if "zone" in fields:  # It may be in hours alone, as in +02.
        zone = np.where(np.asarray(pc.utf8_length(fields["zone"])) == 3, 100 * zone, zone)
    clock -= np.trunc(zone / 100) * 3600 + np.fmod(zone, 100) * 60
    month = number("month") + place_among("name", _MONTHS) + 1
    either, other = number("either"), number("other")
    year, day = number("year"), number("day")
    day_first = seconds_at(year, month + other, day + either, clock)
    if "either" not in fields and ("name" in fields or next(iter(fields)) == "year"):
        return np.tile(day_first, (len(DATE_ORDERS), 1))
    month_first = seconds_at(year, month + either, day + other, clock)
    year_first = seconds_at(day + either, month + other, year, clock)
    return np.array([day_first, month_first, year_first])
