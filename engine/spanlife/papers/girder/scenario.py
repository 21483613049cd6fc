"""The girder study's inputs. Defaults are from Nie et al. (2022), §4, §7 and Table 2."""

from dataclasses import dataclass

from spanlife.study.scenario import (
    VARIABLES,
    WEIGHT_GROWTH,
    Conflict,
    Parameter,
    Scenario,
    horizon_parameter,
    target_parameter,
)
from spanlife.study.variable import family_parameter
from spanlife.study.weight_limit import VIOLATION_RATE, WEIGHT_LIMIT, WithWeightLimit
from spanlife.support.arrays import Array
from spanlife.traffic.fleet import DAYS_A_YEAR
from spanlife.traffic.volume import Volume

DETAILS = ("flange", "half_width", "aspect", "crack", "crack_cov", "paris_c", "paris_cov")
"""The inputs that belong to one girder, and not to its traffic."""
DISTRIBUTIONS = ("crack_distribution", "paris_distribution", "stress_distribution")
_DETAIL = "Flange and crack shape"
_ALLOWANCES = "Allowances"


@dataclass(frozen=True, kw_only=True)
class GirderScenario(WithWeightLimit, Scenario):
    gvwl: float | None = WEIGHT_LIMIT.declare()
    vr: float = VIOLATION_RATE.declare()
    adtt: float = Parameter(
        label="Trucks per day (ADTT)",
        help="Both lanes together, before the limit turns any away.",
        default=3000.0,
        low=100.0,
        high=10_000.0,
        step=100.0,
        examples=(1500.0, 2000.0, 3000.0, 4000.0, 5000.0),
    ).declare()
    pfl: float = Parameter(
        label="Fast-lane share (PFL)",
        help="The share of trucks in the fast lane, which is further from the cracked girder.",
        percent=True,
        default=0.15,
        low=0.0,
        high=0.5,
        step=0.01,
        examples=(0.0, 0.15, 0.3, 0.5),
    ).declare()
    growth: float = WEIGHT_GROWTH.declare()
    volume_growth: float = Parameter(
        label="Volume growth",
        help="The number of trucks grows by this share each year, compounded. The paper has none.",
        unit="% a year",
        default=0.0,
        low=0.0,
        high=5.0,
        step=0.1,
        group=_ALLOWANCES,
        examples=(0.0, 1.0, 2.0, 3.0, 5.0),
    ).declare()
    stress_cov: float = Parameter(
        label="Scatter of the stress (CoV)",
        help="How far the true stress may be from the calculated one. The paper has none, and the "
        "JCSS model code gives 0.1 for a global analysis.",
        default=0.0,
        low=0.0,
        high=0.4,
        step=0.01,
        group=_ALLOWANCES,
        examples=(0.0, 0.1, 0.2, 0.3),
    ).declare()
    flange: float = Parameter(
        label="Flange thickness",
        help="The girder has failed when the crack is through it. The stress stays the same.",
        unit="mm",
        default=22.2,
        low=8.0,
        high=100.0,
        step=0.1,
        group=_DETAIL,
        typed=True,
    ).declare()
    crack: float = Parameter(
        label="Crack depth",
        help="As measured today. The true depth is uncertain about this value.",
        unit="mm",
        default=8.0,
        low=0.6,
        high=100.0,
        step=0.1,
        at_most="flange",
        examples=(2.0, 5.0, 7.0, 9.0, 11.0),
    ).declare()
    half_width: float = Parameter(
        label="Flange half width",
        help="From the web to the flange's edge. The stress stays the same.",
        unit="mm",
        default=177.8,
        low=50.0,
        high=600.0,
        step=0.1,
        group=_DETAIL,
        typed=True,
    ).declare()
    aspect: float = Parameter(
        label="Crack shape (a/c)",
        help="Depth over half length. The crack keeps this shape as it grows.",
        default=0.62,
        low=0.2,
        high=1.0,
        step=0.01,
        group=_DETAIL,
        typed=True,
    ).declare()
    crack_cov: float = Parameter(
        label="Scatter of the true depth (CoV)",
        help="The measurement's error: the true depth's deviation over its mean.",
        default=0.25,
        low=0.05,
        high=0.6,
        step=0.01,
        group=VARIABLES,
        typed=True,
    ).declare()
    paris_c: float = Parameter(
        label="Paris constant (C)",
        help="The mean growth in m a cycle at ΔK = 1 MPa√m. The exponent is 3.",
        default=3.92e-12,
        low=5e-13,
        high=5e-11,
        step=1e-13,
        group=VARIABLES,
        typed=True,
    ).declare()
    paris_cov: float = Parameter(
        label="Scatter of C (CoV)",
        help="The Paris constant's deviation over its mean.",
        default=0.63,
        low=0.05,
        high=1.0,
        step=0.01,
        group=VARIABLES,
        typed=True,
    ).declare()
    crack_distribution: str = family_parameter(
        "the true depth", "lognormal", "normal", "weibull", "gumbel"
    ).declare()
    # With C's wide scatter, a normal or a Gumbel would give some cracks a negative rate of growth.
    paris_distribution: str = family_parameter("C", "lognormal", "weibull").declare()
    stress_distribution: str = family_parameter(
        "the stress", "lognormal", "normal", "gumbel"
    ).declare()
    target_beta: float = target_parameter(2.0, high=5.0).declare()
    horizon: int = horizon_parameter(50).declare()

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.through_half_length_mm >= self.half_width:
            raise Conflict(
                f"half_width={self.half_width:g}: must be over flange / aspect = "
                f"{self.through_half_length_mm:.4g} mm, or the crack would reach the flange's "
                "edges before it is through",
                "half_width",
                "must be over {bound}, or the crack would reach the flange's edges before it is "
                "through",
                round(self.through_half_length_mm, 1),
            )

    @property
    def is_all_lognormal(self) -> bool:
        return all(getattr(self, name) == "lognormal" for name in DISTRIBUTIONS)

    @property
    def trucks_a_day(self) -> Array:
        """The trucks that arrive on a day of each year to come."""
        return Volume(self.adtt, growth=self.volume_growth / 100).future(self.horizon)

    @property
    def arriving_trucks(self) -> int:
        """The number of trucks over the whole horizon, before the limit turns any away."""
        return round(DAYS_A_YEAR * float(self.trucks_a_day.sum()))

    @property
    def through_half_length_mm(self) -> float:
        """The crack's half length at failure."""
        return self.flange / self.aspect
