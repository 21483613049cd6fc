"""The full simulation: traffic, search and sampling, all on the finite-element model."""

from functools import partial
from typing import NamedTuple

import numpy as np

from spanlife.papers.cable.exploration import explore
from spanlife.papers.cable.grid import FirstOrder, Grid
from spanlife.papers.cable.loads import LoadModel
from spanlife.papers.cable.sampling import MemberSystem
from spanlife.papers.cable.site import SuspensionBridge
from spanlife.papers.cable.tables import Tables
from spanlife.reliability.batches import beta_with_band
from spanlife.reliability.rare_event import ImportanceSample
from spanlife.support.arrays import Array
from spanlife.support.workers import Stage, Workers, generator
from spanlife.traffic.policy import NO_LIMIT, Policy

BATCHES = 8
_LEAST_SEARCH_DAYS = 500
_SEARCH, _BATCH = range(2)  # Separate streams of random numbers


class Simulated(NamedTuple):
    """Each table has β and its lower and upper limits on its last axis."""

    first_order: FirstOrder
    system_beta: Array
    """The system's β when all hangers are alike, on the refined grid."""
    through_worst_beta: Array
    """The table that `with_worst_hanger` takes. It is empty unless the hangers differ."""

    def tables(self) -> list[Tables]:
        """Three sets of tables: for β, and for its lower and upper confidence limits."""
        return [
            Tables(self.first_order, self.system_beta[..., end], self.through_worst_beta[..., end])
            for end in range(3)
        ]


def simulate(
    site: SuspensionBridge,
    grid: Grid,
    seed: int,
    samples: int,
    workers: Workers,
    *,
    hangers_differ: bool = False,
    policy: Policy = NO_LIMIT,
) -> Simulated:
    """Tabulate β over the grid, with a confidence band from independent batches.

    Each batch draws its own traffic, one day for each sample, so the band covers that scatter too.
    """
    workers.report(stage := Stage("Searching for failure sequences", 0, 0.3), 0)
    sizes = [(samples + batch) // BATCHES for batch in range(BATCHES)]
    days = max(2 * sizes[0], _LEAST_SEARCH_DAYS)
    loads = LoadModel.at_weights(site, policy, grid.weights, days, generator(seed, _SEARCH))
    first_order, sequences, centres = explore(loads, grid, workers, stage)
    run = partial(
        _batch, MemberSystem(site, sequences), policy, grid, centres, seed, hangers_differ
    )
    batches = workers.map(run, list(enumerate(sizes)), Stage("Sampling bridges", 0.3, 1))
    system_pf, through_worst_pf = (np.array(part) for part in zip(*batches, strict=True))
    return Simulated(first_order, beta_with_band(system_pf), beta_with_band(through_worst_pf))


def _batch(
    system: MemberSystem,
    policy: Policy,
    grid: Grid,
    centres: Array,
    seed: int,
    hangers_differ: bool,
    task: tuple[int, int],
) -> tuple[list[Array], list[Array]]:
    batch, size = task
    rng = generator(seed, _BATCH, batch)
    by_weight = LoadModel.at_weights(system.site, policy, grid.weights, size, rng)
    sample, inner_seed = ImportanceSample.about(centres, size, rng), int(rng.integers(2**63))
    system_pf, through_worst_pf = [], []
    for loads, weight in zip(by_weight, grid.weights, strict=True):
        effects = loads.log_effect_table(system.cases, sample.points, weight)
        system_pf.append(system.pf(sample, effects, grid.refined().strengths, inner_seed))
        if hangers_differ:
            through_worst_pf.append(
                system.pf_through_worst(sample, effects, grid.strengths, inner_seed)
            )
    return system_pf, through_worst_pf
