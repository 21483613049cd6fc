"""What every study returns, by either method."""

from collections.abc import Sequence
from typing import Any, Literal, cast, get_args

from pydantic import Field

from spanlife.reliability.monte_carlo import resolution
from spanlife.study.notice import Notice
from spanlife.study.scenario import Value
from spanlife.support.display import DisplayedRecord
from spanlife.support.errors import unknown
from spanlife.support.storage import Record
from spanlife.surrogates.model import Accuracy

Method = Literal["surrogate", "simulation"]
Outcome = Literal["limit", "no_limit_needed", "not_achievable"]
USED = "life_used"
"""The name of the curve that holds the share of a code's life that is used."""


def checked_method(method: str) -> Method:
    if method not in get_args(Method):
        raise unknown("method", method, get_args(Method))
    return cast(Method, method)


class SurrogateSource(Record):
    model: str
    held_out: Accuracy


class QuickSource(Record):
    """A short simulation of the slow step, with the rest worked out as for a surrogate."""

    size: int
    unit: str


class SimulationSource(Record):
    """How the simulation was run, and its confidence band. A life of None is past the horizon."""

    seed: int
    samples: int
    trucks: int
    confidence: float
    pf_low: tuple[float, ...]
    pf_high: tuple[float, ...]
    life_low: float | None
    life_high: float | None
    counted: bool = True
    """Whether Pf is a share of the samples. Weighted or conditional sampling sees further."""

    @property
    def least_pf(self) -> float:
        """The least Pf that the run can show. A curve at this value is only a bound."""
        return resolution(self.samples) if self.counted else 0.0


class LimitAdvised(Record):
    outcome: Outcome
    gvwl: float | None
    """The limit in kN, if the outcome is one."""


class Calculation(Record):
    """A study's reliability over time, in numbers alone."""

    study: str
    inputs: dict[str, int | Value]
    method: Method
    years: tuple[int, ...]
    pf: tuple[float, ...]
    beta: tuple[float, ...]
    life_years: float | None
    """Years until β falls to the target: 0 if it has already, and None if not by the horizon.
    Where `curves` has `life_used`, a code ends the life when that reaches 1, and β is for
    comparison alone."""
    surrogate: SurrogateSource | None = None
    simulation: SimulationSource | None = None
    quick: QuickSource | None = None
    site: str | None = None
    """The tag of the user's site, if it was run on one."""
    curves: dict[str, tuple[float, ...]] = Field(default_factory=dict)
    """A study's further values for each of the years, by name."""
    mode_shares: dict[str, float] | None = None
    """The share of lives that each failure mode ends, where a study has competing modes."""
    advised: LimitAdvised | None = None
    """The advice of the study `limit`, whose curve assumes that it is followed."""
    evidence: dict[str, Any] = Field(default_factory=dict, exclude=True, repr=False)
    """What else the method saw that a warning may rest on. It is not stored."""

    @property
    def method_name(self) -> str:
        if not (self.surrogate or self.simulation or self.quick):
            return "spectrum"
        return "quick simulation" if self.quick else self.method

    def columns(self) -> dict[str, Sequence[float]]:
        """The curve as a table."""
        columns: dict[str, Sequence[float]] = {"year": self.years, "pf": self.pf, "beta": self.beta}
        if self.simulation:
            columns |= {"pf_low": self.simulation.pf_low, "pf_high": self.simulation.pf_high}
        return columns | self.curves


class Result(DisplayedRecord, Calculation):
    """A study's reliability over time, with the warnings that must go with it.

    `pf` and `beta` have a value for each of the `years`. `inputs` has every parameter, and one of
    `surrogate`, `simulation` and `quick` says where the numbers come from.
    """

    warnings: tuple[str, ...]
    notices: tuple[Notice, ...] = ()
    """The same warnings as data. A result that an earlier release stored has none."""
