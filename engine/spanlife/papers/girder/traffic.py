"""The slow step: trucks cross the bridge, and their stress history is rainflow-counted.

Damage here is ΣS³, the sum of cubed stress ranges in MPa³, to which life is inverse.
"""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache, partial
from typing import NamedTuple

import numpy as np

from spanlife.fatigue.rainflow import sum_of_cubed_ranges
from spanlife.papers.girder.site import GirderBridge
from spanlife.structures.convoy import Crossings, Histories, stress_history
from spanlife.support.arrays import Array
from spanlife.support.units import SECONDS_A_DAY
from spanlife.support.workers import Stage, Workers
from spanlife.traffic.fleet import DAYS_A_YEAR
from spanlife.traffic.stream import Lane, LaneStream
from spanlife.traffic.weights import crossing_weights

_BATCH = 50_000  # Trucks at a time: few enough to stay in the processor's cache.


class SteadyTraffic(NamedTuple):
    """The four inputs of the girder's surrogate, which stay the same for a year."""

    adtt: float
    limit_kn: float
    violation_rate: float
    fast_lane_share: float


def simulate_year(
    site: GirderBridge, traffic: SteadyTraffic, growth_factor: float, rng: np.random.Generator
) -> tuple[float, int]:
    """The damage that a year's trucks do, and how many crossed."""
    batches = math.ceil(traffic.adtt * DAYS_A_YEAR / _BATCH)
    lanes = _lanes(site, traffic, DAYS_A_YEAR / batches, growth_factor)
    damage, trucks = 0.0, 0
    for _ in range(batches):
        streams = [lane.draw(rng) for lane in lanes]
        damage += _damage(site, streams, growth_factor)
        trucks += sum(stream.entry_m.size for stream in streams)
    return damage, trucks


def mean_yearly_damages(
    site: GirderBridge,
    scenarios: Sequence[SteadyTraffic],
    trucks: int,
    seed: tuple[int, ...],
    workers: Workers,
    stage: Stage,
) -> Array:
    """Each scenario's expected damage in a year, from this many stratified crossing trucks."""
    one = partial(mean_yearly_damage, site, trucks)
    return np.array(workers.map_seeded(one, dict(enumerate(scenarios)), seed, stage))


def lone_truck_damage(site: GirderBridge) -> Array:
    """The damage from a 1 kN truck that follows its like over the bridge, by [lane, class].

    For a class with scatter it is the mean over its layouts, each counted by its weights cubed.
    """
    _, stress, first, signs = _histories(site).alone()
    each = [_repeated_damage(signs.applied_to(one[1:])) for one in np.split(stress, first[1:-1])]
    damage = np.reshape(each, (len(site.bridge.lanes), -1))
    if scatter := _scatter(site):
        limits_kn = np.append(scatter.edges_kn, math.inf)
        cubes = np.diff(crossing_weights(site.fleet, limits_kn).class_moments(3)[3], axis=0).T
        damage *= (scatter.damage_ratio * cubes).sum(axis=-1) / cubes.sum(axis=-1)
    return damage


def mean_yearly_damage(
    site: GirderBridge, trucks: int, traffic: SteadyTraffic, rng: np.random.Generator
) -> float:
    """The expected damage in a year, from this many stratified crossing trucks."""
    share = crossing_weights(site.fleet, traffic.limit_kn, traffic.violation_rate).share
    days = trucks / (traffic.adtt * float(share))
    streams = [lane.draw_stratified(rng) for lane in _lanes(site, traffic, days)]
    return _damage(site, streams) * DAYS_A_YEAR / days


def _lanes(
    site: GirderBridge, traffic: SteadyTraffic, days: float, growth_factor: float = 1.0
) -> list[Lane]:
    """Choosing lanes at random splits a Poisson stream into two independent ones."""
    return [
        Lane(
            site.fleet,
            arrivals=traffic.adtt * days * share,
            road_m=days * SECONDS_A_DAY * site.speed_m_s,
            least_gap_m=site.bridge.length_m,
            limit_kn=traffic.limit_kn,
            violation_rate=traffic.violation_rate,
            growth_factor=growth_factor,
        )
        for share in (1 - traffic.fast_lane_share, traffic.fast_lane_share)
    ]


def _repeated_damage(stress: Array) -> float:
    # A history that starts and ends on its highest peak holds whole cycles only.
    loop = np.roll(stress, -stress.argmax())
    return sum_of_cubed_ranges([loop, loop[:1]])


class _Scatter(NamedTuple):
    """What the scatter of real trucks' axles does on one bridge."""

    edges_kn: Array
    """Where each band of gross weight starts."""
    damage_ratio: Array
    """The damage of the real layouts over that of the mean one, by [lane, class, band]."""

    def equivalent(self, lane: int, stream: LaneStream) -> LaneStream:
        """With the weights at which trucks of the mean layout do the real ones' damage."""
        band = np.searchsorted(self.edges_kn, stream.weight_kn, side="right") - 1
        factor = np.cbrt(self.damage_ratio[lane])[stream.truck_class, band]
        return replace(stream, weight_kn=factor * stream.weight_kn)


@lru_cache(maxsize=8)
def _scatter(site: GirderBridge) -> _Scatter | None:
    classes, lines = site.fleet.classes, site.bridge.lanes
    edges_kn = np.unique([band.from_kn for kind in classes for band in kind.scatter])
    if not edges_kn.size:
        return None
    ratio = np.zeros((len(lines), len(classes), edges_kn.size))
    for index, kind in enumerate(classes):
        variants = kind.variants()
        for lane, line in enumerate(lines):
            mean = _repeated_damage(line.passage(kind)[1])
            for lower_kn, upper_kn, share, truck in variants:
                own = _repeated_damage(line.passage(truck)[1])
                bands = (edges_kn >= lower_kn) & (edges_kn < upper_kn)
                ratio[lane, index, bands] += share * (own / mean if mean else 1)
    return _Scatter(edges_kn, ratio)


def _damage(site: GirderBridge, streams: list[LaneStream], growth_factor: float = 1.0) -> float:
    if scatter := _scatter(site):
        # A truck whose weight has grown keeps the layout that it has today.
        scatter = scatter._replace(edges_kn=growth_factor * scatter.edges_kn)
        streams = [scatter.equivalent(lane, stream) for lane, stream in enumerate(streams)]
    crossings = Crossings.of(streams, len(site.fleet.classes))
    return sum_of_cubed_ranges(stress_history(_histories(site), crossings))


@lru_cache(maxsize=8)
def _histories(site: GirderBridge) -> Histories:
    return Histories.over(site.bridge, site.fleet)
