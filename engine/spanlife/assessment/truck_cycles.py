"""AASHTO's n, the number of stress cycles that one crossing of the fatigue truck counts for."""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from spanlife.sites.beam import Beam
from spanlife.sites.placing import fatigue_truck_effects
from spanlife.structures.continuous import moment_line
from spanlife.support.arrays import Array

NEAR_A_PIER = 1.5
"""The code's n within `CODE_REACH` of an interior support. Elsewhere it is 1."""
CODE_REACH = 0.1
"""As a share of the span."""
FADING_REACH = (0.12, 0.15)
"""Assumed: between these shares of the span from a pier, n falls from 1.5 to 1."""
SECONDARY_CYCLES = (1.1, 1.2)
"""Assumed: the code's n of 1 covers a rainflow count up to the first of these, as on ordinary
spans. From the second the count is taken in full."""
_PLACES_A_SPAN = np.array([0.01, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.99])


class TruckCycles(NamedTuple):
    """The code's n, and the two reasons for which more may be counted."""

    by_code: float
    by_place: float
    """The code's n, with its step near a pier taken on the worse side."""
    ranges: tuple[float, ...]
    """The truck's rainflow cycles as shares of its whole range, or none if they are not known."""

    @property
    def equivalent(self) -> float:
        """The number of cycles of the whole range that do the same damage, Σ (S/Δf)³."""
        return sum(share**3 for share in self.ranges)

    @property
    def by_rainflow(self) -> float:
        """The equivalent cycles, without the small ones that the code's n of 1 covers."""
        covered, in_full = SECONDARY_CYCLES
        if self.equivalent >= in_full:
            return self.equivalent
        return float(np.interp(self.equivalent, (covered, in_full), (1.0, in_full)))

    @property
    def counted(self) -> float:
        return round(max(self.by_place, self.by_rainflow), 3)


def truck_cycles(beam: Beam | None, at_m: float | None, ranges: tuple[float, ...]) -> TruckCycles:
    """A detail whose place on a continuous beam is not known may be at a pier."""
    if not (beam and beam.piers_m):
        return TruckCycles(1.0, 1.0, ranges)
    away = 0.0 if at_m is None else beam.spans_from_a_pier(at_m)
    by_code = NEAR_A_PIER if away <= CODE_REACH + 1e-9 else 1.0
    return TruckCycles(by_code, float(np.interp(away, FADING_REACH, (NEAR_A_PIER, 1.0))), ranges)


def rainflow_ranges(crossings: Sequence[Array]) -> tuple[float, ...]:
    """The cycles of the most damaging of these histories, as shares of the widest one's range.

    Each history is counted as one of many in a row, so it has whole cycles only.
    """
    from spanlife.fatigue.rainflow import RainflowCounter  # It imports numba.

    widest, counts = max(map(np.ptp, crossings), default=0.0), []
    if not widest:
        return ()
    for history in crossings:
        top = int(history.argmax())
        from_the_top = np.concatenate([history[top:], history[: top + 1]])
        counter = RainflowCounter()
        closed = counter.feed(from_the_top)
        # What stays open is the fall from the top and the rise back to it, which make one cycle.
        counts.append(np.append(closed, counter.half_cycles()[:1]) / widest)
    return most_damaging([tuple(np.sort(count)[::-1].tolist()) for count in counts])


@lru_cache(maxsize=256)
def ranges_on_beam(spans_m: tuple[float, ...], at_m: float | None) -> tuple[float, ...]:
    """The `rainflow_ranges` of the truck's moment at a place, or else at the worst place."""
    if at_m is not None:
        return rainflow_ranges(fatigue_truck_effects(moment_line(spans_m, at_m)))
    ends_m = np.cumsum(spans_m)[:, np.newaxis]
    places_m = (ends_m - np.outer(spans_m, _PLACES_A_SPAN)).ravel().tolist()
    return most_damaging([ranges_on_beam(spans_m, place_m) for place_m in places_m])


def most_damaging(counts: Sequence[tuple[float, ...]]) -> tuple[float, ...]:
    """Of several rainflow counts, the one with the greatest sum of cubes."""
    return max(counts, key=lambda ranges: sum(share**3 for share in ranges))
