"""The values that Nie et al. (2022) publish, beside ours, and the one constant fitted to them."""

import math
from dataclasses import replace

import numpy as np
from scipy.optimize import brentq

from spanlife.papers.girder.limit_state import LimitState
from spanlife.papers.girder.scenario import GirderScenario
from spanlife.papers.girder.site import STRESS_PER_MOMENT, GirderBridge, example_site
from spanlife.papers.girder.study import GirderStudy
from spanlife.papers.girder.surrogate import damage_per_year
from spanlife.papers.girder.traffic import SteadyTraffic, mean_yearly_damages
from spanlife.study.claim import (
    OTHER_HARDWARE,
    Claim,
    Paper,
    Published,
    Tolerance,
    about,
    above,
    below,
    exactly,
    over,
    under,
    within,
    within_percent,
)
from spanlife.support.workers import Stage, Workers, generator
from spanlife.surrogates.model import Model
from spanlife.traffic.weights import crossing_weights

_DEFAULT_LIFE = 12.0  # §7.2
_PAPER = Paper("girder")
_CLOSE = within_percent(10)

# Years until Pf = 2.3% at the defaults, but for the change: §7.1 to §7.4
_CHECKED_LIVES: list[tuple[str, dict[str, float], Published, Tolerance]] = [
    ("under a 350 kN limit", {"gvwl": 350}, exactly(18), _CLOSE),
    ("under a 300 kN limit", {"gvwl": 300}, exactly(27), _CLOSE),
    ("under 300 kN, if half violate it", {"gvwl": 300, "vr": 0.5}, exactly(14.5), _CLOSE),
    ("under 600 kN, if half violate it", {"vr": 0.5}, exactly(10.3), _CLOSE),
    ("with 5,000 trucks a day", {"adtt": 5000}, about(7), _CLOSE),
    ("with 1,500 trucks a day", {"adtt": 1500}, over(20), above(20)),
    ("with a 2 mm crack", {"crack": 2}, over(50), above(50)),
    ("with a 7 mm crack", {"crack": 7}, under(16), below(16)),
    ("with a 9 mm crack", {"crack": 9}, under(10), below(10)),
]

# Years required of an 8.5 mm crack, and the limit in kN that gives them: §7.5
_WORKED_EXAMPLES = [(20, 300), (15, 350)]


def claims(study: GirderStudy, model: Model, workers: Workers) -> list[Claim]:
    def life(**changes: float | None) -> float:
        years = study.predict(GirderScenario(horizon=100).replace(**changes), model).life_years
        return math.inf if years is None else years

    def highest_limit(years: float) -> int | None:
        limits = range(100, 1201, 50)
        return max((w for w in limits if life(crack=8.5, gvwl=w) >= years), default=None)

    uncut = replace(study.site.fleet, heaviest_kn=1e4)
    heaviest = 100 * (1 - float(crossing_weights(uncut, 1200.0).share))
    return [
        _PAPER.fitted(
            "Years of life under a 600 kN limit", exactly(_DEFAULT_LIFE), life(), within_percent(1)
        ),
        _PAPER.fitted(
            "Years of life with no limit",
            exactly(9),
            life(gvwl=None),
            _CLOSE,
            "The length of the heaviest class of truck was chosen to give it.",
        ),
        *(
            _PAPER.check(f"Years of life {case}", published, life(**changes), tolerance)
            for case, changes, published, tolerance in _CHECKED_LIVES
        ),
        *(
            _PAPER.check(
                f"Limit (50 kN steps) for {years} years, 8.5 mm crack",
                exactly(limit_kn),
                highest_limit(years),
                within(0),
            )
            for years, limit_kn in _WORKED_EXAMPLES
        ),
        _PAPER.check("% of trucks over 1200 kN", under(0.01), heaviest, below(0.01)),
        _PAPER.compare(
            "Surrogate's mean squared error, 50,000 points",
            Published("1.99e-6", 1.99e-6),
            _limit_state_error(study.site, model, workers),
            "The paper's network learns the limit state itself. Ours learns the traffic's damage, "
            "and this figure includes the noise of the simulations that it is tested against.",
        ),
        *(
            _PAPER.compare(
                f"Time for ten years, by {method}", Published(time), None, OTHER_HARDWARE
            )
            for method, time in (("simulation", "8.3 h"), ("surrogate", "0.8 s"))
        ),
    ]


def fitted_constants(study: GirderStudy, workers: Workers) -> dict[str, tuple[float, float]]:
    """Each constant as it is built in, and as it comes out when fitted again."""
    return {"stress per unit moment (MPa/kNm)": (STRESS_PER_MOMENT, fit_stress_per_moment(workers))}


def fit_stress_per_moment(workers: Workers) -> float:
    """The stress in MPa/kNm for which simulated traffic gives the paper's life at the defaults."""
    scenario = GirderScenario()
    traffic = SteadyTraffic(scenario.adtt, scenario.limit_kn, scenario.vr, scenario.pfl)
    at_unit_stress = mean_yearly_damages(
        example_site(1.0), [traffic] * 20, 1_000_000, (0,), workers, Stage("Simulating traffic")
    ).mean()

    def margin(stress: float) -> float:
        damage = np.array([_DEFAULT_LIFE * at_unit_stress * stress**3])
        return float(LimitState(scenario).beta(damage)[0] - scenario.target_beta)

    return float(brentq(margin, 1e-3, 1e-1))


def _limit_state_error(site: GirderBridge, model: Model, workers: Workers) -> float:
    """As in §6.2: 100 traffic scenarios from Table 3's ranges, each with 500 times and materials.

    Ψ is the same on both sides, so the error is C·t times the error in yearly damage.
    """
    rng = generator(0)
    points = rng.uniform((1500, 250, 0, 0), (5000, 1200, 0.5, 0.4), (100, 4)).tolist()
    scenarios = [SteadyTraffic(*point) for point in points]
    true = mean_yearly_damages(site, scenarios, 500_000, (0,), workers, Stage("Simulating traffic"))
    predicted = np.concatenate(
        [
            damage_per_year(site, model, adtt, np.array([limit]), vr, pfl)
            for adtt, limit, vr, pfl in scenarios
        ]
    )
    c_times_years = rng.uniform(0, 2e-11, (500, 100)) * rng.uniform(0, 50, (500, 100))
    return float(np.mean((c_times_years * (predicted - true)) ** 2))
