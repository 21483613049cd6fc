"""The full simulation: every truck of the horizon, then random cracks and materials."""

from collections.abc import Callable, Sequence
from functools import partial

import numpy as np
from scipy.special import ndtri

from spanlife.papers.girder.closed_form import class_damage
from spanlife.papers.girder.scenario import GirderScenario
from spanlife.papers.girder.site import GirderBridge
from spanlife.papers.girder.traffic import Traffic, lone_truck_damage, simulate_year
from spanlife.reliability.monte_carlo import CONFIDENCE, FailureCounts
from spanlife.reliability.timeline import accumulated, counting_times
from spanlife.support.arrays import Array, Indices
from spanlife.support.workers import Stage, Workers, generator
from spanlife.traffic.fleet import DAYS_A_YEAR
from spanlife.traffic.weights import crossing_weights, growth_factors

_SAMPLES_A_TASK = 250_000
_TRUCKS, _CRACKS = 0, 1  # Separate streams of random numbers


Year = tuple[GirderBridge, float]
"""The bridge under one year's fleet, at today's weights, and that year's trucks a day."""
DrawCapacity = Callable[[int, np.random.Generator], Array]


def simulate(
    years: Sequence[Year],
    scenario: GirderScenario,
    draw_capacity: DrawCapacity,
    seed: int,
    samples: int,
    workers: Workers,
) -> tuple[FailureCounts, int]:
    """The failures by each step from year 0, and the number of trucks that crossed."""
    arriving = scenario.arriving_trucks
    split = arriving / (arriving + samples)  # A truck and a sample take about as long.
    outcomes = workers.map(
        partial(_one_year, scenario, seed),
        list(enumerate(years)),
        Stage("Sending trucks across", end=split),
    )
    yearly_damage, variance, trucks = np.array(outcomes).T
    times = counting_times(scenario.horizon)
    scatter = np.sqrt(accumulated(variance, times))
    margins = ndtri((1 + CONFIDENCE) / 2) * np.outer([-1, 0, 1], scatter)
    damage_by_step = np.maximum(accumulated(yearly_damage, times) + margins, 0)
    np.maximum.accumulate(damage_by_step, axis=1, out=damage_by_step)
    counts = workers.map(
        partial(_count_failures, draw_capacity, damage_by_step, seed, samples),
        range(0, samples, _SAMPLES_A_TASK),
        Stage("Growing cracks", start=split),
    )
    fewest, failures, most = np.sum(counts, axis=0)
    return FailureCounts(failures, samples, (fewest, most)), int(trucks.sum())


def _one_year(
    scenario: GirderScenario, seed: int, task: tuple[int, Year]
) -> tuple[float, float, int]:
    """The year's damage, its variance, and the trucks that crossed."""
    year, (site, adtt) = task
    growth = growth_factors(scenario.growth, scenario.horizon)[year]
    traffic = Traffic(float(adtt), scenario.limit_kn, scenario.vr, scenario.pfl)
    damage, trucks = simulate_year(site, traffic, growth, generator(seed, _TRUCKS, year))
    # A Poisson sum's variance is its expected sum of squares.
    weights = crossing_weights(site.fleet, scenario.limit_kn / growth, scenario.vr)
    sixth_moments = weights.class_moments(6)[6]
    squares = class_damage(lone_truck_damage(site) ** 2, scenario.pfl)
    return damage, adtt * DAYS_A_YEAR * growth**6 * float(sixth_moments @ squares), trucks


def _count_failures(
    draw_capacity: DrawCapacity, damage: Array, seed: int, samples: int, first: int
) -> Indices:
    count = min(_SAMPLES_A_TASK, samples - first)
    capacity = draw_capacity(count, generator(seed, _CRACKS, first))
    return np.searchsorted(np.sort(capacity), damage, side="right")
