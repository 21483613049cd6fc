"""A fitted fleet keeps the scatter of its trucks' axles."""

from dataclasses import replace
from functools import cache

import numpy as np
import pytest

from spanlife.fatigue.rainflow import sum_of_cubed_ranges
from spanlife.papers.girder.study import GIRDER
from spanlife.papers.girder.traffic import SteadyTraffic, mean_yearly_damage
from spanlife.sites.site import Site
from spanlife.structures.influence import Bridge, InfluenceLine
from spanlife.traffic.fitting import fitted_fleet, truck_classes
from spanlife.traffic.sorting import EvenSample, Weighings, sorted_by_kind
from spanlife.traffic.wisconsin import WISCONSIN


@cache
def trucks(count=1500):
    """Five axles. The empty trucks lean on the tractor, and the laden ones on either end."""
    rng = np.random.default_rng(0)
    laden = rng.random(count) < 0.5
    gross = np.where(laden, rng.normal(380, 35, count), rng.normal(160, 15, count))
    rear = np.where(laden, rng.uniform(0.35, 0.75, count), rng.uniform(0.2, 0.4, count))
    steer = rng.uniform(0.3, 0.55, count) * (1 - rear)
    shares = np.column_stack([steer, 1 - rear - steer, *[rear / 3] * 3])
    spacings = rng.uniform([3.3, 3, 1.1, 1.1], [4, 8, 1.7, 1.7], (count, 4))
    return gross, shares, spacings


def fleet_of(gross, shares, spacings):
    fives, zeros = np.full(gross.size, 5), np.zeros(gross.size, int)
    weighed = Weighings(gross, fives, gross[:, None] * shares, spacings, zeros, [""])
    return fitted_fleet(truck_classes(dict(sorted_by_kind(weighed))))


@cache
def fleet():
    return fleet_of(*trucks())


def damage_a_truck(fleet, span, limit):
    line = InfluenceLine.midspan_moment(span)
    site = replace(GIRDER.site, fleet=fleet, bridge=Bridge("", (line, line), 0))
    task = SteadyTraffic(1, limit, 0, 0), np.random.default_rng(0)
    return mean_yearly_damage(site, 20_000, *task) / 365


@pytest.mark.parametrize("span", [5, 10, 30])
def test_the_fleets_damage_is_within_three_percent_of_stepping_every_truck_across(span):
    gross, shares, spacings = trucks()
    offsets, steps = np.pad(spacings.cumsum(axis=1), ((0, 0), (1, 0))), np.arange(0, 48, 0.02)
    each = np.array(
        [
            sum_of_cubed_ranges(
                [np.interp(steps[:, None] - at, [0, span / 2, span], [0, span / 4, 0]) @ loads]
            )
            for at, loads in zip(offsets, gross[:, None] * shares, strict=True)
        ]
    )
    for limit in (np.inf, 250):
        raw = np.mean(each * (gross <= limit))
        assert damage_a_truck(fleet(), span, limit) == pytest.approx(raw, rel=0.03)
    if span == 10:
        mean_trucks = tuple(replace(kind, scatter=()) for kind in fleet().classes)
        assert (
            damage_a_truck(replace(fleet(), classes=mean_trucks), 10, np.inf) < 0.95 * each.mean()
        )


def test_the_scatter_is_stored_with_a_site_and_tells_it_from_one_without():
    site = Site().changed(fleet=fleet())
    assert Site.parse(site.model_dump_json().encode(), "site").fleet == fleet()
    plain = replace(fleet(), classes=tuple(replace(c, scatter=()) for c in fleet().classes))
    assert site.tag != site.changed(fleet=plain).tag


def test_alike_trucks_have_no_scatter_and_add_nothing_to_a_fingerprint():
    gross, shares, spacings = (part[:15] for part in trucks())
    (kind,) = fleet_of(gross, shares[[0] * 15], spacings[[0] * 15]).classes
    assert kind.scatter == ()
    assert {len(numbers) for numbers in WISCONSIN.numbers()[0]} == {4}


def test_a_sample_stays_small_and_even():
    sample = EvenSample()
    for part in np.split(np.arange(200_000.0), 40):
        sample.merge(EvenSample([part]))
    kept = np.concatenate(sample.parts)
    assert 4000 <= kept.size <= 8000
    assert kept.mean() == pytest.approx(100_000, rel=0.01)
