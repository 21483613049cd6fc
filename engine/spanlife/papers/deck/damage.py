"""From the joints' spectra and a scenario's traffic to the strength that each year uses up."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import lru_cache

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from scipy.special import ndtr

from spanlife.fatigue.sn_curve import EurocodeCurve
from spanlife.papers.deck.basis import (
    BASES,
    MINOR_LINES_DAMAGE,
    REBUILT,
    SECOND_JOINT,
    WORST_JOINT,
    Anchor,
    Basis,
)
from spanlife.papers.deck.limits import LegalShares
from spanlife.papers.deck.periods import Period, periods_of
from spanlife.papers.deck.scenario import DeckScenario
from spanlife.papers.deck.site import JOINTS, STRENGTH, VOLUME_COV, SteelDeck
from spanlife.papers.deck.strength import Strength
from spanlife.papers.deck.variables import DAILY_COUNT
from spanlife.reliability.distributions import distribution
from spanlife.reliability.index import bounded_beta
from spanlife.reliability.quadrature import normal_weights
from spanlife.support.arrays import Array, Indices
from spanlife.surrogates.table import invert_rows
from spanlife.traffic.fleet import DAYS_A_YEAR

LOG_STEP = 0.02
RANGES_MPA = 0.5 * np.exp(LOG_STEP * np.arange(360))
"""The spectra's bins. Smaller ranges do no damage worth counting."""
_STRENGTH_STEP = 0.05
LOG_STRENGTHS = np.arange(1.0, 6.8, _STRENGTH_STEP)
_LEAST_SHARE = 1e-12  # Of the damage, so that it has a logarithm where a limit closes the road


@dataclass(frozen=True, eq=False)
class Spectra:
    """Each traffic model's cycles per vehicle by [joint, detail, range], with no fitted factor."""

    by_traffic: Mapping[str, Array]
    legal: Mapping[str, LegalShares] = field(default_factory=dict)
    """For each traffic model that can be put under a weight limit."""
    example: "Spectra | None" = None
    """Those of the example, to which a basis is fitted, if these are another structure's."""

    def __getitem__(self, traffic: str) -> Array:
        return self.by_traffic[traffic]


def governing_details(spectra: Array) -> Indices:
    """Whether each joint's toe or its root takes more damage. Nearly all cycles have slope 5."""
    return np.asarray((spectra @ RANGES_MPA**5).argmax(axis=1))


def vehicle_damage(spectra: Array, stress_factor: float) -> Array:
    """Miner's sum for the mean vehicle, by [joint, strength in `LOG_STRENGTHS`].

    This is Heng et al. 2019, eq. 4.
    """
    cycles = spectra[np.arange(len(spectra)), governing_details(spectra)]
    ranges = np.broadcast_to(RANGES_MPA, cycles.shape)
    return EurocodeCurve(1.0).spectrum_damage(ranges, cycles, stress_factor / np.exp(LOG_STRENGTHS))


@lru_cache(maxsize=64)
def yearly_damage(site: SteelDeck, spectra: Spectra, traffic: str, weight: float = 1.0) -> Array:
    """Miner's sum for a year at the mean daily count, by [joint, strength].

    `weight` is a factor on every vehicle's weight.
    """
    count = site.traffic[traffic].vehicles_a_day * DAYS_A_YEAR
    return count * vehicle_damage(spectra[traffic], weight * site.stress_factors[traffic])


@lru_cache(maxsize=8)
def _legal_damage(site: SteelDeck, spectra: Spectra, traffic: str, weight: float) -> Array:
    """The `yearly_damage` of the vehicles within each tabulated limit, by [limit, ...]."""
    unfitted = LOG_STRENGTHS - math.log(weight * site.stress_factors[traffic])
    shares = np.maximum(spectra.legal[traffic].at(unfitted), _LEAST_SHARE)
    return np.asarray(shares * yearly_damage(site, spectra, traffic, weight))


def _period_damage(site: SteelDeck, spectra: Spectra, period: Period) -> tuple[Array, Array]:
    """A year's damage, as weights by [growth, table] on some tables by [table, joint, strength]."""
    if period.policy.restricts:
        mix = spectra.legal[period.traffic].weights(period.limits_kn, period.policy.violation_rate)
        used = mix.any(axis=0)
        tables = _legal_damage(site, spectra, period.traffic, period.weight)
        return _grown(period.volume * mix[:, used], tables[used], period.growths)
    table = yearly_damage(site, spectra, period.traffic, period.weight)
    mix = np.full((period.growths.size, 1), period.volume)
    return _grown(mix, table[np.newaxis], period.growths)


