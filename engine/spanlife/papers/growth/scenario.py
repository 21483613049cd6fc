"""The growth study's inputs."""

import math
from dataclasses import dataclass, replace
from typing import Final, Self

from spanlife.structures.t_beam import TBeam
from spanlife.study.scenario import (
    STRUCTURE,
    WEIGHT_GROWTH,
    Choice,
    Conflict,
    Parameter,
    Scenario,
    Value,
    horizon_parameter,
    target_parameter,
)
from spanlife.study.variable import cov_parameter, family_parameter, mean_parameter
from spanlife.study.weight_limit import VIOLATION_RATE, WEIGHT_LIMIT, WithWeightLimit
from spanlife.traffic.fleet import DAYS_A_YEAR

FITTED_ADTT = 1410.0  # To a step of the slider: `spanlife calibrate growth` recomputes it
SPANS_M = (30, 40)
SECTION = TBeam(
    depth=2500.0,
    web=200.0,
    flange_width=2250.0,
    flange_thickness=180.0,
    bulb_width=600.0,
    bulb_height=350.0,
    bar_height=100.0,
)
"""Of the 40 m span. It is assumed, since the paper's Fig. 4 is not available."""
ROUGHNESS_M3 = {"good": 32e-6, "average": 128e-6, "poor": 512e-6}  # Yan et al. 2017, by ISO 8608
_MINER, _CURVE = "Miner's sum at failure", "the factor on the S-N constant"
_TRANSVERSE, _COUNT = "the transverse factor", "the trucks per day"
_OF_A_LOAD: Final = "normal", "lognormal", "gumbel"


