import pytest

from parts.live.slider import Slider
from spanlife.papers.girder.scenario import GirderScenario
from spanlife.support.errors import InputError
from spanlife.support.units import SYSTEMS

VALUES = GirderScenario().values()


def slider(name, units):
    return Slider.of(name, GirderScenario.parameter(name), SYSTEMS[units])


@pytest.mark.parametrize(
    ("name", "units", "shown", "value"),
    [
        ("gvwl", "kn", 343.2, 343.2),
        ("gvwl", "tonnes", 35, 343.23275),
        ("crack", "us", 0.3, 7.62),
        ("vr", "us", 7, 0.07),
    ],
)
def test_a_value_is_read_and_shown_in_the_visitors_units(name, units, shown, value):
    assert slider(name, units).read(shown, VALUES) == value
    assert slider(name, units).state(value, 2 * value)["value"] == shown


@pytest.mark.parametrize("units", SYSTEMS)
@pytest.mark.parametrize("name", ["gvwl", "crack", "vr", "horizon"])
def test_the_ends_of_the_track_are_the_ends_of_the_range(name, units):
    values, one = VALUES | {"flange": 23.876}, slider(name, units)
    low, high = one.parameter.low, one.parameter.highest(values)
    track = one.state(low, high)
    assert [one.read(track[end], values) for end in ("low", "high")] == [low, high]
    steps = (track["high"] - track["low"]) / one.step
    assert steps == pytest.approx(round(steps))


def test_a_refusal_is_in_the_units_that_were_typed():
    with pytest.raises(InputError, match=r"^1\.5 was not used.* to 0\.94 in\.$"):
        slider("crack", "us").read(1.5, VALUES | {"flange": 23.876})
    with pytest.raises(InputError, match="a whole number from 1 to 100 years"):
        slider("horizon", "kn").read(20.5, VALUES)
