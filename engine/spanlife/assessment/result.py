"""What an assessment finds. Years count from the year of the assessment.

A life that is used up is 0, and one past the horizon is None. A method that lacks an input is None.
"""

from collections.abc import Iterable
from math import inf
from typing import Literal, Self

import numpy as np

from spanlife.assessment.cracks.result import CrackLife, Plan
from spanlife.assessment.scenario import Criterion
from spanlife.fatigue.aashto import Level
from spanlife.sites.needs import METHODS_OF, Code
from spanlife.sites.needs import MethodName as MethodName
from spanlife.study.notice import Notice
from spanlife.study.scenario import Value
from spanlife.support.arrays import Array
from spanlife.support.display import DisplayedRecord
from spanlife.support.storage import Record


class Lives(Record):
    """AASHTO's four lives, from the most cautious to the mean."""

    minimum: float | None
    evaluation_1: float | None
    evaluation_2: float | None
    mean: float | None


class _Aashto(Record):
    applies: bool
    """False for a detail with a known crack, whose life this is not."""
    category: str
    effective_range_mpa: float
    maximum_range_mpa: float
    threshold_mpa: float
    infinite_life: bool
    years_left: Lives
    life_used: float
    """The share of the minimum life that the traffic since opening has used."""
    share_of_limit: float
    """The stress over the most that an infinite life allows, by the threshold or by the dead load's
    compression."""
    years_if_finite: float | None
    """The minimum life, with the check for infinite life left out."""
    used: tuple[float, ...] = ()
    """Where AASHTO decides: the share of the chosen life used today, and after each year."""


class Aashto(_Aashto):
    """By the fatigue truck. Unless AASHTO decides, no limit or growth in weights changes it."""

    truck_range_mpa: float
    always_compressed: bool
    """The dead load keeps the detail in compression, so its life is infinite."""
    multiple_presence_factor: float
    cycles_per_truck: float
    single_lane_adtt: float
    cycles_used: float
    cycles_available: float
    """For the minimum life."""
    weight_factor: float = 1.0
    """The growth in weights by the horizon, which the maximum range includes."""
    policy_factors: tuple[float, ...] = ()
    """Spanlife's factor on the cycles in each year to come: the fleet's damage with the limit and
    the growth in weights, over that without. It is empty if there are neither."""


class AashtoMeasured(_Aashto):
    """By the site's own data. The effective range is that of one cycle a truck in one lane."""

    source: Literal["weighed trucks", "strain record"]
    replaces_truck: bool
    """False for data too few or too faulty to overrule the fatigue truck's life."""


class Eurocode(Record):
    applies: bool
    """False for a detail with a known crack, whose life this is not."""
    category_mpa: float
    gamma_mf: float
    damage_per_year: float
    """Under the trucks of the year of the assessment, with the weight limit if there is one."""
    damage_so_far: float
    years_left: float | None
    damage: tuple[float, ...]
    """The sum today, and after each year to come."""


class Reliability(Record):
    """By the JCSS S-N model, given the inspections. The chance of failure counts from opening."""

    years: tuple[int, ...]
    beta: tuple[float, ...]
    life_years: float | None
    life_used: float
    """The damage so far, over that at which β would fall to its target with no inspection."""
    cubes_so_far_mpa3: float
    """Σ n·S³ since opening."""
    flaw_life_factor: float | None = None
    """Where inspections count: the fitted constant, which is the S-N life over a growing flaw's."""


