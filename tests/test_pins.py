import pytest

from spanlife import InputError
from spanlife.papers.girder.scenario import GirderScenario
from spanlife.study.pins import LONGEST_NAME, MOST_PINS, NOW, Pin, Pins


def pinned(name, *limits):
    pins = Pins(study="girder")
    for limit in limits:
        pins = pins.with_pin(Pin(name=name, inputs={"gvwl": limit}))
    return pins


@pytest.mark.parametrize("name", ["Posted", "x" * LONGEST_NAME, NOW])
def test_a_file_replaces_no_pin_and_adds_nothing_twice(name):
    file = Pins(study="girder", scenarios=(Pin(name=name, inputs={"gvwl": 300}),))
    pins = pinned(name, 350)
    for _ in range(2):
        pins = pins.with_file(file.model_dump_json().encode(), "file", GirderScenario)
    assert [pin.inputs["gvwl"] for pin in pins.scenarios] == [350, 300]
    assert len({NOW, *(pin.name for pin in pins.scenarios)}) == 3


def test_one_pin_too_many_is_refused():
    with pytest.raises(InputError, match="remove one first"):
        pinned("Posted", *range(300, 301 + MOST_PINS))
