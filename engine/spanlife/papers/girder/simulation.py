"""The full simulation: every truck of the horizon, then random cracks and materials."""

from collections.abc import Sequence
from functools import partial

import numpy as np

from spanlife.loading.simulation import DrawCapacity, count_failures, simulate_years
from spanlife.papers.girder.closed_form import class_damage
from spanlife.papers.girder.scenario import GirderScenario
from spanlife.papers.girder.site import GirderBridge
from spanlife.papers.girder.traffic import SteadyTraffic, lone_truck_damage, simulate_year
from spanlife.reliability.monte_carlo import FailureCounts
from spanlife.reliability.timeline import accumulated, counting_times
from spanlife.support.workers import Stage, Workers
from spanlife.traffic.fleet import DAYS_A_YEAR
from spanlife.traffic.weights import crossing_weights, growth_factors

Year = tuple[GirderBridge, float]
"""The bridge under one year's fleet, at today's weights, and that year's trucks a day."""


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
    one_year, times = partial(_one_year, scenario), counting_times(scenario.horizon)
    *sums, trucks = simulate_years(one_year, list(enumerate(years)), seed, workers, split)
    damage, variance = (accumulated(yearly, times) for yearly in sums)
    stage = Stage("Growing cracks", start=split)
    counts = count_failures(draw_capacity, damage, variance, seed, samples, workers, stage)
    return counts, int(trucks.sum())


def _one_year(
    scenario: GirderScenario, task: tuple[int, Year], rng: np.random.Generator
) -> tuple[float, float, int]:
    """The year's damage, its variance, and the trucks that crossed."""
    year, (site, adtt) = task
    growth = growth_factors(scenario.growth, scenario.horizon)[year]
    traffic = SteadyTraffic(float(adtt), scenario.limit_kn, scenario.vr, scenario.pfl)
    damage, trucks = simulate_year(site, traffic, growth, rng)
    # A Poisson sum's variance is its expected sum of squares.
    weights = crossing_weights(site.fleet, scenario.limit_kn / growth, scenario.vr)
    sixth_moments = weights.class_moments(6)[6]
    squares = class_damage(lone_truck_damage(site) ** 2, scenario.pfl)
    return damage, adtt * DAYS_A_YEAR * growth**6 * float(sixth_moments @ squares), trucks
