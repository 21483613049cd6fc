"""The joint's stress spectrum from the slow lane's traffic, and what a weight limit leaves."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Self

import numpy as np

from spanlife.fatigue.sn_curve import EurocodeCurve
from spanlife.papers.deck.damage import RANGES_MPA
from spanlife.papers.deck.limits import SHARE_LOG_STRENGTHS, LegalShares, tabulated_limits_kn
from spanlife.papers.deck.site import JOINTS
from spanlife.papers.joint.site import JOINT, LANE, SPECTRUM_VEHICLES, WeldedJoint
from spanlife.structures.ribbed_deck import DETAILS
from spanlife.support.arrays import Array
from spanlife.support.caching import cached_property

CYCLES = "nominal_spectrum"
_LIMITS, _LEGAL_CYCLES = "limits", "legal_spectra"


@dataclass(frozen=True, eq=False)
class RootSpectrum:
    """Cycles of nominal stress at each of the deck's ranges, for the slow lane's mean vehicle."""

    cycles: Array
    limits_kn: Array
    legal_cycles: Array
    """Those of the vehicles within each limit, by [limit, range]. The last has all vehicles'."""

    @classmethod
    def counted(cls, site: WeldedJoint, rng: np.random.Generator) -> Self:
        from spanlife.papers.deck.spectra import Passages

        traffic = site.deck.traffic["observed"]
        probe = JOINTS.index(JOINT) * len(DETAILS) + DETAILS.index("root")
        limits_kn = tabulated_limits_kn(traffic)
        by_weight = np.zeros((limits_kn.size, RANGES_MPA.size))
        for kind in range(len(traffic.classes)):
            passages = Passages.counted(site.deck, traffic, kind, LANE, site.nominal_distance_mm)
            weights_kn, places = passages.draw(SPECTRUM_VEHICLES, rng)
            bands = np.searchsorted(limits_kn[:-1], weights_kn)
            for band in np.unique(bands):
                rows = np.flatnonzero(bands == band)
                cycles = passages.spectra(weights_kn[rows], places[rows])[probe]
                by_weight[band] += rows.size / SPECTRUM_VEHICLES * cycles
        legal = np.cumsum(by_weight, axis=0) / np.sum(site.lane_traffic.lane_shares)
        return cls(legal[-1], limits_kn, legal)

    @classmethod
    def from_arrays(cls, arrays: Mapping[str, Array]) -> Self:
        return cls(arrays[CYCLES], arrays[_LIMITS], arrays[_LEGAL_CYCLES].astype(np.float64))

    def to_arrays(self) -> dict[str, Array]:
        legal: Any = self.legal_cycles.astype(np.float32)  # Ample, and it keeps the file small
        return {CYCLES: self.cycles, _LIMITS: self.limits_kn, _LEGAL_CYCLES: legal}

    @cached_property
    def legal_damage(self) -> LegalShares:
        """The share of Miner's sum that the vehicles within each limit do."""
        ranges = np.outer(RANGES_MPA, np.exp(-SHARE_LOG_STRENGTHS))
        damage = self.legal_cycles @ EurocodeCurve(1.0).damage(ranges)
        return LegalShares(self.limits_kn, (damage / damage[-1])[:, np.newaxis])

    @cached_property
    def legal_cubes(self) -> Array:
        """Their share of Σ n·S³, which grows a crack."""
        cubes = self.legal_cycles @ RANGES_MPA**3
        return np.asarray(cubes / cubes[-1])
