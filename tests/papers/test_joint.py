import json
from dataclasses import replace
from functools import cache

import numpy as np
import pytest
from scipy.integrate import solve_ivp
from scipy.special import ndtri

import spanlife
from spanlife.fatigue.two_cracks import grow
from spanlife.papers.joint import simulation, training
from spanlife.papers.joint.design import latin_hypercube
from spanlife.papers.joint.intensities import tabulated
from spanlife.papers.joint.lives import StoredLives
from spanlife.papers.joint.loading import chance_over
from spanlife.papers.joint.plane_model import solved
from spanlife.papers.joint.processes import INTENSITIES, SIZES, Processes
from spanlife.papers.joint.scenario import JointScenario
from spanlife.papers.joint.site import PARIS_MEDIAN
from spanlife.papers.joint.state import JointCracks
from spanlife.papers.joint.study import JOINT
from spanlife.reliability.rare_event import ImportanceSample
from spanlife.structures.finite_strip import Footprint
from spanlife.support.workers import generator
from spanlife.views.charts.chart import csv_text

SITE = JOINT.site


@cache
def processes():
    return Processes.from_arrays(SITE, JOINT.load_model().arrays)


@cache
def table():
    return tabulated(SITE, processes(), shielding=True)


@pytest.mark.parametrize(
    "flaws",
    [[0.15, 0.24, 0.15, 0.24], [0.02, 0.01, 0.4, 2.0], [3.0, 4.0, 0.05, 0.1], [0.3, 0.2, 0.1, 0.5]],
)
def test_the_integrator_is_within_half_a_percent_of_scipys(flaws):
    """Scipy works on the processes themselves, so this tests the table too."""

    def rates(_, logs):
        sizes = np.exp(logs)
        driving = processes().at(np.minimum(sizes, [16, 200, 16, 200])[None])[0]
        return np.maximum(driving * np.repeat(SITE.stresses, 2), 0) ** 3 / sizes

    def fails(_, logs):
        return (logs - np.log([16, 200, 16, 200])).max()

    fails.terminal = True
    peer = solve_ivp(rates, [0, 100], np.log(flaws), events=fails, rtol=1e-6, dense_output=True)
    loads, paths = grow(
        table(), np.array([flaws]), SITE.stresses, SITE.critical_mm, np.array([0.5])
    )
    assert loads.min() == pytest.approx(peer.t[-1], rel=0.005)
    assert paths[0, 0] == pytest.approx(peer.sol(peer.t[-1] / 2), abs=0.03)


def test_the_processes_match_new_finite_element_runs_small_cracks_included():
    sizes = np.vstack([latin_hypercube(SITE, 16, generator(99)), [[0.1, 0.2, 0.03, 0.04]]])
    errors = abs(processes().at(sizes) / [solved(SITE, row) for row in sizes] - 1)
    assert np.quantile(errors, 0.95) < 0.02
    assert errors[-1].max() < 0.02


@pytest.mark.slow
def test_beta_is_within_0_05_of_a_simulation_on_the_finite_elements(monkeypatch):
    monkeypatch.setattr(simulation, "SOLVED_DEPTHS", 8)
    inputs = {"flaw": 0.3, "toe_flaw": 2.5, "adtt": 3000, "growth": 0.5, "horizon": 80}
    fast = spanlife.run("joint", **inputs)
    full = spanlife.run("joint", method="simulation", samples=60_000, **inputs)
    for name in ("beta", "beta_toe", "beta_root"):
        ours, theirs = (np.array(result.columns()[name]) for result in (fast, full))
        resolved = abs(theirs) < 2
        assert resolved.sum() > 30
        assert ours[resolved] == pytest.approx(theirs[resolved], abs=0.05)
    assert fast.mode_shares == pytest.approx(full.mode_shares, abs=0.02)


def test_the_stored_lives_reach_the_rare_flaws_that_set_the_early_years():
    """Against lives drawn about the largest flaws that the sliders allow, and weighted back."""
    scenario, years = JointScenario(flaw=0.5, toe_flaw=3), np.array([7.0, 10, 13])
    sample = ImportanceSample.about(
        np.array([[2.5, 0, -1.5, 0], [0, 0, 0, 0]]), 20_000, generator(0)
    )
    loads = simulation.sampled_loads(SITE, table(), scenario, sample.points).min(axis=1)
    applied = JOINT.loading(scenario, JOINT.load_model()).by(years)
    pf = sample.probability(chance_over(np.log(loads / applied[:, None])))
    beta = np.array(spanlife.run("joint", flaw=0.5, toe_flaw=3).beta)[years.astype(int)]
    assert beta == pytest.approx(-ndtri(pf), abs=0.05)


@pytest.mark.parametrize(("flaw", "toe_flaw"), [(0.05, 0.5), (0.15, 1), (0.5, 3)])
def test_the_tabulated_pf_gives_the_beta_of_summing_life_by_life(flaw, toe_flaw):
    lives = StoredLives.of(JOINT.load_model(), JointScenario(flaw=flaw, toe_flaw=toe_flaw))
    applied, loads = np.geomspace(1e-3, 10, 23), lives.sample.loads.min(axis=1)
    summed = chance_over(np.log(loads / applied[:, None])) @ lives.weights
    resolved = abs(ndtri(summed)) < 5
    assert resolved.sum() > 8
    assert ndtri(lives.pf(applied)[0, resolved]) == pytest.approx(ndtri(summed[resolved]), abs=0.01)


