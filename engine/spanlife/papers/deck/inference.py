"""The dynamic Bayesian network, solved exactly on a grid of its two hyper-parameters.

Given the shared strength and the daily count, joints are independent. So each finding multiplies
the grid's weights (Heng et al. 2019, eqs. 7 and 8), and failed segments are a sum of binomials.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache, partial
from typing import NamedTuple, Self

import numpy as np
from scipy.special import expit

from spanlife.papers.deck.damage import JointDamage
from spanlife.papers.deck.history import Epoch
from spanlife.papers.deck.nodes import Nodes
from spanlife.papers.deck.scenario import DeckScenario
from spanlife.papers.deck.site import JOINTS
from spanlife.papers.deck.survival import joint_log_hazard, log_likelihood, segment_log_hazard
from spanlife.reliability.counts import at_least, binomial, mean_chance
from spanlife.reliability.index import bounded_beta, reliable_life
from spanlife.reliability.timeline import times_within
from spanlife.support.arrays import Array, Indices

FURTHEST_BETA = 7.0
"""The grid resolves β this far on either side of zero. Beyond it, a result gives the bound."""
BAND = (0.05, 0.95)
_FURTHEST_EXPLANATION = 6.0
_UNLIKELY = 1e-3
_TOO_LIGHT_FOR_BAND = 1e-9
_LOGIT_STEP = 0.05
_LOGITS = np.arange(-12, 8, _LOGIT_STEP)
_LEVELS = expit(_LOGITS)
"""The chances to which the band rounds a segment's."""

_FIRST_TRIED = np.array([0.1, 0.2, 0.35, 0.5, 0.7, 1])  # Shares of the horizon
_prior = lru_cache(maxsize=32)(Nodes.prior)


class DeckCondition(NamedTuple):
    """The deck's β and its number of cracked segments, with a value for each time."""

    beta: Array
    beta_independent: Array
    """What taking the segments as independent would claim."""
    cracked_mean: Array
    cracked_low: Array
    cracked_high: Array


