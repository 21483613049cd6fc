"""A trained surrogate: its arrays, and the card that says what it is good for."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Self

import numpy as np
from pydantic import Field

from spanlife.support.arrays import Array
from spanlife.support.caching import cached_property
from spanlife.support.display import DisplayedRecord
from spanlife.support.errors import InputError
from spanlife.support.storage import Record, Versioned, digest


class Errors(Record):
    """Absolute relative errors over a set of scenarios, as fractions."""

    median: float
    p95: float
    worst: float

    @classmethod
    def between(cls, predicted: Array, true: Array) -> Self:
        median, p95, worst = np.quantile(abs(predicted / true - 1), [0.5, 0.95, 1], method="higher")
        return cls(median=median, p95=p95, worst=worst)


class Accuracy(Record):
    """The test on scenarios that training never saw."""

    quantity: str
    scenarios: int
    errors: Errors
    allowed_p95: float
    allowed_worst: float
    errors_untrained: Errors
    """The errors of the `baseline`, to show what training gained."""
    baseline: str = "Its closed form alone"

    @property
    def passed(self) -> bool:
        return self.errors.p95 <= self.allowed_p95 and self.errors.worst <= self.allowed_worst

    def __str__(self) -> str:
        return (
            f"its {self.quantity} is within {self.errors.p95:.2%} of simulation's in 95% of "
            f"{self.scenarios} held-out scenarios, and within {self.errors.worst:.2%} in all"
        )


class Card(Versioned):
    study: str
    description: str
    inputs: dict[str, tuple[float, float]]
    """The range that each input was trained on."""
    output: str
    site: str
    fingerprint: str
    """The digest of the fleet and the bridge. A model answers for no others."""
    seed: int
    design_size: int
    training_step: str = "Epoch"
    """What `training_error` runs over. If that is not 1, 2, 3…, `training_steps` lists it."""
    own_table: bool = False
    """Whether it learnt a user's results instead of those of the built-in model."""
    trained_for: dict[str, int | float | str] = Field(default={}, exclude_if=lambda one: not one)
    """The study's inputs that it was trained for, where they are not the example's."""
    held_out: Accuracy
    arrays_digest: str
    spanlife_version: str


class Trained(DisplayedRecord):
    """A model that passed the accuracy test and was kept."""

    model: str
    card: Card


@dataclass(frozen=True, eq=False)
class Model:
    """A trained surrogate.

    Besides its own arrays, every model has `training_error`, `held_out_true` and
    `held_out_predicted`.
    """

    card: Card
    arrays: Mapping[str, Array]
    in_place_of: str | None = None
    """The name that was asked for, if that was an earlier release's shipped model."""

    @cached_property
    def name(self) -> str:
        """A name that follows from the content, so that one name never means two models."""
        return f"{self.card.study}-{self.card.arrays_digest[:8]}"

    def require_trained_on(self, inputs: Mapping[str, float | Array]) -> None:
        """Raise an error if an input is outside the range that the model was trained on."""
        for name, values in inputs.items():
            low, high = self.card.inputs[name]
            ends = (values.min(), values.max()) if isinstance(values, np.ndarray) else (values,)
            if ends[0] < low or ends[-1] > high:
                raise InputError(
                    f"{name} is outside the range that {self.name} was trained on, {low:g} to "
                    f"{high:g}; use the simulation"
                )


def arrays_digest(arrays: Mapping[str, Array]) -> str:
    parts = (name.encode() + arrays[name].astype("<f8").tobytes() for name in sorted(arrays))
    return digest(b"".join(parts))
