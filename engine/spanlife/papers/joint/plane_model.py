"""The intensities by finite elements: for given sizes, or over a grid of the two depths."""

from functools import lru_cache, partial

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


def solved(site: WeldedJoint, sizes: Array) -> Array:
    """The four intensities for one row of sizes."""
    section, cracks = site.section, sizes.reshape(2, 2)
    depths = cracks[:, 0].clip(SHALLOWEST_MM, DEEPEST_SOLVED * section.plate_mm)
    together, found = section.intensities(*depths), []
    for crack, depth in enumerate(depths.tolist()):
        alone, plain = _alone(section, crack, depth), _plain(section, depth)
        ratios = alone / plain, _weld_at_surface(section, crack), together[crack] / alone
        found.append(
            combined(site, cracks[crack], cracks[1 - crack], PlaneFactors(*np.array(ratios)))
        )
    return np.concatenate(found)


def over_depths(site: WeldedJoint, count: int, workers: Workers, stage: Stage) -> Intensities:
    """The intensities, solved at every pair of `count` depths with cubic splines between them."""
    from scipy.interpolate import CubicSpline

    section = site.section
    scales = CrackGrid.up_to(DEEPEST_SOLVED * section.plate_mm, count, 1).scales
    depths = depth_at(scales).tolist()
    rows = workers.map(partial(_one_toe_depth, section, depths), depths, stage)
    together, alone, plain = (np.array(part) for part in zip(*rows, strict=True))
    by_own_depth = (together[..., 0], together[..., 1].T)

    def between(sizes: Array) -> Array:
        at = depth_scale(sizes[:, 0]).clip(scales[0], scales[-1])
        return np.asarray(CubicSpline(scales, np.eye(count))(at))

    def intensities(crack: int, own: Array, neighbour: Array) -> Array:
        weld = np.exp(between(own) @ np.log(alone[:, crack] / plain))[:, np.newaxis]
        shielding = between(own) @ (by_own_depth[crack] / alone[:, [crack]]) @ between(neighbour).T
        factors = PlaneFactors(weld, np.array(_weld_at_surface(section, crack)), shielding)
        return combined(site, own[:, np.newaxis], neighbour, factors)

    return intensities


def _one_toe_depth(
    section: WeldedSection, depths: list[float], depth: float
) -> tuple[Array, Array, float]:
    together = np.array([section.intensities(depth, root) for root in depths])
    return together, np.array([_alone(section, c, depth) for c in range(2)]), _plain(section, depth)


def _alone(section: WeldedSection, crack: int, depth: float) -> float:
    return float(section.intensities(*np.eye(2)[crack] * depth)[crack])


def _plain(section: WeldedSection, depth: float) -> float:
    return float(section.intensities(depth, 0, welded=False)[0])


@lru_cache
def _weld_at_surface(section: WeldedSection, crack: int) -> float:
    return _alone(section, crack, SURFACE_DEPTH_MM) / _plain(section, SURFACE_DEPTH_MM)
