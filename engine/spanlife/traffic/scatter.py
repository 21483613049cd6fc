"""A few real trucks that stand for the scatter of a class's axle loads and spacings.

Damage goes as the cube of the stress, so on a short span trucks that differ do more damage than
the same number of mean trucks. How a truck shares its weight also depends on whether it is laden.
A class is therefore cut into bands of gross weight. Each band's trucks are ranked by how much they
concentrate their load, and a typical one is kept from each part of that ranking.
"""

from itertools import pairwise

import numpy as np

from spanlife.support.arrays import Array
from spanlife.traffic.fleet import AxleLayout, WeightBand

_BAND_EDGES_KN = (100, 150, 200, 250, 300, 350, 400, 500, 700)
_FEWEST_IN_A_BAND = 8
_LAYOUTS_IN_A_BAND = 4
_SPANS_M = (7, 3, 4, 5, 10, 14, 20, 30)  # Trucks are compared on these, and ranked on the first.
_ALIKE = 0.01  # Trucks whose damage varies less than this differ only by rounding.


def weight_bands(gross_kn: Array, spacings_m: Array, axle_shares: Array) -> tuple[WeightBand, ...]:
    """The scatter of these trucks, which are given one to a row. It is empty if they are alike."""
    damage = _relative_damage(spacings_m, axle_shares)
    if damage.std(axis=0).max() < _ALIKE:
        return ()
    bands = []
    for lower, upper in pairwise([*_band_edges(gross_kn), np.inf]):
        rows = np.flatnonzero((gross_kn >= lower) & (gross_kn < upper))
        layouts = tuple(
            AxleLayout(
                round(share, 5),
                tuple(spacings_m[rows[truck]].round(3).tolist()),
                tuple(axle_shares[rows[truck]].round(5).tolist()),
            )
            for truck, share in _typical_trucks(damage[rows], gross_kn[rows] ** 3)
        )
        bands.append(WeightBand(lower, layouts))
    return tuple(bands)


def _band_edges(gross_kn: Array) -> list[float]:
    edges = [0.0]
    for edge in _BAND_EDGES_KN:
        below, above = (gross_kn >= edges[-1]) & (gross_kn < edge), gross_kn >= edge
        if min(below.sum(), above.sum()) >= _FEWEST_IN_A_BAND:
            edges.append(float(edge))
    return edges


def _relative_damage(spacings_m: Array, axle_shares: Array) -> Array:
    """Each truck's damage per kN³ over the mean of all, by [truck, span]."""
    offsets_m = np.pad(np.cumsum(spacings_m, axis=1), ((0, 0), (1, 0)))
    damage = np.column_stack([_midspan_damage(offsets_m, axle_shares, span) for span in _SPANS_M])
    return np.asarray(damage / damage.mean(axis=0))


def _midspan_damage(offsets_m: Array, axle_shares: Array, span_m: float) -> Array:
    """The cubes of the peak moment and of each dip between peaks. That is the rainflow count of a
    passage with two peaks, and near enough to it for comparing trucks that have more."""
    # The moment changes its slope only when an axle is at midspan or at a support.
    travelled = np.sort(np.hstack([offsets_m - span_m / 2, offsets_m, offsets_m + span_m / 2]))
    moment = np.zeros_like(travelled)
    for offset, share in zip(offsets_m.T, axle_shares.T, strict=True):
        from_midspan = abs(travelled - offset[:, np.newaxis])
        moment += share[:, np.newaxis] * np.maximum(1 - 2 * from_midspan / span_m, 0)
    highest_before = np.maximum.accumulate(moment, axis=1)
    highest_after = np.maximum.accumulate(moment[:, ::-1], axis=1)[:, ::-1]
    depth = (np.minimum(highest_before, highest_after) - moment)[:, 1:-1]
    rise = np.diff(moment).round(9)
    at_a_dip = (rise[:, :-1] < 0) & (rise[:, 1:] >= 0)
    return np.asarray(moment.max(axis=1) ** 3 + (at_a_dip * depth**3).sum(axis=1))


def _typical_trucks(damage: Array, cubes: Array) -> list[tuple[int, float]]:
    """Rows of `damage`, each with the share of the band's cubed weights that it stands for."""
    ranked = np.argsort(damage[:, 0], kind="stable")
    shares = cubes / cubes.sum()
    part = ((np.cumsum(shares[ranked]) - shares[ranked] / 2) * _LAYOUTS_IN_A_BAND).astype(np.intp)
    chosen, shortfall = [], np.zeros(damage.shape[1])
    for rows in reversed(np.split(ranked, np.flatnonzero(np.diff(part)) + 1)):
        share = float(shares[rows].sum())
        # Each choice also makes up for what the earlier ones missed.
        wanted = shares[rows] @ damage[rows] + shortfall
        truck = int(rows[((share * damage[rows] - wanted) ** 2).sum(axis=1).argmin()])
        shortfall = wanted - share * damage[truck]
        chosen.append((truck, share))
    return chosen
