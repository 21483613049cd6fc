"""The United States' Bridge Formula B, with its caps and its exception for two tandems."""

import math
from itertools import combinations

from spanlife.support.units import KN_PER_US_TON, MM_PER_INCH
from spanlife.traffic.fleet import TruckClass

AXLE_LB, TANDEM_LB, GROSS_LB = 20_000, 34_000, 80_000
KN_PER_LB = KN_PER_US_TON / 2000
_SINGLE_FT, _TANDEM_FT, _EXCEPTION_FT = 40 / 12, 8.0, 36.0


def group_limit_lb(axles: int, feet: float, *, two_tandems: bool = False) -> int:
    """For consecutive axles whose outer two are this far apart. The cap on the gross is apart."""
    if feet <= _TANDEM_FT:
        return AXLE_LB if feet <= _SINGLE_FT else TANDEM_LB
    if feet < 9:
        feet = _TANDEM_FT  # The table holds one value from just over 8 ft to 9.
    steps = feet * axles / (axles - 1) + 12 * axles + 36
    limit = min(500 * math.ceil(round(steps, 9) - 0.5), axles * AXLE_LB)  # Ties round down.
    return max(limit, 2 * TANDEM_LB) if two_tandems and feet >= _EXCEPTION_FT else limit


def highest_gross_kn(truck: TruckClass) -> float:
    """At which no axle or run of axles is over its limit, as this class shares its weight."""
    shares, feet = truck.axle_shares, (truck.axle_offsets_m / (12 * MM_PER_INCH / 1000)).round(6)
    limits = [GROSS_LB, AXLE_LB / max(shares)]
    for first, last in combinations(range(len(shares)), 2):
        pairs = (feet[first + 1] - feet[first], feet[last] - feet[last - 1])
        tandems = last - first == 3 and all(_SINGLE_FT < gap <= _TANDEM_FT for gap in pairs)
        allowed = group_limit_lb(last - first + 1, feet[last] - feet[first], two_tandems=tandems)
        limits.append(allowed / max(sum(shares[first : last + 1]), 1e-9))
    return KN_PER_LB * min(limits)
