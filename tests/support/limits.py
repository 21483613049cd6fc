from spanlife.papers.girder.limit.study import LIMIT
from spanlife.support.units import ENGINE_UNITS
from spanlife.views.sentences.notices import with_keys
from spanlife.views.sentences.studies import wording_of


def decision(**inputs):
    """The decision on the example girder's limit, by the shipped model."""
    return LIMIT.decision(LIMIT.scenario(inputs), LIMIT.find_model())


def girder(case):
    return case.details[0]


def first_years_damage(case, policy):
    return girder(case).yearly_damage(case.traffic.under(policy))[0]


def limit_warnings(case):
    return with_keys(wording_of(case.subject, model=case.model).notices(case.scenario))


def headline(case, units=ENGINE_UNITS):
    wording = wording_of(case.subject, units, case.model)
    return wording.answer(case.scenario, case.subject.predict(case.scenario, case.model))
