"""What a decision needs of any detail: its risk under a traffic, and what can be done about it."""

import math
from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from typing import NamedTuple, Self

import numpy as np

from spanlife.assessment.next_inspection import NextInspection
from spanlife.assessment.scenario import Criterion
from spanlife.fatigue.aashto import Category
from spanlife.reliability.detection import Method
from spanlife.reliability.index import failure_probability
from spanlife.reliability.sn_model import SnModel
from spanlife.reliability.timeline import accumulated, years_to_use
from spanlife.support.arrays import Array
from spanlife.traffic.periods import Traffic
from spanlife.traffic.policy import Policy


class Risk(NamedTuple):
    life: float
    """The years until the target is reached: 0 if it is already, and infinite past the horizon."""
    pf: Callable[[Array], Array]
    """The chance of failure by each of some times."""
    used: Callable[[Array], Array] | None = None
    """The share of a code's life that is used by each, if a code ends the life. Then `pf` is the
    JCSS model's, and decides nothing."""

    @classmethod
    def of_new_detail(cls, model: SnModel, yearly_mpa3: Array, target_beta: float) -> Self:
        return cls(
            float(years_to_use(model.capacity_at(target_beta), yearly_mpa3)),
            lambda years: failure_probability(model.beta(accumulated(yearly_mpa3, years))),
        )

    @classmethod
    def of_curve(cls, life: float | None, yearly_pf: Array, used: Array | None = None) -> Self:
        years = np.arange(yearly_pf.size)
        return cls(
            math.inf if life is None else life,
            lambda at: np.interp(at, years, yearly_pf),
            None if used is None else lambda at: np.interp(at, years, used),
        )

    def pf_by(self, years: float) -> float:
        return float(self.pf(np.array([years]))[0])

    def measure_by(self, years: float) -> float:
        """The share used or the chance of failure, whichever ends the life."""
        return float((self.used or self.pf)(np.array([years]))[0])


class Events(NamedTuple):
    """Times in years, and the chance that something is done at each."""

    years: Array
    chances: Array


class Watch(NamedTuple):
    """A plan to inspect a detail, and to repair it when that is needed."""

    life: float
    pf: float
    """Within the years required."""
    visits: Events
    repairs: Events
    interval_years: float | None = None
    repair_depth_mm: float | None = None
    repair_length_mm: float | None = None
    """For a known crack, the reading of its depth or of its length at which it is repaired."""
    method: Method | None = None
    """For any other detail, how it is inspected."""


class Learnt(NamedTuple):
    """What later readings of a crack have changed."""

    last_depth_mm: float
    life_by_first: float
    """What the first reading alone would leave of the life, at the last."""
    growth_ratio: float


class DetailRisk(ABC):
    """One detail under one scenario. A decision does not know which model gives the risk."""

    @property
    @abstractmethod
    def name(self) -> str | None:
        """None for the only detail of an example."""

    @property
    @abstractmethod
    def is_cracked(self) -> bool: ...

    @property
    @abstractmethod
    def traffic(self) -> Traffic:
        """To the horizon, before any policy."""

    @abstractmethod
    def risk_under(self, traffic: Traffic) -> Risk: ...

    @abstractmethod
    def risk(self, policy: Policy) -> Risk:
        """`risk_under` its own traffic with this policy. It is remembered."""

    def lives(self, policies: Sequence[Policy]) -> Array:
        """For a chart or a first search, so a model may trade half a percent for speed."""
        return np.array([self.risk(policy).life for policy in policies])

    @property
    @abstractmethod
    def grows_too_fast(self) -> bool:
        """Whether a crack's readings refute the model, so that no risk can be relied on."""

    @property
    @abstractmethod
    def is_spent(self) -> bool:
        """Whether the target is reached by today, so that no policy can help."""

    @abstractmethod
    def after_repair(self, category: Category, policy: Policy) -> Risk:
        """As a new detail from today, of this AASHTO category."""

    @abstractmethod
    def next_inspection(self, life: float) -> NextInspection:
        """Given its shortest life in any case that is considered."""

    @abstractmethod
    def watch(self, policy: Policy, due: NextInspection, repaired: Risk) -> Watch | None:
        """None if it cannot wait for an inspection. `repaired` is its risk after a repair."""

    @abstractmethod
    def risk_shares(self) -> dict[str, float]:
        """How much of the risk at the target each uncertainty drives, as α². It may be empty."""

    @property
    def criterion(self) -> Criterion | None:
        """The code that ends its life, or None if the target risk does."""
        return None

    @property
    def has_infinite_life(self) -> bool:
        """By its code, with no limit."""
        return False

    @property
    def learnt(self) -> Learnt | None:
        return None
