"""The result figures of Heng et al. (2019), §4.2 and §5.2."""

from dataclasses import replace
from functools import lru_cache, partial

import numpy as np

from spanlife.papers.deck.scenario import DeckScenario
from spanlife.papers.deck.site import JOINTS
from spanlife.papers.deck.study import DeckStudy
from spanlife.papers.deck.timeline import CRACKS_FOUND, NO_CRACKS
from spanlife.study.claim import Role
from spanlife.study.figure import Curve, Figure, Inputs, Mark, Section, curves_over
from spanlife.support.arrays import Array
from spanlife.surrogates.model import Model

REMEDIES = {
    "repair": "repair",
    "10% less weight": "cut-weight 10",
    "20% less volume": "cut-volume 20",
}
"""The timeline's row for each of the paper's remedies, which follow its last inspection."""

_REBUILT, _AS_PUBLISHED = {"basis": "rebuilt"}, {"basis": "published"}


def after_remedy(name: str) -> str:
    """The timeline with the paper's cracks and then this remedy."""
    return f"{CRACKS_FOUND}; 70 {REMEDIES[name]}"


@lru_cache(maxsize=16)
def _joint_betas(study: DeckStudy, scenario: DeckScenario, model: Model) -> Array:
    """β by [year, joint line]."""
    inference = study.inference(scenario, model)
    return np.array([inference.joint_beta(year) for year in range(scenario.horizon + 1)])


def _least_beta(lines: list[int], study: DeckStudy, scenario: DeckScenario, model: Model) -> Array:
    return np.asarray(_joint_betas(study, scenario, model)[:, lines].min(axis=1))


def _joint(label: str, *lines: str, inputs: Inputs | None = None) -> Curve:
    return Curve(inputs or {}, label, partial(_least_beta, list(map(JOINTS.index, lines))))


def _on_both(mark: Mark, claim: str = "", role: Role = "compare") -> list[Mark]:
    """The mark on each basis. As published it has a claim of its own, or else this role."""
    twin = replace(mark, claim=f"As published: {claim}") if claim else replace(mark, role=role)
    return [replace(mark, when=_REBUILT), replace(twin, when=_AS_PUBLISHED)]


def _remedy(number: str, name: str) -> Figure:
    treated = Curve({"timeline": after_remedy(name)}, f"After {name}")
    mark = Mark(f"Cracks found: final β after {name}", treated, x=100)
    return Figure(
        number,
        f"The cracked deck's β, with and without {name} in year 70.",
        curves=[_CRACKED, treated],
        marks=[*_CRACKED_MARKS, *_on_both(mark, f"final β after {name}")],
        inputs=treated.inputs,
    )


def _beliefs(number: int, timeline: str, found: str) -> list[Figure]:
    parts = [
        ("a", "the welds' strength", "How strong are the welds?"),
        ("b", "the daily traffic", "How much traffic is there?"),
    ]
    return [
        Figure(
            f"{number}{letter}",
            f"The distribution of {what}, after inspections that find {found}.",
            Section(question),
            inputs={"timeline": timeline},
        )
        for letter, what, question in parts
    ]


_WORST, _U12L, _U9R = _joint("Worst joint", *JOINTS), _joint("U12L", "U12L"), _joint("U9R", "U9R")
_STRONGER = _joint("Worst joint, 20% stronger", *JOINTS, inputs={"strength_gain": 20})
_TRAFFICS = _STANDARD, _OBSERVED = curves_over("traffic", "standard", "observed")
_GAINS = curves_over("strength_gain", 0, 20)
_UNINSPECTED = Curve({"timeline": ""}, "Not inspected")
_CRACKED = Curve({"timeline": CRACKS_FOUND}, "Cracks found")
_CRACKED_MARKS = [
    *_on_both(
        Mark("Cracks found: year of β = 2.3", _CRACKED, y=2.3), "cracks found, year of β = 2.3"
    ),
    *_on_both(Mark("Cracks found: final β", _CRACKED, x=100), "cracks found, final β"),
]
_LATER_OBSERVED = {"traffic": "standard", "timeline": "10 traffic observed"}


def _whole_deck(curve: Curve) -> list[Mark]:
    return _on_both(Mark("Final β of the whole deck", curve, x=100), "final β of the whole deck")


