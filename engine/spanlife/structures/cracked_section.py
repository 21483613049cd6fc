"""A plane-strain cut through a rib-to-deck joint in pure bending, with edge cracks (scikit-fem).

The plate lies between y = 0 and its thickness. The weld and a stub of the rib hang below it. Cracks
run up into the plate from the weld's root, on the left, and from its toe. Lengths are in mm.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import numpy as np

from spanlife.support.arrays import Array, Indices

POISSON = 0.3
_SHEAR, _LAME = 1 / (2 * (1 + POISSON)), POISSON / ((1 + POISSON) * (1 - 2 * POISSON))
_GRADING = 2.5  # From one element to the next, away from a tip or a corner
_TIP_ELEMENT = 1 / 24  # Of the distance from a tip to the nearest edge


@dataclass(frozen=True)
class WeldedSection:
    plate_mm: float
    weld_mm: float
    """From toe to root."""
    leg_mm: float
    """Of the fillet at the toe, whose flank is at 45°. Below it the rib's wall runs on."""

    def intensities(self, toe_mm: float, root_mm: float, *, welded: bool = True) -> Array:
        """Mode I in √mm at the toe and the root, for a bending stress of 1. A depth may be 0."""
        from skfem import Basis, ElementQuad2

        cracks = [(self.weld_mm / 2, toe_mm), (-self.weld_mm / 2, root_mm)]
        present = [(x, depth) for x, depth in cracks if depth]
        mesh = self._mesh(present, welded)
        scalar = Basis(mesh, ElementQuad2(), intorder=4)
        left, right = mesh.p[0].min(), mesh.p[0].max()
        x, y = scalar.doflocs
        held = 2 * np.flatnonzero(x == left)
        held = np.append(held, held[0] + 1)
        forces = np.zeros(2 * scalar.N)
        forces[0::2] = self._end_forces(x == right, y)
        moved = _displacements(_stiffness(scalar), forces, held)
        gradient = np.array([scalar.interpolate(moved[part::2]).grad for part in (0, 1)])
        return np.array([self._at_tip(scalar, gradient, *crack) for crack in cracks])

    def _mesh(self, cracks: Sequence[tuple[float, float]], welded: bool) -> Any:
        from skfem import MeshQuad

        half, end = self.weld_mm / 2, self.weld_mm / 2 + 3 * self.plate_mm
        sizes = {x: _TIP_ELEMENT * self._reach(depth) for x, depth in cracks}
        corner = min(min(depth for _, depth in cracks) / 8, 0.5)
        across = _graded({-end: 16, -half: 1, half: 1, end: 16} | sizes)
        tips = {depth: sizes[x] for x, depth in cracks}
        up = _graded({0.0: corner, self.plate_mm: 2} | tips)
        if welded:
            up = np.append(_graded({-2 * self.leg_mm - 8: 6, -self.leg_mm: 2, 0: corner})[:-1], up)
        x, y = np.meshgrid(across, up, indexing="ij")
        number = np.arange(x.size).reshape(x.shape)
        corners = np.array([number[:-1, :-1], number[1:, :-1], number[1:, 1:], number[:-1, 1:]])
        middle_x, middle_y = x.ravel()[corners].mean(axis=0), y.ravel()[corners].mean(axis=0)
        twins = np.zeros(corners.shape, dtype=np.bool_)
        for at, depth in cracks:  # The elements on a crack's right get nodes of their own.
            twins |= (x.ravel()[corners] == at) & (y.ravel()[corners] < depth) & (middle_x > at)
        corners += x.size * twins
        narrowed = 1 - np.clip(-y, 0, self.leg_mm) / self.weld_mm
        points = np.tile(
            np.array([np.where(y < 0, (x + half) * narrowed - half, x), y]).reshape(2, -1), 2
        )
        kept = corners[:, (middle_y > 0) | (abs(middle_x) < half)]
        used, renumbered = np.unique(kept, return_inverse=True)
        return MeshQuad(np.ascontiguousarray(points[:, used]), renumbered.reshape(kept.shape))

    def _reach(self, depth: float) -> float:
        return min(depth, self.plate_mm - depth)

    def _end_forces(self, on_end: Any, y: Array) -> Array:
        """Simpson's weights give a quadratic element's exact share of a straight stress."""
        nodes = np.flatnonzero(on_end)[np.argsort(y[on_end])]
        forces, lengths = np.zeros(y.size), np.diff(y[nodes[::2]])
        for part, weight in ((nodes[:-1:2], 1), (nodes[1::2], 4), (nodes[2::2], 1)):
            forces[part] += weight * lengths / 6 * (1 - 2 * y[part] / self.plate_mm)
        return forces

    def _at_tip(self, scalar: Any, gradient: Array, at: float, depth: float) -> float:
        """The interaction integral with the mode I field, over a ring about the tip."""
        if not depth:
            return 0.0
        away = np.hypot(scalar.doflocs[0] - at, scalar.doflocs[1] - depth) / self._reach(depth)
        ring = scalar.interpolate(np.clip((0.7 - away) / 0.5, 0, 1)).grad
        near = abs(ring).max(axis=(0, 2)) > 1e-9 / self._reach(depth)
        place = np.array(scalar.global_coordinates())[:, near] - [[[at]], [[depth]]]
        actual, nudge = gradient[:, :, near], 1e-7 * np.hypot(*place)
        steps = np.eye(2)[..., np.newaxis, np.newaxis] * nudge
        known = np.stack(
            [(_mode_one(place + d) - _mode_one(place - d)) / (2 * nudge) for d in steps], 1
        )
        flux = np.einsum("ij...,i...->j...", _stress(actual), known[:, 1])
        flux += np.einsum("ij...,i...->j...", _stress(known), actual[:, 1])
        flux[1] -= np.einsum("ij...,ij...->...", _stress(actual), known)
        return float((flux * ring[:, near] * scalar.dx[near]).sum() / (2 * (1 - POISSON**2)))


