"""The public functions that assess a bridge and choose its weight limit."""

from typing import Any, cast

from spanlife.api.sites import SiteLike, assessment_on, limit_on, site_in
from spanlife.assessment.methods import with_plans
from spanlife.assessment.result import Assessment
from spanlife.decisions.advice import Advice
from spanlife.support.display import made_from
from spanlife.support.units import ENGINE_UNITS
from spanlife.surrogates.store import SHIPPED
from spanlife.views.notebook.view import Asked
from spanlife.views.sentences.assessment import warnings as assessment_warnings
from spanlife.views.sentences.limit.wording import LimitWording
from spanlife.views.sentences.studies import wording_of


def assess(site: SiteLike, /, **inputs: object) -> Assessment:
    """Find the fatigue life left in each detail of your own bridge, by AASHTO, Eurocode and JCSS.

    Args:
        site: A `Site`, a dict or a file's path. It needs `adtt` and at least one detail. A detail
            with no known crack also needs `opened`.
        **inputs: Values to use in place of the site's or the defaults: `adtt` (trucks a day),
            `volume_growth` and `growth` (of the count and of the weights, in % a year), `gvwl`
            (a weight limit from now on, in kN), `vr` (the share of trucks over it that cross
            anyway), `target_beta`, `horizon`, and for inspections the `years` required and
            `inspection_cap`, the longest time between two (all three in years). `today` is the
            date to answer for, as "2026-06-01", in place of the calendar's. `code` is the one that
            decides ("aashto", "eurocode" or "jcss"), and `aashto_life` one of AASHTO's four lives.

    Returns:
        The `governing` detail's name, the `details` in the site's order, and the `warnings` that
        must be read with them. A method that lacks an input is None.

    Example:
        >>> assessment = spanlife.assess("docs/mill-road.json")
        >>> assessment.governing
        'Cover plate end, span 2'
        >>> round(assessment.details[1].aashto.years_left.minimum, 1)
        11.2
    """
    study = assessment_on(site)
    assessment = with_plans(study.site, study.assess(study.scenario(inputs)))
    warned = assessment_warnings.with_warnings(study.site, assessment, ENGINE_UNITS)
    return made_from(Asked(study), warned.model_copy(deep=True))


def limit(
    years: float, /, *, site: SiteLike | None = None, model: str = SHIPPED, **inputs: object
) -> Advice:
    """Find the highest postable weight limit under which the bridge lasts.

    It is for every detail of a site, or else for the girder study's crack. A site with no year of
    opening gets that study only if one of its own parameters or a `model` is given.

    Args:
        years: How long the bridge must stay within the target risk.
        site: Your own trucks and bridge, as a `Site`, a dict or a file's path.
        model: The name of a retrained surrogate to use in place of the shipped one.
        **inputs: Parameters by name, in kN, m, mm and years. `spanlife parameters limit` lists
            them. Those left out take the site's values, or else their defaults.

    Returns:
        The outcome, the limit in kN as `gvwl`, what it costs, and any warnings.

    Example:
        >>> spanlife.limit(15, crack=8.5, step=50).gvwl
        350.0
    """
    study = limit_on(site_in(site), inputs, model)
    wording = cast(LimitWording[Any, Any], wording_of(study, model=study.find_model(model)))
    scenario = study.scenario({**inputs, "years": years})
    return made_from(Asked(study, scenario, wording.model), wording.full_advice(scenario))
