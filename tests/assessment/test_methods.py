"""Each method against a worked example, an outside implementation or a closed form."""

import math

import fatpack
import numpy as np
import pytest
from civilpy.structural.aashto import mbe_fatigue
from scipy.special import ndtri

import spanlife
from spanlife.fatigue.aashto import CATEGORIES
from spanlife.fatigue.sn_curve import EurocodeCurve
from spanlife.support.units import M_PER_FOOT, MPA_PER_KSI

BY_ANOTHER_PROGRAM = {"at_m": None, "modulus_m3": None, "lane_shares": None}
# EN 1991-2's lorries for medium distances: share, axles in kN, and their places in m
LORRIES = [
    (0.40, [70, 130], [0, 4.5]),
    (0.10, [70, 120, 120], [0, 4.2, 5.5]),
    (0.30, [70, 150, 90, 90, 90], [0, 3.2, 8.4, 9.7, 11]),
    (0.15, [70, 140, 90, 90], [0, 3.4, 9.4, 11.2]),
    (0.05, [70, 130, 90, 80, 80], [0, 4.8, 8.4, 12.8, 14.1]),
]


def midspan_range_mpa(axles_kn, places_m):
    """On the fixture's 20 m span, whose greatest moment has an axle at mid-span."""
    away = abs(np.subtract.outer(places_m, places_m))
    return 1.15 * 0.4 * (np.maximum(10 - away, 0) / 2 @ axles_kn).max() / 0.02 / 1000


def test_the_worked_example_of_the_nsba_guide_has_28_and_a_half_years_left(assessed):
    """NSBA (2020), guide B010-20, as quoted in civilpy's tests."""
    detail = BY_ANOTHER_PROGRAM | {"aashto": "D", "truck_range_mpa": 3.686369 / 0.8 * MPA_PER_KSI}
    traffic = {"adtt": 1606, "first_adtt": 600, "adtt_cap": 5100, "volume_growth": 1}
    aashto = (
        assessed(
            detail,
            opened=1958,
            year=2020,
            lanes=[{"share": 1}, {"share": 0}],
            bridge={"spans_m": [111.24 * M_PER_FOOT]},
            **traffic,
        )
        .details[0]
        .aashto
    )
    assert aashto.multiple_presence_factor == pytest.approx(1.007432, abs=1e-6)
    assert aashto.cycles_available == pytest.approx(42.95e6, abs=1e4)
    assert aashto.cycles_used == pytest.approx(23.53e6, abs=1e4)
    assert aashto.years_left.minimum == pytest.approx(28.5, abs=0.05)


def test_aashtos_lives_agree_with_civilpy_over_random_inputs(assessed):
    rng, outcomes = np.random.default_rng(0), set()
    for _ in range(250):
        category, opened = str(rng.choice(list(CATEGORIES))), int(rng.integers(1940, 2020))
        adtt, span_ft, growth = (
            int(rng.integers(100, 4000)),
            rng.uniform(60, 240),
            rng.uniform(0.1, 4),
        )
        growth, first, cap = (
            round(growth, 2),
            adtt * rng.uniform(0.2, 1.2),
            adtt * rng.uniform(1, 4),
        )
        range_ksi = CATEGORIES[category].threshold_mpa / MPA_PER_KSI * rng.uniform(0.45, 1.5)
        detail = {"aashto": category, "truck_range_mpa": range_ksi * MPA_PER_KSI}
        ours = (
            assessed(
                BY_ANOTHER_PROGRAM | detail | {"span_m": span_ft * M_PER_FOOT},
                opened=opened,
                adtt=adtt,
                first_adtt=first,
                adtt_cap=cap,
                volume_growth=growth,
            )
            .details[0]
            .aashto
        )
        traffic = mbe_fatigue.Traffic(adtt, first, cap, opened, 2025, growth / 100, 1, span_ft, 1)
        lives = zip(dict(ours.years_left).values(), CATEGORIES[category].factors, strict=True)
        for life, factor in lives:
            theirs = mbe_fatigue.evaluate(0.8 * range_ksi, category, traffic, r_r=factor)
            years = theirs.remaining_years
            assert ours.infinite_life == theirs.infinite
            assert life == (None if years > 100 else pytest.approx(years, abs=1e-6))
            outcomes.add(
                (theirs.infinite, life and 1, bool(theirs.detail and theirs.detail.limited))
            )
    assert {(True, None, False), (False, 0, False), (False, 1, False), (False, 1, True)} <= outcomes


