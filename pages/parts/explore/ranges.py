"""The fields for a parameter's range, in the visitor's units."""

import math
from collections.abc import Callable, Sequence

from streamlit.delta_generator import DeltaGenerator

from parts.live.slider import Slider
from spanlife.study.scenario import Scenario
from spanlife.support.quantities import tidy
from spanlife.views.sentences.inputs import stated_ends


def range_fields(
    cells: Sequence[DeltaGenerator],
    slider: Slider,
    ends: tuple[float, float],
    key: str,
    of: str = "",
) -> Callable[[], list[float]]:
    """Gives a function that reads both ends in the engine's unit, or says why it cannot."""
    unit = slider.unit.name
    typed = [
        cell.text_input(
            (f"{of} {end.lower()}" if of else end) + f" ({unit})" * bool(unit),
            f"{value:.12g}",
            max_chars=40,
            key=f"{key}.{end}.{unit}",
            autocomplete="off",
            persist_state="session",
        )
        for cell, end, value in zip(cells, ("From", "To"), ends, strict=False)
    ]
    return lambda: [slider.typed_number(text) for text in typed]


def usual_range(slider: Slider, scenario: Scenario) -> tuple[float, float]:
    """In the slider's unit: that of its examples, or else a quarter either way from its value."""
    least, most = whole_range(slider, scenario)
    values = [one for one in slider.parameter.examples if isinstance(one, int | float)]
    if now := getattr(scenario, slider.name):
        values += [] if values and min(values) <= now <= max(values) else [0.75 * now, 1.25 * now]
    if not values:
        return least, most
    low, high = (tidy(slider.unit.of(end), 2) for end in (min(values), max(values)))
    return (
        (least, most) if max(low, least) >= min(high, most) else (max(low, least), min(high, most))
    )


def whole_range(slider: Slider, scenario: Scenario) -> tuple[float, float]:
    """In the slider's unit. A converted range is narrowed to tens of its steps, if it has room."""
    parameter = slider.parameter
    low, high = stated_ends(parameter.low, parameter.highest(scenario.values()), slider.unit)
    ten = 10 * slider.unit.step
    if not ten or high - low < 4 * ten:
        return low, high
    return math.ceil(tidy(low / ten)) * ten, math.floor(tidy(high / ten)) * ten
