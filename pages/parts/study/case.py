"""What the parts of a study's page are functions of."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, Generic, TypeVar

from spanlife.compute.results import predicted
from spanlife.study.result import Result
from spanlife.study.scenario import Scenario
from spanlife.views.sentences.wording import Wording

S = TypeVar("S", bound=Scenario)
T = TypeVar("T")


@dataclass(frozen=True)
class Case(Generic[S]):
    """The sliders at one moment, and the study's result for them."""

    scenario: S
    result: Result
    year: int
    """The one that pictures of a single year show."""
    _shared: dict[object, Any] = field(default_factory=dict)

    @classmethod
    def of(cls, wording: Wording[Any, Any], scenario: S, year: int | None) -> "Case[S]":
        result = predicted(wording.study, scenario, wording.model)
        year = wording.year_of_interest(scenario, result) if year is None else year
        return cls(scenario, result, min(year, scenario.horizon))

    def shared(self, work: Callable[["Case[S]"], T]) -> T:
        """What several charts need, worked out once for this case."""
        if work not in self._shared:
            self._shared[work] = work(self)
        found: T = self._shared[work]
        return found
