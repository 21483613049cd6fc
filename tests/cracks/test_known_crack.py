"""The life of a known crack: against the girder study, against brute force, and as properties."""

from dataclasses import replace

import numpy as np
import pytest

from spanlife.assessment.cracks.flaw import detail_factor, flaw_model, initial_sizes_mm
from spanlife.assessment.cracks.known import track
from spanlife.assessment.cracks.load import LoadPeriod
from spanlife.assessment.cracks.model import RADIUS, CrackModel, Steel, Z
from spanlife.assessment.cracks.updating import SLOWEST
from spanlife.fatigue.crack_paths import value_at
from spanlife.fatigue.growth_law import Tails
from spanlife.fatigue.surface_crack import Plate
from spanlife.reliability.index import reliability_index
from spanlife.reliability.lognormal import Lognormal
from spanlife.reliability.sn_model import SnModel
from tests.support import brute_force
from tests.support.cracks import (
    CYCLES,
    MODEL,
    PEAK_MPA,
    PLATE,
    RANGES_MPA,
    TOUGH,
    forecast,
    life,
    life_as_in_the_paper,
    steady_load,
)

BUSY = steady_load(cycles=5 * CYCLES)


def never_rises(lives):
    """And does fall, so that a row of zeros cannot pass."""
    return (np.diff(np.minimum(lives, 1e3)) <= 1e-9).all() and lives[0] > 1.2 * lives[-1]


@pytest.mark.parametrize(
    "inputs",
    [
        {},
        {"gvwl": None},
        {"gvwl": 300},
        {"adtt": 5000},
        {"crack": 2},
        {"crack": 9},
        {"aspect": 0.3},
    ],
)
def test_with_the_papers_assumptions_the_girder_studys_life_comes_out(inputs):
    ours, published_method = life_as_in_the_paper(**inputs)
    assert ours == pytest.approx(published_method, rel=0.01)


@pytest.mark.parametrize("steel", [TOUGH, Steel(250, 0, -20)])
def test_beta_is_within_a_tenth_of_brute_force_when_the_spectrum_changes(steel):
    """A limit removes the three largest ranges for four years, and then weights rise by a fifth."""
    light, heavy = (RANGES_MPA[:5], 20 * CYCLES[:5]), (1.2 * RANGES_MPA, 5 * CYCLES)
    yearly = [n @ s**3 for s, n in [light] * 4 + [heavy] * 96]
    load = BUSY._replace(
        damage_mpa3=np.append(BUSY.damage_mpa3[:51], BUSY.damage_mpa3[50] + np.cumsum(yearly)),
        future=(
            LoadPeriod(0, 4, Tails.of(*light, MODEL.slopes), PEAK_MPA),
            LoadPeriod(4, 100, Tails.of(*heavy, MODEL.slopes), 120.0),
        ),
    )
    fast = forecast((0, 6, 38), model=replace(MODEL, steel=steel), load=load)
    rng, count, years = np.random.default_rng(3), 30_000, np.array([0, 3, 6, 9, 14])
    depth = brute_force.lognormal(rng, 6, 0.25, count)
    half = np.maximum(brute_force.lognormal(rng, 19, 0.15, count), depth)
    fails_at = brute_force.failure_years(
        rng, depth, half, PLATE, steel,
        lambda year: light if year < 4 else heavy, lambda year: PEAK_MPA if year < 4 else 120, 14,
    )  # fmt: skip
    sampled = reliability_index((fails_at[:, np.newaxis] <= years).mean(axis=0))
    assert reliability_index(np.interp(years, fast.years, fast.pf)) == pytest.approx(
        sampled, abs=0.1
    )
    assert sampled[0] - sampled[-1] > 0.5


@pytest.mark.parametrize(
    "cracks",
    [
        [(depth, None) for depth in (1, 2, 4, 4.1, 7, 12, 24)],
        [(None, length) for length in (4, 10, 20, 21, 40, 300)],
        [(depth, 30) for depth in (1, 3, 6, 6.1, 12, 20)],
        [(4, length) for length in (3, 8, 9, 12, 30, 31, 100, 260)],
    ],
)
def test_a_larger_crack_never_lasts_longer(cracks):
    assert never_rises([life((0, *crack), load=BUSY) for crack in cracks])


@pytest.mark.parametrize(
    ("name", "values"), [("lowest_c", (10, -20, -21, -50)), ("t27j_c", (-60, -20, -19, 20))]
)
def test_colder_or_more_brittle_steel_never_lasts_longer(name, values):
    models = [replace(MODEL, steel=TOUGH._replace(**{name: value})) for value in values]
    assert never_rises([life((0, 5, 30), model=model, load=BUSY) for model in models])


