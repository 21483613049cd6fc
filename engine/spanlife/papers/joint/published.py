"""The values that Heng et al. (2022) publish, beside ours, and the constants fitted to them."""

import numpy as np

from spanlife.papers.joint.lives import StoredLives
from spanlife.papers.joint.processes import Processes, shielding
from spanlife.papers.joint.scenario import JointScenario
from spanlife.papers.joint.state import remaining_life
from spanlife.papers.joint.study import JointStudy
from spanlife.reliability.index import reliable_life
from spanlife.study.claim import (
    OTHER_HARDWARE,
    Claim,
    Paper,
    Published,
    about,
    above,
    exactly,
    within,
    within_percent,
)
from spanlife.study.result import Calculation
from spanlife.support.workers import Workers
from spanlife.surrogates.model import Model

_LIFE_YEARS, _ROOT_SHARE = 104.0, 0.743
_EQUAL_FLAWS = JointScenario(horizon=200)  # The paper's case I
_DEEPER_TOE = JointScenario(toe_flaw=2, horizon=200)  # Its case II
_LONG_TAIL = (
    "A lognormal life through the paper's own years for β = 2.3 and 1.3 leaves about 104. Its "
    "lives have a far longer tail, which may come from giving each joint one vehicle's stress."
)
_SN = (
    "Here 2.3 is not reached in 200 years. Both approaches give the weld about one strength at "
    "two million cycles, but traffic's ranges lie far under the S-N curve's knee, where its slope "
    "of 5 counts little of what Paris' law still does. The paper's year needs a third more stress, "
    "so its cracks must grow more slowly than our assumed flaws and C make them."
)

_PAPER = Paper("joint")


def claims(study: JointStudy, model: Model, workers: Workers) -> list[Claim]:
    return [*_lives(study, model), *_failure_modes(study, model), *_intensities(study, model)]


def fitted_constants(study: JointStudy, workers: Workers) -> dict[str, tuple[float, float]]:
    """Each constant as it is built in, and as it comes out when fitted again."""
    from spanlife.papers.joint.calibration import fit_stresses

    ratio, scale = fit_stresses(study.site, _ROOT_SHARE, _LIFE_YEARS, workers)
    return {
        "toe's stress over the root's": (study.site.toe_over_root, ratio),
        "stress scale": (study.site.stress_scale, scale),
    }


def _lives(study: JointStudy, model: Model) -> list[Claim]:
    """The claims on lives, from §5.2."""

    def year(beta: float) -> float | None:
        return study.predict(_EQUAL_FLAWS.replace(target_beta=beta), model).life_years

    def mean_life_left(scenario: JointScenario) -> float:
        lives, loading = StoredLives.of(model, scenario), study.loading(scenario, model)
        years, lasting = remaining_life(lives, loading, 120)
        return float(np.trapezoid(lasting, years))

    result = study.predict(_EQUAL_FLAWS, model)
    return [
        _PAPER.fitted("Year of β = 1.3", exactly(_LIFE_YEARS), year(1.3), within(1.5)),
        _PAPER.check("Year of β = 2.3", exactly(67), year(2.3), within_percent(10)),
        _PAPER.check("Year of β = 1.7", exactly(87), year(1.7), within_percent(10)),
        _PAPER.compare(
            "Year of β = 1.3, root alone",
            about(120),
            _year_of(result, "beta_root", 1.3),
            "Both cracks share C and the traffic here, so they fail close together and the toe "
            "adds little.",
        ),
        _PAPER.compare(
            "β at 110 years, S-N approach", about(2.3), result.curves["beta_sn"][110], _SN
        ),
        *(
            _PAPER.compare(
                f"Mean years left at 120, {name}", exactly(years), mean_life_left(case), _LONG_TAIL
            )
            for name, case, years in (
                ("equal flaws", _EQUAL_FLAWS, 163.19),
                ("toe's flaw doubled", _DEEPER_TOE, 158.91),
            )
        ),
    ]


def _failure_modes(study: JointStudy, model: Model) -> list[Claim]:
    """The claims on which crack ends a life, from §5.1."""
    equal, deeper = (study.predict(case, model).mode_shares for case in (_EQUAL_FLAWS, _DEEPER_TOE))
    assert equal
    assert deeper
    return [
        _PAPER.fitted(
            "% failing at the root, equal flaws",
            exactly(100 * _ROOT_SHARE),
            100 * equal["root"],
            within(1.5),
        ),
        _PAPER.check(
            "% failing at the toe, its flaw doubled", exactly(55.1), 100 * deeper["toe"], within(12)
        ),
        _PAPER.compare(
            "% failing at both at once",
            Published("at most 3.1", 3.1, "upper"),
            100 * max(equal["both"], deeper["both"]),
            "It depends on what counts as at once: here, lives within 1%.",
        ),
    ]


def _intensities(study: JointStudy, model: Model) -> list[Claim]:
    """The claims on stress intensities, from §4.3 and §4.4."""
    processes = Processes.from_arrays(study.site, model.arrays)
    small, equal = 100 * (1 - shielding(processes, 1, np.array([6.0]), np.array([0.25, 1]))[0])
    return [
        _PAPER.check(
            "Surrogate's least adjusted R²",
            exactly(0.9989),
            model.arrays["adjusted_r2"].min(),
            above(0.998),
        ),
        _PAPER.compare(
            "% relief at 6 mm from a quarter-size crack",
            Published("not apparent"),
            small,
            "The paper gives only a plot.",
        ),
        _PAPER.compare(
            "% relief at 6 mm from an equal crack",
            Published("moderate"),
            equal,
            "The paper gives only a plot. Ours is reduced on purpose, since overstating it is "
            "unsafe.",
        ),
        _PAPER.compare("Time for one life", Published("under 40 s"), None, OTHER_HARDWARE),
    ]


def _year_of(result: Calculation, curve: str, beta: float) -> float | None:
    return reliable_life(np.array(result.years), np.array(result.curves[curve]), beta)
