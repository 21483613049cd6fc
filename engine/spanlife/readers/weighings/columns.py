"""The roles that a table's columns can have, and those that their headings propose."""

import re

from spanlife.readers.tables.headings import LENGTHS_M, WEIGHTS_KN
from spanlife.readers.tables.sheet import Sheet
from spanlife.readers.tables.vocabulary import words_in

ROLES = {
    "ignore": "Not used",
    "time": "Date or time",
    "year": "Year",
    "month": "Month",
    "day": "Day",
    "hour": "Hour",
    "minute": "Minute",
    "second": "Second",
    "station": "Station",
    "direction": "Direction",
    "lane": "Lane",
    "class": "Class",
    "count": "Axle count",
    "gross": "Gross weight",
    "axle": "Axle load",
    "left": "Left wheel's load",
    "right": "Right wheel's load",
    "wheel": "Wheel load",
    "spacing": "Axle spacing",
}
LOADS = ("axle", "left", "right", "wheel")
CALENDAR = ("year", "month", "day", "hour", "minute", "second")

_LOAD = r"(weights?|wt|wgt|wght|w|loads?|mass)"
_AXLE = r"(axles?|axl|ax)"
_NUMBER = r"(n|no|nr|num|number|total|count|cnt|volume)"
# The first that fits a heading's words decides.
_PATTERNS = {
    "ignore": r"\b(plate|licen[cs]e|limit|legal|allowed|over\w*|esals?|speed|group|temp\w*"
    r"|track|width|pos(ition)?|offset|error|flag|tare|net|payload|zone|headway|length"
    r"|wheel ?base(?! \d+ \d)|week\w*|mean|max|(in|off|cross) ?lane|lane change)\b",
    "spacing": r"(\b(spacings?|spaces?|spc|sp|dis|dist(ance)?|gaps?|asp|axsp|as|s|d)\b.*\d)"
    r"|(\d.*\b(spacing|space|distance|gap)\b)|(axle ?spac\w+ \d)|(base \d+ \d)"
    rf"|^{_AXLE} \d.* (m|cm|mm|ft|in)$",
    "left": r"\d.*\b(left|l|lt|lw)\b|\b(left|lw|wl|lwt|l wheel)\b.*\d",
    "right": r"\d.*\b(right|r|rt|rw)\b|\b(right|rw|wr|rwt|r wheel)\b.*\d",
    "wheel": r"\bwheel\w*\b.*\d",
    "gross": rf"\b(gvw|gvm|gw|gross\w*|(total|tot|vehicle|truck) ?{_LOAD}|{_LOAD} total)\b",
    "axle": rf"^({_AXLE} ?{_LOAD}?|{_LOAD}( \w+)?|aw|axw|a|p) \d\d?\b|^{_AXLE} \d|^\d+ {_AXLE}\b",
    "count": rf"^({_NUMBER}( ?of)? ?)?{_AXLE}( ?{_NUMBER})?$",
    "class": r"\b(class\w*|cls|category|cat|type|(veh|vehicle|fhwa)(class|type))\b",
    "lane": r"\b(lane\w*|ln)\b",
    "direction": r"\bdirection\b",
    "station": r"\b(station|site)(id|no)?\b",
    "time": r"\b(date\w*|time\w*|when)\b",
    "year": r"^(year|yr|yyyy)$",
    "month": r"^(month|mon|mo)$",
    "day": r"^(day|dd)$",
    "hour": r"^(hours?|hr|hh)$",
    "minute": r"^(minutes?|min)$",
    "second": r"^(seconds?|sec|ss)$",
}
_UNIT_WORDS = {unit.lower() for unit in (*WEIGHTS_KN, *LENGTHS_M)} | {"lbs", "kips"}


def column_key(column: int) -> str:
    """The name under which a user corrects a column's role."""
    return f"column{column + 1}"


def proposed_roles(sheet: Sheet) -> list[str]:
    """Empty where a heading proposes nothing, and `ignore` where it names something else."""
    words = [words_in(heading) for heading in sheet.headings]
    roles = [
        next((role for role, pattern in _PATTERNS.items() if re.search(pattern, text)), "")
        for text in words
    ]
    for column, text in enumerate(words):
        if not roles[column] and "gross" not in roles and re.match(rf"{_LOAD}\b", text):
            roles[column] = "gross"
    return roles


def is_a_bare_weight(heading: str) -> bool:
    """It names a weight, and does not say that it is the whole vehicle's."""
    words = words_in(heading)
    return bool(re.match(rf"{_LOAD}\b", words)) and not re.search(_PATTERNS["gross"], words)


def stem_of(heading: str) -> str | None:
    """What a heading shares with the others of its series: `W1 (kg)` and `W2` both give `w`. It is
    None if the heading has no number."""
    words = words_in(re.sub(r"[(\[\uff08]\D.*|[(\[][\d.,/]+ ?[^\W\d].*", "", heading)).split()
    if not any(map(str.isdecimal, words)):
        return None
    first, *rest = [word for word in words if not word.isdecimal()] or [""]
    return " ".join([first, *(word for word in rest if word not in _UNIT_WORDS)])


def numbers_in(heading: str) -> tuple[str, ...]:
    """The numbers of the axles that a heading names."""
    without_unit = re.sub(r"[(\[\uff08][\d.,/ ]*[^\W\d][^)\]\uff09]*", " ", heading)
    return tuple(filter(str.isdecimal, words_in(without_unit).split()))


def in_axle_order(sheet: Sheet, columns: list[int]) -> list[int]:
    """By the number in each heading if they all differ, and else as they stand."""
    numbers = [re.search(r"\d+", sheet.headings[column][:200]) for column in columns]
    found = [int(number[0]) for number in numbers if number]
    if len(set(found)) < len(columns):
        return columns
    return [column for _, column in sorted(zip(found, columns, strict=True))]
