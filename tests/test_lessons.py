"""Each lesson's claim is held to its own figure's data, and that data to an outside calculation."""

import math
import re
import subprocess
import sys
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest
import rainflow
from scipy import integrate, stats

import spanlife
from spanlife.fatigue.newman_raju import intensity_in_tension
from spanlife.papers.catalogue import STUDIES
from spanlife.structures.convoy import Crossings, Histories, stress_history
from spanlife.support.units import ENGINE_UNITS, SYSTEMS
from spanlife.traffic.stream import LaneStream
from spanlife.views.lessons import counting, crack, home_bridge, inspection
from spanlife.views.lessons.example import FIVE_AXLES, SITE, ExampleCracks, history
from spanlife.views.lessons.home_bridge import HOME_BRIDGE
from spanlife.views.lessons.path import LESSONS

BY_NAME = {one.name: one for one in (*LESSONS, HOME_BRIDGE)}
PAGES = Path(__file__).parents[1] / "pages"


def drawn(name, value):
    return [np.array(one) for one in BY_NAME[name].figure(value, ENGINE_UNITS).columns.values()]


def reading(name, value):
    return BY_NAME[name].figure(value, ENGINE_UNITS).reading


def claims(name):
    """The right option, and the answer that follows a guess."""
    text = BY_NAME[name].text(ENGINE_UNITS)
    return text.options[text.right], " ".join(text.answer)


def girder_life(**inputs):
    return spanlife.run("girder", **{"gvwl": None, "horizon": 100} | inputs).life_years


@pytest.mark.parametrize("units", SYSTEMS)
@pytest.mark.parametrize("name", BY_NAME)
def test_every_figure_is_sound_along_its_slider(name, units):
    slider = BY_NAME[name].slider
    values = np.linspace(slider.low, slider.high, 6)
    figures = [
        BY_NAME[name].figure(round(value) if slider.whole else value, SYSTEMS[units])
        for value in values.tolist()
    ]
    assert len({figure.svg for figure in figures}) >= values.size - 1
    for figure in figures:
        assert ElementTree.fromstring(figure.svg).get("aria-label")
        assert not re.search(
            r"\b(nan|inf)\b|(?<![\d.])1 years|\de[+-]\d", figure.svg + figure.reading
        )
        assert len({len(column) for column in figure.columns.values()}) == 1
        if units == "us":
            assert not re.search(r"\b(kN|MPa|mm)\b", figure.svg + figure.reading)


@pytest.mark.parametrize("lesson", LESSONS, ids=lambda lesson: lesson.name)
def test_every_lesson_has_distinct_options_and_leads_to_a_page(lesson):
    for units in SYSTEMS.values():
        options = lesson.text(units).options
        assert len(set(options)) == len(options) > 1
    assert not re.search(r"\b(kN|MPa|mm)\b", str(lesson.text(SYSTEMS["us"])))
    _, page, inputs = lesson.onward
    assert (PAGES / f"{page}.py").exists()
    if inputs:
        assert STUDIES[page].scenario(inputs) != STUDIES[page].scenario({})


def test_the_home_bridge_has_the_simulations_stresses_and_the_girders_years():
    trucks = home_bridge.procession()
    weights, peaks, crosses = drawn("home", 350)
    kinds = np.array([SITE.fleet.classes.index(truck.kind) for truck in trucks])
    stream = LaneStream(kinds, weights, np.array([truck.entry_m for truck in trucks]))
    histories = Histories.over(SITE.bridge, SITE.fleet)
    stress = np.concatenate(list(stress_history(histories, Crossings.of([stream], 0))))
    assert np.maximum.reduceat(stress, np.flatnonzero(stress == 0)[:-1]) == pytest.approx(peaks)
    assert (crosses == (weights <= 350)).all()
    limited, unlimited = int(girder_life(gvwl=350, vr=0)), int(girder_life())
    assert f"for {limited} years, against {unlimited} years" in reading("home", 350)


