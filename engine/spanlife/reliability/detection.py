"""The chance that an inspection finds a crack, by the curves of DNV-RP-C210 (second-hand)."""

from typing import Literal, NamedTuple

import numpy as np

from spanlife.support.arrays import Array

Method = Literal["visual", "magnetic"]
Conditions = Literal["good", "normal", "poor"]
METHODS: tuple[Method, ...] = ("visual", "magnetic")


class DetectionCurve(NamedTuple):
    """PoD = 1 − 1/(1 + (x/X0)^b)"""

    measure: Literal["depth", "length"]
    half_found_mm: float
    """X0"""
    steepness: float
    """b"""

    def missed(self, sizes_mm: Array) -> Array:
        """1 − PoD, for cracks given by their depths and then their half lengths."""
        size_mm = sizes_mm[0] if self.measure == "depth" else 2 * sizes_mm[1]
        return np.asarray(1 / (1 + (size_mm / self.half_found_mm) ** self.steepness))


_VISUAL = DetectionCurve("length", 37.15, 0.954)
_MAGNETIC: dict[Conditions, DetectionCurve] = {
    "good": DetectionCurve("depth", 0.40, 1.43),
    "normal": DetectionCurve("depth", 0.45, 0.90),
    "poor": DetectionCurve("depth", 1.16, 0.90),
}


def detection_curve(method: Method, conditions: Conditions = "normal") -> DetectionCurve:
    """Eddy current shares the magnetic particle curves. Visual inspection has only one."""
    return _VISUAL if method == "visual" else _MAGNETIC[conditions]
