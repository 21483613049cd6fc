"""Many surface cracks that each grow in depth and length together (JCSS, eq. 3.4).

The shapes that a crack passes through hardly depend on the traffic, but its pace does. So each path
is integrated once, under a typical spectrum, and then timed under any other. A *place* on a path
runs from 0 at its start to `STEPS` at the plate's far face. A table's last axis is the crack.
"""

from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from spanlife.fatigue.growth_law import GrowthLaw, LawTable, Tails
from spanlife.fatigue.surface_crack import Plate
from spanlife.support.arrays import Array, Arrays, Indices

STEPS = 20
_LENGTH_WEIGHT = 0.5  # Progress along a path is ln a plus this much of ln c.
_FLAT_ASPECT = 0.15  # Steps are sized as if every crack flattened to this a/c.


class Pace(NamedTuple):
    """How readings change each crack's rate of growth, as in the fields of an `Update`."""

    share_of_law: Array
    beyond_law: Array
    drift: Array


def integrate(
    plate: Plate,
    law: GrowthLaw,
    stress_factor: Array,
    start_mm: Array,
    typical: Tails,
    *,
    keeps_shape: bool = False,
) -> Arrays:
    """The arrays of `Paths`.

    `start_mm` is the depth and then the half length. `stress_factor` multiplies every ΔK.
    """
    from spanlife.fatigue.crack_steps import FRACTION_BITS

    far_face = np.log(plate.thickness_mm)
    logs = np.log(start_mm)
    is_through = logs[0] >= far_face
    logs[0] = np.minimum(logs[0], far_face - 1e-6)
    to_progress = np.array([[1.0], [0.0 if keeps_shape else _LENGTH_WEIGHT]])

    def heading(at: Array) -> tuple[Array, Array]:
        """The change in ln a and ln c for a unit of progress, and ΔK for each MPa."""
        sizes_mm = np.exp(np.minimum(at, [[far_face], [np.inf]]))
        intensity = stress_factor * plate.intensities(*sizes_mm)
        if keeps_shape:
            return np.ones_like(at), intensity
        # A crack at rest heads the way that a heavier spectrum would send it.
        growth = (law.rates(intensity).under(typical) + 1e-28 * intensity**5) / sizes_mm
        return growth / (to_progress * growth).sum(axis=0), intensity

    nodes, intensities = [logs], []
    for step in range(STEPS):
        depth_left = far_face - logs[0]
        flattening = np.maximum(logs[0] - logs[1] - np.log(_FLAT_ASPECT), 0)
        progress_left = depth_left + to_progress[1] * (depth_left + flattening)
        # The first steps are the shortest, as the threshold and the life depend most on them.
        share = (step + 2) / sum(range(step + 2, STEPS + 2))
        first, _ = heading(logs)
        length = np.minimum(share * progress_left, depth_left / np.maximum(first[0], 1e-9))
        middle, intensity = heading(logs + first * length / 2)
        logs = logs + middle * length
        logs[0] = far_face if step == STEPS - 1 else np.minimum(logs[0], far_face - 1e-9)
        nodes.append(logs)
        intensities.append(intensity)

    def by_crack(steps: list[Array], kind: type = np.float32) -> Array:
        return np.ascontiguousarray(np.array(steps, dtype=kind).transpose(2, 0, 1))

    def per_mm(start: Array, end: Array) -> Array:
        """The share of a step that each tip makes by growing 1 mm."""
        progress = np.maximum((to_progress * (end - start)).sum(axis=0), 1e-12)
        return np.asarray(to_progress * np.exp(-(start + end) / 2) / progress)

    stage_b = [
        law.stage_b * intensity ** law.slopes[1] * per_mm(*ends)
        for intensity, ends in zip(intensities, pairwise(nodes), strict=True)
    ]
    too_long = place_of(np.array(nodes)[:, 1], np.log(plate.longest_half_mm))
    unit = 2**FRACTION_BITS
    return {
        "log_start": nodes[0].astype(np.float32),
        "growth": by_crack([np.expm1(node - nodes[0]) for node in nodes[1:]]),
        "end": np.where(is_through, 0.0, too_long).astype(np.float32),
        "stage_b": by_crack(stage_b),
        "transitions": by_crack([unit * law.transitions(one) for one in intensities], np.int32),
        "to_threshold": (unit * law.places_to_threshold + 0 * too_long).round().astype(np.int32),
        "slope_gap": np.array(law.slope_gap),
    }