def _stiffness(scalar: Any) -> Any:
    """The stiffness matrix, with each node's two displacements in turn.

    All elements' matrices come from one product, which is far quicker than a `BilinearForm`.
    """
    from scipy.sparse import coo_array

    slopes = np.array([shape.grad for (shape,) in scalar.basis])
    slopes = slopes.reshape(-1, *scalar.dx.shape).swapaxes(0, 1)
    products = (slopes * scalar.dx[:, np.newaxis]) @ slopes.swapaxes(1, 2)
    # By [element, node, direction, other node, other direction]
    products = products.reshape(len(slopes), -1, 2, scalar.Nbfun, 2)
    blocks = _LAME * products + _SHEAR * products.swapaxes(2, 4)
    for direction in range(2):
        blocks[:, :, direction, :, direction] += _SHEAR * products.trace(axis1=2, axis2=4)
    unknowns = (2 * scalar.element_dofs.T[..., np.newaxis] + [0, 1]).reshape(len(slopes), -1)
    rows, columns = np.broadcast_arrays(unknowns[..., np.newaxis], unknowns[:, np.newaxis])
    return coo_array((blocks.ravel(), (rows.ravel(), columns.ravel()))).tocsc()


def _displacements(stiffness: Any, forces: Array, held: Indices) -> Array:
    """The stiffness is symmetric and positive definite, so it needs no pivoting."""
    from scipy.sparse.linalg import splu

    free, moved = np.delete(np.arange(forces.size), held), np.zeros(forces.size)
    factors = splu(stiffness[free][:, free], "MMD_AT_PLUS_A", 0.0, options={"SymmetricMode": True})
    moved[free] = factors.solve(forces[free])
    return moved


def _stress(gradient: Array) -> Array:
    swelling = _LAME * (gradient[0, 0] + gradient[1, 1])
    return np.asarray(
        _SHEAR * (gradient + gradient.swapaxes(0, 1)) + np.multiply.outer(np.eye(2), swelling)
    )


def _mode_one(place: Array) -> Array:
    """The displacement at a unit intensity, about the tip of a crack that grows along y."""
    angle = np.arctan2(place[0], place[1])
    size = (
        np.sqrt(np.hypot(*place) / (2 * math.pi)) * (3 - 4 * POISSON - np.cos(angle)) / (2 * _SHEAR)
    )
    return np.array([size * np.sin(angle / 2), size * np.cos(angle / 2)])


def _graded(sizes: dict[float, float]) -> Array:
    """Grid lines through each given place, spaced there by its size and more widely further off."""
    places, finest = np.array(sorted(sizes.items())).T
    lines = [places[:1]]
    for start, end in pairwise(places):
        near = np.geomspace(1e-9, 0.5, 200)
        trial = start + (end - start) * np.concatenate([[0], near, 1 - near[-2::-1], [1]])
        spacing = (finest + math.log(_GRADING) * abs(trial[:, np.newaxis] - places)).min(axis=1)
        elements = np.append(0, np.cumsum(np.diff(trial) * 2 / (spacing[1:] + spacing[:-1])))
        levels = np.linspace(0, elements[-1], math.ceil(elements[-1]) + 1)[1:-1]
        lines += [np.interp(levels, elements, trial), np.array([end])]
    return np.concatenate(lines)
