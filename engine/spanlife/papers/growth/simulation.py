"""The full simulation: random lives, under trucks that do the dynamic model's damage."""

from collections.abc import Callable
from functools import partial

import numpy as np

from spanlife.papers.growth.crossing import limits_today_kn, streams
from spanlife.papers.growth.passage_damage import PassageDamage, passage_damage
from spanlife.papers.growth.resistance import Resistance
from spanlife.papers.growth.scenario import GrowthScenario
from spanlife.papers.growth.site import ConcreteBridge
from spanlife.papers.growth.variables import STRESS_FACTOR
from spanlife.reliability.monte_carlo import FailureCounts
from spanlife.reliability.timeline import counting_times
from spanlife.support.arrays import Array, Indices
from spanlife.support.workers import Stage, Workers, batches, generator
from spanlife.traffic.ranks import ranked_classes
from spanlife.traffic.stream import draw_trucks
from spanlife.traffic.weights import growth_factors

_SAMPLES_A_TASK = 50_000
_STRESS_Z = np.linspace(-7, 7, 57)
_NO_DAMAGE = 1e-300  # A limit can turn every truck away, and a logarithm must survive that.
_ROADS, _TRUCKS, _LIVES = range(3)  # Separate streams of random numbers


Lives = Callable[[Array, np.random.Generator], tuple[Array, Array]]
"""Takes sampled capacities, and returns those that might run out with their damage by [life, year].
"""


def simulate(
    site: ConcreteBridge, scenario: GrowthScenario, seed: int, samples: int, workers: Workers
) -> tuple[FailureCounts, int]:
    """The failures by each of the counting times, and the number of trucks drawn to cross."""
    damage = passage_damage(site, scenario, (seed, _ROADS), workers)
    lives: Lives = partial(_held_trucks, site, scenario, damage)
    trucks = samples
    if scenario.sampling == "spectrum":
        year = partial(_one_year, site, scenario, damage, seed)
        years = workers.map(
            year, range(scenario.horizon), Stage("Sending trucks across", 0.5, 0.75)
        )
        lives = partial(
            _whole_spectra, np.array([yearly for yearly, _ in years]), damage.uncertainty
        )
        trucks = sum(crossed for _, crossed in years)
    counts = workers.map_seeded(
        partial(_count_failures, lives, damage.uncertainty, scenario),
        batches(samples, _SAMPLES_A_TASK),
        (seed, _LIVES),
        Stage("Drawing lives", start=0.75 if scenario.sampling == "spectrum" else 0.5),
    )
    return FailureCounts.from_batches(counts, samples), trucks


def _one_year(
    site: ConcreteBridge, scenario: GrowthScenario, damage: PassageDamage, seed: int, year: int
) -> tuple[Array, int]:
    """The year's damage at each of `_STRESS_Z`, and the trucks that crossed."""
    rng = generator(seed, _TRUCKS, year)
    limits, overload = (by_year[:, year] for by_year in limits_today_kn(site, scenario))
    arrivals = rng.poisson(scenario.trucks_a_year)
    kinds, weights = draw_trucks(site.fleet, arrivals, limits, scenario.vr, rng)
    crosses = weights <= overload[kinds]
    kinds, weights = kinds[crosses], weights[crosses]
    growth = growth_factors(scenario.growth, scenario.horizon)[year]
    # Trucks within a kN of each other share one look-up, at their mean weight.
    bins = int(site.fleet.heaviest_kn) + 1
    place = kinds * bins + weights.astype(np.intp)
    count, total = (
        np.bincount(place, w, limits.size * bins).reshape(-1, bins) for w in (None, weights)
    )
    factors = STRESS_FACTOR.of(scenario).from_standard(_STRESS_Z)
    yearly = np.full(_STRESS_Z.size, _NO_DAMAGE)
    for kind, seen in enumerate(count > 0):
        grown = growth * total[kind, seen] / count[kind, seen]
        yearly += (
            damage.of(kind, grown[:, np.newaxis], factors) * count[kind, seen, np.newaxis]
        ).sum(axis=0)
    return yearly, weights.size


def _whole_spectra(
    yearly: Array, uncertainty: float, capacity: Array, rng: np.random.Generator
) -> tuple[Array, Array]:
    """The `Lives` under all trucks, each with its own random factor on stress."""
    z = rng.standard_normal(capacity.size)
    # Interpolating the total linearly overstates it, so no failure is missed.
    at_risk = capacity < (1 + uncertainty) * np.interp(z, _STRESS_Z, yearly.sum(axis=0))
    logs = [np.interp(z[at_risk], _STRESS_Z, row) for row in np.log(yearly)]
    return capacity[at_risk], np.exp(logs).T


def _held_trucks(
    site: ConcreteBridge,
    scenario: GrowthScenario,
    damage: PassageDamage,
    capacity: Array,
    rng: np.random.Generator,
) -> tuple[Array, Array]:
    """The `Lives` of the paper's sampling, in which one random truck stands for all traffic."""
    classes = ranked_classes(site.fleet)
    kinds = rng.choice(len(classes), capacity.size, p=[kind.share for kind in classes])
    ranks = 1 - rng.random(capacity.size)
    growth = growth_factors(scenario.growth, scenario.horizon)
    every, capacities, yearly = streams(site, scenario), [], []
    for index, kind in enumerate(classes):
        of_class = np.flatnonzero(kinds == index)
        grid = np.geomspace(damage.run_kn[index, 0], damage.run_kn[index, -1], 2000)
        per_year = scenario.trucks_a_year * damage.of(index, grid)
        # No year is worse than the last would be under the first year's highest limit.
        limit = every[-1].limits_kn[index, :1]
        worst = np.interp(growth[-1] * kind.weight_at(ranks[of_class], limit), grid, per_year)
        of_class = of_class[
            capacity[of_class] < (1 + damage.uncertainty) * scenario.horizon * worst
        ]
        total = np.zeros((of_class.size, scenario.horizon))
        for share, limits_kn, crossing in every:
            weights = growth * kind.weight_at(ranks[of_class, np.newaxis], limits_kn[index])
            total += share * crossing[index] * np.interp(weights, grid, per_year)
        capacities.append(capacity[of_class])
        yearly.append(total)
    return np.concatenate(capacities), np.concatenate(yearly)


def _count_failures(
    lives: Lives, uncertainty: float, scenario: GrowthScenario, count: int, rng: np.random.Generator
) -> Indices:
    """The failures by each time, with damage at its lower limit, its estimate and its upper."""
    capacity, yearly = lives(Resistance.of(scenario).draw(count, rng), rng)
    total, times, counts = np.cumsum(yearly, axis=1), counting_times(scenario.horizon), []
    for factor in (1 - uncertainty, 1, 1 + uncertainty):
        needed = capacity / factor
        failed = np.flatnonzero(needed <= total[:, -1])
        year = (total[failed] < needed[failed, np.newaxis]).sum(axis=1)
        time = year + 1 - (total[failed, year] - needed[failed]) / yearly[failed, year]
        counts.append(np.searchsorted(np.sort(time), times, side="right"))
    return np.array(counts)
