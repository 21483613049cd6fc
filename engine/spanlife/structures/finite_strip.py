"""A folded plate by finite strips: cubic across each strip, and a sine series along the span.

The plate is simply supported at both ends of the span. Its top, the deck, is the first of its
lines: level, evenly spaced, and held up along both edges.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.linalg import splu

from spanlife.support.arrays import Array, Indices

POISSON = 0.3
_ACROSS, _ALONG, _UP, _TURN = range(4)  # The freedoms of each line
_PLANE_STRESS = np.array([[1, POISSON, 0], [POISSON, 1, 0], [0, 0, (1 - POISSON) / 2]])
_PLANE_STRESS /= 1 - POISSON**2


class Footprint(NamedTuple):
    width_m: float
    length_m: float


class Probe(NamedTuple):
    """A point at which stress is read, at mid-span on the deck's underside."""

    strip: int
    share: float
    """How far across the strip the point is, as a share of its width."""


@dataclass(frozen=True)
class FoldedPlate:
    """A plate of strips. It is all of one material, so stresses do not depend on the modulus."""

    span_m: float
    lines_m: Array
    """Each line's place across and up."""
    strips: Indices
    """Each strip's two lines. Strip i of the deck joins lines i and i + 1."""
    thickness_m: Array
    deck_lines: int


@dataclass(frozen=True)
class InfluenceSurfaces:
    """The transverse stress at some probes, wherever a load stands on the deck."""

    span_m: float
    across_m: Array
    """The transverse position of each of the deck's lines."""
    waves: Array
    """The wavenumber of each term of the sine series, in radians per m."""
    terms: Array
    """The stress per unit pressure on each strip of the deck, by [wave, probe, strip]."""

    def under(self, footprint: Footprint, along_m: Array) -> Array:
        """MPa per kN by [probe, line, along], for a wheel that is centred there.

        What overhangs the span or the deck is lost. The width is a whole, even number of strips.
        """
        half = round(footprint.width_m / 2 / (self.across_m[1] - self.across_m[0]))
        summed = np.cumsum(np.pad(self.terms, ((0, 0), (0, 0), (half + 1, half))), axis=-1)
        covered = summed[..., 2 * half :] - summed[..., : -2 * half]
        ends = np.clip(along_m + np.array([[-0.5], [0.5]]) * footprint.length_m, 0, self.span_m)
        rear, front = np.cos(ends[..., np.newaxis] * self.waves) / self.waves
        pressure_mpa = 1e-3 / (footprint.width_m * footprint.length_m)
        return np.asarray(np.tensordot(covered, rear - front, (0, 1)) * pressure_mpa)


def influence_surfaces(
    plate: FoldedPlate, probes: Sequence[Probe], terms: int
) -> InfluenceSurfaces:
    """By reciprocity, one solution for each probe and wave gives the whole surface.

    Mid-span is a node of every even wave, so only the odd ones count.
    """
    orders = np.arange(1, 2 * terms, 2)
    waves = orders * math.pi / plate.span_m
    size, last = 4 * len(plate.lines_m), plate.deck_lines - 1
    freedoms = (4 * plate.strips[:, :, np.newaxis] + np.arange(4)).reshape(-1, 8)
    rows, columns = np.repeat(freedoms, 8, axis=1).ravel(), np.tile(freedoms, 8).ravel()
    free = np.delete(np.arange(size), [_UP, 4 * last + _UP])
    step = plate.lines_m[1, 0] - plate.lines_m[0, 0]
    found = np.empty((terms, len(probes), last))
    for index, (order, wave) in enumerate(zip(orders, waves, strict=True)):
        stiffness = coo_array((_stiffness(plate, wave).ravel(), (rows, columns))).tocsc()
        stress = np.zeros((size, len(probes)))
        for column, (strip, share) in enumerate(probes):
            strains = _strains(np.array([step]), share, wave)[0]
            underside = strains[:3] - plate.thickness_m[strip] / 2 * strains[3:]
            stress[freedoms[strip], column] = _PLANE_STRESS[0] @ underside
        shape = np.zeros_like(stress)
        shape[free] = splu(stiffness[free][:, free]).solve(stress[free])
        up, turn = shape[_UP : 4 * last + 4 : 4], shape[_TURN : 4 * last + 4 : 4]
        area = step / 2 * (up[:-1] + up[1:]) + step**2 / 12 * (turn[:-1] - turn[1:])
        found[index] = -math.sin(order * math.pi / 2) * area.T
    return InfluenceSurfaces(plate.span_m, plate.lines_m[: last + 1, 0], waves, found)


def _stiffness(plate: FoldedPlate, wave: float) -> Array:
    """Each strip's matrix for one wave, in the cross-section's axes."""
    run, rise = (plate.lines_m[plate.strips[:, 1]] - plate.lines_m[plate.strips[:, 0]]).T
    width = np.hypot(run, rise)
    rigidity = np.zeros((width.size, 6, 6))
    rigidity[:, :3, :3] = np.multiply.outer(plate.thickness_m, _PLANE_STRESS)
    rigidity[:, 3:, 3:] = np.multiply.outer(plate.thickness_m**3 / 12, _PLANE_STRESS)
    turned = np.tile(np.eye(8), (width.size, 1, 1))
    for first in (0, 4):
        across, up = first + _ACROSS, first + _UP
        turned[:, across, across] = turned[:, up, up] = run / width
        turned[:, across, up], turned[:, up, across] = rise / width, -rise / width
    total = np.zeros_like(turned)
    for node, weight in zip(*np.polynomial.legendre.leggauss(4), strict=True):
        strains = _strains(width, (node + 1) / 2, wave) @ turned
        total += weight / 2 * strains.swapaxes(1, 2) @ rigidity @ strains
    return np.asarray(total * (width * plate.span_m / 2)[:, np.newaxis, np.newaxis])


def _strains(width: Array, x: float, wave: float) -> Array:
    """By [strip, strain, freedom], at the share `x` of the way across: three membrane strains,
    then three curvatures."""
    b, one = width[:, np.newaxis], np.ones((width.size, 1))
    straight, slope = one * [1 - x, x], np.array([-1, 1]) / b
    scale = np.hstack([one, b, one, b])
    cubic = scale * [1 - 3 * x**2 + 2 * x**3, x * (1 - x) ** 2, 3 * x**2 - 2 * x**3, x**3 - x**2]
    first = scale / b * [6 * x**2 - 6 * x, 1 - 4 * x + 3 * x**2, 6 * x - 6 * x**2, 3 * x**2 - 2 * x]
    second = scale / b**2 * [12 * x - 6, 6 * x - 4, 6 - 12 * x, 6 * x - 2]
    across, along = [_ACROSS, 4 + _ACROSS], [_ALONG, 4 + _ALONG]
    bending = [_UP, _TURN, 4 + _UP, 4 + _TURN]
    strains = np.zeros((width.size, 6, 8))
    strains[:, 0, across] = slope
    strains[:, 1, along] = -wave * straight
    strains[:, 2, across], strains[:, 2, along] = wave * straight, slope
    strains[:, 3, bending] = -second
    strains[:, 4, bending] = wave**2 * cubic
    strains[:, 5, bending] = 2 * wave * first
    return strains
