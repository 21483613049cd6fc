"""Sampling failures that are too rare to count."""

from dataclasses import dataclass
from typing import Self

import numpy as np
from scipy.special import log_ndtr, logsumexp, ndtri_exp

from spanlife.support.arrays import Array, Indices


@dataclass(frozen=True)
class ImportanceSample:
    """Standard normal variables, drawn about design points and weighted back."""

    points: Array
    log_weights: Array

    @classmethod
    def about(cls, centres: Array, count: int, rng: np.random.Generator) -> Self:
        """Draw `count` points about each of the centres in turn.

        A point's weight allows for every centre that could have drawn it.
        """
        chosen = (np.arange(count) + rng.integers(len(centres))) % len(centres)
        points = centres[chosen] + rng.standard_normal((count, centres.shape[1]))
        over_standard = points @ centres.T - (centres**2).sum(axis=1) / 2
        return cls(points, np.log(len(centres)) - logsumexp(over_standard, axis=1))

    def probability(self, chance: Array) -> Array:
        """Pf, from whether each point fails or from its chance of failing, on the last axis.

        Points about a design point see the rarer of failure and survival well, and miss most of
        the other, which lies about the origin. Both estimates can then be tiny, so the choice is
        made between them, and not by comparing one of them with a half.
        """
        weights = np.exp(self.log_weights) / self.log_weights.size
        failure, survival = chance @ weights, (1 - chance) @ weights
        rarer = np.minimum(np.minimum(failure, survival), 0.5)
        return np.asarray(np.where(failure <= survival, rarer, 1 - rarer))


def chance_of_any(
    limits: Array, cases: Indices, members: Indices, rng: np.random.Generator
) -> Array:
    """For each row of `limits`, an unbiased estimate of the chance that some sequence fails.

    Members have independent standard normal strengths. Sequence s fails when each of
    `members[s]` is below its entry in `limits[row, cases[s]]`, so sequences can share limits. An
    infinite limit pads a short sequence.
    One sequence is made to fail, and its chance is shared among all that then do (Owen, Maximov
    and Chertkov 2019). Where failure is common, a plain draw serves.
    """
    rows = np.arange(len(limits))
    # With the rows last, a sequence's steps are whole lines of memory, which is faster.
    limits = np.ascontiguousarray(limits.T)
    log_each = log_ndtr(limits)
    so_far = np.cumsum(np.exp(log_each[cases.T].sum(axis=0)), axis=0)
    total = so_far[-1]
    chosen = (so_far < rng.random(rows.size) * total).sum(axis=0)
    strengths = rng.standard_normal((rows.size, members.max() + 1))
    forced = cases[chosen], rows[:, np.newaxis]
    below = ndtri_exp(log_each[forced] - rng.standard_exponential(forced[0].shape))
    rare = total < 1
    row, place = np.nonzero(rare[:, np.newaxis] & (limits[forced] < np.inf))
    strengths[row, members[chosen[row], place]] = below[row, place]
    by_member = np.ascontiguousarray(strengths.T)
    failing = (by_member[members.T] <= limits[cases.T]).all(axis=0).sum(axis=0)
    return np.asarray(np.where(rare, total / np.maximum(failing, 1), failing > 0))
