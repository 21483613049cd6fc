"""Stand-in axles, for a file that lacks them."""

import numpy as np

from spanlife.support.arrays import Array
from spanlife.traffic.sichuan import SICHUAN

_TANDEM_M = 1.35
_HEAVIEST_BY_AXLES_KN = (180, 260, 340, 450)  # For two to five axles


def usual_axle_count(gross_kn: Array) -> Array:
    return np.asarray(2.0 + np.searchsorted(_HEAVIEST_BY_AXLES_KN, gross_kn))


def usual_layout(axles: int) -> tuple[Array, Array]:
    """Spacings in m and shares of the weight. Past six, further axles join the last group."""
    like = SICHUAN.classes[min(axles, 6) - 1]
    more = (0, axles - len(like.axle_shares))
    shares = np.pad(like.axle_shares, more, "edge")
    return np.pad(like.axle_spacings_m, more, constant_values=_TANDEM_M), shares / shares.sum()
