"""The kernels that time a crack's path, against the formulas in NumPy."""

from dataclasses import replace

import numpy as np
import pytest

from spanlife.assessment.cracks.model import Steel
from spanlife.fatigue.crack_paths import STEPS, Pace, Paths, place_of, value_at
from spanlife.fatigue.growth_law import Tails
from tests.support.cracks import CYCLES, MODEL, RANGES_MPA, forecast

TAILS = Tails.of(RANGES_MPA, CYCLES, MODEL.slopes)


@pytest.mark.parametrize("changes", [{}, {"threshold": None}, {"stage_a": None}])
def test_each_step_takes_the_damage_that_the_growth_law_gives(changes):
    # With a fixed shape, a step's middle is halfway between its nodes.
    model = replace(MODEL, fixed_aspect=0.5, **changes)
    z, _ = model.points(512)
    paths = model.paths(z, np.outer([1.0, 2.0], np.ones(z.shape[1])), TAILS)
    logs = paths.log_sizes
    middle_mm = np.exp((logs[:, 1:] + logs[:, :-1]) / 2)
    intensity = model.stress_factor(z) * model.plate.intensities(*middle_mm)
    rate = model.law(z).rates(intensity).under(TAILS)[0] / middle_mm[0] / np.diff(logs[0], axis=0)
    by_law = np.cumsum(1 / np.maximum(rate, 1e-19), axis=0)
    assert np.isclose(paths.damage(TAILS)[1:], by_law, rtol=1e-4).mean() > 0.999


@pytest.mark.parametrize("later", [(0, 4, 24), (0, 6, 30), (0, None, 40)])
def test_the_kernel_follows_the_pace_that_an_update_gives(later):
    found = forecast((-4, 4, 24), later)
    paths: Paths = found.series.cracks.paths
    update, count = found.update, found.fails_at.size
    table = update.damage(paths.damage(TAILS), paths.log_sizes)
    pace = Pace(update.share_of_law, update.beyond_law, update.drift)
    start, stop = np.sort(np.random.default_rng(0).uniform(0, STEPS, (2, count)), axis=0)
    before, needed = value_at(table, start), value_at(table, stop) - value_at(table, start)
    exact = before < 1e6 * needed  # Elsewhere the table's difference loses its digits.
    damage = float(np.median(needed))

    places, spent = paths.advance(TAILS, start, stop, damage, pace)
    stopped = needed <= damage
    assert np.isinf(spent[exact & (needed > 1.001 * damage)]).all()
    clear = exact & (needed < 0.999 * damage)
    np.testing.assert_allclose(spent[clear], needed[clear], rtol=1e-6)
    expected = np.where(stopped, stop, place_of(table, before + damage))
    np.testing.assert_allclose(places[exact], expected[exact], atol=1e-5)


@pytest.mark.parametrize("t27j_c", [-70, -50, -40, -30, 0])
@pytest.mark.parametrize("peak_mpa", [110.0, 200.0])
def test_fracture_is_told_from_collapse_as_on_the_whole_diagram(t27j_c, peak_mpa):
    series = forecast((0, 8, 60), model=replace(MODEL, steel=Steel(250, t27j_c, -10))).series
    cracks, place = series.cracks, series.cracks.critical(peak_mpa)
    weights = series.weights * (place < cracks.paths.end)
    kr, lr = (value_at(ratio, place) for ratio in cracks.diagram().ratios(peak_mpa))
    assert cracks.mostly_fracture(peak_mpa, weights) == (weights @ np.sign(kr - lr) >= 0)
