import json
from dataclasses import replace
from itertools import permutations

import numpy as np
import pytest
from scipy.special import ndtr, ndtri

import spanlife
from spanlife.papers.cable import training
from spanlife.papers.cable.grid import FirstOrder, Grid
from spanlife.papers.cable.loads import LoadModel
from spanlife.papers.cable.members import Kind
from spanlife.papers.cable.scenario import CableScenario
from spanlife.papers.cable.search import LimitStates
from spanlife.papers.cable.simulation import simulate
from spanlife.papers.cable.site import EXAMPLE_SITE, SHARED
from spanlife.papers.cable.study import CABLE, CableStudy
from spanlife.papers.cable.tree import Snapshot
from spanlife.support.workers import Workers, generator
from spanlife.views.sentences.studies import wording_of


def small_site(**changes):
    """The same deck on a span of eight segments."""
    mean = EXAMPLE_SITE.structure.mean._replace(cable_area_m2=0.06)._replace(**changes)
    return replace(
        EXAMPLE_SITE,
        structure=replace(
            EXAMPLE_SITE.structure, span_m=102.5, sag_m=10.25, segments=8, backstay_m=30, mean=mean
        ),
        traffic=replace(EXAMPLE_SITE.traffic, road_m_a_day=2000.0),
    )


def test_dense_traffic_has_its_stated_mean_load():
    traffic, stations = EXAMPLE_SITE.traffic, EXAMPLE_SITE.structure.stations_m
    classes = traffic.fleet.classes
    assert sum(kind.share for kind in classes[1:]) == pytest.approx(0.12)
    weight = sum(k.share * mode.share * mode.mean_kn for k in classes for mode in k.modes)
    length = 20 + sum(kind.share * sum(kind.axle_spacings_m) for kind in classes)
    days = [traffic.snapshots(stations, generator(0, day)).mean() for day in range(20)]
    assert np.mean(days) == pytest.approx(4 * weight / length * 820 / 64, rel=0.015)


@pytest.mark.slow
def test_the_surrogate_is_within_0_15_of_the_finite_element_model_new_and_corroded():
    scenario, years = CableScenario(), np.array([24.0, 0.0])
    grid = Grid(scenario.strength(years), np.ones(1))
    band = simulate(EXAMPLE_SITE, grid, 5, 240, Workers()).system_beta
    beta = spanlife.run("cable").beta
    assert band[0, [0, -1], 0] == pytest.approx([beta[24], beta[0]], abs=0.15)


@pytest.mark.slow
def test_search_and_sampling_match_counting_every_sequence_on_a_small_bridge():
    """With like hangers, and with the middle one corroding faster."""
    site, count, year = small_site(), 6000, np.array(30.0)
    rng = generator(1)
    loads, hangers = LoadModel.observed(site, 400, rng), site.members.of(Kind.HANGER).tolist()
    paths = list(permutations(hangers, 3))
    cases = sorted({case for path in paths for case in site.members.cases_along(path)})
    effects = loads.log_effect_table(cases, rng.standard_normal((count, len(SHARED))), 1.0)
    usual = CableScenario(corrosion=1.3)
    strength = float(usual.strength(year))
    grid = Grid(np.array([strength, 0.42]), np.ones(1))
    tables = simulate(site, grid, 0, 2000, Workers(), hangers_differ=True).tables()[0]
    mean, deviation = site.log_limits(strength)
    alike = mean + deviation * rng.standard_normal((count, mean.size))
    for factor in (1, 1.2, 1.7):
        scenario, limits = usual.replace(worst_hanger=factor), alike.copy()
        limits[:, site.members.middle_hanger] += np.log(scenario.worst_strength(year) / strength)
        collapses = np.zeros(count, dtype=bool)
        for path in paths:
            columns = [cases.index(case) for case in site.members.cases_along(path)]
            collapses |= (limits[:, path] < effects[:, columns]).all(axis=1)
        assert collapses.sum() > 100
        assert tables.beta(scenario, year) == pytest.approx(-ndtri(collapses.mean()), abs=0.1)


def test_a_worse_hanger_never_raises_beta_and_acts_only_with_corrosion():
    betas = np.array([spanlife.run("cable", worst_hanger=k).beta for k in (1, 1.01, 1.5, 2, 3)])
    assert (np.diff(betas, axis=0) < 1e-9).all()
    assert betas[1] == pytest.approx(betas[0], abs=0.02)
    assert betas[-1, 26] < betas[0, 26] - 0.5
    calm = spanlife.run("cable", corrosion=0, worst_hanger=3)
    assert calm.beta == spanlife.run("cable", corrosion=0).beta


