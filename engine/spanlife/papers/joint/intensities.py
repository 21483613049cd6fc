"""The four stress intensities: Newman and Raju's in bending, times the plane model's factors.

A row of `sizes` is the toe crack's depth and half length and then the root crack's, in mm. Its
intensities are each crack's at the deepest point and at the surface, in √mm for a stress of 1.
"""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from spanlife.fatigue.crack_table import SHALLOWEST_MM, CrackGrid, CrackTable
from spanlife.fatigue.newman_raju import DEEPEST, SURFACE, bending_factor, intensity_in_tension
from spanlife.papers.joint.site import WeldedJoint
from spanlife.support.arrays import Array

SURFACE_DEPTH_MM = 0.15
"""A crack's ends at the surface take the weld's magnification factor at this depth."""
DEEPEST_SOLVED = 0.97
"""The deepest crack that is solved, as a share of the plate. Deeper ones take its factors."""
SMALLEST = np.array([[SHALLOWEST_MM, SHALLOWEST_MM]])
"""The sizes of a neighbouring crack that is too small to shield anything."""

Intensities = Callable[[int, Array, Array], Array]
"""For a crack's index, rows of its sizes and rows of its neighbour's: its two intensities, by
[own row, neighbour's row, point]."""


class PlaneFactors(NamedTuple):
    """A crack's K in the plane model, as ratios."""

    weld: Array
    """K with the weld, divided by K in a plain strip."""
    weld_at_surface: Array
    shielding: Array
    """K beside the other crack, divided by K without it."""


def in_plain_plate(site: WeldedJoint, own: Array) -> tuple[Array, Array]:
    """A crack's intensities in a plate with no weld, in bending and in tension, by [..., point]."""
    depth, plate = own[..., 0], site.section.plate_mm
    aspect = depth / np.minimum(own[..., 1], site.critical_half_length_mm)
    points = (DEEPEST, SURFACE)
    tension = [intensity_in_tension(depth, aspect, plate, site.half_width_mm, at) for at in points]
    bending = [bending_factor(aspect, depth / plate, at) for at in points]
    in_tension = math.sqrt(1000) * np.stack(tension, axis=-1)
    return np.stack(bending, axis=-1) * in_tension, in_tension


def combined(site: WeldedJoint, own: Array, neighbour: Array, factors: PlaneFactors) -> Array:
    """A crack's two intensities.

    The plane model's neighbour is endless, so its relief is cut to c²/(c² + r²), where c is the
    neighbour's half length and r the distance from its middle to the point.
    """
    length, apart = neighbour[..., 1] ** 2, site.section.weld_mm**2
    reach = [length / (length + apart + along**2) for along in (0.0, own[..., 1])]
    welds = (factors.weld, factors.weld_at_surface)
    both = [
        w * (1 - share * (1 - factors.shielding)) for w, share in zip(welds, reach, strict=True)
    ]
    return np.asarray(in_plain_plate(site, own)[0] * np.stack(np.broadcast_arrays(*both), axis=-1))


def tabulated(site: WeldedJoint, intensities: Intensities, *, shielding: bool) -> CrackTable:
    plate = site.section.plate_mm
    own, neighbour = CrackGrid.up_to(plate, 72, 30), CrackGrid.up_to(plate, 20, 8)
    others = neighbour.sizes()
    if not shielding:
        neighbour, others = CrackGrid.up_to(plate, 2, 1), SMALLEST.repeat(6, axis=0)
    sizes = own.sizes()
    found = np.array([intensities(crack, sizes, others) for crack in range(2)])
    found /= np.sqrt(math.pi * sizes[:, 0])[:, np.newaxis, np.newaxis]
    return CrackTable(own, neighbour, found.reshape(2, *own.shape, *neighbour.shape, 2))
