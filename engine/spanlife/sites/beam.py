"""A site's bridge, as its drawings give it: the spans, the girders and the slab."""

from bisect import bisect
from functools import lru_cache
from itertools import accumulate, pairwise
from typing import Annotated, Literal, Self

from pydantic import AfterValidator, Field, model_validator

from spanlife.fatigue.aashto import IMPACT
from spanlife.structures.continuous import contraflexure_points, moment_line
from spanlife.structures.influence import LONGEST_M
from spanlife.structures.rolled_shapes import rolled_shape, shape_name
from spanlife.structures.section import Rectangle, SteelSection
from spanlife.support.errors import InputError, Refusal
from spanlife.support.storage import Record

Impact = Annotated[float, Field(ge=0, le=1)]
Span = Annotated[float, Field(ge=2, le=LONGEST_M)]
Thickness = Annotated[float, Field(ge=3, le=250)]
Width = Annotated[float, Field(ge=20, le=5000)]

_SPAN_SLOPE = 5.0
"""Assumed: where the span L in one of the code's formulas has a step along the girder, the worse L
gives way to the better one by this many metres for each metre past the step."""


class Plates(Record):
    """A welded or riveted plate girder. The top flange is like the bottom one unless given."""

    web_depth_mm: Annotated[float, Field(ge=100, le=8000)]
    """Between the flanges."""
    web_thickness_mm: Thickness
    flange_width_mm: Width
    flange_thickness_mm: Thickness
    top_flange_width_mm: Width | None = None
    top_flange_thickness_mm: Thickness | None = None

    def section(self) -> SteelSection:
        top_width_mm = self.top_flange_width_mm or self.flange_width_mm
        top_thickness_mm = self.top_flange_thickness_mm or self.flange_thickness_mm
        return SteelSection.welded(
            Rectangle(self.flange_width_mm / 1000, self.flange_thickness_mm / 1000),
            Rectangle(self.web_thickness_mm / 1000, self.web_depth_mm / 1000),
            Rectangle(top_width_mm / 1000, top_thickness_mm / 1000),
        )


ShapeName = Annotated[str, Field(max_length=40), AfterValidator(shape_name)]


def steel_section(shape: str | None, plates: Plates | None) -> SteelSection | None:
    """The section that a rolled shape's name or a plate girder's sizes give, if either is given."""
    if shape and plates:
        raise InputError("a section has either a shape or plates, not both")
    if shape:
        return rolled_shape(shape)
    return plates.section() if plates else None


class Girders(Record):
    """Equal steel girders under a concrete slab."""

    count: int = Field(ge=2, le=40)
    spacing_m: float = Field(ge=0.3, le=15)
    shape: ShapeName | None = None
    plates: Plates | None = None
    slab_mm: float = Field(ge=50, le=600)
    haunch_mm: float = Field(default=0, ge=0, le=300)
    """From the top of the steel to the underside of the slab."""
    composite: bool = False
    """Whether shear connectors make the slab act with the girders."""
    composite_over_supports: bool = False
    """Whether it also does so under a negative moment. That needs connectors and bars there."""
    modular_ratio: float = Field(default=8, ge=4, le=30)
    kerb_m: float = Field(default=0.9144, ge=-3, le=3)
    """From an exterior girder's web out to the kerb's face. The default is the most that AASHTO's
    shares allow, 3 ft."""

    @model_validator(mode="after")
    def _has_a_section(self) -> Self:
        self.section()
        return self

    def section(self) -> SteelSection:
        if section := steel_section(self.shape, self.plates):
            return section
        raise Refusal("the girders need a rolled shape's name as `shape`, or `plates`")


class Beam(Record):
    """One span, or several that are continuous and equally stiff."""

    kind: Literal["beam"] = "beam"
    spans_m: tuple[Span, ...] = Field(min_length=1, max_length=10)
    impact: Impact = IMPACT
    girders: Girders | None = None
    """Without them, each detail needs its own modulus and lane shares."""

    @model_validator(mode="after")
    def _short_enough(self) -> Self:
        if self.length_m > LONGEST_M:
            raise Refusal("the spans must add up to at most {most_m}", most_m=LONGEST_M)
        return self

    @property
    def length_m(self) -> float:
        return sum(self.spans_m)

    @property
    def piers_m(self) -> list[float]:
        """The interior supports, from the left end."""
        return list(accumulate(self.spans_m[:-1]))

    def span_at(self, at_m: float) -> float:
        """The length of the span that a place is in."""
        return self.spans_m[bisect(self.piers_m, at_m)]

    def spans_from_a_pier(self, at_m: float) -> float:
        """The distance to the nearest interior support, as a share of the place's own span."""
        return min(abs(at_m - pier_m) for pier_m in self.piers_m) / self.span_at(at_m)

    def span_for_presence(self, at_m: float) -> float:
        """L in the multiple presence factor. Beside a longer span, it rises to that one's."""
        spans = zip(pairwise([0.0, *accumulate(self.spans_m)]), self.spans_m, strict=True)
        return max(span_m - _SPAN_SLOPE * _distance_m(at_m, *ends) for ends, span_m in spans)

    def span_for_share(self, at_m: float) -> float:
        """L in the formulas for a girder's share. It is never longer than the code's.

        The code takes the span, but the mean of the two at a pier where a uniform load hogs.
        """
        return min(
            span_m + _SPAN_SLOPE * _distance_m(at_m, start_m, end_m)
            for start_m, end_m, span_m in _code_spans_for_share(self.spans_m)
        )


def _distance_m(at_m: float, start_m: float, end_m: float) -> float:
    return max(start_m - at_m, at_m - end_m, 0.0)


@lru_cache(maxsize=64)
def _code_spans_for_share(spans_m: tuple[float, ...]) -> list[tuple[float, float, float]]:
    """The start and end of each stretch of the beam that has one L by the code, and that L."""
    beam, stretches = Beam(spans_m=spans_m), []
    piers_m = beam.piers_m
    middles_m = [(left + right) / 2 for left, right in pairwise(piers_m)]
    edges_m = {0.0, beam.length_m, *piers_m, *middles_m, *contraflexure_points(spans_m)}
    for start_m, end_m in pairwise(sorted(edges_m)):
        at_m = (start_m + end_m) / 2
        span_m = beam.span_at(at_m)
        if moment_line(spans_m, at_m).area < 0:
            pier = bisect(middles_m, at_m)
            span_m = (spans_m[pier] + spans_m[pier + 1]) / 2
        stretches.append((start_m, end_m, span_m))
    return stretches
