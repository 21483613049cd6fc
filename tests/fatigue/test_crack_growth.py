import numpy as np
import pytest
from scipy.integrate import solve_ivp

from spanlife.fatigue import newman_raju as nr
from spanlife.fatigue.paris import CrackResistance

# Newman and Raju's formulas for a wide plate, evaluated separately:
# a/c, a/t, Q, then F and H·F at the deepest point and at the surface
FACTORS = [
    (0.2, 0.2, 1.1029, 1.1784, 0.5871, 0.8983, 0.5446),
    (0.2, 0.8, 1.1029, 1.9404, 1.1489, 0.3546, 0.8162),
    (0.4, 0.4, 1.3228, 1.2334, 0.9017, 0.6356, 0.7632),
    (0.62, 0.5, 1.6653, 1.1926, 1.1151, 0.4344, 0.8875),
    (1, 0.2, 2.4640, 1.0479, 1.1674, 0.7658, 1.0623),
    (1, 0.6, 2.4640, 1.0989, 1.3472, 0.2035, 0.9835),
    (1, 0.8, 2.4640, 1.1256, 1.4903, -0.1027, 0.9538),
    (2, 0.4, 1.4665, 0.5113, 0.8156, 0.1725, 0.7214),
]


@pytest.mark.parametrize("row", FACTORS)
def test_newman_raju_factors_in_tension_and_bending(row):
    aspect, depth, *expected = row
    ends = (nr.DEEPEST, nr.SURFACE)
    tension = np.array([nr.boundary_factor(aspect, depth, angle) for angle in ends])
    bending = tension * [nr.bending_factor(aspect, depth, angle) for angle in ends]
    assert [nr.shape_factor(aspect), *tension, *bending] == pytest.approx(expected, abs=1e-4)


def test_intensity_in_a_narrow_plate_matches_the_ukaea_process_code():
    intensity = nr.intensity_in_tension(np.array(0.89), 0.89 / 2.67, 6.3104538, 6.3104538)
    assert 659.99352 * intensity == pytest.approx(35.744427, rel=1e-6)


def test_resistance_of_the_papers_flange_matches_a_separate_integration():
    resistance = CrackResistance(22.2, 177.8, 0.62).at(np.array([1.0, 4, 8, 16, 22.2, 30]))
    assert resistance == pytest.approx([14.1778, 4.47164, 1.85588, 0.388501, 0, 0], rel=1e-5)


@pytest.mark.parametrize("plate", [(40, 120, 0.4), (10, 300, 1.0)])
def test_spending_the_resistance_grows_the_crack_through_the_plate(plate):
    thickness, half_width, aspect = plate
    resistance = CrackResistance(*plate)
    whole = float(resistance.at(np.array(2.0)))

    def paris(spent, depth_mm):
        return 1000 * nr.intensity_in_tension(depth_mm, aspect, thickness, half_width) ** 3

    grown = solve_ivp(paris, (0, whole), [2.0], t_eval=[whole / 2, whole], rtol=1e-10).y[0]
    assert grown == pytest.approx(
        [*resistance.depth_mm(np.array([whole / 2])), thickness], rel=1e-4
    )
