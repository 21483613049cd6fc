"""A cracked plate and its uncertainties. Defaults are the JCSS model code's, in N and mm."""

from dataclasses import dataclass
from enum import IntEnum
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np
from scipy.special import log_ndtr

from spanlife.fatigue.crack_paths import STEPS, Paths, integrate, place_of, value_at
from spanlife.fatigue.fracture import Diagram, Material, toughness
from spanlife.fatigue.growth_law import GrowthLaw, Tails
from spanlife.fatigue.surface_crack import Plate
from spanlife.reliability.lognormal import Lognormal
from spanlife.reliability.points import Points, along
from spanlife.support.arrays import Array, Arrays, Flags
from spanlife.support.caching import Latest

STAGE_A = Lognormal(4.80e-18, 1.70)
STAGE_B = Lognormal(5.86e-13, 0.60)
THRESHOLD = Lognormal(140.0, 0.40)
INITIAL_DEPTH_MM = Lognormal(0.15, 0.66)
INITIAL_ASPECT = Lognormal(0.62, 0.40)
RESIDUAL_MPA = Lognormal(300.0, 0.20)
RADIUS = Lognormal(1.7, 0.18)
T0_MEAN_C, T0_DEVIATION_C = 18.0, 15.0


class Z(IntEnum):
    """The rows of a table of standard normal values."""

    GROWTH = 0
    DEPTH = 1
    CONCENTRATION = 2
    INTENSITY = 3
    TOUGHNESS = 4
    GLOBAL = 5
    THRESHOLD = 6
    RADIUS = 7
    T0 = 8
    LENGTH = 9
    RESIDUAL = 10
    DRIFT = 11


_BY_FRACTURE = {
    Z.TOUGHNESS: -0.6, Z.RADIUS: -0.45, Z.T0: -0.4, Z.DEPTH: 0.35, Z.RESIDUAL: 0.25,
    Z.CONCENTRATION: 0.2, Z.INTENSITY: 0.2, Z.GLOBAL: 0.15,
}  # fmt: skip
Direction = tuple[tuple[Z, float], ...]


@lru_cache(maxsize=16)
def _points(by_fatigue: Direction, by_collapse: Direction | None, count: int) -> Points:
    def toward(values: dict[Z, float]) -> Array:
        return np.array([values.get(row, 0.0) for row in Z])

    fatigue, deep = toward(dict(by_fatigue)), (toward({Z.DEPTH: 1}), (3,))
    if by_collapse is None:
        return along([(fatigue, (0, 0, 1.5, 2, 2, 2.5, 4)), deep], count)
    breaking = [(toward(_BY_FRACTURE), (0, 2, 4)), (toward(dict(by_collapse)), (2.5, 4.5))]
    return along([(fatigue, (0, 1.5, 2.5, 4)), *breaking, deep], count)


class Steel(NamedTuple):
    yield_mpa: float
    t27j_c: float
    lowest_c: float
    residual_mpa: Lognormal = RESIDUAL_MPA
    radius: Lognormal = RADIUS


