"""A known crack's life and an uncracked detail's inspection plan, in words."""

import math
from collections.abc import Mapping
from datetime import date
from typing import Any

from spanlife.assessment.cracks.known import Ending
from spanlife.assessment.cracks.result import CrackLife, Plan
from spanlife.assessment.result import Assessment
from spanlife.reliability.detection import Method
from spanlife.support.errors import printable
from spanlife.views.sentences.inspection import inspection_text, when_text
from spanlife.views.sentences.numbers import chance_text, day_text, listed, years_text
from spanlife.views.sentences.wording import Rows

INSPECTIONS: dict[Method, str] = {"visual": "Visual", "magnetic": "Magnetic particle"}
ENDINGS: dict[Ending, str] = {
    "fracture": "brittle fracture",
    "collapse": "plastic collapse",
    "through": "growth through the plate",
}
SOURCES: dict[str, str] = {
    "size": "The crack's size",
    "stress": "The stress at the detail",
    "intensity": "The stress intensity",
    "growth": "The rate of growth",
    "toughness": "The steel's toughness",
    "fracture_model": "Residual stress, failure line",
    "curve": "The scatter of the S-N curve",
    "miner": "Miner's sum",
}
_MEASUREMENTS: dict[str, str] = {
    "size": "size the crack in depth and length, by ultrasound",
    "stress": "measure the strains at the detail",
    "intensity": "work out the stress intensity by finite elements",
    "growth": "measure the crack again, to learn how fast it grows",
    "toughness": "test the steel's toughness",
}
_MOST_DATES = 12


def crack_outcome(crack: CrackLife | None, horizon: int, today: date) -> str:
    """What follows the detail's name in the answer."""
    if crack is None:
        return "it has a crack whose life cannot be worked out. Have it assessed or repaired now."
    if crack.grows_too_fast:
        return "its crack grows faster than the model can explain. Repair it now."
    if crack.life_years == 0:
        cause = f", mainly by {ENDINGS[crack.ends_by]}" if crack.ends_by else ""
        return (
            f"its crack is past the target risk already, with a chance of failure of "
            f"{chance_text(crack.pf_now)}{cause}. Repair it now."
        )
    span = years_text(horizon if crack.life_years is None else crack.life_years)
    start = date.fromisoformat(crack.counts_from)
    since = "" if start == today else f" from {day_text(start)}"
    assumed = "" if crack.is_dated else f", if it was measured {'then' if since else 'today'}"
    return (
        f"its crack stays within the target risk for {'over ' * (crack.life_years is None)}{span}"
        f"{since}{assumed}. {inspection_text('it', crack.next_inspection)}"
    )


def crack_remarks(crack: CrackLife) -> list[str]:
    found = []
    if crack.life_years != 0:
        cause = (
            f" If it fails, {ENDINGS[crack.ends_by]} is the likeliest way." if crack.ends_by else ""
        )
        found.append(f"The crack's chance of failure today is {chance_text(crack.pf_now)}.{cause}")
    elif not crack.grows_too_fast:
        found.append(
            f"The chance is {chance_text(crack.pf_now)} that the plate would fail under the "
            "heaviest truck on the coldest day. No weight limit lowers it, since a sign does not "
            "stop every truck."
        )
    if crack.held_to_new_life:
        return [
            *found,
            "The growth law would have this crack outlast a new detail, which tests do not bear "
            "out. So it is given the S-N life of the same detail when new.",
        ]
    return found + ([shares_text(crack.shares)] if crack.shares else [])


def shares_text(shares: Mapping[Any, float]) -> str:
    """Which measurement is most worth making."""
    best = max((name for name in _MEASUREMENTS if name in shares), key=shares.__getitem__)
    return (
        f"It is most useful to {_MEASUREMENTS[best]}: that uncertainty drives "
        f"{shares[best]:.0%} of the risk."
    )


def plan_text(plan: Plan) -> str:
    method = f"{INSPECTIONS[plan.method]} inspection"
    if not plan.holds:
        if last := plan.inspect_at[-1]:
            return f"{method} cannot hold the target beyond {years_text(last)}, even quarterly."
        return f"{method} cannot hold the target, even if it is made now."
    span, count = years_text(plan.years[-1]), len(plan.inspect_at)
    if not count:
        return f"{method} is not due within {span}."
    visits = "one visit," if count == 1 else f"{count} visits, the first"
    return f"{method} holds the target for {span} with {visits} {_within(plan.inspect_at[0])}."


def plans_text(plans: tuple[Plan, ...]) -> str:
    outcome = "This assumes that nothing is found."
    if not any(plan.holds for plan in plans):
        outcome = "Retrofit the detail, or lower its stress."
    return " ".join([*map(plan_text, plans), outcome])


def routine_text(longest_years: float) -> str:
    """For plans whose visits the risk does not call for."""
    return (
        "The detail holds the target even with no inspection. These dates only keep to the "
        f"longest time allowed between inspections, {years_text(longest_years)}."
    )


def crack_rows(assessment: Assessment) -> Rows:
    horizon = float(assessment.inputs["horizon"] or 0)
    rows = [
        ["Known crack", "Life", "Chance of failure today", "Likeliest failure", "Measure again"]
    ]
    for detail in assessment.details:
        if crack := detail.crack:
            life, when = f"Over {years_text(horizon)}", when_text(crack.next_inspection)
            if crack.life_years is not None:
                life = years_text(crack.life_years).capitalize()
            rows.append(
                [
                    printable(detail.name),
                    "Repair now" if crack.life_years == 0 else life,
                    "Not known" if crack.grows_too_fast else chance_text(crack.pf_now).capitalize(),
                    ENDINGS[crack.ends_by].capitalize() if crack.ends_by else "–",
                    "Overdue" if crack.next_inspection.overdue else when[0].upper() + when[1:],
                ]
            )
    return rows


def plan_rows(plans: tuple[Plan, ...], start: float) -> Rows:
    """Every date of every plan, which counts from this calendar year with its fraction."""
    rows = [["Method", "Years from now", "In the years"]]
    for plan in plans:
        dates = ", ".join(f"{at:g}" if at else "now" for at in plan.inspect_at) or "None is due"
        years = ", ".join(map(str, sorted({math.floor(start + at) for at in plan.inspect_at})))
        ending = "" if plan.holds else ", and then it cannot hold the target"
        rows.append([INSPECTIONS[plan.method], dates + ending, years or "–"])
    return rows


def plan_summary_rows(assessment: Assessment) -> Rows:
    """For an assessment that has its plans."""
    rows = [["Detail", *(f"{name} (years from now)" for name in INSPECTIONS.values())]]
    rows += [
        [printable(detail.name), *map(_plan_cell, detail.plans)]
        for detail in assessment.details
        if detail.plans
    ]
    return rows


def _plan_cell(plan: Plan) -> str:
    if not plan.holds:
        return "Cannot hold the target"
    dates = [f"{at:g}" if at else "now" for at in plan.inspect_at]
    if len(dates) > _MOST_DATES:
        return listed([*dates[:6], f"{len(dates) - 6} more"])
    return ", ".join(dates) or "None is due"


def _within(years: float) -> str:
    return f"within {years_text(years)}" if years >= 1 / 12 else "now"
