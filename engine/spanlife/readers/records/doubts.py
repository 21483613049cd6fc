"""Faults of a strain record that bear on every life worked out from it.

A site stores them as codes, so that no text from a file reaches a page as a warning.
"""

from collections.abc import Iterable
from typing import Literal

from spanlife.readers.records.health import FaultKind, Finding

RecordDoubt = Literal[
    "clipped",
    "peaks_missing",
    "slow_sampling",
    "quiet",
    "stuck",
    "spikes_removed",
    "small_ranges",
    "large_ranges",
    "unit_overruled",
    "duration_overruled",
    "few_cycles",
    "spikes_kept",
    "faults_kept",
    "drift_kept",
    "drift_removed",
    "shifts_removed",
    "gaps",
    "cut_short",
    "time_unit_inferred",
]

UNDERSTATING: frozenset[RecordDoubt] = frozenset(
    {
        "clipped",
        "peaks_missing",
        "slow_sampling",
        "quiet",
        "stuck",
        "spikes_removed",
        "small_ranges",
        "cut_short",
    }
)
"""With one of these, the record may show less damage than the traffic did."""

# By the fault's kind, and whether it was left out
_OF_FAULTS: dict[tuple[FaultKind, bool], RecordDoubt] = {
    ("no_value", True): "gaps",
    ("code", True): "gaps",
    ("pause", True): "gaps",
    ("stuck", True): "stuck",
    ("dead", True): "stuck",
    ("spike", True): "spikes_removed",
    ("spike", False): "spikes_kept",
    ("shift", True): "shifts_removed",
    ("drift", True): "drift_removed",
    ("drift", False): "drift_kept",
    ("clipped", False): "clipped",
    ("quiet", False): "quiet",
}


def doubts_of(findings: Iterable[Finding]) -> list[RecordDoubt]:
    """The code of each kind of fault that was found, once."""
    return list(dict.fromkeys(_OF_FAULTS[one.kind, one.left_out] for one in findings))
