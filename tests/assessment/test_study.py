"""The assessment as a study: sweeps, stored requests and the check by full simulation."""

import numpy as np
import pytest

import spanlife
from spanlife.api import assessment_on
from spanlife.assessment import study
from spanlife.compute.requests import SimulationRequest
from spanlife.sites.example import EXAMPLE_SITE
from spanlife.support.workers import Workers

TWO_WAY = {"lanes": [{"direction": 1}, {"direction": -1}], "bridge": {"spans_m": [20, 25]}}


def test_a_sweep_gives_the_weakest_details_life_at_each_point(site_file):
    site = site_file({"name": "Strong", "modulus_m3": 0.03}, {}, opened=2015)
    sweep = spanlife.sweep("assessment", {"gvwl": [250, 400, None]}, site=site)
    lives = [point.life_years for point in sweep.points]
    each = [spanlife.assess(site, **point.values).details[1] for point in sweep.points]
    assert lives == [detail.reliability.life_years for detail in each]
    assert lives[0] > lives[1] > lives[2] > 0


def test_the_full_simulation_agrees_with_the_spectrum(site_file, monkeypatch):
    monkeypatch.setattr(study, "MOST_TRUCKS_A_YEAR", 3000)
    site = site_file({"at_m": 15, "modulus_m3": 0.017}, volume_growth=2, fleet="Sichuan", **TWO_WAY)
    inputs = {"site": site, "gvwl": 500, "vr": 0.3, "growth": 0.5, "horizon": 60}
    fast = spanlife.run("assessment", **inputs)
    full = spanlife.run("assessment", method="simulation", **inputs)
    assert full.simulation.life_low < fast.life_years < full.simulation.life_high
    np.testing.assert_allclose(full.beta, fast.beta, atol=0.03)
    assert full.curves["eurocode_damage"][-1] == pytest.approx(
        fast.curves["eurocode_damage"][-1], rel=0.02
    )


def test_a_stored_request_gives_the_same_simulation_on_any_number_of_workers(site_file):
    assessment = assessment_on(site_file(opened=2020, adtt=20))
    request = SimulationRequest.of(assessment, assessment.scenario({"horizon": 3}), 7, 10_000)
    stored = SimulationRequest.model_validate_json(request.model_dump_json())
    assert stored.run(Workers(count=1)) == request.run(Workers(count=2))


def test_a_site_with_no_reliability_says_what_it_needs(site_file):
    with pytest.raises(spanlife.InputError, match="no detail has a reliability over time"):
        spanlife.run("assessment", site=site_file({"at_m": None, "truck_range_mpa": 30}))


def test_an_assessment_of_a_year_to_come_is_called_a_what_if():
    site = EXAMPLE_SITE.changed(year=2045)
    assert "future_assessment" in [
        one.code for one in spanlife.assess(site).notices if one.decisive
    ]
