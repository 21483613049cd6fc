"""The advice on a weight limit, in words."""

import math

from spanlife.decisions.decision import LimitDecision
from spanlife.decisions.limit.site import SiteDecision
from spanlife.decisions.options import options_for
from spanlife.papers.girder.limit.detail import GirderDecision
from spanlife.papers.girder.limit.scenario import LimitScenario
from spanlife.papers.girder.limit.study import LimitStudy
from spanlife.decisions.limit.study import LimitStudy
from spanlife.study.notice import Notice, minor
from spanlife.study.result import Calculation
from spanlife.support.units import System
from spanlife.views.sentences.assessment.answer import faulty_record_text
from spanlife.views.sentences.assessment.names import named
from spanlife.views.sentences.girder import GirderWording
from spanlife.views.sentences.inspection import REASONS, inspection_text
from spanlife.views.sentences.limit_options import (
    cause_text,
    choice_remarks,
    choice_text,
    cost_text,
    lasts_text,
    limits_in_question,
    option_rows,
    prices_text,
    problem_text,
    proposal_text,
    range_text,
    subject_text,
    target_text,
    trucks_text,
)
from spanlife.views.sentences.limit_tables import policy_rows
from spanlife.views.sentences.limit_warnings import limit_notices
from spanlife.views.sentences.numbers import (
    limit_text,
    span_text,
    years_text,
)
from spanlife.views.sentences.stand_ins import stand_ins, with_stand_ins
from spanlife.views.sentences.wording import Rows, Wording

STRENGTH_RATING = (
    "A limit for fatigue is only a further cap on the bridge's strength rating, which Spanlife "
    "does not make."
)


class LimitWording(Wording[LimitStudy, LimitScenario]):
    title = "Weight limit"
    about = GirderWording.about

    @property
    def subject(self) -> str:
        return GirderWording(self.study.girder, self.units).subject

    @property
    def assumed(self) -> tuple[str, ...]:
        return GirderWording(self.study.girder, self.units).assumed

    def answer(self, scenario: LimitScenario, result: Calculation) -> str:
        if result.simulation and result.advised:
            sentence = simulated_text("the girder", scenario.years, result, self.units)
            return with_stand_ins(sentence, stand_ins(self.study.own_site, scenario))
        return answer(self.study.decision(scenario, self.model), self.units)

    def remarks(self, scenario: LimitScenario, result: Calculation) -> list[str]:
        if result.simulation:
            return [STRENGTH_RATING]
        return all_remarks(self.study.decision(scenario, self.model), self.units)

    def notices(self, scenario: LimitScenario, result: Calculation) -> list[Notice]:
        model = self.study.find_model() if result.simulation else self.model
        found = list(limit_notices(self.study.decision(scenario, model)))
        if result.simulation and scenario.history:
            found.append(
                minor("readings_not_checked").says(
                    "The simulation checks the traffic's damage. What the readings say of the "
                    "crack is taken over from the advice, and is not checked."
                )
            )
        return found

    def tables(self, scenario: LimitScenario, result: Calculation) -> dict[str, Rows]:
        if result.simulation:
            return {}
        decision = self.study.decision(scenario, self.model)
        return {
            "The options": option_rows(options_for(decision), self.units),
            "Policies side by side": policy_rows(decision, self.units),
        }

    def brief(self, scenario: LimitScenario, result: Calculation) -> dict[str, str]:
        if result.simulation:
            return {}
        return brief(self.study.decision(scenario, self.model), self.units)


def brief(decision: LimitDecision, units: System) -> dict[str, str]:
    scenario = decision.scenario
    options, limits = options_for(decision), limits_in_question(decision)
    said = {
        "What is the problem?": [
            cause_text(decision),
            problem_text(decision, units),
            target_text(scenario),
        ],
        "What about the limit proposed?": [proposal_text(decision, units)],
        "What does a limit cost?": [
            cost_text(decision, units),
            trucks_text(decision, limits[0], f"A limit of {limit_text(limits[0], units)}")
            if limits
            else "",
            prices_text(scenario),
        ],
        "Why not repair it?": [choice_text(options), *choice_remarks(options)],
        "How sure is this?": [range_text(decision, units), STRENGTH_RATING],
        "What comes next?": [inspection(decision)],
    }
    return {
        question: " ".join(filter(None, parts)) for question, parts in said.items() if any(parts)
    }


def answer(decision: GirderDecision, units: System) -> str:
    sentence = advice_text(decision, units)
    return with_stand_ins(sentence, stand_ins(decision.study.own_site, decision.scenario))