def _grown(mix: Array, tables: Array, growths: Array) -> tuple[Array, Array]:
    """The weights and tables for vehicles that are heavier by each row's growth.

    Heavier vehicles act as less strength does, so the tables shift along the strengths. The
    interpolation is exact where the S-N slope is 5, and within 0.2% where it is 3.
    """
    steps = np.log(growths) / _STRENGTH_STEP
    shifts = np.arange(math.ceil(steps.max()) + 1)
    apart = steps[:, np.newaxis] - shifts
    shares = np.maximum(1 - abs(apart), 0) * np.exp(5 * _STRENGTH_STEP * apart)
    table, shift = np.nonzero(mix.T @ shares)
    # Below the weakest tabulated strength, the slope is 3.
    beyond = tables[..., :1] * np.exp(3 * _STRENGTH_STEP * shifts[:0:-1])
    shifted = sliding_window_view(np.concatenate([beyond, tables], axis=2), LOG_STRENGTHS.size, 2)
    return mix[:, table] * shares[:, shift], shifted[table, :, shifts[-1] - shift]


def year_of_beta(yearly: Array, log_deviation: float, beta: float) -> float:
    """When a lone joint's β falls to this value, given its row of `yearly_damage`."""
    z = np.arange(-4.5, 6, 0.25)
    weights = normal_weights(z)
    years = np.geomspace(1, 1e5, 200)
    log_lives = np.log(np.outer(years, 1 + VOLUME_COV * z))
    cracking = np.interp(log_lives, -np.log(yearly), LOG_STRENGTHS)
    betas = bounded_beta(ndtr((cracking - STRENGTH.log_mean) / log_deviation) @ weights, 8)
    return float(np.exp(np.interp(-beta, -betas, np.log(years))))


@lru_cache(maxsize=64)
def line_factors(site: SteelDeck, spectra: Spectra, traffic: str, basis: Basis) -> Array:
    """The factor on each joint line's damage with which a basis meets its published years.

    Damage adds up in proportion to time, so each factor is a ratio of two years.
    """
    if not basis.two_lines and basis.log_deviation == REBUILT.log_deviation:
        return np.ones(len(JOINTS))
    yearly = yearly_damage(site, spectra.example or spectra, traffic)

    def fitted(row: Array, anchor: Anchor) -> float:
        return year_of_beta(row, basis.log_deviation, anchor.beta) / anchor.year

    if not basis.two_lines:
        return np.full(len(JOINTS), min(fitted(row, WORST_JOINT) for row in yearly))
    factors = np.full(len(JOINTS), MINOR_LINES_DAMAGE)
    # Under the standard traffic, the paper has only the worst joint reach the target.
    for anchor in (WORST_JOINT, SECOND_JOINT) if traffic == "observed" else (WORST_JOINT,):
        line = JOINTS.index(anchor.joint)
        factors[line] = fitted(yearly[line], anchor)
    return factors


class JointDamage:
    """Damage at the mean daily count, through the timeline's changes of traffic."""

    def __init__(
        self, site: SteelDeck, spectra: Spectra, scenario: DeckScenario, basis: Basis | None = None
    ) -> None:
        """A `basis` takes the place of the scenario's, to try one choice at a time."""
        self.basis = basis = basis or BASES[scenario.basis]
        self.detection = scenario.detection / 100
        self.strength = Strength.of(scenario, basis)
        _, cov, family = DAILY_COUNT.values(scenario).values()
        self.volume = distribution(family, 1.0, cov)
        """The daily count, as a multiple of its mean."""
        starts: list[float] = []
        mixes, tables = [], []
        for period in periods_of(scenario):
            mix, each = _period_damage(site, spectra, period)
            each *= line_factors(site, spectra, period.traffic, basis)[:, np.newaxis]
            mixes.append(mix)
            tables.append(each)
            starts += range(period.start, period.start + len(mix))
        self.starts = np.array([*starts, np.inf])
        """The years from which the rate of damage is another. With growth, that is every year."""
        self._tables = np.concatenate(tables) if tables[1:] else tables[0]
        self._mix = np.zeros((len(starts), len(self._tables)))
        row = column = 0
        for mix in mixes:
            self._mix[row : row + len(mix), column : column + mix.shape[1]] = mix
            row, column = row + len(mix), column + mix.shape[1]

    def between(self, since: float, until: Array, lines: slice | Indices = slice(None)) -> Array:
        """Miner's sum from one year until each of some others, by [time, joint, strength]."""
        ends = np.minimum(until[..., np.newaxis], self.starts[1:])
        years = np.maximum(ends - np.maximum(since, self.starts[:-1]), 0)
        return np.tensordot(years @ self._mix, self._tables[:, lines], 1)

    def cracking(
        self, since: float, until: Array, volumes: Array, lines: slice | Indices = slice(None)
    ) -> Array:
        """By [time, joint, volume]: the standard normal strength below which a joint that was
        welded in the year `since` has cracked, at these multiples of the mean count (eq. 5)."""
        damage = self.between(since, until, lines)
        found = invert_rows(-np.log(np.maximum(damage, 1e-300)), LOG_STRENGTHS, np.log(volumes))
        return np.where(damage[..., :1] > 0, self.strength.to_standard(found), -np.inf)
