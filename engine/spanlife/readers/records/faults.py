"""A record's faults by their lines in the file, and the warning for each kind."""

from collections import defaultdict
from collections.abc import Sequence

from spanlife.readers.records.health import FaultKind
from spanlife.support.storage import Record

_LISTED = 5
# By the kind, and whether it was left out
_WARNINGS: dict[tuple[FaultKind, bool], str] = {
    ("no_value", True): "There is no number at {}. That time is left out.",
    ("code", True): "There is a logger's code for no value at {}. That time is left out.",
    (
        "stuck",
        True,
    ): "The value stands still at {}, as a stuck gauge's does. That time is left out.",
    (
        "dead",
        True,
    ): "The gauge shows neither trucks nor its usual noise at {}. That time is left out.",
    (
        "spike",
        True,
    ): "There is a spike at {}, too brief and too far out to be a truck. It is left out.",
    (
        "spike",
        False,
    ): "There may be a spike at {}. It is counted, so if it is no truck the life is too short.",
    ("shift", True): "The zero jumps at {}. The jump is taken out.",
    ("drift", True): "The drift of the zero is taken out of {}.",
    (
        "drift",
        False,
    ): "The zero drifts over {}, which adds over 10% to the damage. "
    "It is counted; if it is not real stress, take it out with --read drift=remove.",
    (
        "clipped",
        False,
    ): "The peaks are cut flat at {}, as when a gauge runs out of range. "
    "The true ranges are larger, so the life is too long.",
    (
        "quiet",
        False,
    ): "No truck stands out at {}. That time is counted, "
    "so if the gauge was dead the life is too long.",
    ("pause", True): "The clock pauses or runs back before {}. The duration leaves that out.",
}


class Fault(Record):
    kind: FaultKind
    first_line: int
    last_line: int
    left_out: bool
    """If not, it is only reported."""


def fault_warnings(faults: Sequence[Fault]) -> list[str]:
    alike = defaultdict(list)
    for fault in faults:
        alike[fault.kind, fault.left_out].append(fault)
    return [_WARNINGS[kind].format(_lines_text(its)) for kind, its in alike.items()]


def _lines_text(faults: Sequence[Fault]) -> str:
    spans = [
        f"{one.first_line}" + (f" to {one.last_line}" if one.last_line > one.first_line else "")
        for one in faults[:_LISTED]
    ]
    more = f" and {len(faults) - _LISTED:,} more places" if len(faults) > _LISTED else ""
    return f"{'line' if spans == [str(faults[0].last_line)] else 'lines'} {', '.join(spans)}{more}"
