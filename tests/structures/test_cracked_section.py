import math

import numpy as np
import pytest

from spanlife.structures.cracked_section import WeldedSection

SECTION = WeldedSection(plate_mm=16, weld_mm=11, leg_mm=4.6)


@pytest.mark.parametrize("depth", [0.01, 0.15, 1.6, 4, 6.4, 9.6])
def test_the_strip_is_within_2_percent_of_the_handbooks_edge_crack_in_bending(depth):
    """Gross and Srawley's polynomial, which holds to a/t = 0.6."""
    factor = np.polyval([14.0, -13.08, 7.33, -1.40, 1.122], depth / 16)
    found = SECTION.intensities(depth, 0, welded=False)[0]
    assert found == pytest.approx(factor * math.sqrt(math.pi * depth), rel=0.02)


@pytest.mark.parametrize("depth", [0.02, 0.15, 0.5, 2, 8])
def test_the_toe_is_within_a_tenth_of_the_jcss_factor(depth):
    x, length = depth / 16, 11 / 16
    shallow = x <= 0.03 * length**0.55
    jcss = 0.45 * length**0.21 * x**-0.31 if shallow else 0.68 * x ** (-0.19 * length**0.21)
    ratio = SECTION.intensities(depth, 0)[0] / SECTION.intensities(depth, 0, welded=False)[0]
    assert ratio == pytest.approx(max(1, jcss), rel=0.1)


@pytest.mark.parametrize(("apart", "share"), [(1, 0.762), (2, 0.812), (5, 0.925)])
def test_two_equal_cracks_shield_each_other_as_in_a_half_plane(apart, share):
    """The shares are by distributed dislocations."""
    thick = WeldedSection(plate_mm=400, weld_mm=apart, leg_mm=0)
    alone = thick.intensities(1, 0, welded=False)[0]
    assert thick.intensities(1, 1, welded=False) / alone == pytest.approx([share] * 2, abs=0.01)
