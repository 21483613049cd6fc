import json
from dataclasses import replace
from functools import cache

import numpy as np
import pytest
from scipy import stats
from scipy.integrate import quad, solve_ivp
from scipy.optimize import nnls
from scipy.special import ndtri

import spanlife
from spanlife.fatigue.two_cracks import grow
from spanlife.papers.joint import simulation, training
from spanlife.papers.joint.design import latin_hypercube
from spanlife.papers.joint.intensities import tabulated
from spanlife.papers.joint.lives import StoredLives
from spanlife.papers.joint.plane_model import LoneCracks, solved
from spanlife.papers.joint.processes import INTENSITIES, SIZES, Processes
from spanlife.papers.joint.scatter import LoadScatter
from spanlife.papers.joint.scenario import JointScenario
from spanlife.papers.joint.state import JointCracks
from spanlife.papers.joint.study import JOINT
from spanlife.reliability.rare_event import ImportanceSample
from spanlife.structures.finite_strip import Footprint
from spanlife.support.workers import Stage, Workers, generator
from spanlife.traffic.diverted import Diverted
from spanlife.traffic.policy import Policy
from spanlife.views.charts.chart import csv_text

SITE = JOINT.site
chance_over = LoadScatter.of(JointScenario()).chance_over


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
def test_a_table_of_lone_cracks_stands_in_for_solving_them():
    lone = LoneCracks.solved(SITE.section, 12, Workers(1), Stage("Solving"))
    sizes = np.array([0.4, 1.0, 3.0, 9.0])
    assert solved(SITE, sizes, lone) == pytest.approx(solved(SITE, sizes), rel=0.01)


@pytest.mark.slow
def test_beta_is_within_0_05_of_a_simulation_on_the_finite_elements(monkeypatch):
    monkeypatch.setattr(simulation, "SOLVED_DEPTHS", 8)
    inputs = {"flaw": 0.3, "toe_flaw": 2.5, "adtt": 4500, "growth": 0.5, "horizon": 80}
    inputs |= {"flaw_distribution": "weibull", "aspect_mean": 0.5, "paris_cov": 0.5}
    inputs |= {"adtt_distribution": "gumbel", "gvwl": 650, "vr": 0.3}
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


def test_life_goes_inversely_with_paris_c_and_the_s_n_strength_moves_only_its_own_curve():
    usual = spanlife.run("joint", adtt=9000)
    faster = spanlife.run("joint", adtt=9000, paris_mean=2 * usual.inputs["paris_mean"])
    assert faster.life_years == pytest.approx(usual.life_years / 2, rel=1e-3)
    assert faster.curves["beta_sn"] == usual.curves["beta_sn"]
    weaker = spanlife.run("joint", adtt=9000, strength_mean=100)
    assert weaker.beta == usual.beta
    assert weaker.curves["beta_sn"][-1] < usual.curves["beta_sn"][-1] - 1


@pytest.mark.parametrize("factor", [0.3, 2.0, 6.0])
def test_the_scatter_of_the_load_is_that_of_scipys_distributions(factor):
    """A Weibull with a CoV of 1 is exponential."""
    changed = {"paris_distribution": "weibull", "paris_cov": 1, "adtt_distribution": "gumbel"}
    scale = 0.2 * np.sqrt(6) / np.pi
    count = stats.gumbel_r(1 - np.euler_gamma * scale, scale)
    chance, _ = quad(lambda n: count.pdf(n) * 0.5 ** (factor / n), 0.1, 6)
    found = LoadScatter.of(JointScenario(**changed)).chance_over(np.log(factor))
    assert found == pytest.approx(chance, rel=1e-3)


@pytest.mark.parametrize(
    "inputs",
    [{"flaw_cov": 0.3}, {"flaw_distribution": "weibull"}, {"aspect_mean": 0.4, "aspect_cov": 0.3}],
)
def test_the_weighted_lives_give_the_beta_of_lives_grown_from_other_flaws(inputs):
    scenario, model = JointScenario(**inputs), JOINT.load_model()
    z = ndtri(stats.qmc.Sobol(4, rng=generator(0)).random(2048))
    loads = simulation.sampled_loads(SITE, table(), scenario, z).min(axis=1)
    years = np.array([60, 90, 120])
    applied = JOINT.loading(scenario, model).by(years.astype(float))
    grown = -ndtri(chance_over(np.log(loads / applied[:, None])).mean(axis=1))
    assert np.array(JOINT.predict(scenario, model).beta)[years] == pytest.approx(grown, abs=0.02)