def test_the_home_page_imports_nothing_heavy():
    program = (
        "import sys; from streamlit.testing.v1 import AppTest;"
        "page = AppTest.from_file('shell.py', default_timeout=60).run();"
        "print([one.value for one in (*page.exception, *page.header)]);"
        "print({'torch', 'numba', 'sklearn', 'scipy.stats'} & set(sys.modules))"
    )
    printed = subprocess.check_output([sys.executable, "-c", program], cwd=PAGES, text=True)
    assert printed == "['Five studies']\nset()\n"


def test_one_truck_makes_one_cycle_whose_range_follows_from_statics():
    _, stress = drawn("cycle", 48)
    [(size, count)] = rainflow.count_cycles(stress)
    # The moment at mid-span is P·x/2 for a load at x from the nearer support.
    axles = np.arange(0, 48, 0.1)[:, None] - FIVE_AXLES.axle_offsets_m
    moments = np.minimum(axles, 30.4 - axles).clip(0) / 2 @ FIVE_AXLES.axle_shares
    assert size == pytest.approx(350 * moments.max() * 1.15 * 0.01588)
    right, answer = claims("cycle")
    assert right.startswith(f"{count:g},")
    assert f"{size:.1f} MPa" in answer


def test_the_steps_count_the_cycles_of_astm_e1049_and_leave_a_level_trace():
    stress = history(counting.CONVOY)[1]
    expected = [size for size, count in rainflow.count_cycles(stress) for _ in range(int(count))]
    [ranges] = drawn("counting", BY_NAME["counting"].slider.high)
    assert np.sort(ranges) == pytest.approx(expected)
    for step, cycle in enumerate(counting.cycles(), start=1):
        assert np.ptp(cycle.loop[1]) == pytest.approx(cycle.range_mpa)
        left = sum(count * size for size, count in rainflow.count_cycles(cycle.left[1]))
        assert left == pytest.approx(ranges[step:].sum())
    rises = np.diff([value for _, value in rainflow.reversals(stress)]).clip(0)
    right, answer = claims("counting")
    assert right.startswith(f"{ranges.max():.0f} MPa")
    assert rises.max() < 0.9 * ranges.max()
    assert f"{(rises**3).sum() / (ranges**3).sum():.0%} of the damage" in answer


def test_twice_the_weight_does_eight_times_the_damage():
    _, ranges, damage = drawn("cube", 400)
    assert ranges[1] == pytest.approx(2 * ranges[0])
    assert damage == pytest.approx(ranges**3)
    assert claims("cube")[0] == "8 times as much"
    assert "does 8 times the damage" in reading("cube", 400)


def test_the_crack_follows_paris_law_and_is_shallow_at_half_its_life():
    girder, (years, depths) = crack.GIRDER, drawn("crack", 75)
    a_year = girder.paris_c * ExampleCracks(girder).damage_a_year

    def years_per_mm(depth):
        shape = girder.aspect, girder.flange, girder.half_width
        return 1e-3 / (a_year * intensity_in_tension(np.array(depth), *shape) ** 3)

    assert years == pytest.approx([integrate.quad(years_per_mm, 1, a)[0] for a in depths], abs=0.01)
    assert depths[-1] == pytest.approx(girder.flange)
    right, answer = claims("crack")
    assert right == f"About {np.interp(years[-1] / 2, years, depths):.1f} mm"
    assert f"{1 - np.interp(girder.flange / 2, depths, years) / years[-1]:.0%} of the" in answer


def test_the_share_of_failed_dots_is_the_girders_chance_of_failure():
    result = spanlife.run("girder", gvwl=None, horizon=100)
    for year in (5, 9, 20, 60):
        lives, failed = drawn("scatter", year)
        assert failed.mean() == pytest.approx(result.pf[year], abs=0.004)
        assert f"{failed.sum()} of these 500" in reading("scatter", year)
        assert f"{abs(result.beta[year]):.2f}." in reading("scatter", year)
    at_target = np.quantile(lives, stats.norm.cdf(-2), method="hazen")
    assert claims("scatter")[0] == f"{int(at_target)} years"


