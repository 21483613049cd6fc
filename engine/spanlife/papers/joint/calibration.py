"""Fitting the joint's two constants, on the finite-element model."""

from dataclasses import replace

import numpy as np
from scipy.optimize import brentq
from scipy.special import ndtri
from scipy.stats.qmc import Sobol

from spanlife.papers.joint.intensities import tabulated
from spanlife.papers.joint.lives import Sample, StoredLives, mode_shares
from spanlife.papers.joint.loading import JointLoading
from spanlife.papers.joint.plane_model import over_depths
from spanlife.papers.joint.scatter import LoadScatter
from spanlife.papers.joint.scenario import JointScenario
from spanlife.papers.joint.simulation import SOLVED_DEPTHS, sampled_loads
from spanlife.papers.joint.site import WeldedJoint
from spanlife.papers.joint.spectrum import RootSpectrum
from spanlife.reliability.index import failure_probability
from spanlife.support.arrays import Array
from spanlife.support.workers import Stage, Workers, generator

_LIVES = 32_768


def fit_stresses(
    site: WeldedJoint, root_share: float, life_years: float, workers: Workers
) -> tuple[float, float]:
    """The ratio of the toe's stress to the root's, and the scale on both.

    The ratio makes `root_share` of the joints fail at the root, and the scale gives `life_years`.
    The share does not depend on the scale, so the ratio is fitted first.
    """
    solved = over_depths(site, SOLVED_DEPTHS, workers, Stage("Solving the cracked joint"))
    table, scenario = tabulated(site, solved, shielding=True), JointScenario()
    z, weights = ndtri(Sobol(4, rng=generator(0)).random(_LIVES)), np.full(_LIVES, 1 / _LIVES)

    def loads(ratio: float) -> Array:
        return sampled_loads(replace(site, toe_over_root=ratio), table, scenario, z)

    ratio = brentq(
        lambda r: mode_shares(loads(r), weights)["root"] - root_share, 0.7, 1.4, xtol=1e-4
    )
    lives = StoredLives(weights, Sample(loads(ratio), np.empty(0)), LoadScatter.of(scenario))
    spectrum = RootSpectrum.counted(site, generator(0))

    def misfit(scale: float) -> float:
        loading = JointLoading(replace(site, stress_scale=scale), spectrum, scenario)
        load = loading.by(np.array([life_years]))
        return float(lives.pf(load)[0, 0] - failure_probability(scenario.target_beta))

    return ratio, brentq(misfit, 0.05, 5)
