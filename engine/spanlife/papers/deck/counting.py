"""Sums over random vehicles of every class in every lane, which training and simulation share."""

import zlib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import compress

import numpy as np

from spanlife.fatigue.sn_curve import EurocodeCurve
from spanlife.papers.deck.damage import RANGES_MPA
from spanlife.papers.deck.limits import SHARE_LOG_STRENGTHS, LegalShares
from spanlife.papers.deck.site import LANES, SteelDeck
from spanlife.papers.deck.spectra import Passages, surfaces_of
from spanlife.structures.ribbed_deck import DETAILS
from spanlife.support.arrays import Array
from spanlife.support.workers import Stage, Workers, generator


@dataclass(frozen=True)
class SpectraCount:
    """It gives cycles per vehicle, with a row for each batch and a column for each range."""

    stream: int
    """Of random numbers."""
    vehicles: int
    """Of every class in every lane, so that the rare heavy ones are well counted."""
    batches: int = 1
    centred: bool = False
    """Whether every vehicle keeps to the middle of its lane."""

    def of(self, traffic: str, passages: Passages, rng: np.random.Generator) -> Array:
        passages = replace(passages, wander_cells=0) if self.centred else passages
        draws = (passages.draw(self.vehicles, rng) for _ in range(self.batches))
        return np.array([passages.spectra(*drawn) for drawn in draws])


@dataclass(frozen=True)
class LimitsCount:
    """It gives the damage of the vehicles that weigh between one limit and the next, with a row for
    each limit and a column for each of `SHARE_LOG_STRENGTHS`."""

    stream: int
    vehicles: int
    limits_kn: Mapping[str, Array]
    """For each traffic model. They rise to its heaviest weight."""

    def of(self, traffic: str, passages: Passages, rng: np.random.Generator) -> Array:
        weights, places = passages.draw(self.vehicles, rng)
        order = np.argsort(weights)
        ends = np.searchsorted(weights[order], self.limits_kn[traffic][:-1], side="right")
        per_cycle = EurocodeCurve(1.0).damage(np.outer(RANGES_MPA, np.exp(-SHARE_LOG_STRENGTHS)))
        damage = np.zeros((ends.size + 1, len(passages.cycles), SHARE_LOG_STRENGTHS.size))
        for index, band in enumerate(np.split(order, ends)):
            if band.size:
                spectra = passages.spectra(weights[band], places[band])
                damage[index] = band.size / self.vehicles * spectra @ per_cycle
        return damage

    def shares(self, sums: Mapping[str, Array]) -> dict[str, LegalShares]:
        """From what was `counted`. Under each limit, the worse of toe and root counts."""
        legal = {name: np.cumsum(damage, axis=0).max(axis=2) for name, damage in sums.items()}
        return {name: LegalShares(self.limits_kn[name], d / d[-1]) for name, d in legal.items()}


Count = SpectraCount | LimitsCount


def counted(
    site: SteelDeck, counts: Sequence[Count], seed: int, workers: Workers, stage: Stage
) -> list[dict[str, Array]]:
    """For each count, each traffic model's sum by [row, joint, detail, column].

    They are made together, because they share the rainflow counting, which is the slow part.
    """
    workers.report(stage, 0)
    surfaces_of(site.deck, 0.0)  # Solved once here, before the threads each ask for it
    tasks = [
        (name, kind, lane)
        for name, traffic in site.traffic.items()
        for kind in range(len(traffic.classes))
        for lane in range(len(LANES))
    ]
    found = workers.map(partial(_count, site, counts, seed), tasks, stage)
    names = np.array([name for name, _, _ in tasks])
    return [
        {name: np.sum(list(compress(parts, names == name)), axis=0) for name in site.traffic}
        for parts in zip(*found, strict=True)
    ]


def _count(
    site: SteelDeck, counts: Sequence[Count], seed: int, task: tuple[str, int, int]
) -> list[Array]:
    name, kind, lane = task
    passages = Passages.counted(site, site.traffic[name], kind, lane)
    key = zlib.crc32(name.encode())
    sums = (one.of(name, passages, generator(seed, one.stream, key, kind, lane)) for one in counts)
    return [each.reshape(len(each), -1, len(DETAILS), each.shape[-1]) for each in sums]
