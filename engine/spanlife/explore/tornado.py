"""How the life or β responds to each input alone."""

import math
from dataclasses import replace
from typing import NamedTuple

from spanlife.explore.response import Response, variables
from spanlife.support.errors import InputError

CHANGE = 0.1


class Swing(NamedTuple):
    name: str
    lower: float | None
    higher: float | None
    """The response with the input a tenth lower and higher, or None if it may not be."""


class Tornado(NamedTuple):
    centre: float
    swings: list[Swing]
    """The widest first. A life past the horizon is infinite, and is ranked as the horizon."""
    left_out: list[str]
    """The inputs that are zero or switched off, which a tenth does not move."""


def tornado(response: Response) -> Tornado:
    scenario, names = response.study.influential(response.scenario, response.model)
    response, allowed = replace(response, scenario=scenario), variables(type(scenario))
    values = {name: getattr(scenario, name) for name in names if name in allowed}

    def with_factor(name: str, factor: float) -> float | None:
        value = factor * values[name]
        try:
            return response.at(**{name: round(value) if allowed[name].whole else value})
        except InputError:
            return None

    centre, most = response.at(), scenario.horizon if response.year is None else math.inf

    def width(swing: Swing) -> float:
        ends = [min(one, most) for one in (centre, *swing[1:]) if one is not None]
        return max(ends) - min(ends)

    swings = [
        Swing(name, with_factor(name, 1 - CHANGE), with_factor(name, 1 + CHANGE))
        for name, value in values.items()
        if value
    ]
    moving = sorted((one for one in swings if width(one) > 1e-9), key=width, reverse=True)
    return Tornado(centre, moving, [name for name, value in values.items() if not value])
