"""The answers to a meeting's questions: another limit, the cost, the options, and how sure."""

import math
from collections.abc import Callable, Mapping
from itertools import pairwise

from spanlife.assessment.risk import DetailRisk
from spanlife.decisions.advice import CrackPlan, Option, OptionName, Payer, Schedule
from spanlife.decisions.costs import PAYERS
from spanlife.decisions.decision import LimitDecision
from spanlife.decisions.inputs import LimitInputs
from spanlife.decisions.options import Options, under_limit
from spanlife.decisions.prices import PRICES
from spanlife.decisions.what_ifs import STRESS_CHANGE, WEIGHT_GROWTH, what_ifs
from spanlife.reliability.index import failure_probability
from spanlife.support.units import System
from spanlife.views.sentences.assessment.names import code_text
from spanlife.views.sentences.numbers import (
    chance_text,
    life_text,
    limit_text,
    listed,
    money_text,
    named,
    odds_text,
    rounded_life,
    years_text,
)
from spanlife.views.sentences.wording import Rows

ONE_AT_A_TIME = "Each bar changes one assumption. Several together would move the advice further."
OPTION_TITLES: dict[OptionName, str] = {
    "nothing": "Do nothing",
    "limit": "A limit",
    "enforced_limit": "An enforced limit",
    "repair": "Repair now",
    "inspect": "Inspect, then repair",
}
PAYER_TITLES = {"hauliers": "Hauliers", "owner": "Owner", "enforcer": "Enforcers"}
_PAYERS = {"hauliers": "hauliers", "owner": "the owner", "enforcer": "the enforcing authority"}
WHAT_IF_TITLES: dict[str, str] = {
    "lower_stress": f"Stresses {STRESS_CHANGE:.0%} lower",
    "higher_stress": f"Stresses {STRESS_CHANGE:.0%} higher",
    "allowances": "The ordinary allowances",
    "more_trucks": "2% more trucks a year",
    "steady_past": "Today's count in the past",
    "more_violators": "More violators",
    "split_loads": "All loads split",
    "heavier_trucks": f"Weights up {WEIGHT_GROWTH:g}% a year",
    "weld_growth": "The crack grows as in a weld",
}
_AS_A_CHOICE: dict[OptionName, str] = {
    "nothing": "to do nothing",
    "limit": "a limit",
    "enforced_limit": "an enforced limit",
    "repair": "to repair now",
    "inspect": "to inspect, and repair when needed",
}
_PRICE_NAMES = {
    "cost_per_km": "running a truck",
    "enforcement_cost": "a year's enforcement",
    "repair_cost": "the repair",
    "inspection_cost": "an inspection",
}


def detail_text(detail: DetailRisk, if_unnamed: str = "the girder") -> str:
    return named([detail.name]) if detail.name else if_unnamed


def subject_text(decision: LimitDecision, limit_kn: float) -> str:
    """What reaches the target first under this limit."""
    return detail_text(decision.governing(decision.policy(limit_kn)))


def advised_label(decision: LimitDecision) -> str:
    """The highest limit for fatigue is not advice where a stricter one is posted."""
    return "Enough for fatigue" if decision.keeps_posted_limit else "Advised"


def cause_text(decision: LimitDecision) -> str:
    names = [detail.name for detail in decision.details if detail.name]
    if not names:
        return "A steel girder has a fatigue crack, and every heavy truck makes it a little deeper."
    if cracked := [one.name for one in decision.details if one.name and one.is_cracked]:
        return f"A fatigue crack is known at {named(cracked)}. Every heavy truck wears each detail."
    return f"No crack is known at {named(names)}, but every heavy truck brings one a little nearer."


