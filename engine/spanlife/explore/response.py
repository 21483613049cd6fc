"""What an exploration asks of any study: one number, as a function of some inputs."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass
from typing import Any, Self

import numpy as np

from spanlife.study.scenario import Parameter, Scenario, Value, as_text
from spanlife.study.study import Study
from spanlife.support.arrays import Array
from spanlife.support.errors import InputError, require_whole, unknown
from spanlife.surrogates.model import Model


@dataclass(frozen=True)
class Response:
    """The life by the fast method, which is infinite past the horizon, or else β in one year."""

    study: Study[Any]
    scenario: Scenario
    model: Model | None
    year: int | None = None

    @classmethod
    def of(
        cls,
        study: Study[Any],
        scenario: Scenario,
        model: Model | None,
        varied: Collection[str] = (),
        year: int | None = None,
    ) -> Self:
        for name in varied:
            variable(type(scenario), name)
        if year is not None:
            year = require_whole("year", year, 0, scenario.horizon)
        return cls(study, study.held(scenario, model, varied), model, year)

    @property
    def model_name(self) -> str | None:
        """That of the model that answers, which for another structure is not `model`."""
        used = self.study.model_for(self.scenario, self.model)
        return used.name if used else None

    def at(self, **changes: Value) -> float:
        return self.study.output(self.scenario.replace(**changes), self.model, self.year)

    def over(self, cases: Mapping[str, Array]) -> Array:
        """For each row of the columns, which must lie in a box whose corners are valid."""
        found = self.study.batch_outputs(self.scenario, cases, self.model, self.year)
        if found is not None:
            return found
        rows = zip(*(column.tolist() for column in cases.values()), strict=True)
        return np.array([self.named_if_refused(dict(zip(cases, row, strict=True))) for row in rows])

    def named_if_refused(self, case: Mapping[str, Value]) -> float:
        try:
            return self.at(**case)
        except InputError as error:
            raise refused_at(case, error) from None


def refused_at(case: Mapping[str, Value], error: InputError) -> InputError:
    """The error, with the case that has it."""
    where = " ".join(f"{name}={as_text(value)}" for name, value in case.items())
    return InputError(f"at {where}: {error}")


def variables(kind: type[Scenario]) -> dict[str, Parameter]:
    """The parameters that can be given a range. The horizon only bounds what is seen, and each
    value of a `trained` one would need a model of its own."""
    found = kind.parameters().items()
    return {
        name: one for name, one in found if one.is_number and not one.trained and name != "horizon"
    }


def variable(kind: type[Scenario], name: str) -> Parameter:
    allowed = variables(kind)
    if name in allowed:
        return allowed[name]
    if name in kind.parameters() and kind.parameter(name).trained:
        raise InputError(
            f"{name} cannot be given a range, because each value needs a model of its own. Train "
            "those that you want, and sweep them"
        )
    if name in kind.parameters():
        raise InputError(f"{name} cannot be given a range: choose from {', '.join(allowed)}")
    raise unknown("parameter", name, allowed)
