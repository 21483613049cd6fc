"""The advice on a weight limit, in words."""

import math
from datetime import timedelta

from spanlife.studies.limit.measurements import day_in, measurements_in
from spanlife.studies.limit.meeting import Meeting
from spanlife.studies.wording import chance_text, limit_text, years_text


def answer(meeting: Meeting) -> str:
    advice, scenario = meeting.advice, meeting.scenario
    life, wanted = (
        _life_text(meeting, advice.life_years),
        f"{scenario.years:g} more year{'s' * (scenario.years != 1)}",
    )
    if advice.outcome == "no_limit_needed":
        return (
            f"No limit is needed for {wanted}: the girder stays within the target risk for {life}."
        )
    if advice.gvwl:
        return f"For {wanted}, post a limit of {limit_text(advice.gvwl)}."
    if advice.life_years == 0:
        return "No limit can help: the girder has reached the target risk already."
    if advice.vr_needed is None:
        return f"No limit gives {wanted}, even if every truck obeys it. The best gives {life}."
    return (
        f"No limit gives {wanted} while {100 * scenario.vr:g}% of overweight trucks cross anyway."
    )


def remarks(meeting: Meeting) -> list[str]:
    advice = meeting.advice
    life, unlimited = (
        _life_text(meeting, years) for years in (advice.life_years, advice.life_without_limit)
    )
    if advice.gvwl:
        return [
            f"The girder then stays within the target risk for {life}, against {unlimited} with "
            "no limit.",
            f"It turns away {advice.trucks_turned_away:,.0f} trucks a day, with "
            f"{chance_text(advice.tonnage_turned_away)} of the tonnage.",
        ]
    if advice.best_gvwl and advice.vr_needed is not None:
        return [
            f"The violators use up the life: even {limit_text(advice.best_gvwl)} gives only "
            f"{life}.",
            f"That limit would do if at most {advice.vr_needed:.0%} of overweight trucks crossed.",
        ]
    return []


def inspection(meeting: Meeting) -> str:
    advice, scenario = meeting.advice, meeting.scenario
    years = advice.next_inspection_years
    if years < 1 / 12:
        return "Inspect the crack now."
    days = [one.day for one in measurements_in(scenario.measured)]
    last = max(days, default=day_in(scenario.found_on))
    by = f", by {last + timedelta(days=math.floor(365.25 * years)):%B %Y}" if last else ""
    under = (
        "the limit advised" if advice.gvwl else "the limit posted" if scenario.gvwl else "no limit"
    )
    return (
        f"Under {under}, inspect the crack again within {years_text(years)}{by}. That is half of "
        "the life left. Any shorter interval that your code requires comes first."
    )


def learnt(meeting: Meeting, unmeasured: Meeting) -> str:
    """What the later measurements changed, beside the same case without them."""
    assert meeting.update
    limit, since = meeting.scenario.limit_kn, meeting.scenario.history[-1][0]
    expected = unmeasured.life(limit)
    before = _life_text(meeting, None if math.isinf(expected) else max(expected - since, 0))
    return (
        "From the last measurement, the present case lasts "
        f"{_life_text(meeting, meeting.life(limit))}. "
        f"The first alone would have left {before}. The steel now seems to crack "
        f"{meeting.update.paris_ratio:.2f} times as fast as was assumed."
    )


def _life_text(meeting: Meeting, life: float | None) -> str:
    if life is None or math.isinf(life):
        return f"at least {meeting.scenario.horizon} years"
    return years_text(life)
