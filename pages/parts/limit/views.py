"""The presentation's views. Each answers one of a meeting's questions."""

from collections.abc import Callable
from typing import NamedTuple

from parts.live import blocks
from parts.live.blocks import Block
from spanlife.decisions.decision import LimitDecision
from spanlife.decisions.options import options_for
from spanlife.support.units import System
from spanlife.views.charts.limit import life_chart
from spanlife.views.charts.limit_options import money_chart, range_chart, risk_chart
from spanlife.views.charts.road_sign import road_sign
from spanlife.views.sentences.limit import advice
from spanlife.views.sentences.limit import options as words
from spanlife.views.sentences.numbers import limit_text

Part = Callable[[LimitDecision, System], Block]


class View(NamedTuple):
    sliders: tuple[str, ...]
    headline: Callable[[LimitDecision, System], str]
    picture: Part
    beside: Part
    wide: bool = False
    """The picture takes the whole width, and what is beside it goes under it."""


def _problem(decision: LimitDecision, units: System) -> Block:
    return (
        blocks.paragraph(words.cause_text(decision), advice.inspection(decision, briefly=True))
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


def _choice(decision: LimitDecision, units: System) -> Block:
    prices = words.prices_text(decision.scenario, briefly=True)
    return blocks.paragraph(*words.choice_remarks(options_for(decision), units)) + blocks.caption(
        prices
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
        lambda decision, units: blocks.table(words.option_rows(options_for(decision), units)),
        _choice,
        wide=True,
    ),
    "How sure?": View(
        ("years", "crack", "vr"),
        words.range_text,
        lambda decision, units: blocks.plot(range_chart(decision, units).enlarged()),
        _sureness,
    ),
}
