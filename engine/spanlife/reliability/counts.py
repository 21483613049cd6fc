"""How many of many independent parts fail."""

from collections.abc import Sequence

import numpy as np
from scipy.special import betainc, expit, gammaln, logit, rel_entr, xlog1py, xlogy

from spanlife.support.arrays import Array, Indices

_LOG_TINY = -200.0
_SHARES_OF_EDGE = np.append(0.0, expit(np.sinh(np.linspace(-5, 2.2, 250))))


def binomial(count: int, chance: Array) -> Array:
    """The chance of each number of failures from 0 to `count`, by [number, chance].

    The chances must lie strictly between 0 and 1.
    """
    failed = np.arange(count + 1)
    logs = np.outer(failed, logit(chance))
    logs += count * np.log1p(-chance)
    logs += _log_ways(count, failed)[:, np.newaxis]
    # Numbers near the smallest float would slow all arithmetic on them many times over.
    return np.asarray(np.exp(np.maximum(logs, _LOG_TINY, out=logs), out=logs))


def _log_ways(count: int, failed: Indices | int) -> Array:
    return np.asarray(gammaln(count + 1) - gammaln(failed + 1) - gammaln(count - failed + 1))


def _binomial_term(count: int, failed: int, chance: Array) -> Array:
    logs = _log_ways(count, failed) + xlogy(failed, chance) + xlog1py(count - failed, -chance)
    return np.asarray(np.exp(logs))


def at_least(least: int, counts: Sequence[int], chances: Array, negligible: Array | float) -> Array:
    """The chance that `least` or more fail, in groups of `counts` parts with `chances[group]`.

    Where Chernoff's bound puts that within `negligible` of 0 or 1, it is not worked out.
    """
    total = sum(counts)
    if not 0 < least <= total:
        return np.full(chances.shape[1:], float(least <= 0))
    mean = mean_chance(counts, chances)
    low, high = _unsettled_means(least, total, np.log(negligible))
    unsettled = (low <= mean) & (mean <= high)
    found = np.array(mean > high, dtype=np.float64)
    found[unsettled] = _exactly(least, counts, np.array([each[unsettled] for each in chances]))
    return found


def mean_chance(counts: Sequence[int], chances: Array) -> Array:
    """Of all the parts, in groups of `counts` with `chances[group]`."""
    if len(counts) == 1:
        return np.asarray(chances[0])
    return np.tensordot(counts, chances, 1) / sum(counts)


def _unsettled_means(least: int, total: int, log_negligible: Array) -> tuple[Array, Array]:
    """The mean chances below which `least` failures are out of reach, and above which they are
    certain. Failures are certain where the survivals that would prevent them are out of reach."""
    low = _out_of_reach_below(least, total, log_negligible)
    return low, 1 - _out_of_reach_below(total - least + 1, total, log_negligible)


def _out_of_reach_below(least: int, total: int, log_negligible: Array) -> Array:
    """A mean chance below which Chernoff's bound on `least` or more failures is negligible."""
    share = least / total
    means = share * _SHARES_OF_EDGE
    log_bound = -total * (rel_entr(share, means) + rel_entr(1 - share, 1 - means))
    return np.asarray(means[np.searchsorted(log_bound[1:], log_negligible)])


def _exactly(least: int, counts: Sequence[int], chances: Array) -> Array:
    """The chance of `at_least`, worked out in full.

    The smaller groups are added one part at a time, and the largest by its binomial tail.
    """
    *smaller, largest = np.argsort(counts)
    top = min(least, sum(counts) - counts[largest])
    failed = np.zeros((top + 1, chances.shape[1]))  # The last row stands for that many or more.
    failed[0] = 1
    group_of_each_part = [group for group in smaller for _ in range(counts[group])]
    for added, group in enumerate(group_of_each_part):
        reach = min(added + 1, top)
        moved = failed[:reach] * chances[group]
        failed[:reach] -= moved
        failed[1 : reach + 1] += moved
    count, chance = counts[largest], chances[largest]
    tail = betainc(least, count - least + 1, chance) if least <= count else np.zeros_like(chance)
    total = failed[0] * tail
    for others in range(1, top + 1):
        if (needed := least - others) <= count:
            tail = tail + _binomial_term(count, needed, chance)
            total += failed[others] * tail
    return np.asarray(np.minimum(total, 1))
