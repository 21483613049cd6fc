"""The cable study's random variables and sizes."""

import numpy as np
import pytest

import spanlife
from spanlife.papers.cable.loads import LoadModel
from spanlife.papers.cable.members import Case, Kind
from spanlife.papers.cable.scenario import CableScenario
from spanlife.papers.cable.search import LimitStates
from spanlife.papers.cable.site import EXAMPLE_SITE, SHARED, bridge_of
from spanlife.papers.cable.study import CABLE
from spanlife.structures.suspension import Properties
from spanlife.structures.suspension_model import respond
from spanlife.study.study import Unserved
from spanlife.study.trained import NeedsTraining
from spanlife.support.errors import InputError
from spanlife.support.workers import generator


def test_every_trained_input_makes_another_bridge():
    changed = [
        CableScenario(**{name: one.high if one.is_number else "lognormal"})
        for name, one in CableScenario.parameters().items()
        if one.trained
    ]
    fingerprints = {CABLE.built_for(scenario).fingerprint for scenario in changed}
    assert len(fingerprints - {CABLE.fingerprint}) == len(changed) > 15


def test_a_property_has_the_mean_scatter_and_distribution_that_it_is_given():
    """A Gumbel variable's skewness is 1.14."""
    scenario = CableScenario(
        surfacing_mean=70, surfacing_cov=0.15, surfacing_distribution="gumbel", cable_area_cov=0.08
    )
    shared = generator(0).standard_normal((40_000, len(SHARED)))
    drawn = Properties(*bridge_of(scenario).properties(shared).T)
    surfacing = drawn.surfacing_kn_m
    assert (surfacing.mean(), surfacing.std()) == pytest.approx((70, 10.5), rel=0.02)
    assert (((surfacing - 70) / 10.5) ** 3).mean() == pytest.approx(1.14, abs=0.15)
    assert drawn.cable_area_m2.std() == pytest.approx(0.08 * 0.363, rel=0.02)


def test_a_changed_bridge_pulls_wl2_over_8f():
    bridge = bridge_of(CableScenario(span=900, sag=75, hanger_area=5000)).structure
    weight = 1.3 * 1.2 * 78.5 + 55 + 0.363 * 78.5 * (1 + 8 / 3 * (75 / 900) ** 2)
    whole = np.zeros((1, 65), dtype=bool)
    found = respond(bridge, np.array([bridge.mean]), np.zeros((1, 65)), whole, whole)
    slope = np.diff(bridge.cable_height_m) / (900 / 64)
    assert found.cable_kn[0] / np.hypot(1, slope) == pytest.approx(weight * 900**2 / (8 * 75))
    assert bridge.dead_pull_kn == pytest.approx(weight * 900**2 / (8 * 75))
    assert bridge.hanger_dead_stress_mpa == pytest.approx((1.3 * 1.2 * 78.5 + 55) * 900 / 64 / 5)


def test_a_weaker_bridge_has_a_lower_beta():
    cases = [Case(EXAMPLE_SITE.members.middle_hanger), Case(EXAMPLE_SITE.members.of(Kind.CABLE)[0])]

    def betas(**inputs):
        loads = LoadModel.observed(bridge_of(CableScenario(**inputs)), 4, generator(0))
        return LimitStates(loads, 1.0, 1.0).design_points(cases).beta

    hanger, cable = betas()
    assert (betas(span=950) < [hanger - 0.5, cable - 2]).all()
    assert (betas(wire_strength_mean=1570) < [hanger - 0.5, cable - 1]).all()
    assert betas(sag=70)[1] < cable - 1
    assert betas(hanger_area=5000)[0] < hanger - 1
    assert betas(hanger_strength_cov=0.2)[0] < hanger - 1
    assert betas(model_factor_cov=0.1)[1] < cable - 1


def test_weaker_hangers_are_instant_and_act_as_that_much_corrosion():
    """Eq. 8 leaves 0.76 of the strength at 20 years, and 0.996 when new."""
    weaker = spanlife.run("cable", hanger_strength_mean=0.76 / 0.996, horizon=10)
    assert weaker.beta[0] == pytest.approx(spanlife.run("cable").beta[20])


def test_the_shipped_model_answers_for_nothing_that_it_was_not_trained_on():
    with pytest.raises(Unserved, match="trained down to 31%"):
        spanlife.run("cable", hanger_strength_mean=0.8, corrosion=1.5)
    with pytest.raises(NeedsTraining, match="spanlife train cable --set span=900"):
        spanlife.run("cable", span=900)
    with pytest.raises(InputError, match="from 70 to 105 m"):
        spanlife.run("cable", method="simulation", sag=40)
