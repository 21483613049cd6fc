import math
from dataclasses import replace

import numpy as np
import pytest
from scipy.optimize import brentq

from spanlife.papers.cable.site import EXAMPLE_SITE
from spanlife.structures.deflection_theory import influence_lines
from spanlife.structures.suspension_model import respond

BRIDGE = EXAMPLE_SITE.structure


def solved(bridge, traffic_kn, removed=(), hinged=()):
    flags = np.zeros((2, 1, bridge.segments + 1), dtype=bool)
    flags[0, 0, list(removed)], flags[1, 0, list(hinged)] = True, True
    found = respond(bridge, np.array([bridge.mean]), traffic_kn[None], *flags)
    return found._make(part[0] for part in found)


def test_under_dead_load_the_cable_pulls_wl2_over_8f_and_nothing_moves():
    found = solved(BRIDGE, np.zeros(65))
    deck, cable = 1.3 * 1.2 * 78.5 + 55, 0.363 * 78.5 * (1 + 8 / 3 * 0.1**2)
    slope = np.diff(BRIDGE.cable_height_m) / (820 / 64)
    assert found.cable_kn / np.hypot(1, slope) == pytest.approx((deck + cable) * 820**2 / (8 * 82))
    assert found.hanger_kn[1:-1] == pytest.approx(deck * 820 / 64)
    assert abs(found.deflection_m).max() < 1e-9


def deflection_theory(bridge, load_kn_m, *, flat):
    """Melan's equation, EI·v'''' − (H + h)·v'' = p − 8f·h/L², by sine series, for a load on the
    left half. The cable's stretch sets h. A cable that is not flat also moves lengthwise, which
    turns v'' into ((1 + y'²)·v')'."""
    span, sag, mean = bridge.span_m, bridge.sag_m, bridge.mean
    pull = sum(bridge.dead_loads_kn_m(np.array(mean))) * span**2 / (8 * sag)
    bending = 1000 * mean.girder_modulus_mpa * mean.girder_area_m2 * bridge.gyration_m**2
    length = span * (1 + 8 * (sag / span) ** 2) + 2 * bridge.backstay_m
    n = np.arange(1, 200)
    k, whole = n * math.pi / span, 2 * (1 - np.cos(n * math.pi)) / (n * math.pi)
    half = 2 * (1 - np.cos(n * math.pi / 2)) / (n * math.pi)

    x = (np.arange(2000) + 0.5) / 2000 * span
    steepness, slopes = 4 * sag / span * (2 * x / span - 1), k * np.cos(np.outer(x, k))
    string = 2 * slopes.T * (1 + (not flat) * steepness**2) @ slopes / x.size

    def amplitudes(added):
        load = load_kn_m * half - 8 * sag / span**2 * added * whole
        return np.linalg.solve(np.diag(bending * k**4) + (pull + added) * string, load)

    def misfit(added):
        a = amplitudes(added)
        lengthening = 4 * sag / span * (a @ whole) + span / 4 * ((a * k) ** 2).sum()
        return added * length / (1000 * mean.cable_modulus_mpa * mean.cable_area_m2) - lengthening

    added = brentq(misfit, 0, 10 * pull)
    shapes = np.sin(np.outer(bridge.stations_m, k))
    return pull + added, shapes @ amplitudes(added), bending * shapes @ (amplitudes(added) * k**2)


@pytest.mark.parametrize(
    ("sag_m", "load_kn_m", "flat"), [(10, 10, True), (10, 100, True), (82, 10, False)]
)
def test_a_half_loaded_span_matches_deflection_theory(load_kn_m, sag_m, flat):
    """The theory has long, rigid hangers."""
    mean = BRIDGE.mean._replace(hanger_modulus_mpa=1e9)
    gyration_m = BRIDGE.gyration_m * math.sqrt(82 / sag_m)  # Keeps the girder's share of the load
    bridge = replace(BRIDGE, sag_m=sag_m, shortest_hanger_m=2000, gyration_m=gyration_m, mean=mean)
    loads = load_kn_m * 820 / 64 * np.clip(32.5 - np.arange(65), 0, 1)
    found = solved(bridge, loads)
    pull, deflection, moment = deflection_theory(bridge, load_kn_m, flat=flat)
    assert found.cable_kn[32] == pytest.approx(pull, rel=0.003)
    assert found.deflection_m == pytest.approx(deflection, abs=0.01 * deflection.max())
    assert found.moment_knm == pytest.approx(moment, abs=0.01 * moment.max())


def test_the_closed_form_influence_lines_match_the_finite_element_model():
    """The theory has a flat cable and long, rigid hangers."""
    mean = BRIDGE.mean._replace(hanger_modulus_mpa=1e9)
    bridge = replace(BRIDGE, sag_m=20, shortest_hanger_m=2000, gyration_m=2.5, mean=mean)
    lines, dead = influence_lines(bridge, bridge.stations_m), solved(bridge, np.zeros(65))
    found = solved(bridge, 100.0 * (np.arange(65) == 20))
    gained = [found.cable_kn[32] - dead.cable_kn[32], found.moment_knm[16], found.deflection_m[16]]
    expected = [100 * line[20] for line in (lines.pull_kn, lines.moment_knm, lines.deflection_m)]
    assert gained == pytest.approx(expected, rel=0.03)
    hung = solved(bridge, 100.0 * (np.arange(65) == 29)).hanger_kn[32] - dead.hanger_kn[32]
    assert hung == pytest.approx(100 * lines.hanger_kn_m[29] * 820 / 64, rel=0.03)


def test_on_soft_hangers_the_girder_is_a_simple_beam():
    """Hangers with no stiffness keep their prestress, which leaves the beam its own loads."""
    bridge = replace(BRIDGE, segments=4, span_m=40.0, sag_m=4.0)
    bridge = replace(bridge, mean=bridge.mean._replace(hanger_modulus_mpa=1e-6))
    hung = bridge.dead_loads_kn_m(np.array(bridge.mean))[0] * 10
    found = solved(bridge, np.array([0, 0, 500.0, 0, 0]), removed=[2])
    assert found.moment_knm[2] == pytest.approx((500 + hung) * 40 / 4, rel=1e-3)


def test_a_broken_hangers_load_goes_to_its_neighbours_and_a_hinge_carries_no_moment():
    whole, broken = solved(BRIDGE, np.zeros(65)), solved(BRIDGE, np.zeros(65), removed=[20])
    gain = broken.hanger_kn - whole.hanger_kn
    assert broken.hanger_kn[20] == 0
    assert set(np.argsort(gain)[-2:]) == {19, 21}
    assert gain.sum() == pytest.approx(0, abs=0.01 * whole.hanger_kn[20])
    assert broken.moment_knm[20] > 5000
    assert solved(BRIDGE, np.zeros(65), removed=[20], hinged=[20]).moment_knm[20] == 0


def test_a_mechanism_has_no_equilibrium():
    found = solved(BRIDGE, np.zeros(65), removed=[20], hinged=[19, 20, 21])
    assert np.isnan(found.hanger_kn).all()
