"""The welded joint study's inputs."""

from dataclasses import dataclass, replace

from spanlife.papers.deck.site import STRENGTH
from spanlife.papers.joint.variables import FLAW
from spanlife.reliability.distributions import Distribution, distribution
from spanlife.study.scenario import (
    WEIGHT_GROWTH,
    Choice,
    Parameter,
    Scenario,
    horizon_parameter,
    target_parameter,
)
from spanlife.study.variable import cov_parameter, family_parameter, mean_parameter
from spanlife.study.weight_limit import VIOLATION_RATE, WEIGHT_LIMIT, WithWeightLimit

# C's median is then 2.5e-13 mm a cycle for N/mm^1.5, and BS 7910's 5.21e-13 is two deviations up.
_PARIS_MEAN, _PARIS_COV = 2.674302e-13, 0.3798715
_STRENGTH_COV = round(STRENGTH.cov, 6)
_DEPTH, _ASPECT, _C = "the flaws' depth", "the flaws' a/c", "Paris' C"
_COUNT, _STRENGTH = "the daily count", "the S-N strength"


@dataclass(frozen=True, kw_only=True)
class JointScenario(WithWeightLimit, Scenario):
    flaw: float = Parameter(
        label="Flaw at the root",
        help="The mean depth of the crack-like flaw that welding leaves.",
        unit="mm",
        default=0.15,
        low=0.05,
        high=0.5,
        step=0.01,
        examples=(0.05, 0.15, 0.3, 0.5),
    ).declare()
    toe_flaw: float = Parameter(
        label="Toe's flaw over the root's",
        help="A poorer weld has deeper flaws at its toe. The paper's two cases are 1 and 2.",
        default=1.0,
        low=0.5,
        high=3.0,
        step=0.1,
        examples=(0.5, 1.0, 2.0, 3.0),
    ).declare()
    adtt: float = Parameter(
        label="Trucks per day (ADTT)",
        help="All vehicles over 30 kN in the slow lane, before a limit turns any away.",
        default=2261.0,
        low=100.0,
        high=10_000.0,
        step=50.0,
        examples=(1000.0, 2261.0, 5000.0, 10_000.0),
    ).declare()
    gvwl: float | None = replace(WEIGHT_LIMIT, default=None).declare()
    vr: float = VIOLATION_RATE.declare()
    growth: float = WEIGHT_GROWTH.declare()
    shielding: str = Choice(
        label="Shielding",
        help="Each crack relieves the stress at the other. Off gives the paper's lone cracks.",
        default="on",
        options={"on": "On", "off": "Off"},
        group="The two cracks' interaction",
        examples=("on", "off"),
    ).declare()
    flaw_cov: float = cov_parameter(_DEPTH, 0.66, 0.1, 1.0).declare()
    flaw_distribution: str = family_parameter(_DEPTH, "lognormal", "weibull").declare()
    aspect_mean: float = mean_parameter(_ASPECT, 0.62, 0.2, 1.0).declare()
    aspect_cov: float = cov_parameter(_ASPECT, 0.4, 0.1, 0.6).declare()
    aspect_distribution: str = family_parameter(_ASPECT, "lognormal", "weibull").declare()
    paris_mean: float = mean_parameter(_C, _PARIS_MEAN, 5e-14, 1e-12).declare()
    paris_cov: float = cov_parameter(_C, _PARIS_COV, 0.1, 1.0).declare()
    paris_distribution: str = family_parameter(_C, "lognormal", "weibull").declare()
    adtt_cov: float = cov_parameter(_COUNT, 0.2, 0.05, 0.4).declare()
    adtt_distribution: str = family_parameter(
        _COUNT, "normal", "lognormal", "weibull", "gumbel"
    ).declare()
    strength_mean: float = mean_parameter(_STRENGTH, STRENGTH.mean, 60, 200, "MPa").declare()
    strength_cov: float = cov_parameter(_STRENGTH, _STRENGTH_COV, 0.05, 0.25).declare()
    strength_distribution: str = family_parameter(_STRENGTH, "lognormal", "weibull").declare()
    target_beta: float = target_parameter(1.3, high=4.0).declare()
    horizon: int = replace(horizon_parameter(120), high=200).declare()

    @property
    def flaw_depths(self) -> tuple[Distribution, Distribution]:
        """The distributions of the initial flaw's depth in mm, at the toe and at the root."""
        toe = distribution(self.flaw_distribution, self.flaw * self.toe_flaw, self.flaw_cov)
        return toe, FLAW.of(self)
