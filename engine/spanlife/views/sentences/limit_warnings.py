"""The warnings that go with the advice on a weight limit."""

import math

from spanlife.assessment.site_risk import left_out
from spanlife.assessment.study import AssessmentStudy
from spanlife.decisions.advice import Advice
from spanlife.decisions.decision import LimitDecision
from spanlife.decisions.limit.site import SiteDecision
from spanlife.decisions.options import options_for
from spanlife.papers.girder.limit.detail import GirderDecision
from spanlife.decisions.outlook import left_out
from spanlife.study.notice import Notice, decisive, decisive_first
from spanlife.support.units import ENGINE_UNITS, System
from spanlife.views.sentences.assessment.names import named
from spanlife.views.sentences.assessment.warnings import assessment_notices
from spanlife.views.sentences.girder import crack_notices, what_the_paper_leaves_out
from spanlife.views.sentences.inspection import trend_notice
from spanlife.views.sentences.notices import with_keys
from spanlife.views.sentences.numbers import years_text
from spanlife.views.sentences.site import site_notices


def full_advice(decision: LimitDecision) -> Advice:
    options, proposed = options_for(decision), decision.scenario.proposed
    life = decision.life(proposed) if proposed else math.inf
    return Advice(
        **dict(decision.advice),
        warnings=(*limit_warnings(decision), *_if_freight_returns(decision)),
        options=options.all,
        cheapest=options.cheapest.name if options.cheapest else None,
        break_even=options.break_even,
        life_with_proposed=None if math.isinf(life) else life,
    )


def limit_warnings(decision: LimitDecision, units: System = ENGINE_UNITS) -> list[str]:
    return list(with_keys(limit_notices(decision), units))


def limit_notices(decision: LimitDecision) -> tuple[Notice, ...]:
    return decisive_first(
        decisive("limit", text=one).says("{text}") if isinstance(one, str) else one
        for one in _found(decision)
    )


def _found(decision: LimitDecision) -> list[str | Notice]:
    posted = _about_the_posted_limit(decision)
    if isinstance(decision, SiteDecision):
        return [*posted, *_about_the_details(decision)]
    assert isinstance(decision, GirderDecision)
    site = decision.study.own_site
    return [
        *posted,
        *_about_the_crack(decision),
        what_the_paper_leaves_out(site),
        *site_notices(site),
    ]


def _about_the_posted_limit(decision: LimitDecision) -> list[Notice]:
    scenario, limit_kn = decision.scenario, decision.limit_kn
    if not decision.keeps_posted_limit or math.isclose(limit_kn, scenario.limit_kn):
        return []
    found = {} if math.isinf(limit_kn) else {"limit_kn": limit_kn}
    allowed = "allows {limit_kn:limit}" if found else "needs no limit"
    return [
        decisive("posted_limit_kept", posted_kn=scenario.limit_kn, **found).says(
            f"Fatigue alone {allowed}. The {{posted_kn:limit}} posted now is stricter, and must "
            "stay if it was set for strength, so every option keeps it."
        )
    ]


def _about_the_details(decision: SiteDecision) -> list[str | Notice]:
    site, scenario, found = decision.site, decision.scenario, []
    if unanswered := left_out(site):
        found.append(
            f"This limit says nothing of {named(unanswered)}, for which inputs are missing."
        )
    whole = decision.changed(detail="")
    if scenario.detail and whole.life(decision.limit_kn) < min(
        scenario.years, decision.life(decision.limit_kn)
    ):
        other = named([whole.governing(decision.limit_kn).name])
        found.append(
            f"This limit is for one detail. Under it, {other} does not last the years required."
        )
    if deaf := [one.name for one in decision.details if not one.responds_to_limit]:
        found.append(
            "A strain record does not tell its trucks' weights, so no limit is credited at "
            f"{named(deaf)}."
        )
    if (limit_kn := decision.advice.gvwl) and decision.life(1.05 * limit_kn) < 0.7 * min(
        decision.life(limit_kn), scenario.horizon
    ):
        found.append(
            "The limit lies just under a weight that many of this fleet's trucks share, as a "
            "code's standard lorries do. Real weights spread, so find the limit from weighed "
            "trucks."
        )
    assessment = AssessmentStudy(site).assess(scenario.for_assessment())
    return [*found, *assessment_notices(site, assessment)]


def _if_freight_returns(decision: LimitDecision) -> list[str]:
    """For programs, which do not see the remarks that say this to people."""
    advice, scenario = decision.advice, decision.scenario
    limit_kn = advice.gvwl or advice.gvwl_at_vr_needed
    vr = scenario.vr if advice.gvwl else advice.vr_needed or 0
    if limit_kn is None or (life := decision.life_cut_by_split_loads(limit_kn, vr)) is None:
        return []
    which = "the limit advised" if advice.gvwl else "the enforced limit"
    return [
        "Trucks over the limit take a detour or split their loads. If they all split them and "
        f"still cross, {which} gives {years_text(life)}."
    ]


def _about_the_crack(decision: GirderDecision) -> list[str | Notice]:
    scenario, update = decision.scenario, decision.update
    found: list[str | Notice] = [*crack_notices(scenario.replace(crack=max(scenario.depths_mm)))]
    if decision.grows_too_fast:
        found.append(
            "The readings show faster growth than this steel and these stresses can explain, so "
            "something that the model leaves out may drive the crack. No life can be relied on."
        )
    elif update and update.last_reading_is_unlikely:
        found.append(
            "The last reading is deeper than the earlier ones foretold, so the crack may be "
            "speeding up. Earlier readings are not credited."
        )
    if decision.trend_years < min(decision.life(scenario.limit_kn), scenario.horizon):
        found.append(trend_notice(decision.trend_years))
    if scenario.depths_mm != sorted(scenario.depths_mm):
        found.append(
            "A reading is smaller than an earlier one. A crack cannot heal, so the larger counts."
        )
    if day := scenario.last_day:
        days_ago = (scenario.day - day).days
        if days_ago < -1:  # The user may be a day ahead of the server.
            found.append(f"The date {day} is still to come, so this is a what-if and not advice.")
        elif days_ago > 366:
            found.append(
                f"The years count from the last reading, in {day:%B %Y}, and a new limit acts only "
                "from today. For years that count from today, measure the crack again."
            )
    return found
