"""A simply supported beam and a sprung axle, as data for the dynamic model."""

from typing import NamedTuple


class Beam(NamedTuple):
    span_m: float
    mass_t_m: float
    frequency_hz: float
    """Of the first bending mode."""
    damping: float
    """As a share of critical, in every mode."""


class Suspension(NamedTuple):
    """Every axle is a body on a spring and damper, over a wheel on a tyre, sized to its load."""

    wheel_share: float
    """Of the axle's mass."""
    body_hz: float
    """Of the body on its spring alone."""
    damping: float
    wheel_hz: float
    """Of the wheel on its tyre alone."""