def test_more_or_heavier_traffic_never_lasts_longer():
    series = forecast((0, 5, 30)).series
    for loads in (
        [steady_load(cycles=times * CYCLES) for times in (1, 2, 2.01, 8)],
        [steady_load(times * RANGES_MPA) for times in (1, 1.002, 1.2, 2)],
        [steady_load(peak_mpa=peak) for peak in (80, 120, 121, 200)],
    ):
        assert never_rises([series.forecast(load).life_years(2) for load in loads])


def test_a_size_that_was_not_read_is_taken_on_the_safe_side():
    both = life((0, 4, 24), load=BUSY)
    assert life((0, None, 24), load=BUSY) < both
    assert life((0, 4, None), load=BUSY) < both


def test_a_crack_read_years_ago_has_grown_since():
    assert life((-3, 4, 24), load=BUSY) == pytest.approx(life((0, 4, 24), load=BUSY) - 3, abs=0.05)


@pytest.mark.parametrize(
    ("steel", "peak_mpa", "ending"),
    [(Steel(250, 20, -35), 110, "fracture"), (Steel(250, -90, 10), 260, "collapse")],
)
def test_fracture_or_collapse_can_leave_no_life(steel, peak_mpa, ending):
    found = forecast(
        (0, 8, 60), model=replace(MODEL, steel=steel), load=steady_load(peak_mpa=peak_mpa)
    )
    assert found.life_years(2) == 0
    assert found.ending(2, peak_mpa) == ending


@pytest.mark.parametrize("peak_mpa", [170, 200, 225, 260])
@pytest.mark.parametrize("global_cov", [0, 0.1])
def test_the_risk_of_collapse_is_its_closed_form_far_into_the_tail(peak_mpa, global_cov):
    """In tough steel with an exact crack, Lr and the radius are both lognormal."""
    steel = Steel(355, -200, 20, Lognormal(1e-3, 0.2))
    model = CrackModel(
        Plate(30, 450, None), steel, global_cov=global_cov, depth_cov=0, length_cov=0
    )
    lr = Lognormal(peak_mpa / 355 / (1 - (12 / 30) / (1 + 30 / 60)), global_cov)
    exact = (RADIUS.log_mean - lr.log_mean) / np.hypot(RADIUS.log_deviation, lr.log_deviation)
    found = forecast((0, 12, 120), model=model, load=steady_load(peak_mpa=peak_mpa))
    assert reliability_index(found.pf[0]) == pytest.approx(exact, abs=0.05)


@pytest.mark.parametrize(("thickness_mm", "category"), [(12, 50), (32, 40), (20, 56)])
def test_with_its_factor_a_new_flaw_lasts_as_long_as_the_s_n_curve_allows(thickness_mm, category):
    """By plain sampling of flaws that grow by stage B, under the category's own range."""
    plate, curve = Plate(thickness_mm, 300), SnModel(2e6 * category**3)
    factor = detail_factor(plate, curve.characteristic_mpa3)
    model = flaw_model(CrackModel(replace(plate, detail_factor=factor), None))
    z = np.random.default_rng(1).standard_normal((len(Z), 20_000))
    tails = Tails.of(np.array([category]), np.ones(1), model.slopes)
    paths = model.paths(z, initial_sizes_mm(z), tails)
    capacity = np.quantile(value_at(paths.damage(tails), paths.end), 0.02275)
    assert factor > 1.05
    assert capacity == pytest.approx(curve.capacity_at(2), rel=0.06)


def test_a_detail_whose_flaw_is_fast_enough_gets_no_factor():
    assert detail_factor(Plate(24, 305, None), 2e6 * 160**3) == 1


def test_the_shares_point_at_what_drives_the_risk():
    brittle = forecast((0, 4, 20), model=replace(MODEL, steel=Steel(250, 20, -35))).shares(2)
    assert max(brittle, key=brittle.get) in ("toughness", "fracture_model")
    assert sum(brittle.values()) == pytest.approx(1)
    # With one slope and an exact size, the logarithm of the life is linear in the variables.
    linear = CrackModel(
        Plate(24, 305), None, (3, 3), None, threshold=None, depth_cov=0, length_cov=0
    )
    shares = forecast((0, 4, 20), model=linear, load=steady_load(slopes=(3, 3))).shares(2)
    variances = np.log1p(np.array([0.6, 0.2, 0.2, 0.1]) ** 2) * [1, 9, 9, 9]
    assert shares["growth"] == pytest.approx(variances[0] / variances.sum(), abs=0.03)
    assert shares["intensity"] == pytest.approx(variances[1] / variances.sum(), abs=0.03)


def test_a_cracks_track_ends_on_its_failure_line():
    found = forecast((0, 5, 30))
    path = track(found.series, found.design_point(2), PEAK_MPA)
    assert np.hypot(path.kr[0], path.lr[0]) < path.radius
    assert np.hypot(path.kr[-1], path.lr[-1]) == pytest.approx(path.radius, rel=0.02)


