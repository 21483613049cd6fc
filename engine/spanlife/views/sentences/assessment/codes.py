"""The warnings that depend on which code decides."""

import math
from collections.abc import Iterable, Iterator

from spanlife.assessment.by_aashto import NEAR_THE_STEP
from spanlife.assessment.model import DetailModel
from spanlife.assessment.result import Aashto, Assessment, DetailAssessment
from spanlife.assessment.scenario import CODES, AssessmentScenario
from spanlife.sites.needs import Code
from spanlife.sites.site import Site
from spanlife.study.notice import Notice, decisive, minor
from spanlife.traffic.eurocode import FLM4
from spanlife.views.sentences.assessment.names import code_text
from spanlife.views.sentences.numbers import listed, years_text

OUR_STEP = minor("aashto_scaled").says(
    "AASHTO's fatigue truck knows no limit. Its future cycles are scaled by the fleet's damage "
    "under the limit and any growth in weights, over that without. This step is Spanlife's own."
)

BETA_COMPARES = decisive("beta_compares").says(
    "Pf and β are the JCSS model's, for comparison. They do not end the life."
)

JCSS_STANDS_IN = decisive("jcss_stands_in").says(
    "The site names no code, so this life is the JCSS model's where no crack is known. AASHTO's "
    "or Eurocode's can be shorter."
)

_LITTLE_MARGIN = 0.9  # Assumed: a stress over the most that an infinite life allows
_MUCH, _MANY_YEARS = 2, 5  # Assumed: lives differ much by this factor and by these years
_CONCERNS: dict[str, tuple[Code, ...]] = {
    "no_aashto_category": ("aashto",),
    "no_truck_range": ("aashto",),
    "one_cycle_assumed": ("aashto",),
    "threshold_passed": ("aashto",),
    "no_eurocode_category": ("eurocode",),
    "categories_differ": ("eurocode", "jcss"),
    "no_spectrum": ("eurocode", "jcss"),
    "no_loaded_lane": ("eurocode", "jcss"),
}
"""The only codes whose lives each of these warnings could change."""


def has_eurocodes_lorries(site: Site) -> bool:
    return site.fleet in FLM4.values()


def fleet_counts(assessment: Assessment) -> bool:
    """Whether a life that decides rests on the fleet, and not on AASHTO's fatigue truck alone."""
    return assessment.code != "aashto" or any(
        one.cracked or one.aashto_measured or (one.aashto and one.aashto.policy_factors)
        for one in assessment.details
    )


def for_the_code(
    notices: Iterable[Notice], site: Site, assessment: Assessment, *, is_limited: bool
) -> Iterator[Notice]:
    """A warning that concerns only the other codes cannot change the decision."""
    code, cracked = assessment.code, {one.name for one in assessment.details if one.cracked}
    beside_the_point = {name for name, codes in _CONCERNS.items() if code and code not in codes}
    if not (is_limited or fleet_counts(assessment)):
        beside_the_point |= {"fleet_assumed", "fleet_not_weighed"}
    if code in ("eurocode", "jcss") and has_eurocodes_lorries(site):
        beside_the_point.add("low_impact")
    for notice in notices:
        is_minor = notice.code in beside_the_point and cracked.isdisjoint(notice.details)
        yield notice.model_copy(update={"decisive": False}) if is_minor else notice


def about_a_detail(model: DetailModel, detail: DetailAssessment, years: float) -> Iterator[Notice]:
    if detail.code != "aashto" and model.lines and model.impact and not model.detail.record:
        yield from about_the_impact(model.site, model.impact, detail.code)
    if detail.code != "aashto":
        return
    for method in detail.lives():
        found: Aashto = getattr(detail, method)
        share, life = found.share_of_limit, found.years_if_finite
        if life is None:
            continue
        said = "The stress is {share:.0%} of the most that AASHTO allows for an infinite life"
        if 1 - NEAR_THE_STEP < share <= 1:
            yield decisive("infinite_life_withheld", share=share).says(
                f"{said}. That near the code's step, the life is taken as finite."
            )
        elif found.infinite_life and share > _LITTLE_MARGIN:
            start, left = decisive if life < years else minor, "{life:years}" if life else "none"
            yield start("infinite_life_marginal", share=share, life=life).says(
                f"{said}. Just past that, its minimum life would be {left}."
            )


def about_the_impact(site: Site, impact: float, code: Code | None) -> Iterator[Notice]:
    if impact and has_eurocodes_lorries(site):
        start = decisive if code == "eurocode" else minor
        yield start("impact_twice", impact=impact).says(
            "Eurocode's lorries are taken to include the impact on a good pavement, and "
            "{impact:.0%} more is added, which can cut a life to a fraction. Unless the pavement "
            "is poor or a joint is near, consider an `impact` of 0."
        )


def about_the_others(assessment: Assessment, scenario: AssessmentScenario) -> Iterator[Notice]:
    """One sentence, if another code gives a very different life."""
    if (code := assessment.code) is None:
        return
    lives = {name: _shortest(assessment, name) for name in CODES}
    if (own := lives.pop(code)) is None:
        return

    def differs(other: float) -> bool:
        low, high = sorted(min(life, scenario.horizon) for life in (own, other))
        return high > _MUCH * low and high - low > _MANY_YEARS

    others = {name: life for name, life in lives.items() if life is not None and differs(life)}
    if not others:
        return

    def gives(name: Code, life: float) -> str:
        span = f"over {years_text(scenario.horizon)}" if math.isinf(life) else years_text(life)
        return (
            f"{span if life else 'none'} by {code_text(assessment.criterion._replace(code=name))}"
        )

    every = {code: own, **others}
    reason = "AASHTO counts one standard truck, and the others the whole fleet"
    if "jcss" in every and every["jcss"] == min(every.values()):
        reason = "the JCSS model has no fatigue limit and allows for error in the stresses"
    elif "aashto" not in every:
        reason = "Eurocode divides the strength by γMf and credits no inspection"
    start = decisive if min(every.values()) < scenario.years else minor
    years = {f"{name}_years": min(life, scenario.horizon) for name, life in every.items()}
    yield start("codes_differ", **years).says(
        f"The codes differ, in part because {reason}: the life left is {gives(code, own)}, but "
        f"{listed([gives(*pair) for pair in others.items()])}."
    )


def _shortest(assessment: Assessment, code: Code) -> float | None:
    """Of the details with no known crack."""
    details = (detail.by(code) for detail in assessment.details)
    return min((detail.life for detail in details if detail.lives()), default=None)