def test_a_mild_limit_that_is_obeyed_beats_a_strict_one_that_half_ignore():
    weights, damage = drawn("enforcement", 0.5)
    right, answer = claims("enforcement")
    mild = girder_life(gvwl=350, vr=0)
    assert "mild" in right
    assert f"has {int(girder_life(gvwl=200, vr=0.5))} years" in reading("enforcement", 0.5)
    assert mild > girder_life(gvwl=200, vr=0.5)
    share, even = (int(percent) / 100 for percent in re.findall(r"(\d+)%", answer))
    assert damage[weights > 200].sum() / damage.sum() == pytest.approx(share, abs=0.015)
    assert girder_life(gvwl=200, vr=even - 0.01) > mild > girder_life(gvwl=200, vr=even + 0.01)


def test_many_joints_crack_as_a_series_system():
    joints, independent, correlated = drawn("systems", 1000)
    assert independent == pytest.approx(1 - stats.norm.cdf(3) ** joints, rel=1e-6)
    # Dunnett and Sobel's (1955) integral for equally correlated normal variables
    sound, _ = integrate.quad(
        lambda z: stats.norm.pdf(z) * stats.norm.cdf(3 * math.sqrt(2) - z) ** 1000, -9, 9
    )
    assert correlated[-1] == pytest.approx(1 - sound, rel=1e-4)
    right, answer = claims("systems")
    assert right == f"{independent[-1]:.0%}"
    assert f"the chance is {1 - sound:.0%}" in answer


def test_a_clean_inspection_gains_what_bayes_rule_gives():
    cracks, year = ExampleCracks(inspection.GIRDER), inspection.YEAR
    z = np.linspace(-7, 7, 2001)
    rates = cracks.state.paris_c.from_standard(z)

    def shallower(depth_mm, years):
        """For each C, the chance that the crack is under this depth after so many years."""
        first_mm = cracks.depth_mm(cracks.years_left(depth_mm, rates) + years, rates)
        return stats.norm.cdf(cracks.state.depth_mm.to_standard(first_mm))

    def chance(given_c):
        return np.trapezoid(stats.norm.pdf(z) * given_c, z)

    before = girder_life(crack=1, crack_cov=0.5, adtt=10_000)
    for smallest in (2.0, 15.0):
        after, unseen = inspection.life_after(smallest), shallower(smallest, year)
        sound = np.minimum(unseen, shallower(inspection.GIRDER.flange, after))
        assert 1 - chance(sound) / chance(unseen) == pytest.approx(stats.norm.cdf(-2), rel=0.07)
        gain = int(re.search(r"gains (\d+) years", reading("inspection", smallest))[1])
        assert gain == pytest.approx(after - before - 0.5, abs=0.8)
        assert f"gains {gain} years" in claims("inspection")[1]
        _, depths, ruled_out = drawn("inspection", smallest)
        assert (ruled_out == (depths >= smallest)).all()
    assert claims("inspection")[0].removeprefix("About ") in reading("inspection", 2.0)
    assert inspection.life_after(15) - inspection.life_after(22) < 1


def test_the_surrogate_is_close_where_it_was_trained_and_unsafe_beyond():
    depths, model, surrogate = drawn("surrogate", 13)
    assert model[-1] == pytest.approx(girder_life(crack=13))
    error = np.abs(surrogate / model - 1)[(depths >= 4) & (depths <= 8)].max()
    assert error < 0.02
    assert f"within {error:.1%}" in BY_NAME["surrogate"].text(ENGINE_UNITS).idea[1]
    assert claims("surrogate")[0] == f"About {surrogate[-1] / model[-1]:.0f} times too long"
    assert surrogate[-1] > surrogate[-2]
