from spanlife.papers.girder.limit.study import LIMIT


def decision(**inputs):
    """The decision on the example girder's limit, by the shipped model."""
    return LIMIT.decision(LIMIT.scenario(inputs), LIMIT.find_model())