def holds_text(decision: LimitDecision, limit_kn: float) -> str:
    """What reaches the end of its life first under this limit, and when."""
    detail = decision.governing(decision.policy(limit_kn))
    lasts = lasts_text(decision, decision.life(limit_kn))
    if detail.criterion is None:
        return f"{detail_text(detail)} stays within the target risk for {lasts}"
    if all(one.has_infinite_life for one in decision.details):
        which = "every detail" if decision.details[1:] else detail_text(detail)
        return f"{which} has an infinite life by AASHTO"
    return f"{detail_text(detail)} lasts {lasts} by {code_text(detail.criterion)}"


def target_text(decision: LimitDecision) -> str:
    """What ends a life. Only a known crack's risk starts from today."""
    scenario, said = decision.scenario, []
    odds, years = (
        odds_text(float(failure_probability(scenario.target_beta))),
        required_text(scenario),
    )
    if any(one.is_cracked for one in decision.details):
        said.append(f"at most a {odds} chance of failure within {years}")
    if criterion := decision.criterion:
        said.append(f"that {code_text(criterion)} gives another {years}")
    elif not all(one.is_cracked for one in decision.details):
        said.append(f"at most a {odds} chance of a crack between the opening and {years} from now")
    if said[1:]:
        return f"The target for a known crack is {said[0]}, and for any other detail {said[1]}."
    return f"The target is {said[0]}."


def required_text(scenario: LimitInputs) -> str:
    return f"{scenario.years:g} year{'' if scenario.years == 1 else 's'}"


def lasts_text(decision: LimitDecision, life: float | None) -> str:
    if life is None or math.isinf(life):
        return f"at least {years_text(decision.scenario.horizon)}"
    if life < decision.scenario.years <= rounded_life(life):
        return f"just under {years_text(life)}"
    return years_text(life)


def problem_text(decision: LimitDecision, units: System) -> str:
    """What happens if nothing is done."""
    scenario = decision.scenario
    if decision.act_now:
        return "The bridge needs action now, and a weight limit cannot give it more time."
    now = f"the limit of {limit_text(scenario.gvwl, units)}" if scenario.gvwl else "no weight limit"
    life, required = decision.life(scenario.limit_kn), required_text(scenario)
    verdict = "which covers the" if life >= scenario.years else "and we need"
    return f"With {now} {holds_text(decision, scenario.limit_kn)}, {verdict} {required}."


def proposal_text(decision: LimitDecision, units: System) -> str:
    """The life under the proposed limit beside that under the advised one, if one is proposed."""
    scenario, advice = decision.scenario, decision.advice
    if scenario.proposed is None or decision.act_now:
        return ""
    life = decision.life(scenario.proposed)
    enough = "enough" if life >= scenario.years else "not enough"
    proposed, lasts = limit_text(scenario.proposed, units), lasts_text(decision, life)
    said = f"A limit of {proposed} gives {lasts}, which is {enough}."
    if scenario.proposed > scenario.limit_kn:
        said += " It is looser than the limit posted now, so it needs a strength rating too."
    if advice.gvwl is None or decision.keeps_posted_limit:
        return said
    advised, lasts = limit_text(advice.gvwl, units), lasts_text(decision, advice.life_years)
    return f"{said} The advised {advised} gives {lasts}."


def cost_text(decision: LimitDecision, units: System) -> str:
    scenario, said = decision.scenario, []
    for limit_kn in limits_in_question(decision):
        paid = under_limit("limit", decision, limit_kn).quantities.by_payer(scenario)
        said.append((limit_text(limit_kn, units), _paid_text(paid, scenario.currency)))
    if not said:
        return "No limit is advised, so there is none to pay for."
    which = "The advised" if decision.advice.gvwl else "A limit of"
    which = "The posted" if decision.keeps_posted_limit else which
    other = "".join(f", and {limit} would cost {cost}" for limit, cost in said[1:])
    return f"{which} {said[0][0]} costs {said[0][1]} over {required_text(scenario)}{other}."


