"""The kinds of detail that a user picks from, and the categories that each proposes.

AASHTO's are from LRFD Table 6.6.1.2.3-1, second-hand. Where a size that decides the category is
not known, the lower category is proposed.
"""

import math
from bisect import bisect_left
from typing import Literal

from spanlife.fatigue.aashto import CATEGORIES, Category
from spanlife.support.units import MM_PER_INCH

Kind = Literal[
    "cover_plate",
    "stiffener",
    "butt_weld",
    "ground_butt_weld",
    "attachment",
    "rivets",
    "stud",
    "web_weld",
    "bolted_splice",
    "plain",
]
EUROCODE_CATEGORIES = (160, 140, 125, 112, 100, 90, 80, 71, 63, 56, 50, 45, 40, 36)
_THICK_FLANGE_MM = 100
"""Taken for a flange whose thickness is not known, on the safe side."""

_BY_KIND_ALONE: dict[Kind, Category] = {
    "stiffener": "C'",
    "butt_weld": "C",
    "ground_butt_weld": "B",
    "rivets": "D",
    "stud": "C",
    "web_weld": "B",
    "bolted_splice": "B",
    "plain": "A",
}


def proposed_aashto(
    kind: Kind,
    flange_mm: float | None = None,
    attachment_mm: float | None = None,
    attachment_thickness_mm: float | None = None,
) -> Category:
    """A cover plate's depends on the flange's thickness, and an attachment's on its own sizes."""
    if kind == "cover_plate":
        return "E" if flange_mm and _inches(flange_mm) <= 0.8 else "E'"
    if kind != "attachment":
        return _BY_KIND_ALONE[kind]
    if attachment_mm and _inches(attachment_mm) < 2:
        return "C"
    if not attachment_thickness_mm:
        return "E'"
    if attachment_mm and _inches(attachment_mm) <= min(12 * _inches(attachment_thickness_mm), 4):
        return "D"
    return "E" if _inches(attachment_thickness_mm) < 1 else "E'"


def matching_eurocode(category: Category) -> int:
    """The highest Eurocode category that is no stronger at two million cycles, to rounding.

    EN 1993-1-9 sorts details by tables of its own, which may differ by a step or two.
    """
    range_mpa = CATEGORIES[category].range_at_two_million_mpa
    return next(one for one in EUROCODE_CATEGORIES if one <= 1.002 * range_mpa)


def proposed_eurocode(
    kind: Kind,
    category: Category,
    flange_mm: float | None = None,
    attachment_mm: float | None = None,
) -> float:
    """The one that matches AASHTO's `category`, or less for the kinds that EN 1993-1-9 rates lower.

    Those ratings are assumed, and not checked against the standard, so they only ever lower it.
    """
    flange_mm = flange_mm or _THICK_FLANGE_MM
    size_effect = min(25 / flange_mm, 1) ** 0.2
    rated: dict[Kind, float] = {
        "web_weld": 100,  # As for a manual weld
        "bolted_splice": 112,
        "ground_butt_weld": math.floor(112 * size_effect),
        "butt_weld": math.floor(80 * size_effect),
        "cover_plate": (50, 45, 40, 36)[bisect_left((20, 30, 50), flange_mm)],
        "attachment": (80, 71, 63, 56)[bisect_left((50, 80, 100), attachment_mm or math.inf)],
    }
    return min(matching_eurocode(category), rated.get(kind, math.inf))


def _inches(size_mm: float) -> float:
    """Rounded, so that a size typed in inches falls on the same side of a limit as it was typed."""
    return round(size_mm / MM_PER_INCH, 6)
