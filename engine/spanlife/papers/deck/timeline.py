"""What happens to a deck over its life, written as text: `50 inspection U9R=2; 50 repair`."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from spanlife.papers.deck.site import EXAMPLE_SITE, JOINTS
from spanlife.study.scenario import Text
from spanlife.support.errors import InputError, quoted, unknown

MOST_ROWS = 30
LARGEST_CUT = 90
EVENTS = {
    "inspection": "Inspection",
    "repair": "Repair all cracks found",
    "traffic": "Change of traffic model",
    "cut-weight": "Cut in weight",
    "cut-volume": "Cut in volume",
}
"""The label of each kind of event. Within a year they happen in this order."""

# Heng et al. 2019, §5.2.4 and Table 6
NO_CRACKS = "30 inspection; 50 inspection; 70 inspection"
CRACKS_FOUND = "30 inspection; 50 inspection U9R=2 U12L=3; 70 inspection U7L=1 U9R=5 U12L=7"


class Row(NamedTuple):
    """A row of the timeline as it was typed, whether or not it makes sense."""

    year: str
    event: str
    detail: str

    def __str__(self) -> str:
        return " ".join(" ".join(self).replace(";", " ").split())


@dataclass(frozen=True)
class Event:
    row: int
    year: int
    kind: str
    cracks: tuple[tuple[str, int], ...] = ()
    """The number of new cracks found on each joint line."""
    traffic: str = ""
    percent: float = 0.0

    def __str__(self) -> str:
        detail = " ".join(f"{joint}={count}" for joint, count in self.cracks) or self.traffic
        detail = f"{self.percent:.10g}" if self.kind.startswith("cut") else detail
        return str(Row(str(self.year), self.kind, detail))

    def fault(self, reason: str) -> InputError:
        return InputError(f"timeline row {self.row} ({quoted(self)}): {reason}")


@dataclass(frozen=True, kw_only=True)
class TimelineParameter(Text):
    def parse(self, name: str, given: object, values: Mapping[str, Any]) -> str:
        if isinstance(given, list | tuple) and all(isinstance(row, str) for row in given):
            given = ";".join(given)
        if not isinstance(given, str | None):
            raise InputError(f"{name}={quoted(given)}: must be {self.allowed(values)}")
        return "; ".join(map(str, events_in(given or "")))

    def allowed(self, values: Mapping[str, Any]) -> str:
        return "rows such as '50 inspection U9R=2; 50 repair'"


def rows_in(text: str) -> list[Row]:
    parts = [row.split(maxsplit=2) for row in re.split(r"[;\n]", text) if row.strip()]
    return [] if text.strip() == "none" else [Row(*row, *[""] * (3 - len(row))) for row in parts]


def events_in(text: str) -> list[Event]:
    """The checked events in a timeline, in the order of their rows."""
    rows = rows_in(text)
    if len(rows) > MOST_ROWS:
        raise InputError(f"timeline: it has {len(rows)} rows, and the limit is {MOST_ROWS}")
    events = []
    for number, row in enumerate(rows, start=1):
        try:
            events.append(_event(number, row))
        except InputError as error:
            raise InputError(f"timeline row {number} ({quoted(row)}): {error}") from None
    return events


def in_order(events: Sequence[Event]) -> list[Event]:
    return sorted(events, key=lambda event: (event.year, list(EVENTS).index(event.kind)))


def _event(number: int, row: Row) -> Event:
    kind, detail = row.event.lower(), row.detail.strip()
    if not re.fullmatch(r"[0-9]{1,6}", row.year):
        raise InputError("it must start with a whole year, from 0 to the horizon")
    year = int(row.year)
    if kind not in EVENTS:
        raise unknown("event", row.event, EVENTS)
    if kind == "inspection":
        if year == 0:
            raise InputError("an inspection must be in year 1 or later")
        return Event(number, year, kind, cracks=_cracks(detail))
    if kind == "traffic":
        if detail.lower() not in EXAMPLE_SITE.traffic:
            raise unknown("traffic model", detail, EXAMPLE_SITE.traffic)
        return Event(number, year, kind, traffic=detail.lower())
    if kind == "repair":
        if detail:
            raise InputError("a repair mends every crack found so far, and takes no detail")
        return Event(number, year, kind)
    percent = detail.removesuffix("%").strip()
    if (
        not re.fullmatch(r"[0-9]+(\.[0-9]{0,4})?|\.[0-9]{1,4}", percent)
        or float(percent) > LARGEST_CUT
    ):
        raise InputError(f"a cut must be a percentage from 0 to {LARGEST_CUT}")
    return Event(number, year, kind, percent=float(percent))


def _cracks(detail: str) -> tuple[tuple[str, int], ...]:
    found: dict[str, int] = {}
    for entry in re.sub(r"\s*[=:]\s*", "=", detail).replace(",", " ").split():
        joint, _, count = entry.upper().partition("=")
        if joint not in JOINTS:
            raise InputError(
                f"'{quoted(joint)}' is no joint line: they run from {JOINTS[0]} to {JOINTS[-1]}"
            )
        if not re.fullmatch(r"[0-9]{1,9}", count):
            raise InputError(f"the cracks on {joint} must be a count of 0 or more, as in {joint}=2")
        if joint in found:
            raise InputError(f"it names {joint} twice")
        found[joint] = int(count)
    return tuple((joint, found[joint]) for joint in JOINTS if found.get(joint))