@dataclass(frozen=True, kw_only=True)
class GrowthScenario(WithWeightLimit, Scenario):
    growth: float = WEIGHT_GROWTH.declare()
    overload: float | None = Parameter(
        label="Overload limit",
        help="Trucks more than this far over their legal weight (20 to 55 t) are turned away.",
        unit="%",
        default=None,
        low=0.0,
        high=100.0,
        step=5.0,
        switch="Turn away overloaded trucks",
        examples=(0.0, 25.0, 50.0, 100.0, None),
    ).declare()
    gvwl: float | None = replace(WEIGHT_LIMIT, default=None).declare()
    vr: float = replace(
        VIOLATION_RATE,
        help="The share of the trucks over the weight limit that cross anyway. Nobody violates "
        "the overload limit.",
    ).declare()
    adtt: float = Parameter(
        label="Trucks per day (ADTT)",
        help="All vehicles over 30 kN, before any is turned away. The default is calibrated.",
        default=FITTED_ADTT,
        low=100.0,
        high=10_000.0,
        step=10.0,
        examples=(500.0, FITTED_ADTT, 2500.0, 5000.0, 10_000.0),
    ).declare()
    speed: float = Parameter(
        label="Speed",
        help="Faster is not always worse: it depends on how the axles meet the span's vibration.",
        unit="km/h",
        default=72.0,
        low=50.0,
        high=120.0,
        step=2.0,
        examples=(50.0, 72.0, 90.0, 120.0),
    ).declare()
    road: str = Choice(
        label="Road surface",
        help="Roughness by ISO 8608. Each step doubles the height of the bumps.",
        default="good",
        options={road: road.capitalize() for road in ROUGHNESS_M3},
        examples=tuple(ROUGHNESS_M3),
    ).declare()
    sampling: str = Choice(
        label="Way of sampling",
        help="The paper holds one random truck for the whole life. The spectrum sums all trucks.",
        default="published",
        options={"published": "As published", "spectrum": "Whole spectrum"},
    ).declare()
    span: float = Parameter(
        label="Span",
        help="The paper's two simply supported bridges, of 30 and 40 m, need no training.",
        unit="m",
        default=40.0,
        low=20.0,
        high=50.0,
        step=5.0,
        group=STRUCTURE,
        typed=True,
        trained=True,
        examples=SPANS_M,
    ).declare()
    depth: float | None = Parameter(
        label="Depth of the beams",
        help="About 1/20 to 1/12 of the span. Without it, the beams follow the paper's two "
        "bridges. Those of 40 m are assumed to be 2,500 mm deep.",
        unit="mm",
        default=None,
        low=1000.0,
        high=4000.0,
        step=100.0,
        switch="Set the beams' depth",
        group=STRUCTURE,
        typed=True,
        trained=True,
    ).declare()
    web: float = Parameter(
        label="Web thickness",
        help="A thicker web adds more mass than stiffness. The default is assumed.",
        unit="mm",
        default=SECTION.web,
        low=150.0,
        high=300.0,
        step=10.0,
        group=STRUCTURE,
        typed=True,
        trained=True,
    ).declare()
    # A normal or a Gumbel resistance could be negative, so that a bar failed with no load.
    miner_mean: float = mean_parameter(_MINER, 1.0, 0.3, 3.0).declare()
    miner_cov: float = cov_parameter(_MINER, 0.3, 0.1, 1.0).declare()
    miner_distribution: str = family_parameter(_MINER, "lognormal", "weibull").declare()
    curve_mean: float = mean_parameter(_CURVE, 1.0, 0.2, 5.0).declare()
    curve_cov: float = cov_parameter(_CURVE, 0.034, 0.0, 0.7).declare()
    curve_distribution: str = family_parameter(_CURVE, "lognormal", "weibull").declare()
    transverse_mean: float = mean_parameter(_TRANSVERSE, 0.78, 0.3, 1.5).declare()
    transverse_cov: float = cov_parameter(_TRANSVERSE, 0.1, 0.0, 0.3).declare()
    transverse_distribution: str = family_parameter(_TRANSVERSE, *_OF_A_LOAD).declare()
    count_cov: float = cov_parameter(_COUNT, 0.1, 0.0, 0.3).declare()
    count_distribution: str = family_parameter(_COUNT, *_OF_A_LOAD).declare()
    stress_cov: float = cov_parameter("the stress", 0.1, 0.0, 0.25).declare()
    target_beta: float = target_parameter(2.0, high=5.0).declare()
    horizon: int = horizon_parameter(100).declare()

    def __post_init__(self) -> None:
        super().__post_init__()
        least, most = _depths_mm(self.span)
        if self.depth is not None and not least <= self.depth <= most:
            side, bound = ("at least", least) if self.depth < least else ("at most", most)
            rule = f"must be {side} {{bound}} for the model to hold on this span"
            said = rule.format(bound=f"{bound} mm")
            raise Conflict(f"depth={self.depth:g}: {said}", "depth", rule, bound)

    @property
    def training_inputs(self) -> dict[str, Value]:
        """The shipped model has both of the paper's spans, however their sizes are given."""
        inputs = super().training_inputs
        return {} if inputs in ({"span": SPANS_M[0]}, {"depth": SECTION.depth}) else inputs

    def sampled_the_other_way(self) -> Self:
        return self.replace(sampling="spectrum" if self.sampling == "published" else "published")

    @property
    def allowed_over_legal(self) -> float:
        """The heaviest truck that may cross, as a multiple of its legal weight."""
        return math.inf if self.overload is None else 1 + self.overload / 100

    @property
    def trucks_a_year(self) -> float:
        return self.adtt * DAYS_A_YEAR


def _depths_mm(span: float) -> tuple[int, int]:
    """The least and the greatest depth of beam on a span in m.

    Past 40 m the least keeps the beam's frequency clear of the 2 Hz of the trucks' bodies. Near
    that resonance, a quadratic in weight misses the stress range by up to a fifth.
    """
    return math.ceil(1000 * span / 20 * max(1, span / 40)), math.floor(1000 * span / 12)


def bump_height(road: str) -> float:
    """The height of a road's unevenness, as a multiple of a good road's."""
    return math.sqrt(ROUGHNESS_M3[road] / ROUGHNESS_M3["good"])
