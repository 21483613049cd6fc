"""Solving for the value that gives a life."""

import json
import math
from pathlib import Path

import pytest

import spanlife
from spanlife.explore.solve import solve
from tests.support.bridges import SEEDS, TODAY, life, random_site
from tests.support.formulas import response


@pytest.mark.parametrize(
    ("study", "name", "years"),
    [
        ("girder", "adtt", 30),
        ("girder", "crack", 70),
        ("girder", "gvwl", 20),
        ("growth", "growth", 80),
        ("cable", "corrosion", 25),
        ("deck", "strength_gain", 60),
        ("joint", "adtt", 80),
        ("assessment", "gvwl", 20),
    ],
)
def test_the_value_gives_that_life_when_it_is_run(study, name, years):
    found = spanlife.solve(study, name, years)
    assert found.outcome == "one"
    run = spanlife.run(study, **found.inputs | {name: found.value})
    assert years <= run.life_years <= 1.005 * years


def test_the_command_gives_the_value_and_a_sentence(command):
    words = "solve", "girder", "--for", "adtt", "--life", 30
    assert json.loads(command(*words, "--json")[1])["value"] == pytest.approx(1204, abs=1)
    assert command(*words)[1].startswith(
        "The life falls to 30 years when “Trucks per day” is 1,204"
    )


def test_both_answers_of_a_parabola_are_found_and_the_nearer_is_the_value():
    found = solve(response(lambda s: 40 - 2 * s.x**2, x=-0.5), "x", 32)
    assert found.outcome == "several"
    assert [one.value for one in found.crossings] == pytest.approx([-2, 2], abs=2e-3)
    assert found.value == found.crossings[0].value
    assert [one.rises for one in found.crossings] == [True, False]


def test_a_life_that_no_value_gives_has_no_answer_and_says_what_there_is(command):
    found = spanlife.solve("girder", "pfl", 30)
    assert (found.outcome, found.value) == ("none", None)
    said = command("solve", "girder", "--for=pfl", "--life=30")[1]
    assert said.startswith(
        "No value of “Fast-lane share” from 0% to 50% gives a life as long as 30"
    )


def test_a_jump_is_called_one_and_its_safe_side_is_given():
    (step,) = solve(response(lambda s: 500 if s.x < 1.234 else 5), "x", 30).crossings
    assert (step.is_step, step.life_years) == (True, None)
    assert 1.233 < step.value < 1.234


@pytest.mark.parametrize("years", [14, 20, 26, 29.9])
def test_a_whole_number_is_the_last_that_gives_the_life(years):
    assert solve(response(lambda s: 30 - 5 * s.n), "n", years).value == math.floor((30 - years) / 5)


def test_an_answer_beside_a_part_of_the_range_that_has_none_is_found():
    found = solve(response(lambda s: None if s.x > 1.3 else 30 - 5 * s.x), "x", 24)
    assert found.value == pytest.approx(1.2, abs=2e-3)
    assert 1.29 < found.values[-1] <= 1.3


@pytest.mark.parametrize("seed", SEEDS)
def test_a_site_is_solved_for_its_own_life_with_its_crack_and_its_warnings(seed):
    site = random_site(seed, readings=0)
    years = min(max(0.7 * life(site), 1), 60)
    found = spanlife.solve("assessment", "adtt", years, site=site, today=TODAY)
    assessed = spanlife.assess(site, today=TODAY, adtt=found.value)
    assert assessed.details[0].life >= years
    assert life(site, adtt=found.value) == pytest.approx(years, rel=0.005)
    assert set(assessed.warnings) <= set(found.warnings)


def test_a_limit_is_solved_under_the_limit_advised_and_says_so():
    advised, found = spanlife.limit(20).gvwl, spanlife.solve("limit", "vr", 15)
    under_it = spanlife.limit(20, proposed=advised, vr=found.value).life_with_proposed
    assert under_it == pytest.approx(15, rel=0.005)
    assert "for a limit of 333 kN" in found.warnings[0]
    assert spanlife.solve("limit", "proposed", 20).value == pytest.approx(advised, abs=9.81)


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("girder --for trucks --life 30", "choose from gvwl, vr, adtt"),
        ("growth --for road --life 30", "road cannot be given a range: choose from growth"),
        ("girder --for horizon --life 30", "horizon cannot be given a range"),
        ("girder --for adtt --life 101", "life=101.0: must be a number from 0.1 to 100 years"),
        ("girder --for adtt --life nan", "must be a number from 0.1 to 100 years"),
    ],
)
def test_a_bad_question_is_refused_with_what_is_allowed(command, words, cause):
    code, out, err = command("solve", *words.split())
    assert (code, out) == (2, "")
    assert cause in err


def test_a_sweep_of_the_assessment_covers_a_known_crack():
    site = json.loads((Path(__file__).parents[2] / "docs" / "cracked-road.json").read_text())
    site["details"][1]["modulus_m3"] = 0.1  # So that the uncracked detail outlasts the crack
    for point in spanlife.sweep("assessment", {"adtt": [1200, 2000]}, site=site).points:
        governing = spanlife.assess(site, **point.values).governing_detail
        assert governing.cracked
        assert point.life_years == pytest.approx(governing.life)
        assert not any("leaves out" in one for one in point.warnings)
