"""Stored lives, whose weights make them stand for any of the sliders' flaws.

With Paris' exponent at 3, a life is a geometry term over C·S³·traffic. So only the flaws call for
new crack growth, and one wide sample of them serves every setting.
"""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from scipy.special import ndtr, ndtri

from spanlife.papers.joint.loading import chance_over
from spanlife.papers.joint.scenario import JointScenario
from spanlife.papers.joint.site import ASPECT, BOTH_WITHIN, WeldedJoint
from spanlife.reliability.lognormal import Lognormal
from spanlife.support.arrays import Array, Indices
from spanlife.support.caching import cached_property
from spanlife.surrogates.model import Model

PATH_SHARES = np.array([0, 0.15, 0.3, 0.45, 0.58, 0.7, 0.8, 0.87, 0.92, 0.96, 0.99, 1])
# The sample's logarithms of the toe's and the root's flaw depth are normal with these. They and
# the aspects reach far, because the rare deep and long flaws set the early years' risk.
_CENTRE = np.log([0.22, 0.15])
_SPREAD = np.linalg.cholesky([[1.45**2, 0.7], [0.7, 1.1**2]])
ASPECT_SPREAD = 1.3
_BIN = 0.02
# Logarithms of the load at which a life ends, and of the median load that traffic has applied
_LOG_LOADS = _BIN * np.arange(-400, 301)
_LOG_APPLIED = _BIN * np.arange(-650, 701)
_GAPS = _LOG_LOADS[-1] - _LOG_APPLIED[0] - _BIN * np.arange(_LOG_LOADS.size + _LOG_APPLIED.size - 1)
_CHANCES = chance_over(_GAPS)


def flaws_from(site: WeldedJoint, depths_mm: Array, aspect_z: Array) -> Array:
    """Rows of the four sizes, from rows of the two depths and the two aspects' standard values."""
    sizes = np.stack([depths_mm, depths_mm / ASPECT.from_standard(aspect_z)], axis=-1)
    return np.asarray(np.minimum(sizes, 0.99 * site.critical_mm).reshape(-1, 4))


def wide_depths(z: Array) -> Array:
    return np.asarray(np.exp(_CENTRE + z @ _SPREAD.T))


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

    @staticmethod
    def of(model: Model, scenario: JointScenario) -> "StoredLives":
        return _weighted(model, scenario.flaw_depths, scenario.shielding)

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
        pf = np.array([np.convolve(_CHANCES, weights, "valid") for weights in binned])
        return np.asarray(ndtri(pf.clip(1e-300, 1 - 1e-15)))


@lru_cache(maxsize=32)
def _weighted(model: Model, flaws: tuple[Lognormal, Lognormal], shielding: str) -> StoredLives:
    """Each life's weight is the density of its flaws in the scenario, over that in the sample."""
    depths, log_rest = _sampled_flaws(model)
    toe, root = (flaw.to_standard(at) for flaw, at in zip(flaws, depths, strict=True))
    weights = np.exp(log_rest - (toe**2 + root**2) / 2)
    return StoredLives(weights / weights.sum(), _sample(model, shielding))


@lru_cache(maxsize=8)
def _sampled_flaws(model: Model) -> tuple[Array, Array]:
    """The depths by [toe or root, life], and the part of the log weight that no slider moves."""
    z = model.arrays["flaw_z"].astype(np.float64)
    aspects = ASPECT_SPREAD * z[:, 2:]
    return wide_depths(z[:, :2]).T.copy(), ((z**2).sum(axis=1) - (aspects**2).sum(axis=1)) / 2


@lru_cache(maxsize=8)
def _sample(model: Model, shielding: str) -> Sample:
    loads, paths = (model.arrays[f"{name}_{shielding}"] for name in ("loads", "paths"))
    return Sample(loads.astype(np.float64, order="F"), paths.astype(np.float64))
