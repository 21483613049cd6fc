"""Reweighting a spectrum by class of truck: for limits that differ by class, and for split loads.

A spectrum holds the traffic under one limit for all. The trucks that a policy takes from that, or
adds to it, are counted as they cross alone. Their multiple presence is scaled from the fleet's.
"""

from functools import lru_cache

import numpy as np

from spanlife.loading.lanes import Loading
from spanlife.loading.spectrum import Spectrum
from spanlife.support.arrays import Array, Indices
from spanlife.traffic.diverted import Diverted, pair_damage
from spanlife.traffic.fleet import Fleet
from spanlife.traffic.periods import Period
from spanlife.traffic.policy import Policy
from spanlife.traffic.weights import moments_under

_SLICES = 12  # Of the weights between a class's own limit and the highest


def change_by_class(loading: Loading, spectrum: Spectrum, period: Period) -> Array:
    """What the period's policy adds to `spectrum.cycles_a_day(period)`, by [year, range]."""
    fleet, policy = period.fleet, period.policy
    growths, each = np.unique(period.weight_factor, return_inverse=True)
    arriving, crossing, split = Diverted.of(fleet, [policy], growths)
    limits_kn = policy.limits_kn(fleet) / growths[:, np.newaxis]
    # Trucks by [growth, class, slice] with their weights today, and the moments before and after
    changes = [
        (split[0, 0, ..., np.newaxis], limits_kn[..., np.newaxis], crossing, crossing + split)
    ]
    if policy.formula_b:
        plain = Diverted.of(fleet, [Policy(period.limit_kn, policy.violation_rate)], growths)
        trucks, weights_kn = _between_limits(fleet, limits_kn)
        changes.append(((policy.violation_rate - 1) * trucks, weights_kn, plain.crossing, crossing))

    excess, cycles = _multiple_presence(spectrum, period), np.zeros(1)
    for trucks, weights_kn, before, after in changes:
        pairs = (pair_damage(after) - pair_damage(before)) / pair_damage(arriving)
        cubes = (after - before)[3].sum(axis=-1) / arriving[3].sum(axis=-1)
        relative = np.divide(pairs, cubes, out=np.zeros_like(pairs), where=abs(cubes) > 1e-12)[0]
        a_day = period.adtt * (1 + excess * relative[each])
        alone = _lone_cycles(loading, spectrum.ranges_mpa, trucks, weights_kn)
        cycles = cycles + a_day[:, np.newaxis] * alone[each]
    return cycles


def _multiple_presence(spectrum: Spectrum, period: Period) -> Array:
    """The share by which it raises the whole fleet's damage, in each year."""
    counts = np.append(1.0, period.adtt)
    unlimited = Period(period.fleet, counts, np.ones_like(counts))
    only_column = np.zeros((counts.size, 1), np.intp)
    per_truck = spectrum.daily_sums([unlimited], spectrum.cubes, only_column)[:, 0] / counts
    return np.asarray(np.maximum(per_truck[1:] / per_truck[0] - 1, 0))


def _between_limits(fleet: Fleet, limits_kn: Array) -> tuple[Array, Array]:
    """The trucks from each class's limit up to the highest, in slices of one weight each."""
    edges_kn = np.linspace(limits_kn, limits_kn.max(axis=1, keepdims=True), _SLICES + 1, axis=-1)
    below = moments_under(fleet, edges_kn.ravel(), 0).reshape(4, *edges_kn.shape, -1)
    trucks, _, _, cubes = np.diff(below.diagonal(axis1=2, axis2=4), axis=2).swapaxes(2, 3)
    trucks = np.maximum(trucks, 1e-30)
    return trucks, np.clip(np.cbrt(cubes / trucks), edges_kn[..., :-1], edges_kn[..., 1:])


def _lone_cycles(loading: Loading, ranges_mpa: Array, trucks: Array, weights_kn: Array) -> Array:
    """By [growth, range]. Each cycle is shared by the two nearest ranges, and keeps its cube."""
    classes, per_kn, counts = _unit_cycles(loading)
    cubes = (weights_kn[:, classes] * per_kn[:, np.newaxis]) ** 3
    cycles, levels = trucks[:, classes] * counts[:, np.newaxis], ranges_mpa**3
    below = np.clip(np.searchsorted(levels, cubes) - 1, 0, levels.size - 2)
    upper = np.clip((cubes - levels[below]) / np.diff(levels)[below], 0, 1)
    cycles = cycles * cubes / (levels[below] + upper * np.diff(levels)[below])  # For those outside
    below += levels.size * np.arange(len(trucks)).reshape(-1, 1, 1)
    size = len(trucks) * levels.size
    found = np.bincount(below.ravel(), (cycles * (1 - upper)).ravel(), size)
    found += np.bincount(below.ravel() + 1, (cycles * upper).ravel(), size)
    return np.asarray(found, np.float64).reshape(len(trucks), -1)


@lru_cache(maxsize=64)
def _unit_cycles(loading: Loading) -> tuple[Indices, Array, Array]:
    """For each cycle of a lone truck: its class, its range in MPa per kN, and its count."""
    from spanlife.fatigue.rainflow import cycles_in  # It imports numba.

    found = []
    for index, kind in enumerate(loading.fleet.classes):
        for lane in loading.lanes:
            effects = loading.sign_factors.applied_to(lane.scale * lane.line.passage(kind)[1])
            # From one highest peak to the next, as when such trucks follow each other
            top = int(effects.argmax())
            ranges, counts = cycles_in(np.concatenate([effects[top:], effects[: top + 1]]))
            found.append((np.full(ranges.size, index), ranges, lane.share * counts))
    classes, ranges, counts = map(np.concatenate, zip(*found, strict=True))
    return classes, ranges, counts
