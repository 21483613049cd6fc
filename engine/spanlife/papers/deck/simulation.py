"""The full simulation: new spectra, and then whole decks joint by joint."""

from dataclasses import replace
from functools import partial

import numpy as np
from scipy.special import ndtr, ndtri

from spanlife.papers.deck.counting import Count, LimitsCount, SpectraCount, counted
from spanlife.papers.deck.damage import LOG_STRENGTHS, JointDamage, Spectra
from spanlife.papers.deck.history import CRACKED, Epoch
from spanlife.papers.deck.inference import Inference
from spanlife.papers.deck.nodes import Nodes, volumes_at
from spanlife.papers.deck.periods import periods_of
from spanlife.papers.deck.scenario import DeckScenario
from spanlife.papers.deck.site import SteelDeck
from spanlife.papers.deck.stored import example_for
from spanlife.papers.deck.survival import log_likelihood
from spanlife.reliability.monte_carlo import FailureCounts
from spanlife.reliability.timeline import counting_times
from spanlife.support.arrays import Array, Indices
from spanlife.support.errors import SpanlifeError
from spanlife.support.workers import Stage, Workers, batches

_JOINTS_AT_ONCE = 8_000_000
_PROPOSALS, _LEAST_ACCEPTED = 5000, 0.002
_SPECTRA, _DECKS, _LIMITS = 2, 3, 5  # Streams of random numbers, apart from training's


def simulated_damage(
    site: SteelDeck, scenario: DeckScenario, vehicles: int, seed: int, workers: Workers
) -> JointDamage:
    site = replace(site, traffic={name: site.traffic[name] for name in scenario.traffic_models})
    limited = LimitsCount(_LIMITS, vehicles, _limits_kn(site, scenario))
    counts: list[Count] = [SpectraCount(_SPECTRA, vehicles), *[limited] * scenario.policy.restricts]
    cycles, *bands = counted(site, counts, seed, workers, Stage("Counting cycles", 0, 0.3))
    by_traffic = {name: each[0] for name, each in cycles.items()}
    legal = limited.shares(bands[0]) if bands else {}
    return JointDamage(site, Spectra(by_traffic, legal, example_for(site)), scenario)


def _limits_kn(site: SteelDeck, scenario: DeckScenario) -> dict[str, Array]:
    """Every limit that each traffic model's own weights meet in some year, up to the heaviest."""
    found = {name: np.array(traffic.cut_kn[1:]) for name, traffic in site.traffic.items()}
    for period in periods_of(scenario):
        so_far = found[period.traffic]
        found[period.traffic] = np.union1d(so_far, np.minimum(period.limits_kn, so_far[-1]))
    return found


