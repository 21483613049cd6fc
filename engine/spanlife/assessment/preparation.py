"""A site's slow steps, which no slider changes: each detail's spectrum and its crack's paths."""

from spanlife.assessment.cracks.inputs import obstacle
from spanlife.assessment.cracks.methods import flaw_of, known_crack, paths_name
from spanlife.assessment.model import DetailModel, models_of
from spanlife.sites.site import Site
from spanlife.study import long_work
from spanlife.support.storage import digest

# Rough times on one core, in seconds
_SPECTRUM_S, _CRACK_S = 0.13, 0.2
_LONGEST_IN_A_PAGE_S = 3.0


def prepare(model: DetailModel) -> None:
    """Do the slow steps that an assessment of this detail needs."""
    if model.spectrum and not known_crack(model) and model.detail.inspections:
        flaw_of(model)


def require_prepared(site: Site) -> None:
    """On the dashboard, raise `NeedsJob` if the steps that remain are too long for a page."""
    if not long_work.is_left_to_jobs():
        return
    seconds: dict[str, float] = {}
    for model in models_of(site):
        if (name := model.spectrum_name) and not model.has_prepared("spectrum", name):
            seconds[name] = _SPECTRUM_S
        if model.detail.crack and not model.has_prepared("crack") and not obstacle(model):
            seconds[paths_name(model)] = _CRACK_S
    remaining = [name for name in seconds if not long_work.is_stored(name)]
    if sum(seconds[name] for name in remaining) > _LONGEST_IN_A_PAGE_S:
        long_work.from_a_job(long_work.Work.of("preparation", "assessment", digest(remaining)))