def _paid_text(paid: Mapping[Payer, float], currency: str) -> str:
    """What follows "costs": whoever pays nearly all and the sum, or else the sum and each share."""
    total, shares = sum(paid.values()), _main_shares(paid)
    if not total:
        return "nothing"
    if len(shares) == 1:
        return f"{_PAYERS[next(iter(shares))]} {money_text(total, currency)}"
    parts = [f"{share:.0%} from {_PAYERS[payer]}" for payer, share in shares.items()]
    return f"{money_text(total, currency)} ({listed(parts)})"


def _main_shares(paid: Mapping[Payer, float]) -> dict[Payer, float]:
    """Those that do not round to nothing, the largest first."""
    total, payers = sum(paid.values()), sorted(paid, key=paid.__getitem__, reverse=True)
    return {payer: paid[payer] / total for payer in payers if paid[payer] > 0.005 * total}


def limits_in_question(decision: LimitDecision) -> list[float]:
    """The limit that is to stand and then the one proposed, where there are such."""
    limits = decision.sign_kn, decision.scenario.proposed
    return list({round(limit, 6): limit for limit in limits if limit}.values())


def trucks_text(decision: LimitDecision, limit_kn: float, subject: str = "It") -> str:
    """Where the trucks over the limit go."""
    (trucks,), (tonnage,), (added,) = decision.turned_away([decision.policy(limit_kn)])
    share = decision.scenario.returning
    of_tonnage = f"{chance_text(tonnage)} of the tonnage"
    said = f"{subject} turns away {trucks:,.0f} trucks a day, with {of_tonnage}."
    if trucks < 0.5:
        return said
    if share == 0:
        return f"{said} They take a detour."
    split = f"split their loads among {added:,.0f} legal trucks"
    if share == 1:
        return f"{said} They {split}."
    return f"{said} Of those, {(1 - share) * trucks:,.0f} take a detour, and the rest {split}."


def cost_rows(decision: LimitDecision, units: System) -> Rows:
    """Item by item, with a column for each limit in question."""
    scenario, limits = decision.scenario, limits_in_question(decision)
    bills = [under_limit("limit", decision, limit).quantities.amounts(scenario) for limit in limits]
    items = {"cost_per_km": "Detours", "extra_trip_cost": "Extra trips", "posting_cost": "Signs"}
    rows = [
        (
            item,
            PAYER_TITLES[PAYERS[name]],
            *(money_text(bill[name], scenario.currency) for bill in bills),
        )
        for name, item in items.items()
    ]
    return [("Item", "Who pays", *(limit_text(limit, units) for limit in limits)), *rows]


def prices_text(scenario: LimitInputs, *, briefly: bool = False) -> str:
    """Says which prices are still the examples."""
    examples = [name for name in PRICES if not scenario.changes_in({name: getattr(scenario, name)})]
    worth = f"Costs are present values, at a discount rate of {scenario.discount_rate:g}%."
    if not (scenario.currency or briefly):
        worth += " No currency is given, so they are in that of the prices."
    if len(examples) == len(PRICES):
        return f"{worth} Every price is an example: enter your own before you rely on a cost."
    if examples and briefly:
        return f"{worth} {len(examples)} of {len(PRICES)} prices are still examples."
    labels = [scenario.parameter(name).label.lower() for name in examples]
    return f"{worth} These are still examples: {listed(labels)}." if labels else worth


def choice_text(options: Options) -> str:
    scenario, cheapest = options.decision.scenario, options.cheapest
    if cheapest is None:
        return f"None of these options meets the target for {required_text(scenario)}."
    choice = _AS_A_CHOICE[cheapest.name]
    if (
        cheapest.name in ("repair", "inspect")
        and options.decision.advice.gvwl
        and not scenario.gvwl
    ):
        choice += ", in place of a limit"
    if scenario.gvwl and cheapest.gvwl == scenario.gvwl and cheapest.name != "enforced_limit":
        choice += " and keep the limit posted now"
    cost = _paid_text(cheapest.paid_by, scenario.currency)
    said = f"The cheapest safe option for {required_text(scenario)} is {choice}. It costs {cost}."
    if early := early_visit(options):
        said += f" Its first inspection is due {visit_text(options.decision, early)}."
    return said