class Paths:
    """Integrated paths. Their arrays are in single precision, and the large ones are by
    [crack, step, size or tip], since the kernels follow one crack at a time."""

    def __init__(self, arrays: Arrays) -> None:
        self._arrays = arrays
        self._growth = arrays["growth"]
        """The size at the end of each step over that at the start of the path, less 1."""

    @property
    def end(self) -> Array:
        """The place at which each crack is through the plate, or across most of its width."""
        return self._arrays["end"].astype(np.float64)

    @property
    def log_sizes(self) -> Array:
        """ln a and ln c, by [size, node, crack]. Each call works them out."""
        return self.log_sizes_over(STEPS)

    def log_sizes_over(self, steps: int) -> Array:
        """`log_sizes` for the first so many steps."""
        logs = np.zeros((2, steps + 1, len(self._growth)))
        logs[:, 1:] = self._growth[:, :steps].T
        return np.asarray(np.log1p(logs) + self._arrays["log_start"][:, np.newaxis])

    def damage(self, tails: Tails, steps: int = STEPS) -> Array:
        """By [node, crack]: the Σ n·S³ of this spectrum that takes each crack to each node."""
        from spanlife.fatigue.crack_steps import damage_to_nodes

        return damage_to_nodes(self._law(tails), steps)

    def advance(
        self, tails: Tails, start: Array, stop: Array, damage_mpa3: float, pace: Pace | None = None
    ) -> tuple[Array, Array]:
        """Grow each crack from its `start` by this much Σ n·S³, but not past its `stop`.

        Returns the new places, and the damage by which each crack stopped. That is infinite for
        one that did not.
        """
        from spanlife.fatigue.crack_steps import advance

        factors = (pace.share_of_law, pace.beyond_law, pace.drift) if pace else None
        return advance(self._law(tails), self._growth, factors, start, stop, float(damage_mpa3))

    def log_growth(self, place: Array) -> Array:
        """The logarithm of the depth and the half length at each place, over those at the start."""
        step = np.minimum(place.astype(np.intp), STEPS - 1)
        rows, at = self._growth.reshape(-1, 2), STEPS * np.arange(step.size) + step
        low, high = (np.log1p(rows.take(one, axis=0).T, order="C") for one in (at - 1, at))
        low *= step > 0
        return np.asarray(low + (place - step) * (high - low))

    def sizes_mm(self, place: Array) -> Array:
        """The depth and the half length at each crack's place."""
        return np.asarray(np.exp(self._arrays["log_start"] + self.log_growth(place)))

    def _law(self, tails: Tails) -> Any:
        own = (self._arrays[name] for name in ("stage_b", "transitions", "to_threshold"))
        return *own, *LawTable.of(tails, float(self._arrays["slope_gap"]))


def value_at(table: Array, place: Array) -> Array:
    """Read a table by [node, crack] at each crack's own place."""
    node = np.minimum(place.astype(np.intp), STEPS - 1)
    low, high = _either_side(table, node)
    return np.asarray(low + (place - node) * (high - low))


def place_of(rising: Array, level: Array | float) -> Array:
    """Where each crack's column of a table first reaches its level, or else the path's end."""
    node = (rising[1:-1] < level).sum(axis=0)
    low, high = _either_side(rising, node)
    return np.asarray(node + np.clip((level - low) / np.maximum(high - low, 1e-30), 0, 1))


def _either_side(table: Array, node: Indices) -> tuple[Array, Array]:
    count = table.shape[1]
    flat = node * count + np.arange(count)
    low, high = (table.take(at).astype(np.float64, copy=False) for at in (flat, flat + count))
    return low, high
