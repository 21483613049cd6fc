"""The suspension bridge's geometrically nonlinear finite-element model.

The main cable and the hangers are prestressed bars that follow their displaced ends and cannot
push. The girder is a beam. The bridge is built to its profile, so under its own dead load the
cable is a parabola and the girder carries no moment.
"""

import math
from typing import NamedTuple

import numpy as np

from spanlife.structures.suspension import Properties, SuspensionStructure
from spanlife.support.arrays import Array, Flags
from spanlife.support.kernel_cache import kernel

# The freedoms at each station: the cable's two, then the girder's two and its rotation
_CABLE, _GIRDER, _FREEDOMS = 0, 2, 5
_BAND = _FREEDOMS + 2
_MOST_ITERATIONS = 40
_SETTLED_M = 1e-6  # Newton's last step, which leaves an error of about its square
_RIGID = 1e20


class Response(NamedTuple):
    """Each is indexed [case, station], or [case, segment] for the cable. All are NaN for a case
    that has no equilibrium."""

    hanger_kn: Array
    cable_kn: Array
    thrust_kn: Array
    """The girder's axial force."""
    moment_knm: Array
    """Sagging is positive."""
    deflection_m: Array


def respond(
    bridge: SuspensionStructure, properties: Array, traffic_kn: Array, removed: Flags, hinged: Flags
) -> Response:
    """Solve a case for each row. The last three arguments have a column for each station."""
    named = Properties(*(1000 * properties[:, :3]).T, *properties[:, 3:].T)
    girder = named.girder_modulus_mpa * named.girder_area_m2
    sections = np.column_stack(
        [
            named.cable_modulus_mpa * named.cable_area_m2,
            named.hanger_modulus_mpa * named.hanger_area_m2,
            girder,
            girder * bridge.gyration_m**2,
            *bridge.dead_loads_kn_m(properties),
        ]
    )
    found = np.zeros((len(properties), len(Response._fields), bridge.segments + 1))
    shape = (bridge.span_m, bridge.sag_m, bridge.backstay_m)
    _solve_all(shape, bridge.cable_height_m, sections, traffic_kn, removed, hinged, found)
    response = Response(*found.swapaxes(0, 1))
    return response._replace(cable_kn=response.cable_kn[:, :-1])


@kernel()
def _solve_all(
    shape: tuple[float, float, float],
    height: Array,
    sections: Array,
    traffic: Array,
    removed: Flags,
    hinged: Flags,
    found: Array,
) -> None:
    size = _FREEDOMS * height.size
    stiffness, unbalanced = np.empty((size, _BAND)), np.empty(size)
    for case in range(len(sections)):
        moved, settled, solved = np.zeros(size), False, False
        for _ in range(_MOST_ITERATIONS):
            stiffness[:], unbalanced[:] = 0, 0
            unbalanced[_GIRDER + 1 :: _FREEDOMS] = -traffic[case]
            state = (moved, stiffness, unbalanced)
            _add_cables(shape, height, sections[case], removed[case], state, found[case])
            _add_girder(shape[0], sections[case], hinged[case], state, found[case])
            solved = settled
            if solved or not _solve_banded(stiffness, unbalanced):
                break
            moved += unbalanced
            settled = np.abs(unbalanced).max() < _SETTLED_M
        if not solved:
            found[case] = np.nan


@kernel()
def _add_cables(
    shape: tuple[float, float, float],
    height: Array,
    section: Array,
    removed: Flags,
    state: tuple[Array, Array, Array],
    found: Array,
) -> None:
    span, sag, backstay = shape
    cable, hanger, _, _, deck_weight, cable_weight = section
    moved, stiffness, unbalanced = state
    last = height.size - 1
    panel = span / last
    pull = (deck_weight + cable_weight) * span**2 / (8 * sag)
    for station in range(last):
        here, rise = _FREEDOMS * station, height[station + 1] - height[station]
        tension = pull * math.hypot(panel, rise) / panel
        found[1, station] = _add_bar(here, here + _FREEDOMS, panel, rise, tension, cable, state)
        if station == 0:
            continue
        hung = deck_weight * panel
        unbalanced[here + _CABLE + 1] -= cable_weight * panel
        unbalanced[here + _GIRDER + 1] -= hung
        if not removed[station]:
            drop = -height[station]
            found[0, station] = _add_bar(here, here + _GIRDER, 0.0, drop, hung, hanger, state)
    for tower, outwards in ((0, -1), (_FREEDOMS * last, 1)):
        unbalanced[tower] += outwards * pull - cable / backstay * moved[tower]
        stiffness[tower, 0] += cable / backstay
        stiffness[tower + _CABLE + 1, 0] += _RIGID
        stiffness[tower + _GIRDER + 1, 0] += _RIGID


