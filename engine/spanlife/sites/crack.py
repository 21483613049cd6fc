"""What has been found at a detail: a crack and its readings, and inspections."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from spanlife.reliability.detection import Conditions, Method
from spanlife.support.errors import InputError, Refusal
from spanlife.support.storage import Record

Size = Annotated[float, Field(ge=0.01, le=5000)]
When = Annotated[float, Field(ge=1800, le=2300)]
Scatter = Annotated[float, Field(ge=0, le=1)]


class _Sized(Record):
    depth_mm: Size | None = None
    length_mm: Size | None = None
    """From tip to tip, on the surface."""

    @model_validator(mode="after")
    def _measured(self) -> Self:
        if self.depth_mm is None and self.length_mm is None:
            raise Refusal("a crack needs `depth_mm`, `length_mm` or both")
        return self

    def times(self, factor: float) -> Self:
        sizes = {"depth_mm": self.depth_mm, "length_mm": self.length_mm}
        return self.model_copy(update={name: mm and factor * mm for name, mm in sizes.items()})


class Reading(_Sized):
    year: When
    """It may have a fraction: 2024.5 is the middle of 2024."""


class Crack(_Sized):
    year: When | None = None
    """When it had this size. The default is the year of the last inspection that found a crack,
    or else that of the assessment."""
    readings: tuple[Reading, ...] = Field(default=(), max_length=100)
    """Later ones, of the same crack."""

    @model_validator(mode="after")
    def _in_order(self) -> Self:
        years = [reading.year for reading in self.readings]
        if years and self.year is None:
            raise InputError("later readings need the year in which the crack was first measured")
        if self.year and years and min(years) <= self.year:
            raise InputError(
                f"the reading of {min(years):g} must be after the crack's first, of {self.year:g}"
            )
        if len(set(years)) < len(years):
            raise InputError("two readings have the same year: tell them apart by a fraction")
        return self

    def times(self, factor: float) -> Self:
        """With every reading's sizes multiplied."""
        readings = tuple(one.times(factor) for one in self.readings)
        return super().times(factor).model_copy(update={"readings": readings})

    @property
    def deepest_mm(self) -> float | None:
        """Of all its readings."""
        return max(one.depth_mm or 0 for one in (self, *self.readings)) or None

    @property
    def longest_mm(self) -> float | None:
        return max(one.length_mm or 0 for one in (self, *self.readings)) or None


class Inspection(Record):
    year: int = Field(ge=1800, le=2300)
    method: Method
    found: bool = False
    """Whether it found a crack."""
    conditions: Conditions = "normal"
    """Of access and surface, for a magnetic particle or eddy current test."""


class Detection(Record):
    """PoD = 1 − 1/(1 + (x/X0)^b), where x is the length for a visual inspection, else the depth."""

    half_found_mm: Size
    steepness: float = Field(ge=0.1, le=10)


class CrackValues(Record):
    """Values for fracture mechanics that a user may override. None takes the default.

    The first five are means. The growth law is in N and mm.
    """

    stage_a: float | None = Field(default=None, ge=1e-20, le=1e-14)
    stage_b: float | None = Field(default=None, ge=1e-14, le=1e-10)
    threshold: float | None = Field(default=None, ge=0, le=400)
    residual_mpa: float | None = Field(default=None, ge=1, le=1200)
    radius: float | None = Field(default=None, ge=0.5, le=2.5)
    live_load_mpa: float | None = Field(default=None, gt=0, le=1000)
    """The heaviest live stress, for fracture."""
    intensity_cov: Scatter | None = None
    depth_cov: Scatter | None = None
    length_cov: Scatter | None = None
    reading_cov: Annotated[Scatter, Field(ge=0.02)] | None = None
    detection: dict[Method, Detection] = Field(default_factory=dict)
