import math
from dataclasses import replace

import numpy as np
import pytest
from scipy import stats

from spanlife import InputError
from spanlife.support.workers import generator
from spanlife.traffic.fleet import WeightMode
from spanlife.traffic.stream import Lane
from spanlife.traffic.weights import crossing_weights, growth_factors
from spanlife.traffic.wisconsin import WISCONSIN

LIMITS = [(math.inf, 0.0), (600.0, 0.1), (300.0, 0.5), (51.0, 0.0)]
BOTH_WAYS = pytest.mark.parametrize("draw", [Lane.draw, Lane.draw_stratified])


def by_scipy(power, limit, violation_rate):
    """Each class's sum of weight**power per arriving truck, by numerical integration."""

    def between(power, low, high):
        weight = np.linspace(low, high, 40_001)
        densities = [
            kind.share * sum(p * stats.norm.pdf(weight, mean, sd) for p, mean, sd in kind.modes)
            for kind in WISCONSIN.classes
        ]
        return np.trapezoid(weight**power * np.array(densities), weight)

    limit = min(limit, 1200)
    crossing = between(power, 30, limit) + violation_rate * between(power, limit, 1200)
    return crossing / between(0, 30, 1200).sum()


def lane(limit=math.inf, violation_rate=0.0, *, road_m=1e9, growth=1.0):
    return Lane(WISCONSIN, 400_000, road_m, 30.4, limit, violation_rate, growth)


@pytest.mark.parametrize("limit", LIMITS)
def test_closed_form_moments_match_numerical_integration(limit):
    expected = np.array([by_scipy(power, *limit) for power in range(4)])
    moments = crossing_weights(WISCONSIN, *limit).class_moments(3)
    assert moments == pytest.approx(expected, rel=1e-5, abs=1e-9)


def test_density_adds_up_to_the_trucks_that_cross():
    weight = np.arange(30.05, 1200, 0.1)
    density = crossing_weights(WISCONSIN, 300.0, 0.5).density(weight)
    assert density.sum(axis=0) * 0.1 == pytest.approx(by_scipy(0, 300, 0.5), rel=1e-5)


@pytest.mark.parametrize("limit", LIMITS)
def test_drawn_trucks_have_the_fleets_counts_and_cubed_weights(limit):
    stream = lane(*limit).draw(generator(1))
    for power in (0, 3):
        drawn = np.bincount(stream.truck_class, stream.weight_kn**power, minlength=8)
        # A compound Poisson sum's variance is its expected sum of squares.
        deviation = np.sqrt(400_000 * by_scipy(2 * power, *limit))
        assert (abs(drawn - 400_000 * by_scipy(power, *limit)) <= 4 * deviation).all()


@pytest.mark.parametrize("limit", LIMITS)
def test_stratified_trucks_have_the_fleets_cubed_weight_almost_exactly(limit):
    cubes = lane(*limit).draw_stratified(generator(1)).weight_kn ** 3
    assert cubes.sum() == pytest.approx(400_000 * by_scipy(3, *limit).sum(), rel=3e-4)


@BOTH_WAYS
def test_the_limit_acts_on_grown_weights(draw):
    weights = draw(lane(300.0, 0.0, growth=1.5), generator(1)).weight_kn
    assert (weights.min(), weights.max()) == pytest.approx((45, 300), abs=0.5)
    assert weights.size == pytest.approx(400_000 * by_scipy(0, 200, 0).sum(), rel=0.01)


@BOTH_WAYS
def test_sparse_arrivals_are_poisson_and_in_no_order_of_weight(draw):
    stream = draw(lane(road_m=4e11), generator(1))
    assert stats.kstest(np.diff(stream.entry_m)[:20_000], "expon", (0, 1e6)).pvalue > 0.01
    assert abs(np.corrcoef(stream.weight_kn[1:], stream.weight_kn[:-1])[0, 1]) < 0.01


@BOTH_WAYS
def test_dense_trucks_keep_a_span_between_them(draw):
    stream = draw(lane(road_m=4e7), generator(1))
    lengths = np.array([kind.axle_offsets_m[-1] for kind in WISCONSIN.classes])
    gaps = np.diff(stream.entry_m) - lengths[stream.truck_class[:-1]]
    assert gaps.min() == pytest.approx(30.4)


def test_the_first_year_has_todays_weights():
    assert growth_factors(0.5, 3) == pytest.approx([1, 1.005, 1.01])


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"axle_shares": (0.5, 0.6)}, "axle shares"),
        ({"axle_spacings_m": (1.0, 2.0)}, "one spacing fewer"),
        ({"axle_spacings_m": (math.nan,)}, "spacings must be positive"),
        ({"modes": (WeightMode(1, 100, 0),)}, "deviations"),
    ],
)
def test_an_impossible_truck_is_refused(change, cause):
    with pytest.raises(InputError, match=cause):
        replace(WISCONSIN.classes[0], **change)
