"""The elastic properties of a steel I-section, alone or acting with a slab. Sizes are in m."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple, Self


class Rectangle(NamedTuple):
    """A rectangle in the cross-section."""

    width_m: float
    height_m: float

    def part(self, underside_m: float) -> "Section":
        """Its properties when it lies this far above the girder's underside."""
        area = self.width_m * self.height_m
        return Section(area, underside_m + self.height_m / 2, area * self.height_m**2 / 12)


@dataclass(frozen=True)
class Section:
    area_m2: float
    centroid_m: float
    """Above the girder's underside."""
    inertia_m4: float
    """About the centroid."""

    def modulus_m3(self, height_m: float) -> float:
        """I/y at a height above the underside. It is negative where sagging compresses."""
        arm_m = self.centroid_m - height_m
        return self.inertia_m4 / (arm_m or 1e-9)


def combined(parts: Sequence[Section]) -> Section:
    """Parts that bend as one, by the parallel-axis theorem."""
    area = sum(part.area_m2 for part in parts)
    centroid = sum(part.area_m2 * part.centroid_m for part in parts) / area
    inertia = sum(p.inertia_m4 + p.area_m2 * (p.centroid_m - centroid) ** 2 for p in parts)
    return Section(area, centroid, inertia)


@dataclass(frozen=True)
class SteelSection(Section):
    bottom_flange: Rectangle
    web: Rectangle
    top_flange: Rectangle

    @classmethod
    def welded(cls, bottom_flange: Rectangle, web: Rectangle, top_flange: Rectangle) -> Self:
        """A plate girder. The welds' own area is left out."""
        web_top_m = bottom_flange.height_m + web.height_m
        whole = combined(
            [bottom_flange.part(0), web.part(bottom_flange.height_m), top_flange.part(web_top_m)]
        )
        return cls(
            whole.area_m2, whole.centroid_m, whole.inertia_m4, bottom_flange, web, top_flange
        )

    @property
    def depth_m(self) -> float:
        return self.bottom_flange.height_m + self.web.height_m + self.top_flange.height_m

    def with_slab(self, slab: Rectangle, haunch_m: float, modular_ratio: float) -> Section:
        """The composite section, with the slab transformed to steel and the haunch left out."""
        transformed = Rectangle(slab.width_m / modular_ratio, slab.height_m)
        return combined([self, transformed.part(self.depth_m + haunch_m)])

    def stiffness_m4(self, slab_m: float, haunch_m: float, modular_ratio: float) -> float:
        """Kg = n·(I + A·eg²) (AASHTO LRFD eq. 4.6.2.2.1-1)."""
        eccentricity_m = self.depth_m + haunch_m + slab_m / 2 - self.centroid_m
        return modular_ratio * (self.inertia_m4 + self.area_m2 * eccentricity_m**2)
