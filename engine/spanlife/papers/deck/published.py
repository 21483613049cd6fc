"""The values that Heng et al. (2019) publish, beside ours, and the constants fitted to them."""

from dataclasses import replace

import numpy as np
from scipy.optimize import brentq

from spanlife.papers.deck.basis import PUBLISHED, SECOND_JOINT, WORST_JOINT, WORST_JOINT_EARLY
from spanlife.papers.deck.beliefs import beliefs_of
from spanlife.papers.deck.damage import year_of_beta, yearly_damage
from spanlife.papers.deck.figures import REMEDIES, after_remedy
from spanlife.papers.deck.scenario import DeckScenario
from spanlife.papers.deck.site import JOINTS
from spanlife.papers.deck.stored import spectra_in
from spanlife.papers.deck.study import DeckStudy
from spanlife.papers.deck.timeline import CRACKS_FOUND, NO_CRACKS
from spanlife.reliability.index import reliable_life
from spanlife.study.claim import (
    Claim,
    Paper,
    Published,
    about,
    above,
    below,
    exactly,
    over,
    under,
    within,
    within_percent,
)
from spanlife.study.result import Calculation
from spanlife.support.arrays import Array
from spanlife.support.workers import Workers
from spanlife.surrogates.model import Model

_SYMMETRY = (
    "The assumed deck is symmetric about each lane, so U7L and U9R are alike, as are U12L and "
    "U14R. With the assumed weights, the middle lane's many two-axle trucks tip it past the slow "
    "lane. Four lines so share the risk that the paper puts on two, and the deck fails sooner."
)
_WHOLE_DECK = (
    "Three choices together explain it, as the rows marked As published show: two governing joint "
    "lines instead of four, a wider scatter of strength, and independent segments. With "
    "independent segments alone, the final β is lower still."
)
_AFTER_CRACKS = (
    "Four joint lines are at high risk here, and two in the paper, so more cracks follow."
)

_BY_TRIAL = (
    "This basis's three choices were found by trial against this value, among others. So its "
    "agreement explains the difference, and is no prediction."
)
_PAPER = Paper("deck")


def claims(study: DeckStudy, model: Model, workers: Workers) -> list[Claim]:
    return [
        *_joints(study, model),
        *_system(study, model),
        *_evidence(study, model),
        *_published_basis(study, model),
    ]


def fitted_constants(study: DeckStudy, workers: Workers) -> dict[str, tuple[float, float]]:
    """Each constant as it is built in, and as it comes out when fitted again."""
    factors = {
        f"stress factor, {name} traffic": (built_in, _fit_stress_factor(study, name))
        for name, built_in in study.site.stress_factors.items()
    }
    deviation = (PUBLISHED.log_deviation, _fit_log_deviation(study))
    return factors | {"log deviation of strength, as published": deviation}


def _fit_log_deviation(study: DeckStudy) -> float:
    """The scatter alone sets the ratio of a joint's two published years."""
    damage = yearly_damage(study.site, spectra_in(study.site, study.load_model()), "observed")
    early, late = WORST_JOINT_EARLY, WORST_JOINT

    def misfit(deviation: float) -> float:
        row = damage[JOINTS.index(late.joint)]
        first, last = (year_of_beta(row, deviation, anchor.beta) for anchor in (early, late))
        return first / last - early.year / late.year

    return brentq(misfit, 0.1, 0.3)


def _fit_stress_factor(study: DeckStudy, traffic: str) -> float:
    _, beta, year = WORST_JOINT

    def misfit(factor: float) -> float:
        trial = replace(study, site=replace(study.site, stress_factors={traffic: factor}))
        found = trial.inference(DeckScenario(traffic=traffic), study.load_model())
        return float(found.joint_beta(year).min() - beta)

    return brentq(misfit, 0.2, 5)


def _joints(study: DeckStudy, model: Model) -> list[Claim]:
    def year(beta: float, traffic: str, lines: slice | int = slice(None)) -> float:
        found = study.inference(DeckScenario(traffic=traffic), model)
        return brentq(lambda when: found.joint_beta(when)[lines].min() - beta, 1, 500)

    def final(gain: float) -> Array:
        return study.inference(DeckScenario(strength_gain=gain), model).joint_beta(100)

    at_the_end = final(0)
    return [
        *(
            _PAPER.fitted(
                f"Year of the worst joint's β = 1.3, {traffic} traffic",
                published(WORST_JOINT.year),
                year(WORST_JOINT.beta, traffic),
                within(1),
            )
            for traffic, published in (("standard", exactly), ("observed", about))
        ),
        _PAPER.compare(
            "Year of the worst joint's β = 2.3, standard traffic",
            exactly(37),
            year(2.3, "standard"),
            "Once β = 1.3 is fixed at 92 years, the paper's stated scatter sets this year.",
        ),
        _PAPER.compare(
            "Year of joint U12L's β = 2.3",
            about(37),
            year(2.3, "observed", JOINTS.index("U12L")),
            "The fitted factor goes to the worst joint, which here is not U12L.",
        ),
        _PAPER.compare(
            "Year of joint U9R's β = 2.3",
            exactly(63),
            year(2.3, "observed", JOINTS.index("U9R")),
            _SYMMETRY,
        ),
        _PAPER.compare(
            "Place of U12L among the joints, worst first",
            Published("first"),
            1 + (at_the_end < at_the_end[JOINTS.index("U12L")] - 0.02).sum(),
            "U7L and U9R, under the middle lane, are slightly worse here.",
        ),
        _PAPER.compare(
            "% gain in the worst joint's final β, 20% stronger",
            about(50),
            100 * (final(20).min() / at_the_end.min() - 1),
            "At slope 5, a fifth more strength adds about 1.2 to β, whatever it was before.",
        ),
    ]


