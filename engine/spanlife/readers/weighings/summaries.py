"""Telling a table of vehicles from one whose rows are something else."""

import re

import numpy as np

from spanlife.readers.tables.vocabulary import words_in
from spanlife.readers.weighings.columns import CALENDAR, LOADS, proposed_roles
from spanlife.readers.weighings.evidence import Evidence

_MEAN_WEIGHT = r"\b(mean|median)\b.*\b(gvw|gross|weight|mass)|\b(gvw|gross|weight|mass)\b.*\bmean\b"
_VOLUME = (
    r"^((total|number|no|n|num|count|veh|vehicle|truck|traffic) )*"
    r"(count|volume|flow|frequency|vehicles|trucks|lorries|hgvs|adtt|aadt|adt|qty|observations)"
    r"( (vehicles|trucks|volume))?$"
)
_OF_A_VEHICLE = {"gross", "count", "spacing"}
_PERIOD = r"\d:\d\d ?(?:-|–|~|to|bis) ?(\d\d?:\d\d)"


def why_not_vehicles(evidence: Evidence, roles: list[str]) -> str | None:
    """The rest of a sentence about the file, if its rows are not one vehicle each."""
    sheet, values = evidence.sheet, evidence.values
    words = [words_in(heading) for heading in sheet.headings]
    has_loads = sum(role in LOADS for role in roles) > 1
    weights = [c for c, role in enumerate(roles) if role == "gross"] or (
        [] if has_loads else range(len(roles))
    )
    if means := [column for column in weights if re.search(_MEAN_WEIGHT, words[column])]:
        return f"is a summary of many vehicles in each row, since column {means[0] + 1} is a mean"
    whole = [column for column in evidence.numeric() if not (values[:, column] % 1).any()]
    for column in whole:
        if (
            not has_loads
            and roles[column] in ("ignore", "count")
            and _numbers_axles(values[:, column])
        ):
            return f"has a row for each axle, which column {column + 1} numbers"
    proposed, on_a_grid = proposed_roles(sheet), _is_on_a_grid(evidence, roles)
    for column in whole:
        steps = np.diff(values[:, column])
        counts = roles[column] == "ignore" and values[:, column].max() > 1 and not (steps > 0).all()
        is_named = bool(re.search(_VOLUME, words[column]))
        # Axle loads speak for vehicles, so it then takes both signs.
        either = is_named or (on_a_grid and not proposed[column])
        if counts and (is_named and on_a_grid if has_loads else either):
            return f"is a summary of many vehicles in each row, which column {column + 1} counts"
    if on_a_grid and _has_periods(evidence, roles, proposed):
        return "is a table of counts or means, with a row for each period of time"
    if not has_loads and _is_a_histogram(evidence, roles, proposed):
        return "is a summary with a row for each band of weight"
    if not has_loads and _has_rows_in_bunches(evidence, roles):
        return "has several weights at each instant, as a table with a row for each axle does"
    return None


def _has_periods(evidence: Evidence, roles: list[str], proposed: list[str]) -> bool:
    """The rows have times such as `08:00 - 08:15`, or a time of day and nothing of a vehicle's."""
    stamps = _stamps(evidence, roles)
    ends = {end for stamp in stamps for end in re.findall(_PERIOD, stamp)}
    clocks = {clock for stamp in stamps for clock in re.findall(r"\d:\d\d", stamp)}
    # Counts have a total too, so a column that only adds up the others is no sign of a vehicle.
    signs = {role for role in roles if role != "gross" or "gross" in proposed} & _OF_A_VEHICLE
    # A time zone looks like a period's end, but it has at most two values.
    return len(ends) > 2 or (len(clocks) > 2 and not signs)


def _is_a_histogram(evidence: Evidence, roles: list[str], proposed: list[str]) -> bool:
    """The weights rise in even steps with no times, beside numbers that go up and down."""
    if "gross" not in roles or {"time", *CALENDAR} & set(roles):
        return False
    steps = np.diff(evidence.values, axis=0)
    bands = steps[:, roles.index("gross")]
    others = [c for c in evidence.numeric() if roles[c] == "ignore" and not proposed[c]]
    is_even = bands.size >= 4 and bands[0] > 0 and np.allclose(bands, bands[0])
    return bool(is_even and (steps[:, others] < 0).any())


def _has_rows_in_bunches(evidence: Evidence, roles: list[str]) -> bool:
    """Nearly every time, given to the second, has from 2 to 20 rows of unlike weights."""
    stamps = _stamps(evidence, roles)
    seconds = {second for stamp in stamps for second in re.findall(r":\d\d:(\d\d)", stamp)}
    if "gross" not in roles or len(seconds) < 10:
        return False
    weighings = set(zip(stamps, evidence.values[:, roles.index("gross")].tolist(), strict=True))
    rows = np.unique([stamp for stamp, _ in weighings], return_counts=True)[1]
    return bool(np.mean((rows >= 2) & (rows <= 20)) > 0.95 and np.ptp(rows) > 1)


def _stamps(evidence: Evidence, roles: list[str]) -> list[str]:
    timed = [column for column, role in enumerate(roles) if role in ("time", *CALENDAR)]
    return [" ".join(row[column] for column in timed) for row in evidence.sheet.sample]


def _numbers_axles(numbers: np.ndarray) -> bool:
    """As in 1, 2, 1, 2, 3, 4, 5, 1, 2, or the same from 0."""
    numbers = numbers + (numbers.min() == 0)
    goes_on, starts = np.diff(numbers) == 1, (numbers[1:] == 1) & (numbers[:-1] > 1)
    lasts = set(numbers[:-1][starts].tolist())
    return len(lasts) > 1 and max(lasts) <= 20 and bool(np.mean(goes_on | starts) > 0.98)


def _is_on_a_grid(evidence: Evidence, roles: list[str]) -> bool:
    """Whether every time is on a grid of five minutes, and has as many rows as the next."""
    stamps = _stamps(evidence, roles)
    clocks = [
        clock for stamp in stamps for clock in re.findall(r"\d:(\d\d)(?::(\d\d))?", stamp)[:1]
    ]
    if len({(int(minute) % 5, int(second or 0)) for minute, second in clocks}) > 1:
        return False
    rows = np.unique(stamps, return_counts=True)[1]
    return rows.size >= 12 and bool(np.mean(rows == np.median(rows)) > 0.9)
