"""The welded joint study: its surrogate, its simulation and its training."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from spanlife.papers.joint.design import FEWEST_ROWS, MOST_ROWS, read_intensities
from spanlife.papers.joint.lives import StoredLives
from spanlife.papers.joint.loading import JointLoading
from spanlife.papers.joint.processes import INTENSITIES, SIZES
from spanlife.papers.joint.scenario import JointScenario
from spanlife.papers.joint.site import EXAMPLE_SITE, SPECTRUM_VEHICLES, WeldedJoint
from spanlife.papers.joint.spectrum import CYCLES, RootSpectrum
from spanlife.papers.joint.variables import VARIABLES
from spanlife.readers.tables.sheet import Sheet
from spanlife.reliability.index import bounded_beta, reliability_index
from spanlife.reliability.monte_carlo import FailureCounts
from spanlife.reliability.timeline import STEPS_A_YEAR, BetaAt, refined_life
from spanlife.study.methods import simulated_result, surrogate_result
from spanlife.study.result import Calculation
from spanlife.study.trained import TableStudy
from spanlife.support.arrays import Array
from spanlife.support.workers import Workers
from spanlife.surrogates.model import Model

FURTHEST_BETA = 5.0
"""The stored flaws resolve β up to this value. Beyond it, a result gives it as a bound."""


@dataclass(frozen=True)
class JointStudy(TableStudy[JointScenario]):
    site: WeldedJoint

    name = "joint"
    training_library = "sklearn"
    design_sizes = (FEWEST_ROWS, 2000, MOST_ROWS)
    most_samples = 20_000_000
    variables = VARIABLES
    scenario_type = JointScenario

    @property
    def fingerprint(self) -> str:
        return self.site.fingerprint

    def loading(self, scenario: JointScenario, model: Model) -> JointLoading:
        """The scenario's load, from the model's spectrum of nominal stress."""
        traffic = scenario.with_defaults("flaw", "toe_flaw", "shielding", "target_beta")
        return _loading(self.site, _spectrum(self, model), traffic)

    def output(
        self, scenario: JointScenario, model: Model | None, year: int | None = None
    ) -> float:
        """It leaves out the S-N approach, which takes most of a whole result's time."""
        assert model
        betas = self._betas(scenario, model)
        yearly = betas(np.arange(scenario.horizon + 1.0))[0]
        if year is not None:
            return float(yearly[year])
        life = refined_life(yearly, lambda years: betas(years)[0], scenario.target_beta)
        return math.inf if life is None else life

    def simulate(
        self, scenario: JointScenario, seed: int, samples: int, workers: Workers
    ) -> Calculation:
        from spanlife.papers.joint.simulation import simulate

        loading, (joint, *cracks), shares = simulate(self.site, scenario, seed, samples, workers)
        alone = [reliability_index(FailureCounts(c[::STEPS_A_YEAR], samples).pf) for c in cracks]
        return simulated_result(
            self.name,
            scenario,
            FailureCounts(joint, samples),
            seed,
            self.trucks(scenario),
            curves=_curves(alone, loading),
            mode_shares=shares,
        )

    def trucks(self, scenario: JointScenario) -> int:
        return SPECTRUM_VEHICLES * len(self.site.deck.traffic["observed"].classes)

    def design(self, design_size: int, seed: int) -> dict[str, Sequence[float | str]]:
        from spanlife.papers.joint.training import design

        columns = dict(zip(SIZES, design(self.site, design_size, seed).T.tolist(), strict=True))
        return columns | {name: [""] * design_size for name in INTENSITIES}

    def read_table(self, sheet: Sheet, decimal: str | None) -> Array:
        return read_intensities(self.site, sheet, decimal)

    def _betas(self, scenario: JointScenario, model: Model) -> BetaAt:
        """β by [joint, toe or root] and time."""
        lives, loading = StoredLives.of(model, scenario), self.loading(scenario, model)
        return lambda years: bounded_beta(lives.pf(loading.by(years)), FURTHEST_BETA)

    def _predict(self, scenario: JointScenario, model: Model) -> Calculation:
        betas, loading = self._betas(scenario, model), self.loading(scenario, model)
        joint, *alone = betas(np.arange(scenario.horizon + 1.0))
        return surrogate_result(
            self.name,
            scenario,
            model,
            lambda years: betas(years)[0],
            evidence={
                "own_table": model.card.own_table,
                "shipped_spectrum": CYCLES not in model.arrays,
            },
            yearly_beta=joint,
            curves=_curves(alone, loading),
            mode_shares=StoredLives.of(model, scenario).mode_shares,
        )

    def _fit(self, design_size: int, seed: int, workers: Workers) -> Model:
        from spanlife.papers.joint.training import train

        return train(self.site, design_size, seed, workers)

    def _fit_table(self, rows: Array, seed: int, workers: Workers) -> Model:
        from spanlife.papers.joint.training import train_on

        return train_on(self.site, rows, seed, workers)


_loading = lru_cache(maxsize=128)(JointLoading)


@lru_cache(maxsize=8)
def _spectrum(study: JointStudy, model: Model) -> RootSpectrum:
    """The spectrum does not depend on what else a model learnt, so the shipped model supplies what
    an earlier one lacks: the spectra under limits, and for release 0.1.0 the nominal stress too.
    """
    return RootSpectrum.from_arrays({**study.load_model().arrays, **model.arrays})


def _curves(alone: Sequence[Array], loading: JointLoading) -> dict[str, Array]:
    by_sn_curve = bounded_beta(loading.pf_by_sn_curve, FURTHEST_BETA)
    return {"beta_toe": alone[0], "beta_root": alone[1], "beta_sn": by_sn_curve}


JOINT = JointStudy(EXAMPLE_SITE)