@dataclass(frozen=True)
class Inference:
    """The deck's reliability, which at each time uses the evidence from before that time."""

    scenario: DeckScenario
    damage: JointDamage
    beliefs: list[Nodes]
    """The weighted grid for each of the scenario's epochs."""
    unlikely_findings: list[tuple[int, str]]
    """The rows and joint lines with cracks where the model expects none, or the reverse."""

    @classmethod
    def of(cls, scenario: DeckScenario, damage: JointDamage, refinement: int = 1) -> Self:
        nodes = _prior(scenario.segments, damage.volume, damage.strength.shared_spread, refinement)
        beliefs, unlikely_findings = [nodes.trimmed], []
        for epoch in scenario.epochs[1:]:
            if epoch.event and epoch.findings:
                likelihood, log_none = log_likelihood(damage, epoch, nodes)
                best = (nodes.log_weight + likelihood).argmax()
                far = math.hypot(nodes.strength[best], nodes.counts[nodes.column[best]])
                if far > _FURTHEST_EXPLANATION or np.isneginf(likelihood[best]):
                    raise epoch.event.fault(
                        "no strength or traffic that the model allows explains this finding, so "
                        "the model does not fit this deck"
                    )
                nodes = nodes.times(likelihood)
                none_found = np.exp(log_none) @ nodes.weight
                cracked = np.isin(JOINTS, [joint for joint, _ in epoch.event.cracks])
                unlikely = np.where(cracked, 1 - none_found, none_found) < _UNLIKELY
                unlikely_findings += [
                    (epoch.event.row, JOINTS[line]) for line in np.flatnonzero(unlikely)
                ]
            beliefs.append(nodes.trimmed)
        return cls(scenario, damage, beliefs, unlikely_findings)

    def beta(self, times: Array) -> Array:
        beta = np.full(times.size, FURTHEST_BETA)
        for within, epoch, nodes in self._by_epoch(times):
            counts, chances = self._segment_chances(epoch, nodes, times[within])
            beta[within] = self._beta(epoch, counts, *self._by_basis(chances, nodes))
        return beta

    def life(self, target: float) -> float | None:
        """The life of a deck with no inspections, as a whole curve of β would give it.

        Such a deck's β only falls, and nearly in a straight line against ln(time). So a few years
        point to the one in which it reaches the target.
        """
        years = np.unique(np.ceil(self.scenario.horizon * _FIRST_TRIED))
        known = {0.0: FURTHEST_BETA} | dict(zip(years, self.beta(years), strict=True))
        while missed := [year for year, beta in known.items() if beta <= target]:
            end = min(missed)
            start = max(year for year in known if year < end)
            log_guess = np.interp(target, [known[end], known[start]], np.log([end, start or 1]))
            times = times_within(np.clip(np.floor(np.exp(log_guess)), start, end - 1))
            beta = self.beta(times)
            for place in (0, -1):
                beta[place] = known.setdefault(times[place], beta[place])
            if beta[0] > target >= beta[-1]:
                return reliable_life(times, beta, target)
        return None

    def both_betas(self, year: float) -> tuple[float, float]:
        """β at a time after 0, and what taking the segments as independent would claim."""
        times = np.array([year])
        ((_, epoch, nodes),) = self._by_epoch(times)
        counts, chances = self._segment_chances(epoch, nodes, times)
        (beta,) = self._beta(epoch, counts, *self._by_basis(chances, nodes))
        (independent,) = self._beta(epoch, counts, *_independent(chances, nodes))
        return float(beta), float(independent)

    def condition(self, times: Array) -> DeckCondition:
        found = np.zeros((len(DeckCondition._fields), times.size))
        found[:2] = FURTHEST_BETA
        for within, epoch, nodes in self._by_epoch(times):
            counts, chances = self._segment_chances(epoch, nodes, times[within])
            by_basis = self._by_basis(chances, nodes)
            found[:, within] = [
                self._beta(epoch, counts, *by_basis),
                self._beta(epoch, counts, *_independent(chances, nodes)),
                *(epoch.failed + _mean_and_band(counts, *by_basis)),
            ]
        return DeckCondition(*found)

    def joint_beta(self, year: float) -> Array:
        """The β of an original joint on each line, in which no crack has been found."""
        times = np.array([year])
        for _, epoch, nodes in self._by_epoch(times):
            (log_hazard,) = nodes.interpolated(partial(joint_log_hazard, self.damage, epoch, times))
            return bounded_beta(-np.expm1(-np.exp(log_hazard)) @ nodes.weight, FURTHEST_BETA)
        return np.full(len(JOINTS), FURTHEST_BETA)

    def _by_epoch(self, times: Array) -> Iterator[tuple[Indices, Epoch, Nodes]]:
        epochs = self.scenario.epochs
        which = np.searchsorted([epoch.start for epoch in epochs], times) - 1
        for index in np.unique(which[which >= 0]):
            yield np.flatnonzero(which == index), epochs[index], self.beliefs[index]

    def _segment_chances(self, epoch: Epoch, nodes: Nodes, times: Array) -> tuple[list[int], Array]:
        """How many segments there are of each kind, and the chance that one has a crack.

        The chances are by [kind, time, node].
        """
        kinds, counts = epoch.sound_segments()
        log_hazard = nodes.interpolated(
            partial(segment_log_hazard, self.damage, epoch, kinds, times)
        )
        return counts.tolist(), -np.expm1(-np.exp(log_hazard))

    def _by_basis(self, chances: Array, nodes: Nodes) -> tuple[Array, Array]:
        """The segments' chances and the nodes' weights, as the basis takes them."""
        if self.damage.basis.independent:
            return _independent(chances, nodes)
        return chances, nodes.weight

    def _beta(self, epoch: Epoch, counts: list[int], chances: Array, weight: Array) -> Array:
        """The β of enough segments cracking to fail the deck (Heng et al. 2019, eq. 11)."""
        needed = self.scenario.failing_segments - epoch.failed
        return bounded_beta(
            at_least(needed, counts, chances, 1e-17 / weight) @ weight, FURTHEST_BETA
        )


def _independent(chances: Array, nodes: Nodes) -> tuple[Array, Array]:
    """Independent segments each have the mean chance, as if there were only one node."""
    return (chances @ nodes.weight)[..., np.newaxis].clip(0, 1), np.ones(1)


def _mean_and_band(counts: list[int], chances: Array, weight: Array) -> Array:
    """The mean number of newly cracked segments, and its quantiles at `BAND`.

    The band gives all segments their mean chance, which can only widen it.
    """
    total, times = sum(counts), chances.shape[1]
    if total == 0:
        return np.zeros((3, times))
    chance = mean_chance(counts, chances)
    heavy = weight > _TOO_LIGHT_FOR_BAND
    held = chance.compress(heavy, axis=1).clip(_LEVELS[0], _LEVELS[-1])
    place = np.rint((np.log(held / (1 - held)) - _LOGITS[0]) / _LOGIT_STEP).astype(np.intp)
    shares = weight[heavy]
    mixture = np.array([np.bincount(row, shares, _LEVELS.size) for row in place])
    at_most = np.cumsum(mixture @ binomial(total, _LEVELS).T, axis=1)
    return np.array([total * chance @ weight, *((at_most < share).sum(axis=1) for share in BAND)])
