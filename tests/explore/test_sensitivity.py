"""Sobol's indices, the rule for what falls short, the tornado, and the girder in batches."""

import json
import math

import numpy as np
import pytest
from SALib.analyze import sobol
from SALib.sample import sobol as sampling

import spanlife
from spanlife.explore.response import Response, variables
from spanlife.explore.sensitivity import Design, sensitivity
from spanlife.explore.tornado import tornado
from spanlife.papers.catalogue import STUDIES
from spanlife.papers.girder.study import GIRDER
from spanlife.support.units import ENGINE_UNITS
from spanlife.support.workers import Workers
from spanlife.views.charts.explore import tornado_chart
from tests.support.formulas import response

CUBE = dict.fromkeys("xyz", (-math.pi, math.pi))


def indices(formula, over, samples=1024, years=None):
    asked = response(formula)
    return sensitivity(asked, Design.of(asked, over, samples, 0, years), Workers(count=1))


def test_the_indices_are_those_of_the_ishigami_function():
    """The closed form is from Ishigami and Homma (1990), with a = 7 and b = 0.1."""
    found = indices(
        lambda s: 50 + math.sin(s.x) * (1 + 0.1 * s.z**4) + 7 * math.sin(s.y) ** 2, CUBE, 4096
    )
    of_x, of_y, of_xz = (1 + 0.1 * math.pi**4 / 5) ** 2 / 2, 49 / 8, 0.01 * math.pi**8 * 8 / 225
    total = of_x + of_y + of_xz
    known = {"first_order": (of_x, of_y, 0), "total": (of_x + of_xz, of_y, of_xz)}
    for kind, variances in known.items():
        for name, variance in zip("xyz", variances, strict=True):
            low, high = getattr(found, f"{kind}_interval")[name]
            assert getattr(found, kind)[name] == pytest.approx(variance / total, abs=0.01)
            assert low <= variance / total <= high < low + 0.15


def test_the_girders_indices_are_salibs():
    over = {"adtt": (2500, 6000), "crack": (6, 11), "gvwl": (350, 700)}
    problem = {"num_vars": 3, "names": [*over], "bounds": [*over.values()]}
    rows = sampling.sample(problem, 256, calc_second_order=False, seed=1).tolist()
    lives = [spanlife.run("girder", **dict(zip(over, row, strict=True))).life_years for row in rows]
    theirs = sobol.analyze(problem, np.array(lives), calc_second_order=False, seed=1)
    ours = spanlife.sensitivity("girder", over)
    assert list(ours.first_order.values()) == pytest.approx(theirs["S1"], abs=0.03)
    assert list(ours.total.values()) == pytest.approx(theirs["ST"], abs=0.03)


@pytest.mark.parametrize("year", [None, 0, 20])
@pytest.mark.parametrize("seed", [0, 1])
def test_the_girder_in_a_batch_is_the_girder_one_at_a_time(shipped, seed, year):
    rng, parameters = np.random.default_rng(seed), variables(GIRDER.scenario_type)
    ranges = {name: (one.low, one.high) for name, one in parameters.items()}
    ranges |= {"crack": (0.6, 14), "flange": (15, 40), "half_width": (210, 600)}
    ranges |= {"paris_c": (5e-13, 1e-11), "target_beta": (0.5, 3.5)}
    varied = [name for name in ranges if not seed or rng.random() < 0.5]
    cases = {name: rng.uniform(*ranges[name], 60) for name in varied}
    asked = Response(GIRDER, GIRDER.scenario({"horizon": 100, "gvwl": None}), shipped, year)
    singly = [asked.at(**{name: cases[name][row] for name in cases}) for row in range(60)]
    assert asked.over(cases) == pytest.approx(singly, rel=0.004, abs=0.004)
    assert len({round(one, 1) for one in singly}) > 10


def test_the_rule_is_the_box_that_falls_short():
    found = indices(lambda s: 10 if s.x > 1 and s.z < -0.5 else 30 + s.y, CUBE, years=20)
    rule = found.shortfall.rule
    assert [(one.parameter, one.side) for one in rule.conditions] == [("x", "over"), ("z", "under")]
    assert [one.value for one in rule.conditions] == pytest.approx([1, -0.5], abs=0.11)
    assert min(rule.precision, rule.coverage) > 0.92
    share = (math.pi - 1) * (math.pi - 0.5) / (2 * math.pi) ** 2
    assert found.shortfall.share == pytest.approx(share, abs=0.01)


def test_a_rule_says_how_often_it_is_right():
    found = indices(lambda s: 20 + s.x + 0.01 * s.z, CUBE, years=20)
    (only,) = found.shortfall.rule.conditions
    assert (only.parameter, only.side, only.value) == ("x", "under", 0)
    diagonal = indices(lambda s: 20 + s.x + s.y, CUBE, years=20)
    rule, cases = diagonal.shortfall.rule, {n: np.array(v) for n, v in diagonal.cases.items()}
    meets = np.all([one.holds(cases) for one in rule.conditions], axis=0)
    assert rule.precision == pytest.approx((cases["x"] + cases["y"] < 0)[meets].mean(), abs=0.03)
    assert rule.precision < 0.95


