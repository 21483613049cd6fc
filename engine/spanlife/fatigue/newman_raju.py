"""Stress intensity of a semi-elliptical surface crack in a plate (Newman and Raju 1981).

Throughout, `aspect` is depth over half length (a/c), `depth_ratio` is depth over thickness (a/t),
and `angle` runs along the crack front from 0 at the surface to π/2 at the deepest point. The
formulas were fitted for a/t up to 0.8 and half lengths up to half the plate's half width.
"""

import math

import numpy as np

from spanlife.support.arrays import Array

DEEPEST = math.pi / 2
SURFACE = 0.0

DEEPEST_VALID = 0.8
"""The share of the thickness up to which the formulas were fitted."""


def shape_factor(aspect: Array | float) -> Array:
    """Q (Nie et al. 2022, eq. 4)."""
    return np.asarray(1 + 1.464 * np.minimum(aspect, 1 / aspect) ** 1.65)


def boundary_factor(aspect: Array | float, depth_ratio: Array, angle: float) -> Array:
    """F in a wide plate (Nie et al. 2022, eqs. 5 to 10, and the forms for a/c above 1)."""
    sin, cos = math.sin(angle), math.cos(angle)
    long, ratio = np.less_equal(aspect, 1), np.minimum(aspect, 1 / aspect)
    m1 = np.where(long, 1.13 - 0.09 * ratio, (1 + 0.04 * ratio) * np.sqrt(ratio))
    m2 = np.where(long, -0.54 + 0.89 / (0.2 + ratio), 0.2 * ratio**4)
    m3 = np.where(long, 0.5 - 1 / (0.65 + ratio) + 14 * (1 - ratio) ** 24, -0.11 * ratio**4)
    g = 1 + (0.1 + 0.35 * depth_ratio**2 * np.where(long, 1, ratio)) * (1 - sin) ** 2
    f_angle = np.sqrt(np.where(long, np.hypot(ratio * cos, sin), np.hypot(ratio * sin, cos)))
    return np.asarray((m1 + m2 * depth_ratio**2 + m3 * depth_ratio**4) * g * f_angle)


def width_factor(length_ratio: Array, depth_ratio: Array) -> Array:
    """f_w, where `length_ratio` is half length over half width (Nie et al. 2022, eq. 11)."""
    return np.asarray(np.cos(math.pi / 2 * length_ratio * np.sqrt(depth_ratio)) ** -0.5)


def bending_factor(aspect: Array | float, depth_ratio: Array, angle: float) -> Array:
    """H: the intensity under a bending stress over that under the same stress in tension."""
    long, ratio = np.less_equal(aspect, 1), np.minimum(aspect, 1 / aspect)
    slope = np.where(long, 0.34 + 0.11 * ratio, 0.04 + 0.41 * ratio)
    curvature = np.where(long, 0, 0.55 - 1.93 * ratio**0.75 + 1.38 * ratio**1.5)
    at_surface = 1 - slope * depth_ratio + curvature * depth_ratio**2
    g1 = np.where(long, -1.22 - 0.12 * ratio, -2.11 + 0.77 * ratio)
    g2 = 0.55 - np.where(long, 1.05, 0.72) * ratio**0.75 + np.where(long, 0.47, 0.14) * ratio**1.5
    at_deepest = 1 + g1 * depth_ratio + g2 * depth_ratio**2
    blend = math.sin(angle) ** (0.2 + ratio + 0.6 * depth_ratio)
    return np.asarray(at_surface + (at_deepest - at_surface) * blend)


def intensity_in_tension(
    depth_mm: Array,
    aspect: Array | float,
    thickness_mm: Array | float,
    half_width_mm: Array | float,
    angle: float = DEEPEST,
) -> Array:
    """K in MPa√m for 1 MPa of tension (Nie et al. 2022, eq. 3)."""
    depth_ratio = depth_mm / thickness_mm
    return np.asarray(
        boundary_factor(aspect, depth_ratio, angle)
        * width_factor(depth_mm / aspect / half_width_mm, depth_ratio)
        * np.sqrt(math.pi * depth_mm / 1000 / shape_factor(aspect))
    )