@kernel(inline="always")
def _add_bar(
    start: int,
    end: int,
    run: float,
    rise: float,
    prestress: float,
    rigidity: float,
    state: tuple[Array, Array, Array],
) -> float:
    """Add a bar between two nodes' first freedoms, and return its tension."""
    moved, stiffness, unbalanced = state
    built = math.sqrt(run * run + rise * rise)
    run, rise = run + moved[end] - moved[start], rise + moved[end + 1] - moved[start + 1]
    length = math.sqrt(run * run + rise * rise)
    tension = prestress + rigidity * (length / built - 1)
    if tension <= 0:
        return 0.0
    direction, across = (run / length, rise / length), tension / length
    for i in range(2):
        unbalanced[start + i] += tension * direction[i]
        unbalanced[end + i] -= tension * direction[i]
        for j in range(2):
            entry = (rigidity / built - across) * direction[i] * direction[j] + across * (i == j)
            stiffness[start + j, end + i - start - j] -= entry
            if i >= j:
                stiffness[start + j, i - j] += entry
                stiffness[end + j, i - j] += entry
    return tension


@kernel()
def _add_girder(
    span: float, section: Array, hinged: Flags, state: tuple[Array, Array, Array], found: Array
) -> None:
    moved, stiffness, unbalanced = state
    panel = span / (hinged.size - 1)
    axial, bending = section[2] / panel, section[3] / panel
    # How the ends' deflections and rotations turn each end against the chord
    offsets = (1, 2, _FREEDOMS + 1, _FREEDOMS + 2)
    first, second = (1 / panel, 1.0, -1 / panel, 0.0), (1 / panel, 0.0, -1 / panel, 1.0)
    for station in range(hinged.size - 1):
        here = _FREEDOMS * station + _GIRDER
        thrust = axial * (moved[here + _FREEDOMS] - moved[here])
        unbalanced[here] += thrust
        unbalanced[here + _FREEDOMS] -= thrust
        stiffness[here, 0] += axial
        stiffness[here + _FREEDOMS, 0] += axial
        stiffness[here, _FREEDOMS] -= axial

        near, both, far = (0.0, 0.0, 3.0) if hinged[station] else (4.0, 2.0, 4.0)
        moment = 0.0
        for j in range(4):
            at_first = bending * (near * first[j] + both * second[j])
            at_second = bending * (both * first[j] + far * second[j])
            moment -= at_first * moved[here + offsets[j]]
            for i in range(4):
                entry = first[i] * at_first + second[i] * at_second
                unbalanced[here + offsets[i]] -= entry * moved[here + offsets[j]]
                if i >= j:
                    stiffness[here + offsets[j], offsets[i] - offsets[j]] += entry
        found[2, station], found[3, station], found[4, station] = thrust, moment, -moved[here + 1]


@kernel(fastmath={"contract", "reassoc"})
def _solve_banded(matrix: Array, vector: Array) -> bool:
    """Solve in place, if the matrix is positive definite. Row i holds entries (i, i) onwards.

    LAPACK's routine would hold the interpreter lock between iterations.
    """
    size = vector.size
    for row in range(size):
        if not matrix[row, 0] > 0:
            return False
        reach, inverse = min(_BAND, size - row), 1 / matrix[row, 0]
        for i in range(1, reach):
            factor = matrix[row, i] * inverse
            if factor != 0:
                vector[row + i] -= factor * vector[row]
                for j in range(reach - i):
                    matrix[row + i, j] -= factor * matrix[row, i + j]
    for row in range(size - 1, -1, -1):
        total = vector[row]
        for i in range(1, min(_BAND, size - row)):
            total -= matrix[row, i] * vector[row + i]
        vector[row] = total / matrix[row, 0]
    return True
