"""A Gaussian process with a squared-exponential kernel: fitted by scikit-learn, read in NumPy."""

import math
import warnings
from collections.abc import Mapping
from dataclasses import dataclass, fields
from typing import Self

import numpy as np

from spanlife.support.arrays import Array, Flags

FOLDS = 5
_MOST_FOR_LENGTHS = 500  # The likelihood's cost is cubic, and this many settle its few constants.


@dataclass(frozen=True)
class GaussianProcess:
    inputs: Array
    weights: Array
    lengths: Array
    mean: Array

    def __call__(self, inputs: Array) -> Array:
        return np.asarray(self.mean + self._kernel(inputs, slice(None)) @ self.weights)

    def on_product(self, first: Array, second: Array) -> Array:
        """Predict at each row of the `first` inputs combined with each row of the `second`.

        The kernel is a product over the inputs, so each part is worked out only once.
        """
        split = first.shape[1]
        leading = self._kernel(first, slice(split))
        rest = self._kernel(second, slice(split, None))
        return np.asarray(self.mean + (leading * self.weights) @ rest.T)

    def _kernel(self, inputs: Array, which: slice) -> Array:
        apart = (inputs[:, np.newaxis] - self.inputs[:, which]) / self.lengths[which]
        return np.asarray(np.exp(-0.5 * (apart**2).sum(axis=-1)))

    def to_arrays(self, name: str) -> dict[str, Array]:
        return {f"{name}_{part}": array for part, array in vars(self).items()}

    @classmethod
    def from_arrays(cls, arrays: Mapping[str, Array], name: str) -> Self:
        return cls(*(arrays[f"{name}_{field.name}"] for field in fields(cls)))


def fit_process(inputs: Array, targets: Array) -> tuple[GaussianProcess, Array]:
    """The process, and each target as predicted from the other folds with the same kernel.

    Row i is in fold i modulo `FOLDS`.
    """
    from sklearn.exceptions import ConvergenceWarning
    from sklearn.gaussian_process import GaussianProcessRegressor, kernels
    from threadpoolctl import threadpool_limits

    mean, spread = targets.mean(), max(targets.std(), 1e-9)
    scaled, ranges = (targets - mean) / spread, np.maximum(np.ptp(inputs, axis=0), 1e-3)
    bounds = np.outer(ranges, [0.05, 30])
    start = kernels.ConstantKernel(1, (1e-2, 1e2)) * kernels.RBF(ranges / 3, bounds)
    start += kernels.WhiteKernel(1e-3, (1e-6, 1))
    # Sums split over threads round differently. A length at its bound only means "no effect".
    with threadpool_limits(1), warnings.catch_warnings():
        warnings.simplefilter("ignore", ConvergenceWarning)
        few = slice(None, None, math.ceil(len(inputs) / _MOST_FOR_LENGTHS))
        kernel = GaussianProcessRegressor(start).fit(inputs[few], scaled[few]).kernel_

        def fitted(rows: Flags) -> GaussianProcess:
            found = GaussianProcessRegressor(kernel, optimizer=None).fit(inputs[rows], scaled[rows])
            weights = spread * kernel.k1.k1.constant_value * found.alpha_
            return GaussianProcess(inputs[rows], weights, kernel.k1.k2.length_scale, np.array(mean))

        fold, predicted = np.arange(len(inputs)) % FOLDS, np.empty(len(inputs))
        for left_out in range(FOLDS):
            predicted[fold == left_out] = fitted(fold != left_out)(inputs[fold == left_out])
        return fitted(fold >= 0), predicted
