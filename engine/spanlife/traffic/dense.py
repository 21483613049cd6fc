"""Dense traffic on a long span, as loads at evenly spaced stations (Lu et al. 2020, §4.2)."""

import math
from dataclasses import dataclass, replace
from typing import Self

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from spanlife.support.arrays import Array, Indices
from spanlife.traffic.fleet import Fleet
from spanlife.traffic.policy import NO_LIMIT, Policy
from spanlife.traffic.weights import crossing_weights

_STEPS_A_PANEL = 4


@dataclass(frozen=True)
class DenseTraffic:
    """Queues that fill every lane and creep across the bridge.

    The queues are full whatever the policy: a car takes the place of each truck that is turned
    away.
    """

    fleet: Fleet
    """Its first class is the cars, which no limit applies to. The others are the trucks."""
    lanes: int
    gap_m: float
    """The mean from one vehicle's last axle to the next one's first. Gaps are gamma variables."""
    gap_cov: float
    road_m_a_day: float
    """How much of each lane's queue crosses on a congested day."""
    days_a_year: int

    @property
    def vehicles_a_day(self) -> int:
        length = sum(kind.share * sum(kind.axle_spacings_m) for kind in self.fleet.classes)
        return self.lanes * round(self.road_m_a_day / (self.gap_m + length))

    def with_trucks(self, share: float) -> Self:
        """The same queues, in which this share of the vehicles are trucks."""
        cars, *trucks = self.fleet.classes
        scale = share / (1 - cars.share)
        classes = [replace(cars, share=1 - share)]
        classes += [replace(kind, share=scale * kind.share) for kind in trucks]
        return replace(self, fleet=replace(self.fleet, classes=tuple(classes)))

    def turned_away(self, policy: Policy, growths: Array) -> Array:
        """The share of the trucks that the policy turns away, at each growth of their weights."""
        limits_kn = np.append(policy.gross_kn / growths, np.inf)
        crossing = crossing_weights(self.fleet, limits_kn, policy.violation_rate)
        trucks = crossing.class_moments(0)[0, :, 1:].sum(axis=1)
        return np.asarray(1 - trucks[:-1] / trucks[-1])

    def snapshots(
        self, stations_m: Array, rng: np.random.Generator, policy: Policy = NO_LIMIT
    ) -> Array:
        """One day's loads in kN by [moment, station], each axle shared between its two stations."""
        step = (stations_m[1] - stations_m[0]) / _STEPS_A_PANEL
        size = math.ceil((self.road_m_a_day + stations_m[-1]) / step)
        along = np.zeros(size)
        for _ in range(self.lanes):
            place_m, load_kn = self._axles(size * step, policy, rng)
            cell, part = np.divmod(place_m / step, 1)
            for offset, share in ((0, 1 - part), (1, part)):
                along += np.bincount(cell.astype(np.intp) + offset, share * load_kn, size)[:size]
        lever = 1 - abs(np.arange(1 - _STEPS_A_PANEL, _STEPS_A_PANEL)) / _STEPS_A_PANEL
        window = _STEPS_A_PANEL * (stations_m.size - 1) + 1
        moments = sliding_window_view(np.convolve(along, lever, "valid"), window)
        return np.ascontiguousarray(moments[:, ::_STEPS_A_PANEL])

    def _axles(
        self, road_m: float, policy: Policy, rng: np.random.Generator
    ) -> tuple[Array, Array]:
        """The places and loads of enough axles to fill this much of a lane."""
        count = math.ceil(1.1 * road_m / self.gap_m)
        kinds, weights = self._vehicles(count, policy, rng)
        offsets, shares = self.fleet.axle_table()
        lengths = offsets.max(axis=1)[kinds]
        gaps = rng.gamma(self.gap_cov**-2, self.gap_m * self.gap_cov**2, count)
        fronts = np.cumsum(gaps + lengths) - lengths
        places, loads = fronts[:, None] + offsets[kinds], weights[:, None] * shares[kinds]
        return places.ravel(), loads.ravel()

    def _vehicles(
        self, count: int, policy: Policy, rng: np.random.Generator
    ) -> tuple[Indices, Array]:
        """The class and the weight of each vehicle in a queue."""
        from spanlife.traffic.stream import draw_trucks

        limits_kn = np.append(np.inf, policy.limits_kn(self.fleet)[1:])
        kinds, weights = draw_trucks(self.fleet, count, limits_kn, policy.violation_rate, rng)
        if kinds.size == count:
            return kinds, weights
        cars = draw_trucks(self.with_trucks(0).fleet, count - kinds.size, limits_kn, 0.0, rng)
        order = rng.permutation(count)
        return np.append(kinds, cars[0])[order], np.append(weights, cars[1])[order]
