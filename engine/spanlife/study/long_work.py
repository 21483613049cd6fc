"""Quick simulations that are too long for a shared server to run while a visitor waits.

The command line, Python and a job's worker run them on the spot. The dashboard calls
`leave_to_jobs`, and from then on they raise `NeedsJob` until a job has brought their result.
"""

from collections import OrderedDict
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from spanlife.support.arrays import Array
from spanlife.support.errors import SpanlifeError

_MOST_KEPT = 2048


class Ladder(NamedTuple):
    """One bridge and one traffic, whose multiple presence is simulated at a ladder of limits."""

    fingerprint: str
    adtt: float
    vr: float
    pfl: float


class Crossings(NamedTuple):
    """One fleet, whose trucks are driven over one span at one speed in km/h."""

    fingerprint: str
    span: int
    speed: float


Work = Ladder | Crossings


class NeedsJob(SpanlifeError):
    def __init__(self, work: Work) -> None:
        super().__init__("this site's simulation is long, so it must run as a job first")
        self.work = work


_from_jobs: OrderedDict[Work, Sequence[Array]] | None = None


def leave_to_jobs() -> None:
    """Make long simulations raise `NeedsJob` for the rest of this process."""
    global _from_jobs
    _from_jobs = OrderedDict()


def keep(work: Work, *tables: ArrayLike) -> None:
    """Remember what a job has worked out."""
    if _from_jobs is not None:
        _from_jobs[work] = [np.array(table, dtype=np.float64) for table in tables]
        if len(_from_jobs) > _MOST_KEPT:
            _from_jobs.popitem(last=False)


def from_a_job(work: Work) -> Sequence[Array] | None:
    """The tables that were kept for this work, or None if this process simulates them."""
    if _from_jobs is None:
        return None
    if (tables := _from_jobs.get(work)) is None:
        raise NeedsJob(work)
    return tables
