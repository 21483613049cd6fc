"""The spectrum's check: random trucks cross one by one, and the whole history is counted."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from spanlife.fatigue.rainflow import cycles_in
from spanlife.loading.lanes import Loading, variants_of
from spanlife.structures.convoy import Crossings, Histories, stress_history
from spanlife.support.arrays import Array, Indices
from spanlife.traffic.fleet import Variant
from spanlife.traffic.periods import Period
from spanlife.traffic.stream import Lane


def exact_histories(loading: Loading) -> Histories:
    return loading.histories(tolerance=1e-4, negligible=0.0)


def draw_crossings(
    loading: Loading, traffic: Period, year: int, days: float, rng: np.random.Generator
) -> Crossings:
    """The trucks that cross in so many days of one of the traffic's years."""
    variants, factor = variants_of(loading.fleet), float(traffic.weight_factor[year])
    lanes = []
    for lane in loading.lanes:
        stream = Lane(
            loading.fleet,
            arrivals=traffic.adtt[year] * days * lane.share,
            road_m=days * loading.road_m_a_day,
            least_gap_m=loading.least_gap_m,
            limit_kn=traffic.limit_kn,
            violation_rate=traffic.violation_rate,
            growth_factor=factor,
        ).draw(rng)
        kinds = _draw_variants(variants, stream.truck_class, stream.weight_kn / factor, rng)
        lanes.append(replace(stream, truck_class=kinds))
    return Crossings.of(lanes, len(variants))


def counted(histories: Histories, crossings: Crossings) -> tuple[Array, Array]:
    """The range in MPa of each cycle that the trucks make, and whether it is whole or a half."""
    return cycles_in(np.concatenate(list(stress_history(histories, crossings))))


def _draw_variants(
    variants: Sequence[tuple[int, Variant]],
    truck_class: Indices,
    weight_kn: Array,
    rng: np.random.Generator,
) -> Indices:
    """Each truck's layout: one of those in its class and band of weights, by their shares."""
    picked, chance = np.zeros_like(truck_class), rng.random(truck_class.size)
    for which, (index, variant) in enumerate(variants):
        fits = (truck_class == index) & (variant.lower_kn <= weight_kn)
        fits &= (weight_kn < variant.upper_kn) & (chance >= 0)
        picked[fits] = which
        chance[fits] -= variant.share
    return picked
