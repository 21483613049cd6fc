"""From the joints' spectra and a scenario's traffic to the strength that each year uses up."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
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
from spanlife.papers.deck.scenario import DeckScenario
from spanlife.papers.deck.site import JOINTS, STRENGTH, VOLUME_COV, SteelDeck
from spanlife.papers.deck.timeline import in_order
from spanlife.reliability.index import bounded_beta
from spanlife.reliability.quadrature import normal_weights
from spanlife.support.arrays import Array, Indices
from spanlife.surrogates.table import invert_rows
from spanlife.traffic.fleet import DAYS_A_YEAR

LOG_STEP = 0.02
RANGES_MPA = 0.5 * np.exp(LOG_STEP * np.arange(360))
"""The spectra's bins. Smaller ranges do no damage worth counting."""
LOG_STRENGTHS = np.arange(1.0, 6.8, 0.05)


@dataclass(frozen=True, eq=False)
class Spectra:
    """Each traffic model's cycles per vehicle by [joint, detail, range], with no fitted factor."""

    by_traffic: Mapping[str, Array]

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
    yearly = yearly_damage(site, spectra, traffic)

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
        self.log_median = STRENGTH.log_mean + float(np.log1p(scenario.strength_gain / 100))

        def yearly(traffic: str, weight: float) -> Array:
            factors = line_factors(site, spectra, traffic, basis)[:, np.newaxis]
            return factors * yearly_damage(site, spectra, traffic, weight)

        traffic, left = scenario.traffic, {"cut-weight": 1.0, "cut-volume": 1.0}
        periods = {0: yearly(traffic, 1.0)}
        for event in in_order(scenario.events):
            if event.traffic or event.kind in left:
                traffic, left[event.kind] = event.traffic or traffic, 1 - event.percent / 100
                periods[event.year] = left["cut-volume"] * yearly(traffic, left["cut-weight"])
        self.starts = np.array([*periods, np.inf])
        self.rates = np.array(list(periods.values()))
        """A year's damage by [period, joint, strength]."""

    def years_in_periods(self, since: float, until: Array) -> Array:
        ends = np.minimum(until[..., np.newaxis], self.starts[1:])
        return np.asarray(np.maximum(ends - np.maximum(since, self.starts[:-1]), 0))

    def cracking(
        self, since: float, until: Array, volumes: Array, lines: slice | Indices = slice(None)
    ) -> Array:
        """By [time, joint, volume]: the ln(strength) below which a joint that was welded in the
        year `since` has cracked, at these multiples of the mean daily count (eq. 5)."""
        damage = np.tensordot(self.years_in_periods(since, until), self.rates[:, lines], 1)
        found = invert_rows(-np.log(np.maximum(damage, 1e-300)), LOG_STRENGTHS, np.log(volumes))
        return np.where(damage[..., :1] > 0, found, -np.inf)

    def own_limit(self, cracking: Array, shared: Array) -> Array:
        """A joint's own standard normal strength below which it cracks, given the shared one."""
        return (cracking - self.shared_log_strength(shared)) / self.basis.own_spread

    def shared_log_strength(self, shared: Array) -> Array:
        """The median ln(strength) of a deck's joints, given their shared standard value."""
        return self.log_median + self.basis.shared_spread * shared
