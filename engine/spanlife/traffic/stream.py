"""Random trucks in one lane."""

from dataclasses import dataclass

import numpy as np

from spanlife.arrays import Array, Indices
from spanlife.traffic.fleet import Fleet
from spanlife.traffic.weights import CrossingWeights


@dataclass(frozen=True)
class LaneStream:
    """Trucks in order. All move at one speed, so a time is a distance along the road."""

    truck_class: Indices
    weight_kn: Array
    entry_m: Array
    """How far the traffic has moved when each truck's first axle reaches the bridge."""


def draw_lane(
    fleet: Fleet,
    weights: CrossingWeights,
    expected_trucks: float,
    road_m: float,
    least_gap_m: float,
    rng: np.random.Generator,
    *,
    stratified: bool = False,
) -> LaneStream:
    """Poisson arrivals along `road_m` of road. A truck that comes too close hangs back.

    `stratified` fixes the count and spreads the weights evenly over their distribution, in random
    order. That keeps the mean of a long history and removes nearly all its noise.
    """
    if stratified:
        count = round(expected_trucks)
        uniform = (rng.permutation(count) + rng.random(count)) / count
    else:
        count = rng.poisson(expected_trucks)
        uniform = rng.random(count)
    truck_class, weight_kn = weights.quantile(uniform)

    # Given their number, Poisson arrivals divide the road as normalised exponential gaps do.
    arrival = np.cumsum(rng.standard_exponential(count + 1))
    arrival = arrival[:-1] * (road_m / arrival[-1])

    lengths = np.array([sum(kind.axle_spacings_m) for kind in fleet.classes])
    room = (lengths + least_gap_m)[truck_class]
    nose_to_tail = np.cumsum(room) - room
    entry = np.maximum.accumulate(arrival - nose_to_tail) + nose_to_tail
    return LaneStream(truck_class, weight_kn, entry)
