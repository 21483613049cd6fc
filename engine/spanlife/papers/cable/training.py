"""Training the belief network on finite-element runs, and sampling the system's β from it."""

from functools import partial

import numpy as np

from spanlife.papers.cable.exploration import explore
from spanlife.papers.cable.grid import Grid
from spanlife.papers.cable.loads import LoadModel
from spanlife.papers.cable.sampling import MemberSystem
from spanlife.papers.cable.scenario import CableScenario
from spanlife.papers.cable.site import SuspensionBridge
from spanlife.reliability.batches import finite_beta
from spanlife.reliability.gumbel import reduced_variate
from spanlife.reliability.rare_event import ImportanceSample
from spanlife.support.arrays import Array
from spanlife.support.version import __version__
from spanlife.support.workers import Stage, Workers, generator
from spanlife.surrogates.model import Accuracy, Card, Errors, Model, arrays_digest
from spanlife.surrogates.network import Network

WIDEST = CableScenario(corrosion=1.5, replace_every=30, growth=1, horizon=100)
HIDDEN = (32, 24)
ROUNDS = 15
STARTS = 3
HELD_OUT_BRIDGES = 200
TRAFFIC_DAYS = 2000
BATCHES, BATCH_SAMPLES = 12, 1000
_DESIGN_SPREAD = 1.4  # Wider than the samples that the network must then answer for
_TRAFFIC, _DESIGN, _HELD_OUT, _WEIGHTS, _SAMPLES = range(5)  # Separate streams of random numbers


def train(site: SuspensionBridge, bridges: int, seed: int, workers: Workers) -> Model:
    grid = Grid.covering(WIDEST)
    workers.report(Stage("Simulating dense traffic", 0, 0.1), 0)
    loads = LoadModel.observed(site, TRAFFIC_DAYS, generator(seed, _TRAFFIC))
    searching = Stage("Searching for failure sequences", 0.1, 0.5)
    first_order, sequences, centres = explore(
        [loads] * grid.weights.size, grid, workers, searching, sparse=True
    )
    system = MemberSystem(site, sequences)

    design = _design(centres, grid, bridges, _DESIGN_SPREAD, generator(seed, _DESIGN))
    tests = _design(centres, grid, HELD_OUT_BRIDGES, 1.0, generator(seed, _HELD_OUT))
    runs = np.array_split(np.vstack([design, tests]), 32)
    solve = partial(_log_effects, loads, system)
    solved = np.vstack(workers.map(solve, runs, Stage("Solving the structure", 0.5, 0.7)))
    targets, true = solved[:bridges], np.exp(solved[bridges:])
    standing = np.isfinite(targets).all(axis=1)
    fits = _fits(_features(design[standing]), targets[standing], seed, workers)

    def held_out(pretrained: bool) -> list[Array]:
        return [np.exp(network.outputs(_features(tests))) for network, _ in fits[pretrained]]

    best, best_plain = (int(np.argmin([e[-1] for _, e in fits[way]])) for way in (True, False))
    network, errors = fits[True][best]
    predicted = held_out(True)[best]
    sample = partial(_sampled_pf, system, network, grid, centres, seed)
    batches = workers.map(sample, range(BATCHES), Stage("Sampling the network", 0.85, 1))
    system_pf, through_worst_pf = (np.mean(part, axis=0) for part in zip(*batches, strict=True))
    # The charts show one load effect of each held-out bridge. The card counts them all.
    shown = np.arange(len(true)), np.arange(len(true)) * true.shape[1] // len(true)
    arrays = vars(first_order) | network.to_arrays()
    arrays |= {
        "system_beta": finite_beta(system_pf),
        "through_worst_beta": finite_beta(through_worst_pf),
        "training_error": errors,
        "held_out_true": true[shown],
        "held_out_predicted": predicted[shown],
    }
    with_it, without = ([Errors.between(p, true).p95 for p in held_out(w)] for w in (True, False))
    card = Card(
        study="cable",
        description=(
            f"A deep belief network with {' and '.join(map(str, HIDDEN))} hidden units gives "
            f"{len(system.cases)} stresses along {len(sequences)} failure sequences. The system's "
            f"β is sampled from it and tabulated. {_pretraining_text(with_it, without)}"
        ),
        inputs={
            "hanger strength": (grid.strengths[0], grid.strengths[-1]),
            "gross weights over today's": (grid.weights[0], grid.weights[-1]),
        },
        output="Members' stresses (MPa) in whole and damaged bridges",
        site=site.name,
        fingerprint=site.fingerprint,
        seed=seed,
        design_size=bridges,
        training_step="Round",
        held_out=Accuracy(
            quantity="stress",
            scenarios=len(tests),
            errors=Errors.between(predicted, true),
            allowed_p95=0.005,
            allowed_worst=0.05,
            errors_untrained=Errors.between(held_out(False)[best_plain], true),
            baseline="The same network without pretraining",
        ),
        arrays_digest=arrays_digest(arrays),
        spanlife_version=__version__,
    )
    return Model(card, arrays)


