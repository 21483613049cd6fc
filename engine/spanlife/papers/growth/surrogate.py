"""Stress ranges from the response surfaces, and β from them by quadrature over truck weights."""

import math
from functools import lru_cache
from typing import NamedTuple, Self

import numpy as np
from scipy.special import ndtr, ndtri_exp

from spanlife.papers.growth.crossing import streams
from spanlife.papers.growth.resistance import Resistance
from spanlife.papers.growth.scenario import ROUGHNESS_M3, GrowthScenario, bump_height
from spanlife.papers.growth.site import REINFORCING_BAR, ConcreteBridge
from spanlife.papers.growth.variables import STRESS_FACTOR
from spanlife.reliability.products import Factor
from spanlife.reliability.quadrature import marginal_beta, normal_weights
from spanlife.support.arrays import Array, Arrays, Indices
from spanlife.surrogates.response_surface import quadratic
from spanlife.surrogates.table import linear_weights
from spanlife.traffic.fleet import DAYS_A_YEAR
from spanlife.traffic.ranks import ranked_classes
from spanlife.traffic.weights import growth_factors

QUICK_PROFILES = 256

# Each class is summed over these ranks, as standard normal values. Risk comes from the heavy end.
_Z = np.arange(-4, 8.5, 0.125)
_RANKS = ndtr(-_Z)
_RANK_SHARES = normal_weights(_Z)

# Damage changes smoothly, so it is worked out for these years and interpolated, to about 0.2%.
_YEARS = np.append(np.arange(0, 100, 5), 99)
_TO_EVERY_YEAR = linear_weights(_YEARS, np.arange(100))
_SUDDEN = 0.15
"""If a class loses this share of its trucks between two of those years, every year is worked out.
That takes trucks of nearly one weight, which all grow past a limit at once."""

_STRESS_Z = np.arange(-40, 40.1, 0.25)


class Trucks(NamedTuple):
    """The fleet as one truck for each class and rank, and the cycles that each would cause in a
    year if all trucks were like it, by [year, cycle, truck]."""

    share: Array
    range_mpa: Array
    cycles: Array


def range_at(surface: Array, weight_kn: Array) -> Array:
    """The equivalent range under each gross weight, from a surface for the range per kN.

    This is Yan et al. 2017, eq. 10. Heavier trucks have less dynamic amplification. A quadratic for
    the range itself follows that only to 1%, and damage magnifies the error fivefold.
    """
    return np.asarray(weight_kn * quadratic(surface, weight_kn))


def table_at(
    site: ConcreteBridge, table: Array, speeds: Array, span: float, road: str, speed: float
) -> Array:
    """A row for each class from a trained table. Speed's effect is wavy, so it is interpolated."""
    by_speed = table[site.spans_m.index(span), :, list(ROUGHNESS_M3).index(road)]
    nearness = linear_weights(speeds, speed)
    return np.asarray((by_speed * nearness[:, np.newaxis, np.newaxis]).sum(axis=0))


def stress_surfaces(site: ConcreteBridge, tables: Arrays, scenario: GrowthScenario) -> Array:
    """Each class's surface, for which `range_at` gives the equivalent stress range in MPa."""
    return site.stress_factor(scenario.span) * _trained(site, tables, "surfaces", scenario)


def _trained(site: ConcreteBridge, tables: Arrays, name: str, scenario: GrowthScenario) -> Array:
    speeds = tables["speeds"]
    return table_at(site, tables[name], speeds, scenario.span, scenario.road, scenario.speed)


def trucks_by_year(site: ConcreteBridge, tables: Arrays, scenario: GrowthScenario) -> Trucks:
    """The stress ranges and cycles if every truck obeys the limits, in `_grown_weights`' years.

    A truck keeps its rank among those of its class that cross, while they grow heavier and the
    limit turns more of them away.
    """
    weight_kn, crossing = _grown_weights(site, scenario.growth, scenario.overload, scenario.gvwl)
    surfaces = stress_surfaces(site, tables, scenario).T[..., np.newaxis]
    # Which slope of the S-N curve applies depends on the spread about the equivalent range.
    spread = _trained(site, tables, "spreads", scenario).T[..., np.newaxis]
    ranges = spread * range_at(surfaces, weight_kn)
    cycles = scenario.trucks_a_year * crossing / (len(spread) * spread**5)
    share = np.outer([kind.share for kind in ranked_classes(site.fleet)], _RANK_SHARES)
    by_truck = (*ranges.shape[:2], -1)
    return Trucks(share.ravel(), ranges.reshape(by_truck), cycles.repeat(_Z.size).reshape(by_truck))


@lru_cache(maxsize=64)
def _grown_weights(
    site: ConcreteBridge, percent_a_year: float, overload: float | None, gvwl: float | None
) -> tuple[Array, Array]:
    """The trucks' weights in kN by [year, 1, class, rank], and the share of each class that
    crosses. If weights do not grow, one year stands for all of `_YEARS`."""
    century = GrowthScenario(growth=percent_a_year, overload=overload, gvwl=gvwl, vr=0, horizon=100)
    ((_, limits, crossing),) = streams(site, century)
    is_sudden = np.diff(crossing[:, _YEARS]).min() < -_SUDDEN
    years = np.arange(100) if is_sudden else _YEARS if percent_a_year else _YEARS[:1]
    years = years.reshape(-1, 1, 1)
    growth = growth_factors(century.growth, century.horizon)[years]
    classes = zip(ranked_classes(site.fleet), limits[:, years], strict=True)
    return (
        np.stack([growth * kind.weight_at(_RANKS, limit) for kind, limit in classes], axis=2),
        np.moveaxis(crossing[:, years], 0, 2),
    )


