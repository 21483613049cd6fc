"""Parallel and series systems of linearised limit states, in logarithms for the far tails."""

import math
from typing import NamedTuple

import numpy as np
from scipy.special import log_ndtr, logsumexp, ndtri_exp

from spanlife.support.arrays import Array

_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(48)
# A double-exponential rule for ∫ exp(−t)·f(t) dt from 0 to infinity
_S = np.arange(-3, 3.9, 0.25)
_DEPTHS = np.exp(_S - np.exp(-_S))
_LOG_DEPTH_WEIGHTS = np.log(0.25 * _DEPTHS * (1 + np.exp(-_S))) - _DEPTHS
_NEARLY_ONE = 1 - 1e-12
_DIFFERENCE_STEP = 1e-4


class Planes(NamedTuple):
    """Limit states that fail where α·u > β, for standard normal u. Each α is a unit vector."""

    beta: Array
    """The reliability indices, by [..., plane]."""
    alpha: Array
    """The sensitivity factors, by [..., plane, variable]."""

    @property
    def correlation(self) -> Array:
        return np.clip(self.alpha @ self.alpha.swapaxes(-1, -2), -_NEARLY_ONE, _NEARLY_ONE)


def beta_of_log(log_pf: Array) -> Array:
    """β from the logarithm of Pf. Certain failure gives a large negative number."""
    return np.asarray(-ndtri_exp(np.minimum(log_pf, -1e-300)))


def log_all_fail(beta: Array, correlation: Array) -> Array:
    """The logarithm of a parallel system's Pf. The work grows thirtyfold with each plane."""
    if beta.shape[-1] == 1:
        return np.asarray(log_ndtr(-beta[..., 0]))
    if beta.shape[-1] > 2:
        return _given_the_rarest(beta, correlation)
    rho = correlation[..., 0, 1]
    found = np.array(_log_both_fail(beta[..., 0], beta[..., 1], np.maximum(rho, 0)))
    if (against := rho < 0).any():
        found[against] = _given_the_rarest(beta[against], correlation[against])
    return found


def parallel(planes: Planes) -> Planes:
    """The one plane that has a parallel system's Pf, and its sensitivity to each variable."""
    count = planes.beta.shape[-1]
    nudged = planes.beta[..., np.newaxis, :] + _DIFFERENCE_STEP * np.eye(count + 1, count, k=-1)
    correlation = np.broadcast_to(planes.correlation[..., np.newaxis, :, :], (*nudged.shape, count))
    beta = beta_of_log(log_all_fail(nudged, correlation))
    # The floor keeps a direction where failure is so certain that no nudge shows.
    weights = np.maximum(beta[..., 1:] - beta[..., :1], 1e-12)
    alpha = (weights[..., np.newaxis] * planes.alpha).sum(axis=-2)
    return Planes(beta[..., 0], alpha / np.linalg.norm(alpha, axis=-1, keepdims=True))


def series_bounds(planes: Planes) -> tuple[float, float]:
    """Ditlevsen's (1979) lower and upper bounds on the Pf of one series system."""
    order = np.argsort(planes.beta)
    beta, count = planes.beta[order], order.size
    later, earlier = np.tril_indices(count, -1)
    pairs = np.stack([later, earlier], axis=1)
    correlation = planes.correlation[order[pairs][:, :, None], order[pairs][:, None, :]]
    both = np.zeros((count, count))
    both[later, earlier] = np.exp(log_all_fail(beta[pairs], correlation))
    each = np.exp(log_ndtr(-beta))
    lower = np.maximum(each - both.sum(axis=1), 0).sum()
    upper = np.maximum(each - both.max(axis=1), 0).sum()
    return min(float(lower), 1.0), min(float(upper), 1.0)


def _log_both_fail(first: Array, second: Array, rho: Array) -> Array:
    """The bivariate normal as an integral over the correlation, whose terms are all positive."""
    end = np.arcsin(rho)[..., np.newaxis]
    sine = np.sin(end * (_NODES + 1) / 2)
    h, k = first[..., np.newaxis], second[..., np.newaxis]
    exponent = -((h - k) ** 2) / (2 * (1 - sine**2)) - h * k / (1 + sine)
    largest = exponent.max(axis=-1)
    total = np.exp(exponent - largest[..., np.newaxis]) @ _WEIGHTS * end[..., 0] / (4 * math.pi)
    with np.errstate(divide="ignore"):
        added = largest + np.log(total)
    return np.asarray(np.logaddexp(log_ndtr(-first) + log_ndtr(-second), added))


def _given_the_rarest(beta: Array, correlation: Array) -> Array:
    """Integrate the other planes' failure over how far the rarest one is passed."""
    order = np.argsort(-beta, axis=-1)
    beta = np.take_along_axis(beta, order, axis=-1)
    correlation = np.take_along_axis(correlation, order[..., :, np.newaxis], axis=-2)
    correlation = np.take_along_axis(correlation, order[..., np.newaxis, :], axis=-1)
    log_first = log_ndtr(-beta[..., :1])
    passed = -ndtri_exp(log_first - _DEPTHS)[..., np.newaxis]
    rho = correlation[..., np.newaxis, 0, 1:]
    spread = np.sqrt(1 - rho**2)
    rest = (beta[..., np.newaxis, 1:] - rho * passed) / spread
    among = correlation[..., np.newaxis, 1:, 1:] - rho[..., :, None] * rho[..., None, :]
    among = np.clip(among / spread[..., :, None] / spread[..., None, :], -_NEARLY_ONE, _NEARLY_ONE)
    given = log_all_fail(rest, np.broadcast_to(among, (*rest.shape, rest.shape[-1])))
    return np.asarray(log_first[..., 0] + logsumexp(given + _LOG_DEPTH_WEIGHTS, axis=-1))
