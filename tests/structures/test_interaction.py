import numpy as np
import pytest
from scipy import signal
from scipy.integrate import solve_ivp

from spanlife.structures import road
from spanlife.structures.beam import Suspension, VibratingBeam
from spanlife.structures.interaction import STEP_S, midspan_moments
from spanlife.support.workers import generator

BEAM = VibratingBeam(span_m=40.0, mass_t_m=20.0, frequency_hz=3.0, damping=0.02)
SUSPENSION = Suspension(wheel_share=0.1, body_hz=2.0, damping=0.1, wheel_hz=10.0)
SMOOTH = np.zeros((road.POINTS, 1))
OFFSETS, LOADS = np.array([0, 5.6, 6.95]), np.array([130.0, 190.0, 180.0])


def triangle(x):
    return np.maximum(np.minimum(x, 40 - x), 0) / 2


@pytest.mark.parametrize("speed", [20.0, 120 / 3.6])
def test_a_light_axle_matches_the_closed_form_for_a_moving_force(speed):
    """Undamped, mode n answers as (sin Ωt − r·sin ωt) / (1 − r²), with r = Ω/ω."""
    beam = BEAM._replace(damping=0.0)
    moment = midspan_moments(beam, SUSPENSION, np.zeros(1), np.array([1e-3]), speed, SMOOTH)[:, 0]
    t = np.arange(int(40 / speed / STEP_S)) * STEP_S
    n = np.arange(1, 4002, 2)[:, None]
    forcing, natural = n * np.pi * speed / 40, 2 * np.pi * 3 * n**2
    ratio = forcing / natural
    response = (np.sin(forcing * t) - ratio * np.sin(natural * t)) / (1 - ratio**2)
    exact = 2 * 40 / np.pi**2 * (np.sin(n * np.pi / 2) / n**2 * response).sum(axis=0)
    assert abs(exact - triangle(speed * t)).max() > 0.6
    assert moment[: t.size] / 1e-3 == pytest.approx(exact, abs=0.05)


def test_at_a_crawl_the_moment_is_the_static_influence_lines():
    moment = midspan_moments(BEAM, SUSPENSION, OFFSETS, LOADS, 0.2, SMOOTH)[:, 0]
    static = triangle(0.2 * STEP_S * np.arange(moment.size)[:, None] - OFFSETS) @ LOADS
    assert moment == pytest.approx(static, abs=1e-3 * static.max())


def test_a_heavy_truck_on_a_rough_road_matches_scipys_integration():
    """The same physics, written apart: masses and stiffnesses, and the moment by equilibrium."""
    profile, speed = road.draw_profiles(128e-6, 1, generator(4)), 25.0
    along = np.arange(road.POINTS) * road.STEP_M
    body_t, wheel_t = 0.9 * LOADS / 9.80665, 0.1 * LOADS / 9.80665
    spring, tyre = body_t * (4 * np.pi) ** 2, wheel_t * (20 * np.pi) ** 2
    damper = 2 * 0.1 * np.sqrt(spring * body_t)
    n = np.arange(1, 4)
    omega = 6 * np.pi * n**2

    def height(t):
        return np.interp(speed * t - OFFSETS, along, profile[:, 0], period=204.8)

    def forces(t, state):
        q, body, wheel, dq, dbody, dwheel = state.reshape(6, 3)
        x = speed * t - OFFSETS
        shapes = np.sin(np.outer(n, x) * np.pi / 40) * ((x > 0) & (x < 40))
        in_tyre = tyre * (wheel - height(t) - q @ shapes)
        in_spring = spring * (body - wheel) + damper * (dbody - dwheel)
        contact = LOADS + in_tyre
        elastic = shapes @ contact / 400 - omega**2 * q
        rates = [dq, dbody, dwheel, elastic - 0.04 * omega * dq, -in_spring / body_t]
        s = np.linspace(0, 40, 401)
        inertia = 20 * elastic @ np.sin(np.outer(n, s) * np.pi / 40)
        moment = contact @ triangle(x) - np.trapezoid(inertia * triangle(s), s)
        return np.concatenate([*rates, (in_spring - in_tyre) / wheel_t]), moment

    ours = midspan_moments(BEAM, SUSPENSION, OFFSETS, LOADS, speed, profile)[::10, 0]
    times = np.arange(ours.size) * 10 * STEP_S
    start = np.concatenate([np.zeros(3), height(-2), height(-2), np.zeros(9)])
    run = solve_ivp(
        lambda t, y: forces(t, y)[0], (-2, times[-1]), start, t_eval=times, max_step=2e-3
    )
    expected = np.array([forces(t, state)[1] for t, state in zip(times, run.y.T, strict=True)])
    assert ours == pytest.approx(expected, abs=0.01 * expected.max())


def test_profiles_have_the_spectrum_of_iso_8608():
    profiles = road.draw_profiles(32e-6, 100, generator(0))
    waves, density = signal.welch(profiles, 1 / road.STEP_M, nperseg=2048, axis=0)
    band = (waves > 0.1) & (waves < 2.5)
    assert density.mean(axis=1)[band] == pytest.approx(32e-6 * (waves[band] / 0.1) ** -2, rel=0.25)
    assert np.mean(density.mean(axis=1)[band] * (waves[band] / 0.1) ** 2) == pytest.approx(
        32e-6, rel=0.02
    )
