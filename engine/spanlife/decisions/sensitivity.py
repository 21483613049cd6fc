"""How the life responds to each input."""

import math
from dataclasses import replace
from typing import NamedTuple

from spanlife.decisions.decision import LimitDecision
from spanlife.support.errors import InputError

CHANGE = 0.1


class Response(NamedTuple):
    name: str
    """The input's. `gvwl` stands for the limit in question, and not for the one posted now."""
    lower: float | None
    higher: float | None
    """The life in years with the input a tenth lower and higher, or None if it may not be."""

    def swing(self, life: float) -> float:
        return max(
            abs(other - life) for other in (self.lower, self.higher, life) if other is not None
        )


def responses(decision: LimitDecision, limit_kn: float) -> tuple[float, list[Response]]:
    """The life under this limit, and each input's effect on it, the largest first.

    A life past the horizon counts as the horizon.
    """
    governing = decision.governing(decision.policy(limit_kn))
    changes, names = decision.subject.influential(decision.scenario, governing)
    base = decision.scenario.replace(**changes)

    def life_with(name: str, factor: float) -> float | None:
        try:
            other = base if name == "gvwl" else base.replace(**{name: factor * getattr(base, name)})
            life = replace(decision, scenario=other).life(
                limit_kn * (factor if name == "gvwl" else 1)
            )
        except InputError:
            return None
        return min(life, base.horizon)

    varied = [name for name in (*names, "stress_factor") if getattr(base, name)]
    varied = varied if math.isinf(limit_kn) else ["gvwl", *varied]
    found = [
        Response(one, life_with(one, 1 - CHANGE), life_with(one, 1 + CHANGE)) for one in varied
    ]
    life = life_with("gvwl", 1) or 0.0
    return life, sorted(found, key=lambda response: -response.swing(life))
