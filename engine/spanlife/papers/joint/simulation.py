"""The full simulation: intensities by finite elements, and every sampled joint's cracks grown."""

from functools import partial
from typing import NamedTuple

import numpy as np

from spanlife.fatigue.crack_table import CrackTable
from spanlife.fatigue.two_cracks import grow
from spanlife.papers.joint.intensities import tabulated
from spanlife.papers.joint.lives import flaws_from, mode_shares
from spanlife.papers.joint.loading import JointLoading
from spanlife.papers.joint.plane_model import over_depths
from spanlife.papers.joint.scatter import LoadScatter
from spanlife.papers.joint.scenario import JointScenario
from spanlife.papers.joint.site import WeldedJoint
from spanlife.papers.joint.spectrum import RootSpectrum
from spanlife.papers.joint.variables import ASPECT
from spanlife.reliability.timeline import counting_times
from spanlife.support.arrays import Array, Indices
from spanlife.support.workers import Stage, Workers, batches, generator

SOLVED_DEPTHS = 16
_LIVES_AT_ONCE = 50_000
_SPECTRUM, _LIVES = 10, 11  # Streams of random numbers, apart from training's


class Simulated(NamedTuple):
    loading: JointLoading
    failures: Indices
    """The number of failures by [joint, toe or root] and each of the `counting_times`."""
    mode_shares: dict[str, float]


def simulate(
    site: WeldedJoint, scenario: JointScenario, seed: int, samples: int, workers: Workers
) -> Simulated:
    solved = over_depths(site, SOLVED_DEPTHS, workers, Stage("Solving the cracked joint", 0, 0.45))
    table = tabulated(site, solved, shielding=scenario.shielding == "on")
    loading = JointLoading(site, RootSpectrum.counted(site, generator(seed, _SPECTRUM)), scenario)
    tasks, stage = batches(samples, _LIVES_AT_ONCE), Stage("Growing cracks", 0.5, 1)
    found = workers.map_seeded(partial(_sample, table, loading), tasks, (seed, _LIVES), stage)
    failures, shares = zip(*found, strict=True)
    sizes = tasks.values()
    mean = {
        mode: sum(share[mode] * size for share, size in zip(shares, sizes, strict=True)) / samples
        for mode in shares[0]
    }
    return Simulated(loading, np.sum(failures, axis=0), mean)


def sampled_loads(site: WeldedJoint, table: CrackTable, scenario: JointScenario, z: Array) -> Array:
    """The load Σ C·S³ at failure, by [life, crack].

    Each row of `z` has standard normal values for the two flaws' depths and then their aspects.
    """
    depths = [flaw.from_standard(z[:, crack]) for crack, flaw in enumerate(scenario.flaw_depths)]
    flaws = flaws_from(site, np.column_stack(depths), ASPECT.of(scenario).from_standard(z[:, 2:4]))
    return grow(table, flaws, site.stresses, site.critical_mm, np.empty(0)).loads


def _sample(
    table: CrackTable, loading: JointLoading, count: int, rng: np.random.Generator
) -> tuple[Indices, dict[str, float]]:
    z = rng.standard_normal((count, 6))
    loads = sampled_loads(loading.site, table, loading.scenario, z)
    factor = LoadScatter.of(loading.scenario).factors(z[:, 4], z[:, 5])
    needed = np.sort([loads.min(axis=1) / factor, *(loads.T / factor)])
    applied = loading.by(counting_times(loading.scenario.horizon))
    failures = np.array([np.searchsorted(row, applied, side="right") for row in needed])
    return failures, mode_shares(loads, np.ones(count))
