"""Stress intensity of a semi-elliptical surface crack in a plate (Newman and Raju 1981).

Throughout, `aspect` is depth over half length (a/c), `depth_ratio` is depth over thickness (a/t),
and `angle` runs along the crack front from 0 at the surface to π/2 at the deepest point. The
formulas were fitted for a/t up to 0.8 and half lengths up to half the plate's half width.
"""

import math

import numpy as np

from spanlife.arrays import Array

DEEPEST = math.pi / 2
SURFACE = 0.0


def shape_factor(aspect: float) -> float:
    """Q (Nie et al. 2022, eq. 4)."""
    return 1 + 1.464 * math.pow(min(aspect, 1 / aspect), 1.65)


def boundary_factor(aspect: float, depth_ratio: Array, angle: float) -> Array:
    """F in a wide plate (Nie et al. 2022, eqs. 5 to 10, and the forms for a/c above 1)."""
    sin, cos = math.sin(angle), math.cos(angle)
    if aspect <= 1:
        m1 = 1.13 - 0.09 * aspect
        m2 = -0.54 + 0.89 / (0.2 + aspect)
        m3 = 0.5 - 1 / (0.65 + aspect) + 14 * (1 - aspect) ** 24
        g = 1 + (0.1 + 0.35 * depth_ratio**2) * (1 - sin) ** 2
        f_angle = math.sqrt(math.hypot(aspect * cos, sin))
    else:
        m1 = (1 + 0.04 / aspect) / math.sqrt(aspect)
        m2 = 0.2 / aspect**4
        m3 = -0.11 / aspect**4
        g = 1 + (0.1 + 0.35 * depth_ratio**2 / aspect) * (1 - sin) ** 2
        f_angle = math.sqrt(math.hypot(sin / aspect, cos))
    return (m1 + m2 * depth_ratio**2 + m3 * depth_ratio**4) * g * f_angle


def width_factor(length_ratio: Array, depth_ratio: Array) -> Array:
    """f_w, where `length_ratio` is half length over half width (Nie et al. 2022, eq. 11)."""
    return np.asarray(np.cos(math.pi / 2 * length_ratio * np.sqrt(depth_ratio)) ** -0.5)


def bending_factor(aspect: float, depth_ratio: Array, angle: float) -> Array:
    """H: the intensity under a bending stress over that under the same stress in tension."""
    ratio = min(aspect, 1 / aspect)
    if aspect <= 1:
        at_surface = 1 - (0.34 + 0.11 * ratio) * depth_ratio
        g1 = -1.22 - 0.12 * ratio
        g2 = 0.55 - 1.05 * ratio**0.75 + 0.47 * ratio**1.5
    else:
        curvature = 0.55 - 1.93 * ratio**0.75 + 1.38 * ratio**1.5
        at_surface = 1 - (0.04 + 0.41 * ratio) * depth_ratio + curvature * depth_ratio**2
        g1 = -2.11 + 0.77 * ratio
        g2 = 0.55 - 0.72 * ratio**0.75 + 0.14 * ratio**1.5
    at_deepest = 1 + g1 * depth_ratio + g2 * depth_ratio**2
    blend = math.sin(angle) ** (0.2 + ratio + 0.6 * depth_ratio)
    return np.asarray(at_surface + (at_deepest - at_surface) * blend)


def intensity_in_tension(
    depth_mm: Array,
    aspect: float,
    thickness_mm: float,
    half_width_mm: float,
    angle: float = DEEPEST,
) -> Array:
    """K in MPa√m for 1 MPa of tension (Nie et al. 2022, eq. 3)."""
    depth_ratio = depth_mm / thickness_mm
    return np.asarray(
        boundary_factor(aspect, depth_ratio, angle)
        * width_factor(depth_mm / aspect / half_width_mm, depth_ratio)
        * np.sqrt(math.pi * depth_mm / 1000 / shape_factor(aspect))
    )
