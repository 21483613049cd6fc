"""The largest effect of a day's queues on an influence line, with no sampling.

Each lane is a renewal process of vehicles, which gives the effect's cumulant generating function
K. The level that is passed with a chance of about exp(−J) is the least of (K(θ) + J)/θ, which is
Chernoff's bound, and Rice's formula says how many such chances a day holds.
"""

import math
from dataclasses import dataclass
from typing import Self

import numpy as np

from spanlife.reliability.gumbel import Gumbel, reduced_variate
from spanlife.support.arrays import Array
from spanlife.traffic.dense import DenseTraffic
from spanlife.traffic.weights import crossing_weights

_THETAS = np.geomspace(2e-4, 0.2, 80)  # For each kN, on a line whose peak is 1
_TILTS = np.concatenate([-np.geomspace(0.2, 1e-4, 12), np.geomspace(1e-4, 0.2, 52)])
_NORMAL_NODES, _NORMAL_WEIGHTS = np.polynomial.hermite_e.hermegauss(7)
_RARITIES, _CHANCES = reduced_variate(_NORMAL_NODES), _NORMAL_WEIGHTS / _NORMAL_WEIGHTS.sum()
_NEWTON_STEPS = 4


@dataclass(frozen=True)
class QueueExtremes:
    """Some influence lines, prepared for any mix of vehicles. Each is scaled to a peak of 1."""

    traffic: DenseTraffic
    integrals: Array
    """By [tilt, line, θ]: what turns a lane's ψ(t)/t at the `_TILTS` into K(θ)/θ."""
    log_peaks: Array
    """The logarithm of how often each line's effect rises through its mean in a day."""

    @classmethod
    def on(cls, traffic: DenseTraffic, lines: Array, step_m: float) -> Self:
        """`lines` is by [line, place], at places that are `step_m` apart."""
        lines = lines / lines.max(axis=1, keepdims=True)
        integrals = np.zeros((_TILTS.size, len(lines), _THETAS.size))
        line, theta, _ = np.indices((len(lines), _THETAS.size, lines.shape[1]))
        place = np.interp(_THETAS[theta] * lines[:, np.newaxis], _TILTS, np.arange(_TILTS.size))
        below = np.minimum(place.astype(np.intp), _TILTS.size - 2)
        for tilt, share in ((below, below + 1 - place), (below + 1, place - below)):
            np.add.at(integrals, (tilt, line, theta), share * lines[:, np.newaxis])
        waves = np.linalg.norm(np.diff(lines), axis=1) / np.linalg.norm(lines, axis=1) / step_m
        peaks = traffic.road_m_a_day * waves / (2 * math.pi)
        return cls(traffic, traffic.lanes * step_m * integrals, np.log(peaks))

    def yearly(self, truck_share: float, limits_kn: Array, violation_rate: float) -> Gumbel:
        """A year's largest effect by [limit, line].

        As for simulated days, a Gumbel distribution is given the daily maxima's mean and deviation.
        """
        rates = self._cumulant_rates(truck_share, limits_kn, violation_rate)
        bounds = np.tensordot(rates / _TILTS, self.integrals, 1)[:, :, np.newaxis]
        rarity = np.maximum(self.log_peaks[:, np.newaxis] + _RARITIES, 0)
        daily = (bounds + rarity[..., np.newaxis] / _THETAS).min(axis=-1)
        mean = daily @ _CHANCES
        deviation = np.sqrt((daily - mean[..., np.newaxis]) ** 2 @ _CHANCES)
        return Gumbel.with_moments(mean, deviation).largest_of(self.traffic.days_a_year)

    def _cumulant_rates(self, truck_share: float, limits_kn: Array, violation_rate: float) -> Array:
        """ψ(t) for a metre of one lane, by [limit, tilt].

        It is the root of E[exp(t·weight − ψ·(length + gap))] = 1.
        """
        traffic = self.traffic.with_trucks(truck_share)
        crossing = crossing_weights(traffic.fleet, np.append(limits_kn, np.inf), violation_rate)
        moments = crossing.exponential_moments(np.append(_TILTS, 0.0))
        # Cars are under no limit, and take the places of the trucks that are turned away.
        cars = moments[:-1, -1:, 0] / moments[-1, -1, 0] * (1 - moments[-1, :-1, 1:].sum(axis=-1))
        moments = np.dstack([cars, moments[:-1, :-1, 1:]])
        lengths = traffic.fleet.axle_table()[0].max(axis=1)
        shape, scale = traffic.gap_cov**-2, traffic.gap_m * traffic.gap_cov**2
        rate = np.zeros(cars.shape)
        for _ in range(_NEWTON_STEPS):
            terms = moments * np.exp(-rate[..., np.newaxis] * lengths)
            total = terms.sum(axis=-1)
            slope = terms @ lengths / total + traffic.gap_m / (1 + scale * rate)
            rate += (np.log(total) - shape * np.log1p(scale * rate)) / slope
        return rate.T
