"""The value of one parameter at which a study has a given life."""

import math
from itertools import pairwise
from typing import Literal, NamedTuple

import numpy as np

from spanlife.explore.response import Response, variable
from spanlife.study.notice import Notice
from spanlife.study.scenario import Parameter, Scenario, Value
from spanlife.support.display import DisplayedRecord
from spanlife.support.errors import InputError
from spanlife.support.quantities import tidy
from spanlife.support.storage import Record

TRIALS = 13
"""Values across the range that are tried first. Two answers between neighbours go unseen."""
_CLOSE = 2e-4  # Of the life
_STEP = 0.005  # A life that misses by more than this share has jumped.
_WIDE = 20  # A range whose ends differ by this factor is tried in equal ratios.


class Crossing(Record):
    value: int | float
    """On the side that gives at least the life asked for."""
    life_years: float | None
    """At that value. None is past the horizon."""
    rises: bool
    """Whether larger values give a longer life there."""
    is_step: bool
    """Whether the life jumps past the one asked for, and so never equals it."""


class Solution(DisplayedRecord):
    """The value of a parameter that gives the life asked for."""

    study: str
    parameter: str
    life: float
    """The one asked for, in years."""
    outcome: Literal["one", "several", "none"]
    value: int | float | None
    """In the engine's unit. Of several, it is the nearest to the value in `inputs`."""
    crossings: tuple[Crossing, ...]
    """Every answer, from the lowest."""
    values: tuple[int | float, ...]
    lives: tuple[float | None, ...]
    """With `values`, all that was tried and has an answer. None is past the horizon."""
    inputs: dict[str, int | Value]
    model: str | None
    site: str | None
    warnings: tuple[str, ...] = ()
    notices: tuple[Notice, ...] = ()


class _Trial(NamedTuple):
    value: float
    life: float


def with_room_for(life: object, scenario: Scenario) -> tuple[float, Scenario]:
    """The checked life in years, and the scenario with a horizon that reaches past it."""
    most = scenario.parameter("horizon").high
    years = Parameter(label="", help="", default=1, low=0.1, high=most, step=1, unit="years")
    checked = float(years.parse("life", life, {}) or 0)
    horizon = max(scenario.horizon, min(math.floor(checked) + 1, most))
    return checked, scenario.replace(horizon=horizon)


def solve(response: Response, name: str, life: float) -> Solution:
    scenario = response.scenario
    parameter, now = variable(type(scenario), name), getattr(scenario, name)
    trials = _first_trials(response, name, parameter)
    crossings = [
        _crossing(response, name, life, pair, trials)
        for pair in pairwise(list(trials))
        if (pair[0].life >= life) != (pair[1].life >= life)
    ]
    start = parameter.high if now is None else now
    nearest = min(crossings, key=lambda one: abs(one.value - start), default=None)
    return Solution(
        study=response.study.name,
        parameter=name,
        life=life,
        outcome="several" if crossings[1:] else "one" if crossings else "none",
        value=nearest.value if nearest else None,
        crossings=tuple(crossings),
        values=tuple(one.value for one in sorted(trials)),
        lives=tuple(_within_horizon(one.life) for one in sorted(trials)),
        inputs=scenario.values(),
        model=response.model_name,
        site=response.study.site_tag,
    )


def _first_trials(response: Response, name: str, parameter: Parameter) -> list[_Trial]:
    """Those that have an answer, with the edge of any part of the range that has none."""
    low, high = parameter.low, parameter.highest(response.scenario.values())
    spread = np.geomspace if low > 0 and high > _WIDE * low else np.linspace
    values = {low, high, *(tidy(value, 4) for value in spread(low, high, TRIALS)[1:-1])}
    refusals = []

    def tried(value: float) -> _Trial:
        value = round(value) if parameter.whole else value
        try:
            return _Trial(value, response.at(**{name: value}))
        except InputError as error:
            refusals.append(error)
            return _Trial(value, math.nan)

    trials = [tried(value) for value in sorted(values)]
    for left, right in pairwise(list(trials)):
        for _ in range(8 * (math.isnan(left.life) != math.isnan(right.life))):
            trials.append(middle := tried((left.value + right.value) / 2))
            is_like_left = math.isnan(middle.life) == math.isnan(left.life)
            left, right = (middle, right) if is_like_left else (left, middle)
    if not (answered := {one for one in trials if not math.isnan(one.life)}):
        raise refusals[0]
    return sorted(answered)


def _crossing(
    response: Response, name: str, life: float, pair: tuple[_Trial, _Trial], trials: list[_Trial]
) -> Crossing:
    """Narrow a pair of trials, one on each side of the life. The new ones join `trials`."""
    from scipy.optimize import brentq

    whole, known = response.scenario.parameter(name).whole, dict(pair)

    def excess(value: float) -> float:
        """It is bounded, so that a life of none or past the horizon still steers the search."""
        value = round(value) if whole else tidy(value, 6)
        if value not in known:
            known[value] = response.named_if_refused({name: value})
        share = 1 - 2 * life / (known[value] + life)
        return 0.0 if 0 <= share <= _CLOSE / 2 else share - _CLOSE / 4

    low, high = (one.value for one in pair)
    root = brentq(excess, low, high, xtol=0.4 if whole else 1e-4 * (high - low))
    trials += [one for one in map(_Trial._make, known.items()) if one not in pair]
    enough = min((one for one in known if known[one] >= life), key=lambda one: abs(one - root))
    return Crossing(
        value=enough,
        life_years=_within_horizon(known[enough]),
        rises=pair[1].life > pair[0].life,
        is_step=all(abs(one / life - 1) > _STEP for one in known.values()),
    )


def _within_horizon(life: float) -> float | None:
    return None if math.isinf(life) else life
