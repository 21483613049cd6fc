"""The result figures of Lu et al. (2020), §2, §4.3 and §4.4."""

from spanlife.fatigue.cable import TESTED_YEARS
from spanlife.papers.cable.scenario import CableScenario
from spanlife.study.figure import Curve, Figure, Mark, NotDrawn, Section

_FATIGUED = Curve({"corrosion": 0}, "Fatigue alone")
_CORRODED = Curve({"corrosion": 1}, "With corrosion")

FIGURES = (
    Figure(
        "3",
        "The distribution of a hanger's strength as it ages. Corrosion at 0 gives fatigue alone.",
        Section("How does a hanger weaken?", year=20),
    ),
    NotDrawn(
        "12",
        "The network's response surface for a cable's force, with its training samples.",
        "It belongs to the paper's finite-element model, which is not available. The page Compute "
        "draws our own network's errors.",
    ),
    Figure(
        "13",
        "The β of each hanger, girder section and main cable, when new.",
        Section("Which members are at risk in year {year}?", year=0),
        marks=[
            Mark(f"Least β of a {member}, when new")
            for member in ("hanger", "girder section", "main cable")
        ],
    ),
    Figure(
        "14 and 15",
        "The likeliest sequences of three failures, which together give the system's β. In the "
        "paper a hanger fails first, then the girder, and then a main cable.",
        Section("How would it fail?", year=0),
        marks=[Mark("System β when new"), Mark("First hanger to fail, at 20 years")],
    ),
    Figure(
        "16",
        "The system's β as the hangers age, by fatigue alone and with corrosion. The text gives "
        "no year for the curves' ends, and we take them to be at 30.",
        curves=[_FATIGUED, _CORRODED],
        marks=[
            Mark("System β when new", _CORRODED, x=0),
            Mark("Year in which β falls to 5.2", _CORRODED, y=CableScenario().target_beta),
            Mark("β at 30 years, fatigue alone", _FATIGUED, x=30),
            Mark("β at 30 years, with corrosion", _CORRODED, x=30),
        ],
        note=f"Past {TESTED_YEARS} years the hangers' strength is extrapolated.",
    ),
)
