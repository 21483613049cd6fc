"""Sections, rolled shapes, girders' shares and influence lines, against outside values."""

import numpy as np
import pycba
import pytest
from civilpy.structural.aashto.lrfd import distribution as civilpy

from spanlife.structures import distribution
from spanlife.structures.continuous import moment_line
from spanlife.structures.rolled_shapes import _METRIC, SHAPES, rolled_shape, shape_name
from spanlife.structures.section import Rectangle, SteelSection
from spanlife.support.errors import InputError
from spanlife.support.units import M_PER_FOOT as FT
from spanlife.support.units import M_PER_INCH as IN


@pytest.mark.parametrize(
    ("written", "name"),
    [
        ("w36X150", "W36x150"),
        ("W 36 × 150", "W36x150"),
        ("36 WF 230", "W36x230"),
        ("HE 600 B", "HEB600"),
        ("ipe-500", "IPE500"),
        ("W690x170", "W27x114"),
        ("W 920 × 223 kg/m", "W36x150"),
        ("W920x342", "W36x230"),
        ("W920x344", "W36x231"),
        ("W920x345", "W36x232"),
        ('36" WF @ 150#', "W36x150"),
        ("33 WF 130 lb/ft", "W33x130"),
        ("IPB 600", "HEB600"),
        ("IPBl 600", "HEA600"),
    ],
)
def test_a_shape_is_known_as_drawings_write_it(written, name):
    assert shape_name(written) == name


@pytest.mark.parametrize("name", ["W36x151", "W690x171", "W36x223", "W920x150", "IPBv 600"])
def test_an_unknown_shape_gets_a_way_forward_and_no_other_beam(name):
    with pytest.raises(InputError, match="give its plates' sizes") as refusal:
        shape_name(name)
    assert not any(shape in str(refusal.value) for shape in SHAPES)


def test_a_metric_name_gives_the_depth_and_the_mass_of_its_beam():
    for name in _METRIC:
        depth_mm, kg_per_m = map(int, name[1:].split("x"))
        inches, pounds = map(int, shape_name(name)[1:].split("x"))
        assert depth_mm == pytest.approx(25.4 * inches, rel=0.02), name
        assert kg_per_m == pytest.approx(1.48816 * pounds, rel=0.012), name


@pytest.mark.parametrize(
    ("name", "modulus_m3"),
    [
        ("W36x150", 504 * IN**3),
        ("W36x230", 837 * IN**3),
        ("W24x100", 250 * IN**3),
        ("HEB600", 5701e-6),
        ("IPE500", 1928e-6),
    ],
)
def test_a_rolled_shape_has_its_listed_section_modulus(name, modulus_m3):
    assert rolled_shape(name).modulus_m3(0) == pytest.approx(modulus_m3, rel=2e-3)


def test_every_shape_is_its_plates_and_small_fillets():
    for name in SHAPES:
        rolled = rolled_shape(name)
        plates = SteelSection.welded(rolled.bottom_flange, rolled.web, rolled.top_flange)
        assert 0.99 < rolled.inertia_m4 / plates.inertia_m4 < 1.06, name
        assert 0.99 < rolled.area_m2 / plates.area_m2 < 1.06, name


def test_an_american_shapes_sizes_give_its_named_weight_and_its_inertia():
    """Steel weighs 490 lb/ft³. The area beyond the plates is the fillets', beside the flanges."""
    for name in (name for name in SHAPES if name.startswith("W")):
        rolled, pounds = rolled_shape(name), int(name.split("x")[1])
        plates = SteelSection.welded(rolled.bottom_flange, rolled.web, rolled.top_flange)
        fillets_m4 = (rolled.area_m2 - plates.area_m2) * (rolled.web.height_m / 2) ** 2
        assert 490 * rolled.area_m2 / FT**2 == pytest.approx(pounds, rel=0.02), name
        assert plates.inertia_m4 + fillets_m4 == pytest.approx(rolled.inertia_m4, rel=0.012), name


def test_a_composite_plate_girder_is_the_sum_of_its_fibres():
    steel = SteelSection.welded(Rectangle(0.5, 0.04), Rectangle(0.012, 1.5), Rectangle(0.3, 0.02))
    section = steel.with_slab(Rectangle(2.4, 0.2), haunch_m=0.05, modular_ratio=8)
    height = np.arange(0.0005, 1.81, 0.001)
    width = np.array([0.5, 0.012, 0.3, 0, 0.3])[np.searchsorted([0.04, 1.54, 1.56, 1.61], height)]
    centroid = np.average(height, weights=width)
    inertia = 0.001 * width @ (height - centroid) ** 2
    assert section.modulus_m3(0) == pytest.approx(inertia / centroid, rel=1e-5)
    assert section.modulus_m3(1.56) == pytest.approx(inertia / (centroid - 1.56), rel=1e-5)


def test_the_girders_shares_agree_with_civilpy():
    rng = np.random.default_rng(0)
    for _ in range(300):
        spacing, span, slab, kerb = rng.uniform([3, 15, 4, -1], [18, 260, 13, 3])
        stiffness, count = 10 ** rng.uniform(3.8, 7), int(rng.integers(4, 12))
        deck = distribution.Deck(count, spacing * FT, span * FT, slab * IN, stiffness * IN**4)
        theirs = civilpy.moment_df_interior(spacing, span, slab, stiffness, count)
        assert 1.2 * deck.one_lane() == pytest.approx(theirs.one_lane)
        assert deck.two_lanes() == pytest.approx(theirs.multi_lane)
        assert (not deck.out_of_range()) == theirs.applicable
        assert distribution.lever_rule_exterior(spacing * FT, kerb * FT) == pytest.approx(
            civilpy.lever_rule_exterior(spacing, kerb, apply_multiple_presence=False)
        )
        truck = (count - 1) * spacing / 2 + kerb - 5
        assert distribution.rigid_section_exterior(count, spacing * FT, kerb * FT, 0) == (
            pytest.approx(civilpy.rigid_rotation_exterior(count, spacing, [truck])[0]["R"])
        )


@pytest.mark.parametrize(
    ("spans", "at"),
    [([30], 12), ([18, 24, 18], 7.2), ([18, 24, 18], 18), ([20, 35, 40, 25], 51.5)],
)
def test_influence_lines_agree_with_pycba(spans, at):
    lines = pycba.InfluenceLines(spans, 1e6, [-1, 0] * (len(spans) + 1))
    lines.create_ils(step=1.0)
    places, theirs = lines.get_il(at, "M")
    line = moment_line(spans, at)
    ours = np.interp(places, line.positions_m, line.ordinates)
    np.testing.assert_allclose(ours, theirs, atol=0.01 * np.ptp(theirs))