def test_life_goes_inversely_with_traffic_and_the_joint_is_no_safer_than_either_crack():
    usual, busy = spanlife.run("joint"), spanlife.run("joint", adtt=4522)
    assert busy.life_years == pytest.approx(usual.life_years / 2, rel=1e-3)
    either = np.minimum(usual.curves["beta_toe"], usual.curves["beta_root"])
    assert (usual.beta <= either).all()
    assert sum(usual.mode_shares.values()) == pytest.approx(1)


def test_without_shielding_the_root_does_not_know_of_the_toe():
    def root(**inputs):
        return spanlife.run("joint", **inputs).curves["beta_root"][100]

    assert root(shielding="off", toe_flaw=3) == pytest.approx(root(shielding="off"), abs=0.01)
    assert root(toe_flaw=3) > root(shielding="off") + 0.05


@pytest.mark.parametrize(("flaw", "toe_flaw"), [(0.05, 0.5), (0.15, 1), (0.5, 3), (0.5, 0.5)])
def test_the_weighted_lives_start_from_the_scenarios_flaws(flaw, toe_flaw):
    scenario, model = JointScenario(flaw=flaw, toe_flaw=toe_flaw), JOINT.load_model()
    cracks = JointCracks.in_year(StoredLives.of(model, scenario), JOINT.loading(scenario, model), 0)
    depths, lengths = cracks.sizes_mm.T
    assert depths @ cracks.weights == pytest.approx([flaw * toe_flaw, flaw], rel=0.06)
    assert (depths / lengths) @ cracks.weights == pytest.approx([0.62, 0.62], rel=0.06)


def own_table(rows=400, factor=1.0):
    design = JOINT.design(rows, 0)
    found = factor * processes().at(np.array([design[name] for name in SIZES]).T)
    return design | dict(zip(INTENSITIES, found.T.tolist(), strict=True))


@pytest.mark.slow
def test_a_users_own_table_makes_the_model(command, tmp_path, monkeypatch):
    """Intensities a tenth higher shorten every life by 1.1³."""
    monkeypatch.setattr(training, "LIVES", 4096)
    assert command("design", "joint", "--design-size", 400)[1] == csv_text(JOINT.design(400, 0))
    file = tmp_path / "own.csv"
    file.write_text(csv_text(own_table(factor=1.1)).replace(",", ";").replace(".", ","), "utf-16")
    name = json.loads(command("train", "joint", "--table", file, "--json")[1])["model"]
    result = spanlife.run("joint", model=name)
    assert result.life_years == pytest.approx(spanlife.run("joint").life_years / 1.1**3, rel=0.02)
    assert "own intensities" in result.warnings[0]


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        (lambda t: t.pop("root_k_surface"), "lacks the columns root_k_surface"),
        (
            lambda t: t["toe_k_deepest"].__setitem__(3, "NaN"),
            "line 5: toe_k_deepest must be a finite",
        ),
        (
            lambda t: t["root_k_deepest"].__setitem__(0, ""),
            "line 2: root_k_deepest must be a finite",
        ),
        (lambda t: t["toe_depth_mm"].__setitem__(0, 17), "line 2: toe_depth_mm must be over 0"),
        (lambda t: t.update({k: v[:20] for k, v in t.items()}), "has 20 rows, and needs 200"),
        (lambda t: t.update(toe_depth_mm=[1.0] * 220), "cracks under 0.05 mm deep"),
        (lambda t: t.update(own_table(220, factor=0.0316)), "must be in MPa√mm"),
        (lambda t: t.update(toe_k_deepest=[0.0] * 220), "has toe_k_deepest at 0 times"),
    ],
)
def test_a_faulty_table_is_refused_with_its_cause(command, tmp_path, change, cause):
    columns = own_table(220)
    change(columns)
    (tmp_path / "own.csv").write_text(csv_text(columns))
    code, _, err = command("train", "joint", "--table", tmp_path / "own.csv")
    assert (code, err.count("\n")) == (2, 1)
    assert cause in err


def test_the_nominal_stress_is_read_24_mm_from_the_weld():
    """A point 24 mm from the root is where the root of a weld 48 mm wider would be."""
    deck = replace(SITE.deck.deck, ribs=3)
    wider = replace(deck, weld_mm=deck.weld_mm + 48)
    wheel, middle = Footprint(0.6, 0.2), np.array([1.75])
    nominal = deck.surfaces(terms=20, from_weld_mm=SITE.nominal_distance_mm).under(wheel, middle)
    assert nominal == pytest.approx(wider.surfaces(terms=20).under(wheel, middle))
    assert abs(nominal).max() < abs(deck.surfaces(terms=20).under(wheel, middle)).max()


def test_crack_growth_and_the_s_n_curve_give_the_weld_about_one_strength():
    """So their lives differ by the slope under the knee, as the validation says."""
    lives = StoredLives.of(JOINT.load_model(), JointScenario())
    median = np.quantile(
        lives.sample.loads.min(axis=1), 0.5, weights=lives.weights, method="inverted_cdf"
    )
    assert (median / PARIS_MEDIAN / 2e6) ** (1 / 3) == pytest.approx(135, rel=0.1)
