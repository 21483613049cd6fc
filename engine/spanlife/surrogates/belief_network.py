"""A deep belief network: stacked Boltzmann machines, pretrained and then fine-tuned in torch."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np
import torch
from torch import Tensor

from spanlife.support.arrays import Array
from spanlife.surrogates.network import Network
from spanlife.surrogates.torch_threads import one_thread

_EPOCHS, _BATCH = 40, 50
_RATE = 0.05  # Lu et al. 2020 give 0.05 to 0.2. Real-valued visible units need a tenth of that.
_STEPS_A_ROUND = 50


def fit_belief_network(
    inputs: Array,
    targets: Array,
    hidden: Sequence[int],
    rounds: int,
    rng: np.random.Generator,
    *,
    pretrain: bool = True,
) -> tuple[Network, Array]:
    """The network, and its mean squared error after each round of L-BFGS.

    With the same `rng`, `pretrain=False` starts from the same weights and skips only that step.
    """
    centre, spread, level = inputs.mean(axis=0), inputs.std(axis=0), targets.mean(axis=0)
    scale = float((targets - level).std())
    layers = [
        torch.from_numpy(rng.normal(0, before**-0.5, (before + 1, after)))
        for before, after in pairwise([inputs.shape[1], *hidden, targets.shape[1]])
    ]
    with one_thread():
        visible = scaled = torch.from_numpy((inputs - centre) / spread)
        for depth, layer in enumerate(layers[:-1] if pretrain else ()):
            contrastive_divergence(layer, visible, rng, real_valued=depth == 0)
            visible = torch.sigmoid(_through(layer, visible))
        errors = _fine_tune(layers, scaled, torch.from_numpy((targets - level) / scale), rounds)
    first, *middle, last = (layer.detach().numpy() for layer in layers)
    first = np.vstack([first[:-1] / spread[:, None], first[-1] - (centre / spread) @ first[:-1]])
    last = np.vstack([scale * last[:-1], scale * last[-1] + level])
    return Network((first, *middle, last)), scale**2 * errors


def contrastive_divergence(
    layer: Tensor, data: Tensor, rng: np.random.Generator, *, real_valued: bool
) -> Tensor:
    """Train a layer in place as a restricted Boltzmann machine (Lu et al. 2020, eqs. 14 to 16).

    Returns the visible units' biases. Real-valued units are Gaussian, and the others binary.
    """
    weights, hidden_bias = layer[:-1], layer[-1]
    visible_bias = torch.zeros(len(weights), dtype=layer.dtype)
    rate = _RATE / 10 if real_valued else _RATE
    for _ in range(_EPOCHS):
        for batch in torch.split(data[rng.permutation(len(data))], _BATCH):
            hidden = torch.sigmoid(_through(layer, batch))
            fired = (torch.from_numpy(rng.random(hidden.shape)) < hidden).to(layer.dtype)
            reconstructed = fired @ weights.T + visible_bias
            reconstructed = reconstructed if real_valued else torch.sigmoid(reconstructed)
            hidden_again = torch.sigmoid(_through(layer, reconstructed))
            weights += rate * (batch.T @ hidden - reconstructed.T @ hidden_again) / len(batch)
            visible_bias += rate * (batch - reconstructed).mean(dim=0)
            hidden_bias += rate * (hidden - hidden_again).mean(dim=0)
    return visible_bias


def _through(layer: Tensor, signal: Tensor) -> Tensor:
    return torch.addmm(layer[-1], signal, layer[:-1])


def _fine_tune(layers: list[Tensor], inputs: Tensor, targets: Tensor, rounds: int) -> Array:
    """The output layer is linear, so it is solved for at each step and only the rest descends."""
    hidden_layers = [layer.requires_grad_() for layer in layers[:-1]]
    optimiser = torch.optim.LBFGS(
        hidden_layers,
        max_iter=_STEPS_A_ROUND,
        history_size=30,
        tolerance_grad=0,
        tolerance_change=0,
        line_search_fn="strong_wolfe",
    )
    ridge = 1e-7 * torch.eye(len(layers[-1]), dtype=inputs.dtype)

    def loss() -> Tensor:
        optimiser.zero_grad()
        signal = inputs
        for layer in hidden_layers:
            signal = torch.sigmoid(_through(layer, signal))
        signal = torch.nn.functional.pad(signal, (0, 1), value=1.0)
        moments = signal.T @ targets / len(inputs)
        solved = torch.linalg.solve(signal.T @ signal / len(inputs) + ridge, moments)
        layers[-1] = solved.detach()
        error: Tensor = targets.square().mean() - (solved * moments).sum() / targets.shape[1]
        error.log().backward()  # type: ignore[no-untyped-call]
        return error.log().detach()

    errors = []
    for _ in range(rounds):
        optimiser.step(loss)  # type: ignore[no-untyped-call]
        errors.append(float(loss().exp()))
    return np.array(errors)
