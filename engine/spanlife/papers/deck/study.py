"""The deck study: its surrogate, its simulation and its training."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Self

import numpy as np

from spanlife.papers.deck.damage import JointDamage
from spanlife.papers.deck.inference import DeckCondition, Inference
from spanlife.papers.deck.scenario import DeckScenario
from spanlife.papers.deck.site import EXAMPLE_SITE, LANES, SteelDeck
from spanlife.papers.deck.stored import spectra_in
from spanlife.papers.deck.variables import VARIABLES
from spanlife.structures.ribbed_deck import RibbedDeck
from spanlife.study.methods import simulated_result, surrogate_result
from spanlife.study.result import Calculation
from spanlife.study.study import Unserved
from spanlife.study.trained import TrainedStudy
from spanlife.support.arrays import Array
from spanlife.support.workers import Workers
from spanlife.surrogates.model import Model

SIMULATED_VEHICLES = 1_000_000
"""The number of vehicles that a simulation draws for each class in each lane."""


@dataclass(frozen=True)
class DeckStudy(TrainedStudy[DeckScenario]):
    site: SteelDeck

    name = "deck"
    training_library = "numba"
    design_sizes = (50, 2000, 20_000)
    usual_samples = 100_000
    most_samples = 5_000_000
    scenario_type = DeckScenario
    variables = VARIABLES

    @property
    def fingerprint(self) -> str:
        return self.site.fingerprint

    def inference(self, scenario: DeckScenario, model: Model) -> Inference:
        """The model must be one that was trained for the scenario's structure."""
        return _inference(self.built_for(scenario).site, scenario.for_inference(), model)

    def output(self, scenario: DeckScenario, model: Model | None, year: int | None = None) -> float:
        """It works out β only where it is needed, unless inspections make it jump."""
        model_used = self.model_for(scenario, model)
        if model_used is None or (year is None and scenario.epochs[1:]):
            return super().output(scenario, model, year)
        inference = self.inference(scenario, model_used)
        if year is not None:
            return float(inference.beta(np.array([float(year)]))[0])
        life = inference.life(scenario.target_beta)
        return math.inf if life is None else life

    def simulate(
        self, scenario: DeckScenario, seed: int, samples: int, workers: Workers
    ) -> Calculation:
        from spanlife.papers.deck.simulation import sample_decks, simulated_damage

        site = self.built_for(scenario).site
        damage = simulated_damage(site, scenario, SIMULATED_VEHICLES, seed, workers)
        inference = Inference.of(scenario, damage)
        counts = sample_decks(damage, scenario, seed, samples, workers)
        result = simulated_result(self.name, scenario, counts, seed, self.trucks(scenario))
        return _with_findings(inference, result)

    def jumps(self, scenario: DeckScenario) -> Sequence[int]:
        return sorted({epoch.start for epoch in scenario.epochs[1:]})

    def trucks(self, scenario: DeckScenario) -> int:
        classes = sum(len(self.site.traffic[name].classes) for name in scenario.traffic_models)
        return SIMULATED_VEHICLES * classes * len(LANES)

    def _built(self, scenario: DeckScenario) -> Self:
        spacing_mm = float(scenario.rib_spacing)
        deck = replace(self.site.deck, plate_mm=scenario.plate, rib_spacing_mm=spacing_mm)
        return self if deck == self.site.deck else replace(self, site=_with_deck(self.site, deck))

    def _predict(self, scenario: DeckScenario, model: Model) -> Calculation:
        inference = self.inference(scenario, model)
        curves = _yearly_condition(self.site, inference.scenario, model)._asdict()
        beta = curves.pop("beta")
        prior = inference.scenario.without_evidence()
        unchanged = prior == inference.scenario
        loaded = inference.scenario if scenario.policy.restricts else prior
        curves["beta_prior"] = beta if unchanged else _prior_beta(self.site, loaded, model)
        result = surrogate_result(self.name, scenario, model, inference.beta, beta, curves=curves)
        return _with_findings(inference, result)

    def _fit(self, design_size: int, seed: int, workers: Workers) -> Model:
        from spanlife.papers.deck.training import train

        return train(self.site, design_size, seed, workers)


def _with_findings(inference: Inference, result: Calculation) -> Calculation:
    """A deck that was found failed has no life beyond that, even if it was repaired at once."""
    if failed := inference.scenario.found_failed:

        def until_then(life: float | None) -> float:
            return float(failed if life is None else min(life, failed))

        lives: dict[str, object] = {"life_years": until_then(result.life_years)}
        if run := result.simulation:
            band = {"life_low": until_then(run.life_low), "life_high": until_then(run.life_high)}
            lives["simulation"] = run.model_copy(update=band)
        result = result.model_copy(update=lives)
    evidence = result.evidence | {"unlikely_findings": inference.unlikely_findings}
    return result.model_copy(update={"evidence": evidence})


@lru_cache(maxsize=32)
def _with_deck(site: SteelDeck, deck: RibbedDeck) -> SteelDeck:
    """It is cached, because results are cached by their site's identity."""
    return replace(site, deck=deck)


@lru_cache(maxsize=24)  # With growth and a limit, each holds 2 MB.
def _inference(site: SteelDeck, scenario: DeckScenario, model: Model) -> Inference:
    spectra = spectra_in(site, model)
    if scenario.policy.restricts and not spectra.legal:
        raise Unserved(
            f"gvwl: the model {model.name} was trained by an earlier release, and cannot take a "
            "weight limit or its violation rate. Use the shipped model, retrain it, or use the "
            "simulation"
        )
    return Inference.of(scenario, JointDamage(site, spectra, scenario))


@lru_cache(maxsize=48)
def _yearly_condition(site: SteelDeck, scenario: DeckScenario, model: Model) -> DeckCondition:
    """It is cached, because a new target moves only the life."""
    return _inference(site, scenario, model).condition(np.arange(scenario.horizon + 1.0))


@lru_cache(maxsize=48)
def _prior_beta(site: SteelDeck, scenario: DeckScenario, model: Model) -> Array:
    """β in each year under the scenario's traffic, but without its evidence. It is cached, because
    editing the evidence leaves it as it was, unless that moves the start of a limit."""
    prior = Inference.of(scenario.without_evidence(), _inference(site, scenario, model).damage)
    return prior.beta(np.arange(scenario.horizon + 1.0))


DECK = DeckStudy(EXAMPLE_SITE)
