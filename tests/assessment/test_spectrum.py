"""The spectrum against a full simulation, and the simulation against stepping through time."""

import math
from dataclasses import replace

import numpy as np
import pytest
import rainflow

from spanlife.fatigue.sn_curve import EurocodeCurve
from spanlife.loading.crossings import counted, draw_crossings, exact_histories
from spanlife.loading.groups import spectrum_of
from spanlife.loading.lanes import LoadedLane, Loading
from spanlife.structures.continuous import moment_line
from spanlife.structures.influence import InfluenceLine
from spanlife.traffic.fleet import AxleLayout, WeightBand
from spanlife.traffic.periods import Period
from spanlife.traffic.policy import Policy
from spanlife.traffic.ready import READY_FLEETS
from spanlife.traffic.stream import Lane
from spanlife.traffic.wisconsin import WISCONSIN

ONE_WAY = [(0.85, 1, 0.4), (0.15, 1, 0.15)]
TWO_WAY = [(0.5, 1, 0.4), (0.5, -1, 0.4)]
THREE_LANES = [(0.25, 1, 0.24), (0.29, 1, 0.19), (0.46, -1, 0.16)]
MOTORWAY = [(s, 1, g) for s, g in [(0.35, 0.4), (0.1, 0.3), (0.04, 0.2), (0.01, 0.1)]]
MOTORWAY += [(s, -1, 0.15) for s in (0.01, 0.04, 0.1, 0.35)]
THREE_SPANS = (18.3, 24.4, 18.3)
SHEAR = InfluenceLine((0, 8, 8, 20), (0, -0.4, 0.6, 0))


def with_scatter(fleet):
    """Heavy trucks of each class come short or long, and light ones only long."""

    def bands(kind):
        short, long = (
            AxleLayout(0.5, tuple(f * s for s in kind.axle_spacings_m), kind.axle_shares)
            for f in (0.5, 1.2)
        )
        return WeightBand(0, (long._replace(share=1),)), WeightBand(250, (short, long))

    return replace(fleet, classes=tuple(replace(c, scatter=bands(c)) for c in fleet.classes))


FLEETS = READY_FLEETS | {"scattered": with_scatter(READY_FLEETS["Wisconsin"])}


def loading(fleet, line, lanes):
    loaded = (LoadedLane(s, line if way > 0 else line.mirrored(), g) for s, way, g in lanes)
    return Loading(FLEETS[fleet], tuple(loaded), speed_m_s=25.0, least_gap_m=10.0)


def year(adtt, limit_kn=math.inf, violation_rate=0.0, weight_factor=1.0):
    return Period(
        WISCONSIN,
        np.array([float(adtt)]),
        np.array([weight_factor]),
        Policy(limit_kn, violation_rate),
    )


@pytest.mark.parametrize("line", [moment_line(THREE_SPANS, 14), SHEAR])
def test_the_simulation_agrees_with_stepping_every_axle_across(line):
    loaded = loading("FLM4-long", line, TWO_WAY)
    trucks = draw_crossings(loaded, year(80_000), 0, 40 / 80_000, np.random.default_rng(1))
    moved = np.arange(-1, trucks.entry_m[-1] + 100, 0.004)
    stress = np.zeros_like(moved)
    for kind, weight_kn, entry_m in zip(*trucks, strict=True):
        lane, truck = loaded.lanes[kind // 5], loaded.fleet.classes[kind % 5]
        for offset_m, share in zip(truck.axle_offsets_m, truck.axle_shares, strict=True):
            at = moved - entry_m - offset_m
            effect = np.interp(at, lane.line.positions_m, lane.line.ordinates)
            stress += weight_kn * share * lane.scale * effect
    stepped = sum(count * size**3 for size, count in rainflow.count_cycles(stress))
    ranges, counts = counted(exact_histories(loaded), trucks)
    assert counts @ ranges**3 == pytest.approx(stepped, rel=3e-3)


@pytest.mark.parametrize(
    ("fleet", "line", "lanes", "traffic"),
    [
        ("Wisconsin", moment_line(THREE_SPANS, 7.3), ONE_WAY, year(1200)),
        ("Wisconsin", moment_line(THREE_SPANS, 14.5), TWO_WAY, year(3000, 400, 0.15, 1.3)),
        ("FLM4-medium", moment_line(THREE_SPANS, 14.5), TWO_WAY, year(5000)),
        ("FLM4-long", SHEAR, TWO_WAY, year(3000, 470, 0)),
        ("Sichuan", moment_line([100], 50), TWO_WAY, year(15_000)),
        ("Wisconsin", moment_line([100], 50), ONE_WAY, year(8000, 350, 0.05)),
        ("Wisconsin", moment_line([40], 20), MOTORWAY, year(25_000)),
        ("FLM4-medium", moment_line([44, 41, 42, 56], 133), THREE_LANES, year(5300)),
        ("scattered", moment_line([12], 6), ONE_WAY, year(2000, 600, 0.5)),
    ],
)
def test_the_spectrum_gives_a_full_simulations_damage_to_2_percent(
    fleet, line, lanes, traffic, monkeypatch
):
    monkeypatch.setattr(Lane, "draw", Lane.draw_stratified)  # It needs a tenth of the trucks.
    loaded, days = loading(fleet, line, lanes), 80_000 / traffic.adtt[0]
    trucks = draw_crossings(loaded, traffic, 0, days, np.random.default_rng(0))
    ranges, counts = counted(exact_histories(loaded), trucks)
    spectrum = spectrum_of(loaded)
    cycles = days * spectrum.cycles_a_day(traffic)[0]
    # With the knee here, both slopes and the cut-off all bear on the sum.
    curve = EurocodeCurve(1.2 * math.sqrt(counts @ ranges**5 / (counts @ ranges**3)))
    for damage in (lambda size: size**3, curve.damage_with_cut_off):
        ours = cycles @ damage(spectrum.ranges_mpa * traffic.weight_factor)
        assert ours == pytest.approx(counts @ damage(ranges), rel=0.02)


def test_daily_sums_are_the_whole_product_read_in_a_few_places():
    spectrum = spectrum_of(loading("Wisconsin", moment_line(THREE_SPANS, 14.5), TWO_WAY))
    periods = (
        year(900),
        Period(WISCONSIN, np.array([2e3, 4e4]), np.array([1.0, 1.4]), Policy(450.0, 0.2)),
    )
    sums = spectrum.table @ spectrum.ranges_mpa[:, np.newaxis] ** np.array([1, 3, 5])
    whole = np.vstack([spectrum.weights(period) for period in periods]) @ sums
    read = spectrum.daily_sums(periods, sums, np.array([[0], [1], [2]]))
    np.testing.assert_allclose(read[:, 0], np.diag(whole), rtol=1e-9)


def test_trucks_that_follow_each_other_add_damage_on_a_long_span_only():
    def gain(span_m):
        spectrum = spectrum_of(loading("Wisconsin", moment_line([span_m], span_m / 2), [(1, 1, 1)]))
        quiet, busy = (
            spectrum.cycles_a_day(year(adtt))[0] @ spectrum.ranges_mpa**3 / adtt
            for adtt in (1, 15_000)
        )
        return busy / quiet

    assert gain(8) == pytest.approx(1, abs=1e-3)
    assert gain(100) > 1.1
