"""How long will this bridge stay safe under these trucks, and what weight limit should it carry?

The names here are the whole public interface. Everything in the subpackages may change.
"""

from spanlife.api import (
    assess,
    limit,
    lines,
    rainflow,
    run,
    sensitivity,
    solve,
    sweep,
    train,
    validate,
    wim,
)
from spanlife.sites.site import Site
from spanlife.study.result import Result
from spanlife.support.errors import InputError, SpanlifeError
from spanlife.support.version import __version__

__all__ = [
    "InputError",
    "Result",
    "Site",
    "SpanlifeError",
    "__version__",
    "assess",
    "limit",
    "lines",
    "rainflow",
    "run",
    "sensitivity",
    "solve",
    "sweep",
    "train",
    "validate",
    "wim",
]
