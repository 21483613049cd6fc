"""What a study is: a function from a scenario to its reliability over time, by two methods."""

import math
from abc import ABC, abstractmethod
from collections.abc import Collection, Mapping, Sequence
from typing import ClassVar, Generic, TypeVar

from spanlife.reliability.monte_carlo import samples_to_resolve
from spanlife.study.result import Calculation
from spanlife.study.scenario import Parameter, Scenario, Value
from spanlife.study.variable import Variable
from spanlife.support.arrays import Array
from spanlife.support.errors import InputError, quoted, require_whole
from spanlife.support.workers import Workers
from spanlife.surrogates.model import Model
from spanlife.surrogates.store import QUICK, SHIPPED

MOST_SEED = 2**32 - 1

S = TypeVar("S", bound=Scenario)


class Unserved(InputError):
    """The fast method cannot take these inputs, but the full simulation can."""


class Study(ABC, Generic[S]):
    """A study gives numbers alone. Its sentences are in `views.sentences`.

    The slow methods import numba and torch when called, which keeps both off the path from slider
    to curve.
    """

    name: ClassVar[str]
    usual_samples: ClassVar[int] = 1_000_000
    most_samples: ClassVar[int] = 100_000_000
    variables: ClassVar[tuple[Variable, ...]] = ()
    """Its random variables, which the scenario's parameters may set."""
    scenario_type: type[S]

    @abstractmethod
    def predict(self, scenario: S, model: Model | None) -> Calculation:
        """The fast method, given what `find_model` found."""

    @abstractmethod
    def simulate(self, scenario: S, seed: int, samples: int, workers: Workers) -> Calculation:
        """The full physics, with no surrogate anywhere."""

    @abstractmethod
    def trucks(self, scenario: S) -> int:
        """How many trucks a simulation draws, which is the measure of its size."""

    def find_model(self, name: str = SHIPPED) -> Model | None:
        """The trained model that the fast method uses, if it uses one."""
        if name not in (SHIPPED, QUICK):
            raise InputError(f"model={quoted(name)}: {self.name} uses no trained model")
        return None

    def model_for(self, scenario: S, model: Model | None) -> Model | None:
        """The model that answers for this scenario, given what `find_model` found."""
        return model

    def jumps(self, scenario: S) -> Sequence[int]:
        """The years at whose end β jumps. A result gives the value before the jump."""
        return ()

    def output(self, scenario: S, model: Model | None, year: int | None = None) -> float:
        """The life by the fast method, which is infinite past the horizon, or else β in a year."""
        result = self.predict(scenario, model)
        if year is not None:
            return result.beta[year]
        return math.inf if result.life_years is None else result.life_years

    def life_left_out(self, scenario: S) -> float | None:
        """The shortest life of the parts that a result's curve does not cover, if there are any."""
        return None

    def batch_outputs(
        self, scenario: S, cases: Mapping[str, Array], model: Model | None, year: int | None
    ) -> Array | None:
        """The `output` of many cases at once, or None if the study has no faster way than singly.

        Each case is the scenario with some inputs replaced. They have been checked.
        """
        return None

    def held(self, scenario: S, model: Model | None, varied: Collection[str] = ()) -> S:
        """The scenario with whatever the study would choose anew for each case fixed as it is."""
        return scenario

    def influential(self, scenario: S, model: Model | None) -> tuple[S, Sequence[str]]:
        """The case for a chart of what matters most, and the inputs to vary in it."""
        shown = scenario.parameters().items()
        return scenario, [name for name, one in shown if one.is_number and not one.hidden]

    def parameter(self, name: str) -> Parameter:
        return self.scenario_type.parameter(name)

    def scenario(self, inputs: Mapping[str, object]) -> S:
        """The scenario with these inputs. The site's, and then the defaults, fill in the rest."""
        return self.scenario_type.from_values({**self.site_inputs, **inputs})

    @property
    def site_inputs(self) -> dict[str, Value]:
        """The inputs that a user's site gives, if the study runs on one."""
        return {}

    @property
    def site_tag(self) -> str | None:
        """The name in links and results of the user's site, if the study runs on one."""
        return None

    def sample_counts(self, scenario: S) -> tuple[int, int]:
        """The least and the usual number of samples for a simulation."""
        least = samples_to_resolve(scenario.target_beta)
        return least, max(least, self.usual_samples)

    def checked_samples(self, scenario: S, samples: int | None) -> int:
        least, usual = self.sample_counts(scenario)
        try:
            return require_whole(
                "samples", usual if samples is None else samples, least, self.most_samples
            )
        except InputError as error:
            raise InputError(f"{error} at target_beta={scenario.target_beta:g}") from None


def checked_seed(seed: object) -> int:
    return require_whole("seed", seed, 0, MOST_SEED)
