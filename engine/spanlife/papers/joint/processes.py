"""The four Gaussian processes (Heng et al. 2022, eq. 16).

Each learns what the weld and the other crack add to Newman and Raju's K in bending, over their K
in tension. That is of one size for large and small cracks, and stays finite where K changes sign.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Self

import numpy as np

from spanlife.fatigue.crack_table import depth_scale
from spanlife.papers.joint.intensities import SMALLEST, in_plain_plate
from spanlife.papers.joint.site import WeldedJoint
from spanlife.support.arrays import Array
from spanlife.surrogates.gaussian_process import GaussianProcess, fit_process

SIZES = ("toe_depth_mm", "toe_half_length_mm", "root_depth_mm", "root_half_length_mm")
INTENSITIES = ("toe_k_deepest", "toe_k_surface", "root_k_deepest", "root_k_surface")


@dataclass(frozen=True)
class Processes:
    site: WeldedJoint
    each: tuple[GaussianProcess, ...]

    @classmethod
    def fitted(cls, site: WeldedJoint, sizes: Array, intensities: Array) -> tuple[Self, Array]:
        """The fitted processes, and the intensities that five-fold cross-validation predicts."""
        bending, tension = _plain(site, sizes)
        added = (intensities - bending) / tension
        each, cross_validated = zip(
            *(fit_process(_inputs(site, sizes, k // 2), added[:, k]) for k in range(4)), strict=True
        )
        return cls(site, each), bending + tension * np.column_stack(cross_validated)

    @classmethod
    def from_arrays(cls, site: WeldedJoint, arrays: Mapping[str, Array]) -> Self:
        return cls(site, tuple(GaussianProcess.from_arrays(arrays, name) for name in INTENSITIES))

    def to_arrays(self) -> dict[str, Array]:
        parts = (
            process.to_arrays(name) for process, name in zip(self.each, INTENSITIES, strict=True)
        )
        return {name: array for part in parts for name, array in part.items()}

    def at(self, sizes: Array) -> Array:
        bending, tension = _plain(self.site, sizes)
        added = [process(_inputs(self.site, sizes, k // 2)) for k, process in enumerate(self.each)]
        return bending + tension * np.column_stack(added)

    def __call__(self, crack: int, own: Array, neighbour: Array) -> Array:
        """A crack's two intensities beside each neighbour, as `Intensities` describes."""
        halves = _own_inputs(self.site, own), _neighbours_inputs(self.site, neighbour)
        added = np.stack([one.on_product(*halves) for one in self.each[2 * crack :][:2]], axis=-1)
        bending, tension = in_plain_plate(self.site, own[:, np.newaxis])
        return bending + tension * added


def _plain(site: WeldedJoint, sizes: Array) -> tuple[Array, Array]:
    bending, tension = in_plain_plate(site, sizes.reshape(-1, 2, 2))
    return bending.reshape(-1, 4), tension.reshape(-1, 4)


def _inputs(site: WeldedJoint, sizes: Array, crack: int) -> Array:
    own, neighbour = np.roll(sizes.reshape(-1, 2, 2), crack, axis=1).swapaxes(0, 1)
    return np.hstack([_own_inputs(site, own), _neighbours_inputs(site, neighbour)])


def _own_inputs(site: WeldedJoint, sizes: Array) -> Array:
    depth, length = np.minimum(sizes, site.critical_mm).T
    return np.column_stack([depth_scale(depth), np.log(depth / length)])


def _neighbours_inputs(site: WeldedJoint, sizes: Array) -> Array:
    """The inputs for a neighbour, which matters only once it is about as large as it is far."""
    return np.asarray(np.log1p(np.minimum(sizes, site.critical_mm) / site.section.weld_mm * [3, 1]))


def shielding(processes: Processes, crack: int, depths_mm: Array, ratios: Array) -> Array:
    """K at the deepest point beside a second crack, divided by K alone, by [depth, ratio].

    `ratios` are the second crack's size over the first's (Heng et al. 2022, Fig. 18). Both have the
    aspect 0.25, which is usual for a grown crack.
    """
    found = []
    for own in np.outer(depths_mm, [1, 4]):
        neighbours = np.vstack([SMALLEST, np.outer(ratios, own)])
        alone, *beside = processes(crack, own[np.newaxis], neighbours)[0, :, 0]
        found.append(np.array(beside) / alone)
    return np.array(found)