def test_a_whole_number_takes_each_of_its_values_equally_often():
    found = indices(lambda s: 20 + s.n, {"n": (0, 3)}, 64)
    assert sorted(found.cases["n"]) == sorted([0, 1, 2, 3] * 16)


def test_lives_past_the_horizon_are_counted_and_said_first(command):
    words = "sensitivity", "girder", "--over=crack=1:9", "--samples=64"
    found = json.loads(command(*words, "--json")[1])
    edge = spanlife.solve("girder", "crack", 50).value
    assert found["beyond_horizon"] == pytest.approx((edge - 1) / 8, abs=0.02)
    assert "passes the horizon of 50 years" in found["warnings"][0]
    assert None in found["outputs"]
    assert "the life, counted up to 50 years," in command(*words)[1].partition("\n")[0]
    assert json.loads(command(*words, "--year=20", "--json")[1])["beyond_horizon"] == 0


def test_an_output_that_does_not_vary_has_no_indices(command, tmp_path):
    words = "sensitivity", "girder", "--over=crack=0.6:0.7", "--samples=32"
    found = json.loads(command(*words, "--json")[1])
    assert (found["total"], found["beyond_horizon"]) == ({"crack": None}, 1)
    assert "does not vary" in command(*words, "--chart", tmp_path / "chart.html")[1]


@pytest.mark.parametrize("study", STUDIES)
def test_every_study_is_ranked_and_has_a_tornado(study, command, tmp_path):
    name, ends = {"cable": ("corrosion", "1:1.4"), "deck": ("strength_gain", "0:9")}.get(
        study, ("adtt", "1500:3000" if study in ("girder", "limit", "joint") else "900:1400")
    )
    year = ["--year=90"] * (study == "growth")
    words = f"--over={name}={ends}", "--samples=32", "--chart", tmp_path / "chart.html", *year
    found = json.loads(command("sensitivity", study, *words, "--json")[1])
    assert found["total"][name] == pytest.approx(1, abs=0.3)
    chosen = STUDIES[study]
    asked = Response.of(chosen, chosen.scenario({}), chosen.find_model(), year=20)
    assert json.loads(tornado_chart(asked, ENGINE_UNITS).figure_json())["data"]


def test_the_tornado_moves_each_input_by_a_tenth_and_ranks_them():
    found = tornado(response(lambda s: 30 + 2 * s.x + 50 * s.y**2, y=1.15, z=0))
    assert (found.centre, found.left_out) == (pytest.approx(98.125), ["z"])
    assert [one.name for one in found.swings] == ["y", "x"]
    assert found.swings[0][1:] == (pytest.approx(32 + 50 * 1.035**2), math.inf)


def test_the_workers_change_no_index(scheduler, monkeypatch):
    asked = "joint", {"adtt": (1500, 4000), "flaw": (0.1, 0.3)}
    here = spanlife.sensitivity(*asked, samples=128, year=50)
    monkeypatch.setenv("SPANLIFE_SCHEDULER", scheduler)
    assert spanlife.sensitivity(*asked, samples=128, year=50) == here


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("--over trucks=1:2", "choose from gvwl, vr"),
        ("--over adtt=3000:3000", "the range must rise, within 100 to 10000"),
        ("--over adtt=3000", "must be FROM:TO"),
        ("--over adtt=1:5000", "must be a number from 100 to 10000"),
        ("--over gvwl=300:none", "the range must rise"),
        ("--over crack=5:30", "at crack=30: crack=30.0: must be a number from 0.6 to 22.2"),
        ("--over vr=0:1 --samples 1000", "must be one of 32, 64"),
        ("--over vr=0:1 --samples 1048576", "from 32 to 8,192"),
        ("--over vr=0:1 --years 60", "must be from 0 to the horizon, 50"),
        ("--over vr=0:1 --year 60", "year=60: must be a whole number from 0 to 50"),
    ],
)
def test_a_bad_request_is_refused_with_what_is_allowed(command, words, cause):
    code, out, err = command("sensitivity", "girder", *words.split())
    assert (code, out) == (2, "")
    assert cause in err


def test_a_sweep_takes_four_parameters_and_keeps_its_curves(command, tmp_path):
    over = {"gvwl": [300, 400], "vr": [0, 0.2], "crack": [6, 8, 9], "adtt": [2000, 3000]}
    swept = spanlife.sweep("girder", over, curves=True)
    for part in swept.slices():
        for point in part.points[::3]:
            assert (part.inputs["crack"], part.inputs["adtt"]) == (
                point.values["crack"],
                point.values["adtt"],
            )
            assert point.beta == spanlife.run("girder", **point.values).beta
    words = [f"--over={name}={','.join(map(str, values))}" for name, values in over.items()]
    out = command("sweep", "girder", *words, "--curves", "--csv", "--chart", tmp_path / "c.html")[1]
    assert (len(out.splitlines()), "beta_50" in out) == (25, True)
    assert (tmp_path / "c.html").read_text("utf-8").count("<h2>Life over") == 6
