"""The advice itself, and the remarks and the brief that go with it."""

import math

from spanlife.assessment.scenario import CODES
from spanlife.decisions.decision import LimitDecision
from spanlife.decisions.options import options_for
from spanlife.study.result import USED, Calculation
from spanlife.support.units import System
from spanlife.views.sentences.assessment.names import code_text
from spanlife.views.sentences.inspection import REASONS, inspection_text
from spanlife.views.sentences.limit.options import (
    alternatives_text,
    cause_text,
    choice_remarks,
    choice_text,
    cost_text,
    detail_text,
    early_visit,
    holds_text,
    lasts_text,
    limits_in_question,
    prices_text,
    problem_text,
    proposal_text,
    range_text,
    target_text,
    trucks_text,
    visit_text,
)
from spanlife.views.sentences.numbers import limit_text, money_text, span_text, years_text

STRENGTH_RATING = (
    "A limit for fatigue is only a further cap on the bridge's strength rating, which Spanlife "
    "does not make."
)


OPTIONS_QUESTION = "What are the options, and who pays?"


def brief(decision: LimitDecision, units: System) -> dict[str, str]:
    scenario = decision.scenario
    options, limits = options_for(decision), limits_in_question(decision)
    said = {
        "What is the problem?": [
            cause_text(decision),
            problem_text(decision, units),
            target_text(decision),
        ],
        "What must be done now?": _act_now(decision) if decision.act_now else [],
        "What about the limit proposed?": [proposal_text(decision, units)],
        "What does a limit cost?": [
            cost_text(decision, units),
            trucks_text(decision, limits[0], f"A limit of {limit_text(limits[0], units)}")
            if limits
            else "",
            prices_text(scenario),
        ],
        OPTIONS_QUESTION: [
            choice_text(options),
            alternatives_text(options),
            *choice_remarks(options, units),
        ],
        "How sure is this?": [range_text(decision, units), STRENGTH_RATING],
        "What comes next?": [inspection(decision)],
    }
    return {
        question: " ".join(filter(None, parts)) for question, parts in said.items() if any(parts)
    }


def simulated_text(subject: str, years: float, result: Calculation, units: System) -> str:
    assert result.advised
    limit = "no limit" if result.advised.outcome == "no_limit_needed" else "the best limit"
    if result.advised.gvwl:
        limit = f"a limit of {limit_text(result.advised.gvwl, units)}"
    holds = "lasts" if USED in result.curves else "stays within the target risk for"
    return f"With {limit} {subject} {holds} {span_text(result)}, of the {years:g} required."


def all_remarks(decision: LimitDecision, units: System) -> list[str]:
    options = options_for(decision)
    said = [
        *remarks(decision, units),
        proposal_text(decision, units),
        *learnt(decision, units),
        *allowances(decision, units),
        inspection(decision),
        " ".join([choice_text(options), *choice_remarks(options, units)]),
        f"{target_text(decision)} {prices_text(decision.scenario)}",
    ]
    return list(filter(None, said))


def advice_text(decision: LimitDecision, units: System) -> str:
    sentence = _advice_text(decision, units).removesuffix(".")
    return f"{sentence}{_if_the_past_was_steady(decision, units)}."


def _if_the_past_was_steady(decision: LimitDecision, units: System) -> str:
    steady, advice = decision.advice.with_steady_past, decision.advice
    if steady is None or (steady.outcome, steady.gvwl) == (advice.outcome, advice.gvwl):
        return ""
    if (
        steady.outcome != "not_achievable"
        and (steady.gvwl or math.inf) >= decision.limit_to_stand_kn
    ):
        return ""
    then = f"post {limit_text(steady.gvwl, units)}" if steady.gvwl else "a limit is not enough"
    return f"; but {then} if every past year had today's count of trucks"


def _advice_text(decision: LimitDecision, units: System) -> str:
    """A failure never begins with "No limit", which reads as if none were needed."""
    advice, scenario = decision.advice, decision.scenario
    count, years = f"{scenario.years:g}", "year" if scenario.years == 1 else "years"
    day = decision.start
    wanted = f"{count} {years} from {day:%B %Y}" if day else f"{count} more {years}"
    if 1 <= (passed := decision.years_passed) < scenario.years:
        wanted += f" ({years_text(scenario.years - passed)} from today)"
    if decision.grows_too_fast:
        return "Act now: the crack is growing faster than the model can explain."
    if advice.act_now:
        spent = next(one for one in decision.details if one.is_spent)
        state = "has reached the target risk already"
        if spent.criterion:
            state = f"has no life left by {code_text(spent.criterion)}"
        return f"Act now: {detail_text(spent)} {state}, and a limit cannot help."
    if passed >= scenario.years:
        return f"The {wanted} have passed, so ask for more, or bring the inputs up to date."
    if decision.keeps_posted_limit:
        posted = f"the limit of {limit_text(scenario.limit_kn, units)} posted now"
        if decision.life(scenario.limit_kn) < scenario.years:
            return f"So many loads are split that {posted} does not give {wanted}."
        return f"For {wanted}, keep {posted}."
    if advice.outcome == "no_limit_needed":
        return f"No limit is needed for {wanted}: {holds_text(decision, math.inf)}."
    if criterion := decision.details[0].criterion:
        wanted += f" by {CODES[criterion.code]}"
    if advice.gvwl:
        return f"For {wanted}, post a limit of {limit_text(advice.gvwl, units)}."
    if advice.vr_needed is None:
        return f"A limit cannot give {wanted}, even if every truck obeys it."
    return (
        f"A limit cannot give {wanted} while {100 * scenario.vr:g}% of overweight trucks cross "
        "anyway."
    )