def _design(
    centres: Array, grid: Grid, count: int, spread: float, rng: np.random.Generator
) -> Array:
    """Rows of the shared variables about the design points, and last the growth of weights."""
    shared = rng.choice(centres, count) + rng.normal(0, spread, (count, centres.shape[1]))
    return np.column_stack([shared, rng.uniform(grid.weights[0], grid.weights[-1], count)])


def _features(rows: Array) -> Array:
    """The network's inputs.

    Loads are linear in the traffic's reduced variate, and the factors on a stress multiply, so the
    last two inputs are logarithms.
    """
    traffic = np.log(10 + reduced_variate(rows[:, -2]))
    return np.column_stack([rows[:, :-2], traffic, np.log(rows[:, -1])])


def _log_effects(loads: LoadModel, system: MemberSystem, rows: Array) -> Array:
    return loads.log_effect_table(system.cases, rows[:, :-1], rows[:, -1])


def _fits(
    inputs: Array, targets: Array, seed: int, workers: Workers
) -> dict[bool, list[tuple[Network, Array]]]:
    """From each starting point, a network with pretraining and one without."""
    from spanlife.surrogates.belief_network import fit_belief_network

    fits: dict[bool, list[tuple[Network, Array]]] = {True: [], False: []}
    for start in range(STARTS):
        workers.report(Stage("Training networks", 0.7, 0.85), start / STARTS)
        for pretrain, found in fits.items():
            rng = generator(seed, _WEIGHTS, start)
            found.append(
                fit_belief_network(inputs, targets, HIDDEN, ROUNDS, rng, pretrain=pretrain)
            )
    return fits


def _sampled_pf(
    system: MemberSystem, network: Network, grid: Grid, centres: Array, seed: int, batch: int
) -> tuple[Array, Array]:
    """The system's Pf on the refined grid, and that through the worst hanger on the grid itself."""
    rng = generator(seed, _SAMPLES, batch)
    sample, inner = ImportanceSample.about(centres, BATCH_SAMPLES, rng), int(rng.integers(2**63))
    rows = (np.column_stack([sample.points, np.full(BATCH_SAMPLES, w)]) for w in grid.weights)
    effects, fine = [network.outputs(_features(each)) for each in rows], grid.refined()
    return (
        np.array([system.pf(sample, each, fine.strengths, inner) for each in effects]),
        np.array(
            [system.pf_through_worst(sample, each, grid.strengths, inner) for each in effects]
        ),
    )


def _pretraining_text(with_it: list[float], without: list[float]) -> str:
    """The card's verdict on pretraining. A difference counts only if the errors do not overlap."""
    if max(with_it) < min(without):
        verdict = "Pretraining lowered the error"
    elif min(with_it) > max(without):
        verdict = "Pretraining gained nothing, and did some harm"
    else:
        verdict = "Pretraining gained nothing that stands out from chance"
    return (
        f"{verdict}: over {len(with_it)} starts, 95% of held-out errors are within "
        f"{min(with_it):.3%} to {max(with_it):.3%} with it, and {min(without):.3%} to "
        f"{max(without):.3%} without. It takes 0.1% to move β by 0.01."
    )
