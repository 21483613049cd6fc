"""Dated measurements of one crack, written as text: `2025-06-01 8.4; 2026-06-01 8.9`."""

import math
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from datetime import date
from typing import Any, NamedTuple

from spanlife.study.dated import day_in
from spanlife.study.scenario import NONE, Text, as_text
from spanlife.support.errors import InputError, quoted

MOST_MEASUREMENTS = 20


class Measurement(NamedTuple):
    day: date
    depth_mm: float

    def __str__(self) -> str:
        return f"{self.day} {as_text(self.depth_mm)}"


def measurements_in(text: str) -> list[Measurement]:
    found = []
    for number, row in enumerate(filter(str.strip, text.split(";")), start=1):
        day, _, rest = row.strip().partition(" ")
        depth = math.nan
        with suppress(ValueError):
            depth = float(rest)
        if (when := day_in(day)) is None or not 0 < depth < math.inf:
            raise InputError(
                f"measured, row {number} ({quoted(row.strip())}): must be a date and a depth in "
                "mm, as in 2025-06-01 8.4"
            )
        found.append(Measurement(when, depth))
    if len(found) > MOST_MEASUREMENTS:
        raise InputError(
            f"measured: it has {len(found)} rows, and the limit is {MOST_MEASUREMENTS}"
        )
    return found


@dataclass(frozen=True, kw_only=True)
class Measurements(Text):
    def parse(self, name: str, given: object, values: Mapping[str, Any]) -> str:
        rows = given if isinstance(given, list | tuple) else [given or ""]
        return "; ".join(map(str, measurements_in(";".join(map(str, rows)).removeprefix(NONE))))

    def allowed(self, values: Mapping[str, Any]) -> str:
        return "rows such as '2025-06-01 8.4; 2026-06-01 8.9'"
