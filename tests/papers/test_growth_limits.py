"""A posted weight limit and its violators on the concrete span."""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

import spanlife
from spanlife.papers.growth.scenario import GrowthScenario
from spanlife.papers.growth.study import GROWTH
from spanlife.traffic.fleet import WeightMode
from spanlife.traffic.weights import crossing_weights

SITE = GROWTH.site


def beta(**inputs):
    return np.array(spanlife.run("growth", **inputs).beta)


@pytest.mark.parametrize(("gvwl", "vr"), [(350, 0), (350, 0.2), (700, 0.02), (100, 0.5)])
def test_the_damage_goes_with_the_fifth_moment_of_the_weights_that_cross(gvwl, vr):
    """With 0.01 MPa for each kN and one cycle a truck, every cycle is on slope 5."""
    model = GROWTH.load_model()
    arrays = model.arrays
    surface = [0.01 / SITE.stress_factor(40), 0, 0]
    plain = {
        "speeds": arrays["speeds"],
        "surfaces": np.broadcast_to(surface, arrays["surfaces"].shape),
        "spreads": np.ones_like(arrays["spreads"]),
    }
    scenario = GrowthScenario(gvwl=gvwl, vr=vr, growth=1)
    found = GROWTH._damage(scenario, replace(model, arrays=plain))
    fifth = crossing_weights(SITE.fleet, gvwl / 1.99, vr).class_moments(5)[5].sum()
    expected = 1410 * 365 * 0.0199**5 * fifth / 3.56e15
    assert found.damage[-1] @ found.share == pytest.approx(expected, rel=0.005)


@pytest.mark.parametrize("sampling", ["published", "spectrum"])
def test_a_limit_that_all_violate_is_none_and_nobody_violates_the_overload_limit(sampling):
    inputs = {"growth": 0.5, "overload": 40, "sampling": sampling}
    assert beta(gvwl=300, vr=1, **inputs) == pytest.approx(beta(vr=0, **inputs))
    assert beta(gvwl=1200, vr=0.5, **inputs) == pytest.approx(beta(**inputs))


@settings(max_examples=30)
@example({"growth": 1, "gvwl": 275, "vr": 0.1, "adtt": 10_000, "road": "poor"})
@given(
    st.fixed_dictionaries(
        {
            "growth": st.floats(0, 1),
            "gvwl": st.floats(100, 1100),
            "vr": st.floats(0, 0.9),
            "overload": st.none() | st.floats(0, 100),
            "adtt": st.floats(100, 10_000),
            "road": st.sampled_from(["good", "poor"]),
            "sampling": st.sampled_from(["published", "spectrum"]),
        }
    )
)
def test_a_higher_limit_or_more_violators_never_raise_beta(inputs):
    now = beta(**inputs)
    assert (np.diff(now) < 1e-9).all()
    for worse in ({"gvwl": inputs["gvwl"] + 50}, {"gvwl": None}, {"vr": inputs["vr"] + 0.1}):
        assert (beta(**inputs | worse) <= now + 1e-3).all()


@pytest.mark.parametrize("sampling", ["published", "spectrum"])
def test_trucks_of_one_weight_do_their_full_damage_until_they_outgrow_the_limit(sampling):
    """At 1% a year, 500 kN passes 567 kN in year 15."""
    alike = [replace(kind, modes=(WeightMode(1, 500, 0.1),)) for kind in SITE.fleet.classes]
    site = replace(SITE, fleet=replace(SITE.fleet, classes=tuple(alike)))

    study, model = replace(GROWTH, site=site), GROWTH.load_model()
    everywhere = dict.fromkeys(model.card.inputs, (0, 2400))
    model = replace(model, card=model.card.model_copy(update={"inputs": everywhere}))

    def curve(gvwl, vr=0):
        scenario = GrowthScenario(gvwl=gvwl, vr=vr, growth=1, sampling=sampling)
        return np.array(study.predict(scenario, model).beta)[[14, 100]]

    free = curve(None)
    assert curve(567) == pytest.approx([free[0]] * 2, abs=0.01)
    assert curve(567, vr=1) == pytest.approx(free, abs=0.01)


def test_the_page_says_why_a_slider_is_idle_and_what_a_limit_turns_away(command):
    assert "the violation rate changes nothing" in command("run", "growth")[1]
    said = command("run", "growth", "--set=gvwl=900", "--set=overload=25")[1]
    assert "few trucks that the overload limit lets through reach it" in said
    (warning,) = spanlife.run("growth", gvwl=400, growth=1).warnings
    assert "faster growth can even look safer" in warning
