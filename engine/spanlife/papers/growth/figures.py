"""The result figures of Yan et al. (2017)."""

from functools import partial

import numpy as np

from spanlife.papers.growth.scenario import ROUGHNESS_M3, GrowthScenario
from spanlife.papers.growth.study import GrowthStudy
from spanlife.papers.growth.surrogate import range_at, stress_surfaces
from spanlife.study.figure import Curve, Figure, Mark, NotDrawn, Plot, Section, curves_over
from spanlife.support.arrays import Array
from spanlife.support.errors import InputError
from spanlife.support.units import KN_PER_TONNE
from spanlife.surrogates.model import Model

_GROWTH_RATES = curves_over("growth", 0, 0.2, 0.4, 0.6)
_TRUCKS = {"Six axles": 5, "Two axles": 1}
"""Their places among the example's classes of truck."""
_TONNES, _SPEEDS = range(20, 121, 5), range(60, 121, 2)
_RANGE = "Equivalent stress range (MPa)"


def _surface(truck: str, study: GrowthStudy, scenario: GrowthScenario, model: Model) -> Array:
    if study.site_tag:
        raise InputError("a user's site has other classes of truck than the paper's")
    surfaces = stress_surfaces(study.site, study.tables(scenario, model), scenario)
    return np.asarray(surfaces[_TRUCKS[truck]])


def _by_weight(truck: str, study: GrowthStudy, scenario: GrowthScenario, model: Model) -> Array:
    return range_at(_surface(truck, study, scenario, model), KN_PER_TONNE * np.array(_TONNES))


def _by_speed(kn: float, study: GrowthStudy, scenario: GrowthScenario, model: Model) -> Array:
    cases = (scenario.replace(speed=speed) for speed in _SPEEDS)
    surfaces = (_surface("Six axles", study, case, model) for case in cases)
    return np.array([range_at(surface, np.array(kn)) for surface in surfaces])


FIGURES = (
    NotDrawn(
        "8",
        "The stress as two trucks cross 20, 40 and 80 m apart.",
        "The fast method takes one truck at a time, as the paper's lives do. The values below "
        "check this figure's finding on the full dynamic model.",
    ),
    Figure(
        "9",
        "One truck's stress range against its weight, for two and six axles on three roads.",
        Plot("Gross weight (t)", _TONNES, _RANGE),
        [
            Curve({"road": road}, f"{truck}, {road} road", partial(_by_weight, truck))
            for truck in _TRUCKS
            for road in ROUGHNESS_M3
        ],
        [
            Mark(f"Range with {cause}, least ratio")
            for cause in ("more weight", "fewer axles", "a rougher road")
        ],
        inputs={"speed": 54},
    ),
    Figure(
        "10",
        "A six-axle truck's stress range against its speed, for weights of 300 to 1,500 kN.",
        Plot("Speed (km/h)", _SPEEDS, _RANGE),
        [Curve({}, f"{kn:,} kN", partial(_by_speed, kn)) for kn in range(300, 1501, 300)],
        [Mark("Range with speed, lesser of its rise and fall")],
        free=["speed"],
    ),
    Figure(
        "11a",
        "The fleet's stress ranges, the mixture fitted to them, and Eurocode's standard truck.",
        Section("Which stresses occur?"),
        marks=[Mark("Standard truck's range in MPa on 40 m", y=10)],
    ),
    NotDrawn(
        "11b",
        "The distribution of the daily number of cycles.",
        "It is an input that the text does not give. We fit its mean and assume its scatter.",
    ),
    Figure(
        "12",
        "β over 100 years for the 30 m and the 40 m span.",
        curves=curves_over("span", 30, 40),
        marks=[
            Mark(f"β at 100 years on {span} m", Curve({"span": span}), x=100) for span in (30, 40)
        ],
    ),
    Figure(
        "13",
        "β over 100 years, as gross weights grow by up to 0.6% a year.",
        curves=_GROWTH_RATES,
        marks=[
            Mark("β at 100 years on 40 m", _GROWTH_RATES[0], x=100),
            Mark("β at 100 years if weights grow 0.6% a year", _GROWTH_RATES[-1], x=100),
        ],
    ),
    Figure(
        "14",
        "β at 100 years against the overload limit, for each growth of weights.",
        Section("What does an overload limit buy?"),
        _GROWTH_RATES,
        [Mark("Gain in β from each stricter limit, least")],
        free=["overload"],
        note="In the paper, growth lowers β under any limit. Here it raises β under a strict one, "
        "because trucks that grow past the limit are turned away and none takes their place. Do "
        "not count on that gain.",
    ),
)
