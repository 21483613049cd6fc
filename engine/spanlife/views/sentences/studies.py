"""The wording of every study."""

from typing import Any

from spanlife.study.study import Study
from spanlife.support.units import ENGINE_UNITS, System
from spanlife.surrogates.model import Model
from spanlife.views.sentences.assessment.wording import AssessmentWording
from spanlife.views.sentences.cable import CableWording
from spanlife.views.sentences.deck import DeckWording
from spanlife.views.sentences.girder import GirderWording
from spanlife.views.sentences.growth import GrowthWording
from spanlife.views.sentences.joint import JointWording
from spanlife.views.sentences.limit.girder import GirderLimitWording
from spanlife.views.sentences.limit.site import SiteLimitWording
from spanlife.views.sentences.wording import Wording

WORDINGS: dict[str, type[Wording[Any, Any]]] = {
    "girder": GirderWording,
    "growth": GrowthWording,
    "cable": CableWording,
    "deck": DeckWording,
    "joint": JointWording,
    "limit": GirderLimitWording,
    "site_limit": SiteLimitWording,
    "assessment": AssessmentWording,
}


def wording_of(
    study: Study[Any], units: System = ENGINE_UNITS, model: Model | None = None
) -> Wording[Any, Any]:
    return WORDINGS[study.name](study, units, model)
