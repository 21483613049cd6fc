"""The intensities by finite elements: for given sizes, or over a grid of the two depths."""

from dataclasses import dataclass
from functools import lru_cache, partial
from typing import Self

import numpy as np

from spanlife.fatigue.crack_table import SHALLOWEST_MM, CrackGrid, depth_at, depth_scale
from spanlife.papers.joint.intensities import (
    DEEPEST_SOLVED,
    SURFACE_DEPTH_MM,
    Intensities,
    PlaneFactors,
    combined,
)
from spanlife.papers.joint.site import WeldedJoint
from spanlife.structures.cracked_section import WeldedSection
from spanlife.support.arrays import Array
from spanlife.support.workers import Stage, Workers

_PLAIN = 2


@dataclass(frozen=True)
class LoneCracks:
    """K of one crack with no neighbour, which depends on its depth alone and so is tabulated."""

    depths_mm: Array
    intensities: Array
    """By [depth, column]. The columns are the toe, the root and a plain strip."""

    @classmethod
    def solved(cls, section: WeldedSection, count: int, workers: Workers, stage: Stage) -> Self:
        depths = depth_at(CrackGrid.up_to(DEEPEST_SOLVED * section.plate_mm, count, 1).scales)
        return cls(depths, np.array(workers.map(partial(_lone, section), depths.tolist(), stage)))

    def weights(self, depths_mm: Array) -> Array:
        """The weights of a cubic spline through the solved depths, by [depth, solved depth]."""
        from scipy.interpolate import CubicSpline

        scales = depth_scale(self.depths_mm)
        at = depth_scale(depths_mm).clip(scales[0], scales[-1])
        return np.asarray(CubicSpline(scales, np.eye(scales.size))(at))

    def at(self, depths_mm: Array) -> Array:
        return np.asarray(np.exp(self.weights(depths_mm) @ np.log(self.intensities)))


def solved(site: WeldedJoint, sizes: Array, lone: LoneCracks | None = None) -> Array:
    """The four intensities for one row of sizes. `lone` saves four of the five solutions."""
    section, cracks = site.section, sizes.reshape(2, 2)
    depths = cracks[:, 0].clip(SHALLOWEST_MM, DEEPEST_SOLVED * section.plate_mm)
    together, found = section.intensities(*depths), []
    for crack, depth in enumerate(depths.tolist()):
        if lone:
            alone, plain = lone.at(np.array(depth))[[crack, _PLAIN]]
        else:
            alone, plain = _alone(section, crack, depth), _plain(section, depth)
        ratios = alone / plain, _weld_at_surface(section, crack), together[crack] / alone
        found.append(
            combined(site, cracks[crack], cracks[1 - crack], PlaneFactors(*np.array(ratios)))
        )
    return np.concatenate(found)


def over_depths(site: WeldedJoint, count: int, workers: Workers, stage: Stage) -> Intensities:
    """The intensities, solved at every pair of `count` depths with cubic splines between them."""
    section = site.section
    lone = LoneCracks.solved(section, count, workers, stage.part(0, 0.1))
    depths = lone.depths_mm.tolist()
    together = np.array(workers.map(partial(_pairs, section, depths), depths, stage.part(0.1, 1)))
    by_own_depth = (together[..., 0], together[..., 1].T)

    def intensities(crack: int, own: Array, neighbour: Array) -> Array:
        alone, plain = lone.at(own[:, :1]).transpose(2, 0, 1)[[crack, _PLAIN]]
        relieved = by_own_depth[crack] / lone.intensities[:, [crack]]
        shielding = lone.weights(own[:, 0]) @ relieved @ lone.weights(neighbour[:, 0]).T
        factors = PlaneFactors(alone / plain, np.array(_weld_at_surface(section, crack)), shielding)
        return combined(site, own[:, np.newaxis], neighbour, factors)

    return intensities


def _pairs(section: WeldedSection, root_depths: list[float], toe_depth: float) -> Array:
    return np.array([section.intensities(toe_depth, root) for root in root_depths])


def _lone(section: WeldedSection, depth: float) -> list[float]:
    return [_alone(section, 0, depth), _alone(section, 1, depth), _plain(section, depth)]


def _alone(section: WeldedSection, crack: int, depth: float) -> float:
    return float(section.intensities(*np.eye(2)[crack] * depth)[crack])


def _plain(section: WeldedSection, depth: float) -> float:
    return float(section.intensities(depth, 0, welded=False)[0])


@lru_cache
def _weld_at_surface(section: WeldedSection, crack: int) -> float:
    return _alone(section, crack, SURFACE_DEPTH_MM) / _plain(section, SURFACE_DEPTH_MM)
