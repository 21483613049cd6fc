"""Two surface cracks that each grow in depth and in length by Paris' law, with exponent 3.

Time is the load L = Σ C·S³ over all cycles so far, in 1/√mm. So one run serves any C and traffic.
"""

import math
from typing import NamedTuple

import numpy as np

from spanlife.fatigue.crack_table import DEEP_MM, CrackTable
from spanlife.support.arrays import Array
from spanlife.support.kernel_cache import kernel

_STEP = 0.6
"""The sum of the changes in the four sizes, on the table's scales, in one Runge–Kutta step."""
_MOST_STEPS = 120
_ARRIVED = 1e-4  # In the logarithm of a size
_ARRESTED = 1e9  # The load of a crack that has stopped


class Lives(NamedTuple):
    loads: Array
    """At which each crack reaches a critical size, by [life, crack]. The first to do so then
    stays as it is, while the other grows on."""
    paths: Array
    """The logarithms of the four sizes, by [life, share of the first crack's load, size]."""


def grow(
    table: CrackTable, flaws_mm: Array, stresses: Array, critical_mm: Array, shares: Array
) -> Lives:
    """`flaws_mm` has a row for each life: the first crack's depth and half length, then the
    second's. `stresses` are the cracks' multiples of S, and `critical_mm` a depth and a length."""
    loads, paths = np.empty((len(flaws_mm), 2)), np.empty((len(flaws_mm), shares.size, 4))
    axes = np.vstack([table.own.axes(), table.neighbour.axes()])
    _grow(
        table.factors, axes, np.log(flaws_mm), stresses, np.log(critical_mm), shares, loads, paths
    )
    return Lives(loads, paths)


@kernel()
def _grow(
    factors: Array,
    axes: Array,
    starts: Array,
    stresses: Array,
    limits: Array,
    shares: Array,
    loads: Array,
    paths: Array,
) -> None:
    # A state is the logarithms of the four sizes, and then the load.
    states, slopes, trial = np.empty((_MOST_STEPS + 1, 5)), np.empty((4, 5)), np.empty(5)
    for life in range(len(starts)):
        states[0, :4], states[0, 4] = starts[life], 0.0
        loads[life], driving, step = _ARRESTED, stresses.copy(), 0
        while True:
            now = states[step]
            for crack in range(2):
                left = min(limits[0] - now[2 * crack], limits[1] - now[2 * crack + 1])
                if driving[crack] > 0 and left < _ARRIVED:
                    loads[life, crack], driving[crack] = now[4], 0.0
            if step == _MOST_STEPS or not _slopes(factors, axes, now, driving, slopes[0]):
                break
            length = _STEP
            for size in range(4):  # Land on a critical size, and not past it.
                if slopes[0, size] > 0:
                    length = min(length, (limits[size % 2] - now[size]) / slopes[0, size])
            for stage in range(1, 4):
                for part in range(5):
                    trial[part] = now[part] + length * slopes[stage - 1, part] / (
                        1 if stage == 3 else 2
                    )
                _slopes(factors, axes, trial, driving, slopes[stage])
            for part in range(5):
                mean = slopes[0, part] + 2 * (slopes[1, part] + slopes[2, part]) + slopes[3, part]
                states[step + 1, part] = now[part] + length * mean / 6
            step += 1
        for size in range(4 if shares.size else 0):
            taken = states[: step + 1]
            paths[life, :, size] = np.interp(
                shares * loads[life].min(), taken[:, 4], taken[:, size]
            )


@kernel(fastmath=True, inline="always")
def _slopes(factors: Array, axes: Array, state: Array, stresses: Array, slopes: Array) -> bool:
    """Per unit of progress, if there is any. Where K is negative, growth pauses."""
    depths = (math.exp(state[0]), math.exp(state[2]))
    scales = (state[0] + depths[0] / DEEP_MM, state[2] + depths[1] / DEEP_MM)
    log_aspects = (state[0] - state[1], state[2] - state[3])
    progress = 0.0
    slopes[:] = 0.0
    for crack in range(2):
        if stresses[crack] == 0:
            continue
        a, wa = _cell(scales[crack], axes[0], factors.shape[1])
        b, wb = _cell(log_aspects[crack], axes[1], factors.shape[2])
        c, wc = _cell(scales[1 - crack], axes[2], factors.shape[3])
        d, wd = _cell(log_aspects[1 - crack], axes[3], factors.shape[4])
        deepest = surface = 0.0
        for i in range(2):
            for j in range(2):
                for k in range(2):
                    for m in range(2):
                        weight = wa[i] * wb[j] * wc[k] * wd[m]
                        deepest += weight * factors[crack, a + i, b + j, c + k, d + m, 0]
                        surface += weight * factors[crack, a + i, b + j, c + k, d + m, 1]
        drive = stresses[crack] ** 3 * math.pi * math.sqrt(math.pi * depths[crack])
        slopes[2 * crack] = drive * max(deepest, 0.0) ** 3
        slopes[2 * crack + 1] = drive * max(surface, 0.0) ** 3 * math.exp(log_aspects[crack])
        progress += slopes[2 * crack] * (1 + depths[crack] / DEEP_MM) + slopes[2 * crack + 1]
    if progress < 1 / _ARRESTED:
        return False
    slopes[4] = 1.0
    slopes *= 1 / progress
    return True


@kernel(fastmath=True, inline="always")
def _cell(value: float, axis: Array, nodes: int) -> tuple[int, tuple[float, float]]:
    place = min(max((value - axis[0]) / axis[1], 0.0), nodes - 1.0)
    index = min(int(place), nodes - 2)
    return index, (1 - (place - index), place - index)
