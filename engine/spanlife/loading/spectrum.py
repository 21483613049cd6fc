"""A detail's stress cycles, kept so that any volume, limit and violation rate only reweights them.

Trucks arrive as a Poisson stream, so the cycles a day are a power series in the trucks a day: those
of lone trucks, plus what pairs add by sharing the bridge, plus what threes add. Each term is kept
by the weights of its trucks, since a limit lets only a share of the heavier ones through.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple, Self

import numpy as np

from spanlife.support.arrays import Array, Indices
from spanlife.support.caching import cached_property
from spanlife.surrogates.table import linear_weights
from spanlife.traffic.periods import Period

GROUP_TERMS = ((1, 1), (2, 1), (2, 2), (3, 1), (3, 2), (3, 3))
"""The trucks in a group, and how many of them at least are within the limit."""
VIOLATION_RATES = np.array([0.0, 0.03, 0.1, 0.25, 0.5, 1.0])
"""Those at which the effect of the trucks' order is kept."""
SHARED = np.array([0.0, 0.25, 0.65])
"""And the shares of the spells of traffic on the bridge that have more than one truck."""
TERMS = len(GROUP_TERMS) + SHARED.size * VIOLATION_RATES.size
DENSEST = 1.0
"""The series holds up to this mean number of trucks on the bridge."""

_SIZES, _WITHIN = np.array(GROUP_TERMS).T


class LimitTable(NamedTuple):
    """Weight limits at which the spectrum is tabulated, called its rungs."""

    limits_kn: Array
    rungs: Array
    """Where each of the `limits_kn` stands on the ladder."""
    heavier: Array
    """The share of trucks that are over each of the `limits_kn`."""


@dataclass(frozen=True, eq=False)
class Spectrum:
    ranges_mpa: Array
    terms: Array
    """Cycles per arriving truck by [term, rung, range]: the `GROUP_TERMS` at a mean of one truck on
    the bridge, then what the trucks' order adds by `SHARED` and `VIOLATION_RATES`."""
    ladder: LimitTable
    presence: float
    """The mean number of trucks on the bridge, at one truck a day."""

    @classmethod
    def measured(cls, ranges_mpa: Array, cycles_per_truck: Array) -> Self:
        """A record does not say what its trucks weighed, so no limit changes it."""
        terms = np.zeros((TERMS, 2, ranges_mpa.size))
        terms[0] = cycles_per_truck
        return cls(ranges_mpa, terms, LimitTable(np.zeros(1), np.zeros(1), np.zeros(1)), 0.0)

    @property
    def table(self) -> Array:
        """The terms, with a row for each column of `weights`."""
        return self.terms.reshape(-1, self.ranges_mpa.size)

    @cached_property
    def cubes(self) -> Array:
        """The Σ n·S³ of each row of the table."""
        return np.asarray(self.table @ self.ranges_mpa**3)

    def cycles_a_day(self, period: Period) -> Array:
        """Under the period's highest limit, with no split loads: `by_class` adds the rest.

        It is by [year, range], where each range stands for itself times the year's weight factor.

        The series takes cycles away as well as adding them, so a count can be slightly negative.
        """
        weights = self.weights(period)
        used = weights.any(axis=0)
        return np.asarray(weights[:, used] @ self.table[used])

    def trucks_on_bridge(self, period: Period) -> Array:
        """The mean number in each year."""
        limits_kn = period.limit_kn / period.weight_factor
        over = np.interp(limits_kn, self.ladder.limits_kn, self.ladder.heavier)
        return np.asarray(period.adtt * self.presence * (1 - over * (1 - period.violation_rate)))

    def weights(self, period: Period) -> Array:
        """What each row of the table counts for in a day of each year."""
        at_limit, at_top, place = self._factors([period])
        rungs = linear_weights(np.arange(float(self.terms.shape[1])), place)
        weights = at_limit.T[:, :, np.newaxis] * rungs[:, np.newaxis]
        weights[:, :, -1] += at_top.T
        return np.asarray(weights.reshape(len(weights), -1))

    def daily_sums(self, periods: Sequence[Period], sums: Array, columns: Indices) -> Array:
        """`weights @ sums` for the years of all periods, but only in each year's own columns.

        `sums` has a row for each of the table's, and `columns` a row for each year. This is far
        faster than the whole product, since a year reads only three rungs.
        """
        at_limit, at_top, place = self._factors(periods)
        sums = sums.reshape(*self.terms.shape[:2], -1)
        rung = np.minimum(place.astype(np.intp), sums.shape[1] - 2)
        upper, rung = place - rung, rung[:, np.newaxis]
        factors = np.array([at_limit * (1 - upper), at_limit * upper, at_top])
        read = sums[:, np.array([rung, rung + 1, np.full_like(rung, -1)]), columns]
        return np.asarray(np.einsum("rty,tryc->yc", factors, read))

    def _factors(self, periods: Sequence[Period]) -> tuple[Array, Array, Array]:
        """By [term, year], what counts at the limit and what at the top rung; then each year's
        place on the ladder."""
        adtt = np.concatenate([one.adtt for one in periods])
        limits_kn = np.concatenate([one.limit_kn / one.weight_factor for one in periods])
        rate = np.concatenate([np.full(one.adtt.size, one.violation_rate) for one in periods])
        crossing = np.concatenate([self.trucks_on_bridge(one) for one in periods])
        arriving = adtt * self.presence
        # Past its range the series is held to a straight line.
        held = arriving * DENSEST / np.maximum(crossing, DENSEST)
        groups = np.array([adtt, adtt * arriving, adtt * arriving * held])[_SIZES - 1]
        # This share of the trucks finds the bridge empty, and this share of those has it alone.
        empty = np.exp(-crossing)
        by_shared = adtt * empty * linear_weights(SHARED, np.minimum(1 - empty, SHARED[-1])).T
        order = np.concatenate(by_shared[:, np.newaxis] * linear_weights(VIOLATION_RATES, rate).T)

        # A group with k trucks over the limit crosses whole with probability rate**k. That is
        # rate**size for every group, and a further step for each truck that is within the limit.
        powers = np.array([np.ones_like(rate), rate, rate * rate, rate * rate * rate])
        steps = groups * (1 - rate) * powers[_SIZES - _WITHIN]
        every = groups * powers[_SIZES] * (_WITHIN == 1)[:, np.newaxis]
        place = np.interp(limits_kn, self.ladder.limits_kn, self.ladder.rungs)
        return np.concatenate([steps, order]), np.concatenate([every, 0 * order]), place