def simulated_text(subject: str, years: float, result: Calculation, units: System) -> str:
    assert result.advised
    limit = "no limit" if result.advised.outcome == "no_limit_needed" else "the best limit"
    if result.advised.gvwl:
        limit = f"a limit of {limit_text(result.advised.gvwl, units)}"
    return (
        f"With {limit} {subject} stays within the target risk for {span_text(result)}, of the "
        f"{years:g} required."
    )


def all_remarks(decision: LimitDecision, units: System) -> list[str]:
    options = options_for(decision)
    said = [
        *remarks(decision, units),
        proposal_text(decision, units),
        *learnt(decision, units),
        *allowances(decision, units),
        inspection(decision),
        " ".join([choice_text(options), *choice_remarks(options)]),
        f"{target_text(decision.scenario)} {prices_text(decision.scenario)}",
    ]
    return list(filter(None, said))


def advice_text(decision: LimitDecision, units: System) -> str:
    """The first sentence says all that the advice rests on and the user did not give."""
    sentence = _advice_text(decision, units).removesuffix(".")
    if not isinstance(decision, SiteDecision):
        return f"{sentence}."
    judged = {detail.name for detail in decision.details}
    others = [detail.name for detail in decision.site.details if detail.name not in judged]
    undated = [
        one.name for one in decision.details if one.cracked and not one.model.detail.last_read_in
    ]
    if undated and not decision.act_now:
        when = "then" if decision.start else "today"
        sentence += f", if the crack at {named(undated)} was measured {when}"
    if others:
        sentence += f", leaving out {named(others)}"
    records = {one.name: one.model.detail.record for one in decision.details}
    if not decision.act_now:
        sentence = (
            faulty_record_text([n for n, one in records.items() if one and one.is_faulty])
            + sentence
        )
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
    subject = subject_text(decision, decision.limit_kn)
    if decision.grows_too_fast:
        return "Act now: the crack is growing faster than the model can explain."
    if advice.act_now:
        return f"Act now: {subject} has reached the target risk already, and a limit cannot help."
    if decision.keeps_posted_limit:
        posted = f"the limit of {limit_text(scenario.limit_kn, units)} posted now"
        if decision.life(scenario.limit_kn) < scenario.years:
            return f"So many loads are split that {posted} does not give {wanted}."
        return f"For {wanted}, keep {posted}."
    if advice.outcome == "no_limit_needed":
        life = lasts_text(decision, advice.life_years)
        return (
            f"No limit is needed for {wanted}: {subject} stays within the target risk for {life}."
        )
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
        if isinstance(decision, SiteDecision) and not decision.governing(math.inf).cracked:
            return ["No crack is known there. An inspection that finds none gives it more time."]
        return ["Have an engineer decide at once whether to repair, support or close the girder."]
    if decision.keeps_posted_limit:
        posted = decision.scenario.limit_kn
        subject = subject_text(decision, posted)
        return [
            f"Under it {subject} stays within the target risk for "
            f"{lasts_text(decision, decision.life(posted))}, against {unlimited} with no limit.",
            trucks_text(decision, posted, "The limit"),
            *_if_loads_are_split(decision, posted),
        ]
    if advice.gvwl:
        subject = subject_text(decision, advice.gvwl)
        return [
            f"{subject[0].upper()}{subject[1:]} then stays within the target risk for {life}, "
            f"against {unlimited} with no limit.",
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
    first, subject, later = decision.next_inspection, "the crack", []
    if isinstance(decision, SiteDecision):
        (detail, _), *rest = decision.inspections
        subject = named([detail.name])
        later = [inspection_text(named([one.name]), due) for one, due in rest if one.cracked]
    said = [inspection_text(subject, first)]
    if first.years and not briefly:
        said.append(
            f"That is {REASONS[first.set_by]}. A shorter interval in your code comes first."
        )
    return " ".join(said + later)


def learnt(decision: LimitDecision, units: System) -> list[str]:
    """What later measurements changed, if there are any."""
    if not (isinstance(decision, GirderDecision) and decision.update):
        return []
    scenario, size = decision.scenario, units.size
    limit, (since, depth) = scenario.limit_kn, scenario.history[-1]
    expected = decision.changed(measured="", found_on="").life(limit)
    before = lasts_text(decision, None if math.isinf(expected) else max(expected - since, 0))
    left = lasts_text(decision, life) if (life := decision.life(limit)) else "no life"
    said = [
        f"The crack last measured {size.text(depth)}. From then, the present case has {left} "
        f"left, where the first reading alone would have left {before}."
    ]
    if not decision.advice.act_now and abs((ratio := decision.update.growth_ratio) - 1) >= 0.1:
        said.append(f"The crack now seems to grow {ratio:.2g} times as fast as was assumed.")
    return said
