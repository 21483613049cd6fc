"""A study whose fast method is a trained surrogate: finding its models, and training new ones."""

from abc import abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import lru_cache
from typing import Any, ClassVar, Self

from spanlife.readers.tables.sheet import Sheet
from spanlife.study.result import Calculation
from spanlife.study.scenario import Scenario, Value, as_text
from spanlife.study.study import S, Study, Unserved
from spanlife.support.arrays import Array
from spanlife.support.errors import InputError, SpanlifeError, require_whole
from spanlife.support.workers import Workers
from spanlife.surrogates import store
from spanlife.surrogates.model import Model


class NeedsTraining(Unserved):
    """No model has been trained for the scenario's structure or variables."""


class TrainedStudy(Study[S]):
    training_library: ClassVar[str]
    design_sizes: ClassVar[tuple[int, int, int]]
    """The least, the usual and the greatest size of the design that a model is trained on."""

    @property
    @abstractmethod
    def fingerprint(self) -> str:
        """A digest of the fleet and the structure, which ties models and results to them."""

    @property
    def earlier_fingerprints(self) -> Sequence[str]:
        """The fingerprints of earlier releases' examples, whose models the study still accepts."""
        return ()

    @abstractmethod
    def _predict(self, scenario: S, model: Model) -> Calculation: ...

    @abstractmethod
    def _fit(self, design_size: int, seed: int, workers: Workers) -> Model: ...

    def _built(self, scenario: S) -> Self:
        """The study with the structure and the variables of the scenario's `trained` parameters.
        Its fingerprint must differ wherever one of them does."""
        return self

    def built_for(self, scenario: S) -> Self:
        """The study whose models and simulation answer for this scenario."""
        return self._built(scenario) if scenario.training_inputs else self

    def model_for(self, scenario: S, model: Model | None) -> Model | None:
        """This model, or else the newest that was trained for the scenario's own inputs."""
        wanted, trained_for = scenario.training_inputs, model.card.trained_for if model else {}
        if wanted == trained_for:
            return model
        if model and trained_for:
            raise InputError(f"model={model.name}: it answers only with {_settings(trained_for)}")
        built = self.built_for(scenario)
        for name in store.retrained_names(self.name, built.fingerprint):
            return store.load(self.name, name, built.fingerprint)
        if model is None:
            return None
        raise NeedsTraining(
            f"no model is trained for these inputs yet. Use the simulation, or run: spanlife train "
            f"{self.name} {_settings(wanted)}{' --site FILE' if self.site_tag else ''}"
        )

    def _quick(self, scenario: S) -> Calculation:
        raise InputError(f"model={store.QUICK}: only a user's site has a quick simulation")

    def predict(self, scenario: S, model: Model | None) -> Calculation:
        """The result by the surrogate, or by a quick simulation if there is no model.

        A page asks for many scenarios twice, so results are cached.
        """
        return _cached_prediction(self, scenario, self.model_for(scenario, model))

    def find_model(self, name: str = store.SHIPPED) -> Model | None:
        """The named model, or None for a quick simulation.

        A user's site has no shipped model, so its newest one serves, if it has any.
        """
        if self.site_tag and name == store.SHIPPED:
            name = next(iter(store.retrained_names(self.name, self.fingerprint)), store.QUICK)
        return None if self.site_tag and name == store.QUICK else self.load_model(name)

    def load_model(self, name: str = store.SHIPPED) -> Model:
        if inputs := store.trained_for(self.name, name):
            return store.load(self.name, name, self.built_for(self.scenario(inputs)).fingerprint)
        for earlier in self.earlier_fingerprints:
            if name != store.SHIPPED and name in store.retrained_names(self.name, earlier):
                return store.load(self.name, name, earlier)
        return store.load(self.name, name, self.fingerprint)

    def checked_design_size(self, design_size: int | None) -> int:
        least, usual, most = self.design_sizes
        return require_whole(
            "design size", usual if design_size is None else design_size, least, most
        )

    def train(
        self, design_size: int, seed: int, workers: Workers, scenario: S | None = None
    ) -> Model:
        """A new model that has passed the accuracy test, for the scenario's `trained` inputs."""
        scenario = scenario or self.scenario({})
        model = _accepted(self.built_for(scenario)._fit(design_size, seed, workers))
        card = model.card.model_copy(update={"trained_for": scenario.training_inputs})
        return replace(model, card=card)


class TableStudy(TrainedStudy[S]):
    """A study whose surrogate can also learn a user's own results."""

    @abstractmethod
    def design(self, design_size: int, seed: int) -> dict[str, Sequence[float | str]]:
        """A table whose empty columns the user fills in."""

    @abstractmethod
    def read_table(self, sheet: Sheet, decimal: str | None) -> Array:
        """The rows of such a table, once they are checked."""

    @abstractmethod
    def _fit_table(self, rows: Array, seed: int, workers: Workers) -> Model: ...

    def train_on(self, rows: Array, seed: int, workers: Workers) -> Model:
        return _accepted(self._fit_table(rows, seed, workers))


def _accepted(model: Model) -> Model:
    test = model.card.held_out
    if not test.passed:
        said, remedy = str(test), "Try a larger design or another seed"
        if model.card.own_table:
            said = said.replace("simulation's", "the table's")
            remedy = "The table needs more rows, or has errors in it"
        raise SpanlifeError(
            f"the new model was not kept: {said}, where {100 * test.allowed_p95:g}% and "
            f"{100 * test.allowed_worst:g}% are required. {remedy}"
        )
    return model


@lru_cache(maxsize=512)
def _cached_prediction(
    study: TrainedStudy[Any], scenario: Scenario, model: Model | None
) -> Calculation:
    built = study.built_for(scenario)
    return built._predict(scenario, model) if model else built._quick(scenario)


def _settings(inputs: Mapping[str, Value]) -> str:
    return " ".join(f"--set {name}={as_text(value)}" for name, value in inputs.items())
