from dataclasses import replace

import numpy as np
import pytest
import rainflow as oracle

from spanlife import InputError
from spanlife.fatigue.rainflow import sum_of_cubed_ranges
from spanlife.structures import convoy
from spanlife.structures.convoy import Crossings, Histories, stress_history
from spanlife.structures.influence import Bridge, InfluenceLine
from spanlife.support.workers import generator
from spanlife.traffic.fleet import TruckClass, WeightMode
from spanlife.traffic.stream import Lane, LaneStream
from spanlife.traffic.wisconsin import WISCONSIN

TRIANGLE = InfluenceLine.midspan_moment(30.4)
CONTINUOUS = InfluenceLine((0, 7, 12, 20, 31, 40), (0, 2.1, 3.0, 0, -1.2, 0))
SHEAR = InfluenceLine((0, 9, 9, 30), (0, -0.3, 0.7, 0))
REACTION = InfluenceLine((2, 22), (1, 0))


def history(bridge, streams):
    crossings = Crossings.of(streams, len(WISCONSIN.classes))
    return stress_history(Histories.over(bridge, WISCONSIN), crossings)


def sampled_damage(bridge, streams):
    """Every axle placed on its line each half millimetre, and counted by the rainflow package."""
    moved = np.arange(-1, max(s.entry_m.max() for s in streams) + 80, 0.0005)
    stress = np.zeros_like(moved)
    for line, stream in zip(bridge.lanes, streams, strict=True):
        for kind, weight, entry in zip(*vars(stream).values(), strict=True):
            truck = WISCONSIN.classes[kind]
            near = slice(*np.searchsorted(moved, [entry, entry + 80]))
            for offset, share in zip(truck.axle_offsets_m, truck.axle_shares, strict=True):
                at = moved[near] - entry - offset
                stress[near] += (
                    weight * share * np.interp(at, line.positions_m, line.ordinates, 0, 0)
                )
    stress *= 1 + bridge.impact
    return sum(n * size**3 for size, n in oracle.count_cycles(stress.tolist()))


def test_the_aashto_fatigue_truck_gives_the_moment_from_statics():
    truck = TruckClass(
        "", 1, (WeightMode(1, 325, 1),), (4.3, 9.0), tuple(np.array([35, 145, 145]) / 325)
    )
    _, moment = TRIANGLE.passage(truck)
    # With the middle axle at mid-span, an axle d from there gives P·(L/2 − d)/2.
    assert 325 * moment.max() == pytest.approx((35 * 10.9 + 145 * 15.2 + 145 * 6.2) / 2)


@pytest.mark.parametrize(
    "lines",
    [
        (TRIANGLE, TRIANGLE.scaled(0.5)),
        (CONTINUOUS, CONTINUOUS.scaled(-0.6)),
        (SHEAR, REACTION),
        (TRIANGLE, CONTINUOUS, SHEAR.scaled(5)),
    ],
    ids=["simple span", "negative parts", "steps", "three lanes"],
)
def test_damage_from_crowded_lanes_matches_a_finely_sampled_history(lines):
    bridge = Bridge("", lines, impact=0.15)
    lane = Lane(WISCONSIN, 9, 900, bridge.length_m, np.inf, 0.0)
    streams = [lane.draw(generator(3, index)) for index in range(len(lines))]
    ours = sum_of_cubed_ranges(history(bridge, streams))
    assert ours == pytest.approx(sampled_damage(bridge, streams), rel=3e-4)


def test_two_trucks_side_by_side_make_one_cycle_of_their_summed_stress():
    bridge = Bridge("", (TRIANGLE, TRIANGLE.scaled(0.5)), 0.0)
    truck = LaneStream(np.array([0]), np.array([100.0]), np.array([5.0]))
    moment = 60 * 7.6 + 40 * (15.2 - 4.9) / 2
    damage = sum_of_cubed_ranges(history(bridge, [truck, truck]))
    assert damage == pytest.approx((1.5 * moment) ** 3)


def test_a_truck_that_enters_as_another_leaves_does_not_overlap_it():
    """Far along the road rounding is coarse, and on this line any overlap adds two axles."""
    bridge = Bridge("", (InfluenceLine((0, 10, 20), (0.8, 0.1, 1)),), 0.0)
    queue = Lane(WISCONSIN, 2000, 1.0, bridge.length_m, np.inf, 0.0).draw(generator(0))
    far, apart = (
        sum_of_cubed_ranges(history(bridge, [replace(queue, entry_m=entry_m)]))
        for entry_m in (queue.entry_m + 1e9, 2 * queue.entry_m)
    )
    assert far == pytest.approx(apart)


def test_a_history_of_many_chunks_is_the_sum_of_its_separate_parts():
    bridge = Bridge("", (TRIANGLE, TRIANGLE), 0.0)
    part = [Lane(WISCONSIN, 500, 5e4, 30.4, np.inf, 0.0).draw(generator(n)) for n in (1, 2)]
    repeated = [
        LaneStream(
            np.tile(lane.truck_class, 40),
            np.tile(lane.weight_kn, 40),
            (lane.entry_m + 1e5 * np.arange(40)[:, None]).ravel(),
        )
        for lane in part
    ]
    chunks = list(history(bridge, repeated))
    assert sum(map(len, chunks)) > 3 * convoy._CHUNK
    once = sum_of_cubed_ranges(history(bridge, part))
    assert sum_of_cubed_ranges(chunks) == pytest.approx(40 * once)


@pytest.mark.parametrize(
    ("positions", "ordinates"),
    [((0,), (1,)), ((0, 1), (1,)), ((0, 2, 1), (0, 1, 0)), ((0, 1), (0, np.nan)), ((3, 3), (0, 1))],
)
def test_what_is_no_line_is_refused(positions, ordinates):
    with pytest.raises(InputError, match="influence line"):
        InfluenceLine(positions, ordinates)
