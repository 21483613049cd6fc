"""From a site's file to the study that runs on it."""

import os
from collections.abc import Collection
from pathlib import Path
from typing import Any

from spanlife.assessment.study import AssessmentStudy
from spanlife.decisions.site_study import SITE_LIMIT, is_assessed
from spanlife.decisions.study import LimitStudy
from spanlife.papers.catalogue import find_study
from spanlife.papers.girder.limit.study import LIMIT, PAPERS_OWN
from spanlife.papers.girder.study import GIRDER, GirderStudy
from spanlife.sites.user_site import UserSite
from spanlife.study.study import Study
from spanlife.surrogates.store import SHIPPED

File = str | os.PathLike[str]


def site_in(file: File | None) -> UserSite | None:
    return None if file is None else UserSite.read(Path(file))


def study_on(name: str, site: File | None) -> Study[Any]:
    return find_study(name, site_in(site))


def girder_on(site: File | None) -> GirderStudy:
    return GIRDER if site is None else GIRDER.on(UserSite.read(Path(site)))


def assessment_on(site: File) -> AssessmentStudy:
    return AssessmentStudy(UserSite.read(Path(site)))


def limit_on(
    site: UserSite | None, inputs: Collection[str] = (), model: str = SHIPPED
) -> LimitStudy[Any]:
    """The girder paper's model answers for a site only if it is asked for, by one of its own
    parameters or a model's name, or if the site cannot be assessed."""
    if site is None:
        return LIMIT
    asked_for = site.opened is None and (model != SHIPPED or not PAPERS_OWN.isdisjoint(inputs))
    return SITE_LIMIT.on(site) if is_assessed(site) and not asked_for else LIMIT.on(site)
