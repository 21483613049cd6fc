"""The full simulation: every truck of the horizon, then random cracks and materials."""

from functools import partial

import numpy as np

from spanlife.arrays import Array, Indices
from spanlife.reliability.monte_carlo import FailureCounts
from spanlife.studies.girder.limit_state import LimitState
from spanlife.studies.girder.scenario import GirderScenario
from spanlife.studies.girder.site import Site
from spanlife.studies.girder.traffic import Traffic, simulate_year
from spanlife.traffic.weights import growth_factors
from spanlife.workers import Stage, Workers, generator

STEPS_A_YEAR = 50
_SAMPLES_A_TASK = 250_000
_TRUCKS, _CRACKS = 0, 1  # Separate streams of random numbers


def simulate(
    site: Site, scenario: GirderScenario, seed: int, samples: int, workers: Workers
) -> tuple[FailureCounts, int]:
    """The failures by each step from year 0, and the number of trucks that crossed."""
    arriving = scenario.arriving_trucks
    split = arriving / (arriving + samples)  # A truck and a sample take about as long.
    outcomes = workers.map(
        partial(_one_year, site, scenario, seed),
        range(scenario.horizon),
        Stage("Sending trucks across", end=split),
    )
    damage = np.cumsum([0.0, *(damage for damage, _ in outcomes)])
    times = np.arange(scenario.horizon * STEPS_A_YEAR + 1) / STEPS_A_YEAR
    damage_by_step = np.interp(times, np.arange(damage.size), damage)
    failures = workers.map(
        partial(_count_failures, scenario, damage_by_step, seed, samples),
        range(0, samples, _SAMPLES_A_TASK),
        Stage("Growing cracks", start=split),
    )
    return FailureCounts(np.sum(failures, axis=0), samples), sum(trucks for _, trucks in outcomes)


def _one_year(site: Site, scenario: GirderScenario, seed: int, year: int) -> tuple[float, int]:
    traffic = Traffic(scenario.adtt, scenario.limit_kn, scenario.vr, scenario.pfl)
    growth = growth_factors(scenario.growth, scenario.horizon)[year]
    return simulate_year(site, traffic, growth, generator(seed, _TRUCKS, year))


def _count_failures(
    scenario: GirderScenario, damage: Array, seed: int, samples: int, first: int
) -> Indices:
    count = min(_SAMPLES_A_TASK, samples - first)
    capacity = LimitState(scenario).draw_capacity(count, generator(seed, _CRACKS, first))
    return np.searchsorted(np.sort(capacity), damage, side="right")
