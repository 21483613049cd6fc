"""A simply supported beam and a sprung axle, as data for the dynamic model."""

from typing import NamedTuple


class VibratingBeam(NamedTuple):
    span_m: float
    mass_t_m: float
    frequency_hz: float
    """The natural frequency of the first bending mode."""
    damping: float
    """The damping ratio of every mode, as a share of critical damping."""


class Suspension(NamedTuple):
    """Every axle is a body on a spring and damper, over a wheel on a tyre, sized to its load."""

    wheel_share: float
    """The wheel's share of the axle's mass."""
    body_hz: float
    """The natural frequency of the body on its spring alone."""
    damping: float
    """The body's damping ratio, as a share of critical damping."""
    wheel_hz: float
    """The natural frequency of the wheel on its tyre alone."""
