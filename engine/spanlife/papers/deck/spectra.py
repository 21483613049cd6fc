"""Random vehicles cross the influence surfaces, and are counted into each joint's spectrum."""

from dataclasses import dataclass
from functools import lru_cache
from typing import Self

import numpy as np
from scipy.special import ndtri

from spanlife.fatigue.rainflow import cycles_in
from spanlife.papers.deck.damage import LOG_STEP, RANGES_MPA
from spanlife.papers.deck.site import SteelDeck, TrafficModel
from spanlife.structures.finite_strip import Footprint, InfluenceSurfaces
from spanlife.structures.ribbed_deck import RibbedDeck
from spanlife.support.arrays import Array
from spanlife.traffic.fleet import TruckClass
from spanlife.traffic.stream import draw_trucks

STEP_M = 0.05
WANDER_CELLS = 18
"""The number of a vehicle's positions to each side of a lane's centre, one finite strip apart."""
_LIGHTEST_KN, _WEIGHT_BINS = 25.0, 200
_PER_KN_BINS = RANGES_MPA.size + _WEIGHT_BINS


@lru_cache(maxsize=2)
def surfaces_of(deck: RibbedDeck, from_weld_mm: float, /) -> InfluenceSurfaces:
    return deck.surfaces(from_weld_mm=from_weld_mm)


@dataclass(frozen=True)
class Passages:
    """One class of vehicle in one lane. Stress is in proportion to weight, so each place in the
    lane is rainflow-counted once, for 1 kN."""

    traffic: TrafficModel
    kind: TruckClass
    share: float
    wander_cells: float
    cycles: Array
    """The counts by [probe, place in the lane, bin of the range per kN]."""

    @classmethod
    def counted(
        cls, site: SteelDeck, traffic: TrafficModel, kind: int, lane: int, from_weld_mm: float = 0.0
    ) -> Self:
        surfaces = surfaces_of(site.deck, from_weld_mm)
        histories = stress_histories(site, surfaces, traffic, traffic.classes[kind], lane)
        least = RANGES_MPA[0] / (_LIGHTEST_KN * np.exp(LOG_STEP * (_WEIGHT_BINS - 1)))
        cycles = np.zeros((*histories.shape[:2], _PER_KN_BINS), dtype=np.float32)
        for place in np.ndindex(histories.shape[:2]):
            ranges, counts = cycles_in(histories[place])
            cycles[place] = _binned(np.log(ranges / least) / LOG_STEP, counts, _PER_KN_BINS)
        wander = site.wander_m / (surfaces.across_m[1] - surfaces.across_m[0])
        return cls(traffic, traffic.classes[kind], traffic.lane_shares[kind][lane], wander, cycles)

    def draw(self, count: int, rng: np.random.Generator) -> tuple[Array, Array]:
        """Vehicles' weights in kN, and their places in cells from the lane's centre."""
        fleet = self.traffic.fleet_of(self.kind)
        _, weights = draw_trucks(fleet, count, np.array([np.inf]), 0.0, rng)
        # One place from each equal share of the distribution, since its tails do much of the damage
        places = np.round(self.wander_cells * ndtri((np.arange(count) + rng.random()) / count))
        return weights, np.clip(places, -WANDER_CELLS, WANDER_CELLS)

    def spectra(self, weights_kn: Array, places: Array) -> Array:
        """Cycles at each of `RANGES_MPA` by [probe, range], per vehicle of the whole traffic."""
        position = (
            np.log(weights_kn / _LIGHTEST_KN) / LOG_STEP + (places + WANDER_CELLS) * _WEIGHT_BINS
        )
        each = np.full(places.size, self.share / places.size)
        weights = _binned(position, each, self.cycles.shape[1] * _WEIGHT_BINS)
        spectra = np.zeros((len(self.cycles), RANGES_MPA.size))
        # The bins are geometric, so a weight shifts every range by a whole number of them.
        for index, by_place in enumerate(weights.reshape(-1, _WEIGHT_BINS).T):
            if by_place.any():
                first = _WEIGHT_BINS - 1 - index
                spectra += (
                    by_place.astype(np.float32) @ self.cycles[..., first : first + RANGES_MPA.size]
                )
        return spectra


def stress_histories(
    site: SteelDeck, surfaces: InfluenceSurfaces, traffic: TrafficModel, kind: TruckClass, lane: int
) -> Array:
    """The stress in MPa as a vehicle of 1 kN passes, by [probe, place in the lane, step]."""
    along = np.arange(-4.0, round(surfaces.span_m / STEP_M) + 5, dtype=np.float64) * STEP_M
    strip = surfaces.across_m[1] - surfaces.across_m[0]
    centres = round(site.lane_centre_m(lane) / strip) + np.arange(-WANDER_CELLS, WANDER_CELLS + 1)
    half_track = round(traffic.track_m / 2 / strip)
    wheels = (surfaces.under(Footprint(*size), along) for size in traffic.footprints_m)
    front, rear = (w[:, centres - half_track] + w[:, centres + half_track] for w in wheels)
    delays = np.round(kind.axle_offsets_m / STEP_M).astype(np.intp)
    histories = np.zeros((*front.shape[:2], along.size + delays[-1]))
    for delay, share in zip(delays, kind.axle_shares, strict=True):
        histories[..., delay : delay + along.size] += share / 2 * (rear if delay else front)
    return histories * traffic.impact


def _binned(position: Array, amounts: Array, bins: int) -> Array:
    """Each amount is shared between its two nearest bins. What lies below the first is dropped."""
    kept = position >= 0
    index, part = np.divmod(position[kept], 1)
    lower = np.bincount(index.astype(np.intp), amounts[kept] * (1 - part), bins)
    upper = np.bincount(index.astype(np.intp) + 1, amounts[kept] * part, bins)
    return np.asarray(lower[:bins] + upper[:bins], dtype=np.float64)
