"""A detail of a site: where it is, what gives its stress, and how well it resists fatigue."""

import re
from typing import Annotated, Any, Literal, Self

import numpy as np
from pydantic import BeforeValidator, Field, model_validator

from spanlife.fatigue.aashto import (
    FINITE_LIFE_FACTOR,
    IMPACT,
    INFINITE_LIFE_FACTOR,
    PEAK_RATIO,
    Category,
)
from spanlife.readers.influence_lines import MOST_POINTS, LineDoubt
from spanlife.readers.records.doubts import UNDERSTATING, RecordDoubt
from spanlife.reliability.sn_model import SnModel
from spanlife.sites.beam import (
    Impact,
    Plates,
    ShapeName,
    Span,
    Thickness,
    Width,
    steel_section,
)
from spanlife.sites.categories import Kind
from spanlife.sites.crack import Crack, CrackValues, Inspection
from spanlife.structures.influence import LONGEST_M, Bridge, InfluenceLine
from spanlife.support.arrays import Array
from spanlife.support.errors import InputError, Refusal
from spanlife.support.storage import Record, validated

MOST_LANES = 8
_MOST_RANGES = 400
_WEEK_HOURS = 168

Name = Annotated[str, Field(min_length=1, max_length=80)]
Note = Annotated[str, Field(max_length=200)]
Year = Annotated[int, Field(ge=1800, le=2300)]
Share = Annotated[float, Field(ge=0, le=2)]
Size = Annotated[float, Field(gt=0, le=5000)]
Factor = Annotated[float, Field(ge=0.1, le=10)]
Scatter = Annotated[float, Field(ge=0, le=2)]
_JCSS = SnModel(1.0)


def _plain_prime(category: Any) -> Any:
    """A word processor turns the prime of E' into a quotation mark."""
    is_text = isinstance(category, str)
    return re.sub("[\u2019\u2032\u00b4`]", "'", category.strip().upper()) if is_text else category


class Lines(Record):
    """Influence lines from another program. Stored tags rest on the fields' order."""

    kind: Literal["lines"] = "lines"
    lanes: tuple[InfluenceLine, ...] = Field(min_length=1, max_length=MOST_LANES)
    """In MPa per kN, in the order of the site's lanes. The last serves any further lanes."""
    impact: Impact = IMPACT
    doubts: tuple[LineDoubt, ...] = ()
    """About how their file was read."""

    @model_validator(mode="after")
    def _usable(self) -> Self:
        peak = max(abs(ordinate) for line in self.lanes for ordinate in line.ordinates)
        if not 1e-5 <= peak <= 10:
            raise InputError(
                f"an influence line's peak must be 0.00001 to 10 MPa per kN, not {peak:g}"
            )
        if any(x.positions_m[-1] > LONGEST_M or len(x.ordinates) > MOST_POINTS for x in self.lanes):
            raise Refusal(
                f"an influence line may have {{most_m}} and {MOST_POINTS:,} points at most",
                most_m=LONGEST_M,
            )
        return self

    @property
    def span_m(self) -> float:
        return self.lanes[0].positions_m[-1]

    def bridge(self) -> Bridge:
        """For the girder study, which has two lanes."""
        return Bridge("a user's influence lines", (self.lanes[0], self.lanes[-1]), self.impact)


class StressRecord(Record):
    """The cycles counted in a strain record, which was taken under the site's present traffic."""

    hours: float = Field(ge=1e-4, le=1e6)
    ranges_mpa: tuple[Annotated[float, Field(gt=0, le=5000)], ...] = Field(
        min_length=1, max_length=_MOST_RANGES
    )
    counts: tuple[Annotated[float, Field(gt=0, le=1e12)], ...]
    doubts: tuple[RecordDoubt, ...] = ()
    """The faults that were found in its file."""

    @model_validator(mode="after")
    def _paired(self) -> Self:
        if len(self.counts) != len(self.ranges_mpa):
            raise InputError("a record needs one count for each of its ranges")
        if max(self.ranges_mpa) < 1e-6 or max(self.counts) < 1e-6:
            raise InputError("the record has no cycles that are large enough to count")
        return self

    @property
    def is_short(self) -> bool:
        """Whether it lasts under a week, and so misses the rare heavy trucks."""
        return self.hours < _WEEK_HOURS

    @property
    def may_understate(self) -> bool:
        """Whether it is too short or too faulty to show all the damage that the traffic does."""
        return self.is_short or self.is_faulty

    @property
    def is_faulty(self) -> bool:
        """Whether its file has a fault that hides cycles, or makes them smaller."""
        return not UNDERSTATING.isdisjoint(self.doubts)

    @classmethod
    def of(
        cls, ranges_mpa: Array, counts: Array, hours: float, doubts: tuple[RecordDoubt, ...] = ()
    ) -> Self:
        """From any number of ranges. Those within 1.5% are joined, keeping their sum of cubes."""
        ranges_mpa, counts = ranges_mpa[ranges_mpa > 0], counts[ranges_mpa > 0]
        if not ranges_mpa.size:
            raise InputError("the record has no cycles")
        below_largest = np.log(ranges_mpa.max() / ranges_mpa) / 0.015
        band = np.minimum(below_largest, _MOST_RANGES - 1).astype(np.intp)
        total, cubes = np.bincount(band, counts), np.bincount(band, counts * ranges_mpa**3)
        used = np.flatnonzero(total)[::-1]
        joined = [float(f"{value:.6g}") for value in np.cbrt(cubes[used] / total[used])]
        cycles = {"ranges_mpa": joined, "counts": total[used].tolist()}
        return validated(cls, cycles | {"hours": hours, "doubts": doubts})