def remarks(decision: LimitDecision, units: System) -> list[str]:
    advice = decision.advice
    life, unlimited = (
        lasts_text(decision, years) for years in (advice.life_years, advice.life_without_limit)
    )
    if advice.act_now:
        return [_what_to_do(decision)]
    if decision.keeps_posted_limit:
        posted = decision.scenario.limit_kn
        return [
            f"Under it {holds_text(decision, posted)}, against {unlimited} with no limit.",
            trucks_text(decision, posted, "The limit"),
            *_if_loads_are_split(decision, posted),
        ]
    if advice.gvwl:
        return [
            f"Under it {holds_text(decision, advice.gvwl)}, against {unlimited} with no limit.",
            trucks_text(decision, advice.gvwl, "The limit"),
            *_if_loads_are_split(decision, advice.gvwl),
        ]
    if advice.gvwl_at_vr_needed:
        enforced = decision.changed(vr=advice.vr_needed)
        return [
            f"The violators use up the life, so that the best limit gives {life}.",
            f"A limit of {limit_text(advice.gvwl_at_vr_needed, units)} would do if at most "
            f"{advice.vr_needed:.0%} of overweight trucks crossed.",
            trucks_text(enforced, advice.gvwl_at_vr_needed),
            *_if_loads_are_split(enforced, advice.gvwl_at_vr_needed),
        ]
    if advice.outcome == "not_achievable" and advice.life_years:
        obeyed = lasts_text(decision, decision.life(decision.best_kn(0), 0))
        return [
            f"The best limit gives {life}, or {obeyed} if all obey it."
            if decision.scenario.vr
            else f"The best limit gives {life}."
        ]
    return []


def _what_to_do(decision: LimitDecision) -> str:
    if any(one.is_cracked and one.is_spent for one in decision.details):
        return "Have an engineer decide at once whether to repair, support or close the girder."
    can_wait = any(one.name == "inspect" and one.meets_target for one in options_for(decision).all)
    then = "keep to a plan of inspections or repair it" if can_wait else "repair it"
    return (
        "No crack is known there, but the chance of one is no longer small. Have it inspected "
        f"closely now, and then {then}."
    )


def _act_now(decision: LimitDecision) -> list[str]:
    """For the brief: the action, why no sign will do, and what the repair would cost."""
    repair = next(one for one in options_for(decision).all if one.name == "repair")
    cost = money_text(repair.paid_by["owner"], decision.scenario.currency)
    return [
        _what_to_do(decision),
        "A weight limit slows further damage, but undoes none.",
        f"A repair costs the owner {cost}, and gives {lasts_text(decision, repair.life_years)}.",
    ]


def allowances(decision: LimitDecision, units: System) -> list[str]:
    """What the advice becomes under the ordinary allowances, and what it is not."""
    advice = decision.advice
    if (allowed := advice.with_allowances) is None:
        return [] if advice.act_now else [STRENGTH_RATING]
    given = (
        f"With ordinary allowances (stresses uncertain by {allowed.stress_cov:.0%}, and "
        f"{allowed.volume_growth:g}% more trucks each year)"
    )
    life = lasts_text(decision, allowed.life_years)
    if advice.outcome == "not_achievable":
        return [f"{given}, the best limit gives {life}.", STRENGTH_RATING]
    if allowed.outcome == "not_achievable":
        becomes = "a limit is not enough"
    elif allowed.gvwl and allowed.gvwl < decision.limit_to_stand_kn:
        becomes = f"the advice becomes a limit of {limit_text(allowed.gvwl, units)}"
    else:
        becomes = "the advice stands"
    lasts = "the limit advised gives" if advice.gvwl else "the girder lasts"
    lasts = "the limit posted now gives" if decision.keeps_posted_limit else lasts
    return [f"{given}, {lasts} {life}, and {becomes}.", STRENGTH_RATING]


def _if_loads_are_split(decision: LimitDecision, limit_kn: float) -> list[str]:
    if (life := decision.life_cut_by_split_loads(limit_kn, decision.scenario.vr)) is None:
        return []
    return [
        f"If they all split their loads and still cross, the limit gives only {years_text(life)}."
    ]


def inspection(decision: LimitDecision, *, briefly: bool = False) -> str:
    """Every known crack of a site gets its own date."""
    (detail, first), *rest = decision.inspections
    said = [inspection_text(detail_text(detail, "the crack"), first)]
    later = [inspection_text(detail_text(one), due) for one, due in rest if one.is_cracked]
    if first.years and not briefly:
        said.append(
            f"That is {REASONS[first.set_by]}. A shorter interval in your code comes first."
        )
    if early := early_visit(options_for(decision)):
        said.append(f"But if you rely on inspections, start them {visit_text(decision, early)}.")
    return " ".join(said + later)


def learnt(decision: LimitDecision, units: System) -> list[str]:
    """What later measurements changed, if there are any."""
    if (found := decision.details[0].learnt) is None:
        return []
    left = (
        lasts_text(decision, life)
        if (life := decision.life(decision.scenario.limit_kn))
        else "no life"
    )
    said = [
        f"The crack last measured {units.size.text(found.last_depth_mm)}. From then, the present "
        f"case has {left} left, where the first reading alone would have left "
        f"{lasts_text(decision, found.life_by_first)}."
    ]
    if not decision.act_now and abs(found.growth_ratio - 1) >= 0.1:
        said.append(
            f"The crack now seems to grow {found.growth_ratio:.2g} times as fast as was assumed."
        )
    return said
