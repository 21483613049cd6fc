"""The cable study's random variables."""

from spanlife.fatigue.cable import Wire
from spanlife.study.variable import Variable

_TABLE_1 = "CoV from Lu et al. (2020), Table 1; mean assumed"


def _property(
    name: str, label: str, mean: str | float, unit: str, source: str = _TABLE_1
) -> Variable:
    """A modulus or an area, which is lognormal."""
    return Variable(
        name=name,
        label=label,
        mean=mean,
        cov=f"{name}_cov",
        family="lognormal",
        unit=unit,
        source=source,
    )


PROPERTIES = (
    _property("cable_modulus", "Main cable's modulus", 2.0e5, "MPa"),
    _property("hanger_modulus", "Hangers' modulus", 1.9e5, "MPa"),
    _property("girder_modulus", "Girder's modulus", 2.06e5, "MPa"),
    # It gives the example a safety factor of 2.5, under dead load and the design traffic.
    _property("cable_area", "Main cable's area", 0.363, "m²"),
    _property(
        "hanger_area",
        "Hangers' area",
        "hanger_area",
        "mm²",
        "CoV from Lu et al. (2020), Table 1; mean fitted",
    ),
    _property("girder_area", "Girder's area", 1.2, "m²"),
    Variable(
        name="steel_weight",
        label="Steel's unit weight",
        mean=78.5,
        cov="steel_weight_cov",
        family="steel_weight_distribution",
        unit="kN/m³",
        source=_TABLE_1,
    ),
    Variable(
        name="surfacing",
        label="Weight of surfacing and barriers",
        mean="surfacing_mean",
        cov="surfacing_cov",
        family="surfacing_distribution",
        unit="kN/m",
        source=_TABLE_1,
    ),
)
"""Those that all members share, in the order of the structure's `Properties`."""
HANGER_STRENGTH = Variable(
    name="hanger_strength",
    label="Model factor on each hanger's strength",
    mean="hanger_strength_mean",
    cov="hanger_strength_cov",
    family="lognormal",
    source="CoV fitted to Lu et al. (2020)",
)
MODEL_FACTOR = Variable(
    name="model_factor",
    label="Model factor on the main cable's and the girder's strength",
    mean=1.0,
    cov="model_factor_cov",
    family="lognormal",
    source="Assumed",
)
GIRDER_YIELD = Variable(
    name="girder_yield",
    label="Girder's yield strength",
    mean="girder_yield_mean",
    cov="girder_yield_cov",
    family="lognormal",
    unit="MPa",
    source="Assumed",
)
WIRE_SHAPE = 30.0
WIRE_STRENGTH = Variable(
    name="wire_strength",
    label="Each wire's strength",
    mean="wire_strength_mean",
    cov=round(Wire(1.0, WIRE_SHAPE, 1.0).cov, 4),
    family="weibull",
    unit="MPa",
    source=f"Mean from Lu et al. (2020); a shape of {WIRE_SHAPE:g} assumed",
)
_TRAFFIC = Variable(
    name="worst_traffic",
    label="A year's worst traffic, as a multiple of its mean",
    mean=1.0,
    cov=0.06,
    family="gumbel",
    source="Simulated for each member; this CoV is the example's mid-span hanger's",
)
VARIABLES = (HANGER_STRENGTH, WIRE_STRENGTH, MODEL_FACTOR, GIRDER_YIELD, *PROPERTIES, _TRAFFIC)