_FIGURES = (
    Figure("8", "The influence surface of joint U12L.", Section("Where does a wheel hurt?")),
    *(
        Figure(
            number,
            f"The stress spectrum of joint U12L under the {traffic} traffic.",
            Section("Which stresses occur?"),
            inputs={"traffic": traffic},
        )
        for number, traffic in (("10a", "standard"), ("10b", "observed"))
    ),
    Figure(
        "11a",
        "The β of the critical joints over time, under the standard traffic.",
        curves=[_WORST, _U9R],
        marks=[
            mark
            for beta in (2.3, 1.3)
            for mark in _on_both(
                Mark(f"Year of the worst joint's β = {beta}, standard traffic", _WORST, y=beta),
                role="fitted",
            )
        ],
        inputs={"traffic": "standard"},
    ),
    Figure(
        "11b",
        "The β of the critical joints over time, under the observed traffic.",
        curves=[_WORST, _U12L, _U9R],
        marks=[
            *_on_both(Mark("Year of joint U12L's β = 2.3", _U12L, y=2.3), "year of U12L's β = 2.3"),
            *_on_both(Mark("Year of joint U9R's β = 2.3", _U9R, y=2.3), "year of U9R's β = 2.3"),
            *_on_both(
                Mark("Year of the worst joint's β = 1.3, observed traffic", _WORST, y=1.3),
                "year of U12L's β = 1.3",
            ),
        ],
    ),
    Figure(
        "12, first crack",
        "The deck's β under both traffic models, if its first crack is a failure.",
        curves=_TRAFFICS,
        marks=[
            *_on_both(Mark("First crack: year of β = 2.3", _OBSERVED, y=2.3)),
            *_on_both(
                Mark("First crack: year of β = 0", _OBSERVED, y=0), "first crack, year of β = 0"
            ),
        ],
        inputs={"failed_share": 0},
    ),
    Figure(
        "12, 30% cracked",
        "The deck's β under both traffic models, if it fails when 30% of its segments crack.",
        curves=_TRAFFICS,
        marks=_whole_deck(_OBSERVED),
    ),
    Figure(
        "13a",
        "The worst joint's β, with ordinary welds and with welds that are 20% stronger.",
        curves=[_WORST, _STRONGER],
        marks=[
            Mark(
                "As published: 20% stronger, worst joint's year of β = 2.3",
                _STRONGER,
                y=2.3,
                says="20% stronger: the worst joint's year of β = 2.3",
            ),
            Mark("% gain in the worst joint's final β, 20% stronger", when=_REBUILT),
        ],
    ),
    Figure(
        "13b",
        "The deck's β, with ordinary welds and with welds that are 20% stronger.",
        curves=_GAINS,
        marks=[
            *_whole_deck(_GAINS[0]),
            Mark("Gain in final β from 20% more strength", when=_REBUILT),
        ],
    ),
    Figure(
        "14",
        "The deck's β, if the observed traffic takes the place of the standard one in year 10.",
        curves=[
            Curve({"timeline": ""}, "Standard throughout"),
            Curve({"timeline": _LATER_OBSERVED["timeline"]}, "Observed from year 10"),
        ],
        inputs=_LATER_OBSERVED,
    ),
    Figure(
        "15",
        "The deck's β, if inspections in years 30, 50 and 70 find no crack.",
        curves=[_UNINSPECTED, Curve({"timeline": NO_CRACKS}, "No cracks found")],
        marks=[Mark("No cracks found: gain in final β", when=_REBUILT)],
        inputs={"timeline": NO_CRACKS},
    ),
    *_beliefs(16, NO_CRACKS, "no crack"),
    Figure(
        "17",
        "The deck's β, if the inspections find the cracks of the paper's Table 6. The paper's two "
        "curves cross after 75 years.",
        curves=[_UNINSPECTED, _CRACKED],
        marks=[*_whole_deck(_UNINSPECTED), *_CRACKED_MARKS],
        inputs=_CRACKED.inputs,
    ),
    *_beliefs(18, CRACKS_FOUND, "cracks"),
    *map(_remedy, ("19", "20", "21"), REMEDIES),
)
FIGURES = tuple(replace(figure, free=["basis"]) for figure in _FIGURES)
"""Both bases stand for the paper's deck, so its values are marked on either."""
