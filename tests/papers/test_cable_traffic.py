"""The cable study's count of trucks, weight limit and violators."""

import numpy as np
import pytest

import spanlife
from spanlife.papers.cable.equivalent import equivalent_weights
from spanlife.papers.cable.grid import Grid
from spanlife.papers.cable.members import Kind
from spanlife.papers.cable.scenario import CableScenario
from spanlife.papers.cable.simulation import simulate
from spanlife.papers.cable.site import EXAMPLE_SITE
from spanlife.papers.cable.study import CABLE
from spanlife.reliability.gumbel import Gumbel
from spanlife.structures.deflection_theory import influence_lines
from spanlife.support.workers import Workers, generator
from spanlife.traffic.policy import Policy
from spanlife.traffic.weights import crossing_weights
from spanlife.views.sentences.studies import wording_of


def beta(**inputs):
    return np.array(CABLE.predict(CableScenario(**inputs), CABLE.load_model()).beta)


def test_exponential_moments_are_integrals_of_the_density():
    crossing, tilts = (
        crossing_weights(EXAMPLE_SITE.traffic.fleet, 300.0, 0.2),
        np.array([-0.05, 0.01]),
    )
    weights = np.arange(0.05, 1200, 0.1)
    integrals = 0.1 * np.exp(np.outer(tilts, weights)) @ crossing.density(weights)
    assert crossing.exponential_moments(tilts) == pytest.approx(integrals, rel=1e-4)


def test_cars_take_the_places_of_the_trucks_that_are_turned_away():
    traffic, policy = EXAMPLE_SITE.traffic.with_trucks(0.3), Policy(250.0, 0.2)
    counts, weights = crossing_weights(traffic.fleet, 250.0, 0.2).class_moments(1)[:, 1:]
    assert traffic.turned_away(policy, np.ones(1)) == pytest.approx(
        1 - counts.sum() / 0.3, abs=2e-3
    )
    cars = 1 - counts.sum()
    length = 20 + 2.7 * cars + counts @ [sum(k.axle_spacings_m) for k in traffic.fleet.classes[1:]]
    stations = EXAMPLE_SITE.structure.stations_m
    days = [traffic.snapshots(stations, generator(0, day), policy).mean() for day in range(10)]
    assert np.mean(days) == pytest.approx(
        4 * (40 * cars + weights.sum()) / length * 820 / 64, rel=0.015
    )


@pytest.mark.slow
def test_the_equivalent_weight_is_that_of_simulated_queues():
    """For the middle hanger and the main cable. An error of 0.075 in the weight would move the
    system's β by 0.1, and 600 days leave a sampling error of about 0.025."""
    stations = EXAMPLE_SITE.structure.stations_m
    lines = influence_lines(EXAMPLE_SITE.structure, stations)
    both = np.column_stack([lines.hanger_kn_m, lines.pull_kn])

    def worst(scenario):
        traffic, rng = EXAMPLE_SITE.traffic.with_trucks(scenario.truck_share), generator(0)
        days = (traffic.snapshots(stations, rng, scenario.policy) for _ in range(600))
        yearly = Gumbel.fitted(np.array([(day @ both).max(axis=0) for day in days])).largest_of(250)
        return yearly.mode + np.euler_gamma * yearly.scale

    usual = worst(CableScenario())
    for scenario in (CableScenario(adtt=14_400), CableScenario(gvwl=300, vr=0.02)):
        expected = equivalent_weights(EXAMPLE_SITE, scenario, np.array(0.0))
        ratio = worst(scenario) / usual
        assert ratio == pytest.approx(expected[[Kind.HANGER, Kind.CABLE]], abs=0.075)


@pytest.mark.slow
def test_the_surrogate_is_within_0_1_of_the_simulation_under_a_limit_and_growth():
    scenario, year = CableScenario(adtt=9600, gvwl=300, vr=0.02, growth=1), np.array([26.0])
    grid = Grid(scenario.strength(year), scenario.weight(year))
    site = EXAMPLE_SITE.with_trucks(scenario.truck_share)
    full = simulate(site, grid, 0, 640, Workers(), policy=scenario.policy).system_beta[0, 0]
    assert beta(**scenario.values())[26] == pytest.approx(full[0], abs=0.1)


@pytest.mark.parametrize("seed", range(4))
def test_more_trucks_more_violators_and_a_higher_limit_never_raise_beta(seed):
    rng = generator(seed)
    inputs = {
        "adtt": rng.uniform(400, 20_000),
        "gvwl": rng.uniform(100, 700),
        "vr": rng.random() ** 4,
    }
    inputs |= {"growth": rng.random(), "corrosion": 1.5, "worst_hanger": 1 + seed % 2}
    inputs |= {"replace_every": 30, "horizon": 100}
    rising = {
        "adtt": np.geomspace(400, 20_000, 12),
        "gvwl": [*range(100, 1201, 100), None],
        "vr": [0, 0.001, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1],
    }
    for name, values in rising.items():
        betas = [beta(**inputs | {name: value}) for value in values]
        assert np.diff(betas, axis=0).max() < 1e-3, name


def test_traffic_that_is_nearly_the_usual_gives_nearly_its_answer():
    for inputs in ({"adtt": 4801}, {"adtt": 4799}, {"gvwl": 1200}, {"gvwl": 200, "vr": 1}):
        assert beta(**inputs) == pytest.approx(beta(), abs=1e-3)


def test_the_output_is_the_results_own_life_and_beta():
    scenario, model = CableScenario(adtt=9000, gvwl=400, growth=0.5), CABLE.load_model()
    result = CABLE.predict(scenario, model)
    assert CABLE.output(scenario, model) == result.life_years
    assert CABLE.output(scenario, model, 20) == result.beta[20]


def test_the_result_gives_the_share_of_trucks_and_warns_of_those_turned_away():
    def remarks(**inputs):
        result = spanlife.run("cable", **inputs)
        return " ".join(wording_of(CABLE).remarks(CableScenario(**inputs), result))

    assert "Trucks make up 24% of the queues: 9,600 of 40,000" in remarks(adtt=9600)
    assert "Its β is over 4.0" in remarks(gvwl=300)
    assert "turned_away" in [one.code for one in spanlife.run("cable", gvwl=100).notices]


def test_violators_with_no_limit_are_said_to_change_nothing(command):
    _, out, _ = command("run", "cable", "--set", "vr=0.5")
    assert "violation rate does nothing" in " ".join(out.split())