def early_visit(options: Options) -> Schedule | None:
    """The plan that starts first, if waiting is cheapest but must start before the date that the
    lives alone would set. A code's life can outlast the risk that the plan holds."""
    decision, schedules = options.decision, options.cheapest.schedules if options.cheapest else ()
    first = min(schedules, key=lambda one: one.inspect_at[0], default=None)
    if first is None:
        return None
    years = max(first.inspect_at[0] - decision.years_passed, 0)
    return first if years < decision.inspections[0][1].years else None


def visit_text(decision: LimitDecision, schedule: Schedule) -> str:
    """When its first visit is."""
    months = math.floor(12 * (schedule.inspect_at[0] - decision.years_passed))
    return f"within {months} month{'s' * (months > 1)}" if months > 0 else "now"


def schedule_text(decision: LimitDecision, schedule: Schedule) -> str:
    """The shortest gap is given, which is the safe side."""
    how = "visually" if schedule.method == "visual" else "by magnetic particles"
    said = (
        f"To wait, inspect {named([schedule.detail or ''])} {how} {visit_text(decision, schedule)}"
    )
    gaps = [later - earlier for earlier, later in pairwise(schedule.inspect_at)]
    if not gaps:
        return f"{said}."
    every = "every" if min(gaps) == max(gaps) else "as often as every"
    return f"{said}, and then {every} {12 * min(gaps):g} months."


def alternatives_text(options: Options) -> str:
    """Which option replaces which."""
    said = (
        "Any one option that is enough will do alone: a repair or inspections replace a new limit"
    )
    if options.decision.scenario.gvwl:
        return f"{said}, but none lifts the limit that is posted now."
    return f"{said}."


def choice_remarks(options: Options, units: System) -> list[str]:
    scenario, found = options.decision.scenario, []
    if change := options.break_even:
        unit = scenario.parameter(change.parameter).unit_in(units)
        price = f"{money_text(unit.of(change.value), scenario.currency)} {unit.name}".rstrip()
        found.append(
            f"If {_PRICE_NAMES[change.parameter]} cost over {price}, the cheapest would be "
            f"{_AS_A_CHOICE[change.option]}."
        )
    # Only the girder paper's model, whose detail has no name, leaves out fracture.
    if options.cheapest and options.cheapest.repair_depth_mm and not options.cheapest.details:
        found.append(
            "Waiting assumes that the steel is tough enough not to fracture first: have that "
            "checked."
        )
    inspect = next(option for option in options.all if option.name == "inspect")
    coded = {one.name for one in options.decision.details if one.criterion}
    if inspect.meets_target and not coded.isdisjoint(inspect.details):
        odds = odds_text(float(failure_probability(scenario.target_beta)))
        found.append(
            "The code's life credits no inspection, so that option is judged by fracture "
            f"mechanics: it keeps the chance of failure under {odds}."
        )
    # The table of options has room for the plan of one detail alone.
    for option in options.all:
        if option.meets_target and len(option.details) > 1:
            found += [_plan_text(plan, units) for plan in option.plans]
        if option.meets_target:
            found += [schedule_text(options.decision, one) for one in option.schedules]
    return found


def _plan_text(plan: CrackPlan, units: System) -> str:
    size_mm = plan.repair_depth_mm or plan.repair_length_mm or 0
    return (
        f"To wait, measure the crack at {named([plan.detail or ''])} every "
        f"{12 * plan.interval_years:g} months, and repair it when it reads "
        f"{units.size.text(size_mm)} {'deep' if plan.repair_depth_mm else 'long'}."
    )


