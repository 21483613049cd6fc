"""Policies side by side, in words. Each table's first row is its header."""

import math

from spanlife.decisions.decision import LimitDecision, within_horizon
from spanlife.support.units import System
from spanlife.views.sentences.limit.options import advised_label
from spanlife.views.sentences.numbers import life_text, limit_text

_COSTS = ("Trucks a day turned away", "Tonnage turned away")


def policy_rows(decision: LimitDecision, units: System) -> list[tuple[str, ...]]:
    scenario, advice = decision.scenario, decision.advice
    policies = {"No limit": decision.policy(math.inf)}
    for name, limit in (("Posted now", scenario.gvwl), (advised_label(decision), advice.gvwl)):
        if limit:
            policies[f"{name}: {limit_text(limit, units)}"] = decision.policy(limit)
    if limit := advice.gvwl_at_vr_needed:
        name = f"{limit_text(limit, units)}, if {advice.vr_needed:.0%} violate it"
        policies[name] = decision.policy(limit, advice.vr_needed)
    policies["US Bridge Formula B"] = decision.formula_b
    rows: list[tuple[str, ...]] = [("Policy", "Life", *_COSTS, "Trucks a day added")]
    for name, trucks, tonnage, added in zip(
        policies, *decision.turned_away([*policies.values()]), strict=True
    ):
        life = life_text(within_horizon(decision.life_under(policies[name])), scenario.horizon)
        rows.append((name, life, f"{trucks:,.0f}", f"{tonnage:.0%}", f"{added:,.0f}"))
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
