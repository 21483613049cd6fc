"""Many surface cracks that each grow in depth and length together (JCSS, eq. 3.4).

The shapes that a crack passes through hardly depend on the traffic, but its pace does. So each path
is integrated once, under a typical spectrum, and then timed under any other. A *place* on a path
runs from 0 at its start to `STEPS` at the plate's far face. An array's last axis is the crack.
"""

from itertools import pairwise

import numpy as np

from spanlife.fatigue.growth_law import GrowthLaw, Rates, Tails
from spanlife.fatigue.surface_crack import Plate
from spanlife.support.arrays import Array, Indices

STEPS = 20
_LENGTH_WEIGHT = 0.5  # Progress along a path is ln a plus this much of ln c.
_FLAT_ASPECT = 0.15  # Steps are sized as if every crack flattened to this a/c.
_ARRESTED_MPA3 = 1e19  # The damage that a step takes where the crack does not grow


class Paths:
    def __init__(
        self,
        plate: Plate,
        law: GrowthLaw,
        stress_factor: Array,
        start_mm: Array,
        typical: Tails,
        *,
        keeps_shape: bool = False,
    ) -> None:
        """`start_mm` is the depth and then the half length. `stress_factor` multiplies every ΔK."""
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

        self.log_sizes = np.stack(nodes, axis=1)
        """ln a and ln c, by [size, node, crack]."""
        too_long = place_of(self.log_sizes[1], np.log(plate.longest_half_mm))
        self.end = np.where(is_through, 0.0, too_long)
        """The place at which each crack is through the plate, or across most of its width."""
        # A step's own arrays fit in the processor's cache, so each is timed by itself.
        self._paces = [
            _pace(law.rates(intensity), to_progress, start, end)
            for intensity, (start, end) in zip(intensities, pairwise(nodes), strict=True)
        ]

    def damage(self, tails: Tails) -> Array:
        """By [node, crack]: the Σ n·S³ of this spectrum that takes each crack to each node."""
        tails = tails.in_single_precision()
        damage = np.zeros((STEPS + 1, self.end.size))
        for step, pace in enumerate(self._paces):
            deepest, surface = pace.under(tails)
            damage[step + 1] = damage[step] + 1 / np.maximum(deepest + surface, 1 / _ARRESTED_MPA3)
        return damage

    def sizes_mm(self, place: Array) -> Array:
        """The depth and the half length at each crack's place."""
        return np.exp([value_at(logs, place) for logs in self.log_sizes])


def _pace(rates: Rates, to_progress: Array, start: Array, end: Array) -> Rates:
    """The rates as shares of one step, in single precision for speed and memory."""
    progress = np.maximum((to_progress * (end - start)).sum(axis=0), 1e-12)
    per_mm = to_progress * np.exp(-(start + end) / 2) / progress
    return Rates(
        (rates.stage_a * per_mm).astype(np.float32),
        (rates.stage_b * per_mm).astype(np.float32),
        rates.threshold.astype(np.int16),
        rates.transition.astype(np.int16),
    )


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
    return table.take(flat), table.take(flat + count)
