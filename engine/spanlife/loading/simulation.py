"""The two stages of a full simulation: each year's trucks, and then random capacities."""

from collections.abc import Callable, Sequence
from functools import partial

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import ndtri

from spanlife.reliability.monte_carlo import CONFIDENCE, FailureCounts
from spanlife.support.arrays import Array, Indices
from spanlife.support.workers import Stage, Task, Workers, batches

_SAMPLES_A_TASK = 250_000
_TRUCKS, _CAPACITIES = 0, 1  # Separate streams of random numbers

DrawCapacity = Callable[[int, np.random.Generator], Array]
"""Draws this many values of the Σ n·S³ in MPa³ at which a detail fails."""


def simulate_years(
    one_year: Callable[[Task, np.random.Generator], ArrayLike],
    years: Sequence[Task],
    seed: int,
    workers: Workers,
    progress_end: float,
) -> Array:
    """The sums that `one_year` finds from each year's own random trucks, by [sum, year]."""
    stage = Stage("Sending trucks across", end=progress_end)
    return np.array(workers.map_seeded(one_year, dict(enumerate(years)), (seed, _TRUCKS), stage)).T


def count_failures(
    draw_capacity: DrawCapacity,
    damage: Array,
    variance: Array | float,
    seed: int,
    samples: int,
    workers: Workers,
    stage: Stage,
) -> FailureCounts:
    """The samples that have failed by each time, also at the damage's two confidence limits.

    `damage` is the Σ n·S³ by each time, and `variance` is what the random trucks give it.
    """
    margins = ndtri((1 + CONFIDENCE) / 2) * np.outer([-1, 0, 1], np.sqrt(variance))
    band = np.maximum.accumulate(np.maximum(damage + margins, 0), axis=1)
    failures, tasks = partial(_failures, draw_capacity, band), batches(samples, _SAMPLES_A_TASK)
    counts = workers.map_seeded(failures, tasks, (seed, _CAPACITIES), stage)
    return FailureCounts.from_batches(counts, samples)


def _failures(
    draw_capacity: DrawCapacity, damage: Array, count: int, rng: np.random.Generator
) -> Indices:
    return np.searchsorted(np.sort(draw_capacity(count, rng)), damage, side="right")