def option_rows(options: Options, units: System, *, briefly: bool = False) -> Rows:
    """The brief's table leaves out the figures that only an engineer reads."""
    decision, scenario = options.decision, options.decision.scenario
    columns: dict[str, Callable[[Option], str]] = {
        "Option": lambda one: OPTION_TITLES[one.name],
        "What it means": lambda one: _meaning(one, scenario, units),
        "Life": lambda one: life_text(one.life_years, scenario.horizon),
    }
    if not (briefly or all(one.criterion for one in decision.details)):
        # With no known crack the risk counts from the opening, so it is not one of so many years.
        columns[f"Risk by year {scenario.years:g}"] = lambda one: (
            "Not known"
            if decision.grows_too_fast and one.risk is None
            else _or_dash(odds_text, one.risk)
        )
    if decision.criterion and not briefly:
        columns[f"Used by year {scenario.years:g}"] = lambda one: _or_dash(
            "{:.0%}".format, one.life_used
        )
    columns |= {
        "Enough?": lambda one: (
            "Yes, cheapest" if one == options.cheapest else "Yes" if one.meets_target else "No"
        ),
        "Present cost": lambda one: money_text(one.cost, scenario.currency),
        "Who pays": _payers_cell,
    }
    return [tuple(columns), *(tuple(cell(one) for cell in columns.values()) for one in options.all)]


def _or_dash(text: Callable[[float], str], value: float | None) -> str:
    return "–" if value is None else text(value)


def _payers_cell(option: Option) -> str:
    shares = _main_shares(option.paid_by)
    cells = (
        PAYER_TITLES[payer] + f" {share:.0%}" * (len(shares) > 1) for payer, share in shares.items()
    )
    return ", ".join(cells).capitalize()


def _meaning(option: Option, scenario: LimitInputs, units: System) -> str:
    stays = ", limit kept" if option.gvwl else ""
    if option.name == "repair":
        days = scenario.closure_days
        closed = f", closed for {days:g} day{'s' * (days != 1)}" if days else ""
        which = f"{_count_text(option)} to" if option.details else "To"
        return f"{which} category {scenario.repair_category}{closed}{stays}"
    if option.name == "inspect":
        every = f"Every {12 * (option.interval_years or 0):g} months"
        if option.repair_depth_mm:
            return f"{every}, until {units.size.text(option.repair_depth_mm)}{stays}"
        if option.repair_length_mm:
            return f"{every}, until {units.size.text(option.repair_length_mm)} long{stays}"
        if option.details:
            plan = "each by its own plan" if option.details[1:] else "by its plan"
            return f"{_count_text(option)}, {plan}{stays}"
        return "None is needed" if option.meets_target else "No plan is safe"
    if option.gvwl is None:
        return "No limit" if option.name == "nothing" else "None is needed"
    if option.name != "enforced_limit" and option.gvwl == scenario.gvwl:
        return f"{limit_text(option.gvwl, units)} stays"
    vr = min(scenario.vr, scenario.enforced_vr) if option.name == "enforced_limit" else scenario.vr
    return f"{limit_text(option.gvwl, units)}, which {100 * vr:g}% violate"


def _count_text(option: Option) -> str:
    return f"{len(option.details)} detail{'' if len(option.details) == 1 else 's'}"


def range_text(decision: LimitDecision, units: System) -> str:
    """The advice's range over the assumptions that matter."""
    if decision.act_now:
        return "The advice to act now does not rest on a fine calculation."
    cases = [decision, *what_ifs(decision).values()]
    limits = sorted(case.limit_kn for case in cases if case.outcome != "not_achievable")
    if not limits:
        return "Under none of these assumptions is a limit enough."
    low, high = (
        "no limit" if math.isinf(end) else limit_text(end, units) for end in (limits[0], limits[-1])
    )
    span = f"stays at {low}" if low == high else f"runs from {low} to {high}"
    short = len(cases) - len(limits)
    if decision.outcome == "not_achievable":
        return (
            f"A limit is not enough as entered, nor in {short - 1} of {len(cases) - 1} other cases."
        )
    failing = f", and in {short} of {len(cases)} cases a limit is not enough" if short else ""
    subject = "what fatigue alone allows" if decision.keeps_posted_limit else "the advice"
    return f"Under other assumptions {subject} {span}{failing}."