@pytest.mark.parametrize("growth", [0, -2, 3])
def test_aashtos_years_left_use_up_the_cycles_year_by_year(assessed, growth):
    detail = BY_ANOTHER_PROGRAM | {"truck_range_mpa": 30 if growth < 0 else 36}
    aashto = assessed(detail, volume_growth=growth).details[0].aashto
    yearly = 365 * 800 * (1 + growth / 100) ** np.arange(-35.0, 101)
    years = np.interp(aashto.cycles_available, np.cumsum(yearly), np.arange(-35, 101))
    assert 0 < years < 100
    assert aashto.years_left.minimum == pytest.approx(years, abs=0.01)


def test_the_fatigue_truck_on_a_simple_span_gives_the_range_worked_by_hand(assessed):
    axles_kn = np.array([8, 32, 32]) * 4.448222
    by_hand = midspan_range_mpa(axles_kn, np.array([0, 14, 44]) * M_PER_FOOT)
    assert assessed().details[0].aashto.truck_range_mpa == pytest.approx(by_hand, rel=1e-6)


def test_a_detail_near_a_pier_takes_one_and_a_half_cycles(assessed):
    places = [{"name": str(at), "at_m": at} for at in (16.9, 18.1, 22.9, 24.6)]
    details = assessed(*places, bridge={"spans_m": [20, 30]}).details
    assert [detail.aashto.cycles_per_truck for detail in details] == [1, 1.5, 1.5, 1]


def test_a_detail_that_stays_in_compression_needs_no_check(assessed):
    held, not_held = (
        assessed({"dead_load_mpa": dead, "modulus_m3": 0.012}).details[0].aashto
        for dead in (-70, -50)
    )
    assert -70 < -2.2 * held.effective_range_mpa < -50
    assert (held.always_compressed, held.infinite_life, not_held.infinite_life) == (
        True,
        True,
        False,
    )


@pytest.mark.parametrize("category", [36, 80, 160])
def test_the_eurocode_curve_agrees_with_fatpack(category):
    ranges = np.geomspace(5, 400, 200)
    theirs = 1 / fatpack.TriLinearEnduranceCurve(category).get_endurance(ranges)
    ours = EurocodeCurve(category).damage_with_cut_off(ranges)
    np.testing.assert_allclose(ours, theirs, rtol=1e-9, atol=1e-30)


@pytest.mark.parametrize("limit_kn", [None, 420])
def test_eurocodes_damage_is_the_lorries_sum_worked_by_hand(site_file, limit_kn):
    curve = fatpack.TriLinearEnduranceCurve(56)
    yearly = [
        365 * 800 * share / curve.get_endurance(np.array([1.15 * midspan_range_mpa(*lorry)]))[0]
        for share, *lorry in LORRIES
    ]
    lone_trucks = site_file(least_gap_m=20)
    crossing = [0.25 if sum(axles) > (limit_kn or math.inf) else 1 for _, axles, _ in LORRIES]
    eurocode = spanlife.assess(lone_trucks, gvwl=limit_kn, vr=0.25).details[0].eurocode
    assert eurocode.damage_so_far == pytest.approx(36 * sum(yearly), rel=0.005)
    assert eurocode.damage_per_year == pytest.approx(np.dot(crossing, yearly), rel=0.005)
    left = (1 - 36 * sum(yearly)) / np.dot(crossing, yearly)
    assert eurocode.years_left == (None if left > 100 else pytest.approx(left, rel=0.01))


