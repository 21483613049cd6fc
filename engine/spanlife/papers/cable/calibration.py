"""Fitting the hangers' area and the scatter of their strength, on the finite-element model."""

from dataclasses import replace

import numpy as np
from scipy.optimize import least_squares

from spanlife.papers.cable.exploration import explore
from spanlife.papers.cable.grid import Grid
from spanlife.papers.cable.loads import LoadModel
from spanlife.papers.cable.sampling import MemberSystem
from spanlife.papers.cable.scenario import CableScenario
from spanlife.papers.cable.site import SuspensionBridge
from spanlife.reliability.batches import finite_beta
from spanlife.reliability.rare_event import ImportanceSample
from spanlife.support.arrays import Array
from spanlife.support.workers import Stage, Workers, generator

_TRAFFIC_DAYS, _SAMPLES = 2000, 4000
_MOST_ROUNDS, _SETTLED = 4, 0.02


def fit_hangers(
    site: SuspensionBridge, beta_by_year: dict[int, float], workers: Workers
) -> SuspensionBridge:
    """The bridge with the hangers that give the system these two values of β.

    A change of area acts almost as one of strength does, and the scatter moves no load. So the
    structure is solved again only until the area settles.
    """
    years = sorted(beta_by_year, reverse=True)
    grid = Grid(CableScenario().strength(np.array(years, dtype=np.float64)), np.ones(1))
    for _ in range(_MOST_ROUNDS):
        factor, cov = _fit_strength(site, grid, np.array([beta_by_year[y] for y in years]), workers)
        site = site.with_hangers(factor * site.structure.mean.hanger_area_m2, cov)
        if abs(factor - 1) < _SETTLED:
            break
    return site


def _fit_strength(
    site: SuspensionBridge, grid: Grid, wanted: Array, workers: Workers
) -> tuple[float, float]:
    """The factor on the hangers' strength, and its CoV, that give the `wanted` values of β.

    There is one such value for each of the grid's strengths.
    """
    rng = generator(0)
    loads = LoadModel.observed(site, _TRAFFIC_DAYS, rng)
    _, sequences, centres = explore(
        [loads], grid, workers, Stage("Searching for failure sequences")
    )
    sample = ImportanceSample.about(centres, _SAMPLES, rng)
    effects = loads.log_effect_table(MemberSystem(site, sequences).cases, sample.points, 1.0)

    def misfit(trial: Array) -> Array:
        system = MemberSystem(replace(site, hanger_cov=trial[1]), sequences)
        return finite_beta(system.pf(sample, effects, trial[0] * grid.strengths, 0)) - wanted

    # Wide steps for the slopes keep the sample's noise out of them.
    found = least_squares(
        misfit,
        [1, site.hanger_cov],
        bounds=([0.5, 0.01], [2, 0.4]),
        diff_step=[0.02, 0.02],
        xtol=1e-3,
    )
    return float(found.x[0]), float(found.x[1])
