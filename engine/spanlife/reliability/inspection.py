"""What inspections that find nothing do to the chance of failure, and when to make them."""

from collections.abc import Callable
from typing import NamedTuple, Self

import numpy as np

from spanlife.support.arrays import Array, Indices

HIDDEN = 1e-3
"""Assumed: this share of cracks is hidden from every inspection, which bounds their total worth."""


class Belief(NamedTuple):
    """Weighted possible cracks, each with the step of time by which it has failed."""

    prior_pf: Array
    """By each step, with no inspection. The cracks supply only the likelihood of the findings."""
    fails_by: Indices
    weights: Array
    missed: Array
    """The chance that every inspection so far would have missed each crack."""

    @classmethod
    def of(cls, damage: Array, prior_pf: Array, capacities: Array, weights: Array) -> Self:
        """`damage` is that done by each step, and a crack fails when it reaches its capacity."""
        return cls(prior_pf, np.searchsorted(damage, capacities), weights, np.ones_like(weights))

    def after(self, missed: Array) -> Self:
        """Once one more inspection, independent of the others, has found nothing."""
        return self._replace(missed=self.missed * missed)

    def pf(self) -> Array:
        """Bayes' rule: the prior odds, times P(none found | failed) / P(none found | sound)."""
        (failed, sound), (failed_unseen, sound_unseen) = (
            self._split(weights) for weights in (self.weights, self.weights * self.missed)
        )
        known = (failed > 0) & (sound_unseen > 0)
        ratio = np.ones_like(failed)
        ratio[known] = (failed_unseen * sound)[known] / failed[known] / sound_unseen[known]
        unseen = self.prior_pf * np.clip(ratio, HIDDEN, 1)
        pf = unseen / (unseen + (1 - self.prior_pf))
        # A step too early for any crack to fail by is no worse than the next one.
        next_known = pf[known][:1]
        if next_known.size:
            pf[failed == 0] = np.minimum(pf[failed == 0], next_known)
        return np.maximum.accumulate(pf)

    def _split(self, weights: Array) -> tuple[Array, Array]:
        by_step = np.bincount(self.fails_by, weights, self.prior_pf.size + 1).astype(np.float64)
        return np.cumsum(by_step)[:-1], np.cumsum(by_step[::-1])[::-1][1:]


class Schedule(NamedTuple):
    steps: list[int]
    """At which to inspect."""
    before: Array
    after: Array
    """Pf at each step, before and after any inspection that is made then."""
    holds_until: int | None
    """The step past which even an inspection at every step misses the target, if there is one."""


def schedule(
    belief: Belief, missed_at: Callable[[int], Array], target_pf: float, first_by: int, every: int
) -> Schedule:
    """Inspect at the last step before Pf would pass the target, or sooner if one is due.

    The first is due by the step `first_by`, and the others at most `every` steps apart. Each is
    taken to find nothing: one that finds a crack ends the plan.
    """
    pf, last = belief.pf(), belief.prior_pf.size - 1
    before, after, due = pf.copy(), pf.copy(), first_by
    steps: list[int] = []
    while True:
        too_high = np.flatnonzero(pf > target_pf)
        step = min(due, max(int(too_high[0]) - 1, 0)) if too_high.size else due
        if step >= last:
            return Schedule(steps, before, after, None)
        if steps and step <= steps[-1]:
            return Schedule(steps, before, after, steps[-1])
        belief = belief.after(missed_at(step))
        pf, due = belief.pf(), step + every
        before[step + 1 :], after[step:] = pf[step + 1 :], pf[step:]
        steps.append(step)