@dataclass(frozen=True)
class CrackModel:
    plate: Plate
    steel: Steel | None
    """None leaves out fracture and collapse, so that a crack fails only when it is through."""
    slopes: tuple[float, float] = (5.10, 2.88)
    stage_a: Lognormal | None = STAGE_A
    stage_b: Lognormal = STAGE_B
    """The stages are taken as fully correlated, which is the safe side."""
    threshold: Lognormal | None = THRESHOLD
    global_cov: float = 0.10
    concentration_cov: float = 0.20
    intensity_cov: float = 0.20
    depth_cov: float = 0.25
    """Of the true depth about a reading (Nie et al. 2022)."""
    length_cov: float = 0.15
    """Assumed."""
    reading_cov: float = 0.05
    """The part of those errors that is new at each reading. Assumed."""
    fixed_aspect: float | None = None
    """An a/c that the crack keeps as it grows, as in Nie et al. (2022)."""

    def points(self, count: int) -> Points:
        """They reach toward each way of failing, for β up to about 5: fast growth, brittle
        fracture, plastic collapse and a deep crack.

        They depend on the scatter alone, so every crack, steel and traffic shares them.
        """
        slope = 4 if self.stage_a else 3
        # Roughly how far one deviation of each variable moves the logarithm of the life
        by_fatigue = {
            Z.GROWTH: (1.5 if self.stage_a else 1) * self.stage_b.log_deviation,
            Z.DEPTH: 2 * self.depth_cov,
            Z.CONCENTRATION: slope * self.concentration_cov,
            Z.INTENSITY: slope * self.intensity_cov,
            Z.GLOBAL: slope * self.global_cov,
            Z.THRESHOLD: -self.threshold.log_deviation if self.threshold else 0.0,
        }
        by_collapse = self.steel and (
            (Z.RADIUS, -self.steel.radius.log_deviation),
            (Z.GLOBAL, self.global_cov),
            (Z.DEPTH, self.depth_cov / 3),
        )
        return _points(tuple(by_fatigue.items()), by_collapse, count)

    def law(self, z: Array) -> GrowthLaw:
        return GrowthLaw(
            self.slopes,
            self.stage_a.from_standard(z[Z.GROWTH]) if self.stage_a else None,
            self.stage_b.from_standard(z[Z.GROWTH]),
            self.threshold.from_standard(z[Z.THRESHOLD]) if self.threshold else np.zeros(1),
        )

    def stress_factor(self, z: Array) -> Array:
        """Cglob·Cscf·Csif"""
        return np.asarray(
            error(self.global_cov, z[Z.GLOBAL])
            * error(self.concentration_cov, z[Z.CONCENTRATION])
            * error(self.intensity_cov, z[Z.INTENSITY])
        )

    def paths(self, z: Array, start_mm: Array, typical: Tails) -> Paths:
        return Paths(self._path_arrays(z, start_mm, typical))

    def grown(self, z: Array, start_mm: Array, typical: Tails) -> Arrays:
        """The slow step: the arrays of `Cracks` that start at these depths and half lengths."""
        arrays: dict[str, Any] = dict(self._path_arrays(z, start_mm, typical))
        if self.steel is None:
            return arrays
        material, weakness, by_fracture = self.material(z), [], np.zeros(z.shape[1], np.int32)
        # One node's arrays fit in the processor's cache, so each is worked out by itself.
        for node, (depth_mm, half_mm) in enumerate(np.exp(Paths(arrays).log_sizes).swapaxes(0, 1)):
            diagram = Diagram.of(self.plate, material, depth_mm, half_mm)
            weakness.append(-diagram.strength_mpa())
            by_fracture |= np.greater(*diagram.ratios(-weakness[-1])) << node
            if node == 0:
                arrays |= {name: one.astype(np.float32) for name, one in diagram._asdict().items()}
        arrays["weakness"] = np.maximum.accumulate(weakness, axis=0).astype(np.float32)
        arrays["by_fracture"] = by_fracture
        return arrays

    def _path_arrays(self, z: Array, start_mm: Array, typical: Tails) -> Arrays:
        fixed = self.fixed_aspect is not None
        return integrate(
            self.plate, self.law(z), self.stress_factor(z), start_mm, typical, keeps_shape=fixed
        )

    def material(self, z: Array) -> Material:
        steel = self.steel
        assert steel
        above_t27j_c = steel.lowest_c - steel.t27j_c + T0_MEAN_C + T0_DEVIATION_C * z[Z.T0]
        return Material(
            steel.yield_mpa,
            toughness(-log_ndtr(-z[Z.TOUGHNESS]), above_t27j_c, self.plate.thickness_mm),
            steel.residual_mpa.from_standard(z[Z.RESIDUAL]),
            steel.radius.from_standard(z[Z.RADIUS]),
            self.stress_factor(z),
            error(self.global_cov, z[Z.GLOBAL]),
        )


def error(cov: float, z: Array) -> Array:
    """A lognormal factor whose mean is 1."""
    return Lognormal(1.0, cov).from_standard(z)


class Cracks:
    """Possible cracks on their paths, with the stress that would break each at each node."""

    def __init__(self, model: CrackModel, z: Array, arrays: Arrays) -> None:
        """`arrays` are from `model.grown`."""
        self._model, self._z, self._arrays = model, z, arrays
        self._critical: Latest[Array] = Latest()
        self.paths = Paths(arrays)
        self.at_start = Diagram(*map(arrays.__getitem__, Diagram._fields)) if model.steel else None
        """The cracks on the failure assessment diagram, before they grow."""

    def critical(self, stress_mpa: float) -> Array:
        """The place at which each crack fails, under this dead and live stress. It is read-only."""

        def work() -> Array:
            places = self.paths.end
            if self._model.steel:
                breaks_at = place_of(self._arrays["weakness"], -float(stress_mpa))
                places = np.minimum(breaks_at, places)
            places.flags.writeable = False
            return places

        return self._critical.of(stress_mpa, work)

    def diagram(self, which: Flags | slice = slice(None)) -> Diagram:
        """Those cracks at every node of their paths. Each call works it out."""
        sizes_mm = np.exp(self.paths.log_sizes[..., which])
        return Diagram.of(self._model.plate, self._model.material(self._z[:, which]), *sizes_mm)

    def mostly_fracture(self, stress_mpa: float, weights: Array) -> bool:
        """Whether Kr exceeds Lr at failure for at least half of these weights.

        A bit for each node says which is greater there. The diagram is worked out only for cracks
        that change between two nodes, and only if they could tip the balance.
        """
        assert self.at_start
        place = self.critical(stress_mpa)
        bits = self._arrays["by_fracture"] >> np.minimum(place.astype(np.int32), STEPS - 1)
        votes = (bits & 1) + (bits >> 1 & 1) - 1.0
        votes = np.where(place > 0, votes, np.sign(np.subtract(*self.at_start.ratios(stress_mpa))))
        undecided = (votes == 0) & (weights > 0)
        if weights @ undecided > abs(weights @ votes):
            kr, lr = self.diagram(undecided).ratios(stress_mpa)
            votes[undecided] = np.sign(value_at(kr - lr, place[undecided]))
        return bool(weights @ votes >= 0)
