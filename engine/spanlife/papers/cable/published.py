"""The values that Lu et al. (2020) publish, beside ours, and the constants fitted to them."""

from spanlife.papers.cable.members import Kind
from spanlife.papers.cable.scenario import CableScenario
from spanlife.papers.cable.study import CableStudy
from spanlife.papers.cable.tree import Snapshot
from spanlife.study.claim import (
    Claim,
    Paper,
    Published,
    between,
    exactly,
    within,
)
from spanlife.support.workers import Workers
from spanlife.surrogates.model import Model

_BETA_NEW, _BETA_FATIGUED, _BETA_CORRODED = 9.63, 7.22, 4.41  # §4.4
_LIFE_YEARS = 26
_NO_ONE_CURVE = (
    "The paper's points fit no one curve: losing 11% of strength costs them 2.4 in β, and the next "
    "39% only 2.8. Here β falls steadily with the logarithm of strength, so no one scatter gives "
    "both 7.22 and 4.41."
)
_ASSUMED_SECTIONS = (
    "It rests on assumed sections. The hangers are the lowest here too. Under traffic alone the "
    "girder is far from yielding, so it is above the main cable, whose safety factor is 2.5."
)
_UNZIPPING = (
    "Here all but the end hangers are nearly alike, and a broken one's load passes to its "
    "neighbours, which fail next. The paper has the girder fail second and a main cable third."
)

_PAPER = Paper("cable")


def claims(study: CableStudy, model: Model, workers: Workers) -> list[Claim]:
    members, scenario = study.site.members, CableScenario()
    result = study.predict(scenario, model)
    new, corroded, fatigued = result.beta[0], result.beta[30], result.curves["beta_fatigue_alone"]
    when_new, aged = (Snapshot.in_year(members, model, scenario, year) for year in (0, 20))
    ranks = {
        "hanger": (Kind.HANGER, "the lowest"),
        "girder section": (Kind.GIRDER, "in between"),
        "main cable": (Kind.CABLE, "the highest"),
    }
    sequence = ", ".join(map(members.name, aged.leading))
    return [
        _PAPER.fitted("System β when new", exactly(_BETA_NEW), new, within(0.05)),
        _PAPER.fitted(
            "Year in which β falls to 5.2", exactly(_LIFE_YEARS), result.life_years, within(0.5)
        ),
        _PAPER.check(
            "The fitted hanger's safety factor",
            Published("not given"),
            study.site.hanger_safety_factor,
            between(3, 5),
            "The tolerance is the range that real hangers have.",
        ),
        _PAPER.compare(
            "β at 30 years, fatigue alone",
            exactly(_BETA_FATIGUED),
            fatigued[30],
            _NO_ONE_CURVE,
        ),
        _PAPER.compare(
            "β at 30 years, with corrosion", exactly(_BETA_CORRODED), corroded, _NO_ONE_CURVE
        ),
        _PAPER.compare(
            "β lost with corrosion, over that to fatigue",
            exactly(round((_BETA_NEW - _BETA_CORRODED) / (_BETA_NEW - _BETA_FATIGUED), 2)),
            (new - corroded) / (fatigued[0] - fatigued[30]),
            "The paper's ratio follows from its three values of β. Its own curves of strength "
            "(eqs. 7 and 8) imply about 6.",
        ),
        *(
            _PAPER.compare(
                f"Least β of a {name}, when new",
                Published(rank),
                when_new.betas(kind).min(),
                _ASSUMED_SECTIONS,
            )
            for name, (kind, rank) in ranks.items()
        ),
        _PAPER.compare(
            "First hanger to fail, at 20 years",
            Published("20 or 44"),
            aged.leading[0],
            f"The leading sequence is {sequence}. {_UNZIPPING}",
        ),
    ]


def fitted_constants(study: CableStudy, workers: Workers) -> dict[str, tuple[float, float]]:
    """Each constant as it is built in, and as it comes out when fitted again."""
    from spanlife.papers.cable.calibration import fit_hangers

    built_in = study.site
    fitted = fit_hangers(
        built_in, {0: _BETA_NEW, _LIFE_YEARS: CableScenario().target_beta}, workers
    )
    return {
        "hanger area (m²)": (
            built_in.structure.mean.hanger_area_m2,
            fitted.structure.mean.hanger_area_m2,
        ),
        "CoV of a hanger's strength": (built_in.hanger_cov, fitted.hanger_cov),
    }
