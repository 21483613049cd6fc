"""Training the girder's network on simulated traffic (Nie et al. 2022, §6)."""

from functools import partial

import numpy as np
from scipy.stats.qmc import LatinHypercube

from spanlife.papers.girder.closed_form import closed_form, lowest_busy_limit
from spanlife.papers.girder.scenario import GirderScenario
from spanlife.papers.girder.site import GirderBridge
from spanlife.papers.girder.traffic import SteadyTraffic, lone_truck_damage, mean_yearly_damages
from spanlife.support.arrays import Array
from spanlife.support.version import __version__
from spanlife.support.workers import Stage, Workers, generator
from spanlife.surrogates.levenberg_marquardt import fit_network
from spanlife.surrogates.model import Accuracy, Card, Errors, Model, arrays_digest

HIDDEN_LAYERS = (30, 20, 10, 10)
EPOCHS = 150
HELD_OUT_SCENARIOS = 240
TRAINING_TRUCKS = 500_000
HELD_OUT_TRUCKS = 1_000_000
_INPUTS = ("adtt", "gvwl", "vr", "pfl")
_TRAINING, _HELD_OUT, _WEIGHTS = 0, 1, 2  # Separate streams of random numbers


def train(site: GirderBridge, design_size: int, seed: int, workers: Workers) -> Model:
    ranges = trained_ranges(site)
    lone = lone_truck_damage(site)

    def simulated(stream: int, size: int, trucks: int, stage: Stage) -> tuple[Array, Array, Array]:
        """A new design's damage by simulation and by the closed form, and its network inputs."""
        scenarios = design(ranges, size, generator(seed, stream))
        true = mean_yearly_damages(site, scenarios, trucks, (seed, stream), workers, stage)
        alone, inputs = zip(
            *(
                closed_form(site.fleet, lone, adtt, np.array([limit]), vr, pfl)
                for adtt, limit, vr, pfl in scenarios
            ),
            strict=True,
        )
        return true, np.concatenate(alone), np.concatenate(inputs)

    true, alone, inputs = simulated(
        _TRAINING, design_size, TRAINING_TRUCKS, Stage("Simulating training traffic", 0.0, 0.45)
    )
    fit = fit_network(
        inputs,
        np.log(true / alone),
        HIDDEN_LAYERS,
        EPOCHS,
        generator(seed, _WEIGHTS),
        partial(workers.report, Stage("Training the network", 0.45, 0.6)),
    )
    true, alone, inputs = simulated(
        _HELD_OUT, HELD_OUT_SCENARIOS, HELD_OUT_TRUCKS, Stage("Testing on new traffic", 0.6, 1.0)
    )
    predicted = alone * np.exp(fit.network(inputs))
    arrays = fit.network.to_arrays() | {
        "lone_truck_damage": lone,
        "training_error": fit.mean_squared_error,
        "held_out_true": true,
        "held_out_predicted": predicted,
    }
    card = Card(
        study="girder",
        description=(
            f"A sigmoid network with hidden layers of {'-'.join(map(str, HIDDEN_LAYERS))} that "
            "corrects the closed form for lone trucks. Trained by Levenberg–Marquardt with "
            f"Bayesian regularisation, which left {fit.effective_parameters:.0f} effective weights."
        ),
        inputs=ranges,
        output="Yearly sum of cubed stress ranges (MPa³)",
        site=site.name,
        fingerprint=site.fingerprint,
        seed=seed,
        design_size=design_size,
        held_out=Accuracy(
            quantity="yearly damage",
            scenarios=HELD_OUT_SCENARIOS,
            errors=Errors.between(predicted, true),
            allowed_p95=0.01,
            allowed_worst=0.03,
            errors_untrained=Errors.between(alone, true),
        ),
        arrays_digest=arrays_digest(arrays),
        spanlife_version=__version__,
    )
    return Model(card, arrays)


def trained_ranges(site: GirderBridge) -> dict[str, tuple[float, float]]:
    """The range of each input that the network learns, which is that of its slider.

    Weight growth acts as a lower limit, and a limit at the heaviest truck acts as no limit.
    """
    parameters = GirderScenario.parameters()
    ranges = {name: (parameters[name].low, parameters[name].high) for name in _INPUTS}
    return ranges | {"gvwl": (lowest_busy_limit(site.fleet), site.fleet.heaviest_kn)}


def design(
    ranges: dict[str, tuple[float, float]], size: int, rng: np.random.Generator
) -> list[SteadyTraffic]:
    """A Latin hypercube, stretched so that one point in 22 lies on each end of each range.

    Points gather at low limits and low violation rates, where the mix of trucks changes fastest.
    """
    unit = np.clip(LatinHypercube(len(_INPUTS), rng=rng).random(size) * 1.1 - 0.05, 0, 1)
    low, high = np.array([ranges[name] for name in _INPUTS]).T
    points = low + (high - low) * unit ** np.array([1, 2, 2, 1])
    return [SteadyTraffic(*point) for point in points.tolist()]