class DetailAssessment(Record):
    name: str
    cracked: bool
    code: Code | None
    aashto_life: Level
    """With `code`, what judges it if no crack is known."""
    aashto: Aashto | None = None
    aashto_measured: AashtoMeasured | None = None
    eurocode: Eurocode | None = None
    reliability: Reliability | None = None
    crack: CrackLife | None = None
    on_faulty_record: bool = False
    """Whether its lives rest on a strain record whose faults make them too long."""
    plans: tuple[Plan, ...] = ()
    """For an uncracked detail: when to inspect it, by each method."""

    def lives(self) -> dict[MethodName, float | None]:
        """An uncracked detail's life by each method of its code, or by all if it has none."""
        return {method: life for method, (life, _) in self._outcomes().items()}

    def by(self, code: Code | None) -> Self:
        """The same results, as another code would judge them."""
        return self.model_copy(update={"code": code})

    @property
    def life(self) -> float:
        """The one that decides, which is infinite past the horizon."""
        return self.urgency[1]

    @property
    def has_infinite_life(self) -> bool:
        """Whether AASHTO decides, and finds no end to its life."""
        found = self._by_aashto.values() if self.code == "aashto" and not self.cracked else ()
        return bool(found) and all(one.infinite_life for one in found)

    @property
    def used(self) -> Array:
        """By AASHTO or Eurocode: the share of the life used today, and after each year to come."""
        if self.code == "eurocode" and self.eurocode:
            return np.array(self.eurocode.damage)
        return np.asarray(np.max([one.used for one in self._by_aashto.values()], axis=0))

    @property
    def urgency(self) -> tuple[bool, float, float]:
        """Sorts the governing detail first: by a crack, the shortest life, and the most used."""
        if self.cracked:  # One whose life is not known is taken to have none.
            life, pf = (self.crack.life_years, self.crack.pf_now) if self.crack else (0.0, 1.0)
            return False, inf if life is None else life, -pf
        outcomes = self._outcomes().values()
        shortest = min((life for life, _ in outcomes if life is not None), default=inf)
        return True, shortest, -max((used for _, used in outcomes), default=0.0)

    @property
    def _by_aashto(self) -> dict[MethodName, _Aashto]:
        """Enough site data replace the fatigue truck."""
        measured = self.aashto_measured
        found: dict[MethodName, _Aashto | None] = {
            "aashto": None if measured and measured.replaces_truck else self.aashto,
            "aashto_measured": measured,
        }
        return {method: one for method, one in found.items() if one}

    def _outcomes(self) -> dict[MethodName, tuple[float | None, float]]:
        """Each life that counts, and the share of it that is used."""
        found: dict[MethodName, tuple[float | None, float]] = {}
        for method, aashto in self._by_aashto.items():
            used = 0.0 if aashto.infinite_life else aashto.life_used
            found[method] = getattr(aashto.years_left, self.aashto_life), used
        if self.eurocode:
            found["eurocode"] = self.eurocode.years_left, self.eurocode.damage_so_far
        if self.reliability:
            found["reliability"] = self.reliability.life_years, self.reliability.life_used
        counted = () if self.cracked else METHODS_OF[self.code] if self.code else found
        return {method: found[method] for method in counted if method in found}


def governing_name(details: Iterable[DetailAssessment]) -> str | None:
    judged = [detail for detail in details if detail.cracked or detail.lives()]
    return min(judged, key=lambda detail: detail.urgency).name if judged else None


class SteadyPast(Record):
    """An uncracked detail's lives if every year since the opening had today's count of trucks."""

    name: str
    years_left: dict[MethodName, float | None]

    @property
    def shortest(self) -> float:
        return min((life for life in self.years_left.values() if life is not None), default=inf)


class Assessment(DisplayedRecord):
    """The remaining fatigue life of each detail of a site, by each method."""

    site: str
    """Its tag."""
    year: int
    today: str
    """The date on which it was made."""
    inputs: dict[str, int | Value]
    code: Code | None
    """The one that decides. With none, the shortest life by any method does."""
    aashto_life: Level
    governing: str | None
    """The name of the detail that is most urgent, or None if no detail could be assessed."""
    details: tuple[DetailAssessment, ...]
    """In the site's order."""
    with_steady_past: tuple[SteadyPast, ...] = ()
    """Given only where growth runs backward, for want of the first year's count."""
    warnings: tuple[str, ...] = ()
    notices: tuple[Notice, ...] = ()
    """The same warnings as data."""

    @property
    def criterion(self) -> Criterion:
        return Criterion(self.code, self.aashto_life)

    def by(self, code: Code | None) -> Self:
        """The same results, as another code would judge them, for a comparison."""
        details = tuple(detail.by(code) for detail in self.details)
        changes = {"details": details, "governing": governing_name(details), "with_steady_past": ()}
        return self.model_copy(update=changes | {"code": code})

    @property
    def governing_detail(self) -> DetailAssessment | None:
        return next((detail for detail in self.details if detail.name == self.governing), None)
