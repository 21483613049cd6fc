import numpy as np
import torch

from spanlife.surrogates.belief_network import contrastive_divergence, fit_belief_network


def test_contrastive_divergence_raises_the_exact_likelihood():
    """Six visible units are few enough to sum the machine's probabilities over all 64 states."""
    rng = np.random.default_rng(0)
    data = torch.tensor([[1.0, 1, 1, 0, 0, 0], [0, 0, 0, 1, 1, 1]] * 1000, dtype=torch.float64)
    layer = torch.from_numpy(rng.normal(0, 0.1, (7, 4)))
    bias = contrastive_divergence(layer, data, rng, real_valued=False)
    states = torch.cartesian_prod(*[torch.tensor([0.0, 1], dtype=torch.float64)] * 6)
    free = states @ bias + torch.nn.functional.softplus(states @ layer[:-1] + layer[-1]).sum(dim=1)
    chances = free.softmax(dim=0)
    assert chances[0b111000] + chances[0b000111] > 0.7  # 2/64 before training


def test_the_network_learns_several_outputs_with_pretraining_or_without():
    def truth(x):
        return np.column_stack([np.sin(x[:, 0] / 50) + x[:, 1], 100 + x[:, 1] ** 2])

    inputs, tests = np.random.default_rng(0).uniform([0, -1], [100, 1], (2, 300, 2))
    fits = [
        fit_belief_network(inputs, truth(inputs), (8, 8), 4, np.random.default_rng(1), pretrain=way)
        for way in (True, False)
    ]
    for network, _ in fits:
        assert abs(network.outputs(tests) - truth(tests)).max() < 0.02
    assert not np.allclose(fits[0][0].layers[0], fits[1][0].layers[0], atol=1e-3)
