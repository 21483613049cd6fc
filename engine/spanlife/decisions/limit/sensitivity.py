"""How the life responds to each input."""

import math
from typing import NamedTuple

import numpy as np

from spanlife.decisions.limit.capacity import years_to_use
from spanlife.decisions.limit.girder import GirderDecision
from spanlife.support.errors import InputError

CHANGE = 0.1
_INPUTS = (
    "gvwl",
    "vr",
    "adtt",
    "pfl",
    "growth",
    "volume_growth",
    "stress_cov",
    "crack",
    "crack_cov",
    "flange",
    "aspect",
    "paris_c",
    "paris_cov",
    "target_beta",
)


class Response(NamedTuple):
    label: str
    lower: float | None
    higher: float | None
    """The life in years with the input a tenth lower and higher, or None if it may not be."""

    def swing(self, life: float) -> float:
        return max(
            abs(other - life) for other in (self.lower, self.higher, life) if other is not None
        )


def responses(decision: GirderDecision, limit_kn: float) -> tuple[float, list[Response]]:
    """The life under this limit, and each input's effect on it, the largest first.

    It is for the first measurement alone, and a life past the horizon counts as the horizon.
    """
    base = decision.scenario.replace(
        measured="", found_on="", gvwl=None if math.isinf(limit_kn) else limit_kn
    )
    usual = GirderDecision(base, decision.study, decision.model)
    life, damage = (
        min(usual.life(limit_kn), base.horizon),
        usual.traffic.yearly_damage(np.array([limit_kn]), base.vr),
    )

    def changed(name: str, factor: float) -> float | None:
        try:
            other = base.replace(**{name: factor * getattr(base, name)})
        except InputError:
            return None
        return min(
            GirderDecision(other, decision.study, decision.model).life(other.limit_kn), base.horizon
        )

    factors = (1 - CHANGE, 1 + CHANGE)
    labels = {name: base.parameter(name).label for name in _INPUTS} | {"gvwl": "Weight limit"}
    found = [
        Response(label, *(changed(name, factor) for factor in factors))
        for name, label in labels.items()
        if getattr(base, name)
    ]
    stressed = (
        min(float(years_to_use(usual.capacity, f**3 * damage)[0]), base.horizon) for f in factors
    )
    found.append(Response("Stress in the girder", *stressed))
    return life, sorted(found, key=lambda response: -response.swing(life))
