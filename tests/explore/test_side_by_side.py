"""The five examples under one set of sliders."""

import math

import pytest

import spanlife
from spanlife.explore.side_by_side import Lives, SharedInputs, side_by_side
from spanlife.papers.catalogue import PAPERS
from spanlife.support.units import ENGINE_UNITS
from spanlife.views.sentences import side_by_side as words


def test_each_life_is_that_of_the_studys_own_page():
    shared = SharedInputs(gvwl=350, vr=0.2, count=2, growth=0.3, crack=6, corrosion=1.2)
    own = {"girder": {"crack": 6}, "cable": {"corrosion": 1.2}}
    for one in side_by_side(shared):
        name = one.study.name
        inputs = {"adtt": 2 * one.study.parameter("adtt").default, "growth": 0.3}
        inputs |= own.get(name, {}) | {"horizon": one.scenario.horizon}
        for life, limit in ((one.without_limit, None), (one.with_limit, 350)):
            expected = spanlife.run(name, gvwl=limit, vr=0.2, **inputs).life_years
            assert life == pytest.approx(math.inf if expected is None else expected, rel=1e-3)


@pytest.mark.parametrize("end", ["low", "high"])
def test_every_study_answers_at_the_sliders_ends(end):
    ends = {name: getattr(one, end) for name, one in SharedInputs.parameters().items()}
    lives = side_by_side(SharedInputs(**ends))
    assert [one.study.name for one in lives] == list(PAPERS)
    assert all(one.with_limit >= one.without_limit * (1 - 1e-6) for one in lives)


def lives_of(**pairs):
    return [
        Lives(PAPERS[name], PAPERS[name].scenario({"horizon": 30}), *pair)
        for name, pair in pairs.items()
    ]


def test_a_life_past_its_horizon_gives_only_its_least_gain():
    every = lives_of(
        girder=(10, 25.99), growth=(math.inf, math.inf), deck=(29.9, math.inf), cable=(20, 21)
    )
    assert [words.gain_text(one) for one in every] == ["+159%", "Not known", "Over +0%", "+5%"]
    said = words.answer(SharedInputs(), every, ENGINE_UNITS)
    assert said.endswith("159% to the life of the cracked girder, and 5% to that of the hangers.")


def test_a_limit_that_does_nothing_is_said_to():
    said = words.answer(SharedInputs(), lives_of(girder=(10, 10), deck=(0, 0)), ENGINE_UNITS)
    assert "under 1%" in said


def test_a_studys_warning_stands_under_its_title():
    found = words.notices(side_by_side(SharedInputs()), ENGINE_UNITS)
    (old,) = (one for one in found if one.code == "old_hangers")
    assert old.template.startswith("Corroding hangers: ")


@pytest.mark.parametrize(
    ("deck", "expected"),
    [
        ((math.inf, math.inf), "every life passes its horizon"),
        ((29.9, math.inf), "the steel deck past its horizon"),
        ((0, 12), "the steel deck a life of 12.0 years"),
    ],
)
def test_a_gain_that_cannot_be_measured_is_not_called_small(deck, expected):
    every = lives_of(growth=(math.inf, math.inf), deck=deck)
    said = words.answer(SharedInputs(), every, ENGINE_UNITS)
    assert expected in said
    assert "under 1%" not in said
