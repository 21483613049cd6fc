"""The share of one truck's moment that a girder carries (AASHTO LRFD 4.6.2.2).

These are for fatigue, so none includes the code's multiple presence factor. Sizes are in m.
"""

from typing import NamedTuple

from spanlife.support.units import M_PER_FOOT, M_PER_INCH

ONE_LANE_PRESENCE = 1.2
"""The factor that the code's formula for one loaded lane has built in."""
LANE_M = 12 * M_PER_FOOT
WHEELS_APART_M = 6 * M_PER_FOOT
WHEEL_FROM_KERB_M = 2 * M_PER_FOOT
NEAR_A_LIMIT = 0.1
"""Assumed: within this share of a limit, the formula gives way to the lever rule."""


class Deck(NamedTuple):
    """A concrete slab on equal steel girders."""

    girders: int
    spacing_m: float
    span_m: float
    slab_m: float
    stiffness_m4: float
    """Kg"""

    @property
    def _stiffness_term(self) -> float:
        """The code's 12·L·ts³ only turns feet into inches, so the ratio has no unit."""
        return float((self.stiffness_m4 / (self.span_m * self.slab_m**3)) ** 0.1)

    def one_lane(self) -> float:
        """An interior girder's share of a lone truck (Table 4.6.2.2.2b-1, over 1.2)."""
        spacing_ft, slenderness = self.spacing_m / M_PER_FOOT, self.spacing_m / self.span_m
        factor = 0.06 + (spacing_ft / 14) ** 0.4 * slenderness**0.3 * self._stiffness_term
        return float(factor / ONE_LANE_PRESENCE)

    def two_lanes(self) -> float:
        """An interior girder's share of two trucks abreast, in trucks (Table 4.6.2.2.2b-1)."""
        spacing_ft, slenderness = self.spacing_m / M_PER_FOOT, self.spacing_m / self.span_m
        return float(0.075 + (spacing_ft / 9.5) ** 0.6 * slenderness**0.2 * self._stiffness_term)

    def out_of_range(self) -> list[str]:
        """The fields that lie outside the range of those two formulas."""
        return [
            name
            for name, (low, high) in FORMULA_RANGE.items()
            if not low * (1 - 1e-3) <= getattr(self, name) <= high * (1 + 1e-3)
        ]

    def held_to_range(self) -> "Deck":
        """The deck that the formulas take: no credit is given for a size beyond their range.

        Closer or softer girders, a longer span and a thicker slab all spread a truck better, so the
        share at the limit is an upper bound on the true one.
        """
        return self._replace(
            spacing_m=max(self.spacing_m, FORMULA_RANGE["spacing_m"][0]),
            span_m=min(self.span_m, FORMULA_RANGE["span_m"][1]),
            slab_m=min(self.slab_m, FORMULA_RANGE["slab_m"][1]),
            stiffness_m4=max(self.stiffness_m4, FORMULA_RANGE["stiffness_m4"][0]),
        )

    def lever_rule_weights(self) -> dict[str, float]:
        """For each field, how far the lever rule takes the formulas' place, from 0 to 1.

        Wider or stiffer girders, a shorter span and a thinner slab spread a truck less, and past
        such a limit only the lever rule bounds the share. The weight reaches 1 at the limit.
        """
        weights = {}
        for name, (low, high) in FORMULA_RANGE.items():
            value = getattr(self, name)
            inside = 1 - value / high if name in _RAISE_THE_SHARE else value / low - 1
            weights[name] = min(max(round(1 - inside / NEAR_A_LIMIT, 9), 0.0), 1.0)
        return weights

    @property
    def lever_rule_weight(self) -> float:
        """The greatest of the `lever_rule_weights`."""
        return max(self.lever_rule_weights().values())


FORMULA_RANGE = {
    "spacing_m": (3.5 * M_PER_FOOT, 16 * M_PER_FOOT),
    "span_m": (20 * M_PER_FOOT, 240 * M_PER_FOOT),
    "slab_m": (4.5 * M_PER_INCH, 12 * M_PER_INCH),
    "stiffness_m4": (1e4 * M_PER_INCH**4, 7e6 * M_PER_INCH**4),
}
_RAISE_THE_SHARE = ("spacing_m", "stiffness_m4")


def lever_rule_interior(spacing_m: float, lane: int = 0) -> float:
    """With the slab hinged over the neighbouring girders, and one wheel over this one.

    That truck is in lane 0. Those in further lanes stand as close to it as their lanes allow.
    """
    near_wheel_m = 2 * WHEEL_FROM_KERB_M + (lane - 1) * LANE_M if lane else 0.0
    return _lever_rule(spacing_m, near_wheel_m)


def lever_rule_exterior(spacing_m: float, kerb_m: float) -> float:
    """With the slab hinged over the next girder. The kerb is `kerb_m` outside this one's web."""
    return _lever_rule(spacing_m, WHEEL_FROM_KERB_M - kerb_m)


def _lever_rule(spacing_m: float, near_wheel_m: float) -> float:
    wheels_m = (near_wheel_m, near_wheel_m + WHEELS_APART_M)
    return sum(max(1 - wheel_m / spacing_m, 0) for wheel_m in wheels_m) / 2


def rigid_section_exterior(girders: int, spacing_m: float, kerb_m: float, lane: int) -> float:
    """1/N + X·e/Σx², for a cross-section that diaphragms keep straight (eq. C4.6.2.2.2d-1).

    Lane 0 is beside the kerb. A far lane that would lift the girder is given no share.
    """
    outermost_m = (girders - 1) * spacing_m / 2
    squares_m2 = spacing_m**2 * girders * (girders**2 - 1) / 12
    truck_m = outermost_m + kerb_m - WHEEL_FROM_KERB_M - WHEELS_APART_M / 2 - lane * LANE_M
    return max(1 / girders + outermost_m * truck_m / squares_m2, 0)
