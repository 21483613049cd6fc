"""Policies side by side, in words. Each table's first row is its header."""

import math

import numpy as np

from spanlife.decisions.decision import LimitDecision
from spanlife.papers.girder.limit.detail import GirderDecision
from spanlife.support.units import System
from spanlife.traffic.diverted import Diversions
from spanlife.views.sentences.limit_options import advised_label
from spanlife.views.sentences.numbers import life_text, limit_text

_COSTS = ("Trucks a day turned away", "Tonnage turned away")


def policy_rows(decision: GirderDecision, units: System) -> list[tuple[str, ...]]:
    scenario, advice, traffic = decision.scenario, decision.advice, decision.traffic
    rules = {"No limit": (traffic, np.array([math.inf]))}
    for name, limit in (("Posted now", scenario.gvwl), (advised_label(decision), advice.gvwl)):
        if limit:
            rules[f"{name}: {limit_text(limit, units)}"] = traffic, np.array([limit])
    if limit := advice.gvwl_at_vr_needed:
        name = f"{limit_text(limit, units)}, if {advice.vr_needed:.0%} violate it"
        rules[name] = decision.traffic_with(vr=advice.vr_needed), np.array([limit])
    rules["US Bridge Formula B"] = traffic, traffic.formula_b
    rows: list[tuple[str, ...]] = [("Policy", "Life", *_COSTS, "Trucks a day added")]
    for name, (traffic, rule) in rules.items():
        (life,) = decision.lives_under(traffic.yearly_damage(rule, traffic.scenario.vr))
        (trucks,), (tonnage,), (added,) = Diversions(decision.fleet, traffic.scenario).cost(rule)
        said = life_text(None if math.isinf(life) else life, scenario.horizon)
        rows.append((name, said, f"{trucks:,.0f}", f"{tonnage:.0%}", f"{added:,.0f}"))
    return [row if scenario.returning else row[:-1] for row in rows]


def outcome_cells(decision: LimitDecision, units: System) -> dict[str, str]:
    """One case's row in a comparison, by heading."""
    advice = decision.advice
    if advice.outcome == "not_achievable":
        return {"Limit": "Not enough", "Life": "", **dict.fromkeys(_COSTS, "")}
    costs = f"{advice.trucks_turned_away:,.0f}", f"{advice.tonnage_turned_away:.0%}"
    return {
        "Limit": limit_text(advice.gvwl, units) if advice.gvwl else "None needed",
        "Life": life_text(advice.life_years, decision.scenario.horizon),
        **dict(zip(_COSTS, costs, strict=True)),
    }
