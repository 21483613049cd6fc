"""Random trucks in one lane, drawn one by one or stratified.

Arrivals are Poisson, and a truck that comes too close to the one ahead hangs back. The two ways of
drawing share no formula for the weights, so each is a check on the other.
"""

from dataclasses import dataclass

import numpy as np

from spanlife.support.arrays import Array, Indices
from spanlife.support.kernel_cache import kernel
from spanlife.traffic.fleet import Fleet
from spanlife.traffic.weights import crossing_weights


@dataclass(frozen=True)
class LaneStream:
    """Trucks in order. All move at one speed, so a time is a distance along the road."""

    truck_class: Indices
    weight_kn: Array
    entry_m: Array
    """How far the traffic has moved when each truck's first axle reaches the bridge."""


@dataclass(frozen=True)
class Lane:
    """A stretch of one lane, and the trucks that come along it before any is turned away."""

    fleet: Fleet
    arrivals: float
    road_m: float
    least_gap_m: float
    """From one truck's last axle to the next one's first."""
    limit_kn: float
    violation_rate: float
    growth_factor: float = 1.0

    def draw(self, rng: np.random.Generator) -> LaneStream:
        """Draw every truck, and turn away those that obey the limit (Nie et al. 2022, Fig. 8)."""
        limits_kn = np.full(len(self.fleet.classes), self.limit_kn / self.growth_factor)
        trucks = draw_trucks(
            self.fleet, rng.poisson(self.arrivals), limits_kn, self.violation_rate, rng
        )
        return self._on_the_road(*trucks, rng)

    def draw_stratified(self, rng: np.random.Generator) -> LaneStream:
        """The expected number of trucks, with weights spread evenly over their distribution.

        That keeps the mean of a long history, and removes nearly all of its noise.
        """
        limit_kn = self.limit_kn / self.growth_factor
        weights = crossing_weights(self.fleet, limit_kn, self.violation_rate)
        count = round(self.arrivals * float(weights.share))
        truck_class, weight_kn = weights.quantiles((np.arange(count) + rng.random(count)) / count)
        order = rng.permutation(count)
        return self._on_the_road(truck_class[order], weight_kn[order], rng)

    def _on_the_road(
        self, truck_class: Indices, weight_kn: Array, rng: np.random.Generator
    ) -> LaneStream:
        lengths = np.array([sum(kind.axle_spacings_m) for kind in self.fleet.classes])
        gaps = rng.standard_exponential(truck_class.size + 1)
        # Given their number, Poisson arrivals divide the road as normalised exponential gaps do.
        gaps *= self.road_m / gaps.sum()
        entry_m = _queue(gaps, truck_class, lengths + self.least_gap_m)
        return LaneStream(truck_class, weight_kn * self.growth_factor, entry_m)


def draw_trucks(
    fleet: Fleet, arrivals: int, limits_kn: Array, violation_rate: float, rng: np.random.Generator
) -> tuple[Indices, Array]:
    """The class and weight of each truck that crosses, under a limit for each class."""
    truck_class, share, mean, deviation = fleet.mode_table()
    modes, weight_kn = _draw_trucks(
        arrivals,
        np.cumsum(share) / share.sum(),
        mean,
        deviation,
        (fleet.lightest_kn, fleet.heaviest_kn),
        limits_kn[truck_class],
        violation_rate,
        rng,
    )
    return truck_class[modes], weight_kn


@kernel()
def _draw_trucks(
    arrivals: int,
    cumulative_share: Array,
    mean_kn: Array,
    deviation_kn: Array,
    cut_kn: tuple[float, float],
    limits_kn: Array,
    violation_rate: float,
    rng: np.random.Generator,
) -> tuple[Indices, Array]:
    """The weight mode and the weight of each truck that crosses."""
    modes, weight_kn = np.empty(arrivals, np.intp), np.empty(arrivals)
    arrived = crossed = 0
    while arrived < arrivals:
        pick, mode = rng.random(), 0
        for below in range(cumulative_share.size - 1):  # Counting beats a search's wrong guesses.
            mode += pick >= cumulative_share[below]
        weight = mean_kn[mode] + deviation_kn[mode] * rng.standard_normal()
        if cut_kn[0] <= weight <= cut_kn[1]:
            arrived += 1
            if weight <= limits_kn[mode] or rng.random() < violation_rate:
                modes[crossed], weight_kn[crossed] = mode, weight
                crossed += 1
    return modes[:crossed], weight_kn[:crossed]


@kernel()
def _queue(gaps_m: Array, truck_class: Indices, room_m: Array) -> Array:
    entry_m = np.empty(truck_class.size)
    arrival = free_from = 0.0
    for truck in range(truck_class.size):
        arrival += gaps_m[truck]
        entry_m[truck] = max(arrival, free_from)
        free_from = entry_m[truck] + room_m[truck_class[truck]]
    return entry_m
