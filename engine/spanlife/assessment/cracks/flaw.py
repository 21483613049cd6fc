"""A detail with no known crack, as a flaw that grows. It says what an inspection could have found.

The S-N model has one slope and no fatigue limit, so the flaw grows by stage B alone, with no
threshold. That is the faster law, which leaves an inspection the least time to find the crack.
"""

import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from spanlife.assessment.cracks.model import (
    INITIAL_ASPECT,
    INITIAL_DEPTH_MM,
    CrackModel,
    Cracks,
    Z,
)
from spanlife.assessment.prepared import CACHE
from spanlife.fatigue.crack_paths import place_of, value_at
from spanlife.fatigue.growth_law import Tails
from spanlife.fatigue.surface_crack import Plate
from spanlife.reliability.index import failure_probability, reliability_index
from spanlife.reliability.inspection import Belief
from spanlife.reliability.sn_model import SnModel
from spanlife.study.long_work import stored
from spanlife.support.arrays import Array
from spanlife.support.storage import digest

POINTS = 4096
FITTED_AT_BETA = 2.0


def flaw_model(model: CrackModel) -> CrackModel:
    """The fit to the S-N model takes the place of the error in the stress intensity.

    `depth_cov` only aims the points here: the first depth has little effect on the life.
    """
    return replace(model, stage_a=None, threshold=None, intensity_cov=0.0, depth_cov=0.1)


def initial_sizes_mm(z: Array) -> Array:
    depth_mm = INITIAL_DEPTH_MM.from_standard(z[Z.DEPTH])
    return np.array(
        [depth_mm, depth_mm / np.minimum(INITIAL_ASPECT.from_standard(-z[Z.LENGTH]), 1)]
    )


class _Grown(NamedTuple):
    """Flaws under ranges of 1 MPa."""

    cracks: Cracks
    weights: Array
    damage: Array
    """By [node, flaw]."""
    lives: Array
    life_at_fit: float


def _grown(model: CrackModel) -> _Grown:
    """With one slope the paths do not depend on the spectrum, so like details share them."""
    return CACHE.remembered(("flaws", model), lambda: _grow(model))


def _grow(model: CrackModel) -> _Grown:
    z, weights = replace(model, steel=None).points(POINTS)
    unit = Tails.of(np.ones(1), np.ones(1), model.slopes)
    name = f"flaws {digest(repr(model))}"
    arrays = stored(name, lambda: model.grown(z, initial_sizes_mm(z), unit))
    cracks = Cracks(model, z, arrays)
    damage = cracks.paths.damage(unit)
    lives = value_at(damage, cracks.paths.end)
    # The lives keep their order but are spaced along a smooth curve, so that as many fail in one
    # quarter as in the next, and a plan's dates do not hang on the chance spacing of the points.
    order, beta = np.argsort(lives), np.empty_like(lives)
    beta[order] = reliability_index(np.cumsum(weights[order]) - weights[order] / 2)
    curve = np.polynomial.Polynomial.fit(beta, np.log(lives), 2)
    return _Grown(cracks, weights, damage, np.exp(curve(beta)), math.exp(curve(FITTED_AT_BETA)))


def detail_factor(plate: Plate, characteristic_mpa3: float) -> float:
    """The factor on ΔK at which a new flaw lasts as long as the S-N curve allows, or 1 if more.

    `characteristic_mpa3` is N·S³ on that curve. The lives are matched at β = 2, under the range
    that fails at two million cycles. The model code's own values are used, so that no value which a
    user overrides is cancelled by the factor.
    """
    model, range_mpa = flaw_model(CrackModel(plate, None)), math.cbrt(characteristic_mpa3 / 2e6)
    slope = model.slopes[1]
    life_at_fit = CACHE.remembered(("flaw's life", model), lambda: _grow(model).life_at_fit)
    flaw_cycles = life_at_fit / range_mpa**slope
    curve_cycles = SnModel(characteristic_mpa3).capacity_at(FITTED_AT_BETA) / range_mpa**3
    return max(float((flaw_cycles / curve_cycles) ** (1 / slope)), 1.0)


class Flaw:
    def __init__(self, model: CrackModel, sn_model: SnModel, typical: Tails) -> None:
        self._sn_model, self._grown = sn_model, _grown(flaw_model(model))
        self.weights, self._pace = self._grown.weights, float(typical.stage_b[0])
        to_capacity = sn_model.capacity_at(FITTED_AT_BETA) / self._grown.life_at_fit
        self.life_factor = to_capacity * self._pace
        """The one fitted constant: the S-N life over the life of the growing flaw. Over 1, the
        extra life passes before the flaw starts to grow. Under 1, the flaw grows faster."""
        self.capacities = to_capacity * self._grown.lives
        """The Σ n·S³ at which each flaw fails."""

    def belief(self, damage_mpa3: Array) -> Belief:
        """Before any inspection, at steps by which this much damage has been done."""
        prior_pf = failure_probability(self._sn_model.beta(damage_mpa3))
        return Belief.of(damage_mpa3, prior_pf, self.capacities, self.weights)

    def sizes_mm(self, damage_mpa3: float, peak_mpa: float) -> Array:
        """Depths and half lengths, counted back from the size at which each would fail.

        So in brittle steel a crack is smaller, and harder to find, at the same time before failure.
        """
        cracks, damage = self._grown.cracks, self._grown.damage
        at_failure = value_at(damage, cracks.critical(peak_mpa))
        left = np.maximum(self.capacities - damage_mpa3, 0) / min(self.life_factor, 1.0)
        return cracks.paths.sizes_mm(place_of(damage, at_failure - left * self._pace))