def test_beta_is_that_of_sampling_the_jcss_variables(assessed):
    rng = np.random.default_rng(0)

    def lognormal(cov):
        return rng.lognormal(-math.log1p(cov**2) / 2, math.sqrt(math.log1p(cov**2)), 1_000_000)

    constant = lognormal(0.58)
    constant *= 2e6 * 56**3 / np.quantile(constant, 0.05)
    capacity = constant * lognormal(0.3) / (lognormal(0.1) * lognormal(0.2)) ** 3
    yearly = 365 * 800 * sum(share * midspan_range_mpa(*lorry) ** 3 for share, *lorry in LORRIES)
    reliability = assessed(opened=2020).details[0].reliability
    for year in (10, 40, 100):
        sampled = -ndtri(np.mean(capacity < (6 + year) * yearly))
        assert reliability.beta[year] == pytest.approx(sampled, abs=0.015)
    assert np.interp(reliability.life_years, reliability.years, reliability.beta) == (
        pytest.approx(2, abs=1e-3)
    )


def test_weight_growth_raises_each_years_damage_by_the_cube(site_file):
    steep = site_file({"eurocode": 10, "gamma_mf": 1})  # Every lorry is above the knee.
    eurocode = spanlife.assess(steep, growth=0.5).details[0].eurocode
    factors = 1 + 0.005 * np.arange(100)
    assert np.diff(eurocode.damage) == pytest.approx(
        eurocode.damage_per_year * factors**3, rel=2e-3
    )


def test_a_strain_record_gives_the_life_of_its_cycles_repeated(site_file):
    record = {"hours": 240, "ranges_mpa": [20, 40], "counts": [3000, 1000]}
    yearly = 36.5 * (3000 * 20**3 + 1000 * 40**3)
    site = site_file(BY_ANOTHER_PROGRAM | {"record": record})
    for assessment in (spanlife.assess(site), spanlife.assess(site, gvwl=200)):
        measured = assessment.details[0].aashto_measured
        years = 11e8 * MPA_PER_KSI**3 / yearly - 36
        assert (measured.source, measured.infinite_life) == ("strain record", False)
        assert measured.years_left.minimum == pytest.approx(years)
    assert any("the limit gains nothing" in warning for warning in assessment.warnings)


def test_only_a_record_of_a_week_can_show_an_infinite_life(assessed):
    short, long = (
        assessed({"record": {"hours": hours, "ranges_mpa": [10], "counts": [33 * hours]}})
        for hours in (24, 168)
    )
    assert [one.details[0].aashto_measured.infinite_life for one in (short, long)] == [False, True]


def test_an_infinite_life_is_doubted_if_the_heaviest_weighed_trucks_pass_the_threshold(assessed):
    """With a peak ratio of 1, the rule looks at the cube mean, which the third lorry exceeds."""
    ranges = sorted(midspan_range_mpa(*lorry) for _, *lorry in LORRIES)

    def doubts(threshold_mpa):
        values = {"peak_ratio": 1, "threshold_mpa": threshold_mpa}
        assessment = assessed({"code_values": values}, trucks_weighed=5000, adtt=50)
        assert assessment.details[0].aashto_measured.infinite_life
        return [text for text in assessment.warnings if "above the threshold" in text]

    assert "about 1 in 3.3 of them" in doubts((ranges[-1] + ranges[-2]) / 2)[0]
    assert doubts(2 * ranges[-1]) == []


def test_weighed_trucks_give_aashto_the_cube_mean_of_their_ranges(assessed):
    assert assessed().details[0].aashto_measured is None
    measured = assessed(trucks_weighed=5000).details[0].aashto_measured
    cube_mean = math.cbrt(sum(share * midspan_range_mpa(*lorry) ** 3 for share, *lorry in LORRIES))
    assert measured.effective_range_mpa == pytest.approx(cube_mean, rel=0.002)
    assert measured.maximum_range_mpa == pytest.approx(2.2 * cube_mean, rel=0.002)
