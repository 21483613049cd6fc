"""Today's date, and dates as years with a fraction. Nothing else reads the calendar."""

import math
from datetime import date, timedelta


def today() -> date:
    return date.today()


def as_year(day: date) -> float:
    """1 January 2024 is 2024.0, and 2 July 2024 is 2024.5."""
    return day.year + (day - date(day.year, 1, 1)).days / _days_in(day.year)


def as_day(year: float) -> date:
    """The day that a year with a fraction falls on."""
    whole = math.floor(year)
    return date(whole, 1, 1) + timedelta(days=math.floor((year - whole) * _days_in(whole) + 1e-6))


def _days_in(year: int) -> int:
    return (date(year + 1, 1, 1) - date(year, 1, 1)).days
