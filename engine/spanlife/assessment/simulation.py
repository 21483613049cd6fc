"""The full simulation: random trucks in every year since opening, then random details."""

import math
from functools import partial

import numpy as np

from spanlife.assessment.model import DetailModel
from spanlife.assessment.timeline import Damage, Timeline
from spanlife.fatigue.sn_curve import EurocodeCurve
from spanlife.loading.crossings import counted, draw_crossings, exact_histories
from spanlife.loading.lanes import Loading
from spanlife.loading.simulation import count_failures, simulate_years
from spanlife.reliability.monte_carlo import FailureCounts
from spanlife.reliability.sn_model import SnModel
from spanlife.reliability.timeline import accumulated, counting_times
from spanlife.structures.convoy import Histories
from spanlife.support.arrays import Array
from spanlife.support.workers import Stage, Workers
from spanlife.traffic.fleet import DAYS_A_YEAR
from spanlife.traffic.periods import Period

_BATCH = 10_000  # Trucks at a time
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
    histories = exact_histories(model.loading)
    one_year = partial(_one_year, model.loading, histories, model.eurocode_curve, most_trucks)
    *sums, trucks = simulate_years(one_year, years, seed, workers, _TRUCKS_SHARE)
    now = timeline.past.adtt.size
    cubes, eurocode, variance = (Damage(one[:now], one[now - 1], one[now:]) for one in sums)
    return cubes, eurocode, variance, int(trucks.sum())


def failed_details(
    sn_model: SnModel,
    cubes: Damage,
    variance: Damage | None,
    seed: int,
    samples: int,
    workers: Workers,
) -> FailureCounts:
    """The details that have failed by each step from today, also at the damage's two limits."""
    times = counting_times(cubes.future.size)
    damage = cubes.so_far + accumulated(cubes.future, times)
    scatter = variance.so_far + accumulated(variance.future, times) if variance else 0.0
    stage = Stage("Drawing details", start=_TRUCKS_SHARE)
    return count_failures(sn_model.draw_capacity, damage, scatter, seed, samples, workers, stage)


def _one_year(
    loading: Loading,
    histories: Histories,
    curve: EurocodeCurve | None,
    most_trucks: int,
    task: tuple[Period, int],
    rng: np.random.Generator,
) -> Array:
    traffic, year = task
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
