"""The studies, which compose traffic, structures, fatigue, reliability and surrogates."""

from collections.abc import Mapping
from typing import Any

from spanlife.errors import InputError, unknown
from spanlife.studies.cable.study import CABLE
from spanlife.studies.deck.study import DECK
from spanlife.studies.girder.study import GIRDER
from spanlife.studies.growth.study import GROWTH
from spanlife.studies.joint.study import JOINT
from spanlife.studies.study import Study, TableStudy
from spanlife.studies.user_site import UserSite

STUDIES: Mapping[str, Study[Any]] = {
    study.name: study for study in (GIRDER, GROWTH, CABLE, DECK, JOINT)
}


def find_study(name: str, site: UserSite | None = None) -> Study[Any]:
    if name not in STUDIES:
        raise unknown("study", name, STUDIES)
    return STUDIES[name].on(site) if site else STUDIES[name]


def find_table_study(name: str) -> TableStudy[Any]:
    if not isinstance(study := find_study(name), TableStudy):
        able = [one.name for one in STUDIES.values() if isinstance(one, TableStudy)]
        raise InputError(f"study={name}: only {', '.join(able)} can learn from a table")
    return study
