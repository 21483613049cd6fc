"""Every study by its name, for the commands, the jobs and the pages."""

from collections.abc import Mapping
from typing import Any

from spanlife.assessment.study import ASSESSMENT
from spanlife.decisions.site_study import SITE_LIMIT
from spanlife.papers.cable.study import CABLE
from spanlife.papers.deck.study import DECK
from spanlife.papers.girder.limit.study import LIMIT
from spanlife.papers.girder.study import GIRDER
from spanlife.papers.growth.study import GROWTH
from spanlife.papers.joint.study import JOINT
from spanlife.sites.site import Site
from spanlife.sites.site_study import SiteStudy
from spanlife.study.study import Study
from spanlife.study.trained import TableStudy, TrainedStudy
from spanlife.support.errors import InputError, unknown

PAPERS: Mapping[str, TrainedStudy[Any]] = {
    paper.name: paper for paper in (GIRDER, GROWTH, CABLE, DECK, JOINT)
}
STUDIES: Mapping[str, Study[Any]] = {
    **PAPERS,
    LIMIT.name: LIMIT,
    SITE_LIMIT.name: SITE_LIMIT,
    ASSESSMENT.name: ASSESSMENT,
}


def find_study(name: str, site: Site | None = None) -> Study[Any]:
    if name not in STUDIES:
        raise unknown("study", name, STUDIES)
    if site is None:
        return STUDIES[name]
    if not isinstance(study := STUDIES[name], SiteStudy):
        raise InputError(f"the study {name} takes no site; {_all_of(SiteStudy)} do")
    return study.on(site)


def find_paper(name: str, site: Site | None = None) -> TrainedStudy[Any]:
    if not isinstance(study := find_study(name, site), TrainedStudy):
        raise InputError(f"study={name}: only {_all_of(TrainedStudy)} have a paper and a surrogate")
    return study


def find_table_study(name: str) -> TableStudy[Any]:
    if not isinstance(study := find_study(name), TableStudy):
        raise InputError(f"study={name}: only {_all_of(TableStudy)} can learn from a table")
    return study


def _all_of(kind: type) -> str:
    *others, last = (name for name, study in STUDIES.items() if isinstance(study, kind))
    return f"{', '.join(others)} and {last}" if others else last
