"""Studies whose lives are formulas, so that an exploration's answers are known."""

import math
from dataclasses import dataclass

from spanlife.explore.response import Response
from spanlife.study.scenario import Parameter, Scenario, horizon_parameter, target_parameter
from spanlife.study.study import Study
from spanlife.support.errors import InputError


def _number(name, **more):
    return Parameter(label=name, help="", default=1.0, low=-4, high=4, step=1, **more).declare()


@dataclass(frozen=True, kw_only=True)
class Inputs(Scenario):
    x: float = _number("x")
    y: float = _number("y")
    z: float = _number("z")
    n: int = _number("n", whole=True)
    target_beta: float = target_parameter(2.0, high=5.0).declare()
    horizon: int = horizon_parameter(100).declare()


class Formula(Study):
    name = "formula"
    scenario_type = Inputs
    predict = simulate = trucks = None

    def __init__(self, formula):
        self.formula = formula

    def output(self, scenario, model, year=None):
        if (life := self.formula(scenario)) is None:
            raise InputError("x: has no answer here")
        return life if life <= scenario.horizon else math.inf


def response(formula, **inputs):
    return Response(Formula(formula), Inputs(**inputs), None)
