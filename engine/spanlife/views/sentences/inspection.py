"""The next inspection, in words."""

from spanlife.assessment.next_inspection import Bound, InspectionMethod, NextInspection
from spanlife.study.notice import Notice, decisive
from spanlife.views.sentences.numbers import day_text

REASONS: dict[Bound, str] = {
    "life": "half of the shortest life in any case considered",
    "trend": "half of the time in which the trend of the readings would fail it",
    "interval": "the longest time allowed between inspections",
}
_ACTIONS: dict[InspectionMethod, str] = {
    "ultrasonic": "Measure {} by ultrasound",
    "magnetic": "Inspect {} by magnetic particles",
}
_AT_ONCE_YEARS = 1 / 52


def inspection_text(subject: str, inspection: NextInspection) -> str:
    said = f"{_ACTIONS[inspection.method].format(subject)} {when_text(inspection)}"
    if inspection.overdue:
        return f"{said}: that has been overdue since {day_text(inspection.day)}."
    return f"{said}."


def trend_notice(trend_years: float) -> Notice:
    """For a trend that is shorter than the life, but not yet significant."""
    return decisive("short_trend", trend=trend_years).says(
        "At face value, the trend of the readings fails the crack {trend:years} after "
        "the last. That growth may be only their scatter, so the life is longer. The next reading "
        "will tell."
    )


def when_text(inspection: NextInspection) -> str:
    return "now" if inspection.years < _AT_ONCE_YEARS else f"by {day_text(inspection.day)}"
