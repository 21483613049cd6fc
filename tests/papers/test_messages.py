"""What someone who used a control is told about inputs that cannot be used."""

import pickle

import pytest

from spanlife.compute.requests import SimulationRequest, SweepRequest
from spanlife.explore.sweep import spaced
from spanlife.papers.cable.scenario import CableScenario
from spanlife.papers.girder.limit.scenario import LimitScenario
from spanlife.papers.girder.scenario import GirderScenario
from spanlife.papers.girder.study import GIRDER
from spanlife.support.errors import InputError
from spanlife.support.units import SYSTEMS
from spanlife.views.sentences.inputs import fault_text, message_text, value_text

INCHES = next(system for system in SYSTEMS.values() if system.size.name == "in")


@pytest.mark.parametrize(
    ("kind", "inputs", "start"),
    [
        # 25.4 mm / 0.2 is 127 mm, or 5 in.
        (
            GirderScenario,
            {"flange": 25.4, "aspect": 0.2, "half_width": 60},
            "Flange half width must be over 5 in,",
        ),
        (CableScenario, {"horizon": 50}, "Horizon must be at most 30 years unless"),
        (GirderScenario, {"horizon": 0}, "Horizon must be a whole number from 1 to 100 years"),
    ],
)
def test_a_page_gives_the_controls_label_and_the_visitors_units(kind, inputs, start):
    with pytest.raises(InputError) as caught:
        kind.from_values(inputs)
    from_a_worker = pickle.loads(pickle.dumps(caught.value))
    text = fault_text(from_a_worker, kind, INCHES)
    assert text.startswith(start)
    assert "_" not in text
    assert str(from_a_worker) == str(caught.value)


@pytest.mark.parametrize(
    ("refused", "start", "end"),
    [
        (
            lambda: SimulationRequest.of(GIRDER, GirderScenario(), 0, 5),
            "The number of samples must be a whole number from ",
            "at Target reliability (β) = 2.",
        ),
        (lambda: spaced(0, 1, 1), "The number of points must be", "from 2 to 2,500."),
        (
            lambda: SweepRequest.of(GIRDER, {}, {"crack": [3, 3]}, "surrogate"),
            "Crack depth: a sweep needs",
            "two different values.",
        ),
        (
            lambda: SweepRequest.of(GIRDER, {"flange": 25.4}, {"crack": [3, 50]}, "surrogate"),
            "Crack depth must be from",
            "to 1 in, the flange thickness.",
        ),
    ],
)
def test_a_refused_job_names_its_controls(refused, start, end):
    with pytest.raises(InputError) as caught:
        refused()
    text = fault_text(caught.value, GirderScenario, INCHES)
    assert (text[: len(start)], text[-len(end) :]) == (start, end)


def test_a_failed_sweep_names_its_point_in_the_visitors_units():
    said = message_text("at crack=12.7 gvwl=none: no truck crosses", GirderScenario, INCHES)
    assert said == (
        "There is no answer at Crack depth = 0.5 in and Weight limit (GVWL) = none. "
        "No truck crosses."
    )


@pytest.mark.parametrize(
    ("name", "value", "said"),
    [("closure_days", 1, "1 day"), ("closure_days", 11, "11 days"), ("step", 8.89644, "1 US ton")],
)
def test_one_of_a_unit_is_singular(name, value, said):
    assert value_text(LimitScenario.parameter(name), value, INCHES) == said
