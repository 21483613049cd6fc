"""What an assessment finds. Years count from the year of the assessment.

A life that is used up is 0, and one past the horizon is None. A method that lacks an input is None.
"""

from math import inf
from typing import Literal

from spanlife.assessment.cracks.result import CrackLife, Plan
from spanlife.sites.needs import MethodName as MethodName
from spanlife.study.notice import Notice
from spanlife.study.scenario import Value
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


class Aashto(_Aashto):
    """By the fatigue truck, which no weight limit or growth in weights changes."""

    truck_range_mpa: float
    always_compressed: bool
    """The dead load keeps the detail in compression, so its life is infinite."""
    multiple_presence_factor: float
    cycles_per_truck: float
    single_lane_adtt: float
    cycles_used: float
    cycles_available: float
    """For the minimum life."""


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
    aashto: Aashto | None
    aashto_measured: AashtoMeasured | None
    eurocode: Eurocode | None
    reliability: Reliability | None
    crack: CrackLife | None
    on_faulty_record: bool = False
    """Whether its lives rest on a strain record whose faults make them too long."""
    plans: tuple[Plan, ...] = ()
    """For an uncracked detail: when to inspect it, by each method."""

    def lives(self) -> dict[MethodName, float | None]:
        """The most cautious life of each method for an uncracked detail."""
        return {method: life for method, (life, _) in self._outcomes().items()}

    @property
    def urgency(self) -> tuple[bool, float, float]:
        """Sorts the governing detail first: by a crack, the shortest life, and the most used."""
        if self.cracked:  # One whose life is not known is taken to have none.
            life, pf = (self.crack.life_years, self.crack.pf_now) if self.crack else (0.0, 1.0)
            return False, inf if life is None else life, -pf
        outcomes = self._outcomes().values()
        shortest = min((life for life, _ in outcomes if life is not None), default=inf)
        return True, shortest, -max((used for _, used in outcomes), default=0.0)

    def _outcomes(self) -> dict[MethodName, tuple[float | None, float]]:
        """Each life, and the share used. Enough site data replace the fatigue truck."""
        found: dict[MethodName, tuple[float | None, float]] = {}
        measured = self.aashto_measured
        by_aashto: dict[MethodName, _Aashto | None] = {
            "aashto": None if measured and measured.replaces_truck else self.aashto,
            "aashto_measured": measured,
        }
        for method, aashto in by_aashto.items():
            if aashto:
                used = 0.0 if aashto.infinite_life else aashto.life_used
                found[method] = aashto.years_left.minimum, used
        if self.eurocode:
            found["eurocode"] = self.eurocode.years_left, self.eurocode.damage_so_far
        if self.reliability:
            found["reliability"] = self.reliability.life_years, self.reliability.life_used
        return {} if self.cracked else found


class SteadyPast(Record):
    """An uncracked detail's lives if every year since the opening had today's count of trucks."""

    name: str
    years_left: dict[MethodName, float | None]

    @property
    def shortest(self) -> float:
        return min((life for life in self.years_left.values() if life is not None), default=inf)


class Assessment(Record):
    """The remaining fatigue life of each detail of a site, by each method."""

    site: str
    """Its tag."""
    year: int
    today: str
    """The date on which it was made."""
    inputs: dict[str, int | Value]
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
    def governing_detail(self) -> DetailAssessment | None:
        return next((detail for detail in self.details if detail.name == self.governing), None)
