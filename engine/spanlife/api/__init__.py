"""What Python programs call. The command line is a thin layer over it."""

from spanlife.api.decisions import assess, limit
from spanlife.api.explore import sensitivity, solve, sweep
from spanlife.api.files import lines, rainflow, wim
from spanlife.api.sites import assessment_on, limit_on, study_on
from spanlife.api.studies import run, train, validate

__all__ = [
    "assess",
    "assessment_on",
    "limit",
    "limit_on",
    "lines",
    "rainflow",
    "run",
    "sensitivity",
    "solve",
    "study_on",
    "sweep",
    "train",
    "validate",
    "wim",
]
