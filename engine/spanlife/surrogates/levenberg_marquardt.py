"""Training a network by Levenberg–Marquardt with Bayesian regularisation, in torch.

The objective is Σe² + decay·Σw². After each step the evidence for the data (MacKay 1992; Foresee
and Hagan 1997) sets the decay anew, so no validation set is needed to stop overfitting.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import torch
from torch import Tensor

from spanlife.support.arrays import Array
from spanlife.surrogates.network import Network
from spanlife.surrogates.torch_threads import one_thread

# Until the network fits at all, the evidence reads the data as noise and would decay it to nothing.
_WARM_UP_EPOCHS = 20
_FIRST_DECAY = 1e-2
_FIRST_DAMPING = 1.0
_LEAST_DAMPING = 1e-9
_MOST_DAMPING = 1e10

Shapes = Sequence[tuple[int, int]]


@dataclass(frozen=True)
class Fit:
    network: Network
    mean_squared_error: Array
    """The error on the training data after each epoch."""
    effective_parameters: float
    """γ: how many of the weights the data determine."""


def fit_network(
    inputs: Array,
    targets: Array,
    hidden: Sequence[int],
    epochs: int,
    rng: np.random.Generator,
    progress: Callable[[float], None] = lambda share: None,
) -> Fit:
    """Fit one output. Training ends early if no step lowers the objective."""
    centre, spread = inputs.mean(axis=0), _spread(inputs)
    target_centre, target_spread = targets.mean(), _spread(targets)
    shapes = [(before + 1, after) for before, after in pairwise((inputs.shape[1], *hidden, 1))]
    with one_thread():
        weights, errors, effective = _minimise(
            torch.from_numpy(_first_weights(shapes, rng)),
            shapes,
            torch.from_numpy((inputs - centre) / spread),
            torch.from_numpy((targets - target_centre) / target_spread),
            epochs,
            progress,
        )
    layers = [layer.numpy().copy() for layer in _layers(weights, shapes)]
    layers[0][:-1] /= spread[:, np.newaxis]
    layers[0][-1] -= centre @ layers[0][:-1]
    layers[-1] *= target_spread
    layers[-1][-1] += target_centre
    return Fit(Network(tuple(layers)), np.array(errors) * target_spread**2, effective)


def _minimise(
    weights: Tensor,
    shapes: Shapes,
    inputs: Tensor,
    targets: Tensor,
    epochs: int,
    progress: Callable[[float], None],
) -> tuple[Tensor, list[float], float]:
    def predict(weights: Tensor, inputs: Tensor) -> Tensor:
        *hidden, output = _layers(weights, shapes)
        for layer in hidden:
            inputs = torch.sigmoid(inputs @ layer[:-1] + layer[-1])
        return inputs @ output[:-1, 0] + output[-1, 0]

    jacobian_at = torch.func.vmap(torch.func.grad(predict), in_dims=(None, 0))
    decay, damping, effective = _FIRST_DECAY, _FIRST_DAMPING, 0.0
    residual = predict(weights, inputs) - targets
    errors = []
    for epoch in range(epochs):
        # There are fewer samples than weights, so decompose J·Jᵀ, which shares JᵀJ's eigenvalues.
        jacobian = jacobian_at(weights, inputs)
        curvature, directions = torch.linalg.eigh(jacobian @ jacobian.T)
        curvature = curvature.clamp(min=0)
        effective = float((curvature / (curvature + decay)).sum())
        if epoch >= _WARM_UP_EPOCHS:
            noise = float(residual @ residual) / max(len(targets) - effective, 1.0)
            decay = max(noise * effective / float(weights @ weights), _LEAST_DAMPING)

        objective = residual @ residual + decay * (weights @ weights)
        gradient = jacobian.T @ residual + decay * weights
        projected = directions.T @ (jacobian @ gradient)
        while damping < _MOST_DAMPING:
            # (JᵀJ + shift·I)⁻¹ by Woodbury's identity
            shift = decay + damping
            explained = jacobian.T @ (directions @ (projected / (curvature + shift)))
            trial = weights - (gradient - explained) / shift
            trial_residual = predict(trial, inputs) - targets
            if trial_residual @ trial_residual + decay * (trial @ trial) < objective:
                weights, residual = trial, trial_residual
                damping = max(damping / 3, _LEAST_DAMPING)
                break
            damping *= 3
        errors.append(float(residual.square().mean()))
        progress((epoch + 1) / epochs)
        if damping >= _MOST_DAMPING:
            break
    return weights, errors, effective


def _layers(weights: Tensor, shapes: Shapes) -> list[Tensor]:
    parts = torch.split(weights, [rows * columns for rows, columns in shapes])
    return [part.reshape(shape) for part, shape in zip(parts, shapes, strict=True)]


def _first_weights(shapes: Shapes, rng: np.random.Generator) -> Array:
    """Random weights under which each sigmoid starts near the middle of its slope."""
    layers = [rng.normal(0, 2 / np.sqrt(rows), (rows, columns)) for rows, columns in shapes]
    for layer in layers[1:]:
        layer[-1] = -layer[:-1].sum(axis=0) / 2
    return np.concatenate([layer.ravel() for layer in layers])


def _spread(values: Array) -> Array:
    deviation = values.std(axis=0)
    return np.where(deviation > 0, deviation, 1.0)
