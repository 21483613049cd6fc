"""Failure probability from counted failures, with its confidence band."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Self

import numpy as np
from scipy.special import betaincinv

from spanlife.reliability.index import failure_probability
from spanlife.support.arrays import Array, Indices

CONFIDENCE = 0.95
_RULE_OF_THREE = 3
_FAILURES_AT_TARGET = 20


@dataclass(frozen=True)
class FailureCounts:
    """How many of the samples have failed by each time."""

    failures: Indices
    samples: int
    bracket: tuple[Indices, Indices] | None = None
    """The failures at the two confidence limits of the load, if that was estimated too."""

    @classmethod
    def from_batches(cls, counts: Sequence[Indices], samples: int) -> Self:
        """From each batch's failures at the load's lower limit, its estimate and its upper."""
        fewest, failures, most = np.sum(counts, axis=0)
        return cls(failures, samples, (fewest, most))

    @property
    def pf(self) -> Array:
        """The share that failed, kept one `resolution` from 0 and 1 so that β stays finite."""
        least = resolution(self.samples)
        return np.clip(self.failures / self.samples, least, 1 - least)

    def band(self) -> tuple[Array, Array]:
        """Exact two-sided confidence limits on Pf (Clopper and Pearson)."""
        fewest, most = self.bracket or (self.failures, self.failures)
        return self._lower_limit(fewest), 1 - self._lower_limit(self.samples - most)

    def _lower_limit(self, count: Indices) -> Array:
        limit = betaincinv(np.maximum(count, 1), self.samples - count + 1, (1 - CONFIDENCE) / 2)
        return np.where(count > 0, limit, 0.0)


def resolution(samples: int) -> float:
    """The 95% upper bound on Pf when no sample fails: the least that the samples can show."""
    return _RULE_OF_THREE / samples


def samples_to_resolve(target_beta: float) -> int:
    """The fewest samples that see enough failures to place the year in which a target is missed."""
    return math.ceil(_FAILURES_AT_TARGET / float(failure_probability(target_beta)))
