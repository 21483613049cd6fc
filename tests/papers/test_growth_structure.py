"""Concrete spans of other lengths and sections than the paper's."""

import json
import math

import numpy as np
import pytest

import spanlife
from spanlife.compute.requests import DynamicRequest
from spanlife.papers.growth import quick, training
from spanlife.papers.growth.passages import Passage, good_roads, smooth_and_bumps
from spanlife.papers.growth.scenario import GrowthScenario
from spanlife.papers.growth.study import GROWTH
from spanlife.sites.example import EXAMPLE_SITE
from spanlife.structures.t_beam import TBeam
from spanlife.study.trained import NeedsTraining
from spanlife.support.workers import Workers, generator
from spanlife.traffic.fleet import TruckClass, WeightMode


def built(**sizes):
    return GROWTH.built_for(GrowthScenario(**sizes)).site


def by_parallel_axes(depth, web):
    """The area, the inertia and the modulus at the bars of three rectangles."""
    height = np.array([350, depth - 530, 180])
    area, centre = height * [600, web, 2250], np.cumsum(height) - height / 2
    centroid = area @ centre / area.sum()
    inertia = area @ (height**2 / 12 + (centre - centroid) ** 2)
    return np.array([area.sum(), inertia, inertia / (centroid - 100)])


def test_a_section_of_one_width_is_a_rectangle():
    section = TBeam(900, 300, 300, 100, 300, 200, 0)
    assert section.inertia_mm4 == pytest.approx(300 * 900**3 / 12)
    assert section.modulus_at_bars_mm3 == pytest.approx(300 * 900**2 / 6)


def test_a_section_scales_the_frequency_and_the_stress_at_a_crawl_as_beam_theory_does():
    site = built(span=25, depth=1600, web=300)
    area, inertia, modulus = by_parallel_axes(1600, 300) / by_parallel_axes(2500, 200)
    assert site.beam(25).mass_t_m == pytest.approx(20 * area)
    assert site.beam(25).frequency_hz == pytest.approx(3 * 1.6**2 * math.sqrt(inertia / area))
    point_load = TruckClass("Point", 1, (WeightMode(1, 100, 1),), (0.001,), (0.5, 0.5))
    moments, _ = smooth_and_bumps(
        site, Passage(point_load, 100, 25, 2), good_roads(1, generator(0))
    )
    stress = site.stress_factor(25) * moments.max()
    assert stress == pytest.approx(0.005454 / modulus * 100 * 25 / 4, rel=0.01)


@pytest.mark.parametrize("span", [30, 40])
def test_a_span_next_to_one_of_the_papers_is_nearly_that_one(span):
    near = built(span=span + 0.001)
    assert near.beams[0] == pytest.approx(GROWTH.site.beam(span), rel=1e-4)
    assert near.stress_per_moment[0] == pytest.approx(GROWTH.site.stress_factor(span), rel=1e-4)


@pytest.mark.parametrize("sizes", [{"span": 30}, {"span": 40}, {"depth": 2500}])
def test_the_papers_spans_need_no_training_and_no_warning(sizes):
    result = spanlife.run("growth", **sizes)
    assert (result.surrogate.model, result.warnings) == (GROWTH.load_model().name, ())


@pytest.mark.parametrize(
    ("setting", "fault"),
    [
        ("span=51", "span=51: must be a number from 20 to 50 m"),
        ("depth=1900", "depth=1900: must be at least 2000 mm"),
        ("depth=3400", "depth=3400: must be at most 3333 mm"),
    ],
)
def test_a_size_outside_the_models_range_is_refused(command, setting, fault):
    code, _, err = command("train", "growth", f"--set={setting}")
    assert code == 2
    assert fault in err


def test_a_job_drives_its_trucks_over_the_section_that_was_asked_for(monkeypatch):
    monkeypatch.setattr(quick, "QUICK_PROFILES", 2)
    request = DynamicRequest(study="growth", span=35, speed=120, depth=2000)
    assert request.run(Workers(1)).fingerprint == built(span=35, depth=2000).fingerprint


@pytest.mark.slow
def test_a_shallower_beam_is_trained_once_and_then_has_a_shorter_life(command, monkeypatch):
    inputs = {"depth": 2200, "speed": 78, "gvwl": 800}
    with pytest.raises(NeedsTraining, match="spanlife train growth --set depth=2200"):
        spanlife.run("growth", **inputs)
    monkeypatch.setattr(training, "SPEED_STEP_KMH", 14)
    monkeypatch.setattr(training, "HELD_OUT_PASSAGES", 4)
    monkeypatch.setattr(training, "MIXTURE_TRUCKS", 300)
    out = command("train", "growth", "--set=depth=2200", "--design-size=256", "--json")[1]
    fast, full = (spanlife.run("growth", method=m, **inputs) for m in ("surrogate", "simulation"))
    assert fast.surrogate.model == json.loads(out)["model"]
    assert fast.beta[-1] == pytest.approx(full.beta[-1], abs=0.1)
    assert fast.beta[-1] < spanlife.run("growth", speed=78, gvwl=800).beta[-1] - 0.5
    assert "comparison with the example" in fast.warnings[0]


def test_the_command_that_a_refusal_gives_trains_for_the_users_site():
    with pytest.raises(NeedsTraining, match=r"train growth --set span=35 --site FILE$"):
        GROWTH.on(EXAMPLE_SITE).model_for(GrowthScenario(span=35), GROWTH.load_model())
