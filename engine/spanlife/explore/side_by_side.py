"""The five papers' examples under the same traffic, each with a weight limit and without."""

from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from spanlife.papers.cable.scenario import CableScenario
from spanlife.papers.catalogue import PAPERS
from spanlife.papers.girder.scenario import GirderScenario
from spanlife.study.scenario import WEIGHT_GROWTH, Parameter, Scenario, Value
from spanlife.study.study import Study
from spanlife.study.weight_limit import VIOLATION_RATE, WEIGHT_LIMIT
from spanlife.support.units import KN_PER_TONNE

_LONGER_HORIZONS = {"girder": 100, "joint": 200}
"""So that a life which a limit lengthens is still seen to end."""


@dataclass(frozen=True, kw_only=True)
class SharedInputs(Scenario):
    """Each example keeps its own target and horizon, so neither is a parameter here."""

    gvwl: float | None = replace(WEIGHT_LIMIT, default=round(40 * KN_PER_TONNE, 3)).declare()
    vr: float = VIOLATION_RATE.declare()
    count: float = Parameter(
        label="Trucks, as a multiple",
        help="Each example has this many times its own number of trucks a day.",
        default=1.0,
        low=0.25,
        high=3.0,
        step=0.05,
    ).declare()
    growth: float = WEIGHT_GROWTH.declare()
    crack: float = replace(
        GirderScenario.parameter("crack"), label="The girder's crack depth", high=20.0, at_most=""
    ).declare()
    corrosion: float = replace(
        CableScenario.parameter("corrosion"), label="The hangers' corrosion"
    ).declare()

    def inputs_of(self, study: Study[Any]) -> dict[str, Value]:
        known = study.scenario_type.parameters()
        inputs = {name: value for name, value in self.values().items() if name in known}
        inputs["adtt"] = round(self.count * float(known["adtt"].default or 0), 6)
        inputs["horizon"] = _LONGER_HORIZONS.get(study.name, known["horizon"].default)
        return inputs


class Lives(NamedTuple):
    """One example's lives in years, which are infinite past its horizon."""

    study: Study[Any]
    scenario: Any
    without_limit: float
    with_limit: float


def side_by_side(shared: SharedInputs) -> list[Lives]:
    """By the shipped models."""
    found = []
    for study in PAPERS.values():
        scenario, model = study.scenario(shared.inputs_of(study)), study.find_model()
        free = study.output(scenario.replace(gvwl=None).with_defaults("vr"), model)
        limited = free if shared.gvwl is None else study.output(scenario, model)
        found.append(Lives(study, scenario, free, limited))
    return found