@pytest.mark.parametrize(
    "inputs", [{"aspect_distribution": "weibull"}, {"aspect_cov": 0.1, "flaw_cov": 0.1}]
)
def test_flaws_that_the_stored_lives_do_not_cover_go_to_the_simulation(inputs):
    with pytest.raises(spanlife.InputError, match="Use the simulation"):
        spanlife.run("joint", **inputs)


@pytest.mark.parametrize(("vr", "growth"), [(0, 0), (0.3, 0), (0.1, 0.8)])
def test_under_a_limit_the_load_follows_the_third_moments_of_the_weights_that_cross(vr, growth):
    """Stress goes with weight, so the load is a sum over classes of a constant times Σ w³, which
    `Diverted` gives in closed form. The constants are positive, and are found without growth."""
    traffic, model = SITE.lane_traffic, JOINT.load_model()

    def cubes(limit, vr, factor):
        each = (traffic.fleet_of(kind) for kind in traffic.classes)
        crossing = (Diverted.of(one, [Policy(limit, vr)], np.array([factor])) for one in each)
        return np.array([one.crossing[3].item() for one in crossing])

    def load_in_year_51(**inputs):
        loading = JOINT.loading(JointScenario(**inputs), model)
        return np.diff(loading.by(np.array([50.0, 51.0]))).item()

    limits = np.geomspace(100, 1200, 12)
    by_limit = np.array(
        [cubes(limit, 0, 1.0) / load_in_year_51(gvwl=limit, vr=0) for limit in limits]
    )
    constants, _ = nnls(by_limit, np.ones(limits.size))
    for limit in (250, 440, 700):
        expected = cubes(limit, vr, 1 + growth / 2) @ constants
        assert load_in_year_51(gvwl=limit, vr=vr, growth=growth) == pytest.approx(
            expected, rel=0.01
        )


def test_a_limit_that_everyone_breaks_is_no_limit_and_a_laxer_one_never_helps():
    def run(**inputs):
        return spanlife.run("joint", adtt=10_000, horizon=200, **inputs)

    free, broken = run(growth=0.3), run(growth=0.3, gvwl=300, vr=1)
    assert broken.beta == pytest.approx(free.beta)
    assert broken.curves["beta_sn"] == pytest.approx(free.curves["beta_sn"])
    for laxer in (
        [run(gvwl=limit) for limit in (100, 300, 301, 600, 1200, None)],
        [run(gvwl=400, vr=vr) for vr in (0, 0.1, 0.5, 1)],
    ):
        for name in ("beta", "beta_sn"):
            assert (np.diff([one.columns()[name] for one in laxer], axis=0) < 1e-9).all()


def test_growth_lowers_a_years_load_only_under_a_limit_that_comes_with_a_warning():
    model, falling = JOINT.load_model(), []
    for limit in range(100, 1200, 25):
        scenario = JointScenario(gvwl=limit, vr=0, growth=1, horizon=200)
        if (np.diff(JOINT.loading(scenario, model).by(np.arange(201.0)), 2) < 0).any():
            falling.append(spanlife.run("joint", **scenario.values()))
    assert falling
    assert all("faster growth can even look safer" in one.warnings[0] for one in falling)
    assert not spanlife.run("joint", gvwl=600).warnings


def test_the_life_alone_is_that_of_the_whole_result():
    scenario, model = JointScenario(gvwl=700, growth=0.4), JOINT.load_model()
    result = JOINT.predict(scenario, model)
    assert JOINT.output(scenario, model) == result.life_years
    assert JOINT.output(scenario, model, 90) == result.beta[90]
    assert JOINT.output(scenario.replace(horizon=20), model) == np.inf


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
    assert (median / 2.5e-13 / 2e6) ** (1 / 3) == pytest.approx(135, rel=0.1)
