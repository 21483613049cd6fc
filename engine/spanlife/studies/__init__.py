"""The studies, which compose traffic, structures, fatigue, reliability and surrogates."""

from collections.abc import Mapping
from typing import Any

from spanlife.errors import unknown
from spanlife.studies.cable.study import CABLE
from spanlife.studies.deck.study import DECK
from spanlife.studies.girder.study import GIRDER
from spanlife.studies.growth.study import GROWTH
from spanlife.studies.study import Study

STUDIES: Mapping[str, Study[Any]] = {study.name: study for study in (GIRDER, GROWTH, CABLE, DECK)}


def find_study(name: str) -> Study[Any]:
    if name not in STUDIES:
        raise unknown("study", name, STUDIES)
    return STUDIES[name]
