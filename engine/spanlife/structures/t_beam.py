"""The uncracked section of a concrete T-beam, with a bulb at the foot of its web."""

from typing import NamedTuple

import numpy as np


class TBeam(NamedTuple):
    """All sizes are in mm."""

    depth: float
    web: float
    flange_width: float
    flange_thickness: float
    bulb_width: float
    bulb_height: float
    bar_height: float
    """From the soffit to the bottom bars."""

    @property
    def area_mm2(self) -> float:
        return self._moment_of_area(0, 0)

    @property
    def inertia_mm4(self) -> float:
        return self._moment_of_area(2, self._centroid_mm)

    @property
    def modulus_at_bars_mm3(self) -> float:
        return self.inertia_mm4 / (self._centroid_mm - self.bar_height)

    @property
    def _centroid_mm(self) -> float:
        return self._moment_of_area(1, 0) / self.area_mm2

    def _moment_of_area(self, power: int, about_mm: float) -> float:
        """∫ y^power dA, with y measured from a height above the soffit."""
        edges = np.array([0, self.bulb_height, self.depth - self.flange_thickness, self.depth])
        widths = self.bulb_width, self.web, self.flange_width
        return float(np.diff((edges - about_mm) ** (power + 1)) @ widths / (power + 1))
