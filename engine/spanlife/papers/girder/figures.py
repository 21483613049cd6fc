"""The result figures of Nie et al. (2022), §6.2 and §7."""

import numpy as np

from spanlife.papers.girder.scenario import GirderScenario
from spanlife.study.figure import (
    Curve,
    Figure,
    LifeAgainst,
    Mark,
    NotDrawn,
    OverTime,
    curves_over,
)

_RISK = OverTime("pf")
_VIOLATION_RATES = curves_over("vr", 0.1, 0.2, 0.3, 0.4, 0.5)


def _life(case: str, **inputs: float | None) -> Mark:
    return Mark(f"Years of life {case}", Curve(inputs), y=GirderScenario().target_beta)


def _worked_example(years: int) -> Mark:
    return Mark(f"Limit (50 kN steps) for {years} years, 8.5 mm crack", x=8.5, y=years, unit="kN")


FIGURES = (
    NotDrawn(
        "11 to 16",
        "The training of the paper's network, and its errors.",
        "Our network learns the traffic's damage and not the limit state, so its errors are of "
        "another quantity. The page Compute draws them.",
    ),
    Figure(
        "17",
        "The chance of failure over time, for 1,500 to 5,000 trucks a day.",
        _RISK,
        curves_over("adtt", 1500, 2000, 3000, 4000, 5000),
        [
            _life("with 1,500 trucks a day", adtt=1500),
            _life("under a 600 kN limit", adtt=3000),
            _life("with 5,000 trucks a day", adtt=5000),
        ],
    ),
    Figure(
        "18",
        "The chance of failure over time, under several weight limits and under none.",
        _RISK,
        curves_over("gvwl", 300, 350, 450, 600, None),
        [
            _life("under a 300 kN limit", gvwl=300),
            _life("under a 350 kN limit", gvwl=350),
            _life("under a 600 kN limit", gvwl=600),
            _life("with no limit", gvwl=None),
        ],
    ),
    Figure(
        "19",
        "The chance of failure over time, as more trucks violate a 600 kN limit.",
        _RISK,
        _VIOLATION_RATES,
        [
            _life("under a 600 kN limit", vr=0.1),
            _life("under 600 kN, if half violate it", vr=0.5),
        ],
    ),
    Figure(
        "20",
        "The chance of failure over time, as more trucks violate a 300 kN limit.",
        _RISK,
        _VIOLATION_RATES,
        [
            _life("under a 300 kN limit", vr=0.1),
            _life("under 300 kN, if half violate it", vr=0.5),
        ],
        inputs={"gvwl": 300},
    ),
    Figure(
        "21",
        "The chance of failure over time, for several depths of the crack that was found.",
        _RISK,
        curves_over("crack", 2, 5, 7, 8, 9),
        [
            _life("with a 2 mm crack", crack=2),
            _life("with a 7 mm crack", crack=7),
            _life("under a 600 kN limit", crack=8),
            _life("with a 9 mm crack", crack=9),
        ],
        inputs={"horizon": 60},
    ),
    Figure(
        "22",
        "The life against the crack's depth, for several weight limits. The limit to post is that "
        "of the first curve above the depth found and the years required.",
        LifeAgainst("crack", np.arange(4, 12.1, 0.25).tolist()),
        curves_over("gvwl", 300, 350, 400, 600),
        [_worked_example(20), _worked_example(15)],
        inputs={"crack": 8.5, "gvwl": 300},
        free=["crack"],
    ),
)
