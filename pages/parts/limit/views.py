"""The presentation's views. Each answers one of a meeting's questions."""

from collections.abc import Callable
from typing import NamedTuple

from parts.live import blocks
from parts.live.blocks import Block
from spanlife.decisions.decision import LimitDecision
from spanlife.decisions.options import options_for
from spanlife.decisions.prices import PRICES
from spanlife.support.units import System
from spanlife.views.charts.limit import life_chart
from spanlife.views.charts.limit_options import money_chart, range_chart, risk_chart
from spanlife.views.charts.road_sign import road_sign
from spanlife.views.sentences.inspection import inspection_text
from spanlife.views.sentences.limit import advice
from spanlife.views.sentences.limit import options as words
from spanlife.views.sentences.numbers import limit_text

_MOST_REMARKS = 3
"""On the options, where each crack may have a plan of its own."""
_LONGEST_TEXT = 400
"""In characters, for the dates of inspections."""
Part = Callable[[LimitDecision, System], Block]


class View(NamedTuple):
    sliders: tuple[str, ...]
    headline: Callable[[LimitDecision, System], str]
    picture: Part
    beside: Part | None = None
    lead: Callable[[LimitDecision, System], str] | None = None
    """A second sentence under the headline."""


def choice(decision: LimitDecision, units: System) -> str:
    """The cheapest safe option, for where no note on the prices follows it."""
    options, scenario = options_for(decision), decision.scenario
    said, own = words.choice_text(options), scenario.changes_in(scenario.values())
    examples = set(PRICES) - own.keys()
    if not (examples and options.cheapest and options.cheapest.cost):
        return said
    return f"{said} {'The' if len(examples) == len(PRICES) else 'Some'} prices are examples."


def _problem(decision: LimitDecision, units: System) -> Block:
    due = advice.inspection(decision, briefly=True)
    if len(decision.inspections) > 1 and len(due) > _LONGEST_TEXT:
        detail, first = decision.inspections[0]
        due = inspection_text(words.detail_text(detail), first)
        due += " The report has the date for every other crack."
    return (
        blocks.paragraph(words.cause_text(decision), due)
        + blocks.paragraph(words.target_text(decision))
        + blocks.caption(*advice.learnt(decision, units))
    )


def _limit(decision: LimitDecision, units: System) -> Block:
    said = words.proposal_text(decision, units)
    if decision.outcome == "not_achievable":
        said = " ".join([said, *advice.remarks(decision, units)[:2]])
    allowances = blocks.caption(*advice.allowances(decision, units))
    return blocks.drawing(road_sign(decision, units)) + blocks.paragraph(said) + allowances


def costs(decision: LimitDecision, units: System) -> Block:
    limits = words.limits_in_question(decision)
    if not limits:
        return Block()
    trucks = words.trucks_text(decision, limits[0], f"A limit of {limit_text(limits[0], units)}")
    return blocks.table(words.cost_rows(decision, units)) + blocks.paragraph(trucks)


def _priced(decision: LimitDecision, units: System) -> Block:
    return costs(decision, units) + blocks.caption(
        words.prices_text(decision.scenario, briefly=True)
    )


def _options(decision: LimitDecision, units: System) -> Block:
    options = options_for(decision)
    said = words.choice_remarks(options, units)
    if len(said) > _MOST_REMARKS + 1:
        said[_MOST_REMARKS:] = ["The report has the plans for the other details."]
    return (
        blocks.table(words.option_rows(options, units))
        + blocks.paragraph(*said)
        + blocks.caption(words.prices_text(decision.scenario, briefly=True))
    )


def _sureness(decision: LimitDecision, units: System) -> Block:
    said = [words.target_text(decision), words.ONE_AT_A_TIME, advice.STRENGTH_RATING]
    return sum(map(blocks.paragraph, said), Block())


VIEWS = {
    "The problem": View(
        ("years", "crack", "adtt"),
        words.problem_text,
        lambda decision, units: blocks.plot(risk_chart(decision, units).enlarged()),
        _problem,
    ),
    "The limit": View(
        ("years", "vr", "proposed"),
        advice.advice_text,
        lambda decision, units: blocks.plot(life_chart(decision, units).enlarged()),
        _limit,
        lead=choice,
    ),
    "The cost": View(
        ("proposed", "detour_km", "returning"),
        words.cost_text,
        lambda decision, units: blocks.plot(money_chart(decision, units).enlarged()),
        _priced,
    ),
    "The options": View(
        ("years", "detour_km", "repair_cost"),
        lambda decision, units: words.choice_text(options_for(decision)),
        _options,
    ),
    "How sure?": View(
        ("years", "crack", "vr"),
        words.range_text,
        lambda decision, units: blocks.plot(range_chart(decision, units).enlarged()),
        _sureness,
    ),
}