def test_the_worst_hangers_own_beta_is_that_of_like_hangers_as_corroded():
    worst = spanlife.run("cable", corrosion=0.5, worst_hanger=3).curves["beta_worst_hanger"][30]
    members = CABLE.site.members
    alike = Snapshot.in_year(members, CABLE.load_model(), CableScenario(corrosion=1.5), 30)
    assert worst == pytest.approx(alike.member_beta[members.middle_hanger], abs=0.05)


@pytest.mark.parametrize(("cable_area_m2", "first"), [(0.06, Kind.HANGER), (0.03, Kind.CABLE)])
def test_the_sequences_follow_from_the_structure(cable_area_m2, first):
    site = small_site(cable_area_m2=cable_area_m2)
    states = LimitStates(LoadModel.observed(site, 50, generator(0)), 0.8, 1.0)
    sequences = states.sequences()
    leading = sequences[states.along(sequences).beta.argmin()]
    assert site.members.kind(leading[0]) == first
    assert len(leading) == (1 if first == Kind.CABLE else 3)


def test_the_main_cable_leaves_the_tree_as_the_hangers_age():
    def first_kinds(year):
        snapshot = Snapshot.in_year(CABLE.site.members, CABLE.load_model(), CableScenario(), year)
        return {CABLE.site.members.kind(first) for (first,) in snapshot.after(())}

    assert Kind.CABLE in first_kinds(0)
    assert first_kinds(25) == {Kind.HANGER}


def test_the_sampled_system_lies_by_ditlevsens_bounds():
    """They are first-order, and the sampling is not."""
    arrays = CABLE.load_model().arrays
    upper, lower = np.moveaxis(FirstOrder.from_arrays(arrays).bounds_beta, -1, 0)
    assert (arrays["system_beta"] > lower - 0.1).all()
    assert (arrays["system_beta"] < upper + 0.1).all()


def test_replacement_starts_the_same_curve_again():
    once = spanlife.run("cable", horizon=15)
    renewed = spanlife.run("cable", replace_every=15, horizon=100)
    assert renewed.beta[1:16] == renewed.beta[16:31] == once.beta[1:]
    assert (renewed.life_years, renewed.warnings) == (None, ())
    late = spanlife.run("cable", replace_every=28, horizon=100)
    assert late.life_years == spanlife.run("cable").life_years


def test_beta_falls_with_age_corrosion_and_growth():
    usual = np.array(spanlife.run("cable").beta)
    assert (np.diff(usual) < 0).all()
    assert (spanlife.run("cable", corrosion=1.5).beta < usual).all()
    assert (spanlife.run("cable", growth=1).beta < usual)[2:].all()
    assert (
        spanlife.run("cable").curves["beta_fatigue_alone"]
        == spanlife.run("cable", corrosion=0).beta
    )


def test_past_the_degradation_curves_there_is_no_number(command):
    code, out, err = command("run", "cable", "--set", "horizon=31", "--json")
    assert (code, out) == (2, "")
    assert "give no number for hangers over 30 years old" in err
    result = json.loads(command("run", "cable", "--json")[1])
    assert "over 20 years are extrapolated" in result["warnings"][0]
    assert result["pf"] == pytest.approx(ndtr(-np.array(result["beta"])))


@pytest.mark.parametrize(
    ("inputs", "said"),
    [
        ({}, "Replace the hangers by year 26 "),
        ({"corrosion": 0}, "for at least 30 years without new hangers"),
        ({"replace_every": 20, "horizon": 60}, "every 20 years, the bridge stays within"),
        (
            {"replace_every": 28, "horizon": 60},
            "not enough: the bridge reaches the target risk in year 27",
        ),
    ],
)
def test_the_answer_gives_the_replacement_year(inputs, said):
    assert said in wording_of(CABLE).answer(
        CableScenario(**inputs), spanlife.run("cable", **inputs)
    )


@pytest.mark.slow
def test_a_seed_gives_one_simulation_on_one_worker_on_two_and_on_dask(scheduler):
    study, scenario = CableStudy(small_site()), CableScenario(horizon=30, corrosion=1.5, growth=0.5)
    first, *others = (
        study.simulate(scenario, 3, 80, workers)
        for workers in (Workers(1), Workers(2), Workers(scheduler=scheduler))
    )
    assert others == [first, first]
    assert first.simulation.life_low < first.life_years < first.simulation.life_high


def test_a_newly_trained_model_agrees_with_simulation(monkeypatch):
    scenario = CableScenario(horizon=25, growth=1)
    small = {"WIDEST": scenario, "STARTS": 1, "ROUNDS": 4, "TRAFFIC_DAYS": 400, "BATCHES": 2}
    for name, value in small.items():
        monkeypatch.setattr(training, name, value)
    study = CableStudy(small_site())
    model = study.train(300, 0, Workers())
    assert f"{model.card.held_out.errors_untrained.p95:.3%} without" in model.card.description
    full = study.simulate(scenario, 0, 800, Workers())
    assert study.predict(scenario, model).beta == pytest.approx(full.beta, abs=0.15)
