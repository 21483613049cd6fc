"""Stored lives, whose weights make them stand for any of the sliders' flaws.

With Paris' exponent at 3, a life is a geometry term over C·S³·traffic. So only the flaws call for
new crack growth, and one wide sample of them serves every setting.
"""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from scipy.special import ndtr, ndtri

from spanlife.papers.joint.scatter import LoadScatter
from spanlife.papers.joint.scenario import JointScenario
from spanlife.papers.joint.site import BOTH_WITHIN, WeldedJoint
from spanlife.papers.joint.variables import ASPECT
from spanlife.reliability.distributions import Distribution
from spanlife.reliability.lognormal import Lognormal
from spanlife.study.study import Unserved
from spanlife.support.arrays import Array, Indices
from spanlife.support.caching import cached_property
from spanlife.surrogates.model import Model

PATH_SHARES = np.array([0, 0.15, 0.3, 0.45, 0.58, 0.7, 0.8, 0.87, 0.92, 0.96, 0.99, 1])
# The sample's logarithms of the toe's and the root's flaw depth are normal with these. They and
# the aspects reach far, because the rare deep and long flaws set the early years' risk.
_CENTRE = np.log([0.22, 0.15])
_SPREAD = np.linalg.cholesky([[1.45**2, 0.7], [0.7, 1.1**2]])
_ASPECT, _ASPECT_SPREAD = Lognormal(0.62, 0.40), 1.3  # Stored models depend on all four.
# Weighted lives stand for a scenario if their effective number is this share of the sample, and if
# a flaw four deviations out is no flatter than the sample reaches.
_LEAST_EFFECTIVE, _FLATTEST = 0.045, 0.06
_BIN = 0.02
# Logarithms of the load at which a life ends, and of the median load that traffic has applied
_LOG_LOADS = _BIN * np.arange(-400, 301)
_LOG_APPLIED = _BIN * np.arange(-650, 701)
_GAPS = _LOG_LOADS[-1] - _LOG_APPLIED[0] - _BIN * np.arange(_LOG_LOADS.size + _LOG_APPLIED.size - 1)


def flaws_from(site: WeldedJoint, depths_mm: Array, aspects: Array) -> Array:
    """Rows of the four sizes, from rows of the two depths and of the two aspects."""
    sizes = np.stack([depths_mm, depths_mm / aspects], axis=-1)
    return np.asarray(np.minimum(sizes, 0.99 * site.critical_mm).reshape(-1, 4))


def wide_flaws(z: Array) -> tuple[Array, Array]:
    """The sample's depths in mm and its aspects, from rows of four standard normal values."""
    return np.exp(_CENTRE + z[:, :2] @ _SPREAD.T), _ASPECT.from_standard(_ASPECT_SPREAD * z[:, 2:])


def mode_shares(loads: Array, weights: Array) -> dict[str, float]:
    """Which crack ends a life, from each one's load at failure by [life, crack]."""
    toe, root = loads.T
    at_root, at_toe = toe > (1 + BOTH_WITHIN) * root, root > (1 + BOTH_WITHIN) * toe
    modes = {"root": at_root, "toe": at_toe, "both": ~(at_root | at_toe)}
    return {name: float(weights @ within / weights.sum()) for name, within in modes.items()}


@dataclass(frozen=True)
class Sample:
    """The lives of a sample of flaws, before they are weighted."""

    loads: Array
    """The load Σ C·S³ at which each crack fails, by [life, toe or root]."""
    paths: Array
    """The cracks' sizes at `PATH_SHARES`, as in `two_cracks.Lives`, for the first lives only."""

    @cached_property
    def bins(self) -> Indices:
        """The place of each load at failure in `_LOG_LOADS`, by [joint, toe or root, life]."""
        logs = np.log([np.minimum(*self.loads.T), *self.loads.T]).clip(*_LOG_LOADS[[0, -1]])
        return np.asarray(np.round((logs - _LOG_LOADS[0]) / _BIN).astype(np.intp))


@dataclass(frozen=True)
class StoredLives:
    weights: Array
    sample: Sample
    scatter: LoadScatter

    @staticmethod
    def of(model: Model, scenario: JointScenario) -> "StoredLives":
        flaws = (*scenario.flaw_depths, *[ASPECT.of(scenario)] * 2)
        return _weighted(model, flaws, scenario.shielding, LoadScatter.of(scenario))

    @cached_property
    def mode_shares(self) -> dict[str, float]:
        return mode_shares(self.sample.loads, self.weights)

    def pf(self, load: Array) -> Array:
        """Pf by [joint, toe or root] and each median load (Heng et al. 2022, eq. 6)."""
        log_load = np.log(np.maximum(load, 1e-30))
        return np.asarray(ndtr([np.interp(log_load, _LOG_APPLIED, row) for row in self._probits]))

    @cached_property
    def _probits(self) -> Array:
        """Φ⁻¹(Pf) at each of `_LOG_APPLIED`, which is nearly a straight line.

        A life's chance depends only on the ratio of the two loads, so the sum is a convolution.
        """
        binned = (np.bincount(row, self.weights, _LOG_LOADS.size) for row in self.sample.bins)
        chances = self.scatter.chance_over(_GAPS)
        pf = np.array([np.convolve(chances, weights, "valid") for weights in binned])
        return np.asarray(ndtri(pf.clip(1e-300, 1 - 1e-15)))


@lru_cache(maxsize=32)
def _weighted(
    model: Model, flaws: tuple[Distribution, ...], shielding: str, scatter: LoadScatter
) -> StoredLives:
    """Each life's weight is the density of its flaws in the scenario, over that in the sample."""
    densities = (_log_density(model, column, flaw) for column, flaw in enumerate(flaws))
    weights = np.exp(np.sum(list(densities), axis=0))
    weights /= weights.sum()
    is_thin = weights.size * (weights @ weights) > 1 / _LEAST_EFFECTIVE
    if is_thin or flaws[-1].from_standard(np.array(-4.0)) < _FLATTEST:
        raise Unserved("the model stores too few lives with such flaws. Use the simulation")
    return StoredLives(weights, _sample(model, shielding), scatter)


@lru_cache(maxsize=16)
def _log_density(model: Model, column: int, variable: Distribution) -> Array:
    """One variable's part of the log weights. Both densities are for a step in its logarithm."""
    values, own_z = (part[column] for part in _sampled_flaws(model))
    z = variable.to_standard(values)
    slope = np.maximum(variable.to_standard(values * 1.0001) - z, 1e-300)
    return np.asarray(np.log(slope) + (own_z**2 - z**2) / 2)


@lru_cache(maxsize=8)
def _sampled_flaws(model: Model) -> tuple[Array, Array]:
    """The two depths and the two aspects, and their standard normal values, by [variable, life]."""
    z = model.arrays["flaw_z"].astype(np.float64)
    return np.hstack(wide_flaws(z)).T.copy(), z.T.copy()


@lru_cache(maxsize=8)
def _sample(model: Model, shielding: str) -> Sample:
    loads, paths = (model.arrays[f"{name}_{shielding}"] for name in ("loads", "paths"))
    return Sample(loads.astype(np.float64, order="F"), paths.astype(np.float64))
