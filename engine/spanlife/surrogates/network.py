"""A trained feed-forward network with sigmoid hidden layers, evaluated in NumPy."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Self

import numpy as np
from scipy.special import expit

from spanlife.support.arrays import Array


@dataclass(frozen=True)
class Network:
    """Each layer is a matrix whose last row is the bias. Scaling is folded into the outer two."""

    layers: tuple[Array, ...]

    def __call__(self, inputs: Array) -> Array:
        """The first output for each row of inputs."""
        return self.outputs(inputs)[..., 0]

    def outputs(self, inputs: Array) -> Array:
        signal = inputs
        for layer in self.layers[:-1]:
            signal = expit(signal @ layer[:-1] + layer[-1])
        return np.asarray(signal @ self.layers[-1][:-1] + self.layers[-1][-1])

    def to_arrays(self) -> dict[str, Array]:
        return {f"layer_{index}": layer for index, layer in enumerate(self.layers)}

    @classmethod
    def from_arrays(cls, arrays: Mapping[str, Array]) -> Self:
        count = sum(name.startswith("layer_") for name in arrays)
        return cls(tuple(arrays[f"layer_{index}"] for index in range(count)))
