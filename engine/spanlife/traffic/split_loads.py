"""The legal trucks that bring back the freight of those that a limit turns away.

An array's last axis is the class, and amounts are per truck that arrives.
"""

from dataclasses import replace
from functools import lru_cache
from itertools import pairwise

import numpy as np
from scipy.special import ndtr

from spanlife.support.arrays import Array
from spanlife.traffic.fleet import Fleet, WeightMode

TARE_KN_AN_AXLE = 30.0  # assumed
# A class is of no use under a limit of 1.5 times its tare, and of full use from 2.5 (assumed).
_OF_NO_USE, _OF_FULL_USE = 1.5, 2.5


def returning_trucks(
    fleet: Fleet, limits_kn: Array, trucks_away: Array, gross_away_kn: Array
) -> Array:
    """How many trucks of each class it takes, each loaded to its limit."""
    tares_kn = _tares_kn(fleet)
    payload_kn = np.maximum(gross_away_kn - tares_kn * trucks_away, 0)
    payload_kn = _moved_to_smaller_trucks(fleet, payload_kn, limits_kn, tares_kn)
    # If even the smallest class is too heavy for the limit, hauliers find a lighter truck.
    payload_a_truck_kn = limits_kn - np.minimum(tares_kn, limits_kn / _OF_NO_USE)
    return np.asarray(payload_kn / payload_a_truck_kn)


def _moved_to_smaller_trucks(
    fleet: Fleet, payload_kn: Array, limits_kn: Array, tares_kn: Array
) -> Array:
    """As the limit nears a class's tare, its payload moves to the classes with the next fewer
    axles, in today's proportions. It moves by degrees, so that the life has no steps."""
    share_moved = np.interp(limits_kn / tares_kn, [_OF_NO_USE, _OF_FULL_USE], [1, 0])
    for transfer in _transfers(fleet):
        payload_kn = payload_kn + (payload_kn * share_moved) @ transfer
    return payload_kn


def _tares_kn(fleet: Fleet) -> Array:
    return np.array([TARE_KN_AN_AXLE * len(kind.axle_shares) for kind in fleet.classes])


@lru_cache(maxsize=32)
def _transfers(fleet: Fleet) -> list[Array]:
    """For each step down in axles, from the most: what a kN that leaves a class adds to each."""
    tares_kn, shares = _tares_kn(fleet), np.array([kind.share for kind in fleet.classes])
    transfers = []
    for larger_tare, smaller_tare in pairwise(np.unique(tares_kn)[::-1]):
        larger, taken = tares_kn == larger_tare, shares * (tares_kn == smaller_tare)
        transfers.append(np.outer(larger, taken / taken.sum()) - np.diag(larger))
    return transfers


def with_returning_trucks(fleet: Fleet, added: Array, limit_kn: float) -> Fleet:
    """For a simulation: the fleet with so many more trucks of each class, just under the limit."""
    if added.sum() < 1e-9:
        return fleet
    # Weights outside the fleet's cut are drawn again, so the shares are of all that are drawn.
    _, shares, mean_kn, deviation_kn = fleet.mode_table()
    cut = ndtr(np.subtract.outer([fleet.lightest_kn, fleet.heaviest_kn], mean_kn) / deviation_kn)
    added = added * (shares @ (cut[1] - cut[0]))
    loaded_kn = min(limit_kn, fleet.heaviest_kn) - 0.1
    classes = []
    for kind, more in zip(fleet.classes, added.tolist(), strict=True):
        old = kind.share / (kind.share + more)
        modes = [mode._replace(share=old * mode.share) for mode in kind.modes]
        modes.append(WeightMode(1 - old, loaded_kn, 0.01))
        classes.append(
            replace(kind, share=(kind.share + more) / (1 + added.sum()), modes=tuple(modes))
        )
    return replace(fleet, classes=tuple(classes))
