"""How a study is put into words. Each study has a subclass, in the module of its name."""

import math
from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any, ClassVar, Generic, TypeVar

import numpy as np

from spanlife.reliability.monte_carlo import FailureCounts
from spanlife.study.notice import Notice, decisive, decisive_first
from spanlife.study.result import Calculation, Result
from spanlife.study.scenario import STRUCTURE
from spanlife.study.study import S, Study
from spanlife.support.errors import InputError
from spanlife.support.units import System
from spanlife.surrogates.model import Model
from spanlife.views.sentences.about import About
from spanlife.views.sentences.method import bound_notices, model_notices
from spanlife.views.sentences.notices import with_keys
from spanlife.views.sentences.numbers import life_text

T = TypeVar("T", bound=Study[Any])
Rows = Sequence[Sequence[str]]
"""A table, whose first row is its header."""


@dataclass(frozen=True)
class Wording(ABC, Generic[T, S]):
    study: T
    units: System
    model: Model | None = None
    """The one that gave the results, for sentences that compare them with another scenario's."""

    title: ClassVar[str]
    about: ClassVar[About]
    design_unit: ClassVar[str] = ""
    """What the size of a surrogate's training design counts."""
    time_label: ClassVar[str] = "Years from now"
    risk_label: ClassVar[str] = "Chance of failure by then"
    """What a result's `pf` is."""

    @property
    @abstractmethod
    def subject(self) -> str:
        """A sentence on what is being assessed, and how real it is."""

    @abstractmethod
    def answer(self, scenario: S, result: Calculation) -> str:
        """The result in one sentence."""

    def remarks(self, scenario: S, result: Calculation) -> list[str]:
        """Sentences on what else a result holds."""
        return []

    def notices(self, scenario: S, result: Calculation) -> Iterable[Notice]:
        """The study's warnings."""
        return ()

    def output_notices(self, scenario: S, *, of_beta: bool) -> Iterable[Notice]:
        """The warnings that go with `Study.output`, which an exploration shows."""
        return self.with_warnings(scenario, self.study.predict(scenario, self.model)).notices

    def tables(self, scenario: S, result: Calculation) -> dict[str, Rows]:
        """A report's tables, by their titles."""
        return {}

    def brief(self, scenario: S, result: Calculation) -> dict[str, str]:
        """A report's first page, for people who are not engineers: questions and their answers."""
        return {}

    def brief_tables(self, scenario: S, result: Calculation) -> dict[str, Rows]:
        """The tables that follow some of the brief's answers, by their questions."""
        return {}

    def year_of_interest(self, scenario: S, result: Calculation) -> int:
        """The year that pictures of a single year start at."""
        return scenario.horizon if result.life_years is None else int(result.life_years)

    @property
    def assumed(self) -> tuple[str, ...]:
        """The assumptions that hold for this very case, which on a site are not the example's."""
        return self.about.assumed

    @property
    def caveat(self) -> str:
        """What stands beside every answer."""
        return f"{self.subject} The result does not replace an engineer's assessment."

    def _if_another_structure(self, scenario: S) -> Iterator[Notice]:
        sizes = scenario.changes(lambda one: one.group == STRUCTURE)
        if not (sizes and scenario.training_inputs):  # A paper may have several examples.
            return
        said = (
            "The structure is not the paper's, and the constants fitted to the paper carry "
            "over unchanged. So read this as a comparison with the example"
        )
        try:
            years = self.study.output(scenario.with_defaults(*sizes), self.study.find_model())
        except InputError:
            yield decisive("other_structure").says(f"{said}.")
        else:
            life = life_text(None if math.isinf(years) else years, scenario.horizon)
            yield decisive("other_structure").says(f"{said}, whose life is {life}.")

    def _about_the_model(self, calculation: Calculation) -> Iterator[Notice]:
        """Say if the model that answers is not the one that was chosen."""
        chosen, used = self.model, calculation.surrogate
        if not (chosen and used) or used.model == chosen.name:
            yield from model_notices(chosen)
            return
        usual = self.study.find_model()
        if (asked := chosen.in_place_of or chosen.name) != (usual and usual.name):
            yield decisive("other_model", asked=asked, used=used.model).says(
                "The model {asked} was not trained for these inputs, so {used} answers instead."
            )

    def with_warnings(self, scenario: S, calculation: Calculation) -> Result:
        found = [*self._if_another_structure(scenario), *self._about_the_model(calculation)]
        found += self.notices(scenario, calculation)
        if calculation.simulation and (failures := calculation.evidence.get("yearly_failures")):
            counts = FailureCounts(np.array(failures), calculation.simulation.samples)
            found += bound_notices(counts)
        notices = decisive_first(found)
        fields: dict[str, Any] = dict(calculation) | {"evidence": {}}
        return Result.model_construct(**fields, notices=notices, warnings=with_keys(notices))
