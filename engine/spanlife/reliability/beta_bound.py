"""The β-bound search for a structure's likely failure sequences (Lu et al. 2020, eq. 10)."""

import math
from collections.abc import Callable, Sequence

import numpy as np
from scipy.special import log_ndtr

from spanlife.reliability.systems import Planes, beta_of_log, log_all_fail

Path = tuple[int, ...]
"""Members in the order in which they fail."""

NEGLIGIBLE = 1e-5
"""A path this much less likely than a finished sequence is not followed."""
ALL_BUT_CERTAIN = -3.0
"""Once a next failure has this conditional β, all others together could add only 0.1%."""


def failure_sequences(
    planes_after: Callable[[Path], Planes], ends: Callable[[Path], bool], widths: Sequence[float]
) -> list[Path]:
    """The paths to system failure, with one level for each of the `widths`.

    `planes_after` gives every member's limit state once a path has failed, with an infinite β for
    a member that cannot fail. After each path, the members whose conditional β is within that
    level's width of the least are followed. `ends` says whether a shorter path is enough.
    """
    found: list[Path] = []
    floor = -math.inf

    def follow(path: Path, failed: Planes, log_path: float) -> None:
        nonlocal floor
        planes = planes_after(path)
        members = np.flatnonzero(log_ndtr(-planes.beta) > floor)
        if members.size == 0:
            return
        joined = Planes(
            *(
                np.concatenate([np.repeat(old[None], members.size, 0), new[members, None]], axis=1)
                for old, new in zip(failed, planes, strict=True)
            )
        )
        log_longer = log_all_fail(joined.beta, joined.correlation)
        conditional = beta_of_log(log_longer - log_path)
        if (certain := conditional < ALL_BUT_CERTAIN).any():
            followed = np.where(certain, planes.beta[members], np.inf).argsort(kind="stable")[:1]
        else:
            within = conditional <= conditional.min() + widths[len(path)]
            followed = np.argsort(conditional)[: within.sum()]
        for index in followed:
            longer = (*path, int(members[index]))
            if log_longer[index] < floor:
                break
            if len(longer) == len(widths) or ends(longer):
                found.append(longer)
                floor = max(floor, log_longer[index] + math.log(NEGLIGIBLE))
            else:
                follow(longer, Planes(joined.beta[index], joined.alpha[index]), log_longer[index])

    follow((), Planes(*(part[:0] for part in planes_after(()))), 0.0)
    return found
