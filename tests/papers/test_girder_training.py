import json

import pytest

import spanlife
from spanlife.papers.girder import training
from spanlife.papers.girder.study import GIRDER
from spanlife.support.workers import Workers
from spanlife.surrogates import store


@pytest.fixture(autouse=True)
def small(monkeypatch):
    monkeypatch.setattr(training, "HELD_OUT_SCENARIOS", 30)
    monkeypatch.setattr(training, "HELD_OUT_TRUCKS", 200_000)
    monkeypatch.setattr(training, "TRAINING_TRUCKS", 150_000)


def test_train_makes_a_model_that_run_can_use(command, shipped):
    code, out, _ = command("train", "girder", "--design-size", 100, "--seed", 4, "--json")
    card = json.loads(out)
    assert (code, card["seed"], card["design_size"]) == (0, 4, 100)
    assert card["held_out"]["errors"]["p95"] < card["held_out"]["errors_untrained"]["p95"] / 2

    result = json.loads(command("run", "girder", "--model", card["model"], "--json")[1])
    assert result["surrogate"]["model"] == card["model"]
    assert result["life_years"] == pytest.approx(12, rel=0.01)
    assert spanlife.run("girder").surrogate.model == shipped.name


@pytest.mark.slow
def test_a_seed_gives_one_model_on_one_worker_on_two_and_on_dask(scheduler):
    places = [Workers(1), Workers(2), Workers(scheduler=scheduler)]
    cards = [training.train(GIRDER.site, 30, 5, workers).card for workers in places]
    assert cards[0] == cards[1] == cards[2]


def test_a_model_that_fails_the_accuracy_test_is_not_kept(monkeypatch):
    monkeypatch.setattr(training, "TRAINING_TRUCKS", 200)
    with pytest.raises(spanlife.SpanlifeError, match=r"not kept: .* 1% and 3% are required"):
        spanlife.train("girder", design_size=10)
    assert store.retrained_names("girder", GIRDER.fingerprint) == []


def test_no_model_is_ever_overwritten():
    with pytest.raises(spanlife.InputError, match="must not exist yet"):
        spanlife.train("girder", out=spanlife.support.paths.SHIPPED_MODELS / "girder")
