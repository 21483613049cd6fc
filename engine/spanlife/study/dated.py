"""Dates as parameters, and scenarios whose answer depends on the day on which it is asked."""

import re
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import date
from typing import Any

from spanlife.study.scenario import NONE, Scenario, Text
from spanlife.support import clock
from spanlife.support.errors import InputError, quoted

EARLIEST, LATEST = date(1950, 1, 1), date(2100, 1, 1)


def day_in(text: str) -> date | None:
    with suppress(ValueError):
        if (
            re.fullmatch(r"\d{4}-\d\d-\d\d", text)
            and EARLIEST <= date.fromisoformat(text) <= LATEST
        ):
            return date.fromisoformat(text)
    return None


@dataclass(frozen=True, kw_only=True)
class Day(Text):
    def parse(self, name: str, given: object, values: Mapping[str, Any]) -> str:
        text = str(given or "").strip().removeprefix(NONE)
        if text and day_in(text) is None:
            raise InputError(f"{name}={quoted(given)}: must be {self.allowed(values)}")
        return text

    def allowed(self, values: Mapping[str, Any]) -> str:
        return "a date such as 2024-06-01"


@dataclass(frozen=True, kw_only=True)
class DatedScenario(Scenario):
    today: str = Day(
        label="Today's date",
        help="The day on which the question is asked. If it is left empty, the calendar gives it.",
        hidden=True,
    ).declare()
    day: date = field(init=False)
    """`today`, or the calendar's date. Scenarios of different days are not equal, so no cache gives
    yesterday's answer."""

    def __post_init__(self) -> None:
        super().__post_init__()
        object.__setattr__(self, "day", day_in(self.today) or clock.today())
