"""The Python that a page shows gives the page's own numbers."""

import math
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import spanlife
from parts.study.python import source_of, source_of_request
from spanlife.compute.exploring import SensitivityRequest, SolveRequest, SweepRequest
from spanlife.papers.catalogue import PAPERS, find_study
from spanlife.papers.girder.study import GIRDER
from spanlife.support.workers import Workers
from spanlife.surrogates import store
from spanlife.surrogates.model import arrays_digest
from spanlife.views.python import SITE_FILE, keywords_for, python_source

CRACKED = spanlife.Site.read(Path(__file__).parents[2] / "docs" / "cracked-road.json")


def result_of(source):
    exec(source, names := {"print": lambda result: None})
    return names["result"]


def arguments_in(source):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(spanlife, "run", lambda *arguments, **keywords: (arguments, keywords))
        return result_of(source)


def test_a_short_call_takes_one_line():
    source = python_source("sweep", "girder", {"vr": [0, 0.1]}, gvwl=None, adtt=np.float64(900))
    assert source == (
        "import spanlife\n\n"
        'result = spanlife.sweep("girder", {"vr": [0, 0.1]}, gvwl=None, adtt=900)\n'
        "print(result)\n"
    )


@given(st.text() | st.text("'\"\\\n)#"), st.text(), st.floats(allow_nan=False))
def test_any_text_or_number_comes_back_as_it_was(text, name, number):
    arguments, keywords = (text, {text: (number, -math.inf)}), {name: text, "class": [number]}
    source = python_source("run", *arguments, **keywords)
    assert arguments_in(source) == (arguments, keywords)
    assert source.replace("\n", "").isprintable()


@pytest.mark.parametrize("name", PAPERS)
def test_a_papers_lines_name_only_what_is_changed(name):
    study = find_study(name)
    scenario, model = study.scenario({"target_beta": 1.7}), study.find_model()
    source = source_of(study, scenario, model)
    assert f'spanlife.run("{name}", target_beta=1.7)' in source
    assert result_of(source).beta == study.predict(scenario, model).beta


@pytest.mark.parametrize(
    ("name", "site", "inputs", "function"),
    [
        ("limit", None, {"years": 25, "step": "1 US tons"}, "limit"),
        pytest.param("limit", CRACKED, {"crack": 5}, "run", marks=pytest.mark.slow),
        pytest.param(
            "site_limit", CRACKED, {"detail": "Cover plate"}, "limit", marks=pytest.mark.slow
        ),
        pytest.param("assessment", CRACKED, {"adtt": 700}, "assess", marks=pytest.mark.slow),
    ],
)
def test_the_lines_ask_the_study_that_the_page_did(
    name, site, inputs, function, tmp_path, monkeypatch
):
    monkeypatch.chdir(tmp_path)
    CRACKED.save(SITE_FILE)
    study = find_study(name, site)
    scenario, model = study.scenario(inputs), study.find_model()
    source = source_of(study, scenario, model)
    result = result_of(source)
    assert f"spanlife.{function}(" in source
    assert (result.inputs, result.site) == (scenario.values(), study.site_tag)
    if function == "assess":
        assert result.governing_detail.life == study.assess(scenario).governing_detail.life
    else:
        assert result.life_years == study.predict(scenario, model).life_years


@pytest.mark.parametrize(
    "ask",
    [
        lambda: SolveRequest.of(GIRDER, {"crack": 6, "adtt": 900}, "adtt", 60),
        lambda: SweepRequest.of(GIRDER, {"vr": 0.3}, {"gvwl": [300, None]}, "surrogate"),
        lambda: SensitivityRequest.of(
            GIRDER, {"crack": 6}, {"vr": (0, 0.5), "adtt": (500, 900)}, samples=64, year=0, seed=3
        ),
        lambda: SweepRequest.of(find_study("limit"), {"years": 25}, {"vr": [0, 0.1]}, "surrogate"),
    ],
)
def test_an_explorations_lines_make_it_again(ask):
    request = ask()
    assert result_of(source_of_request(request)) == request.run(Workers())


def test_a_retrained_model_is_named(shipped):
    arrays = {**shipped.arrays, "training_error": shipped.arrays["training_error"] * 2}
    card = shipped.card.model_copy(update={"arrays_digest": arrays_digest(arrays)})
    store.save(model := type(shipped)(card, arrays))
    assert result_of(source_of(GIRDER, GIRDER.scenario({}), model)).surrogate.model == model.name


def test_an_input_that_the_call_varies_is_left_out(shipped):
    scenario = GIRDER.scenario({"crack": 6, "vr": 0.3})
    assert keywords_for(GIRDER, scenario, shipped, without=["vr"]) == {"crack": 6}
