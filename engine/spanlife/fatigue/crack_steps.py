"""Kernels that time cracks along their paths. `crack_paths` describes the arrays.

They import numba, so they are imported when first called.
"""

import numpy as np
from numpy.typing import NDArray

from spanlife.support.arrays import Array
from spanlife.support.kernel_cache import kernel

Singles = NDArray[np.floating]
Places = NDArray[np.int32]
Law = tuple[Singles, Places, Places, Array, Array, Array, float, int]
"""`stage_b`, `transitions` and `to_threshold` of the paths, then a `growth_law.LawTable`."""
Pace = tuple[Array, Array, Array]

FRACTION_BITS = 17
"""A place in the law's table is a fixed-point number, which takes half the memory of a double."""
_ARRESTED_MPA3 = 1e19  # The damage that a step takes where the crack does not grow
_LEAST_OF_OTHER_SIZE = 0.25  # As in `Update.damage`


@kernel(inline="always", error_model="numpy")
def _steps_per_mpa3(law: Law, crack: int, step: int) -> float:
    """`Rates.under` for both tips together, as a share of this step."""
    stage_b, transitions, to_threshold, tail_a, tail_b, a_over_b, decay, margin = law
    total, last = 0.0, margin + tail_a.size - 1
    for tip in range(2):
        fixed = int(transitions[crack, step, tip])
        whole = fixed >> FRACTION_BITS
        threshold = min(max((fixed + int(to_threshold[crack])) >> FRACTION_BITS, margin), last)
        transition = np.uint64(max(min(whole, last), threshold) - margin)
        rest = decay * (fixed & (2**FRACTION_BITS - 1)) * 2.0**-FRACTION_BITS
        ratio = a_over_b[np.uint64(whole)] * (1 - rest + 0.5 * rest * rest)
        in_stage_a = tail_a[np.uint64(threshold - margin)] - tail_a[transition]
        total += stage_b[crack, step, tip] * (ratio * in_stage_a + tail_b[transition])
    return max(total, 1 / _ARRESTED_MPA3)


@kernel(error_model="numpy")
def damage_to_nodes(law: Law, steps: int) -> Array:
    """By [node, crack], for the first so many steps."""
    damage = np.zeros((steps + 1, law[2].size))
    for crack in range(law[2].size):
        for step in range(steps):
            damage[step + 1, crack] = damage[step, crack] + 1 / _steps_per_mpa3(law, crack, step)
    return damage


@kernel(error_model="numpy")
def advance(
    law: Law, growth: Singles, pace: Pace | None, start: Array, stop: Array, damage_mpa3: float
) -> tuple[Array, Array]:
    """See `Paths.advance`. Each crack is timed only over the steps that it takes."""
    places, spent = start.copy(), np.full(start.size, np.inf)
    for crack in range(start.size):
        place, end, used = start[crack], stop[crack], 0.0
        step = int(place)
        depth_before = 1 / (1 + np.float64(growth[crack, step - 1, 0])) if step else 1.0
        length_before = 1 / (1 + np.float64(growth[crack, step - 1, 1])) if step else 1.0
        while place < end:
            rate = _steps_per_mpa3(law, crack, step)
            if pace is not None:
                share_of_law, beyond_law, drift = pace
                depth_after = 1 / (1 + np.float64(growth[crack, step, 0]))
                length_after = 1 / (1 + np.float64(growth[crack, step, 1]))
                depth, length = depth_before - depth_after, length_before - length_after
                depth_before, length_before = depth_after, length_after
                least = max(_LEAST_OF_OTHER_SIZE * max(depth, length), 1e-15)
                beyond = max(
                    beyond_law[0, crack] / max(depth, least),
                    beyond_law[1, crack] / max(length, least),
                )
                rate = drift[crack] * (share_of_law[crack] * rate + beyond)
            step += 1
            needed = (min(step, end) - place) / rate
            if used + needed > damage_mpa3:
                place += (damage_mpa3 - used) * rate
                used = np.inf
                break
            place, used = min(step, end), used + needed
        places[crack], spent[crack] = place, used
    return places, spent