def _system(study: DeckStudy, model: Model) -> list[Claim]:
    usual, first = _run(study, model), _run(study, model, failed_share=0)
    return [
        _PAPER.check("First crack: year of β = 2.3", under(20), first.life_years, below(20)),
        _PAPER.check(
            "First crack: year of β = 0",
            about(40),
            _year_of(first, 0),
            within_percent(10),
            "The other studies' checked lives have this tolerance too. Ours only just meets it.",
        ),
        _PAPER.check(
            "Gain in final β from 20% more strength",
            Published("β more than doubles"),
            _run(study, model, strength_gain=20).beta[-1] - usual.beta[-1],
            above(2),
            "Our final β is near 0, where a ratio means nothing, so the gain is checked instead.",
        ),
        _PAPER.compare("Final β of the whole deck", over(2.3), usual.beta[-1], _WHOLE_DECK),
    ]


def _evidence(study: DeckStudy, model: Model) -> list[Claim]:
    clean, cracked = (_run(study, model, timeline=rows) for rows in (NO_CRACKS, CRACKS_FOUND))
    beliefs = list(beliefs_of(study.inference(DeckScenario(timeline=NO_CRACKS), model)))
    directions = {
        "gain in final β": ("a gain", clean.beta[-1] - clean.curves["beta_prior"][-1]),
        "least rise in MPa of strength": (
            "a rise",
            np.diff([belief.mean_strength_mpa for belief in beliefs]).min(),
        ),
        "least fall in % of traffic": (
            "a fall",
            -100 * np.diff([belief.mean_volume for belief in beliefs]).max(),
        ),
    }
    return [
        *(
            _PAPER.check(f"No cracks found: {name}", Published(words), change, above(0))
            for name, (words, change) in directions.items()
        ),
        _PAPER.compare(
            "Cracks found: year of β = 2.3", exactly(85), cracked.life_years, _AFTER_CRACKS
        ),
        _PAPER.compare("Cracks found: final β", about(0), cracked.beta[-1], _AFTER_CRACKS),
        *(
            _PAPER.compare(
                f"Cracks found: final β after {name}",
                over(2.3),
                _run(study, model, timeline=after_remedy(name)).beta[-1],
                "It helps, but does not bring this deck back within the target.",
            )
            for name in REMEDIES
        ),
    ]


def _published_basis(study: DeckStudy, model: Model) -> list[Claim]:
    def run(**inputs: object) -> Calculation:
        return _run(study, model, basis="published", **inputs)

    def year(beta: float, lines: slice | int, gain: float = 0) -> float:
        found = study.inference(DeckScenario(basis="published", strength_gain=gain), model)
        return brentq(lambda when: found.joint_beta(when)[lines].min() - beta, 1, 500)

    cracked = run(timeline=CRACKS_FOUND)
    treated = {name: run(timeline=after_remedy(name)).beta[-1] for name in REMEDIES}
    by_trial = [
        ("final β of the whole deck", over(2.3), run().beta[-1], above(2.3)),
        ("cracks found, year of β = 2.3", exactly(85), cracked.life_years, within_percent(5)),
        ("cracks found, final β", about(0), cracked.beta[-1], within(0.5)),
        ("final β after repair", over(2.3), treated.pop("repair"), above(2.3)),
    ]
    found = [
        *(
            _PAPER.fitted(
                f"year of {joint}'s β = {beta}",
                stated(at),
                year(beta, JOINTS.index(joint)),
                within(1),
            )
            for stated, (joint, beta, at) in (
                (about, WORST_JOINT),
                (about, WORST_JOINT_EARLY),
                (exactly, SECOND_JOINT),
            )
        ),
        *(_PAPER.fitted(*row, _BY_TRIAL) for row in by_trial),
        *(
            _PAPER.compare(
                f"final β after {name}", over(2.3), beta, "The three choices do not explain this."
            )
            for name, beta in treated.items()
        ),
        _PAPER.compare(
            "20% stronger, worst joint's year of β = 2.3",
            Published("almost 90", 90),
            year(2.3, slice(None), gain=20),
            "The paper names U9R here, though U12L is its worst joint.",
        ),
        _PAPER.compare(
            "first crack, year of β = 0",
            about(40),
            _year_of(run(failed_share=0), 0),
            "The wider scatter brings the weakest joint's crack forward.",
        ),
    ]
    return [replace(claim, claim=f"As published: {claim.claim}") for claim in found]


def _run(study: DeckStudy, model: Model, **inputs: object) -> Calculation:
    return study.predict(DeckScenario.from_values(inputs), model)


def _year_of(result: Calculation, beta: float) -> float | None:
    return reliable_life(np.array(result.years), np.array(result.beta), beta)