class YearlyDamage(NamedTuple):
    """Miner's sum for a year, by [year, case]. It has every year, `_YEARS` or one for all."""

    damage: Array
    share: Array | None
    """As published, a case is one truck held for the whole life, and this is its chance. For the
    whole spectrum it is None, and a case is the factor on stress at one of `_STRESS_Z`."""
    resistance: Resistance
    stress: Factor

    @classmethod
    def of(cls, trucks: Trucks, scenario: GrowthScenario) -> Self:
        """By Yan et al. 2017, eq. 5 if the sampling is as published, and otherwise by eq. 3."""
        resistance, stress = Resistance.of(scenario), Factor(STRESS_FACTOR.of(scenario))
        if scenario.sampling == "published":
            each = trucks.cycles * REINFORCING_BAR.damage(trucks.range_mpa)
            return cls(each.sum(axis=1), trucks.share, resistance, stress)
        ranges, cycles = (
            part.reshape(len(part), -1) for part in (trucks.range_mpa, trucks.cycles * trucks.share)
        )
        damage = REINFORCING_BAR.spectrum_damage(ranges, cycles, stress.from_standard(_STRESS_Z))
        return cls(damage, None, resistance, stress)

    def times(self, factor: float) -> Self:
        return self._replace(damage=factor * self.damage)

    def mixed_with(self, other: Self, share: float) -> Self:
        """With this share of the trucks from another stream, whose weights grow alike."""
        own, others = self.damage, other.damage
        if len(own) != len(others):
            own, others = (one._in_years(np.arange(100)) for one in (self, other))
        return self._replace(damage=(1 - share) * own + share * others)

    def beta(self, years: Array) -> Array:
        """β by each time. With no damage it is infinite, so year 0 stands for the first day."""
        total = self._total_by(np.maximum(years, 1 / DAYS_A_YEAR))
        if self.share is None:
            return _whole_spectrum(total, self.stress, self.resistance)
        return _one_truck_held(total, self.share, self.resistance)

    def _total_by(self, years: Array) -> Array:
        if len(self.damage) == 1:
            return np.outer(years, self.damage)
        started = np.arange(math.ceil(years.max()))
        yearly = self._in_years(started)
        return np.asarray(np.subtract.outer(years, started).clip(0, 1) @ yearly)

    def _in_years(self, years: Indices) -> Array:
        if len(self.damage) != _YEARS.size:
            return self.damage[years]
        return np.asarray(np.exp(_TO_EVERY_YEAR[years] @ np.log(self.damage)))


def _one_truck_held(damage: Array, share: Array, resistance: Resistance) -> Array:
    """β when one random truck stands for all of them, from the damage by [time, truck]."""
    log_pf = resistance.log_failure_probability(damage)
    largest = log_pf.max(axis=1, keepdims=True)
    # Numbers near the smallest float are slow to work with, and add nothing.
    total = np.exp(np.maximum(log_pf - largest, -200)) @ share
    return np.asarray(-ndtri_exp(np.minimum(largest[:, 0] + np.log(total), -1e-16)))


def _whole_spectrum(damage: Array, stress: Factor, resistance: Resistance) -> Array:
    """β with one uncertain factor on every stress, from the damage by [time, factor]."""

    def given(z: Array) -> Array:
        nearness = linear_weights(_STRESS_Z, z)
        used = nearness.any(axis=0)
        return resistance.beta_given(damage[:, used]) @ nearness[:, used].T

    # Damage goes at most as the fifth power of stress.
    steepness = 5 * stress.log_deviation / resistance.miner_sum.log_deviation
    return marginal_beta(given, steepness)


def spectrum(
    site: ConcreteBridge, surfaces: Array, scenario: GrowthScenario, year: int, edges_mpa: Array
) -> Array:
    """The share of arriving trucks that cross with a range between each pair of edges, per MPa."""
    growth = growth_factors(scenario.growth, scenario.horizon)[year]
    every, over = streams(site, scenario), np.zeros_like(edges_mpa)
    for at, (kind, surface) in enumerate(zip(ranked_classes(site.fleet), surfaces, strict=True)):
        weight = np.interp(edges_mpa, range_at(surface, growth * kind.weight_kn), kind.weight_kn)
        for share, limits_kn, _ in every:
            over += share * kind.share * kind.share_over(np.minimum(weight, limits_kn[at, year]))
    return np.asarray(-np.diff(over) / np.diff(edges_mpa))


def stored_history(
    site: ConcreteBridge, tables: Arrays, scenario: GrowthScenario
) -> tuple[float, Array, Array, Array]:
    """One truck's stress history, at the stored speed that is nearest to the scenario's.

    Returns that speed in km/h, the times in s, and the stress in MPa on a smooth road and on the
    scenario's road.
    """
    nearest = abs(tables["speeds"] - scenario.speed).argmin()
    seconds, smooth, bumps = tables["histories"][site.spans_m.index(scenario.span), nearest].astype(
        float
    )
    factor = site.stress_factor(scenario.span)
    rough = smooth + bump_height(scenario.road) * bumps
    return tables["speeds"][nearest], seconds, factor * smooth, factor * rough
