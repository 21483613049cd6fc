"""From a caller's site to the study that runs on it."""

import os
from collections.abc import Collection, Mapping
from typing import Any

from spanlife.assessment.study import AssessmentStudy
from spanlife.decisions.site_study import SITE_LIMIT, is_assessed
from spanlife.decisions.study import LimitStudy
from spanlife.papers.catalogue import find_study
from spanlife.papers.girder.limit.study import LIMIT, PAPERS_OWN
from spanlife.papers.girder.study import GIRDER, GirderStudy
from spanlife.sites.site import Site
from spanlife.study.study import Study
from spanlife.support.errors import File, InputError, printable, quoted
from spanlife.support.storage import validated
from spanlife.surrogates.store import SHIPPED

SiteLike = Site | Mapping[str, Any] | File
"""A site, a dict with the keys of a site's file, or the path of one."""


def as_site(given: SiteLike) -> Site:
    """The checked site, from any of the forms that the public functions take.

    One that lacks an entry is refused, since that entry may be the crack that governs.
    """
    site = _checked(given)
    if site.unfinished:
        lacking = printable(" ".join(site.unfinished))
        raise InputError(
            f"the site was saved without some unfinished entries. {lacking} Finish them on the "
            "page Your bridge, or enter them in the file and remove its key `unfinished`"
        )
    return site


def _checked(given: SiteLike) -> Site:
    if isinstance(given, Site):
        # Pydantic's `model_copy` skips the checks, and keeps the original's cached hash.
        return given.changed()
    if isinstance(given, Mapping):
        return validated(Site, dict(given))
    if isinstance(given, str | os.PathLike):
        return Site.read(given)
    raise InputError(f"site={quoted(given)}: must be a Site, a dict or a file's path")


def site_in(given: SiteLike | None) -> Site | None:
    return None if given is None else as_site(given)


def study_on(name: str, site: SiteLike | None) -> Study[Any]:
    return find_study(name, site_in(site))


def explored_on(
    name: str, site: SiteLike | None, inputs: Collection[str], model: str = SHIPPED
) -> Study[Any]:
    """As `study_on`, but "limit" is for a site's own details, as it is in the command of that name.

    The girder paper's model must then be asked for, by one of its own `inputs` or a model's name.
    """
    own = site_in(site)
    is_papers = model != SHIPPED or not PAPERS_OWN.isdisjoint(inputs)
    return limit_on(own) if name == LIMIT.name and not is_papers else find_study(name, own)


def run_on(
    name: str, site: SiteLike | None, inputs: Collection[str], model: str = SHIPPED
) -> Study[Any]:
    """For `run` and `sweep`, whose "limit" is the girder paper's unless the site has a code."""
    own = site_in(site)
    return explored_on(name, own, inputs, model) if own and own.code else find_study(name, own)


def girder_on(site: SiteLike | None) -> GirderStudy:
    return GIRDER if site is None else GIRDER.on(as_site(site))


def assessment_on(site: SiteLike) -> AssessmentStudy:
    return AssessmentStudy(as_site(site))


def limit_on(
    site: Site | None, inputs: Collection[str] = (), model: str = SHIPPED
) -> LimitStudy[Any]:
    """The girder paper's model answers for a site only if it is asked for, by one of its own
    parameters or a model's name, or if the site cannot be assessed."""
    if site is None:
        return LIMIT
    asked_for = site.opened is None and (model != SHIPPED or not PAPERS_OWN.isdisjoint(inputs))
    return SITE_LIMIT.on(site) if is_assessed(site) and not asked_for else LIMIT.on(site)