def sample_decks(
    damage: JointDamage, scenario: DeckScenario, seed: int, samples: int, workers: Workers
) -> FailureCounts:
    """Count failed decks. Each epoch draws its own, to agree with all that was found before it."""
    size = min(_JOINTS_AT_ONCE // scenario.epochs[0].welded.size, 20_000)
    run, stage = partial(_failures, damage, scenario), Stage("Sampling whole decks", 0.3, 1)
    found = workers.map_seeded(run, batches(samples, size), (seed, _DECKS), stage)
    return FailureCounts(np.sum(found, axis=0), samples)


def _failures(
    damage: JointDamage, scenario: DeckScenario, size: int, rng: np.random.Generator
) -> Indices:
    times = counting_times(scenario.horizon)
    failures, epochs = np.zeros(times.size, dtype=np.intp), scenario.epochs
    for index, epoch in enumerate(epochs):
        end = epochs[index + 1].start if index + 1 < len(epochs) else scenario.horizon
        if (within := (epoch.start < times) & (times <= end)).any():
            if damage.basis.independent:
                belief = Inference.of(scenario, damage).beliefs[index]
                first = _independent_first_cracks(damage, epoch, end, belief, size, rng)
            else:
                decks = _draw_decks(damage, epochs[: index + 1], size, rng)
                first = _first_cracks(damage, epoch, end, decks, rng)
            needed = scenario.failing_segments - epoch.failed
            cracked = np.sort(first, axis=1)
            failing = np.sort(cracked[:, needed - 1]) if needed > 0 else np.zeros(size)
            failures[within] = np.searchsorted(failing, times[within], side="right")
    return failures


def _draw_decks(
    damage: JointDamage, epochs: list[Epoch], size: int, rng: np.random.Generator
) -> Nodes:
    """Hyper-parameters from the prior, each kept in proportion to the findings' likelihood."""

    def likelihood(nodes: Nodes) -> Array:
        total = np.zeros(nodes.column.size)
        for epoch in epochs[1:]:
            total += log_likelihood(damage, epoch, nodes)[0]
        return total

    # The count is drawn to a fiftieth of its deviation, so that decks share their damage tables.
    counts = np.arange(-4.5, 6, 0.02)
    prior = Nodes.prior(10_000, damage.volume, damage.strength.shared_spread)
    most = likelihood(prior).max()
    fine = replace(prior, counts=counts, volumes=volumes_at(damage.volume, counts))
    kept: list[Array] = []
    while (accepted := sum(map(len, kept))) < size:
        if accepted < _LEAST_ACCEPTED * _PROPOSALS * (len(kept) - 5):
            raise SpanlifeError(
                "these findings are too unlikely beforehand for decks to be sampled that agree "
                "with them. The surrogate's exact inference does not have that limit"
            )
        strength, count = rng.standard_normal((2, _PROPOSALS))
        column = np.round((count - counts[0]) / 0.02).astype(np.intp).clip(0, counts.size - 1)
        log_chance = likelihood(fine.at(strength, column)) - most
        kept.append(
            np.column_stack([strength, column])[rng.random(_PROPOSALS) < np.exp(log_chance)]
        )
    strength, column = np.concatenate(kept)[:size].T
    return fine.at(strength, column.astype(np.intp))


def _independent_first_cracks(
    damage: JointDamage, epoch: Epoch, end: int, belief: Nodes, size: int, rng: np.random.Generator
) -> Array:
    """As `_first_cracks`, but every segment draws hyper-parameters of its own from the belief."""
    first = np.full((size, len(epoch.welded)), np.inf)
    kinds, counts = epoch.sound_segments()
    for welded, count, stop in zip(kinds, counts, np.cumsum(counts), strict=True):
        node = rng.choice(belief.column.size, size * count, p=belief.weight / belief.weight.sum())
        drawn = belief.at(belief.strength[node], belief.column[node])
        alone = epoch._replace(welded=welded[np.newaxis])
        cracks = _first_cracks(damage, alone, end, drawn, rng)
        first[:, stop - count : stop] = cracks.reshape(size, count)
    return first


def _first_cracks(
    damage: JointDamage, epoch: Epoch, end: int, decks: Nodes, rng: np.random.Generator
) -> Array:
    """The year of each sound segment's first crack by [deck, segment], or infinity after `end`."""
    sound = epoch.welded[(epoch.welded != CRACKED).all(axis=1)]
    first = np.full((decks.column.size, len(epoch.welded)), np.inf)
    for welded in np.unique(sound).tolist():
        cracking = damage.cracking(welded, np.array([epoch.inspected, end]), decks.volumes)
        limits = damage.strength.own_limit(cracking[..., decks.column], decks.strength)
        seen, by_end = ndtr(limits)
        for line, segments in enumerate(map(np.flatnonzero, (sound == welded).T)):
            # A joint's rank among those that were sound when last seen
            ranks = rng.random((decks.column.size, segments.size))
            left = np.maximum(1 - seen[line], 1e-300)
            deck, place = np.nonzero(ranks < ((by_end[line] - seen[line]) / left)[:, np.newaxis])
            if not deck.size:
                continue
            own = ndtri(seen[line, deck] + left[deck] * ranks[deck, place])
            strength = damage.strength.log_mpa(decks.strength[deck], own)
            volume = decks.volumes[decks.column[deck]]
            when = _cracking_times(damage, line, (welded, end), strength, volume)
            first[deck, segments[place]] = np.minimum(first[deck, segments[place]], when)
        if damage.detection < 1 and epoch.inspections:
            no_crack_missed = (sound == welded) @ _log_none_missed(damage, welded, epoch, decks)
            missed = rng.random(no_crack_missed.shape) > np.exp(no_crack_missed)
            first[:, : len(sound)][missed.T] = epoch.inspected
    return first


def _log_none_missed(damage: JointDamage, welded: int, epoch: Epoch, decks: Nodes) -> Array:
    """The log chance that a joint with no known crack was sound at the last inspection.

    It is indexed [line, deck]. A crack that began between two inspections has been missed by every
    one since.
    """
    cracking = damage.cracking(welded, np.array((0, *epoch.inspections)), decks.volumes)
    sound = ndtr(-damage.strength.own_limit(cracking[..., decks.column], decks.strength))
    misses = np.arange(len(epoch.inspections), 0, -1)
    missed = np.tensordot((1 - damage.detection) ** misses, -np.diff(sound, axis=0), 1)
    return np.asarray(-np.log1p(missed / np.maximum(sound[-1], 1e-300)))


def _cracking_times(
    damage: JointDamage, line: int, years: tuple[int, int], log_strength: Array, volume: Array
) -> Array:
    """When each joint's Miner sum reaches 1, given that it does so between these `years`."""
    welded, end = years
    times = np.unique(damage.starts.clip(welded, end))
    sums = damage.between(welded, times, slice(line, line + 1))
    log_sums = np.log(np.maximum(sums, 1e-300)).ravel()
    place = np.interp(log_strength, LOG_STRENGTHS[:-1], np.arange(LOG_STRENGTHS.size - 1))
    column = place.astype(np.intp)
    part, needed = place - column, -np.log(volume)

    def log_sum(time: Indices) -> Array:
        at = time * LOG_STRENGTHS.size + column
        return np.asarray((1 - part) * log_sums[at] + part * log_sums[at + 1])

    # With growth each year is a period, so the one in which a joint cracks is found by halving.
    before, left = np.zeros_like(column), times.size - 1
    while left > 1:
        before += left // 2 * (log_sum(before + left // 2) < needed)
        left -= left // 2
    first, last = np.exp(log_sum(before) - needed), np.exp(log_sum(before + 1) - needed)
    share = np.minimum((1 - first) / np.maximum(last - first, 1e-300), 1)
    return np.asarray(times[before] + share * np.diff(times)[before])
