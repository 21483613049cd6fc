"""The full simulation: random trucks in every year since opening, then random details."""

import math
from functools import partial

import numpy as np
from scipy.special import ndtri

from spanlife.assessment.model import DetailModel
from spanlife.assessment.timeline import Damage, Timeline
from spanlife.fatigue.sn_curve import EurocodeCurve
from spanlife.loading.crossings import counted, draw_crossings, exact_histories
from spanlife.loading.lanes import Loading
from spanlife.reliability.monte_carlo import CONFIDENCE, FailureCounts
from spanlife.reliability.sn_model import SnModel
from spanlife.reliability.timeline import accumulated, counting_times
from spanlife.structures.convoy import Histories
from spanlife.support.arrays import Array, Indices
from spanlife.support.workers import Stage, Workers, generator
from spanlife.traffic.fleet import DAYS_A_YEAR
from spanlife.traffic.periods import Period

_BATCH = 10_000  # Trucks at a time
_SAMPLES_A_TASK = 250_000
_TRUCKS, _DETAILS = 0, 1  # Separate streams of random numbers
_TRUCKS_SHARE = 0.9  # Of the progress bar


def simulate_damage(
    model: DetailModel, timeline: Timeline, most_trucks: int, seed: int, workers: Workers
) -> tuple[Damage, Damage, Damage, int]:
    """Σ n·S³, Eurocode's damage, the sampling variance of the first, and the trucks that crossed.

    At most `most_trucks` arrive in each year.
    """
    assert model.loading
    periods = timeline.periods
    years = [(traffic, year) for traffic in periods for year in range(traffic.adtt.size)]
    tasks = [(*year, generator(seed, _TRUCKS, index)) for index, year in enumerate(years)]
    histories = exact_histories(model.loading)
    one_year = partial(_one_year, model.loading, histories, model.eurocode_curve, most_trucks)
    outcomes = workers.map(one_year, tasks, Stage("Sending trucks across", end=_TRUCKS_SHARE))
    *sums, trucks = np.array(outcomes).T
    now = timeline.past.adtt.size
    cubes, eurocode, variance = (Damage(one[:now], one[now - 1], one[now:]) for one in sums)
    return cubes, eurocode, variance, int(trucks.sum())


def count_failures(
    sn_model: SnModel,
    cubes: Damage,
    variance: Damage | None,
    seed: int,
    samples: int,
    workers: Workers,
) -> FailureCounts:
    """The details that have failed by each step from today, also at the damage's two limits."""
    times = counting_times(cubes.future.size)
    scatter = np.zeros_like(times)
    if variance:
        scatter = np.sqrt(variance.so_far + accumulated(variance.future, times))
    margins = ndtri((1 + CONFIDENCE) / 2) * np.outer([-1, 0, 1], scatter)
    totals = cubes.so_far + accumulated(cubes.future, times) + margins
    counts = workers.map(
        partial(_failures, sn_model, np.maximum.accumulate(totals, axis=1), seed, samples),
        range(0, samples, _SAMPLES_A_TASK),
        Stage("Drawing details", start=_TRUCKS_SHARE),
    )
    fewest, failures, most = np.sum(counts, axis=0)
    return FailureCounts(failures, samples, (fewest, most))


def _one_year(
    loading: Loading,
    histories: Histories,
    curve: EurocodeCurve | None,
    most_trucks: int,
    task: tuple[Period, int, np.random.Generator],
) -> Array:
    traffic, year, rng = task
    days = min(DAYS_A_YEAR, most_trucks / traffic.adtt[year])
    batches, scale = math.ceil(days * traffic.adtt[year] / _BATCH), DAYS_A_YEAR / days
    sums = np.zeros(4)
    for _ in range(batches):
        trucks = draw_crossings(loading, traffic, year, days / batches, rng)
        ranges_mpa, counts = counted(histories, trucks)
        cubes = scale * counts * ranges_mpa**3
        eurocode = scale * (counts * curve.damage_with_cut_off(ranges_mpa)).sum() if curve else 0.0
        # A Poisson sum's variance is its expected sum of squares.
        sums += cubes.sum(), eurocode, (cubes**2).sum(), trucks.kinds.size
    return sums


def _failures(sn_model: SnModel, cubes: Array, seed: int, samples: int, first: int) -> Indices:
    count = min(_SAMPLES_A_TASK, samples - first)
    capacity = sn_model.draw_capacity(count, generator(seed, _DETAILS, first))
    return np.searchsorted(np.sort(capacity), cubes, side="right")