class TestLaterReadings:
    @pytest.mark.slow
    @pytest.mark.parametrize("last", [(4.1, 25), (4.6, 29), (5.5, 38)])
    def test_the_updated_beta_is_never_above_bayes_rule_by_brute_force(self, last):
        """Cracks that read 4 by 24 mm four years ago, weighted by how they explain the last."""
        rng, count, years = np.random.default_rng(5), 150_000, np.array([1, 3, 6])
        first = np.array(
            [brute_force.lognormal(rng, *one, count) for one in ((4, 0.25), (12, 0.15))]
        )

        def grown(horizon, steel):
            sizes = first.copy()
            return sizes, brute_force.failure_years(
                np.random.default_rng(6), *sizes, PLATE, steel,
                lambda year: (RANGES_MPA, 5 * CYCLES), lambda year: PEAK_MPA, horizon,
            )  # fmt: skip

        # A crack that broke would stop growing, and so seem to explain a quiet reading.
        (now, _), (_, fails_at) = grown(4, Steel(300, -300, 0)), grown(10, TOUGH)
        misses = np.log(now / first).T - np.log(np.divide(last, (4, 24)))
        weights = np.exp(-(misses**2).sum(axis=1) / (4 * 0.05**2))
        weights, failed = weights / weights.sum(), fails_at[:, np.newaxis] <= 4 + years
        sampled = weights @ failed
        error = np.sqrt(weights**2 @ (failed - sampled) ** 2)
        fast = forecast((-4, 4, 24), (0, *last), load=BUSY)
        ours = reliability_index(np.interp(years, fast.years, fast.pf))
        assert (ours <= reliability_index(sampled - error) + 0.1).all()
        # Growth that is taken at its face value makes the later years far more cautious.
        compared = 1 if last[0] > 5 else years.size
        assert (ours >= reliability_index(sampled) - 0.5)[:compared].all()

    @pytest.mark.parametrize(
        "last",
        [
            lambda grown: (3 * grown, None),
            lambda grown: (None, 16 * grown),
            lambda grown: (3 * grown, 16 * grown),
        ],
        ids=["depth", "length", "both"],
    )
    def test_a_larger_last_reading_never_lengthens_the_life(self, last):
        growths = (0.8, 1, 1.03, 1.1, 1.2, 1.4, 1.7, 2.2, 4)
        lives = [life((-4, 3, 16), (-2, 3, 16), (0, *last(g)), load=BUSY) for g in growths]
        assert never_rises(lives)
        assert lives[0] == lives[1]

    def test_a_crack_that_stays_still_gains_life_but_only_so_much(self):
        alone = life((0, 4, 24), load=BUSY)
        watched = life(*((-years, 4, 24) for years in range(0, 21, 2)), load=BUSY)
        assert alone < watched <= 1.02 * alone / SLOWEST

    def test_quiet_readings_never_lower_the_chance_of_fracture_today(self):
        alone = forecast((0, 6, 38), load=BUSY)
        watched = forecast((-10, 6, 38), (0, 6, 38), load=BUSY)
        assert watched.pf[0] == pytest.approx(alone.pf[0])
        assert watched.pf[-1] < alone.pf[-1]

    def test_repeating_a_reading_on_one_day_does_not_shrink_the_sizing_error(self):
        repeated = life(*((-days / 365, 6, 38) for days in range(6)), load=BUSY)
        assert repeated <= 1.02 * life((0, 6, 38), load=BUSY)

    def test_a_sudden_jump_cancels_the_gain_from_quiet_years(self):
        quiet = [(-years, 3, 16) for years in (13, 9, 5, 1)]
        assert life(*quiet, (0, 3.7, 20), load=BUSY) <= life((0, 3.7, 20), load=BUSY)

    def test_growth_that_the_model_cannot_explain_leaves_no_life(self):
        found = forecast((-0.5, None, 6), (0, None, 14))
        assert found.grows_too_fast
        assert found.life_years(2) == 0 < life((0, None, 14))

    def test_one_large_early_reading_does_not_hide_the_growth_after_it(self):
        growing = (-2, 2, None), (-1, 3, None), (0, 4, None)
        assert life((-3, 4, None), *growing) <= life(*growing) < 0.2 * life((0, 4, None))

    def test_a_depth_over_half_an_earlier_length_proves_growth(self):
        assert life((-1, None, 6), (0, 6, None)) == life((-1, 3, None), (0, 6, None)) == 0

    def test_two_readings_a_day_apart_within_their_scatter_leave_no_cliff(self):
        lives = [life((-1 / 365, 4, None), (0, mm, None), load=BUSY) for mm in (4.2, 4.25, 4.3)]
        assert lives[-1] > 0.7 * lives[0]

    def test_a_lone_length_cannot_hide_an_earlier_depth(self):
        assert life((-5, 5, None), (0, None, 8), load=BUSY) == life((-5, 5, None), load=BUSY)
        assert life((-5, 5, 20), (0, None, 30), load=BUSY) <= life(
            (-5, 5, 20), (0, 5, 30), load=BUSY
        )
