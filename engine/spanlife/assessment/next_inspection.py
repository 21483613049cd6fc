"""When a detail must be looked at again, and how."""

import math
from datetime import date
from typing import Literal, Self

from spanlife.support import clock
from spanlife.support.storage import Record

INSPECT_AT = 0.5
"""The share of any time to failure at which the next inspection is due. That leaves a second
chance to act."""

InspectionMethod = Literal["ultrasonic", "magnetic"]
Bound = Literal["life", "trend", "interval"]


class NextInspection(Record):
    due: str
    """The date, as 2027-06-01."""
    years: float
    """From today until then, or 0 if it is due already."""
    interval_years: float
    """From the last inspection until then."""
    overdue: bool
    method: InspectionMethod
    """A known crack is sized by ultrasound, and any other detail is tested for one."""
    set_by: Bound
    """Half the life, half the time that the readings' trend leaves, or the owner's interval."""

    @classmethod
    def after(
        cls,
        last: float,
        today: date,
        method: InspectionMethod,
        *,
        safe_until: float,
        interval_years: float,
        trend_years: float = math.inf,
    ) -> Self:
        """`last` is when the detail was last looked at. It and `safe_until` are calendar years with
        a fraction. Every bound counts from `last`, so the date does not slip as the days pass."""
        waits: dict[Bound, float] = {
            "interval": interval_years,
            "life": INSPECT_AT * max(safe_until - last, 0),
            "trend": INSPECT_AT * trend_years,
        }
        set_by = min(waits, key=waits.__getitem__)
        due = clock.as_day(last + waits[set_by])
        waited = max(clock.as_year(today) - last, 0)
        return cls(
            due=due.isoformat(),
            years=max(waits[set_by] - waited, 0),
            interval_years=waits[set_by],
            overdue=clock.as_day(last) < due < today,
            method=method,
            set_by=set_by,
        )

    @property
    def day(self) -> date:
        return date.fromisoformat(self.due)
