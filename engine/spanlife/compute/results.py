"""A study's result by either method: its calculation, with the warnings that go with it."""

from spanlife.study.result import Result
from spanlife.study.study import S, Study
from spanlife.support.workers import Workers
from spanlife.surrogates.model import Model
from spanlife.views.sentences.studies import wording_of


def predicted(study: Study[S], scenario: S, model: Model | None) -> Result:
    return wording_of(study, model=model).with_warnings(scenario, study.predict(scenario, model))


def simulated(study: Study[S], scenario: S, seed: int, samples: int, workers: Workers) -> Result:
    calculation = study.simulate(scenario, seed, samples, workers)
    return wording_of(study).with_warnings(scenario, calculation)
