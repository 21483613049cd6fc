"""The safe side, where it is not known which lane the trucks use."""

import numpy as np

from spanlife.structures.influence import InfluenceLine
from spanlife.support.units import SECONDS_A_DAY

_SPEED_M_S = 25.0  # As the girder study assumes


def line_range(line: InfluenceLine) -> float:
    """The stress range from one unit axle that crosses the whole line."""
    return max(0, *line.ordinates) - min(0, *line.ordinates)


def worst_fast_lane_share(ratio: float, span_m: float, adtt: float, most: float) -> float:
    """The fast lane's share of trucks, from 0 to `most`, at which they do the most damage.

    `ratio` is a truck's stress range from the fast lane over that from the slow lane. Damage goes
    with the range cubed, so the lane nearer the girder is the worse one. But trucks can be side
    by side only if both lanes are used, which counts on long spans and where the lanes are alike.
    That is estimated for two triangular pulses: at an offset of up to half the span they make one
    cycle of 1 + ratio·u, with u uniform from 0 to 1.
    """
    if ratio >= 1:
        return most
    trucks_on_the_span = adtt / SECONDS_A_DAY * span_m / _SPEED_M_S
    multiple_presence = trucks_on_the_span * (1.5 * ratio + ratio**2 - 0.75 * ratio**3)
    share = np.linspace(0, most, 11)
    damage = 1 - share + share * ratio**3 + share * (1 - share) * multiple_presence
    return round(float(share[damage.argmax()]), 2)
