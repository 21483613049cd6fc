"""Vehicle–bridge interaction: sprung axles cross a vibrating simple span on a rough road.

The beam has three sine modes. The mid-span moment is the static one under the tyres' forces, plus
what the modes' inertia adds, so it needs no high modes and is exact at a crawl. The model is
linear: tyres never leave the road. Units are kN, t, m and s, and downward is positive.
"""

import math

import numpy as np

from spanlife.structures import road
from spanlife.structures.beam import Suspension, VibratingBeam
from spanlife.support.arrays import Array
from spanlife.support.kernel_cache import kernel
from spanlife.support.units import KN_PER_TONNE

STEP_S = 0.002
_RUN_UP_S = 2.0  # On the road before the bridge, until the bouncing is steady
_RING_ON_S = 0.7  # After the last axle has left


def midspan_moments(
    beam: VibratingBeam,
    suspension: Suspension,
    axle_offsets_m: Array,
    axle_loads_kn: Array,
    speed_m_s: float,
    profiles: Array,
) -> Array:
    """The moment in kNm, indexed [step, profile], from when the first axle enters."""
    seconds = (beam.span_m + axle_offsets_m[-1]) / speed_m_s + _RING_ON_S
    moments = np.zeros((math.ceil(seconds / STEP_S), profiles.shape[1]))
    _cross(
        (beam.span_m, beam.mass_t_m, beam.frequency_hz, beam.damping),
        (suspension.wheel_share, suspension.body_hz, suspension.damping, suspension.wheel_hz),
        axle_offsets_m,
        axle_loads_kn,
        speed_m_s,
        profiles,
        (road.STEP_M, KN_PER_TONNE),
        moments,
    )
    return moments


@kernel()
def _cross(
    beam: tuple[float, float, float, float],
    suspension: tuple[float, float, float, float],
    offsets: Array,
    loads: Array,
    speed: float,
    profiles: Array,
    constants: tuple[float, float],
    moments: Array,
) -> None:
    """Central differences in time. The profiles are the inner loop, where they run side by side."""
    span, mass, frequency, beam_damping = beam
    wheel_share, body_hz, body_damping, wheel_hz = suspension
    profile_step, gravity = constants
    points, count = profiles.shape
    # Stiffness and damping per tonne of axle
    spring = (1 - wheel_share) * (2 * math.pi * body_hz) ** 2
    damper = (1 - wheel_share) * 4 * math.pi * body_hz * body_damping
    tyre = wheel_share * (2 * math.pi * wheel_hz) ** 2
    body_step, wheel_step = STEP_S / (1 - wheel_share), STEP_S / wheel_share

    mode, mode_speed, mode_force = np.zeros((3, count)), np.zeros((3, count)), np.zeros((3, count))
    body, body_speed = np.zeros((offsets.size, count)), np.zeros((offsets.size, count))
    wheel, wheel_speed = np.zeros((offsets.size, count)), np.zeros((offsets.size, count))
    surface, force = np.empty(count), np.empty(count)
    first = -round(_RUN_UP_S / STEP_S)
    for step in range(first, len(moments)):
        mode_force[:] = 0.0
        moment = moments[max(step, 0)]  # Nothing is added to it during the run-up.
        for axle in range(offsets.size):
            x = speed * step * STEP_S - offsets[axle]
            point = math.floor(x / profile_step)
            between = x / profile_step - point
            behind, ahead = profiles[point % points], profiles[(point + 1) % points]
            for p in range(count):
                surface[p] = behind[p] + between * (ahead[p] - behind[p])
            if step == first:
                body[axle], wheel[axle] = surface, surface
            on_bridge = 3 if 0 < x < span else 0
            for n in range(on_bridge):
                _add(surface, math.sin((n + 1) * math.pi * x / span), mode[n])

            load, tonnes = loads[axle], loads[axle] / gravity
            y, dy, w, dw = body[axle], body_speed[axle], wheel[axle], wheel_speed[axle]
            for p in range(count):
                in_spring = spring * (y[p] - w[p]) + damper * (dy[p] - dw[p])
                in_tyre = tyre * (w[p] - surface[p])
                force[p] = load + tonnes * in_tyre
                dy[p] -= body_step * in_spring
                dw[p] += wheel_step * (in_spring - in_tyre)
            _add(y, STEP_S, dy)
            _add(w, STEP_S, dw)

            for n in range(on_bridge):
                _add(mode_force[n], math.sin((n + 1) * math.pi * x / span), force)
            if on_bridge:
                _add(moment, min(x, span - x) / 2, force)
        if step < 0:
            continue

        for n in range(3):
            omega, modal_mass = 2 * math.pi * frequency * (n + 1) ** 2, mass * span / 2
            # The mid-span moment under this mode's inertia, per unit of its acceleration
            lever = mass * (span / ((n + 1) * math.pi)) ** 2 * (1 - n)
            loss = beam_damping * omega * STEP_S
            kept, gained = (1 - loss) / (1 + loss), STEP_S / (1 + loss)
            q, dq, pushed = mode[n], mode_speed[n], mode_force[n]
            for p in range(count):
                unbalanced = pushed[p] * (1 / modal_mass) - omega**2 * q[p]
                moment[p] -= lever * unbalanced
                dq[p] = kept * dq[p] + gained * unbalanced
            _add(q, STEP_S, dq)


@kernel(inline="always")
def _add(total: Array, factor: float, values: Array) -> None:
    for p in range(total.size):
        total[p] += factor * values[p]
