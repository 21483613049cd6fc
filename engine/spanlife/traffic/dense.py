"""Dense traffic on a long span, as loads at evenly spaced stations (Lu et al. 2020, §4.2)."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from spanlife.support.arrays import Array
from spanlife.traffic.fleet import Fleet

_STEPS_A_PANEL = 4


@dataclass(frozen=True)
class DenseTraffic:
    """Queues that fill every lane and creep across the bridge."""

    fleet: Fleet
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

    def snapshots(self, stations_m: Array, rng: np.random.Generator) -> Array:
        """One day's loads in kN by [moment, station], each axle shared between its two stations."""
        step = (stations_m[1] - stations_m[0]) / _STEPS_A_PANEL
        size = math.ceil((self.road_m_a_day + stations_m[-1]) / step)
        along = np.zeros(size)
        for _ in range(self.lanes):
            place_m, load_kn = self._axles(size * step, rng)
            cell, part = np.divmod(place_m / step, 1)
            for offset, share in ((0, 1 - part), (1, part)):
                along += np.bincount(cell.astype(np.intp) + offset, share * load_kn, size)[:size]
        lever = 1 - abs(np.arange(1 - _STEPS_A_PANEL, _STEPS_A_PANEL)) / _STEPS_A_PANEL
        window = _STEPS_A_PANEL * (stations_m.size - 1) + 1
        moments = sliding_window_view(np.convolve(along, lever, "valid"), window)
        return np.ascontiguousarray(moments[:, ::_STEPS_A_PANEL])

    def _axles(self, road_m: float, rng: np.random.Generator) -> tuple[Array, Array]:
        """The places and loads of enough axles to fill this much of a lane."""
        from spanlife.traffic.stream import draw_trucks

        classes = self.fleet.classes
        count = math.ceil(1.1 * road_m / self.gap_m)
        kinds, weights = draw_trucks(self.fleet, count, np.full(len(classes), np.inf), 0.0, rng)
        offsets, shares = self.fleet.axle_table()
        lengths = offsets.max(axis=1)[kinds]
        gaps = rng.gamma(self.gap_cov**-2, self.gap_m * self.gap_cov**2, count)
        fronts = np.cumsum(gaps + lengths) - lengths
        places, loads = fronts[:, None] + offsets[kinds], weights[:, None] * shares[kinds]
        return places.ravel(), loads.ravel()
