"""The gross weights of the trucks that cross, once a limit has turned some away."""

import math
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np
from scipy.special import log_ndtr, ndtr, ndtri

from spanlife.support.arrays import Array, Indices
from spanlife.traffic.fleet import Fleet


@dataclass(frozen=True)
class CrossingWeights:
    """A sum of slices of normal densities, per truck that arrives.

    Each weight mode gives two slices: its legal trucks, and its violators. The total is the share
    of trucks that cross. Given several limits, the bounds have a row for each, and so do `share`
    and `class_moments`; `density` and `quantiles` take one limit.
    """

    truck_class: Indices
    scale: Array
    mean_kn: Array
    deviation_kn: Array
    lower_kn: Array
    upper_kn: Array

    @property
    def share(self) -> Array:
        """The share of arriving trucks that cross."""
        return np.asarray(self.class_moments(0)[0].sum(axis=-1))

    def class_moments(self, highest: int) -> Array:
        """Each class's sum of weight**k per arriving truck, indexed [k, ..., class].

        Integration by parts gives a normal slice's moments by recurrence.
        """
        mean, variance = self.mean_kn, self.deviation_kn**2
        at_lower, at_upper = self._normal(self.lower_kn), self._normal(self.upper_kn)
        moments = [self._below(self.upper_kn) - self._below(self.lower_kn)]
        for k in range(highest):
            ends = self.lower_kn**k * at_lower - self.upper_kn**k * at_upper
            moments.append(mean * moments[k] + variance * (k * moments[k - 1] + ends))
        return np.asarray(np.array(moments) @ self._to_classes)

    def exponential_moments(self, tilts: Array) -> Array:
        """Each class's sum of exp(tilt·weight) per arriving truck, indexed [tilt, ..., class]."""
        tilt = tilts.reshape(-1, *[1] * self.upper_kn.ndim)
        tilted_kn = self.mean_kn + tilt * self.deviation_kn**2
        lower, upper = (
            log_ndtr((bound - tilted_kn) / self.deviation_kn)
            for bound in (self.lower_kn, self.upper_kn)
        )
        slices = -np.expm1(lower - upper) * np.exp(tilt * (self.mean_kn + tilted_kn) / 2 + upper)
        return np.asarray(slices @ self._to_classes)

    def density(self, weight_kn: Array) -> Array:
        """Trucks per kN per arriving truck, indexed [weight, class]."""
        weight = weight_kn[:, np.newaxis]
        inside = (self.lower_kn < weight) & (weight <= self.upper_kn)
        return np.asarray((inside * self._normal(weight)) @ self._to_classes)

    def quantiles(self, rising: Array) -> tuple[Indices, Array]:
        """A crossing truck's class and weight in kN for each of the rising numbers in [0, 1].

        The slices lie end to end along the unit interval, so evenly spread numbers give every
        slice its due count and evenly spread weights within it.
        """
        start = self._below(self.lower_kn)
        mass = self.scale * (self._below(self.upper_kn) - start)
        occurs = np.flatnonzero(mass > 0)
        edges = np.cumsum(np.append(0.0, mass[occurs]))
        weight = rising * edges[-1]
        splits = np.searchsorted(weight, edges[1:-1])
        parts = np.split(weight, splits)
        for piece, edge, part in zip(occurs, edges[:-1], parts, strict=True):
            below = np.minimum(start[piece] + (part - edge) / self.scale[piece], 1.0)
            drawn = self.mean_kn[piece] + self.deviation_kn[piece] * ndtri(below)
            np.clip(drawn, self.lower_kn[piece], self.upper_kn[piece], out=part)
        return np.repeat(self.truck_class[occurs], [part.size for part in parts]), weight

    @property
    def _to_classes(self) -> Array:
        """The matrix that scales the slices and adds them up by class."""
        in_class = self.truck_class[:, np.newaxis] == np.arange(self.truck_class[-1] + 1)
        return np.asarray(in_class * self.scale[:, np.newaxis])

    def _below(self, weight_kn: Array) -> Array:
        return np.asarray(ndtr((weight_kn - self.mean_kn) / self.deviation_kn))

    def _normal(self, weight_kn: Array) -> Array:
        z = (weight_kn - self.mean_kn) / self.deviation_kn
        return np.asarray(np.exp(-0.5 * z**2) / (math.sqrt(2 * math.pi) * self.deviation_kn))


def crossing_weights(
    fleet: Fleet, limit_kn: float | Array = math.inf, violation_rate: float = 0.0
) -> CrossingWeights:
    """Trucks over the limit cross with probability `violation_rate` (Nie et al. 2022, §3.2)."""
    modes = _all_modes(fleet)
    violators = np.arange(2 * modes.scale.size) >= modes.scale.size
    limit = np.clip(limit_kn, fleet.lightest_kn, fleet.heaviest_kn)[..., np.newaxis]
    return CrossingWeights(
        truck_class=np.concatenate([modes.truck_class] * 2),
        scale=np.concatenate([modes.scale, modes.scale * violation_rate]),
        mean_kn=np.concatenate([modes.mean_kn] * 2),
        deviation_kn=np.concatenate([modes.deviation_kn] * 2),
        lower_kn=np.where(violators, limit, fleet.lightest_kn),
        upper_kn=np.where(violators, fleet.heaviest_kn, limit),
    )


def moments_under(fleet: Fleet, limits_kn: Array, violation_rate: float | Array) -> Array:
    """The `class_moments(3)` of the `crossing_weights`, by [power, limit, class].

    The trucks over a limit are all the trucks less the legal ones, which saves most of the work.
    The violation rate is one for all, or one for each limit.
    """
    upper_kn = np.concatenate([limits_kn, [math.inf]]).clip(fleet.lightest_kn, fleet.heaviest_kn)
    below = _moments_below if upper_kn.size <= _MOST_KEPT else _moments_of_a_batch
    moments = below(fleet, upper_kn.tobytes())
    legal, every = moments[:, :-1], moments[:, -1:]
    return np.asarray(legal + np.asarray(violation_rate)[..., np.newaxis] * (every - legal))


@lru_cache(maxsize=128)
def _moments_below(fleet: Fleet, limits_kn: bytes) -> Array:
    """It is cached, because one set of limits is tried at several counts and violation rates."""
    upper_kn = np.frombuffer(limits_kn)[:, np.newaxis]
    return replace(_all_modes(fleet), upper_kn=upper_kn).class_moments(3)


_MOST_KEPT = 2000  # Limits in one set
_moments_of_a_batch = lru_cache(maxsize=2)(_moments_below.__wrapped__)


@lru_cache(maxsize=32)
def _all_modes(fleet: Fleet) -> CrossingWeights:
    """One slice for each weight mode, from the fleet's lightest truck to its heaviest."""
    truck_class, share, mean, deviation = fleet.mode_table()
    cut_kn = np.array([[fleet.lightest_kn], [fleet.heaviest_kn]])
    below_lightest, below_heaviest = ndtr((cut_kn - mean) / deviation)
    scale = share / (share @ (below_heaviest - below_lightest))
    return CrossingWeights(truck_class, scale, mean, deviation, *cut_kn)


def growth_factors(percent_a_year: float, horizon: int) -> Array:
    """Gross weights in years 1 to `horizon`, over today's. The first year has today's weights."""
    return np.asarray(1 + np.arange(horizon) * percent_a_year / 100)