class CodeValues(Record):
    """Values of the codes that a user may override. None takes the category's or the formula's."""

    constant_mpa3: float | None = Field(default=None, ge=1e9, le=1e15)
    threshold_mpa: float | None = Field(default=None, ge=0, le=500)
    resistance_factors: tuple[Factor, Factor, Factor, Factor] | None = None
    multiple_presence_factor: Factor | None = None
    cycles_per_truck: Factor | None = None
    stress_factor: Factor = 1.0
    """Rs"""
    infinite_life_factor: Factor = INFINITE_LIFE_FACTOR
    finite_life_factor: Factor = FINITE_LIFE_FACTOR
    peak_ratio: Factor = PEAK_RATIO
    constant_cov: Annotated[Scatter, Field(ge=0.01)] = _JCSS.constant_cov
    miner_cov: Scatter = _JCSS.miner_cov
    global_cov: Scatter = _JCSS.global_cov
    concentration_cov: Scatter = _JCSS.concentration_cov

    @model_validator(mode="after")
    def _in_order(self) -> Self:
        if (factors := self.resistance_factors) and list(factors) != sorted(factors):
            raise Refusal("`resistance_factors` must rise, from the minimum life's to the mean's")
        return self


class Detail(Record):
    name: Name
    source: Note = ""
    """Where its inputs come from, for the report."""
    kind: Kind | None = None
    """Proposes the categories, where they are not given."""
    attachment_mm: Size | None = None
    """An attachment's length along the stress."""
    attachment_thickness_mm: Size | None = None

    at_m: float | None = None
    """From the beam's left end."""
    girder: Literal["interior", "exterior"] | None = None
    """If it is not given, the one with the larger stress."""
    flange: Literal["bottom", "top"] = "bottom"
    shape: ShapeName | None = None
    plates: Plates | None = None
    """With `shape`, the steel section here, where it differs from the girders' usual one."""
    modulus_m3: float | None = Field(default=None, ge=1e-4, le=10)
    lane_shares: tuple[Share, ...] | None = Field(default=None, min_length=1, max_length=MOST_LANES)
    """Of a truck in each lane, that this girder carries. The last serves any further lanes."""
    lines: Lines | None = None
    """They take the place of the beam."""
    record: StressRecord | None = None
    """It takes the place of the site's fleet."""
    truck_range_mpa: float | None = Field(default=None, ge=0.01, le=5000)
    """The AASHTO fatigue truck's range with impact, as another program gave it."""
    span_m: Span | None = None
    """For AASHTO's multiple presence factor, where the detail is not on the beam."""

    aashto: Annotated[Category, BeforeValidator(_plain_prime)] | None = None
    eurocode: float | None = Field(default=None, ge=10, le=250)
    gamma_mf: float = Field(default=1.35, ge=1, le=2)
    """The default is the safe side: safe life, and high consequence."""
    code_values: CodeValues = CodeValues()

    thickness_mm: Thickness | None = None
    width_mm: Width | None = None
    """With `thickness_mm`, of the plate that would crack. The default is the girders' flange."""
    dead_load_mpa: float | None = Field(default=None, ge=-1000, le=1000)
    """Tension is positive."""
    crack: Crack | None = None
    inspections: tuple[Inspection, ...] = Field(default=(), max_length=200)
    crack_values: CrackValues = CrackValues()
    girder_study: dict[Literal["aspect", "crack_cov", "paris_c", "paris_cov"], float] = Field(
        default_factory=dict
    )
    """Further inputs of the study of Nie et al. (2022)."""

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        steel_section(self.shape, self.plates)
        if self.lane_shares and max(self.lane_shares) < 1e-9:
            raise Refusal("`lane_shares` must not all be zero")
        if not 0 <= self.girder_study.get("crack_cov", 0) <= 1:
            raise Refusal("`girder_study`'s `crack_cov` must be from 0 to 1")
        depth_mm = (self.crack and self.crack.deepest_mm) or 0
        if self.thickness_mm and depth_mm > self.thickness_mm:
            raise Refusal(
                "the crack's depth of {depth_mm} is more than the plate's thickness of {plate_mm}",
                depth_mm=depth_mm,
                plate_mm=self.thickness_mm,
            )
        return self

    @property
    def is_cracked(self) -> bool:
        """An inspection that found a crack counts, even if the crack's size is not given."""
        return self.crack is not None or any(one.found for one in self.inspections)

    @property
    def first_read_in(self) -> float | None:
        """The year of the crack's first reading, or else of the last inspection that found one."""
        found = [one.year for one in self.inspections if one.found]
        return (self.crack and self.crack.year) or max(found, default=None)

    @property
    def last_read_in(self) -> float | None:
        later = [one.year for one in self.crack.readings] if self.crack else []
        return max(later, default=self.first_read_in)
