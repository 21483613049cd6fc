"""Fatigue life by AASHTO: LRFD 6.6.1 and the Manual for Bridge Evaluation (MBE), section 7.

The values are second-hand: they were read from public implementations, not from the codes' texts.
"""

import math
from typing import Literal, NamedTuple, get_args

from spanlife.support.units import M_PER_FOOT, MPA_PER_KSI

Category = Literal["A", "B", "B'", "C", "C'", "D", "E", "E'"]

INFINITE_LIFE_FACTOR = 1.75  # The load factor of Fatigue I
FINITE_LIFE_FACTOR = 0.80  # The load factor of Fatigue II
PEAK_RATIO = 2.2  # The maximum range over the effective one, where that is measured
IMPACT = 0.15
Level = Literal["minimum", "evaluation_1", "evaluation_2", "mean"]
LEVELS: tuple[Level, ...] = get_args(Level)


class Resistance(NamedTuple):
    constant_mpa3: float
    """A, in N = A/S³."""
    threshold_mpa: float
    factors: tuple[float, float, float, float]
    """R_R at each of the `LEVELS`."""

    @property
    def range_at_two_million_mpa(self) -> float:
        return math.cbrt(self.constant_mpa3 / 2e6)


def _resistance(constant: float, threshold_ksi: float, *factors: float) -> Resistance:
    first, second, mean = factors
    return Resistance(
        constant * 1e8 * MPA_PER_KSI**3, threshold_ksi * MPA_PER_KSI, (1.0, first, second, mean)
    )


# A in 10⁸ ksi³, the threshold in ksi, then R_R for evaluation 1, evaluation 2 and the mean life
CATEGORIES: dict[Category, Resistance] = {
    "A": _resistance(250, 24, 1.5, 2.2, 2.9),
    "B": _resistance(120, 16, 1.3, 1.7, 2.0),
    "B'": _resistance(61, 12, 1.3, 1.6, 1.9),
    "C": _resistance(44, 10, 1.3, 1.7, 2.1),
    "C'": _resistance(44, 12, 1.3, 1.7, 2.1),
    "D": _resistance(22, 7, 1.3, 1.7, 2.0),
    "E": _resistance(11, 4.5, 1.2, 1.4, 1.6),
    "E'": _resistance(3.9, 2.6, 1.3, 1.6, 1.9),
}


def multiple_presence_factor(span_m: float, adtt: float, lanes: int) -> float:
    """Rp (MBE eq. 7.2.2.1-1). Sources differ on its ADTT: all lanes' is the more cautious."""
    return max(0.988 + 6.87e-5 * span_m / M_PER_FOOT + 4.01e-6 * adtt + 0.0107 / lanes, 1.0)


def single_lane_share(lanes: int) -> float:
    """The share of one direction's trucks in its busiest lane (LRFD Table 3.6.1.4.2-1)."""
    return {1: 1.0, 2: 0.85}.get(lanes, 0.80)


def years_left(cycles_left: float, cycles_a_year: float, growth: float, cap_ratio: float) -> float:
    """The years that use up `cycles_left` (MBE 7.2.5.1). Dwindling traffic may never do so.

    `cycles_a_year` is today's count. It grows by the fraction `growth` each year, until it is
    `cap_ratio` times as large.
    """
    years_at_todays = max(cycles_left, 0) / cycles_a_year
    if growth == 0:
        return years_at_todays
    rate = math.log1p(growth)
    gain = growth / (1 + growth) * years_at_todays
    years = math.log1p(gain) / rate if gain > -1 else math.inf
    to_cap = math.log(cap_ratio) / rate
    if growth < 0 or years <= to_cap:
        return years
    used_by_then = (cap_ratio - 1) * (1 + growth) / growth
    return to_cap + (years_at_todays - used_by_then) / cap_ratio
