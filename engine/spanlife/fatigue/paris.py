"""Paris' law, da/dN = C·ΔK³, integrated for a surface crack of fixed shape in tension."""

from functools import lru_cache

import numpy as np

from spanlife.fatigue.newman_raju import intensity_in_tension
from spanlife.support.arrays import Array, Indices

Size = float | Array
_STEPS, _BATCH_STEPS = 4000, 400
_SHALLOWEST = 1e-7  # of the thickness


class CrackResistance:
    """Ψ(a) = ∫ da / K³ from depth a to the far face, in m^-0.5 (Nie et al. 2022, eq. 16).

    The crack is through when C·ΣS³ reaches Ψ of its first depth (eq. 17). Ψ is tabulated against
    1/√a, in which it is nearly a straight line, so the table is exact to about 1e-6.
    """

    def __init__(self, thickness_mm: float, half_width_mm: float, aspect: float) -> None:
        self._inverse_root, self._resistance = _table(thickness_mm, half_width_mm, aspect, _STEPS)

    def at(self, depth_mm: Array) -> Array:
        """Ψ for each depth. It is 0 for a crack that is through already."""
        return np.asarray(np.interp(depth_mm**-0.5, self._inverse_root, self._resistance))

    def depth_mm(self, resistance: Array) -> Array:
        """The depth that has this much resistance left: the inverse of `at`."""
        return np.asarray(np.interp(resistance, self._resistance, self._inverse_root) ** -2)

    def any_depth_mm(self, resistance: Array) -> Array:
        """As `depth_mm`, but the table's last slope is carried on past the far face.

        A crack that has run away is a million mm deep.
        """
        within = np.interp(resistance, self._resistance, self._inverse_root)
        past = np.minimum(resistance, 0) / self._slope_at_far_face
        return np.asarray(np.maximum(within + past, 1e-3) ** -2)

    @property
    def _slope_at_far_face(self) -> float:
        return float(self._resistance[1] / (self._inverse_root[1] - self._inverse_root[0]))


class CrackResistances:
    """`CrackResistance.depth_mm` for many plates at once, to about 1e-4."""

    def __init__(self, thickness_mm: Array, half_width_mm: Array, aspect: Array) -> None:
        sizes = np.column_stack([thickness_mm, half_width_mm, aspect])
        plates, self._plate = np.unique(sizes, axis=0, return_inverse=True)
        thickness_mm, half_width_mm, aspect = plates.T[..., np.newaxis]
        inverse_root, resistance = _table(thickness_mm, half_width_mm, aspect, _BATCH_STEPS)
        # The tables lie end to end, each scaled to 1 and set 2 apart, so one search serves all.
        self._most = resistance[:, -1]
        places = resistance / self._most[:, np.newaxis] + 2 * np.arange(len(plates))[:, np.newaxis]
        self._places, self._inverse_root = places.ravel(), inverse_root.ravel()

    def depth_mm(self, rows: Indices, resistance: Array) -> Array:
        """`resistance` has a row for each of the `rows` of the sizes that were given."""
        plate = self._plate[rows, np.newaxis]
        places = np.minimum(resistance / self._most[plate], 1) + 2 * plate
        return np.asarray(np.interp(places, self._places, self._inverse_root) ** -2)


def _table(
    thickness_mm: Size, half_width_mm: Size, aspect: Size, steps: int
) -> tuple[Array, Array]:
    """1/√a and Ψ, along the last axis."""
    inverse_root = np.geomspace(1, _SHALLOWEST**-0.5, steps + 1) * thickness_mm**-0.5
    middle = (inverse_root[..., 1:] + inverse_root[..., :-1]) / 2
    intensity = intensity_in_tension(middle**-2, aspect, thickness_mm, half_width_mm)
    growth_m = 2 * middle**-3 * np.diff(inverse_root) / 1000
    return inverse_root, np.cumulative_sum(growth_m / intensity**3, axis=-1, include_initial=True)


crack_resistance = lru_cache(maxsize=32)(CrackResistance)
