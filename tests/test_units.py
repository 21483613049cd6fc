"""Conversions, against the factors in NIST Special Publication 811."""

import pytest

from spanlife.support.units import SYSTEMS


@pytest.mark.parametrize(
    ("quantity", "shown", "in_engine"),
    [
        ("length", 1, 0.3048),
        ("force", 1, 4.448222),
        ("moment", 1, 1.355818),
        ("stress", 1, 6.894757),
        ("area", 1, 6.4516e-4),
        ("modulus", 1, 1.638706e-5),
        ("inertia", 1, 4.162314e-7),
        ("speed", 1, 1.609344),
        ("temperature", -40, -40),
        ("temperature", 212, 100),
    ],
)
def test_us_customary_units_convert_both_ways(quantity, shown, in_engine):
    unit = getattr(SYSTEMS["us"], quantity)
    assert unit.to_engine(shown) == pytest.approx(in_engine, rel=1e-6)
    assert unit.of(in_engine) == pytest.approx(shown, rel=1e-6)
